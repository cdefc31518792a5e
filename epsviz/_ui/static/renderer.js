// Paints layers of matplotlib's drawing commands on a canvas. It needs no widget and no kernel.

/** @import { Background, Box, Group, Layer, Path, Point, Style, Transform } from "./types.js" */
/** @import { ImageCommand, MarkersCommand, PathCommand, TextCommand } from "./types.js" */

import { perAxis, required } from "./dom.js";
import { decodePoints, identity, toPath2D } from "./layers.js";

const SUBPIXELS = 16; // units of a path's coordinates to a pixel of the figure, as in ../canvas/paths.py
const HATCH_TILE = 100; // pixels of the figure: one inch, as in matplotlib
const DARK_BACKGROUND = 17; // the grey, out of 255, that white becomes in a dark theme: JupyterLab's own
const DARK_GAMMA = 0.85; // below 1, since the eye tells dark shades apart less well than pale ones
const STALE_TICK_OPACITY = 0.2; // for ticks that were drawn for other limits than those on show

/**
 * Tell whether a path is one horizontal or vertical segment, such as a tick, a spine or a grid line.
 * @param {Path} path
 */
function isAxisAligned([codes, deltas]) {
  return codes === "ML" && !(deltas[2] && deltas[3]);
}

/**
 * Invert a colour's lightness for a dark theme. The hue stays, so that blue is still blue.
 * @param {string} colour As #rrggbb or #rrggbbaa.
 */
function invertLightness(colour) {
  const rgb = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16) / 255);
  const shift = 1 - Math.max(...rgb) - Math.min(...rgb);
  const channels = rgb.map((value) => {
    const level = DARK_BACKGROUND + (255 - DARK_BACKGROUND) * Math.max(value + shift, 0) ** DARK_GAMMA;
    return Math.round(level).toString(16).padStart(2, "0");
  });
  return `#${channels.join("")}${colour.slice(7)}`;
}

/** Executes drawing commands on a canvas of any resolution. */
class CommandPainter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Point} size Of the figure, in its own pixels.
   * @param {boolean} dark
   */
  constructor(canvas, [width, height], dark) {
    this.context = required(canvas.getContext("2d", { alpha: false }));
    this.pixelRatio = canvas.width / width;
    /** @type {Transform} From pixels of the figure to those of the canvas, whose y runs downwards. */
    this.toCanvas = (x, y) => [x * this.pixelRatio, canvas.height * (1 - y / height)];
    /** @type {(colour: string) => string} */
    this.themed = dark ? invertLightness : (colour) => colour;
  }

  clear() {
    this.context.fillStyle = this.themed("#ffffff");
    this.context.fillRect(0, 0, this.context.canvas.width, this.context.canvas.height);
  }

  /**
   * Draw a group. `transform` moves positions only: lines, markers and glyphs keep their size.
   * @param {Group} group
   * @param {Layer} layer The layer that has the group's shapes.
   * @param {{transform?: Transform, clip?: Box, opacity?: number}} options
   */
  drawGroup(group, layer, { transform = identity, clip, opacity = 1 } = {}) {
    /** @type {Transform} */
    const toCanvas = (x, y) => this.toCanvas(...transform(x, y));
    for (const command of group.commands) {
      const style = command[1];
      this.context.save();
      this.context.globalAlpha = opacity;
      if (clip) this.#clip(clip);
      if (style.clip) this.#clip(style.clip);
      if (command[0] === "path") this.#drawPath(command, toCanvas);
      else if (command[0] === "marks") this.#drawMarkers(command, toCanvas, layer);
      else if (command[0] === "text") this.#drawText(command, toCanvas, layer);
      else this.#drawImage(command, toCanvas);
      this.context.restore();
    }
  }

  /** @param {Box} box */
  #clip([x, y, width, height]) {
    const [left, top] = this.toCanvas(x, y + height).map(Math.round);
    const [right, bottom] = this.toCanvas(x + width, y).map(Math.round);
    this.context.beginPath();
    this.context.rect(left, top, right - left, bottom - top);
    this.context.clip();
  }

  /**
   * @param {Style} style
   * @param {number} scale How many of the context's units make a pixel of the figure.
   */
  #applyStyle({ fill, stroke, width = 1, cap = "butt", join = "miter", dashes }, scale = 1) {
    const { context } = this;
    if (fill) context.fillStyle = this.themed(fill);
    if (!stroke) return;
    context.strokeStyle = this.themed(stroke);
    context.lineWidth = width * scale;
    context.lineCap = cap;
    context.lineJoin = join;
    if (!dashes) return;
    const [offset, lengths] = dashes;
    context.lineDashOffset = offset * scale;
    context.setLineDash(lengths.map((length) => length * scale));
  }

  /**
   * Move a point by less than a pixel, so that an axis-aligned stroke through it has crisp edges.
   * @param {Point} point On the canvas.
   * @param {Style} style
   */
  #snapToPixel(point, { width = 1 }) {
    const thickness = Math.max(Math.round(width * this.pixelRatio), 1);
    const offset = (thickness % 2) / 2; // a stroke of odd thickness runs through the centres of pixels
    return perAxis((i) => Math.round(point[i] - offset) + offset);
  }

  /**
   * @param {PathCommand} command
   * @param {Transform} toCanvas
   */
  #drawPath([, style, path], toCanvas) {
    /** @type {Transform} */
    const exact = (x, y) => toCanvas(x / SUBPIXELS, y / SUBPIXELS);
    /** @type {Transform} */
    const snapped = (x, y) => this.#snapToPixel(exact(x, y), style);
    const outline = toPath2D(path, style.stroke && isAxisAligned(path) ? snapped : exact);
    this.#applyStyle(style, this.pixelRatio);
    if (style.fill) this.context.fill(outline);
    if (style.hatch) this.#hatch(outline, style.hatch);
    if (style.stroke) this.context.stroke(outline);
  }

  /**
   * @param {Path2D} outline
   * @param {NonNullable<Style["hatch"]>} hatch
   */
  #hatch(outline, [path, colour, width]) {
    const side = Math.round(HATCH_TILE * this.pixelRatio);
    const scale = side / HATCH_TILE / SUBPIXELS;
    const tile = required(new OffscreenCanvas(side, side).getContext("2d"));
    tile.strokeStyle = this.themed(colour);
    tile.lineWidth = width * this.pixelRatio;
    tile.stroke(toPath2D(path, (x, y) => [x * scale, side - y * scale]));
    this.context.fillStyle = required(this.context.createPattern(tile.canvas, "repeat"));
    this.context.fill(outline);
  }

  /**
   * @param {MarkersCommand} command
   * @param {Transform} toCanvas
   * @param {Layer} layer
   */
  #drawMarkers([, style, shape, deltas], toCanvas, layer) {
    const scale = this.pixelRatio / SUBPIXELS;
    const snaps = style.stroke && isAxisAligned(layer.shapes[shape]);
    this.#applyStyle(style, SUBPIXELS);
    for (const point of decodePoints(deltas, (x, y) => toCanvas(x / SUBPIXELS, y / SUBPIXELS))) {
      const [x, y] = snaps ? this.#snapToPixel(point, style) : point;
      this.context.setTransform(scale, 0, 0, -scale, x, y);
      if (style.fill) this.context.fill(layer.outlines[shape]);
      if (style.stroke) this.context.stroke(layer.outlines[shape]);
    }
  }

  /**
   * @param {TextCommand} command
   * @param {Transform} toCanvas
   * @param {Layer} layer
   */
  #drawText([, style, x, y, scale, degrees, glyphs], toCanvas, layer) {
    const text = new Path2D();
    for (let i = 0, cursor = 0; i < glyphs.length; i += 4) {
      const [shape, advance, rise, size] = glyphs.slice(i, i + 4);
      cursor += advance;
      text.addPath(layer.outlines[shape], { a: size, d: size, e: cursor, f: rise });
    }
    const [left, baseline] = toCanvas(x, y);
    this.#applyStyle(style);
    this.context.translate(left, Math.round(baseline));
    this.context.scale(scale * this.pixelRatio, -scale * this.pixelRatio);
    this.context.rotate((degrees * Math.PI) / 180);
    this.context.fill(text);
  }

  /**
   * @param {ImageCommand} command Its image must have been decoded.
   * @param {Transform} toCanvas
   */
  #drawImage([, , x, y, width, height, bitmap], toCanvas) {
    const [left, top] = toCanvas(x, y + height);
    const [right, bottom] = toCanvas(x + width, y);
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(/** @type {ImageBitmap} */ (bitmap), left, top, right - left, bottom - top);
  }
}

