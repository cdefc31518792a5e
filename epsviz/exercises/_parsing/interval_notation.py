"""Parse a subset of the real line, written in interval notation or with inequalities."""

import re

from ...geometry import Interval, IntervalSet
from . import ParseError, normalise
from .numbers import ParsedNumber, parse_number, parse_numbers, split_outside_brackets

_UNION = r"∪|⋃|\\cup|\bunion\b|\bor\b|\band\b|(?<![a-z])u(?![a-z])|[,;|]|(?<=[)\]}])\s*(?=[(\[{])"
_DOUBLE_INEQUALITY = r"(.+?)(<=?)\s*[a-z]\s*(<=?)(.+)"
_SET_MINUS = r"\\setminus|∖|\bminus\b|\bwithout\b|\bexcept\b|(?<=[)\]])\s*[-−\\]\s*(?=[(\[{])"
_ABSOLUTE_VALUE = r"\|\s*([a-z])\s*\||abs\(([a-z])\)"
_EMPTY = "∅", "{}", "empty", "the empty set", "empty set"
# Patterns and their replacements, applied in this order.
_REWRITES = [
    (r"\\left|\\right", ""),
    (r"\\([{}])", r"\1"),
    (r"≤|\\leq?", "<="),
    (r"\b[a-z]\s*(?:∈|\\in\b|\b(?:is )?in\b)|^[a-z]\w*\s*=(?=\s*[(\[\]{])", ""),  # x ∈ …, P = …
    (r"^\{\s*[a-z]\s*[:|](.*)\}$", r"\1"),  # {x : …}
    (r"(^|[∪u]\s*)\]", r"\1("),  # ]0, 1[ for (0, 1)
    (r"(?<=[^∪u\s|+,;])(?<![)\]}])(?<!\\cup)(?<!\bor)\[(?=\s*($|[∪u]))", ")"),  # [0, 1[ for [0, 1)
]

_ParsedInterval = tuple[ParsedNumber, ParsedNumber, bool, bool]  # the fields of an `Interval`


def parse_set(answer: object) -> tuple[IntervalSet, dict[float, ParsedNumber]]:
    """Return the set, and for the value of each end its `ParsedNumber`, which knows its precision."""
    if isinstance(answer, str) and len(sides := re.split(_SET_MINUS, answer)) == 2:
        (whole, ends), (removed, removed_ends) = map(parse_set, sides)
        return _difference(whole, removed), ends | removed_ends
    intervals = _parse_intervals(answer)
    if any(lo.value > hi.value for lo, hi, *_ in intervals):
        raise ParseError("Write each interval with its smaller end first.")
    union = IntervalSet(Interval(lo.value, hi.value, *closed) for lo, hi, *closed in intervals)
    return union, {end.value: end for lo, hi, *_ in intervals for end in (lo, hi)}


def _difference(whole: IntervalSet, removed: IntervalSet) -> IntervalSet:
    """Return the set difference, by keeping what lies left and right of each removed interval."""
    for cut in removed.components:
        kept = []
        for part in whole.components:
            hi, hi_closed = min((part.hi, part.hi_closed), (cut.lo, not cut.lo_closed))
            lo, lo_open = max((part.lo, not part.lo_closed), (cut.hi, cut.hi_closed))
            kept += [part._replace(hi=hi, hi_closed=hi_closed), part._replace(lo=lo, lo_closed=not lo_open)]
        whole = IntervalSet(part for part in kept if part.lo <= part.hi)
    return whole


def _parse_intervals(answer: object) -> list[_ParsedInterval]:
    """Return the intervals whose union the answer is. A point is a closed interval of length zero."""
    if isinstance(answer, Interval):
        return [(parse_number(answer.lo), parse_number(answer.hi), answer.lo_closed, answer.hi_closed)]
    if isinstance(answer, IntervalSet):
        return _parse_intervals(list(answer.components)) if answer else []
    if isinstance(answer, set | frozenset):
        return _parse_singletons(answer)
    if isinstance(answer, list | tuple) and answer and all(isinstance(a, str | Interval) for a in answer):
        return [interval for term in answer for interval in _parse_intervals(term)]
    if not isinstance(answer, str):
        raise ParseError
    text = normalise(answer).lower().rstrip(".")
    if text in _EMPTY:
        return []
    if re.search(_ABSOLUTE_VALUE, text):
        positive = _parse_intervals(re.sub(_ABSOLUTE_VALUE, "x", text))
        return positive + [_mirrored(*interval) for interval in positive]
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text).strip()
    # Outside brackets a plus joins intervals, but in an inequality it is a sum.
    terms = split_outside_brackets(text, _UNION if "<" in text else rf"{_UNION}|\+")
    if not terms:
        raise ParseError
    # A bare number beside an interval is a point. Bare numbers alone could be meant as an interval's ends,
    # unless they are a number and its negative.
    symmetric_pair = len(terms) == 2 and terms[0].lstrip("-") == terms[1].lstrip("-")
    allow_bare_number = symmetric_pair or any(re.match(r"[(\[{]|.*<", term) for term in terms)
    return [interval for term in terms for interval in _parse_term(term, allow_bare_number)]


def _parse_term(text: str, allow_bare_number: bool) -> list[_ParsedInterval]:
    """Parse one term of a union: "0 <= x < 1", "{0, 1}", "x = 0", "±1" or "[0, 1)"."""
    if inequality := re.fullmatch(_DOUBLE_INEQUALITY, text):
        lo, lo_sign, hi_sign, hi = inequality.groups()
        return [(parse_number(lo), parse_number(hi), lo_sign == "<=", hi_sign == "<=")]
    if re.fullmatch(r"\{.*\}|[a-z]\s*=.*|±.*", text):
        return _parse_singletons(text)
    if re.fullmatch(r"[(\[].*[)\]]", text):
        ends = split_outside_brackets(text[1:-1], ";" if ";" in text else ",")
        if len(ends) == 2:
            first, last = (parse_number(end.replace(",", ".")) for end in ends)  # as in [0,5; 1]
            return [(first, last, text[0] == "[", text[-1] == "]")]
    elif allow_bare_number:
        return _parse_singletons(f"{{{text}}}")
    raise ParseError


def _parse_singletons(answer: object) -> list[_ParsedInterval]:
    return [(point, point, True, True) for point in parse_numbers(answer)]


def _mirrored(lo: ParsedNumber, hi: ParsedNumber, lo_closed: bool, hi_closed: bool) -> _ParsedInterval:
    return hi._replace(value=-hi.value), lo._replace(value=-lo.value), hi_closed, lo_closed
