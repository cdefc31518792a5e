// The sliders, lists and switches of a page. Each offers just the values that the present grid has.

import { append } from "./dom.js";

const FILM_PAUSE = 700; // ms between the steps of a film, as in view.py

export function button(parent, caption, action) {
  const element = append(parent, "button", "button", { type: "button" });
  element.textContent = caption;
  element.addEventListener("click", action);
  return element;
}

/** Make a label with its caption, for an input to go into. */
function labelled(parent, kind, caption) {
  const label = append(parent, "label", kind);
  append(label, "span", "caption").textContent = caption;
  return label;
}

// Each of these makes a control for some values, and returns a function that shows one of them.
const MAKERS = {
  slider(parent, { label, shown }, values, choose) {
    const row = labelled(parent, "slider", label);
    const input = append(row, "input", "range", { type: "range", min: 0, max: values.length - 1, "aria-label": label });
    const number = append(row, "span", "number");
    input.addEventListener("input", () => choose(values[input.value]));
    return (value) => {
      input.value = values.indexOf(value);
      input.ariaValueText = number.textContent = shown[value];
    };
  },

  stepper(parent, control, values, choose) {
    let now;
    const stride = (by) => () => choose(values[values.indexOf(now) + by] ?? now);
    button(parent, "◀ Back", stride(-1));
    button(parent, "Next ▶", stride(1)).classList.add("epsviz-primary");
    const show = MAKERS.slider(parent, control, values, choose);
    return (value) => show((now = value));
  },

  film(parent, control, values, choose) {
    let now, timer;
    const next = () => values[values.indexOf(now) + 1];
    const stop = () => {
      timer = clearInterval(timer);
      player.textContent = "▶ Play";
    };
    const advance = () => (player.isConnected && next() !== undefined ? choose(next()) : stop());
    const player = button(parent, "▶ Play", () => {
      if (timer) return stop();
      if (next() === undefined) choose(values[0]);
      timer = setInterval(advance, FILM_PAUSE);
      player.textContent = "■ Stop";
    });
    const show = MAKERS.slider(parent, control, values, choose);
    return (value) => show((now = value));
  },

  list(parent, { label, shown }, values, choose) {
    const select = append(labelled(parent, "list", label), "select", "select", { "aria-label": label });
    select.append(...values.map((value) => new Option(shown[value], value)));
    select.addEventListener("change", () => choose(Number(select.value)));
    return (value) => (select.value = value);
  },

  switch(parent, { label }, [off, on], choose) {
    const input = append(labelled(parent, "switch", label), "input", "check", { type: "checkbox" });
    input.addEventListener("change", () => choose(input.checked ? on : off));
    return (value) => (input.checked = value === on);
  },
};

export class Desk {
  #shows = [];

  /** `choose(index, value)` is told the number of a control and of its new value. */
  constructor(parent, controls, choose) {
    Object.assign(this, { controls, choose });
    this.element = append(parent, "div", "row");
  }

  show(grid, state) {
    if (grid !== this.grid) this.#lay(grid);
    this.#shows.forEach((show, i) => show?.(state[i]));
  }

  /** A control that stands still is only stated, and a handle is in the picture. */
  #lay(grid) {
    this.grid = grid;
    this.element.replaceChildren();
    this.#shows = this.controls.map((control, i) => {
      const values = grid.values[i];
      if (control.kind === "handle") return undefined;
      if (values.length > 1) return MAKERS[control.kind](this.element, control, values, (value) => this.choose(i, value));
      append(this.element, "span", "fixed").textContent = control.stated[values[0]];
      return undefined;
    });
  }
}
