// Continuous scales with d3's methods. A range may hold colours, and a domain more than two stops.
({ host, bindHostRef }) => {
  const isNumeric = (stop) => !Number.isNaN(+stop);
  const stops = (list) => {
    const copy = Array.from(list);
    if (copy.length < 2) throw new TypeError("a scale's domain and range are lists of two or more values");
    return copy;
  };

  function interpolator(from, to) {
    if (isNumeric(from) && isNumeric(to)) return (t) => from * (1 - t) + to * t;
    const mix = host.colorInterpolator([`${from}`, `${to}`]);
    if (!mix) throw new TypeError(`a scale's range holds numbers or colours, not "${from}" and "${to}"`);
    return mix;
  }

  // Maps each interval between two stops of `inputs` onto the same interval of `outputs`.
  function piecewise(makePiece, inputs, outputs) {
    const count = Math.min(inputs.length, outputs.length) - 1;
    const pieces = Array.from({ length: count }, (_, at) => makePiece(at));
    const sign = Math.sign(inputs[count] - inputs[0]);
    return (value) => {
      let at = 0;
      while (at < count - 1 && sign * (value - inputs[at + 1]) >= 0) at++;
      return pieces[at](value);
    };
  }

  return function makeScale(kind, domain, range, hostRef, clamped = false) {
    const native = (domain, range) => host.scale({ kind, domain: domain.map(Number), range: range.map(Number) });
    const typed = (value) => (kind === "time" ? new Date(value) : value);
    const clamp = (value) => (clamped ? Math.min(Math.max(value, Math.min(...domain)), Math.max(...domain)) : value);
    const scale = (value) => (value == null || !isNumeric(value) ? undefined : apply(clamp(+value)));
    let whole, apply, invert;

    function prepare() {
      [domain, range] = [stops(domain).map(Number), stops(range)];
      whole = native([domain[0], domain.at(-1)], [range[0], range.at(-1)]);
      ({ apply, invert } = whole);
      const isPlain = domain.length === 2 && range.length === 2 && range.every(isNumeric);
      bindHostRef(scale, hostRef ?? (isPlain && !clamped && whole.hostRef));
      if (isPlain) return;
      const forward = (at) => {
        const [normalise, mix] = [native(domain.slice(at), [0, 1]).apply, interpolator(range[at], range[at + 1])];
        return (value) => mix(normalise(value));
      };
      apply = piecewise(forward, domain, range);
      invert = piecewise((at) => native(domain.slice(at), range.slice(at)).invert, range, domain);
    }

    // A scale that has been modified no longer converts back to the chart's own.
    function changed() {
      if (hostRef) host.clearSentCache();
      hostRef = undefined;
      prepare();
      return scale;
    }

    prepare();
    return Object.assign(scale, {
      invert: (position) => typed(clamp(invert(+position))),
      domain: (list) => (list === undefined ? domain.map(typed) : changed((domain = list))),
      range: (list) => (list === undefined ? [...range] : changed((range = list))),
      clamp: (flag) => (flag === undefined ? clamped : changed((clamped = !!flag))),
      nice: (count = 10) => changed(([domain[0], domain[domain.length - 1]] = whole.nice(+count))),
      ticks: (count = 10) => whole.ticks(+count).map(typed),
      tickFormat: (count, specifier) => (tick) =>
        specifier ? host.format([specifier, typed(+tick)]) : whole.label(+(count ?? 10), +tick),
      copy: () => makeScale(kind, domain, range, hostRef, clamped),
    });
  };
};
