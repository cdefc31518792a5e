"""Exercises that are answered by choosing: multiple choice, multiple response, ordering and matching."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .._parsing import ParseError
from .._parsing.options import parse_choice, parse_selection, parse_sequence
from .base import CORRECT, Grade


@dataclass(frozen=True)
class MultipleChoice:
    """Multiple choice: choose one word from a list."""

    right: str
    wrong: Sequence[str]
    hint: str

    @property
    def format_hint(self) -> str:
        return f"Give one of {', '.join(sorted([self.right, *self.wrong]))}, in quotes."

    def grade(self, answer: object) -> Grade:
        chosen = parse_choice(answer, [self.right, *self.wrong])
        return CORRECT if chosen == self.right else Grade(False, self.hint)


@dataclass(frozen=True)
class MultipleResponse:
    """Multiple response: choose all that apply, from options that are labelled with letters."""

    right: str
    """The letters to choose, in alphabetical order."""
    options: str
    """The letters of all options."""
    hint: str
    common_errors: Mapping[str, str] = field(default_factory=dict)
    """Wrong selections that are common, each with its own hint."""
    predicates: Sequence[str] = ()
    """What an answer may say of the chosen options, such as "compact" in "A and D are compact"."""

    @property
    def format_hint(self) -> str:
        return f"Give letters from {self.options[0]} to {self.options[-1]}, in quotes."

    def grade(self, answer: object) -> Grade:
        chosen = "".join(sorted(parse_selection(answer, self.options, self.predicates)))
        return CORRECT if chosen == self.right else Grade(False, self.common_errors.get(chosen, self.hint))


def find_the_error(right: str, options: str, hint: str) -> MultipleResponse:
    """Return a multiple-response exercise that asks for the steps at which an argument goes wrong."""
    predicates = ["false", "wrong", "invalid", "not follow", "n't follow"]
    return MultipleResponse(right, options, hint, predicates=predicates)


@dataclass(frozen=True)
class Ordering:
    """A Parsons problem for proofs: put the lettered steps in order, and leave out the false ones."""

    prerequisites: Mapping[str, str]
    """For each step of the proof, the steps that must come before it. Any topological order is right."""
    distractors: str
    """The steps that must be left out."""
    tip: str
    """Advice for this proof, which follows the part of the hint that is the same for all."""

    format_hint = "Give the letters of the steps in order, each at most once, in quotes."

    @property
    def hint(self) -> str:
        return f"Each step must be true, and use only those before it. {self.tip}"

    def grade(self, answer: object) -> Grade:
        steps = parse_sequence(answer, "".join(self.prerequisites) + self.distractors)
        if len(set(steps)) < len(steps):
            raise ParseError
        if set(steps) != set(self.prerequisites):
            return Grade(False, self.hint)
        in_order = all(set(self.prerequisites[step]) <= set(steps[:i]) for i, step in enumerate(steps))
        return CORRECT if in_order else Grade(False, self.hint)


@dataclass(frozen=True)
class Matching:
    """Matching: give the letter of one option for each numbered item. An option may be used twice."""

    right: str
    """The letters for items 1, 2, and so on."""
    options: str
    """The letters of all options."""
    hint: str

    @property
    def format_hint(self) -> str:
        return f"Give {len(self.right)} letters from A to {self.options[-1]}, one for each number, in quotes."

    def grade(self, answer: object) -> Grade:
        letters = parse_sequence(answer, self.options)
        if len(letters) != len(self.right):
            raise ParseError
        return CORRECT if letters == self.right else Grade(False, self.hint)
