// The forms of the exercises that questions.py has tabulated.

import { append } from "../../epsviz/_ui/static/dom.js";
import { matches, readNumber } from "./numbers.js";

const UNREADABLE = "That is not in a form that can be judged. Give a number. A fraction or a formula, such as 2 + sqrt(3)/4, will do.";
const TOO_COARSE = "Two digits are too few to tell. Give it exactly, as a fraction or a formula, or with three.";

// A verdict is whether the answer is right, or null if it cannot be judged, and a remark.

function field(row, caption, tag, name, attributes) {
  const label = append(row, "label", attributes?.type ? "switch" : "list");
  append(label, "span", "caption").textContent = caption;
  return append(label, tag, name, attributes);
}

function judgeChoice({ right, slips, hint }, answer) {
  return right.includes(answer) ? [true, ""] : [false, slips[answer] ?? hint];
}

function boxes(type, row, question) {
  const inputs = question.offered.map((value) => field(row, value, "input", "check", { type, value, name: "answer" }));
  return () => {
    const answer = inputs.map((input) => (input.checked ? input.value : "")).join("");
    return answer ? judgeChoice(question, answer) : [null, "First make a choice."];
  };
}

function letterLists(row, question) {
  const lists = Array.from({ length: question.count }, (_, i) => field(row, `${i + 1}.`, "select", "select"));
  for (const list of lists) list.append(new Option("–", ""), ...question.offered.map((letter) => new Option(letter)));
  return () => lists.map((list) => list.value).join("");
}

/** One wrong entry makes the whole wrong. Otherwise one that cannot be told leaves the whole open. */
function allMatch(given, wanted, question) {
  const verdicts = given.map((number, i) => matches(number, wanted[i], question));
  return verdicts.includes(false) ? false : verdicts.includes(null) ? null : true;
}

// Each of these lays out the inputs, and returns the function that judges them.
const FORMS = {
  one: (row, question) => boxes("radio", row, question),
  several: (row, question) => boxes("checkbox", row, question),

  match(row, question) {
    const read = letterLists(row, question);
    return () => (read().length < question.count ? [null, "Choose a letter for each number."] : judgeChoice(question, read()));
  },

  order(row, question) {
    const read = letterLists(row, question);
    return () => {
      const steps = read();
      const isReadable = steps && new Set(steps).size === steps.length;
      return isReadable ? judgeChoice(question, steps) : [null, "Choose the steps in order, each at most once."];
    };
  },

  numbers(row, question) {
    const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: false };
    const inputs = question.names.map((name) => field(row, name, "input", "field", plain));
    return () => {
      const given = inputs.map((input) => readNumber(input.value));
      if (given.includes(undefined)) return [null, UNREADABLE];
      if (question.ascending && given[0].value > given[1].value) return [null, "Give the smaller number first."];
      const verdict = allMatch(given, question.right, question);
      if (verdict !== false) return verdict ? [true, ""] : [null, TOO_COARSE];
      const slip = question.slips.find(([wrong]) => allMatch(given, wrong, question) !== false);
      return [false, slip?.[1] ?? question.hint];
    };
  },
};

export function ask(form, question) {
  form.replaceChildren();
  const row = append(form, "div", "row");
  const judge = FORMS[question.kind](row, question);
  append(row, "button", "button epsviz-primary").textContent = "Check";
  const feedback = append(form, "p", "feedback", { role: "status" });
  form.addEventListener("input", () => (feedback.textContent = ""));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [correct, remark] = judge();
    feedback.dataset.correct = correct;
    feedback.textContent = correct ? "✓ Right." : correct === null ? remark : `✗ Not yet. ${remark}`;
  });
}
