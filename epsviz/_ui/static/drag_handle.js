// The ring by which a handle is dragged, or moved with the arrow keys. Its places are shares, as in viewport.js.
//
// On a recorded page a handle may have more fields: `places`, the only ones to which it can go; `drawn`, where
// the frame has its mark, if not `at`; and `fixed`, if it can no longer be moved.

import { ARROWS, append, clamp, consume, percent } from "./dom.js";

const ASIDE = 3; // times as much as a pixel ahead that one to the side counts, for an arrow key
const MOST_SHOWN = 150; // places. More are so close that one need not aim, and their rings would hide the picture.
const RING = 6; // pixels of the figure: the radius of the ring round a place
const SVG = "http://www.w3.org/2000/svg";

export class Grip {
  serial = 0; // of its last move
  held = false;
  #rings; // round its places, if it has any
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
    const drawn = this.lens.pixel(this.handle.drawn ?? this.handle.at);
    return this.pixel.map((value, i) => value - drawn[i]);
  }

  dragTo(pixel) {
    if (this.handle.places) return this.#hop(pixel, (dx, dy) => Math.hypot(dx, dy));
    const { window } = this.lens;
    this.#move(this.lens.share(pixel).map((value, i) => clamp(value, window[i], window[i + 2])));
  }

  place([width, height]) {
    const [x, y] = this.pixel;
    Object.assign(this.element.style, { left: percent(x, width), bottom: percent(y, height) });
    this.element.hidden = !this.inView || Boolean(this.handle.fixed);
    if (this.handle.places) this.#showPlaces(width, height);
  }

  remove() {
    this.element.remove();
    this.#rings?.remove();
  }

  #showPlaces(width, height) {
    if (!this.#rings) {
      this.#rings = document.createElementNS(SVG, "svg");
      this.#rings.classList.add("epsviz-places");
      this.#rings.append(document.createElementNS(SVG, "path"));
      this.element.after(this.#rings);
    }
    const { places } = this.handle;
    const pixels = places.length > MOST_SHOWN ? [] : places.map((place) => this.lens.pixel(place));
    const ring = ([x, y]) => `M${x} ${height - y - RING}a${RING} ${RING} 0 1 0 0.01 0`;
    this.#rings.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#rings.firstChild.setAttribute("d", pixels.filter((pixel) => this.lens.holds(pixel, 0.5)).map(ring).join(""));
  }

  #step(event) {
    if (!(event.key in ARROWS)) return;
    consume(event);
    if (this.handle.places) return this.#hopTowards(ARROWS[event.key]);
    const to = this.at.map((value, i) => clamp(value + ARROWS[event.key][i] * this.handle.stride[i], 0, 1));
    this.lens.follow(to);
    this.#move(to);
  }

  #hopTowards([x, y]) {
    this.#hop(this.pixel, (dx, dy) => {
      const ahead = dx * x + dy * y;
      return ahead > 0 ? ahead + ASIDE * Math.abs(dx * y - dy * x) : Infinity;
    });
  }

  /** Go to the place that is nearest to a pixel, by some measure. */
  #hop(from, measure) {
    const { places } = this.handle;
    const distances = places.map((place) => measure(...this.lens.pixel(place).map((value, i) => value - from[i])));
    const least = Math.min(...distances);
    if (least === Infinity) return;
    this.at = places[distances.indexOf(least)];
    this.moved(this);
  }

  #move(to) {
    this.at = to.map((value, i) => (this.handle.stride[i] ? value : this.at[i]));
    this.#unsettled = true;
    this.moved(this);
  }
}
