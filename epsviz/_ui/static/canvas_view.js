// An interactive picture: a canvas, with a viewport on each panel and a drag handle on each movable point.
// It shows the frames that it is given and reports the reader's input. It needs no widget and no kernel,
// so the live widget and the saved page both use it.

/** @import { Background, Fraction, FrameInfo, Handle, Layer } from "./types.js" */
/** @import { Panel, Pixel, Point, ViewChange } from "./types.js" */

import { append, required } from "./dom.js";
import { DragHandle } from "./drag_handle.js";
import { addGestures } from "./gestures.js";
import { Renderer } from "./renderer.js";
import { UNZOOMED, Viewport } from "./viewport.js";

const NARROW_WIDTH = 600; // CSS pixels. With panels side by side in less, text would be under 10 pixels high.
const MID_GREY = 3 * 128; // the sum of its red, green and blue

/**
 * @typedef {object} Host Receives the reader's input, and responds by calling `CanvasView.show`.
 * @property {(name: string, position: Fraction, serial: number) => void} onHandleMove
 * @property {(change: ViewChange) => void} onViewChange
 * @property {() => {move: number, view: number}} lastSerials The numbers of the last input of each kind.
 */

/**
 * Tell whether the panels must be stacked to fit into an element.
 * @param {Element} element
 */
export const isNarrow = (element) => element.clientWidth < NARROW_WIDTH;

export class CanvasView {
  /** @type {(Viewport | undefined)[]} By panel. A hidden panel has none. */
  viewports = [];
  /** @type {Map<string, DragHandle>} By name. */
  handles = new Map();
  /** @type {{background: Background, scene: Layer, info: FrameInfo} | undefined} The one on show. */
  frame;

  #parent;
  #host;
  #canvas;
  #renderer;
  #isDark = false;
  /** @type {boolean | undefined} The layout that fits the parent, once that has been measured. */
  #isStacked;
  /** @type {{disconnect: () => void}[]} */
  #observers = [];

  /**
   * @param {HTMLElement} parent
   * @param {Host} host
   */
  constructor(parent, host) {
    this.#parent = parent;
    this.#host = host;
    this.element = append(parent, "div", "epsviz-stage");
    this.#canvas = append(this.element, "canvas", "epsviz-canvas", { role: "img" });
    this.#renderer = new Renderer(this.#canvas);
    addGestures(this);
    this.#observeSize();
    this.#observeTheme();
  }

