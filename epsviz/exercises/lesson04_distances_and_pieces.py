"""The exercises of lesson 4."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..distances import hausdorff, semi_distance
from ..plots import marks
from . import _answer_plots, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Pick, Value, WriteFunction, find_the_error
from ._kinds.give_example import exact, write
from ._parsing import ParseError
from ._parsing.numbers import parse_nested_floats
from ._strategies import Case, Random


def _two_sets(rng: Random) -> Case:
    step = _strategies.scale(rng)
    return _strategies.integers(rng, _strategies.n_rows(rng)) * step, _strategies.integers(
        rng, _strategies.n_rows(rng)
    ) * step


def _gaps(B: FloatArray, A: FloatArray) -> FloatArray:
    return np.abs(B[:, None] - A)


def _lopsided(answer: Any, ax: Axes) -> tuple[bool, str]:
    lists = parse_nested_floats(answer, names="AB")
    if len(lists) != 2 or not all(lists):
        raise ParseError
    A, B = map(exact, lists)
    _answer_plots.frame_line(ax, [*A, *B], "AB")
    distances = []
    for row, (start, goal, role) in enumerate([(A, B, "set"), (B, A, "other")]):
        gaps = _gaps(start, goal)
        farthest = gaps.min(axis=1).argmax()
        nearest = gaps[farthest].argmin()
        distances.append(gaps[farthest, nearest])
        marks.dots(ax, [(float(x), row) for x in start], role, 10)
        marks.arrow(ax, (float(start[farthest]), row), (float(goal[nearest]), 1 - row), role, gap=6)
    _answer_plots.add_legend(
        ax, [("set", "line", "longest walk from A"), ("other", "line", "longest walk from B")]
    )
    return distances == [
        1,
        3,
    ], f"Your sets have dist(A, B) = {write(distances[0])} and dist(B, A) = {write(distances[1])}."


EXERCISES: dict[str, Exercise] = {
    "4a": Pick("no", ["yes"], "From which set do the walks start, and in which do they end?"),
    "4b": Value(
        (2, 3),
        "From each point take the nearest point of the other set, and then the longest of these walks.",
        {
            (3, 2): "Each distance starts from the points of the set that it names first.",
            (1, 1): "Those are the shortest walks.",
        },
        names=["dist(A, B)", "dist(B, A)"],
    ),
    "4c": WriteFunction(
        semi_distance,
        {"B": "m", "A": "n"},
        _two_sets,
        [
            (lambda B, A: semi_distance(A, B), "The walks start from B, the set that is named first."),
            (hausdorff, "That is the Hausdorff distance. Only the walks from B count here."),
            (lambda B, A: _gaps(B, A).min(), "That is the shortest of the walks."),
            (lambda B, A: _gaps(B, A).max(), "Each point walks only to its nearest point of A."),
            (lambda B, A: _gaps(B, A).max(axis=0).min(), "First each point of B finds its nearest point."),
            (lambda B, A: _gaps(B, A).max(axis=1).min(), "The smallest and the largest have changed places."),
            (lambda B, A: (A - B[:, None]).min(axis=1).max(), "A distance is never negative."),
            (lambda B, A: (B[:, None] - A).min(axis=1).max(), "A distance is never negative."),
        ],
        chosen=[([1], [0, 1, 9])],
        forbidden=["epsviz.distances", "epsviz.geometry"],
    ),
    "4d": Letters(
        "CD",
        "ABCDE",
        "For each point, ask what its small neighbourhoods hold.",
        {"ACD": "That is the boundary in the whole line. Neighbourhoods hold only points of Q."},
        predicates=["on the boundary", "boundary points"],
    ),
    "4e": GiveExample(_lopsided, "Give two lists of numbers, A and then B."),
    "4f": find_the_error(
        "D", "ABCDEF", "Take the lines before each step as given, and try sets that differ in one end."
    ),
    "4g": IntervalEntry(
        "[0, 2) U (4, 5]",
        "Take the closure first. Then test each of its ends and lone points, with neighbourhoods in Q.",
        {"[0, 2] U [4, 5]": "That is the closure of the interior. The order matters."},
    ),
}
