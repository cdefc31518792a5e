"""Find an exercise by its id, importing its lesson's module on first use.

Every notebook imports `epsviz.exercises` in its first cell. The lessons' modules need matplotlib, shapely
and scipy between them, so importing them all there would be slow.
"""

import importlib
import pkgutil
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from ._kinds import Exercise


def lesson_of(key: str) -> str:
    """Return the lesson of an exercise's id, which is all but the last letter: "4T" for "4Ta"."""
    return key[:-1]


class ExerciseRegistry(Mapping[str, Exercise]):
    """A read-only mapping that joins the `EXERCISES` of all modules named `lesson…` in this folder."""

    def __init__(self) -> None:
        self.lessons = {
            found[1].upper(): module.name
            for module in pkgutil.iter_modules([str(Path(__file__).parent)])
            if (found := re.match(r"lesson0?(\d+[a-z]?)_", module.name))
        }
        """The name of each lesson's module, such as "lesson05h_by_hand" for "5H"."""

    def of_lesson(self, lesson: str) -> Mapping[str, Exercise]:
        """Return the exercises of one lesson by id."""
        module = importlib.import_module(f".{self.lessons[lesson]}", __package__)
        exercises: Mapping[str, Exercise] = module.EXERCISES
        return exercises

    def __getitem__(self, key: str) -> Exercise:
        if not isinstance(key, str) or lesson_of(key) not in self.lessons:
            raise KeyError(key)
        return self.of_lesson(lesson_of(key))[key]

    def __iter__(self) -> Iterator[str]:
        for lesson in self.lessons:
            yield from self.of_lesson(lesson)

    def __len__(self) -> int:
        return sum(1 for _ in self)
