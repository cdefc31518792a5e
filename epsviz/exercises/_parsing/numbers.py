"""Read numbers, pairs and lists of points, from text or from Python's own values."""

import math
import re
from collections.abc import Mapping, Sequence, Sized
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from . import ParseError
from .arithmetic import evaluate, plain

MAX_LENGTH = 2000
"""Characters in a text, or entries in a list. No answer to any exercise comes near it."""

_EXACT = 1e-6  # relative: what the library's own numerical results can be off by
_HEDGE = r"^(?:about|approx\w*\.?|roughly|around|ca\.?|circa|exactly|at least|at|from|~)\s*"
_UNIT = r"(?:\s*(?:€|(?<![a-z])(?:of|offers?|draws?|points?|units?|cost|euros?|eur|mm|square|uniform)\b))+$"
_EQUALS = r"[=≈:]|\b(?:is|are)\b"
_THOUSANDS = r"(?<=\d)(?<!\b0),(?=\d{3}\b)"
_COMMAS = r"[,;&]|\b(?:and|to)\b"


class Number(NamedTuple):
    """A number, and how finely it was written. A fraction or a formula has no last digit."""

    value: float
    last_digit: float = 0
    """What a 1 in its last place is worth."""
    digits: int = 0
    """How many significant digits it has."""

    def matches(self, right: float, digits: int = 3, slack: float = 0) -> bool | None:
        """Say whether it is `right`, or `right` rounded or cut off to at least so many digits.

        None means that it is rounded properly, but too coarsely to tell.
        """
        error = abs(self.value - right)
        if error <= max(slack, _EXACT * max(abs(right), 1)):
            return True
        rounded = error <= 0.501 * self.last_digit + slack
        cut_off = 0 < abs(right) - abs(self.value) and error <= 0.999 * self.last_digit and self.digits > 1
        if self.digits >= digits:
            return rounded or cut_off
        return None if rounded and self.digits > 1 else False


def parse_number(answer: Any) -> Number:
    """Read one number."""
    if isinstance(answer, str):
        return _from_text(answer)
    if isinstance(answer, bool | np.bool_ | complex | Sized):
        raise ParseError
    try:
        value = float(answer)
    except (TypeError, ValueError, OverflowError):
        raise ParseError from None
    if math.isnan(value):
        raise ParseError
    return _as_written(value, str(answer))


def parse_numbers(answer: Any, names: Sequence[str] = ()) -> list[Number]:
    """Read a flat list of numbers. If they are labelled with these names, the names decide their order."""
    return [parse_number(entry) for entry in _in_order(_entries(answer), names)]


def parse_scalar(answer: Any) -> Number:
    """Read a single number, which may stand in brackets or have a decimal comma."""
    if isinstance(answer, str):
        # In a formula that has a decimal point or a ',000', commas mark thousands.
        if re.search(r"[*/×·÷]", answer) and re.search(r"\.\d|,000\b", answer):
            answer = re.sub(_THOUSANDS, "", answer)
        answer = re.sub(r"(?<=\d),(?=\d)", ".", answer)
    numbers = parse_numbers(answer)
    if len(numbers) != 1:
        raise ParseError
    return numbers[0]


def parse_nested_floats(answer: Any, names: Sequence[str] = ()) -> list[list[float]]:
    """Read a list of lists of finite numbers, such as "(0, 0), (1, 2)"."""
    return [parse_floats(entry) for entry in _in_order(_entries(answer), names)]


def parse_floats(answer: Any, names: Sequence[str] = ()) -> list[float]:
    """Read a flat list of finite numbers."""
    values = [number.value for number in parse_numbers(answer, names)]
    if not np.isfinite(values).all():
        raise ParseError
    return values


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """Split at a pattern, wherever no bracket is open."""
    pieces, start = [], 0
    for found in re.finditer(separator, text):
        if _depth(text[: found.start()]) == 0:
            pieces.append(text[start : found.start()])
            start = found.end()
    pieces.append(text[start:])
    return [piece.strip() for piece in pieces if piece.strip()]


