// Asks for a prediction before a saved page shows its controls, as question_widget.py does in a notebook.

/** @import { Question } from "./types.js" */

import { PRIMARY_BUTTON, appendButton } from "./controls.js";
import { append } from "./dom.js";

export class QuestionForm {
  hasMarker = false; // whether the reader has placed the marker in the picture

  #truth;
  #onAnswer;
  #status;
  #inputs;

  /**
   * @param {HTMLElement} parent
   * @param {Question} question
   * @param {(hasGuessed: boolean) => void} onAnswer
   */
  constructor(parent, { prompt, options, marked, truth }, onAnswer) {
    this.#truth = truth;
    this.#onAnswer = onAnswer;
    const box = append(parent, "div", "epsviz-question-box");
    const text = append(box, "p", "epsviz-question");
    text.textContent = `${prompt} `;
    this.#status = append(text, "b", "epsviz-outcome", { role: "status", tabindex: -1 });
    this.#inputs = append(box, "div", "epsviz-row");

    for (const option of options) {
      appendButton(this.#inputs, option, () => this.#reveal(`You said: ${option}.`), PRIMARY_BUTTON);
    }
    if (marked) {
      appendButton(this.#inputs, "Commit", () => this.#commitMarker(), PRIMARY_BUTTON);
    } else if (!options.length) {
      const attributes = { placeholder: "a number", "aria-label": "your guess" };
      const field = append(this.#inputs, "input", "epsviz-field", attributes);
      field.addEventListener("keydown", ({ key }) => key === "Enter" && this.#commitNumber(field.value));
      appendButton(this.#inputs, "Commit", () => this.#commitNumber(field.value), PRIMARY_BUTTON);
    }
    appendButton(this.#inputs, "Reveal without guessing", () => this.#reveal(""));
  }

  #commitMarker() {
    if (this.hasMarker) this.#reveal("Your guess is marked in the picture.");
    else this.#status.textContent = "First click on the picture, or drag the star.";
  }

  /** @param {string} typed */
  #commitNumber(typed) {
    const guess = typed.trim().replace(/\.+$/, "");
    if (/\p{N}/u.test(guess)) this.#reveal(`You said: ${guess}.`);
    else this.#status.textContent = "First type a number.";
  }

  /** @param {string} guess A sentence that repeats the reader's guess. Empty if there was none. */
  #reveal(guess) {
    this.#status.textContent = `${guess} ${this.#truth}`.trim();
    this.#status.focus({ preventScroll: true }); // the button that had the focus is about to go
    this.#inputs.hidden = true;
    this.#onAnswer(Boolean(guess));
  }
}
