"""Read a subset of the line, written with brackets or with inequalities."""

import re
from typing import Any

from ...geometry import Interval, IntervalSet
from . import ParseError
from .arithmetic import plain
from .numbers import MAX_LENGTH, Number, parse_number, parse_numbers, split_outside_brackets

_UNION = r"∪|⋃|\\cup|\bunion\b|\bor\b|\band\b|(?<![a-z])u(?![a-z])|[,;|+]|(?<=[)\]}])\s*(?=[(\[{])"
_BETWEEN = r"(.+?)(<=?)\s*[a-z]\s*(<=?)(.+)"
_WITHOUT = r"\\setminus|∖|\bminus\b|\bwithout\b|\bexcept\b|(?<=[)\]])\s*[-−\\]\s*(?=[(\[{])"
_BOTH_SIDES = r"\|\s*([a-z])\s*\||abs\(([a-z])\)"
_EMPTY = "∅", "{}", "empty", "the empty set", "empty set"
_RESPELLINGS = [
    (r"\\left|\\right", ""),
    (r"\\([{}])", r"\1"),
    (r"≤|\\leq?", "<="),
    (r"\b[a-z]\s*(?:∈|\\in\b|\b(?:is )?in\b)|^[a-z]\w*\s*=(?=\s*[(\[\]{])", ""),  # x ∈ …, P = …
    (r"^\{\s*[a-z]\s*[:|](.*)\}$", r"\1"),  # {x : …}
    (r"(^|[∪u]\s*)\]", r"\1("),  # ]0, 1[ for (0, 1)
    (r"(?<=[^∪u\s|+,;])(?<![)\]}])(?<!\\cup)(?<!\bor)\[(?=\s*($|[∪u]))", ")"),
]

Piece = tuple[Number, Number, bool, bool]


def parse_set(answer: Any) -> tuple[IntervalSet, dict[float, Number]]:
    """Give the set, and for each of its ends how finely it was written."""
    if isinstance(answer, str) and len(sides := re.split(_WITHOUT, answer)) == 2:
        (whole, ends), (removed, more) = map(parse_set, sides)
        return _difference(whole, removed), ends | more
    pieces = _pieces(answer)
    if any(lo.value > hi.value for lo, hi, *_ in pieces):
        raise ParseError("Write each interval with its smaller end first.")
    shape = IntervalSet(Interval(lo.value, hi.value, *closed) for lo, hi, *closed in pieces)
    return shape, {end.value: end for piece in pieces for end in piece[:2]}


def _difference(whole: IntervalSet, removed: IntervalSet) -> IntervalSet:
    for cut in removed.components:
        kept = []
        for part in whole.components:
            hi, hi_closed = min((part.hi, part.hi_closed), (cut.lo, not cut.lo_closed))
            lo, lo_open = max((part.lo, not part.lo_closed), (cut.hi, cut.hi_closed))
            kept += [part._replace(hi=hi, hi_closed=hi_closed), part._replace(lo=lo, lo_closed=not lo_open)]
        whole = IntervalSet(part for part in kept if part.lo <= part.hi)
    return whole


def _pieces(answer: Any) -> list[Piece]:
    if isinstance(answer, Interval):
        return [(parse_number(answer.lo), parse_number(answer.hi), answer.lo_closed, answer.hi_closed)]
    if isinstance(answer, IntervalSet):
        return _pieces(list(answer.components)) if answer else []
    if isinstance(answer, set | frozenset):
        return [(point, point, True, True) for point in parse_numbers(answer)]
    if isinstance(answer, list | tuple) and answer and all(isinstance(a, str | Interval) for a in answer):
        return [piece for part in answer for piece in _pieces(part)]
    if not isinstance(answer, str) or len(answer) > MAX_LENGTH:
        raise ParseError
    text = plain(answer).lower().rstrip(".")
    if text in _EMPTY:
        return []
    if re.search(_BOTH_SIDES, text):
        right = _pieces(re.sub(_BOTH_SIDES, "x", text))
        return right + [(_minus(hi), _minus(lo), last, first) for lo, hi, first, last in right]
    for pattern, replacement in _RESPELLINGS:
        text = re.sub(pattern, replacement, text).strip()
    # Outside brackets a plus joins intervals, but in an inequality it is a sum.
    parts = split_outside_brackets(text, _UNION.replace("|+]", "|]") if "<" in text else _UNION)
    if not parts:
        raise ParseError
    # A bare number beside an interval is a point. Bare numbers alone could be meant as an interval's ends,
    # unless they are each other's mirror image.
    mirrored = sorted(part.lstrip("-") for part in parts) == [parts[0].lstrip("-")] * 2
    braced = mirrored or any(re.match(r"[(\[{]|.*<", part) for part in parts)
    return [piece for part in parts for piece in _part(part, braced)]


def _minus(number: Number) -> Number:
    return number._replace(value=-number.value)


def _part(text: str, bare_point: bool) -> list[Piece]:
    if between := re.fullmatch(_BETWEEN, text):
        lo, left, right, hi = between.groups()
        return [(parse_number(lo), parse_number(hi), left == "<=", right == "<=")]
    if re.fullmatch(r"\{.*\}|[a-z]\s*=.*|±.*", text):
        return [(point, point, True, True) for point in parse_numbers(text)]
    if re.fullmatch(r"[(\[].*[)\]]", text):
        ends = split_outside_brackets(text[1:-1], ";" if ";" in text else ",")
        if len(ends) == 2:
            first, last = (parse_number(end.replace(",", ".")) for end in ends)
            return [(first, last, text[0] == "[", text[-1] == "]")]
    elif bare_point:
        return _part(f"{{{text}}}", False)
    raise ParseError
