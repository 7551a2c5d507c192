// The socket to chartgen, which draws every picture and finds every hit. protocol.rs is the other end.

/**
 * @typedef {{childName: string, facet?: string, target: string, eventKey: string, datum: unknown, text: string[]}} Hit
 * @typedef {{type: "view", isAnswer: boolean, mode: "script" | "try" | "record"}} ViewHead
 * @typedef {ViewHead & {isBroken?: false, time: number, snapshot: string | null, size: [number, number],
 *   element: Hit | null, isMoving: boolean, canTab: [boolean, boolean]}} View
 * @typedef {{type: "script", duration: number, savedCount: number, steps: {text: string, time: number}[],
 *   snapshots: {name: string, time: number}[]}} Script
 * @typedef {{type: "steps", steps: string[], texts: string[]}} Steps
 * @typedef {{type: "problems", file: string, errors: string[], warnings: string[]}} Problems
 * @typedef {{type: "notice", text: string, isError: boolean}} Notice
 * @typedef {View | (ViewHead & {isBroken: true}) | Script | Steps | Problems | Notice} Message
 * @typedef {{type: string, delta?: number, [field: string]: unknown}} Request
 */

/** Of several of these in a row, only the last matters. */
const REPLACEABLE = new Set(["move", "seek", "tick", "wheel"]);

/** Sends one request at a time. The page's body has `data-busy` until all are answered. */
export class Engine {
  /** @type {Request[]} */
  #waiting = [];
  #isBusy = true;
  #hasView = false;
  #socket;

  /** @param {{onPatch(patch: ArrayBuffer): void, onMessage(message: Message): void, onClose(): void}} page */
  constructor(page) {
    this.#socket = new WebSocket(`ws://${location.host}${location.pathname}socket?scale=${devicePixelRatio}`);
    this.#socket.binaryType = "arraybuffer";
    this.#socket.addEventListener("close", () => page.onClose());
    this.#socket.addEventListener("message", ({ data }) => {
      if (data instanceof ArrayBuffer) return page.onPatch(data);
      /** @type {Message} */
      const message = JSON.parse(data);
      page.onMessage(message);
      if (message.type === "view" && (message.isAnswer || !this.#hasView)) {
        this.#hasView = true;
        this.#sendNext();
      }
    });
  }

  /** Whether the latest view is already out of date. */
  get hasWaiting() {
    return this.#waiting.length > 0;
  }

  /** @param {Request} request */
  send(request) {
    if (this.#socket.readyState > WebSocket.OPEN) return;
    // Time passes with any request.
    if (request.type === "tick" && this.#isBusy) return;
    const replaced =
      REPLACEABLE.has(request.type) && this.#waiting.at(-1)?.type === request.type && this.#waiting.pop();
    this.#waiting.push(
      replaced && replaced.delta ? { ...request, delta: replaced.delta + (request.delta ?? 0) } : request,
    );
    if (!this.#isBusy) this.#sendNext();
  }

  #sendNext() {
    const request = this.#waiting.shift();
    this.#isBusy = document.body.toggleAttribute("data-busy", request !== undefined);
    if (request) this.#socket.send(JSON.stringify(request));
  }
}
