// The ring by which the reader drags a point, or moves it with the arrow keys.
//
// The ring moves at once. Python may then snap the point elsewhere, and the ring goes there when a frame
// arrives that includes its last move.

/** @import { Fraction, Handle, Pixel, Point } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

import { ARROW_KEYS, append, clamp, consume, perAxis, percent } from "./dom.js";

const SIDEWAYS_PENALTY = 3; // an arrow key counts a pixel to the side as this many pixels ahead
const MAX_SNAP_RINGS = 150; // more snap points are so dense that one need not aim, and would hide the picture
const SNAP_RING_RADIUS = 6; // pixels of the figure
const SVG = "http://www.w3.org/2000/svg";

export class DragHandle {
  lastMoveSerial = 0;
  isHeld = false;

  #onMove;
  #awaitsSnap = false; // whether it has moved, and has not yet gone to the position that Python chose
  /** @type {SVGSVGElement | undefined} */
  #snapRings;

  /**
   * @param {HTMLElement} parent
   * @param {Handle} spec
   * @param {Viewport} viewport
   * @param {(handle: DragHandle) => void} onMove
   */
  constructor(parent, spec, viewport, onMove) {
    this.spec = spec;
    this.viewport = viewport;
    this.position = spec.at;
    this.#onMove = onMove;
    const attributes = { tabindex: 0, role: "application", "data-name": spec.name };
    this.element = append(parent, "div", "epsviz-handle", attributes);
    this.element.ariaLabel = `${spec.label}: drag, or move with the arrow keys`;
    this.element.addEventListener("keydown", (event) => {
      if (!this.viewport.zoomByKey(event, this.position)) this.#moveByKey(event);
    });
  }

  /**
   * Take the handle from a new frame. A frame that lacks the last move must not pull the ring back.
   * @param {Handle} spec
   * @param {Viewport} viewport
   * @param {number} includedSerial The number of the last move that the frame includes.
   */
  update(spec, viewport, includedSerial) {
    this.spec = spec;
    this.viewport = viewport;
    if (!this.isHeld && this.lastMoveSerial <= includedSerial) this.position = spec.at;
  }

  /** Pan after the handle if its last move has snapped it to a point outside a zoomed panel. */
  keepInView() {
    if (!this.#awaitsSnap || this.position !== this.spec.at) return;
    this.#awaitsSnap = false;
    this.viewport.panIntoView(this.position);
  }

  get pixel() {
    return this.viewport.toPixel(this.position);
  }

  get isVisible() {
    return this.viewport.isVisible(this.position);
  }

  /** The offset of the ring from the marker that the frame has drawn, in pixels of the figure. */
  get offset() {
    const { pixel } = this;
    const drawn = this.viewport.toPixel(this.spec.drawnAt ?? this.spec.at);
    return perAxis((i) => pixel[i] - drawn[i]);
  }

  /** @param {Pixel} pixel */
  dragTo(pixel) {
    if (this.spec.snapPoints) return this.#snapToNearest(this.spec.snapPoints, pixel, Math.hypot);
    const { limits } = this.viewport;
    const target = this.viewport.toFraction(pixel);
    this.#moveTo(perAxis((i) => clamp(target[i], limits[i], limits[i + 2])));
  }

  /** @param {Point} figureSize */
  render([width, height]) {
    const [x, y] = this.pixel;
    Object.assign(this.element.style, { left: percent(x, width), bottom: percent(y, height) });
    this.element.hidden = !this.isVisible || Boolean(this.spec.locked);
    if (this.spec.snapPoints) this.#renderSnapRings(this.spec.snapPoints, width, height);
  }

  remove() {
    this.element.remove();
    this.#snapRings?.remove();
  }

  /**
   * @param {Fraction[]} points
   * @param {number} width Of the figure.
   * @param {number} height
   */
  #renderSnapRings(points, width, height) {
    if (!this.#snapRings) {
      this.#snapRings = document.createElementNS(SVG, "svg");
      this.#snapRings.classList.add("epsviz-snap-points");
      this.#snapRings.append(document.createElementNS(SVG, "path"));
      this.element.after(this.#snapRings);
    }
    const shown =
      points.length > MAX_SNAP_RINGS ? [] : points.filter((point) => this.viewport.isVisible(point));
    const circles = shown.map((point) => {
      const [x, y] = this.viewport.toPixel(point);
      return `M${x} ${height - y - SNAP_RING_RADIUS}a${SNAP_RING_RADIUS} ${SNAP_RING_RADIUS} 0 1 0 0.01 0`;
    });
    this.#snapRings.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#snapRings.children[0].setAttribute("d", circles.join(""));
  }

  /** @param {KeyboardEvent} event */
  #moveByKey(event) {
    const direction = ARROW_KEYS[event.key];
    if (!direction) return;
    consume(event);
    if (this.spec.snapPoints) return this.#snapTowards(this.spec.snapPoints, direction);
    const target = perAxis((i) => clamp(this.position[i] + direction[i] * this.spec.stride[i], 0, 1));
    this.viewport.panIntoView(target);
    this.#moveTo(target);
  }

  /**
   * Go to the next of some points in a direction, if there is one.
   * @param {Fraction[]} points
   * @param {Point} direction
   */
  #snapTowards(points, [x, y]) {
    this.#snapToNearest(points, this.pixel, (dx, dy) => {
      const ahead = dx * x + dy * y;
      const sideways = Math.abs(dx * y - dy * x);
      return ahead > 0 ? ahead + SIDEWAYS_PENALTY * sideways : Infinity;
    });
  }

  /**
   * @param {Fraction[]} points
   * @param {Pixel} origin
   * @param {(dx: number, dy: number) => number} distance From the origin. Infinity rules a point out.
   */
  #snapToNearest(points, origin, distance) {
    const distances = points.map((point) => {
      const [x, y] = this.viewport.toPixel(point);
      return distance(x - origin[0], y - origin[1]);
    });
    const least = Math.min(...distances);
    if (least === Infinity) return;
    this.position = points[distances.indexOf(least)];
    this.#onMove(this);
  }

  /** @param {Fraction} target */
  #moveTo(target) {
    this.position = perAxis((i) => (this.spec.stride[i] ? target[i] : this.position[i]));
    this.#awaitsSnap = true;
    this.#onMove(this);
  }
}
