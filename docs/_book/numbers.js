// Parses a typed number or formula, and compares it with the right answer. The text is never run as code.
// The rules are those of the checkers in epsviz/exercises, and tests/book compares the two.

/**
 * @typedef {object} ParsedNumber
 * @property {number} value
 * @property {number} lastDigit The unit in its last place, such as 0.01 for 3.14. It is 0 for a formula.
 * @property {number} digits The number of its significant digits. It is 0 for a formula.
 *
 * @typedef {object} Precision
 * @property {number} digits The fewest significant digits that a rounded answer must have.
 * @property {number} slack An absolute error that is always allowed.
 */

const RELATIVE_TOLERANCE = 1e-6; // a smaller error counts as none
const MAX_ROUNDING_ERROR = 0.501; // units in the last place: one half, and room for floating-point error
const MAX_TRUNCATION_ERROR = 0.999; // units in the last place: just under one
const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);
const FUNCTIONS = new Map([
  ["sqrt", Math.sqrt],
  ["exp", Math.exp],
  ["ln", Math.log],
  ["log", Math.log],
]);
const THOUSANDS = /(\b0,)|(\d),(?=\d{3}\b)/g; // the first group spares 0,183

const VULGAR_FRACTION = /[¼-¾⅐-⅞]/g;
const MIXED_NUMBER = /(^|[^\d./])(\d+)\s+(\d+)\/(\d+)/g;

/** @type {[RegExp, string][]} Applied in order, they drop words and units, and spell the signs in ASCII. */
const SUBSTITUTIONS = [
  [/^.*[=≈]/, ""], // in "x = 25/8 ≈ 3.13" the last part is the answer
  [/^\s*(about|approx\w*\.?|roughly|around|ca\.?|circa|exactly|~)/, ""],
  [/\s*(€|euros?|offers?|draws?|points?|units?|mm)\s*$/, ""],
  [/\b(np|numpy|math)\./g, ""],
  [/²/g, "^2"],
  [/³/g, "^3"],
  [/[−–]/g, "-"],
  [/[×·⋅]/g, "*"],
  [/[÷⁄]/g, "/"],
  [/\*\*/g, "^"],
  [/π/g, " pi "],
  [/√/g, " sqrt "],
];
const DECIMAL = /^[-+]?(\d*)\.?(\d*)(?:e([-+]?\d+))?$/;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z]+|\S/g;

/**
 * @param {string} typed
 * @returns {ParsedNumber | undefined} Undefined if the text is not a finite number or formula.
 */
export function parseNumber(typed) {
  if (/[<>≤≥≠]|!=/.test(typed)) return undefined;
  const text = normalise(typed);
  const unit = text.endsWith("%") ? 0.01 : 1;
  const bare = text.replace(/\s*%$/, "");
  const value = evaluate(bare.match(TOKEN) ?? []) * unit;
  if (!Number.isFinite(value)) return undefined;
  const [isDecimal, whole, decimals, exponent = "0"] = bare.match(DECIMAL) ?? [];
  if (!isDecimal) return { value, lastDigit: 0, digits: 0 };
  const digits = (whole + decimals).replace(/^0+(?=\d)/, "").length;
  return { value, lastDigit: unit * 10 ** (Number(exponent) - decimals.length), digits };
}

/**
 * Tell whether a number is `right`, or `right` rounded or truncated.
 * @param {ParsedNumber} number
 * @param {number} right
 * @param {Precision} precision
 * @returns {boolean | null} Null if it is rounded too coarsely to tell.
 */
export function matches({ value, lastDigit, digits }, right, { digits: minDigits, slack }) {
  const error = Math.abs(value - right);
  if (error <= Math.max(slack, RELATIVE_TOLERANCE * Math.max(Math.abs(right), 1))) return true;
  const rounded = error <= MAX_ROUNDING_ERROR * lastDigit + slack;
  const truncated =
    Math.abs(right) > Math.abs(value) && error <= MAX_TRUNCATION_ERROR * lastDigit && digits > 1;
  if (digits >= minDigits) return rounded || truncated;
  return rounded && digits > 1 ? null : false;
}

/**
 * Rewrite what a reader has typed as plain arithmetic.
 * @param {string} typed
 */
function normalise(typed) {
  let text = typed.toLowerCase().replace(VULGAR_FRACTION, (fraction) => ` ${fraction.normalize("NFKC")}`);
  for (const [pattern, replacement] of SUBSTITUTIONS) text = text.replace(pattern, replacement);
  // Commas separate thousands in a product or quotient that has a decimal point or ",000".
  if (/[*/]/.test(text) && /\.\d|,000\b/.test(text)) text = text.replace(THOUSANDS, "$1$2");
  text = text.replace(/(\d),(\d)/g, "$1.$2"); // any other comma between digits is a decimal comma
  return text.replace(MIXED_NUMBER, "$1($2+$3/$4)").trim();
}

/**
 * Evaluate a formula by recursive descent. Return NaN if it is malformed.
 * @param {string[]} tokens They are used up.
 */
function evaluate(tokens) {
  /** @param {string} token Removed if it comes next. */
  const take = (token) => tokens[0] === token && tokens.shift();

  /** @returns {number} */
  function sum() {
    let value = product();
    while (["+", "-"].includes(tokens[0])) value += product(); // which reads the sign
    return value;
  }

  /** @returns {number} */
  function product() {
    let value = signed();
    for (;;) {
      if (take("/")) value /= signed();
      else if (take("*") || /^[a-z(]/.test(tokens[0] ?? ""))
        value *= signed(); // the * is implied in 4π
      else return value;
    }
  }

  /** @returns {number} */
  function signed() {
    if (take("-")) return -signed();
    if (take("+")) return signed();
    const base = atom();
    return take("^") ? base ** signed() : base;
  }

  /** @returns {number} */
  function atom() {
    const token = tokens.shift();
    if (token === undefined) return NaN;
    const apply = FUNCTIONS.get(token);
    if (apply) return apply(atom());
    if (token !== "(") return CONSTANTS.get(token) ?? Number(token);
    const inner = sum();
    return take(")") ? inner : NaN;
  }

  const value = sum();
  return tokens.length ? NaN : value;
}
