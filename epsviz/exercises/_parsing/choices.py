"""Read a choice among words, and lists of letters."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from . import ParseError
from .arithmetic import plain
from .numbers import MAX_LENGTH

_OTHER_WAYS = {
    "yes": "y, true, yep, yeah, yup, sure, can, does, will, of course",
    "no": "n, false, nope, never, not, cannot, can not, can t, does not, doesn t, isn t, not necessarily",
    "left": "l, lower",
    "right": "r, upper",
    "both": "left and right, right and left",
    "neither": "none, no",
    "shorter": "short, shortest, smaller, 1 0",
    "longer": "long, longest, larger, 3 0",
    "average": "mean, midpoint, 2 0",
    "zero": "0, 0 0",
    "earlier": "sooner, early, smaller, lower",
    "later": "late, larger, higher",
    "same": "equal, unchanged, no change",
    "fewer": "less",
    "eps1": "eps 1, e 1, 1, first",
    "eps2": "eps 2, e 2, 2, second",
    "1": "one",
    "3": "three, threefold",
    "10": "ten, tenfold",
}
_PADDING = (
    "a about an answer approximately are around at by closed definitely end ends factor fold gradient i is "
    "it its just number of one only roughly rows s selected side so the their think times tolerance vector x"
)
_EXPLANATION = r"[,;:(!?—]|\.(?!\d)|\s-+\s|\b(?:because|since|as)\b"
_SENTENCE_AFTER = r"^(yes|no)\s+(?=(?:it|they|the|this|that|there|an?|you|we)\b)"  # "no it cannot"
_TURNS_IT_ROUND = "not no never t nor neither or than open out except but without"
_AROUND_LETTERS = "and only just both the points point step steps line lines pump pumps then first finally"


def parse_choice(answer: Any, options: Collection[str]) -> str:
    """Find the option that an answer names. A reason may follow it."""
    if isinstance(answer, bool | np.bool_):
        answer = "yes" if answer else "no"
        if answer not in options:
            raise ParseError
    if isinstance(answer, list | tuple | set | np.ndarray):
        answer = " ".join(map(str, answer))
    text = plain(str(answer)[:MAX_LENGTH]).lower()
    if whole := _named(text, options):
        return whole
    first, *rest = re.split(_EXPLANATION, re.sub(_SENTENCE_AFTER, r"\1, ", text))
    chosen = _named(first, options) or _mentioned(first, options)
    # "left, right" names two options, while "left, since the right end is out" names one.
    if not chosen or any(_named(_without_doubt(clause), options) not in (None, chosen) for clause in rest):
        raise ParseError
    return chosen


def parse_letters(answer: Any, offered: str) -> str:
    """Give the letters that an answer lists, in its order and with any repeats."""
    if isinstance(answer, list | tuple | set | frozenset | np.ndarray):
        answer = " ".join(map(str, answer))
    if not isinstance(answer, str) or len(answer) > MAX_LENGTH:
        raise ParseError
    text = re.sub(r"=\s*(\([^()a-z]*\)|[-\d.]+)", " ", plain(answer).lower())  # B = (2, 4)
    words = [word for word in re.findall(r"\w+", text) if word not in _AROUND_LETTERS.split()]
    letters = "".join(words).upper()
    if not set(letters) <= set(offered):
        raise ParseError
    return letters


def parse_numbered_letters(answer: Any, offered: str) -> str:
    """Give the letters of an answer such as "2: A, 1: B" by their numbers, or nothing if it has none."""
    if isinstance(answer, Mapping):
        answer = " ".join(f"{number} {letter}" for number, letter in answer.items())
    if not isinstance(answer, str) or len(answer) > MAX_LENGTH:
        return ""
    before, *parts = re.split(r"([0-9]+)", answer)
    numbered = sorted(zip(map(int, parts[::2]), parts[1::2], strict=True))
    letters = [parse_letters(text, offered) for _, text in numbered]
    in_full = [number for number, _ in numbered] == list(range(1, len(numbered) + 1))
    if numbered and (parse_letters(before, offered) or not in_full or {*map(len, letters)} != {1}):
        raise ParseError
    return "".join(letters)


def parse_selection(answer: Any, offered: str, predicates: Sequence[str] = ()) -> set[str]:
    """Give the letters that an answer selects. It may say "none", "all but B" or "C-E".

    `predicates` holds what may be said of the chosen ones, as in "B and D are compact".
    """
    if not isinstance(answer, str):
        return set(parse_letters(answer, offered))
    text = plain(answer).upper().rstrip(".!")
    for words in predicates:
        text = re.sub(rf"\s+(?:IS|ARE|DO|DOES)\s*{words.upper()}$", "", text)
    if text in ("NONE", "NONE OF THEM"):
        return set()
    if found := re.fullmatch(r"(?:ALL|EVERY\w*)(?: OF THEM)?(?:,? (?:BUT|EXCEPT(?: FOR)?) (.+))?", text):
        return set(offered) - set(parse_letters(found[1] or "", offered))
    if "-" in text and text.count("-") == 1:
        text = re.sub(
            r"\b([A-Z])-([A-Z])\b", lambda span: "".join(c for c in offered if span[1] <= c <= span[2]), text
        )
    letters = parse_letters(text, offered)
    if not letters:
        raise ParseError
    return set(letters)


def _mentioned(sentence: str, options: Collection[str]) -> str | None:
    """Find the option in a plain sentence that has just one, such as "it loses its lead later"."""
    words = set(re.findall(r"[a-z]+\d?", sentence))
    found = words & set(options)
    return found.pop() if len(found) == 1 and not words & {"yes", *_TURNS_IT_ROUND.split()} else None


def _without_doubt(clause: str) -> str:
    return re.sub(r"\b(?:or|and|but|maybe|perhaps|wait|actually|also|too)\b", " ", clause)


def _named(text: str, options: Collection[str]) -> str | None:
    text = re.sub(r"\\?(?:var)?epsilon|[εϵ]", "eps", text)
    text = re.sub(r"(?<=\d)\.0*(?!\d)", "", text)
    words = re.findall(r"-?\d+(?:\.\d+)?|[^\W\d_]+", text)
    for kept in words, [word for word in words if word not in _PADDING.split()]:
        for option in options:
            if kept and " ".join(kept) in (option, *_OTHER_WAYS.get(option, "").split(", ")):
                return option
    return None
