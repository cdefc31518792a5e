// Small helpers for elements, events and coordinates.

/** @import { Point } from "./types.js" */

/** @type {Record<string, Point | undefined>} The direction of each arrow key. */
export const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(coordinate: (axis: 0 | 1) => number) => Point} Build a point from a formula for either axis. */
export const perAxis = (coordinate) => [coordinate(0), coordinate(1)];

/** @type {(length: number, whole: number) => string} Write a length as a CSS percentage. */
export const percent = (length, whole) => `${(100 * length) / whole}%`;

/**
 * Return a value that must be there, or throw.
 * @template T
 * @param {T | null | undefined} value
 */
export function required(value) {
  if (value === null || value === undefined) throw new TypeError("epsviz: a required value is missing");
  return value;
}

/**
 * Create an element as the last child of `parent`.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} className
 * @param {Record<string, string | number>} attributes
 */
export function append(parent, tag, className, attributes = {}) {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * Keep an event from the surrounding page, which has its own uses for keys, drags and the wheel.
 * @param {Event} event
 */
export function consume(event) {
  event.preventDefault();
  event.stopPropagation();
}
