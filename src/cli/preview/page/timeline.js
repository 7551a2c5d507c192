// The play button, the scrub bar and the list of the script's steps.

/** How far each key moves the scrub bar, in milliseconds. */
const KEY_STEPS = new Map([
  ["ArrowLeft", -40],
  ["ArrowRight", 40],
  ["ArrowDown", -40],
  ["ArrowUp", 40],
]);

/** @typedef {{time?: number, snapshot?: string}} Moment The end of the script, if it has neither. */

export class Timeline {
  /** @type {import("./engine.js").Script} */
  #script = { type: "script", duration: 0, savedCount: 0, steps: [], snapshots: [] };
  #time = 0;
  /** The animation frame that is due, or 0 while paused. */
  #frame = 0;
  #parts;
  #page;

  /**
   * @param {{play: HTMLElement, scrubber: HTMLInputElement, marks: HTMLElement, time: HTMLElement, list: HTMLElement}} parts
   * @param {{seek(moment: Moment): void, onPlaying(isPlaying: boolean): void}} page
   */
  constructor(parts, page) {
    this.#parts = parts;
    this.#page = page;
    parts.play.addEventListener("click", () => this.toggle());
    parts.scrubber.addEventListener("input", () => this.#go(this.#momentAt(parts.scrubber.valueAsNumber)));
    parts.scrubber.addEventListener("keydown", (event) => {
      const step = KEY_STEPS.get(event.key);
      if (!step) return;
      event.preventDefault();
      parts.scrubber.valueAsNumber += event.shiftKey ? 10 * step : step;
      this.#go(this.#momentAt(parts.scrubber.valueAsNumber));
    });
  }

  /** @param {import("./engine.js").Script} script */
  load(script) {
    this.#script = script;
    const { duration, steps, snapshots, savedCount } = script;
    /** @type {(mark: HTMLElement, time: number) => HTMLElement} */
    const placed = (mark, time) => {
      mark.style.left = `${duration ? (100 * time) / duration : 0}%`;
      return mark;
    };
    const ticks = steps.map(({ text, time }) =>
      placed(Object.assign(document.createElement("span"), { title: text }), time),
    );
    const names = snapshots.map(({ name, time }) => placed(this.#button(name, { snapshot: name }), time));
    this.#parts.marks.replaceChildren(...ticks, ...names);
    this.#parts.scrubber.max = String(duration);
    const items = steps.slice(0, savedCount).map(({ text }, index) => {
      const item = document.createElement("li");
      const snapshot = snapshots.find(({ name }) =>
        [name, `"${name}"`].some((written) => text === `snapshot: ${written}`),
      );
      // A step is shown at its end, just before the next one acts.
      const end = Math.max(steps[index].time, (steps[index + 1]?.time ?? Infinity) - 1);
      item.append(this.#button(`- ${text}`, snapshot ? { snapshot: snapshot.name } : this.#momentAt(end)));
      return item;
    });
    this.#parts.list.replaceChildren(...items);
  }

  /**
   * @param {import("./engine.js").View} view
   * @param {boolean} isOutdated Whether the bar may have been moved on since, and must not be pulled back.
   */
  show({ time, snapshot, mode }, isOutdated) {
    const { scrubber, marks, list } = this.#parts;
    this.#time = time;
    if (this.#frame || !isOutdated) scrubber.valueAsNumber = time;
    const text = `${(time / 1000).toFixed(1)} / ${(this.#script.duration / 1000).toFixed(1)} s`;
    this.#parts.time.textContent = scrubber.ariaValueText = text;
    for (const mark of marks.querySelectorAll("button")) mark.ariaCurrent = String(mark.textContent === snapshot);
    const items = [...list.querySelectorAll("button")];
    const named = items.findIndex((item) => item.dataset.snapshot === snapshot);
    const current = named >= 0 ? named : this.#script.steps.findLastIndex((step) => step.time <= time);
    items.forEach((item, index) => (item.ariaCurrent = String(index === current && mode !== "record")));
  }

  /** Plays or pauses. At the end, it plays from the start. */
  toggle() {
    if (this.#frame) return this.pause();
    const start = performance.now() - (this.#time < this.#script.duration ? this.#time : 0);
    const advance = () => {
      const time = performance.now() - start;
      this.#page.seek(this.#momentAt(time));
      this.#setFrame(time < this.#script.duration ? requestAnimationFrame(advance) : 0);
    };
    advance();
  }

  pause() {
    cancelAnimationFrame(this.#frame);
    this.#setFrame(0);
  }

  /** @param {number} frame */
  #setFrame(frame) {
    this.#frame = frame;
    const isPlaying = this.#parts.play.classList.toggle("playing", frame !== 0);
    this.#parts.play.ariaLabel = isPlaying ? "Pause" : "Play";
    this.#page.onPlaying(isPlaying);
  }

  /** @param {number} time */
  #momentAt(time) {
    return time < this.#script.duration ? { time } : {};
  }

  /** @param {Moment} moment */
  #go(moment) {
    this.pause();
    this.#page.seek(moment);
  }

  /**
   * @param {string} text
   * @param {Moment} moment
   */
  #button(text, moment) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: text });
    if (moment.snapshot) button.dataset.snapshot = moment.snapshot;
    button.addEventListener("click", () => this.#go(moment));
    return button;
  }
}
