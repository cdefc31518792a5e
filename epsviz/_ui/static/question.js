// A question that a page puts first, as _frame/ballot.py does in a notebook.

import { append } from "./dom.js";
import { button } from "./controls.js";

export class Ballot {
  marked = false; // whether the reader has placed a mark

  /** `answer` is told whether there was a guess. */
  constructor(parent, { prompt, options, marked, truth }, answer) {
    Object.assign(this, { truth, answer });
    const box = append(parent, "div", "ballot");
    const text = append(box, "p", "question");
    text.textContent = `${prompt} `;
    this.status = append(text, "b", "outcome", { role: "status", tabindex: -1 });
    this.inputs = append(box, "div", "row");
    const offer = (caption, action) => button(this.inputs, caption, action).classList.add("epsviz-primary");

    for (const option of options) offer(option, () => this.#close(`You said: ${option}.`));
    if (marked) offer("Commit", () => this.#commitMark());
    else if (!options.length) {
      this.field = append(this.inputs, "input", "field", { placeholder: "a number", "aria-label": "your guess" });
      this.field.addEventListener("keydown", ({ key }) => key === "Enter" && this.#commitNumber());
      offer("Commit", () => this.#commitNumber());
    }
    button(this.inputs, "Reveal without guessing", () => this.#close(""));
  }

  #commitMark() {
    if (this.marked) this.#close("Your guess is marked in the picture.");
    else this.status.textContent = "First click on the picture, or drag the star.";
  }

  #commitNumber() {
    const typed = this.field.value.trim().replace(/\.+$/, "");
    if (/\p{N}/u.test(typed)) this.#close(`You said: ${typed}.`);
    else this.status.textContent = "First type a number.";
  }

  #close(said) {
    this.status.textContent = `${said} ${this.truth}`.trim();
    this.status.focus({ preventScroll: true }); // the button that had the focus is about to go
    this.inputs.hidden = true;
    this.answer(Boolean(said));
  }
}
