// Zoom and pan of one panel, with their buttons and keys.
//
// The limits change at once. Until Python has drawn a frame for them, `preview` stretches the old frame.

/** @import { Fraction, Limits, Panel, Pixel, Point, Transform } from "./types.js" */

import { ARROW_KEYS, append, clamp, consume, perAxis, percent } from "./dom.js";

/** @type {Limits} */
export const UNZOOMED = [0, 0, 1, 1];

const PAN_STEP = 0.2; // of the visible range, for one arrow key
const EDGE_TOLERANCE = 0.5; // pixels of the figure, so that rounding does not hide a point on the edge
const NEARLY_UNZOOMED = 0.999; // a range above this counts as 1, so that the wheel can zoom all the way out

/** @type {Record<string, number | undefined>} Zoom factors. A factor of 0 zooms all the way out. */
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5, _: 0.5, 0: 0, Home: 0 };
const ZOOM_BUTTONS = [
  { className: "epsviz-zoom-reset", icon: "⤢", factor: 0, title: "Back to the whole view (0)" },
  { className: "epsviz-zoom-out", icon: "−", factor: 0.5, title: "Zoom out (−)" },
  {
    className: "epsviz-zoom-in",
    icon: "+",
    factor: 2,
    title: "Zoom in (+, or Ctrl and the wheel). Then drag to pan.",
  },
];

/** @type {(limits: Limits) => Point} The width and the height of the visible range. */
const spansOf = ([left, bottom, right, top]) => [right - left, top - bottom];

/** @type {(a: Limits, b: Limits) => boolean} */
const areEqual = (a, b) => a.every((edge, i) => edge === b[i]);

export class Viewport {
  limits = UNZOOMED;

  #panel;
  #onChange;
  #defaultAnchor;
  #factorLabel;

