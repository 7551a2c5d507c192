// Checks the arguments of `toLocaleString` and the related methods. An unsupported one is an error, never ignored.
// Gives the options, and under `locale` the locale's names and patterns.
({ host }) => {
  const known = new Map();
  return (tags, options, allowed) => {
    const [tag] = [tags].flat();
    if (!known.has(tag)) known.set(tag, host.locale(tag === undefined ? tag : `${tag}`));
    const locale = known.get(tag);
    if (locale.error) throw new RangeError(locale.error);
    const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
    for (const [name, value] of given) {
      if (!Object.hasOwn(allowed, name)) {
        throw new RangeError(`the option "${name}" is not supported; there are ${Object.keys(allowed).join(", ")}`);
      }
      // A rule is a list of values, or a range of whole numbers.
      const rule = allowed[name];
      const isInRange = Number.isInteger(value) && value >= rule.from && value <= rule.to;
      if (!(Array.isArray(rule) ? rule.includes(value) : isInRange)) {
        const wanted = Array.isArray(rule) ? `one of ${rule.join(", ")}` : `from ${rule.from} to ${rule.to}`;
        throw new RangeError(`the option "${name}" must be ${wanted}, not ${JSON.stringify(value)}`);
      }
    }
    return { ...Object.fromEntries(given), locale };
  };
};
