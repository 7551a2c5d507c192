// A `Date` whose local time is UTC, whatever the machine's zone, and whose clock is the virtual one.
({ host, loadModule, NativeDate }) => {
  const { prototype, UTC } = NativeDate;
  const ISO = /^(?:\d{4}|[+-]\d{6})(?:-\d\d){0,2}(T[\d:.,]+(Z|[+-][\d:]+)?)?$/;

  // In other forms than ISO the last zone in the text wins, so a leading "UTC" acts as a default.
  function parse(text) {
    const [iso, time, zone] = ISO.exec(text) ?? [];
    return NativeDate.parse(iso ? iso + (time && !zone ? "Z" : "") : `UTC ${text}`);
  }

  function timeOf(parts) {
    if (parts.length !== 1) return parts.length ? UTC(...parts) : host.now();
    const [value] = parts;
    const primitive = Object(value) === value && !(value instanceof NativeDate) ? value + "" : value;
    return typeof primitive === "string" && typeof value.valueOf() !== "number" ? parse(primitive) : +value;
  }

  function Date(...parts) {
    return new.target ? Reflect.construct(NativeDate, [timeOf(parts)], new.target) : new Date().toString();
  }

  for (const field of ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds", "Milliseconds"]) {
    prototype[`get${field}`] = prototype[`getUTC${field}`];
    if (field !== "Day") prototype[`set${field}`] = prototype[`setUTC${field}`];
  }

  // Rearranges the words of "Sat, 09 Mar 2024 15:04:05 GMT".
  const fromUtcWords = (arrange) => function () {
    return Number.isNaN(this.getTime()) ? "Invalid Date" : arrange(this.toUTCString().split(/,? /));
  };
  const dateWords = ([weekday, day, month, year]) => `${weekday} ${month} ${day} ${year}`;
  const timeWords = (words) => `${words[4]} GMT+0000 (Coordinated Universal Time)`;
  const localised = (shown) => function (locale, options) {
    return loadModule("localeDate")(this, shown, locale, options);
  };
  const methods = {
    constructor: Date,
    toString: fromUtcWords((words) => `${dateWords(words)} ${timeWords(words)}`),
    toDateString: fromUtcWords(dateWords),
    toTimeString: fromUtcWords(timeWords),
    toLocaleString: localised("both"),
    toLocaleDateString: localised("date"),
    toLocaleTimeString: localised("time"),
    getTimezoneOffset() {
      return Number.isNaN(this.getTime()) ? NaN : 0;
    },
    getYear() {
      return this.getUTCFullYear() - 1900;
    },
    setYear(year) {
      return this.setUTCFullYear(year >= 0 && year < 100 ? 1900 + Math.trunc(year) : year);
    },
  };
  Object.assign(prototype, methods);
  return Object.assign(Date, { prototype, UTC, parse, now: host.now });
};