def _depth(text: str) -> int:
    return len(re.findall(r"[(\[{]", text)) - len(re.findall(r"[)\]}]", text))


def _entries(answer: Any) -> list[tuple[str, Any]]:
    """Take one level of an answer apart, into pairs of a label, which may be empty, and an entry."""
    if isinstance(answer, Mapping):
        return [(str(label), entry) for label, entry in answer.items()]
    if isinstance(answer, str):
        return [
            (re.split(_EQUALS, piece)[0], piece) for part in _pieces(answer) for piece in _both_signs(part)
        ]
    if isinstance(answer, set | frozenset):
        return [("", entry) for entry in sorted(answer, key=lambda entry: parse_floats(entry))]
    if isinstance(answer, np.ndarray) and answer.ndim == 0:
        answer = answer[()]
    if isinstance(answer, bytes) or not isinstance(answer, Sized):
        return [("", answer)]
    if len(answer) > MAX_LENGTH:
        raise ParseError
    return [("", entry) for entry in answer]  # type: ignore[attr-defined]


def _pieces(text: str) -> list[str]:
    if len(text) > MAX_LENGTH:
        raise ParseError
    text = plain(text).lower().rstrip(".!")
    pieces = split_outside_brackets(text, _COMMAS)
    if len(pieces) != 1:
        return pieces
    value = (split_outside_brackets(text, _EQUALS) or [""])[-1]
    value = re.sub(r"^(?:np\.)?array", "", value)
    value = re.sub(r"^(\[[^\[\]]*)\[$", r"\1)", value)  # [5, 6[ for [5, 6)
    if re.match(r"[(\[{]", value) and all(_depth(value[:end]) for end in range(1, len(value))):
        if _depth(value):
            raise ParseError
        inner = split_outside_brackets(value[1:-1], _COMMAS)
        return _spaced(inner[0]) if len(inner) == 1 else inner
    return _spaced(text)


def _both_signs(text: str) -> list[str]:
    """Write out "2 ± 3" as two numbers, the smaller first."""
    text = text.replace("+/-", "±")
    return [text.replace("±", sign) for sign in "-+"] if "±" in text else [text]


def _spaced(text: str) -> list[str]:
    """Split "0.8 1.6" and "(0, 0) (1, 2)", but not "3 1/8", "1 + 2" or "(1 + 2) (3 + 4)"."""
    words = split_outside_brackets(text, r"\s+")
    listed = all(re.fullmatch(r"-?[\d.]+(/\d+)?|\(.*,.*\)", word) for word in words)
    return words if listed and not re.fullmatch(r"-?\d+\s+\d+/\d+", text) else [text]


def _in_order(entries: list[tuple[str, Any]], names: Sequence[str]) -> list[Any]:
    def bare(label: str) -> str:
        return re.sub(r"[\W_]", "", plain(label).lower())

    found = {name: entry for name in names for label, entry in entries if bare(label).startswith(bare(name))}
    if len(found) == len(names) == len(entries):
        return [found[name] for name in names]
    return [entry for _, entry in entries]


def _from_text(text: str) -> Number:
    if len(text) > MAX_LENGTH or re.search(r"[<>≤≥≠]|!=|\bnot\b", text):
        raise ParseError
    # In "x = 25/8 ≈ 3.13" the last part is the answer, and in "birth 5" the first word is a label.
    value = re.split(_EQUALS, plain(text).lower())[-1].strip().rstrip(".!")
    value = re.sub(r"^(?:birth|born|death|dies|left|right)\s+", "", value)
    value = re.sub(_UNIT, "", re.sub(_HEDGE, "", value)).strip()
    if value.endswith("%") and re.fullmatch(r"[\d.]+\s*%", value):
        percent = _as_written(evaluate(value[:-1]), value[:-1].strip())
        return Number(percent.value / 100, percent.last_digit / 100, percent.digits)
    return _as_written(evaluate(value), value)


def _as_written(value: float, text: str) -> Number:
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?", text):
        return Number(value)
    _, digits, exponent = Decimal(text).as_tuple()
    return Number(value, 10.0 ** int(exponent), len(digits))
