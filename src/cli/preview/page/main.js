// Connects the parts of the page to the engine. All that comes from a spec is set as text, and never as markup.

import { Engine } from "./engine.js";
import { Picture } from "./picture.js";
import { Timeline } from "./timeline.js";

const MODE_TEXTS = {
  script: "Showing the script",
  try: "Trying the chart",
  record: "Recording",
  broken: "Waiting for a fix",
  closed: "Disconnected",
};

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function find(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`the page has no #${id}`);
}

/** @param {string} id */
const part = (id) => find(id, HTMLElement);

/** @type {(tag: string, textContent: string) => HTMLElement} */
const withText = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

/** The steps that are not saved, as lines of YAML. */
let recorded = /** @type {string[]} */ ([]);
let snapshotNames = /** @type {string[]} */ ([]);

const engine = new Engine({ onPatch: (patch) => picture.paint(patch), onMessage, onClose });
const picture = new Picture(find("picture", HTMLCanvasElement), (request) => {
  if (request.type !== "tick") timeline.pause();
  engine.send(request);
});
const timeline = new Timeline(
  {
    play: part("play"),
    scrubber: find("scrubber", HTMLInputElement),
    marks: part("marks"),
    time: part("time"),
    list: part("saved"),
  },
  {
    seek: (moment) => engine.send({ type: "seek", ...moment }),
    onPlaying: (isPlaying) => (picture.isPlaying = isPlaying),
  },
);

/** @param {import("./engine.js").Message} message */
function onMessage(message) {
  switch (message.type) {
    case "view":
      showMode(message.isBroken ? "broken" : message.mode);
      if (message.isBroken) return part("element").replaceChildren("The picture is out of date");
      picture.show(message);
      timeline.show(message, engine.hasWaiting);
      return showElement(message);
    case "script":
      snapshotNames = message.snapshots.map(({ name }) => name);
      return timeline.load(message);
    case "steps":
      return showSteps(message);
    case "problems":
      return showProblems(message);
    case "notice":
      return notify(message.text, message.isError);
  }
}

function onClose() {
  timeline.pause();
  showMode("closed");
  notify("The preview has stopped. Run chartgen preview again, and open its new address.", true);
  for (const control of document.querySelectorAll("button:not(#copy), input"))
    control.toggleAttribute("disabled", true);
}

/** @param {keyof typeof MODE_TEXTS} mode */
function showMode(mode) {
  if (document.body.dataset.mode === mode) return;
  document.body.dataset.mode = mode;
  part("mode").textContent = MODE_TEXTS[mode];
  part("record").textContent = mode === "record" ? "Stop" : "Record";
}

/** @param {import("./engine.js").View} view */
function showElement({ element, mode }) {
  if (!element) {
    return part("element").replaceChildren(
      mode === "script" ? "Point at the chart to try it" : "No element under the pointer",
    );
  }
  const { childName, facet, target, eventKey, datum, text } = element;
  const names = Object.entries({ childName, facet, target, eventKey }).filter(([, value]) => value !== undefined);
  const content = [datum, ...text].filter((value) => value !== null).map((value) => JSON.stringify(value));
  part("element").replaceChildren(
    ...names.flatMap(([key, value]) => [`${key}: `, withText("b", `${value}`), ", "]).slice(0, -1),
    ` ${content.join(" ")}`,
  );
}

/** @param {import("./engine.js").Steps} message */
function showSteps({ steps, texts }) {
  const lines = steps.map((step) => `- ${step}`);
  if (lines.join("\n") !== recorded.join("\n")) {
    recorded = lines;
    part("recorded").replaceChildren(...lines.map((line) => withText("li", line)));
    part("recorded").lastElementChild?.scrollIntoView({ block: "nearest" });
    if (lines.length) notify("", false);
  }
  part("recorded-heading").hidden = lines.length === 0;
  part("help").hidden = lines.length > 0;
  for (const button of ["undo", "discard", "copy", "save"].map(part)) {
    // A disabled button would drop the keyboard's focus.
    if (lines.length === 0 && button === document.activeElement) part("record").focus();
    button.toggleAttribute("disabled", lines.length === 0);
  }
  part("texts").replaceChildren(...texts.map((text) => new Option(text)));
  let number = 1;
  while (snapshotNames.includes(`shot-${number}`) || steps.includes(`snapshot: shot-${number}`)) number++;
  find("snapshot-text", HTMLInputElement).placeholder = `shot-${number}`;
}

/** @param {import("./engine.js").Problems} message */
function showProblems({ file, errors, warnings }) {
  part("file").textContent = file;
  document.title = `${file} · chartgen preview`;
  if (part("errors").textContent !== errors.join("\n\n")) part("errors").textContent = errors.join("\n\n");
  part("errors").hidden = errors.length === 0;
  part("warning-count").textContent = warnings.length === 1 ? "1 warning" : `${warnings.length} warnings`;
  part("warning-text").textContent = warnings.join("\n\n");
  part("warnings").hidden = warnings.length === 0;
}

/** @type {(text: string, isError: boolean) => void} */
function notify(text, isError) {
  part("notice").textContent = text;
  part("notice").classList.toggle("error", isError);
}

/** @param {import("./engine.js").Request} request */
function command(request) {
  timeline.pause();
  notify("", false);
  engine.send(request);
}

async function copy() {
  try {
    await navigator.clipboard.writeText(recorded.map((line) => `  ${line}\n`).join(""));
    notify("Copied", false);
  } catch {
    getSelection()?.selectAllChildren(part("recorded"));
    notify("The browser refused to copy. The steps are selected, so copy them with the keyboard.", true);
  }
}

part("record").addEventListener("click", () =>
  command({ type: "record", isOn: document.body.dataset.mode !== "record" }),
);
part("leave").addEventListener("click", () => command({ type: "add", action: "leave", text: "" }));
part("copy").addEventListener("click", copy);
for (const type of ["undo", "discard", "save"]) part(type).addEventListener("click", () => command({ type }));
for (const action of ["snapshot", "caption", "expect"]) {
  part(action).addEventListener("submit", (event) => {
    event.preventDefault();
    const input = find(`${action}-text`, HTMLInputElement);
    command({ type: "add", action, text: input.value || (action === "snapshot" ? input.placeholder : "") });
    input.value = "";
  });
}
addEventListener("keydown", (event) => {
  if (event.key !== " " || ![document.body, part("scrubber")].some((element) => element === event.target)) return;
  event.preventDefault();
  timeline.toggle();
});
addEventListener("beforeunload", (event) => {
  if (recorded.length) event.preventDefault();
});
