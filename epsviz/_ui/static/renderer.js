// Paints layers of drawing commands on a canvas. recorder.py describes them. It needs no widget and no kernel.

const STEPS = 16; // to a pixel, as in paths.py
const INCH = 100; // pixels of the figure, the side of a hatch's tile
const NIGHT = 17; // the grey, out of 255, that white becomes in a dark theme: JupyterLab's own
const NIGHT_GAMMA = 0.85; // below 1, since the eye tells dark shades apart less well than pale ones
const STALE = 0.2; // the opacity of ticks that belong to another view than the one shown

export const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

export const outlinesOf = (shapes) => shapes.map((shape) => outline(shape, (x, y) => [x, y]));

/** Read JSON that zlib has compressed. */
export function inflate(bytes) {
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
}

/** Put a bitmap in the place of each PNG in some groups. */
export async function decodeImages(groups) {
  for (const command of groups.flatMap((group) => group.commands)) {
    if (command[0] === "image") command.push(await createImageBitmap(new Blob([fromBase64(command.pop())])));
  }
}

/** Turn a layer's bytes into what `Replay.paint` takes. */
export async function unpack(bytes) {
  const layer = await inflate(bytes);
  await decodeImages(layer.groups);
  layer.outlines = outlinesOf(layer.shapes);
  for (const group of layer.groups) group.layer = layer;
  return layer;
}

/** Add up differences, and give each point to `place`. */
function points(differences, place) {
  const found = [];
  for (let i = 0, x = 0, y = 0; i < differences.length; i += 2) {
    found.push(place((x += differences[i]), (y += differences[i + 1])));
  }
  return found;
}

function outline([letters, differences], place) {
  const path = new Path2D();
  const vertices = points(differences, place);
  let next = 0;
  const take = () => vertices[next++];
  for (let i = 0; i < letters.length; i++) {
    if (letters[i] === "M") path.moveTo(...take());
    else if (letters[i] === "L") path.lineTo(...take());
    else if (letters[i] === "Z") path.closePath();
    else if (letters[i] === "Q") (path.quadraticCurveTo(...take(), ...take()), (i += 1));
    else (path.bezierCurveTo(...take(), ...take(), ...take()), (i += 2));
  }
  return path;
}

/** Tell whether a path is one upright or level stroke, such as a tick, a spine or a line of a grid. */
function isRule([letters, differences]) {
  return letters === "ML" && !(differences[2] && differences[3]);
}

/** Swap light and dark and keep the hue, so that blue is still blue. */
export function atNight(colour) {
  const rgb = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16) / 255);
  const shift = 1 - Math.max(...rgb) - Math.min(...rgb);
  const channels = rgb.map((value) => NIGHT + (255 - NIGHT) * Math.max(value + shift, 0) ** NIGHT_GAMMA);
  return `#${channels.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}${colour.slice(7)}`;
}

/** Draws groups on one canvas, which may have any number of pixels. */
class Brush {
  constructor(canvas, [width, height], dark) {
    this.pen = canvas.getContext("2d", { alpha: false });
    this.density = canvas.width / width;
    this.screen = (x, y) => [x * this.density, canvas.height * (1 - y / height)];
    this.colour = dark ? atNight : (colour) => colour;
  }

  clear() {
    this.pen.fillStyle = this.colour("#ffffff");
    this.pen.fillRect(0, 0, this.pen.canvas.width, this.pen.canvas.height);
  }

  /** `move` takes places to other places, while lines, marks and letters keep their size. */
  group({ commands, layer }, { move = (x, y) => [x, y], clip, opacity = 1 } = {}) {
    const place = (x, y) => this.screen(...move(x, y));
    for (const [kind, style, ...rest] of commands) {
      this.pen.save();
      this.pen.globalAlpha = opacity;
      for (const box of [clip, style.clip]) if (box) this.clip(box);
      this[kind](layer, style, place, ...rest);
      this.pen.restore();
    }
  }

  clip([x, y, width, height]) {
    const [left, top] = this.screen(x, y + height).map(Math.round);
    const [right, bottom] = this.screen(x + width, y).map(Math.round);
    this.pen.beginPath();
    this.pen.rect(left, top, right - left, bottom - top);
    this.pen.clip();
  }

  /** Take up a style, for drawing in units of which `scale` make a pixel of the figure. */
  load({ fill, ink, width, cap, join, dashes }, scale) {
    const pen = this.pen;
    if (fill) pen.fillStyle = this.colour(fill);
    if (!ink) return;
    Object.assign(pen, { strokeStyle: this.colour(ink), lineWidth: width * scale, lineCap: cap, lineJoin: join });
    if (!dashes) return;
    pen.lineDashOffset = dashes[0] * scale;
    pen.setLineDash(dashes[1].map((length) => length * scale));
  }

