"""Parse which options an answer chooses: a word from a list, or the letters that label them."""

import re
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from . import ParseError, normalise
from .size import MAX_LENGTH

# Other ways to name an option, as `_matching_option` sees them: in lower case and without punctuation.
# So "1 0" stands for the vector (1, 0), which one exercise calls the shorter.
_SYNONYMS = {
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
_FILLER_WORDS = (
    "a about an answer approximately are around at by closed definitely end ends factor fold gradient i is "
    "it its just number of one only roughly rows s selected side so the their think times tolerance vector x"
)
_CLAUSE_BREAK = r"[,;:(!?—]|\.(?!\d)|\s-+\s|\b(?:because|since|as)\b"
_YES_NO_BEFORE_SENTENCE = r"^(yes|no)\s+(?=(?:it|they|the|this|that|there|an?|you|we)\b)"  # "no it cannot"
_HEDGES = r"\b(?:or|and|but|maybe|perhaps|wait|actually|also|too)\b"  # as in "no, or maybe yes"
_STATED_VALUE = r"=\s*(\([^()a-z]*\)|[-\d.]+)"  # as in "B = (2, 4)"
_NEGATIONS = "not no never t nor neither or than open out except but without"
_FILLER_AROUND_LETTERS = (
    "and only just both the points point step steps line lines pump pumps then first finally"
)


def parse_choice(answer: object, options: Collection[str]) -> str:
    """Return the one option that an answer names. A reason may follow it."""
    if isinstance(answer, bool | np.bool_):
        answer = "yes" if answer else "no"
        if answer not in options:
            raise ParseError
    if isinstance(answer, list | tuple | set | np.ndarray):
        answer = " ".join(map(str, answer))
    text = normalise(str(answer)[:MAX_LENGTH]).lower()
    if chosen := _matching_option(text, options):
        return chosen
    first, *rest = re.split(_CLAUSE_BREAK, re.sub(_YES_NO_BEFORE_SENTENCE, r"\1, ", text))
    chosen = _matching_option(first, options) or _option_in_sentence(first, options)
    # "left, right" names two options, while "left, since the right end is out" names one.
    others = {_matching_option(re.sub(_HEDGES, " ", clause), options) for clause in rest}
    if not chosen or others - {None, chosen}:
        raise ParseError
    return chosen


def parse_sequence(answer: object, options: str) -> str:
    """Return letters whose order matters. They may be numbered, as in "1B 2A"."""
    if isinstance(answer, set | frozenset):
        raise ParseError
    letters = _parse_numbered_letters(answer, options) or _parse_letters(answer, options)
    if not letters:
        raise ParseError
    return letters


def _parse_letters(answer: object, options: str) -> str:
    """Return the letters that an answer lists, in its order and with any repeats."""
    if isinstance(answer, list | tuple | set | frozenset | np.ndarray):
        answer = " ".join(map(str, answer))
    if not isinstance(answer, str):
        raise ParseError
    text = re.sub(_STATED_VALUE, " ", normalise(answer).lower())
    words = [word for word in re.findall(r"\w+", text) if word not in _FILLER_AROUND_LETTERS.split()]
    letters = "".join(words).upper()
    if not set(letters) <= set(options):
        raise ParseError
    return letters


def _parse_numbered_letters(answer: object, options: str) -> str:
    """Return the letters of an answer such as "2: A, 1: B" by their numbers, or "" if it has none."""
    if isinstance(answer, Mapping):
        answer = " ".join(f"{number} {letter}" for number, letter in answer.items())
    if not isinstance(answer, str):
        return ""
    before, *parts = re.split(r"([0-9]+)", answer)
    numbered = sorted(zip(map(int, parts[::2]), parts[1::2], strict=True))
    letters = [_parse_letters(text, options) for _, text in numbered]
    consecutive = [number for number, _ in numbered] == list(range(1, len(numbered) + 1))
    if numbered and (_parse_letters(before, options) or not consecutive or {*map(len, letters)} != {1}):
        raise ParseError
    return "".join(letters)


def parse_selection(answer: object, options: str, predicates: Sequence[str] = ()) -> set[str]:
    """Return the letters that an answer selects. It may say "none", "all but B" or "C-E".

    `predicates` holds what may be said of the chosen options, as in "B and D are compact".
    """
    if not isinstance(answer, str):
        return set(_parse_letters(answer, options))
    text = normalise(answer).upper().rstrip(".!")
    for predicate in predicates:
        text = re.sub(rf"\s+(?:IS|ARE|DO|DOES)\s*{predicate.upper()}$", "", text)
    if text in ("NONE", "NONE OF THEM"):
        return set()
    if found := re.fullmatch(r"(?:ALL|EVERY\w*)(?: OF THEM)?(?:,? (?:BUT|EXCEPT(?: FOR)?) (.+))?", text):
        return set(options) - set(_parse_letters(found[1] or "", options))
    if text.count("-") == 1 and (span := re.search(r"\b([A-Z])-([A-Z])\b", text)):
        expanded = "".join(letter for letter in options if span[1] <= letter <= span[2])
        text = text[: span.start()] + expanded + text[span.end() :]
    letters = _parse_letters(text, options)
    if not letters:
        raise ParseError
    return set(letters)


def _option_in_sentence(sentence: str, options: Collection[str]) -> str | None:
    """Return the option in a sentence that has just one and no negation: "it loses its lead later"."""
    words = set(re.findall(r"[a-z]+\d?", sentence))
    found = words & set(options)
    ambiguous = words & {"yes", *_NEGATIONS.split()}
    return found.pop() if len(found) == 1 and not ambiguous else None


def _matching_option(text: str, options: Collection[str]) -> str | None:
    """Return the option that the whole text names, directly or by a synonym, with or without filler words."""
    text = re.sub(r"\\?(?:var)?epsilon|[εϵ]", "eps", text)
    text = re.sub(r"(?<=\d)\.0*(?!\d)", "", text)  # 10.0 is 10
    words = re.findall(r"-?\d+(?:\.\d+)?|[^\W\d_]+", text)
    for kept in words, [word for word in words if word not in _FILLER_WORDS.split()]:
        for option in options:
            if kept and " ".join(kept) in (option, *_SYNONYMS.get(option, "").split(", ")):
                return option
    return None
