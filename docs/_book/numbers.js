// Reads a typed number or formula, and compares it by the rule of epsviz/exercises/_reading/numbers.py.
// The text is parsed, and never run.

const EXACT = 1e-6; // relative
const CONSTANTS = new Map([["pi", Math.PI], ["e", Math.E]]);
const FUNCTIONS = new Map([["sqrt", Math.sqrt], ["exp", Math.exp], ["ln", Math.log], ["log", Math.log]]);
const THOUSANDS = /(\b0,)|(\d),(?=\d{3}\b)/g; // the first group spares 0,183
const RESPELLINGS = [
  [/[¼-¾⅐-⅞]/g, (fraction) => ` ${fraction.normalize("NFKC")}`],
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
  [/^(?=.*[*/])(?=.*(\.\d|,000\b)).*/, (formula) => formula.replace(THOUSANDS, "$1$2")],
  [/(\d),(\d)/g, "$1.$2"],
  [/(^|[^\d./])(\d+)\s+(\d+)\/(\d+)/g, "$1($2+$3/$4)"], // a mixed number
];
const DECIMAL = /^[-+]?(\d*)\.?(\d*)(?:e([-+]?\d+))?$/;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z]+|\S/g;

/** Give `value`, with what a 1 in its last place is worth and its significant digits. Or undefined. */
export function readNumber(typed) {
  if (/[<>≤≥≠]|!=/.test(typed)) return undefined;
  const text = RESPELLINGS.reduce((so, [sign, plain]) => so.replace(sign, plain), typed.toLowerCase()).trim();
  const unit = text.endsWith("%") ? 0.01 : 1;
  const bare = text.replace(/\s*%$/, "");
  const value = evaluate(bare.match(TOKEN) ?? []) * unit;
  if (!Number.isFinite(value)) return undefined;
  const [isDecimal, whole, decimals, exponent = 0] = bare.match(DECIMAL) ?? [];
  if (!isDecimal) return { value, lastDigit: 0, digits: 0 };
  const digits = (whole + decimals).replace(/^0+(?=\d)/, "").length;
  return { value, lastDigit: unit * 10 ** (exponent - decimals.length), digits };
}

/** Say whether a number is `right`, or `right` rounded or cut off. Null means rounded too coarsely to tell. */
export function matches({ value, lastDigit, digits }, right, { digits: fewest, slack }) {
  const error = Math.abs(value - right);
  if (error <= Math.max(slack, EXACT * Math.max(Math.abs(right), 1))) return true;
  const rounded = error <= 0.501 * lastDigit + slack;
  const cutOff = Math.abs(right) > Math.abs(value) && error <= 0.999 * lastDigit && digits > 1;
  if (digits >= fewest) return rounded || cutOff;
  return rounded && digits > 1 ? null : false;
}

/** Work out tokens by recursive descent. Whatever is no formula gives NaN. */
function evaluate(tokens) {
  const take = (sign) => tokens[0] === sign && tokens.shift();

  function sum() {
    let value = product();
    while (["+", "-"].includes(tokens[0])) value += product();
    return value;
  }

  function product() {
    let value = signed();
    for (;;) {
      if (take("/")) value /= signed();
      else if (take("*") || /^[a-z(]/.test(tokens[0] ?? "")) value *= signed(); // as in 4π, too
      else return value;
    }
  }

  function signed() {
    if (take("-")) return -signed();
    if (take("+")) return signed();
    const base = atom();
    return take("^") ? base ** signed() : base;
  }

  function atom() {
    const token = tokens.shift();
    if (FUNCTIONS.has(token)) return FUNCTIONS.get(token)(atom());
    if (token !== "(") return CONSTANTS.get(token) ?? Number(token);
    const inner = sum();
    return take(")") ? inner : NaN;
  }

  const value = sum();
  return tokens.length ? NaN : value;
}