  /**
   * @param {HTMLElement} parent
   * @param {Panel} panel
   * @param {() => void} onChange Called after each zoom or pan.
   * @param {() => Fraction | undefined} defaultAnchor What buttons and keys zoom towards, if not the centre.
   */
  constructor(parent, panel, onChange, defaultAnchor) {
    this.#panel = panel;
    this.#onChange = onChange;
    this.#defaultAnchor = defaultAnchor;
    this.element = append(parent, "div", "epsviz-panel", { tabindex: 0, role: "application" });
    this.element.addEventListener("keydown", (event) => this.zoomByKey(event) || this.#panByKey(event));
    const toolbar = append(this.element, "div", "epsviz-toolbar");
    this.#factorLabel = append(toolbar, "span", "epsviz-zoom-factor");
    for (const { className, icon, factor, title } of ZOOM_BUTTONS) {
      const attributes = { title, "aria-label": title, tabindex: -1, type: "button" };
      const button = append(toolbar, "button", className, attributes);
      button.textContent = icon;
      button.addEventListener("pointerdown", consume);
      button.addEventListener("click", (event) => {
        consume(event);
        this.element.focus({ preventScroll: true });
        this.#zoomWithoutPointer(factor);
      });
    }
  }

  /**
   * Take the panel from a new frame.
   * @param {Panel} panel
   * @param {Point} figureSize
   * @param {boolean} isCurrent Whether the frame includes the last zoom or pan, so that its limits apply.
   */
  update(panel, [figureWidth, figureHeight], isCurrent) {
    this.#panel = panel;
    if (isCurrent) this.limits = panel.window;
    const [x, y, width, height] = panel.box;
    Object.assign(this.element.style, {
      left: percent(x, figureWidth),
      bottom: percent(y, figureHeight),
      width: percent(width, figureWidth),
      height: percent(height, figureHeight),
    });
    const name = panel.title.replaceAll("$", "") || "panel";
    this.element.ariaLabel = `${name}: plus and minus zoom, the arrow keys pan, 0 shows the whole`;
    this.element.hidden = !this.canZoom;
    this.#updateToolbar();
  }

  get canZoom() {
    return this.#panel.max_zoom > 1;
  }

  get isZoomed() {
    return spansOf(this.limits).some((span) => span < 1);
  }

  /** @returns {Transform | undefined} If the frame was drawn for other limits, where its pixels go. */
  get preview() {
    if (areEqual(this.limits, this.#panel.window)) return undefined;
    return (x, y) => this.toPixel(this.toFraction([x, y], this.#panel.window));
  }

  /**
   * @param {Fraction} point
   * @returns {Pixel}
   */
  toPixel(point) {
    const { box } = this.#panel;
    const spans = spansOf(this.limits);
    return perAxis((i) => box[i] + (box[i + 2] * (point[i] - this.limits[i])) / spans[i]);
  }

  /**
   * @param {Pixel} pixel
   * @returns {Fraction}
   */
  toFraction(pixel, limits = this.limits) {
    const { box } = this.#panel;
    const spans = spansOf(limits);
    return perAxis((i) => limits[i] + (spans[i] * (pixel[i] - box[i])) / box[i + 2]);
  }

  /**
   * Tell whether a pixel is in the panel, or within `margin` of it.
   * @param {Pixel} pixel
   */
  contains(pixel, margin = 0) {
    const { box } = this.#panel;
    return pixel.every((value, i) => value >= box[i] - margin && value <= box[i] + box[i + 2] + margin);
  }

  /** @param {Fraction} point */
  isVisible(point) {
    return this.contains(this.toPixel(point), EDGE_TOLERANCE);
  }

  /**
   * @param {number} factor
   * @param {Fraction} anchor The point that stays where it is on the screen.
   */
  zoom(factor, anchor, axes = this.#panel.directions) {
    const old = spansOf(this.limits);
    const spans = perAxis((i) => (axes[i] ? clamp(old[i] / factor, 1 / this.#panel.max_zoom, 1) : old[i]));
    const corner = perAxis((i) => anchor[i] - ((anchor[i] - this.limits[i]) * spans[i]) / old[i]);
    this.#setLimits(corner, spans);
  }

  /**
   * Pan until `point` lies at `pixel`.
   * @param {Fraction} point
   * @param {Pixel} pixel
   */
  pan(point, pixel) {
    const atPixel = this.toFraction(pixel);
    const corner = perAxis((i) => this.limits[i] + point[i] - atPixel[i]);
    this.#setLimits(corner, spansOf(this.limits));
  }

  /**
   * If a point is out of view, pan until it is one `PAN_STEP` inside the edge.
   * @param {Fraction} point
   */
  panIntoView(point) {
    if (this.isVisible(point)) return;
    const { box } = this.#panel;
    const pixel = this.toPixel(point);
    const inside = perAxis((i) =>
      clamp(pixel[i], box[i] + PAN_STEP * box[i + 2], box[i] + (1 - PAN_STEP) * box[i + 2]),
    );
    this.pan(point, inside);
  }

  /**
   * Zoom if the key is one of `ZOOM_KEYS`, and tell whether it was.
   * @param {KeyboardEvent} event
   * @param {Fraction} [anchor]
   */
  zoomByKey(event, anchor) {
    const factor = ZOOM_KEYS[event.key];
    if (factor === undefined || !this.canZoom || event.ctrlKey || event.metaKey || event.altKey) return false;
    consume(event);
    this.#zoomWithoutPointer(factor, anchor);
    return true;
  }

  /**
   * A panel with intervals is magnified along x only, since they would otherwise leave the view.
   * @param {number} factor
   */
  #zoomWithoutPointer(factor, anchor = this.#defaultAnchor() ?? this.#centre()) {
    this.zoom(factor, anchor, this.#panel.intervals && factor > 1 ? [true, false] : undefined);
  }

  /** @param {KeyboardEvent} event */
  #panByKey(event) {
    const direction = ARROW_KEYS[event.key];
    if (!direction || !this.isZoomed) return;
    consume(event);
    const spans = spansOf(this.limits);
    const corner = perAxis((i) => this.limits[i] + PAN_STEP * spans[i] * direction[i]);
    this.#setLimits(corner, spans);
  }

  #centre() {
    const spans = spansOf(this.limits);
    return perAxis((i) => this.limits[i] + spans[i] / 2);
  }

  /**
   * Show a range, shifted if need be to lie within the unzoomed view.
   * @param {Fraction} corner The lower left one.
   * @param {Point} spans
   */
  #setLimits(corner, spans) {
    const [width, height] = spans.map((span) => (span > NEARLY_UNZOOMED ? 1 : span));
    const left = clamp(corner[0], 0, 1 - width);
    const bottom = clamp(corner[1], 0, 1 - height);
    /** @type {Limits} */
    const limits = [left, bottom, left + width, bottom + height];
    if (areEqual(limits, this.limits)) return;
    this.limits = limits;
    this.#updateToolbar();
    this.#onChange();
  }

  #updateToolbar() {
    const factor = 1 / Math.min(...spansOf(this.limits));
    const text = `${Number(factor.toFixed(factor < 10 ? 1 : 0))}×`;
    if (this.#factorLabel.textContent !== text) this.#factorLabel.textContent = text;
    this.element.classList.toggle("epsviz-zoomed", this.isZoomed);
  }
}
