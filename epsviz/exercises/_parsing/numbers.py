"""Parse numbers and lists of numbers, from text or from Python's own values.

A parsed number remembers how many digits were written, so that a correctly rounded answer can be accepted.
The book's `numbers.js` compares by the same rule as `ParsedNumber.matches`.
"""

import math
import re
from collections.abc import Iterable, Mapping, Sequence, Sized
from decimal import Decimal
from typing import NamedTuple, SupportsFloat

import numpy as np

from . import ParseError, normalise
from .arithmetic import evaluate_expression

HALF_UNIT = 0.501
"""The largest error of rounding, in units of the last place written, with a margin for floats."""
_WHOLE_UNIT = 0.999  # truncation errs by less than one unit of the last place
_RTOL = 1e-6  # what the library's own numerical results can be off by
_QUALIFIER = r"^(?:about|approx\w*\.?|roughly|around|ca\.?|circa|exactly|at least|at|from|~)\s*"
_UNIT = r"(?:\s*(?:€|(?<![a-z])(?:of|offers?|draws?|points?|units?|cost|euros?|eur|mm|square|uniform)\b))+$"
_EQUALS = r"[=≈:]|\b(?:is|are)\b"
_THOUSANDS_COMMA = r"(?<=\d)(?<!\b0),(?=\d{3}\b)"
_SEPARATOR = r"[,;&]|\b(?:and|to)\b"


class ParsedNumber(NamedTuple):
    """A number and its written precision. Both measures of that are 0 for a fraction or a formula."""

    value: float
    last_place: float = 0
    """The value of a 1 in its last digit: 0.01 for 3.14."""
    digits: int = 0
    """How many significant digits it has."""

    def matches(self, expected: float, min_digits: int = 3, atol: float = 0) -> bool | None:
        """Tell whether this is `expected`, perhaps rounded or truncated to at least `min_digits` digits.

        Return None if it is rounded correctly, to more than one digit but too few to tell.
        """
        error = abs(self.value - expected)
        if error <= max(atol, _RTOL * max(abs(expected), 1)):
            return True
        rounded = error <= HALF_UNIT * self.last_place + atol
        truncated = abs(self.value) < abs(expected) and error <= _WHOLE_UNIT * self.last_place
        if self.digits >= min_digits:
            return rounded or (truncated and self.digits > 1)
        return None if rounded and self.digits > 1 else False


def parse_number(answer: object) -> ParsedNumber:
    """Parse one number, given as text or as any real scalar."""
    if isinstance(answer, str):
        return _parse_text(answer)
    if isinstance(answer, bool | np.bool_ | complex | Sized) or not isinstance(answer, SupportsFloat):
        raise ParseError
    try:
        value = float(answer)
    except (TypeError, ValueError, OverflowError):
        raise ParseError from None
    if math.isnan(value):
        raise ParseError
    return _with_precision(value, str(answer))


def parse_numbers(answer: object, labels: Sequence[str] = ()) -> list[ParsedNumber]:
    """Parse a flat list of numbers. If they carry these labels, the labels decide their order."""
    return [parse_number(entry) for entry in _order_by_label(_labelled_entries(answer), labels)]


def parse_scalar(answer: object) -> ParsedNumber:
    """Parse an answer that is a single number, which may stand in brackets or have a decimal comma."""
    if isinstance(answer, str):
        # In a formula that has a decimal point or a ',000', commas mark thousands.
        if re.search(r"[*/×·÷]", answer) and re.search(r"\.\d|,000\b", answer):
            answer = re.sub(_THOUSANDS_COMMA, "", answer)
        answer = re.sub(r"(?<=\d),(?=\d)", ".", answer)
    numbers = parse_numbers(answer)
    if len(numbers) != 1:
        raise ParseError
    return numbers[0]


def parse_nested_floats(answer: object, labels: Sequence[str] = ()) -> list[list[float]]:
    """Parse a list of lists of finite numbers, such as "(0, 0), (1, 2)"."""
    return [parse_floats(entry) for entry in _order_by_label(_labelled_entries(answer), labels)]


def parse_floats(answer: object, labels: Sequence[str] = ()) -> list[float]:
    """Parse a flat list of finite numbers."""
    values = [number.value for number in parse_numbers(answer, labels)]
    if not np.isfinite(values).all():
        raise ParseError
    return values


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """Split at the regular expression `separator` wherever no bracket is open, and drop empty pieces."""
    pieces = []
    start = scanned = depth = 0
    for found in re.finditer(separator, text):
        depth += _bracket_depth(text[scanned : found.start()])
        scanned = found.start()
        if depth == 0:
            pieces.append(text[start : found.start()])
            start = found.end()
    pieces.append(text[start:])
    return [piece.strip() for piece in pieces if piece.strip()]


