// The canvas: it shows the engine's pixels, and passes the mouse, the wheel and the keys back.

/** How long the pointer must stay still to be recorded as a hover. */
const REST_MS = 700;
/** While recording, the wheel must turn this far to make a step. A touchpad sends many small turns. */
const MIN_RECORDED_TURN = 50;
/** Pixels for each unit of `WheelEvent.deltaMode`: a pixel, a line and a page. */
const WHEEL_UNITS = [1, 33, 400];
/** Modifiers alone, and the function keys, stay with the browser. */
const IGNORED_KEYS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead|Unidentified|F\d+)$/;

export class Picture {
  /** While this is set, only a press takes the chart from the script. */
  isPlaying = false;
  /** @type {import("./engine.js").View | undefined} */
  #view;
  #canvas;
  #send;
  #isPressed = false;
  #turn = 0;
  #restTimer = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(request: import("./engine.js").Request) => void} send
   */
  constructor(canvas, send) {
    this.#canvas = canvas;
    this.#send = send;
    // A drag goes on outside the canvas, so the window listens.
    addEventListener("mousemove", (event) => this.#move(event));
    addEventListener("mouseup", (event) => this.#release(event));
    canvas.addEventListener("mousedown", (event) => this.#press(event));
    canvas.addEventListener("mouseleave", () => this.#leave());
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    canvas.addEventListener("keydown", (event) => this.#key(event));
  }

  /** @param {ArrayBuffer} patch Six numbers that place it, and then its pixels. */
  paint(patch) {
    const header = new DataView(patch, 0, 24);
    const [fullWidth, fullHeight, left, top, width, height] = [0, 4, 8, 12, 16, 20].map((at) =>
      header.getUint32(at, true),
    );
    // Setting the size clears the canvas.
    if (this.#canvas.width !== fullWidth) this.#canvas.width = fullWidth;
    if (this.#canvas.height !== fullHeight) this.#canvas.height = fullHeight;
    const pixels = new ImageData(new Uint8ClampedArray(patch, header.byteLength), width, height);
    this.#canvas.getContext("2d")?.putImageData(pixels, left, top);
  }

  /** @param {import("./engine.js").View} view */
  show(view) {
    this.#view = view;
    this.#canvas.style.width = `${view.size[0]}px`;
    if (view.isMoving) requestAnimationFrame(() => this.#send({ type: "tick" }));
  }

  /**
   * The place of an event in the chart's own pixels, kept inside the picture.
   * @param {MouseEvent} event
   */
  #place(event) {
    const box = this.#canvas.getBoundingClientRect();
    const [width, height] = this.#view?.size ?? [1, 1];
    /** @type {(offset: number, length: number) => number} */
    const inside = (offset, length) => Math.min(Math.max((offset * width) / box.width, 0), length - 1);
    return { x: inside(event.clientX - box.left, width), y: inside(event.clientY - box.top, height) };
  }

  /** @param {MouseEvent} event */
  #move(event) {
    // A held button that went down elsewhere is dragging something else, such as the scrub bar.
    const isOwn = this.#isPressed || (event.target === this.#canvas && event.buttons === 0);
    if (!isOwn || this.isPlaying) return;
    const place = this.#place(event);
    this.#send({ type: "move", ...place });
    clearTimeout(this.#restTimer);
    if (this.#view?.mode === "record")
      this.#restTimer = setTimeout(() => this.#send({ type: "rest", ...place }), REST_MS);
  }

  /** @param {MouseEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    // This keeps a drag from selecting the page's text.
    event.preventDefault();
    this.#canvas.focus({ preventScroll: true });
    clearTimeout(this.#restTimer);
    this.#isPressed = true;
    this.#send({ type: "down", ...this.#place(event) });
  }

  /** @param {MouseEvent} event */
  #release(event) {
    if (event.button !== 0 || !this.#isPressed) return;
    clearTimeout(this.#restTimer);
    this.#isPressed = false;
    this.#send({ type: "up", ...this.#place(event), isDouble: event.detail === 2 });
    if (event.target !== this.#canvas) this.#leave();
  }

  #leave() {
    clearTimeout(this.#restTimer);
    if (!this.#isPressed && !this.isPlaying) this.#send({ type: "leave" });
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    clearTimeout(this.#restTimer);
    this.#turn += event.deltaY * WHEEL_UNITS[event.deltaMode];
    if (this.#turn === 0 || (this.#view?.mode === "record" && Math.abs(this.#turn) < MIN_RECORDED_TURN)) return;
    this.#send({ type: "wheel", ...this.#place(event), delta: this.#turn });
    this.#turn = 0;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || IGNORED_KEYS.test(event.key)) return;
    // After the chart's last element, Tab goes on to the page's controls.
    if (event.key === "Tab" && !this.#view?.canTab[Number(event.shiftKey)]) return;
    event.preventDefault();
    const name = event.key === " " ? "Space" : event.key;
    this.#send({ type: "key", key: event.shiftKey && name.length > 1 ? `Shift+${name}` : name });
  }
}