  /** Move a point by less than a pixel of the screen, so that a rule through it has crisp edges. */
  snap(point, width) {
    const half = (Math.max(Math.round(width * this.density), 1) % 2) / 2;
    return point.map((value) => Math.round(value - half) + half);
  }

  path(_, style, place, path) {
    const exact = (x, y) => place(x / STEPS, y / STEPS);
    const shape = outline(path, style.ink && isRule(path) ? (x, y) => this.snap(exact(x, y), style.width) : exact);
    this.load(style, this.density);
    if (style.fill) this.pen.fill(shape);
    if (style.hatch) this.hatch(shape, ...style.hatch);
    if (style.ink) this.pen.stroke(shape);
  }

  hatch(shape, tile, ink, width) {
    const side = Math.round(INCH * this.density);
    const pen = new OffscreenCanvas(side, side).getContext("2d");
    const scale = side / INCH / STEPS;
    Object.assign(pen, { strokeStyle: this.colour(ink), lineWidth: width * this.density });
    pen.stroke(outline(tile, (x, y) => [x * scale, side - y * scale]));
    this.pen.fillStyle = this.pen.createPattern(pen.canvas, "repeat");
    this.pen.fill(shape);
  }

  marks(layer, style, place, shape, differences) {
    const scale = this.density / STEPS;
    const crisp = style.ink && isRule(layer.shapes[shape]);
    this.load(style, STEPS);
    for (const point of points(differences, (x, y) => place(x / STEPS, y / STEPS))) {
      this.pen.setTransform(scale, 0, 0, -scale, ...(crisp ? this.snap(point, style.width) : point));
      if (style.fill) this.pen.fill(layer.outlines[shape]);
      if (style.ink) this.pen.stroke(layer.outlines[shape]);
    }
  }

  text(layer, style, place, x, y, step, degrees, run) {
    const line = new Path2D();
    for (let i = 0, along = 0; i < run.length; i += 4) {
      const [shape, advance, up, scale] = run.slice(i, i + 4);
      line.addPath(layer.outlines[shape], { a: scale, d: scale, e: (along += advance), f: up });
    }
    const [left, baseline] = place(x, y);
    this.load(style);
    this.pen.translate(left, Math.round(baseline));
    this.pen.scale(step * this.density, -step * this.density);
    this.pen.rotate((degrees * Math.PI) / 180);
    this.pen.fill(line);
  }

  image(_, __, place, x, y, width, height, bitmap) {
    const [left, top] = place(x, y + height);
    const [right, bottom] = place(x + width, y);
    this.pen.imageSmoothingEnabled = false;
    this.pen.drawImage(bitmap, left, top, right - left, bottom - top);
  }
}

/** Paints a scene and its background as one picture, in the order in which matplotlib would. */
export class Replay {
  #under = document.createElement("canvas"); // what lies under the whole scene, kept from frame to frame
  #kept = [];

  constructor(canvas) {
    this.canvas = canvas;
  }

  /**
   * `ahead` lets the picture run ahead of its layers. It has, in pixels of the figure:
   * `views`, for each panel that is to show another view, a function that takes old places to new ones;
   * `shifts`, for each handle that has moved on, by how much.
   */
  paint(background, scene, dark = false, { views = [], shifts = {} } = {}) {
    const groups = [...background.groups, ...scene.groups].sort((a, b) => a.panel - b.panel || a.z - b.z);
    const started = new Set(); // the panels in which the scene has begun
    const under = [];
    const over = [];
    for (const group of groups) {
      if (group.layer === scene || views[group.panel]) started.add(group.panel);
      (started.has(group.panel) ? over : under).push(group);
    }

    const brush = new Brush(this.canvas, background.size, dark);
    brush.pen.drawImage(this.#base(under, background.size, dark), 0, 0);
    for (const group of over) {
      const view = views[group.panel];
      const [dx, dy] = shifts[group.handle] ?? [0, 0];
      const shift = (x, y) => [x + dx, y + dy];
      if (!view) brush.group(group, { move: shift });
      else if (group.kind !== "data") brush.group(group, { opacity: group.kind === "ticks" ? STALE : 1 });
      else brush.group(group, { move: (x, y) => shift(...view(x, y)), clip: background.panels[group.panel].box });
    }
  }

  #base(groups, size, dark) {
    const { width, height } = this.canvas;
    const wanted = [width, height, dark, ...groups];
    if (wanted.length !== this.#kept.length || wanted.some((part, i) => part !== this.#kept[i])) {
      const brush = new Brush(Object.assign(this.#under, { width, height }), size, dark);
      brush.clear();
      for (const group of groups) brush.group(group);
      this.#kept = wanted;
    }
    return this.#under;
  }
}
