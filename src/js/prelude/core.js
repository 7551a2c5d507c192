// Fills the global scope, and returns the functions that Rust needs to convert values. It runs at every start, so
// whatever is long or rarely used is a separate module, which is compiled on first use.
(host) => {
  const { Array, Date, Object, Proxy, Reflect, WeakMap } = globalThis;
  const { getTime } = Date.prototype;
  const modules = {};
  const loadModule = (name) =>
    (modules[name] ??= host.compileModule(name)({ host, loadModule, bindHostRef, NativeDate: Date }));

  // Both map an object that represents a Rust value to the host reference that owns the value. An entry of `hostRefs`
  // is permanent. `unmodified` is cleared by the next write to any tracked object.
  const hostRefs = new WeakMap();
  let unmodified = new WeakMap();
  const bindHostRef = (object, hostRef) => (hostRef ? hostRefs.set(object, hostRef) : hostRefs.delete(object), object);
  const trackingTrap = (trap) => (target, key, value) => {
    unmodified = new WeakMap();
    host.clearSentCache();
    return Reflect[trap](target, key, value);
  };
  const traps = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));
  const READS = ["get", "has", "ownKeys", "getOwnPropertyDescriptor"];
  const WRITES = ["set", "defineProperty", "deleteProperty"];
  const writeTracker = traps(WRITES, trackingTrap);

  // The handler of a lazy value. Any trap first fills the target, then turns the handler into a write tracker.
  const lazyHandler = traps([...READS, ...WRITES, "preventExtensions"], (trap) => function (target, key, value) {
    const contents = host.materialise(this.hostRef);
    const isList = Array.isArray(contents);
    if (isList) for (const item of contents) target.push(item);
    else Object.assign(Object.setPrototypeOf(target, Object.prototype), contents);
    Object.setPrototypeOf(this, writeTracker);
    const { proxy } = this;
    this.proxy = null;
    hostRefs.delete(proxy);
    unmodified.set(proxy, this.hostRef);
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

  const defineLazyGlobal = (name, make) => {
    const set = (value) => Object.defineProperty(globalThis, name, { value, writable: true })[name];
    Object.defineProperty(globalThis, name, { get: () => set(make()), set, configurable: true, enumerable: true });
  };
  defineLazyGlobal("theme", host.theme);
  defineLazyGlobal("VictoryTheme", host.builtinThemes);
  defineLazyGlobal("Date", () => loadModule("date"));
  defineLazyGlobal("console", () => loadModule("console"));
  Object.assign(globalThis, {
    state,
    setState,
    format: (specifier, value) => host.format([specifier, value]),
    linePath: (points, interpolation) => host.linePath([points, interpolation]),
    scaleLinear: (...lists) => loadModule("scale")("linear", lists.at(-2) ?? [0, 1], lists.at(-1) ?? [0, 1]),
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
  Number.prototype.toLocaleString = BigInt.prototype.toLocaleString = function (locale, options) {
    return loadModule("localeNumber")(this.valueOf(), locale, options);
  };
  Array.prototype.toLocaleString = function (locale, options) {
    return Array.from(this, (item) => item?.toLocaleString(locale, options) ?? "").join();
  };
  String.prototype.localeCompare = function (other, _locale, options) {
    return loadModule("localeCompare")(`${this}`, `${other}`, options ?? {});
  };
  Math.random = host.random;

  return {
    receiveState: (changes) => void Object.assign(stored, changes),
    date: (time) => (loadModule("date"), new Date(time)),
    trackWrites: (target) => new Proxy(target, writeTracker),
    bindHostRef,
    opaque: (hostRef) => bindHostRef(Object.create({}), hostRef),
    scale: (...parts) => loadModule("scale")(...parts),
    share(target, hostRef) {
      const proxy = new Proxy(target, writeTracker);
      unmodified.set(proxy, hostRef);
      return proxy;
    },
    lazy(hostRef) {
      const handler = { __proto__: lazyHandler, hostRef };
      handler.proxy = new Proxy([], handler);
      hostRefs.set(handler.proxy, hostRef);
      return handler.proxy;
    },
    // Returns a host reference, a date's time, true for a list, false for a map, or undefined for any other object.
    classify(object) {
      const hostRef = hostRefs.get(object) ?? unmodified.get(object);
      if (hostRef || typeof object === "function") return hostRef;
      if (object instanceof Date) return getTime.call(object);
      const prototype = Object.getPrototypeOf(object);
      if (prototype === null || prototype === Object.prototype) return false;
      return Array.isArray(object) || undefined;
    },
  };
};
