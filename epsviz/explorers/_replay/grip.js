// The ring by which a handle is dragged, or moved with the arrow keys. Its places are shares, as in lens.js.

import { ARROWS, append, clamp, consume, percent } from "./dom.js";

export class Grip {
  serial = 0; // of its last move
  held = false;
  #unsettled = false; // whether it has been moved, and has not yet gone to where its handle snapped

  /** `moved` is called after each move. */
  constructor(parent, { name, label }, moved) {
    this.moved = moved;
    this.element = append(parent, "div", "grip", { tabindex: 0, role: "application", "data-name": name });
    this.element.ariaLabel = `${label}: drag, or move with the arrow keys`;
    this.element.addEventListener("keydown", (event) => this.lens.zoomByKey(event, this.at) || this.#step(event));
  }

  /** Take the handle's description from a frame. One that answers an older move must not pull it back. */
  describe(handle, lens, answered) {
    Object.assign(this, { handle, lens });
    if (!this.held && this.serial <= answered) this.at = handle.at;
  }

  /** A move can end with the handle snapped to a place just outside the window. */
  stayInView() {
    if (!this.#unsettled || this.at !== this.handle.at) return;
    this.#unsettled = false;
    this.lens.follow(this.at);
  }

  get pixel() {
    return this.lens.pixel(this.at);
  }

  get inView() {
    return this.lens.holds(this.pixel, 0.5);
  }

  /** How far it has run ahead of the mark that the frame has drawn, in pixels. */
  get lead() {
    const drawn = this.lens.pixel(this.handle.at);
    return this.pixel.map((value, i) => value - drawn[i]);
  }

  dragTo(pixel) {
    const { window } = this.lens;
    this.#move(this.lens.share(pixel).map((value, i) => clamp(value, window[i], window[i + 2])));
  }

  place([width, height]) {
    const [x, y] = this.pixel;
    Object.assign(this.element.style, { left: percent(x, width), bottom: percent(y, height) });
    this.element.hidden = !this.inView;
  }

  #step(event) {
    if (!(event.key in ARROWS)) return;
    consume(event);
    const to = this.at.map((value, i) => clamp(value + ARROWS[event.key][i] * this.handle.stride[i], 0, 1));
    this.lens.follow(to);
    this.#move(to);
  }

  #move(to) {
    this.at = to.map((value, i) => (this.handle.stride[i] ? value : this.at[i]));
    this.#unsettled = true;
    this.moved(this);
  }
}
