// Continuous scales with d3's methods. A range may hold colours, and a domain more than two stops.
({ host, adopt }) => {
  const isNumeric = (stop) => !Number.isNaN(+stop);
  const stops = (list) => {
    const copy = Array.from(list);
    if (copy.length < 2) throw new TypeError("a scale's domain and range are lists of two or more values");
    return copy;
  };

  function mixer(from, to) {
    if (isNumeric(from) && isNumeric(to)) return (t) => from * (1 - t) + to * t;
    const mix = host.mixer([`${from}`, `${to}`]);
    if (!mix) throw new TypeError(`a scale's range holds numbers or colours, not "${from}" and "${to}"`);
    return mix;
  }

  // Maps each stretch between two stops of `inputs` onto the same stretch of `outputs`.
  function piecewise(stretch, inputs, outputs) {
    const count = Math.min(inputs.length, outputs.length) - 1;
    const pieces = Array.from({ length: count }, (_, at) => stretch(at));
    const sign = Math.sign(inputs[count] - inputs[0]);
    return (value) => {
      let at = 0;
      while (at < count - 1 && sign * (value - inputs[at + 1]) >= 0) at++;
      return pieces[at](value);
    };
  }

  return function makeScale(kind, domain, range, parcel, clamped = false) {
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
      adopt(scale, parcel ?? (isPlain && !clamped && whole.parcel));
      if (isPlain) return;
      const forward = (at) => {
        const [share, mix] = [native(domain.slice(at), [0, 1]).apply, mixer(range[at], range[at + 1])];
        return (value) => mix(share(value));
      };
      apply = piecewise(forward, domain, range);
      invert = piecewise((at) => native(domain.slice(at), range.slice(at)).invert, range, domain);
    }

    // A scale that is changed no longer stands for the chart's.
    function changed() {
      if (parcel) host.forgetSent();
      parcel = undefined;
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
      copy: () => makeScale(kind, domain, range, parcel, clamped),
    });
  };
};
