// Records what d3 and Victory's symbols give, for the unit tests of src/format, src/scale and src/geometry.
// Run tests/conformance/record once to install them, then: node tests/d3/record.mjs [RANDOM_CASES]
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";

process.env.TZ = "UTC";
const modules = createRequire(`${process.env.RECORDER_DIR ?? `${os.homedir()}/.cache/chartgen-recorder`}/`);
const names = ["d3-format", "d3-time-format", "d3-scale", "d3-shape"];
const d3 = Object.assign({}, ...(await Promise.all(names.map((name) => import(modules.resolve(name))))));
const symbols = modules("victory-core").PointPathHelpers;

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const pick = (items) => items[Math.floor(random() * items.length)];
const between = (low, high) => +(low + random() * (high - low)).toPrecision(4);
const many = (make) => Array.from({ length: Number(process.argv[2] ?? 40) }, make);
const pairs = (first, second) => first.flatMap((a) => second.map((b) => [a, b]));
const save = (name, rows) =>
  fs.writeFileSync(new URL(`${name}.json`, import.meta.url), `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]\n`);

// Numbers are saved as JavaScript prints them, which tests that too.
const numbers = [0, 0.5, 2.5, -1.25, 0.125, 1.005, -0.0004, 25, 999.9995, -1234.5, 1250000, 1e21, 1.5e-7, 1.5e-27, 1e30, NaN, -Infinity];
const specifiers = ["", ",", ".0f", "$,.2f", ".0%", ".1e", ".2g", "n", ".1r", "~p", "~s", ".2s", ",d", "#x", "(,.1f", "+08,.1f", "*^9c"];
const parts = [["", "", "<", "*^", "0=", "_>"], ["", "+", "(", " "], ["", "", "$"], ["", "", "0"], ["", 4, 8, 9, 13], ["", ","],
  ["", ".0", ".1", ".3", ".17"], ["", "~"], ["", ..."efgnrsp%dbo"]];
const anyNumber = () => pick([between(-9, 9) * 10 ** Math.floor(between(-9, 12)), Math.round(between(-999, 999)) / pick([0.2, 2, 8])]);
const ascii = d3.formatLocale({ thousands: ",", grouping: [3], currency: ["$", ""], minus: "-" });
const formatted = (specifier, values) => [specifier, values.map((value) => [String(value), ascii.format(specifier)(value)])];
// d3 drops leading digits when commas take a zero-filled number past its width, and chartgen does not.
const keepsDigits = (specifier) => (value) => {
  const digits = (text) => ascii.format(text)(value).replace(/\D/g, "").replace(/^0+/, "");
  return digits(specifier) === digits(specifier.replace(",", "").replace("n", "g"));
};
const anyFormatted = (specifier) => formatted(specifier, Array.from({ length: 4 }, anyNumber).filter(keepsDigits(specifier)));
save("numbers", [
  ...specifiers.map((specifier) => formatted(specifier, numbers.filter((value) => isFinite(value) || !/[,nx]/.test(specifier)))),
  ...many(() => anyFormatted(parts.map(pick).join(""))),
]);

const everything = [..."aAbBcdefgGHIjLmMpqQsSuUVwWxXyYZ%"].map((letter) => `%${letter}`).join("|") + "|%-d|%_m|%0e";
const anyTime = () => Math.floor(random() * 4e12) - 1e12;
const times = ["2024-02-29", "2021-01-03T12:00Z", "2018-12-31T23:59:59.999Z", "0045-03-15"].map(Date.parse);
save("dates", [...times, ...many(anyTime)].map((time) => [everything, time, d3.utcFormat(everything)(time)]));
const patterns = ["%d/%m/%Y", "%e %B %y", "%a %b %-d %Y %I:%M %p", "%c", "%Y-%j", "%G-W%V-%w", "%Y %U %a", "%Y %W %u", "%YQ%q",
  "%Y%m%d%H%M%S.%f%Z", "%s.%L", "%Q"];