def _bracket_depth(text: str) -> int:
    """Return how many brackets, of any shape, are still open at the end of the text."""
    return len(re.findall(r"[(\[{]", text)) - len(re.findall(r"[)\]}]", text))


def _labelled_entries(answer: object) -> list[tuple[str, object]]:
    """Take one level of an answer apart, into pairs of a label, which may be empty, and an entry."""
    if isinstance(answer, Mapping):
        return [(str(label), entry) for label, entry in answer.items()]
    if isinstance(answer, str):
        entries = [entry for piece in _split_list(answer) for entry in _expand_plus_minus(piece)]
        return [(re.split(_EQUALS, entry)[0], entry) for entry in entries]
    if isinstance(answer, set | frozenset):
        return [("", entry) for entry in sorted(answer, key=parse_floats)]
    if isinstance(answer, np.ndarray) and answer.ndim == 0:
        answer = answer[()]
    if isinstance(answer, bytes) or not isinstance(answer, Sized):
        return [("", answer)]
    if not isinstance(answer, Iterable):
        raise ParseError
    return [("", entry) for entry in answer]


def _split_list(text: str) -> list[str]:
    """Split text such as "1, 2", "1 2" or "q = (1, 2)" into the entries of its outermost list."""
    text = normalise(text).lower().rstrip(".!")
    pieces = split_outside_brackets(text, _SEPARATOR)
    if len(pieces) != 1:
        return pieces
    value = (split_outside_brackets(text, _EQUALS) or [""])[-1]
    value = re.sub(r"^(?:np\.)?array", "", value)
    value = re.sub(r"^(\[[^\[\]]*)\[$", r"\1)", value)  # [5, 6[ for [5, 6)
    opens_with_bracket = re.match(r"[(\[{]", value)
    if not opens_with_bracket or not all(_bracket_depth(value[:end]) for end in range(1, len(value))):
        return _split_at_spaces(text)  # no single pair of brackets encloses it all
    if _bracket_depth(value):
        raise ParseError
    inner = split_outside_brackets(value[1:-1], _SEPARATOR)
    return _split_at_spaces(inner[0]) if len(inner) == 1 else inner


def _expand_plus_minus(text: str) -> list[str]:
    """Write out "2 ± 3" as two numbers, the smaller first."""
    text = text.replace("+/-", "±")
    return [text.replace("±", sign) for sign in "-+"] if "±" in text else [text]


def _split_at_spaces(text: str) -> list[str]:
    """Split "0.8 1.6" and "(0, 0) (1, 2)", but not "3 1/8", "1 + 2" or "(1 + 2) (3 + 4)"."""
    words = split_outside_brackets(text, r"\s+")
    all_numbers_or_points = all(re.fullmatch(r"-?[\d.]+(/\d+)?|\(.*,.*\)", word) for word in words)
    mixed_number = re.fullmatch(r"-?\d+\s+\d+/\d+", text)
    return words if all_numbers_or_points and not mixed_number else [text]


def _order_by_label(entries: list[tuple[str, object]], labels: Sequence[str]) -> list[object]:
    """Return the entries in the order of `labels` if each has one of them, and otherwise as they are."""

    def key(label: str) -> str:
        return re.sub(r"[\W_]", "", normalise(label).lower())

    found = {
        label: entry for label in labels for typed, entry in entries if key(typed).startswith(key(label))
    }
    if len(found) == len(labels) == len(entries):
        return [found[label] for label in labels]
    return [entry for _, entry in entries]


def _parse_text(text: str) -> ParsedNumber:
    """Parse one number, ignoring a label, a qualifier such as "about", and a unit. Refuse an inequality."""
    if re.search(r"[<>≤≥≠]|!=|\bnot\b", text):
        raise ParseError
    # In "x = 25/8 ≈ 3.13" the last part is the answer, and in "birth 5" the first word is a label.
    value = re.split(_EQUALS, normalise(text).lower())[-1].strip().rstrip(".!")
    value = re.sub(r"^(?:birth|born|death|dies|left|right)\s+", "", value)
    value = re.sub(_UNIT, "", re.sub(_QUALIFIER, "", value)).strip()
    if re.fullmatch(r"[\d.]+\s*%", value):
        percent = _with_precision(evaluate_expression(value[:-1]), value[:-1].strip())
        return ParsedNumber(percent.value / 100, percent.last_place / 100, percent.digits)
    return _with_precision(evaluate_expression(value), value)


def _with_precision(value: float, text: str) -> ParsedNumber:
    """Attach to a value the precision of its text, if that is a decimal literal."""
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?", text):
        return ParsedNumber(value)
    _, digits, exponent = Decimal(text).as_tuple()
    return ParsedNumber(value, 10.0 ** int(exponent), len(digits))
