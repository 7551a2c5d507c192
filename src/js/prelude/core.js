// Fills the global scope, and returns what Rust needs to pass values in and out. It runs at every start, so whatever
// is long or rarely used is a part of its own, which is compiled when first asked for.
(host) => {
  const { Array, Date, Object, Proxy, Reflect, WeakMap } = globalThis;
  const { getTime } = Date.prototype;
  const parts = {};
  const part = (name) => (parts[name] ??= host.part(name)({ host, part, adopt, NativeDate: Date }));

  // From an object that stands for a Rust value to the parcel that owns the value: for good, or until the next write.
  const origins = new WeakMap();
  let unwritten = new WeakMap();
  const adopt = (object, parcel) => (parcel ? origins.set(object, parcel) : origins.delete(object), object);
  const writing = (trap) => (target, key, value) => {
    unwritten = new WeakMap();
    host.forgetSent();
    return Reflect[trap](target, key, value);
  };
  const traps = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));
  const READS = ["get", "has", "ownKeys", "getOwnPropertyDescriptor"];
  const WRITES = ["set", "defineProperty", "deleteProperty"];
  const watcher = traps(WRITES, writing);

  // Each trap fills the target, and turns the handler into a plain watcher.
  const filler = traps([...READS, ...WRITES, "preventExtensions"], (trap) => function (target, key, value) {
    const contents = host.realise(this.parcel);
    const isList = Array.isArray(contents);
    if (isList) for (const item of contents) target.push(item);
    else Object.assign(Object.setPrototypeOf(target, Object.prototype), contents);
    Object.setPrototypeOf(this, watcher);
    const { proxy } = this;
    this.proxy = null;
    origins.delete(proxy);
    unwritten.set(proxy, this.parcel);
    return Reflect[trap](proxy, key, value);
  });

  const stored = {};
  const setState = (changes) => {
    if (typeof changes === "function") changes = changes(state);
    if (changes == null) return;
    if (typeof changes !== "object" || Array.isArray(changes)) {
      throw new TypeError("setState takes an object of changes, as in setState({year: 2024})");
    }
    const copy = { ...changes };
    host.setState(copy);
    Object.assign(stored, copy);
  };
  const state = new Proxy(stored, {
    ...traps(READS, (trap) => (target, key) => (host.countRead(), Reflect[trap](target, key))),
    set: (_, key, value) => (setState({ [key]: value }), true),
    deleteProperty: (_, key) => (setState({ [key]: undefined }), delete stored[key]),
  });

  const onDemand = (name, make) => {
    const set = (value) => Object.defineProperty(globalThis, name, { value, writable: true })[name];
    Object.defineProperty(globalThis, name, { get: () => set(make()), set, configurable: true, enumerable: true });
  };
  onDemand("theme", host.theme);
  onDemand("VictoryTheme", host.builtinThemes);
  onDemand("Date", () => part("date"));
  onDemand("console", () => part("console"));
  Object.assign(globalThis, {
    state,
    setState,
    format: (specifier, value) => host.format([specifier, value]),
    linePath: (points, interpolation) => host.linePath([points, interpolation]),
    scaleLinear: (...lists) => part("scale")("linear", lists.at(-2) ?? [0, 1], lists.at(-1) ?? [0, 1]),
    // Moves the point in the decimal text, so that 1.005 rounds up.
    round(number, digits = 0) {
      const shift = (number, places) => {
        const [mantissa, exponent = 0] = `${number}`.split("e");
        return +`${mantissa}e${+exponent + places}`;
      };
      const places = Math.min(Math.trunc(digits), 292);
      return places && isFinite(number) ? shift(Math.round(shift(+number, places)), -places) : Math.round(number);
    },
  });
  Number.prototype.toLocaleString = function (locale, options) {
    return part("localeNumber")(this.valueOf(), locale, options);
  };
  Math.random = host.random;

  return {
    receiveState: (changes) => void Object.assign(stored, changes),
    date: (time) => (part("date"), new Date(time)),
    watch: (target) => new Proxy(target, watcher),
    adopt,
    inert: (parcel) => adopt(Object.create({}), parcel),
    scale: (...parts) => part("scale")(...parts),
    share(target, parcel) {
      const proxy = new Proxy(target, watcher);
      unwritten.set(proxy, parcel);
      return proxy;
    },
    lazy(parcel) {
      const handler = { __proto__: filler, parcel };
      handler.proxy = new Proxy([], handler);
      origins.set(handler.proxy, parcel);
      return handler.proxy;
    },
    // Gives a parcel, a date's time, true for a list, false for a map, or undefined for what has no plain form.
    classify(object) {
      const parcel = origins.get(object) ?? unwritten.get(object);
      if (parcel || typeof object === "function") return parcel;
      if (object instanceof Date) return getTime.call(object);
      const prototype = Object.getPrototypeOf(object);
      if (prototype === null || prototype === Object.prototype) return false;
      return Array.isArray(object) || undefined;
    },
  };
};