save("parsed-dates", [...pairs(patterns, times.slice(0, 3)), ...many(() => [pick(patterns), Math.abs(anyTime())])].map(([pattern, time]) => {
  const text = d3.utcFormat(pattern)(time);
  return [pattern, text, +d3.utcParse(pattern)(text)];
}));

const anyDomain = () => {
  const kind = pick(["linear", "sqrt", "log", "time", "time"]);
  const [size, start, sign] = [10 ** Math.floor(between(-6, 9)), anyTime(), pick([1, 1, -1])];
  const domain = kind === "time" ? [start, start + Math.round(10 ** between(1, 12.5))]
    : kind === "log" ? [sign * size * between(1, 9), sign * size * 10 ** between(1, 12)]
    : [between(-9, 9) * size, between(-9, 9) * size];
  return [kind, random() < 0.2 ? domain.reverse() : domain, pick([1, 2, 3, 5, 5, 10])];
};
const domains = [["linear", [0, 1], 10], ["linear", [3, 3], 5], ["linear", [1.1, 1.9], 1], ["log", [1, 1000], 5], ["log", [2, 3], 5],
  ["time", ["2024-01-27", "2024-02-06"].map(Date.parse), 5]];
save("scales", [...domains, ...many(anyDomain)].map(([kind, domain, count]) => {
  const scale = d3[`scale${kind[0].toUpperCase()}${kind.slice(1)}`](domain, [350, 50]);
  const ticks = scale.ticks(count);
  const middle = (domain[0] + domain[1]) / 2;
  // d3 fails to widen some time domains that run backwards, so each is widened forwards.
  const turn = (ends) => (domain[1] < domain[0] ? ends.toReversed() : ends);
  const nice = turn(scale.copy().domain(turn(domain)).nice(count).domain().map(Number));
  return [kind, domain, count, ticks.map(Number), ticks.map(scale.tickFormat(count)), nice, scale(middle), +scale.invert(120)];
}));

const curves = Object.keys(d3).filter((name) => name.startsWith("curve"));
const runs = [[[5, 8]], [[5, 8], [20, 3]], [[5, 8], [20, 3], [30, 40]], [[0, 9], [10, 30], [10, 30], [25, 35], [25, 60], [50, 2]]];
const anyRun = () => Array.from({ length: 5 }, () => [pick([10, between(0, 99)]), pick([10, between(0, 99)])]);
save("curves", [...pairs(curves, runs), ...many(() => [pick(curves), anyRun()])].map(([curve, points]) => [
  curve[5].toLowerCase() + curve.slice(6), points, d3.line().curve(d3[curve])(points) ?? "",
  curve === "curveBundle" ? null : d3.area().y0(([, y]) => 100 + y / 2).curve(d3[curve])(points) ?? "",
]));

const anySector = () => {
  const start = between(-7, 7);
  return [pick([0, between(0, 100)]), between(20, 150), start, start + pick([between(-0.3, 0.3), between(-3, 3), between(-7, 7)]),
    pick([0, between(0, 0.2)]), pick([0, between(0, 10), between(0, 60)])];
};
const sectors = [[0, 0, 0, 1, 0, 0], [0, 90, 1, 1, 0, 5], [0, 90, 0, 7, 0, 0], [40, 90, 1, -7, 0.1, 5], [40, 90, 0, Math.PI, 0, 8]];
save("sectors", [...sectors, ...many(anySector)].map((values) => {
  const [innerRadius, outerRadius, startAngle, endAngle, padAngle, cornerRadius] = values;
  return [values, d3.arc().digits(9).cornerRadius(cornerRadius)({ innerRadius, outerRadius, startAngle, endAngle, padAngle })];
}));
save("symbols", Object.keys(symbols).map((name) => [name, symbols[name](30, 40, 10).replace(/\s+/g, " ")]));