/**
 * @typedef {object} Preview Shows the reader's input before Python has drawn it. In pixels of the figure.
 * @property {(Transform | undefined)[]} [zooms] For each panel with new limits, where its data goes.
 * @property {Record<string, Point>} [offsets] For each handle, how far its marker has been dragged.
 */

/** Paints a background and a scene as one picture, in matplotlib's z-order. */
export class Renderer {
  #cache = document.createElement("canvas"); // the part of the background that lies under the whole scene
  /** @type {unknown[]} All that the cached picture depends on. */
  #cacheKey = [];

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
  }

  /**
   * @param {Background} background
   * @param {Layer} scene
   * @param {boolean} dark
   * @param {Preview} preview
   */
  paint(background, scene, dark = false, { zooms = [], offsets = {} } = {}) {
    const groups = [...background.groups, ...scene.groups].sort((a, b) => a.panel - b.panel || a.z - b.z);
    const sceneGroups = new Set(scene.groups);

    // In each panel, the groups below the first one that changes can come from the cache.
    const changedPanels = new Set();
    const cached = [];
    const fresh = [];
    for (const group of groups) {
      if (sceneGroups.has(group) || zooms[group.panel]) changedPanels.add(group.panel);
      if (changedPanels.has(group.panel)) fresh.push(group);
      else cached.push(group);
    }
    this.#updateCache(cached, background, dark);

    const painter = new CommandPainter(this.canvas, background.size, dark);
    painter.context.drawImage(this.#cache, 0, 0);
    for (const group of fresh) {
      const layer = sceneGroups.has(group) ? scene : background;
      const zoom = zooms[group.panel];
      const [dx, dy] = (group.handle && offsets[group.handle]) || [0, 0];
      /** @type {Transform} */
      const shift = (x, y) => [x + dx, y + dy];
      if (!zoom) {
        painter.drawGroup(group, layer, { transform: shift });
      } else if (group.kind === "data") {
        const clip = background.panels[group.panel]?.box;
        painter.drawGroup(group, layer, { transform: (x, y) => shift(...zoom(x, y)), clip });
      } else {
        painter.drawGroup(group, layer, { opacity: group.kind === "ticks" ? STALE_TICK_OPACITY : 1 });
      }
    }
  }

  /**
   * @param {Group[]} groups
   * @param {Background} background
   * @param {boolean} dark
   */
  #updateCache(groups, background, dark) {
    const { width, height } = this.canvas;
    const key = [width, height, dark, ...groups];
    if (key.length === this.#cacheKey.length && key.every((part, i) => part === this.#cacheKey[i])) return;
    Object.assign(this.#cache, { width, height });
    const painter = new CommandPainter(this.#cache, background.size, dark);
    painter.clear();
    for (const group of groups) painter.drawGroup(group, background);
    this.#cacheKey = key;
  }
}
