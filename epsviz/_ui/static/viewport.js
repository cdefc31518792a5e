// The window on one panel, with its buttons and keys.
//
// A "share" is a place in the panel's whole view, from (0, 0) at the lower left to (1, 1). A "pixel" is a
// place in the figure. The lens moves at once, and the layers catch up when they are drawn for its window.

import { ARROWS, append, clamp, consume, percent } from "./dom.js";

const WHOLE = [0, 0, 1, 1];
const PAN = 0.2; // of the window, for one arrow key
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5, _: 0.5, 0: 0, Home: 0 }; // factors, where 0 goes all the way back
const BUTTONS = [
  ["whole", "⤢", 0, "Back to the whole view (0)"],
  ["out", "−", 0.5, "Zoom out (−)"],
  ["in", "+", 2, "Zoom in (+, or Ctrl and the wheel). Then drag to pan."],
];

export class Lens {
  window = WHOLE;

  /** `changed` is called after each move. `focus` gives the share to zoom towards, if there is one. */
  constructor(parent, changed, focus) {
    Object.assign(this, { changed, focus });
    this.element = append(parent, "div", "panel", { tabindex: 0, role: "application" });
    this.element.addEventListener("keydown", (event) => this.zoomByKey(event) || this.#panByKey(event));
    const tools = append(this.element, "div", "tools");
    this.factor = append(tools, "span", "factor");
    for (const [name, sign, factor, title] of BUTTONS) {
      const button = append(tools, "button", name, { title, "aria-label": title, tabindex: -1, type: "button" });
      button.textContent = sign;
      button.addEventListener("pointerdown", consume);
      button.addEventListener("click", (event) => {
        consume(event);
        this.element.focus({ preventScroll: true });
        this.#zoomUnaimed(factor);
      });
    }
  }

  /** Take the panel's description from a background. If `settled`, take its window too. */
  describe(panel, [width, height], settled) {
    this.panel = panel;
    this.element.hidden = !this.zooms;
    if (settled) this.window = panel.window;
    const [x, y, across, up] = panel.box;
    const box = { left: percent(x, width), bottom: percent(y, height) };
    Object.assign(this.element.style, box, { width: percent(across, width), height: percent(up, height) });
    const name = panel.title.replaceAll("$", "") || "panel";
    this.element.ariaLabel = `${name}: plus and minus zoom, the arrow keys pan, 0 shows the whole`;
    this.#mark();
  }

  get zooms() {
    return this.panel.most > 1;
  }

  get zoomed() {
    return this.#sides().some((side) => side < 1);
  }

  /** Where the layers were drawn for another window, a function that takes their pixels to this one's. */
  get preview() {
    if (this.window.every((edge, i) => edge === this.panel.window[i])) return undefined;
    return (x, y) => this.pixel(this.share([x, y], this.panel.window));
  }

  pixel(share) {
    const { box } = this.panel;
    return this.#sides().map((side, i) => box[i] + (box[i + 2] * (share[i] - this.window[i])) / side);
  }

  share(pixel, window = this.window) {
    const { box } = this.panel;
    return this.#sides(window).map((side, i) => window[i] + (side * (pixel[i] - box[i])) / box[i + 2]);
  }

  /** Tell whether a pixel is in the panel, or within `margin` of it. */
  holds(pixel, margin = 0) {
    const { box } = this.panel;
    return pixel.every((value, i) => value >= box[i] - margin && value <= box[i] + box[i + 2] + margin);
  }

  /** Magnify by a factor, and keep one share where it is on the screen. */
  zoom(factor, about, directions = this.panel.directions) {
    const old = this.#sides();
    const sides = old.map((side, i) => (directions[i] ? clamp(side / factor, 1 / this.panel.most, 1) : side));
    const corner = sides.map((side, i) => about[i] - ((about[i] - this.window[i]) * side) / old[i]);
    this.#go(corner, sides);
  }

  /** Slide the window until a share lies at a pixel. */
  pan(share, pixel) {
    const there = this.share(pixel);
    const corner = share.map((value, i) => this.window[i] + value - there[i]);
    this.#go(corner, this.#sides());
  }

  /** If a share has left the window, slide the window just so far that it is well inside again. */
  follow(share) {
    const { box } = this.panel;
    const pixel = this.pixel(share);
    if (this.holds(pixel, 0.5)) return;
    const inside = (value, i) => clamp(value, box[i] + PAN * box[i + 2], box[i] + (1 - PAN) * box[i + 2]);
    this.pan(share, pixel.map(inside));
  }

  zoomByKey(event, about) {
    const factor = ZOOM_KEYS[event.key];
    if (factor === undefined || !this.zooms || event.ctrlKey || event.metaKey || event.altKey) return false;
    consume(event);
    this.#zoomUnaimed(factor, about);
    return true;
  }

  /** With no pointer to aim by, keep a panel's whole height if its intervals would otherwise leave the view. */
  #zoomUnaimed(factor, about = this.#focusOrCentre()) {
    this.zoom(factor, about, this.panel.intervals && factor > 1 ? [true, false] : undefined);
  }

  #panByKey(event) {
    if (!(event.key in ARROWS) || !this.zoomed) return;
    consume(event);
    const sides = this.#sides();
    const corner = sides.map((side, i) => this.window[i] + PAN * side * ARROWS[event.key][i]);
    this.#go(corner, sides);
  }

  #sides([left, bottom, right, top] = this.window) {
    return [right - left, top - bottom];
  }

  #centre() {
    return this.#sides().map((side, i) => this.window[i] + side / 2);
  }

  #focusOrCentre() {
    return this.focus() ?? this.#centre();
  }

  #go(corner, wanted) {
    const sides = wanted.map((side) => (side > 0.999 ? 1 : side)); // so that the wheel can come all the way back
    const low = corner.map((value, i) => clamp(value, 0, 1 - sides[i]));
    const window = [...low, ...low.map((value, i) => value + sides[i])];
    if (window.every((edge, i) => edge === this.window[i])) return;
    this.window = window;
    this.#mark();
    this.changed();
  }

  #mark() {
    const times = 1 / Math.min(...this.#sides());
    const words = `${Number(times.toFixed(times < 10 ? 1 : 0))}×`;
    if (this.factor.textContent !== words) this.factor.textContent = words;
    this.element.classList.toggle("epsviz-zoomed", this.zoomed);
  }
}
