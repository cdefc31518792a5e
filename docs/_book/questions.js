// Builds and checks the forms of the exercises that questions.py has tabulated.

/** @import { ParsedNumber, Precision } from "./numbers.js" */

import { PRIMARY_BUTTON, appendLabel } from "../../epsviz/_ui/static/controls.js";
import { append } from "../../epsviz/_ui/static/dom.js";
import { matches, parseNumber } from "./numbers.js";

const UNREADABLE =
  "That is not in a form that can be judged. Give a number. " +
  "A fraction or a formula, such as 2 + sqrt(3)/4, will do.";
const TOO_COARSE =
  "Two digits are too few to tell. Give it exactly, as a fraction or a formula, or with three.";

/**
 * @typedef {object} ChoiceExercise Its answer is the chosen options, joined into one string.
 * @property {"one" | "several" | "match" | "order"} kind
 * @property {string[]} offered
 * @property {number} [count] The number of dropdowns, for "match" and "order".
 * @property {string[]} right
 * @property {Record<string, string>} slips Common wrong answers, each with a hint of its own.
 * @property {string} hint For any other wrong answer.
 *
 * @typedef {object} NumberFields
 * @property {"numbers"} kind
 * @property {string[]} names The label of each field.
 * @property {number[]} right
 * @property {[wrong: number[], hint: string][]} slips Common wrong answers, each with a hint of its own.
 * @property {string} hint For any other wrong answer.
 * @property {boolean} ascending Whether the smaller of two numbers must come first.
 *
 * @typedef {NumberFields & Precision} NumberExercise
 * @typedef {ChoiceExercise | NumberExercise} Exercise
 * @typedef {[correct: boolean | null, remark: string]} Verdict Null means that the answer cannot be judged.
 * @typedef {() => Verdict} Checker Judges what the form holds when it is called.
 */

/**
 * Fill a form with an exercise's inputs, a Check button and a line for feedback.
 * @param {HTMLFormElement} form
 * @param {Exercise} exercise
 */
export function buildForm(form, exercise) {
  form.replaceChildren();
  const row = append(form, "div", "epsviz-row");
  const check = appendInputs(row, exercise);
  append(row, "button", PRIMARY_BUTTON).textContent = "Check";
  const feedback = append(form, "p", "epsviz-feedback", { role: "status" });
  form.addEventListener("input", () => (feedback.textContent = ""));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [correct, remark] = check();
    feedback.dataset.correct = String(correct);
    if (correct === null) feedback.textContent = remark;
    else feedback.textContent = correct ? "✓ Right." : `✗ Not yet. ${remark}`;
  });
}

/** @type {(row: HTMLElement, exercise: Exercise) => Checker} */
function appendInputs(row, exercise) {
  if (exercise.kind === "numbers") return appendNumberFields(row, exercise);
  if (exercise.kind === "one" || exercise.kind === "several") return appendOptions(row, exercise);
  return appendDropdowns(row, exercise);
}

/** @type {(row: HTMLElement, exercise: ChoiceExercise) => Checker} */
function appendOptions(row, exercise) {
  const type = exercise.kind === "one" ? "radio" : "checkbox";
  const inputs = exercise.offered.map((value) => {
    const label = appendLabel(row, "epsviz-switch", value);
    return append(label, "input", "epsviz-check", { type, value, name: "answer" });
  });
  return () => {
    const answer = inputs.map((input) => (input.checked ? input.value : "")).join("");
    return answer ? judgeChoice(exercise, answer) : [null, "First make a choice."];
  };
}

/** @type {(row: HTMLElement, exercise: ChoiceExercise) => Checker} */
function appendDropdowns(row, exercise) {
  const selects = Array.from({ length: exercise.count ?? 0 }, (_, i) => {
    const select = append(appendLabel(row, "epsviz-list", `${i + 1}.`), "select", "epsviz-select");
    select.append(new Option("–", ""), ...exercise.offered.map((letter) => new Option(letter)));
    return select;
  });
  return () => {
    const letters = selects.map((select) => select.value).join("");
    if (exercise.kind === "match" && letters.length < selects.length) {
      return [null, "Choose a letter for each number."];
    }
    if (exercise.kind === "order" && (!letters || new Set(letters).size < letters.length)) {
      return [null, "Choose the steps in order, each at most once."];
    }
    return judgeChoice(exercise, letters);
  };
}

/** @type {(row: HTMLElement, exercise: NumberExercise) => Checker} */
function appendNumberFields(row, exercise) {
  const attributes = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const inputs = exercise.names.map((name) =>
    append(appendLabel(row, "epsviz-list", name), "input", "epsviz-field", attributes),
  );
  return () => {
    const numbers = inputs.map((input) => parseNumber(input.value));
    return numbers.every((number) => number !== undefined)
      ? judgeNumbers(exercise, numbers)
      : [null, UNREADABLE];
  };
}

/** @type {(exercise: ChoiceExercise, answer: string) => Verdict} */
function judgeChoice({ right, slips, hint }, answer) {
  return right.includes(answer) ? [true, ""] : [false, slips[answer] ?? hint];
}

/** @type {(exercise: NumberExercise, numbers: ParsedNumber[]) => Verdict} */
function judgeNumbers(exercise, numbers) {
  if (exercise.ascending && numbers[0].value > numbers[1].value)
    return [null, "Give the smaller number first."];
  const correct = allMatch(numbers, exercise.right, exercise);
  if (correct) return [true, ""];
  if (correct === null) return [null, TOO_COARSE];
  const slip = exercise.slips.find(([wrong]) => allMatch(numbers, wrong, exercise) !== false);
  return [false, slip?.[1] ?? exercise.hint];
}

/**
 * Return false if any number is wrong, else null if any is rounded too coarsely to tell, else true.
 * @param {ParsedNumber[]} numbers
 * @param {number[]} expected
 * @param {Precision} precision
 */
function allMatch(numbers, expected, precision) {
  const results = numbers.map((number, i) => matches(number, expected[i], precision));
  if (results.includes(false)) return false;
  return results.includes(null) ? null : true;
}
