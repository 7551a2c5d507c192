// `toLocaleString`, `toLocaleDateString` and `toLocaleTimeString`, in UTC.
({ loadModule }) => {
  const DIGITS = ["numeric", "2-digit"];
  const WORDS = ["long", "short", "narrow"];
  const DATE_STYLES = {
    full: { weekday: "long", month: "long", day: "numeric", year: "numeric" },
    long: { month: "long", day: "numeric", year: "numeric" },
    medium: { month: "short", day: "numeric", year: "numeric" },
    short: { month: "numeric", day: "numeric", year: "2-digit" },
  };
  const CLOCK = { hour: "numeric", minute: "2-digit", second: "2-digit" };
  const TIME_STYLES = {
    full: { ...CLOCK, timeZoneName: "long" },
    long: { ...CLOCK, timeZoneName: "short" },
    medium: CLOCK,
    short: { hour: "numeric", minute: "2-digit" },
  };
  const ZONE_NAMES = { short: "UTC", long: "Coordinated Universal Time" };
  const OPTIONS = {
    weekday: WORDS,
    year: DIGITS,
    month: [...DIGITS, ...WORDS],
    day: DIGITS,
    hour: DIGITS,
    minute: DIGITS,
    second: DIGITS,
    hour12: [true, false],
    hourCycle: ["h12", "h23"],
    timeZone: ["UTC", "utc", "Etc/UTC"],
    timeZoneName: Object.keys(ZONE_NAMES),
    dateStyle: Object.keys(DATE_STYLES),
    timeStyle: Object.keys(TIME_STYLES),
  };

  const digits = (number, form) => (form === "2-digit" ? `0${number}`.slice(-2) : `${number}`);
  const join = (separator, ...parts) => parts.filter(Boolean).join(separator);
  const word = (names, index, form) => (form === "narrow" ? names.long[index][0].toUpperCase() : names[form][index]);
  const throwMissing = (present, missing) => {
    throw new RangeError(`the options ${present} are supported only together with "${missing}"`);
  };

  // Expands the styles, and adds the fields that are shown when none is asked for.
  function fieldsOf(options, shown) {
    const { dateStyle, timeStyle } = options;
    const hasDate = options.weekday || options.year || options.month || options.day;
    const hasTime = options.hour || options.minute || options.second;
    if (dateStyle || timeStyle) {
      const isUnshown = (shown === "date" && timeStyle) || (shown === "time" && dateStyle);
      if (hasDate || hasTime || options.timeZoneName || isUnshown) {
        throw new TypeError("dateStyle and timeStyle go with no single field, and only with a method that shows them");
      }
      return { ...options, ...DATE_STYLES[dateStyle], ...TIME_STYLES[timeStyle] };
    }
    if ((hasDate && shown !== "time") || (hasTime && shown !== "date")) return options;
    const date = { year: "numeric", month: "numeric", day: "numeric" };
    return { ...(shown !== "time" && date), ...(shown !== "date" && CLOCK), ...options };
  }

  function writeDate(date, fields) {
    const { locale } = fields;
    const weekday = fields.weekday && word(locale.weekdays, date.getUTCDay(), fields.weekday);
    const fullYear = date.getUTCFullYear();
    const year = fields.year && digits(fullYear > 0 ? fullYear : 1 - fullYear, fields.year);
    const day = fields.day && digits(date.getUTCDate(), fields.day);
    if (weekday && !day && (year || fields.month)) throwMissing('"weekday" and "month" or "year"', "day");
    if (!fields.month) return year && day ? throwMissing('"year" and "day"', "month") : join(" ", year, day, weekday);
    const isNumeric = DIGITS.includes(fields.month);
    const name = !isNumeric && word(locale.months, date.getUTCMonth(), fields.month);
    const parts = { Y: year, d: day, m: digits(date.getUTCMonth() + 1, fields.month), b: name };
    if (!year && !day) return name || parts.m;
    const worded = day && year ? locale.dayAndYear : day ? locale.day : locale.month;
    const pattern = isNumeric ? locale.numericDate : fields.month === "long" ? worded.replaceAll(" ", locale.joiner) : worded;
    // A field that is not shown takes the separator after it along. So does the last one that is, unless that is a dot.
    const shown = [...pattern.matchAll(/%(-?)(.)([^%]*)/g)].filter(([, , letter]) => parts[letter]);
    const written = shown.map(([, isBare, letter, separator], index) => {
      const field = isBare || "Yb".includes(letter) ? parts[letter] : parts[letter].padStart(2, "0");
      return field + (index < shown.length - 1 ? separator : separator.replace(/[-/ ]+$/, ""));
    });
    return join(", ", weekday, written.join(""));
  }

  function writeTime(date, { hour, minute, second, hour12, hourCycle, locale }) {
    if (hour && second && !minute) throwMissing('"hour" and "second"', "minute");
    const isTwelve = hour12 ?? (hourCycle ? hourCycle === "h12" : locale.isTwelveHour);
    const hours = date.getUTCHours();
    const clock = join(
      ":",
      hour && (isTwelve ? digits(hours % 12 || 12, hour) : digits(hours, "2-digit")),
      minute && digits(date.getUTCMinutes(), hour || second ? "2-digit" : "numeric"),
      second && digits(date.getUTCSeconds(), minute ? "2-digit" : "numeric"),
    );
    return join(" ", clock, hour && isTwelve && locale.periods[hours < 12 ? 0 : 1]);
  }

  return (date, shown, locale, options) => {
    const fields = fieldsOf(loadModule("locale")(locale, options, OPTIONS), shown);
    if (Number.isNaN(date.getTime())) return "Invalid Date";
    const time = join(" ", writeTime(date, fields), ZONE_NAMES[fields.timeZoneName]);
    const isWeekdayAlone = !fields.year && !fields.month && !fields.day && fields.hour && !fields.timeZoneName;
    return join(fields.month === "long" && fields.locale.isEnglish ? " at " : isWeekdayAlone ? " " : ", ", writeDate(date, fields), time);
  };
};
