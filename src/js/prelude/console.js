// `console`: each call writes one line to the log.
({ host }) => {
  const MAX_DEPTH = 3;
  const MAX_PARTS = 50;

  function show(value, depth) {
    if (typeof value === "string") return depth ? JSON.stringify(value) : value;
    if (typeof value === "function") return "[Function]";
    if (typeof value !== "object" || value === null) return String(value);
    if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
    if (value instanceof Error || value instanceof RegExp) return String(value);
    const isList = Symbol.iterator in value;
    if (depth > MAX_DEPTH) return isList ? "[…]" : "{…}";
    const parts = [];
    for (const part of isList ? value : Object.keys(value)) {
      if (parts.length === MAX_PARTS) {
        parts.push("…");
        break;
      }
      parts.push(isList ? show(part, depth + 1) : `${part}: ${show(value[part], depth + 1)}`);
    }
    return isList ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
  }

  const log = (...values) => host.log(values.map((value) => show(value, 0)).join(" "));
  return { log, info: log, debug: log, warn: log, error: log };
};
