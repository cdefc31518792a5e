// The sliders, dropdowns and checkboxes of a saved page. Each offers only the values of the current grid.

/** @import { Control, Grid, State } from "./types.js" */

import { append } from "./dom.js";

export const PRIMARY_BUTTON = "epsviz-button epsviz-primary";

const PLAY_INTERVAL_MS = 700; // between the steps of an animation, as for the live widget's Play button

/**
 * @callback InputFactory Adds the inputs of one control. Values are indices, as in a `State`.
 * @param {HTMLElement} parent
 * @param {Control} control
 * @param {number[]} values Those to offer.
 * @param {(value: number) => void} onInput
 * @returns {(value: number) => void} A function that makes the inputs show a value.
 */

/**
 * @param {HTMLElement} parent
 * @param {string} caption
 * @param {() => void} onClick
 */
export function appendButton(parent, caption, onClick, className = "epsviz-button") {
  const button = append(parent, "button", className, { type: "button" });
  button.textContent = caption;
  button.addEventListener("click", onClick);
  return button;
}

/**
 * Add a label with a caption, for an input to go into.
 * @param {HTMLElement} parent
 * @param {string} className
 * @param {string} caption
 */
export function appendLabel(parent, className, caption) {
  const label = append(parent, "label", className);
  append(label, "span", "epsviz-caption").textContent = caption;
  return label;
}

/** @type {InputFactory} */
function slider(parent, { label, shown }, values, onInput) {
  const row = appendLabel(parent, "epsviz-slider", label);
  const attributes = { type: "range", min: 0, max: values.length - 1, "aria-label": label };
  const input = append(row, "input", "epsviz-range", attributes);
  const number = append(row, "span", "epsviz-number");
  input.addEventListener("input", () => onInput(values[input.valueAsNumber]));
  return (value) => {
    input.valueAsNumber = values.indexOf(value);
    input.ariaValueText = shown[value];
    number.textContent = shown[value];
  };
}

/** @type {InputFactory} A slider with Back and Next buttons. */
function stepper(parent, control, values, onInput) {
  let index = 0;
  appendButton(parent, "◀ Back", () => onInput(values[index - 1] ?? values[index]));
  appendButton(parent, "Next ▶", () => onInput(values[index + 1] ?? values[index]), PRIMARY_BUTTON);
  const setSlider = slider(parent, control, values, onInput);
  return (value) => {
    index = values.indexOf(value);
    setSlider(value);
  };
}

/** @type {InputFactory} A slider with a Play button. */
function animation(parent, control, values, onInput) {
  let index = 0;
  let timer = 0;
  const isAtEnd = () => index === values.length - 1;

  function start() {
    if (isAtEnd()) onInput(values[0]);
    timer = setInterval(advance, PLAY_INTERVAL_MS);
    button.textContent = "■ Stop";
  }

  function advance() {
    if (button.isConnected && !isAtEnd()) onInput(values[index + 1]);
    else stop();
  }

  function stop() {
    clearInterval(timer);
    timer = 0;
    button.textContent = "▶ Play";
  }

  const button = appendButton(parent, "▶ Play", () => (timer ? stop() : start()));
  const setSlider = slider(parent, control, values, onInput);
  return (value) => {
    index = values.indexOf(value);
    setSlider(value);
  };
}

/** @type {InputFactory} */
function dropdown(parent, { label, shown }, values, onInput) {
  const row = appendLabel(parent, "epsviz-list", label);
  const select = append(row, "select", "epsviz-select", { "aria-label": label });
  select.append(...values.map((value) => new Option(shown[value], String(value))));
  select.addEventListener("change", () => onInput(Number(select.value)));
  return (value) => (select.value = String(value));
}

/** @type {InputFactory} */
function checkbox(parent, { label }, [off, on], onInput) {
  const row = appendLabel(parent, "epsviz-switch", label);
  const input = append(row, "input", "epsviz-check", { type: "checkbox" });
  input.addEventListener("change", () => onInput(input.checked ? on : off));
  return (value) => (input.checked = value === on);
}

const INPUT_FACTORIES = { slider, stepper, animation, dropdown, checkbox };

export class ControlPanel {
  #controls;
  #onInput;
  /** @type {Grid | undefined} The grid for which the inputs were built. */
  #grid;
  /** @type {Map<number, (value: number) => void>} For each control that has an input, what updates it. */
  #setters = new Map();

  /**
   * @param {HTMLElement} parent
   * @param {Control[]} controls
   * @param {(control: number, value: number) => void} onInput Receives indices.
   */
  constructor(parent, controls, onInput) {
    this.#controls = controls;
    this.#onInput = onInput;
    this.element = append(parent, "div", "epsviz-row");
  }

  /**
   * @param {Grid} grid
   * @param {State} state
   */
  show(grid, state) {
    if (grid !== this.#grid) this.#rebuild(grid);
    for (const [i, setValue] of this.#setters) setValue(state[i]);
  }

  /** @param {Grid} grid */
  #rebuild(grid) {
    this.#grid = grid;
    this.#setters.clear();
    this.element.replaceChildren();
    for (const [i, control] of this.#controls.entries()) {
      if (control.kind === "handle") continue; // it is in the picture
      const values = grid.values[i];
      if (values.length > 1) {
        const addInputs = INPUT_FACTORIES[control.kind];
        const setValue = addInputs(this.element, control, values, (value) => this.#onInput(i, value));
        this.#setters.set(i, setValue);
      } else {
        append(this.element, "span", "epsviz-fixed").textContent = control.stated[values[0]];
      }
    }
  }
}
