// `String.prototype.localeCompare` in English order: by letters, then by accents, then with lower case first.
() => {
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const LEVELS = { base: [0], accent: [0, 1], case: [0, 2], variant: [0, 1, 2] };

  // Each character, or with `numeric` each run of digits, with its key at each level.
  function units(text, { numeric, ignorePunctuation, caseFirst }) {
    const kept = ignorePunctuation ? text.replace(/[\p{P}\s]/gu, "") : text;
    return (kept.normalize("NFD").match(numeric ? /\d+|.\p{M}*/gsu : /.\p{M}*/gsu) ?? []).map((unit) => {
      const [first, ...accents] = unit;
      const digits = /^\d+$/.test(unit) && unit.replace(/^0+/, "");
      if (digits !== false) return [`1${String.fromCharCode(digits.length)}${digits}`, "", false];
      const lower = first.toLowerCase();
      return [(/\p{L}/u.test(first) ? "2" : "0") + lower, accents.join(""), (lower !== first) !== (caseFirst === "upper")];
    });
  }

  return (text, other, options) => {
    const [ours, theirs] = [units(text, options), units(other, options)];
    for (const level of LEVELS[options.sensitivity] ?? LEVELS.variant) {
      for (let index = 0; index < Math.min(ours.length, theirs.length); index++) {
        const order = compare(ours[index][level], theirs[index][level]);
        if (order) return order;
      }
      if (ours.length !== theirs.length) return compare(ours.length, theirs.length);
    }
    return 0;
  };
};
