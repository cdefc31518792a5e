// Decodes layers of drawing commands, which travel as compressed JSON with delta-encoded coordinates.

/** @import { Group, Layer, Path, Point, Transform } from "./types.js" */

/** @type {Transform} */
export const identity = (x, y) => [x, y];

/** @param {string} text */
export const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** @param {Path[]} shapes */
export const toOutlines = (shapes) => shapes.map((shape) => toPath2D(shape, identity));

/**
 * Parse JSON that zlib has compressed.
 * @param {BufferSource} bytes
 * @returns {Promise<unknown>}
 */
export function inflateJson(bytes) {
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

/**
 * Replace the PNG of each image command by a bitmap.
 * @param {Group[]} groups
 */
export async function decodeImages(groups) {
  for (const command of groups.flatMap((group) => group.commands)) {
    if (command[0] === "image" && typeof command[6] === "string") {
      command[6] = await createImageBitmap(new Blob([fromBase64(command[6])]));
    }
  }
}

/**
 * Turn a layer's bytes into what `Renderer.paint` takes.
 * @template {Layer} [Result=Layer]
 * @param {BufferSource} bytes
 */
export async function decodeLayer(bytes) {
  const layer = /** @type {Result} */ (await inflateJson(bytes));
  await decodeImages(layer.groups);
  layer.outlines = toOutlines(layer.shapes);
  return layer;
}

/**
 * Sum offsets (dx, dy, dx, dy, …) into points, and transform those.
 * @param {number[]} deltas
 * @param {Transform} transform
 * @returns {Point[]}
 */
export function decodePoints(deltas, transform) {
  const points = [];
  for (let i = 0, x = 0, y = 0; i < deltas.length; i += 2) {
    x += deltas[i];
    y += deltas[i + 1];
    points.push(transform(x, y));
  }
  return points;
}

/**
 * @param {Path} path
 * @param {Transform} transform
 */
export function toPath2D([codes, deltas], transform) {
  const path = new Path2D();
  const vertices = decodePoints(deltas, transform);
  let used = 0;
  const next = () => vertices[used++];
  // As in matplotlib, a curve repeats its code for each control point.
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] === "M") path.moveTo(...next());
    else if (codes[i] === "L") path.lineTo(...next());
    else if (codes[i] === "Z") path.closePath();
    else if (codes[i] === "Q") {
      path.quadraticCurveTo(...next(), ...next());
      i += 1;
    } else {
      path.bezierCurveTo(...next(), ...next(), ...next());
      i += 2;
    }
  }
  return path;
}
