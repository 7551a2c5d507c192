// `Number.prototype.toLocaleString`.
({ host, loadModule }) => {
  const SYMBOLS = {
    USD: "$", EUR: "€", GBP: "£", JPY: "¥", CNY: "CN¥", INR: "₹", KRW: "₩", CAD: "CA$", AUD: "A$", NZD: "NZ$",
    HKD: "HK$", MXN: "MX$", BRL: "R$", ILS: "₪", TWD: "NT$", VND: "₫", PHP: "₱",
  };
  const CODES = ["CHF", "SEK", "NOK", "DKK", "PLN", "CZK", "SGD", "ZAR", "TRY", "AED", "THB", "NGN"];
  const WITHOUT_CENTS = ["JPY", "KRW", "VND"];
  const UNITS = { short: ["", "K", "M", "B", "T"], long: ["", " thousand", " million", " billion", " trillion"] };
  const OPTIONS = {
    style: ["decimal", "percent", "currency"],
    currency: [...Object.keys(SYMBOLS), ...CODES],
    currencyDisplay: ["symbol", "code"],
    currencySign: ["standard", "accounting"],
    notation: ["standard", "compact"],
    compactDisplay: ["short", "long"],
    signDisplay: ["auto", "always", "exceptZero", "negative", "never"],
    useGrouping: [true, false],
    minimumIntegerDigits: { from: 1, to: 21 },
    minimumFractionDigits: { from: 0, to: 20 },
    maximumFractionDigits: { from: 0, to: 20 },
    minimumSignificantDigits: { from: 1, to: 21 },
    maximumSignificantDigits: { from: 1, to: 21 },
  };

  // A decimal is its shortest digits, and how many of them stand before the point. Zero has no digits.
  function decimalOf(magnitude, shift) {
    const [mantissa, exponent] = typeof magnitude === "bigint"
      ? [`${magnitude}`, `${magnitude}`.length - 1]
      : magnitude.toExponential().split("e");
    return magnitude ? { digits: mantissa.replace(".", ""), point: +exponent + 1 + shift } : { digits: "", point: 1 };
  }

  // Keeps `count` digits, rounding halves up.
  function roundToDigits({ digits, point }, count) {
    const kept = digits.slice(0, Math.max(count, 0));
    if (!(digits[count] >= "5")) return { digits: kept.replace(/0+$/, ""), point };
    const head = kept.replace(/9+$/, "");
    return head ? { digits: head.slice(0, -1) + (+head.at(-1) + 1), point } : { digits: "1", point: point + 1 };
  }

  // Gives a function that rounds a decimal, and says how many fraction digits it shows at least.
  function rounder(options) {
    const { minimumSignificantDigits: min, maximumSignificantDigits: max, style, notation } = options;
    if (min || max) {
      if (min > max) throw new RangeError("minimumSignificantDigits is above maximumSignificantDigits");
      return (decimal) => {
        const rounded = roundToDigits(decimal, max ?? 21);
        return { ...rounded, places: (min ?? 1) - rounded.point };
      };
    }
    const { minimumFractionDigits: low, maximumFractionDigits: high } = options;
    if (low > high) throw new RangeError("minimumFractionDigits is above maximumFractionDigits");
    if (notation === "compact" && low === undefined && high === undefined) {
      return (decimal) => ({ ...roundToDigits(decimal, Math.max(decimal.point, 2)), places: 0 });
    }
    const cents = style === "currency" && notation !== "compact" && !WITHOUT_CENTS.includes(options.currency) ? 2 : 0;
    const places = low ?? Math.min(cents, high ?? cents);
    const limit = high ?? Math.max(places, style === "decimal" || (style === "currency" && notation === "compact") ? 3 : cents);
    return (decimal) => ({ ...roundToDigits(decimal, decimal.point + limit), places });
  }

  function writeDecimal({ digits, point, places }, options) {
    const padded = "0".repeat(Math.max(-point, 0)) + digits.padEnd(point, "0");
    const split = Math.max(point, 0);
    let whole = padded.slice(0, split).padStart(options.minimumIntegerDigits ?? 1, "0");
    const fraction = (digits ? padded.slice(split) : "").padEnd(places, "0");
    if (options.useGrouping ?? (options.notation !== "compact" || whole.length > 4)) {
      whole = whole.replace(/\B(?=(\d{3})+$)/g, ",");
    }
    return fraction ? `${whole}.${fraction}` : whole;
  }

  // Gives the text, and whether it rounded to zero.
  function writeMagnitude(magnitude, options) {
    if (typeof magnitude === "number" && !Number.isFinite(magnitude)) return magnitude > 0 ? ["∞", false] : ["NaN", true];
    const { style, notation, compactDisplay = "short" } = options;
    const [round, decimal] = [rounder(options), decimalOf(magnitude, style === "percent" ? 2 : 0)];
    // Other languages have only short words, and the SI prefix for thousands.
    const { isEnglish, large, tag } = options.locale;
    const compact = isEnglish ? UNITS[style === "currency" ? "short" : compactDisplay] : ["", "\u00a0k", ...large];
    const units = notation === "compact" ? compact : [""];
    const roundIn = (unit) => round({ ...decimal, point: decimal.point - 3 * unit });
    let unit = 0;
    while (unit < units.length - 1 && roundIn(unit).point > 3) unit++;
    const rounded = roundIn(unit);
    const english = writeDecimal(rounded, options);
    return [(tag === "en-US" ? english : host.translateNumber([tag, english])) + units[unit], !rounded.digits];
  }

  function signOf(isNegative, isZero, display = "auto") {
    if (display === "never" || (isZero && (display === "exceptZero" || display === "negative"))) return "";
    return isNegative ? "-" : display === "always" || display === "exceptZero" ? "+" : "";
  }

  function withCurrency({ currency, currencyDisplay, locale }, text) {
    if (!currency) throw new TypeError('the style "currency" needs the option "currency", such as "USD"');
    const symbol = currencyDisplay !== "code" && SYMBOLS[currency];
    const [before, after] = locale.money;
    if (after) return `${text}\u00a0${symbol || currency}`;
    const isSpaced = /\s$/.test(before) || (!symbol && /^\p{N}/u.test(text));
    return (symbol || currency) + (isSpaced ? "\u00a0" : "") + text;
  }

  return (number, locale, given) => {
    const options = { style: "decimal", ...loadModule("locale")(locale, given, OPTIONS) };
    const [text, isZero] = writeMagnitude(number < 0 ? -number : number, options);
    const sign = signOf(number < 0 || Object.is(number, -0), isZero, options.signDisplay);
    if (options.style !== "currency") return sign + text + (options.style === "percent" ? options.locale.percent : "");
    const amount = withCurrency(options, text);
    return sign === "-" && options.currencySign === "accounting" ? `(${amount})` : sign + amount;
  };
};