  /**
   * Show a frame, unless a later one is on show: decoding is asynchronous, so frames can overtake each other.
   * @param {Background} background
   * @param {Layer} scene
   * @param {FrameInfo} info
   */
  show(background, scene, info) {
    if (this.frame && info.serial < this.frame.info.serial) return;
    const isFirst = !this.frame;
    this.frame = { background, scene, info };
    this.#canvas.style.aspectRatio = background.size.join(" / ");
    this.#canvas.ariaLabel = info.alt;
    this.element.classList.toggle("epsviz-stacked", info.stacked);
    this.syncWithFrame();
    Object.assign(this.#canvas.dataset, { serial: info.serial, draft: info.draft });
    if (isFirst) this.#resize();
  }

  /** Put viewports and handles where the frame has them, except those that the reader has moved since. */
  syncWithFrame() {
    const { background, info } = required(this.frame);
    background.panels.forEach((panel, i) => {
      if (panel) {
        const viewport = (this.viewports[i] ??= this.#createViewport(panel, i));
        viewport.update(panel, background.size, info.last_view >= this.#host.lastSerials().view);
      } else {
        this.viewports[i]?.element.remove();
        this.viewports[i] = undefined;
      }
    });
    for (const [name, handle] of this.handles) {
      if (info.handles.some((spec) => spec.name === name)) continue;
      handle.remove();
      this.handles.delete(name);
    }
    for (const spec of info.handles) {
      const viewport = required(this.viewports[spec.panel]);
      const handle = this.handles.get(spec.name) ?? this.#createHandle(spec, viewport);
      this.handles.set(spec.name, handle);
      handle.update(spec, viewport, info.last_move);
    }
    for (const handle of this.handles.values()) handle.keepInView();
    this.#paint();
  }

  /**
   * Return the pixel of the figure under a pointer. The bounding box makes this right on a scaled slide too.
   * @param {{clientX: number, clientY: number}} pointer
   * @returns {Pixel}
   */
  toPixel({ clientX, clientY }) {
    const box = this.#canvas.getBoundingClientRect();
    const [width, height] = required(this.frame).background.size;
    return [(width * (clientX - box.left)) / box.width, (height * (box.bottom - clientY)) / box.height];
  }

  dispose() {
    for (const observer of this.#observers) observer.disconnect();
  }

  /**
   * @param {Panel} panel
   * @param {number} index
   */
  #createViewport(panel, index) {
    const firstVisibleHandle = () =>
      [...this.handles.values()].find((handle) => handle.spec.panel === index && handle.isVisible)?.position;
    return new Viewport(this.element, panel, () => this.#reportView(), firstVisibleHandle);
  }

  /**
   * @param {Handle} spec
   * @param {Viewport} viewport
   */
  #createHandle(spec, viewport) {
    return new DragHandle(this.element, spec, viewport, (handle) => {
      handle.lastMoveSerial = this.#host.lastSerials().move + 1;
      this.#host.onHandleMove(spec.name, handle.position, handle.lastMoveSerial);
      this.#paint();
    });
  }

  #reportView() {
    this.#host.onViewChange({
      windows: this.viewports.map((viewport) => viewport?.limits ?? UNZOOMED),
      stacked: Boolean(this.#isStacked),
      serial: this.#host.lastSerials().view + 1,
    });
    this.#paint();
  }

  #paint() {
    if (!this.frame) return;
    const { background, scene, info } = this.frame;
    /** @type {Record<string, Point>} */
    const offsets = {};
    for (const [name, handle] of this.handles) {
      handle.render(background.size);
      offsets[name] = handle.offset;
    }
    const zooms = this.viewports.map((viewport) => viewport?.preview);
    const height = Math.round((this.#canvas.width * background.size[1]) / background.size[0]);
    if (this.#canvas.height !== height) this.#canvas.height = height;
    this.#renderer.paint(background, scene, this.#isDark, { zooms, offsets });

    // Tests wait on this attribute, which says whether the frame lacks some of the reader's input.
    const { move, view } = this.#host.lastSerials();
    this.#canvas.dataset.pending = String(info.last_move < move || info.last_view < view);
  }

  /** Give the canvas one pixel for each of the screen's, and ask for the layout that fits the parent. */
  #resize() {
    if (!this.#parent.clientWidth || !this.frame) return; // hidden, or not yet on the page
    this.#canvas.width = Math.round(this.#canvas.getBoundingClientRect().width * devicePixelRatio);
    this.#detectTheme();
    const wasStacked = this.#isStacked ?? this.frame.info.stacked;
    this.#isStacked = isNarrow(this.#parent);
    if (this.#isStacked === wasStacked) this.#paint();
    else this.#reportView();
  }

  #observeSize() {
    const observer = new ResizeObserver(() => this.#resize());
    observer.observe(this.#parent);
    // This box also changes when the window moves to a screen of another density. Safari does not have it.
    const hasDeviceBox = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    observer.observe(this.#canvas, { box: hasDeviceBox ? "device-pixel-content-box" : "content-box" });
    this.#observers.push(observer);
  }

  #observeTheme() {
    const onChange = () => this.#detectTheme() && this.#paint();
    // Pages note their theme in an attribute of one of these two elements, or follow the system's.
    const observer = new MutationObserver(onChange);
    observer.observe(document.documentElement, { attributes: true });
    observer.observe(document.body, { attributes: true });
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", onChange);
    this.#observers.push(observer, { disconnect: () => scheme.removeEventListener("change", onChange) });
  }

  /** Note whether the theme is dark, which it is if the text is light. Tell whether that has changed. */
  #detectTheme() {
    const [red, green, blue] = (getComputedStyle(this.element).color.match(/[\d.]+/g) ?? []).map(Number);
    const wasDark = this.#isDark;
    this.#isDark = red + green + blue > MID_GREY;
    return this.#isDark !== wasDark;
  }
}
