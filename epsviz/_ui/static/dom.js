// Small helpers for the page's elements.

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Make an element of class `epsviz-<name>` as the last child of `parent`. */
export function append(parent, tag, name, attributes = {}) {
  const element = parent.appendChild(document.createElement(tag));
  element.className = `epsviz-${name}`;
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

/** Keep an event from the page, which has its own uses for keys, drags and the wheel. */
export function consume(event) {
  event.preventDefault();
  event.stopPropagation();
}

/** Write a length in the figure as a share of the figure's side, for CSS. */
export const percent = (length, side) => `${(100 * length) / side}%`;
