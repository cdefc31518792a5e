"""The exercises of lesson 4: distances between sets, and closure, interior and boundary."""

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..distances import hausdorff, semi_distance
from ..plots import marks
from . import _kinds as kinds
from ._answer_plots import add_legend, frame_number_lines
from ._parsing import ParseError
from ._parsing.numbers import parse_nested_floats
from ._rational import farthest_from, to_fractions, to_text
from ._strategies import Case, random_integers, random_n_rows, random_scale


def _random_sets(rng: np.random.Generator) -> Case:
    scale = random_scale(rng)
    return tuple(random_integers(rng, random_n_rows(rng)) * scale for _ in range(2))


def _cdist(B: FloatArray, A: FloatArray) -> FloatArray:
    """Return the distances between two lists of numbers, with a row for each number of B."""
    return np.abs(B[:, None] - A)


def _check_semi_distances(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for two finite sets of numbers with dist(A, B) = 1 and dist(B, A) = 3."""
    lists = parse_nested_floats(answer, labels="AB")
    if len(lists) != 2 or not all(lists):
        raise ParseError
    A, B = map(to_fractions, lists)
    frame_number_lines(ax, [*A, *B], "AB")
    distances = []
    for row, (source, target, role) in enumerate([(A, B, "set"), (B, A, "other")]):
        farthest, nearest = farthest_from(source, target)
        distances.append(abs(farthest - nearest))
        marks.dots(ax, [(float(x), row) for x in source], role, 10)
        marks.arrow(ax, (float(farthest), row), (float(nearest), 1 - row), role, gap=6)
    add_legend(ax, [("set", "line", "longest walk from A"), ("other", "line", "longest walk from B")])
    comment = f"Your sets have dist(A, B) = {to_text(distances[0])} and dist(B, A) = {to_text(distances[1])}."
    return distances == [1, 3], comment


_MISTAKES_4C: kinds.Mistakes = [
    (lambda B, A: semi_distance(A, B), "The walks start from B, the set that is named first."),
    (hausdorff, "That is the Hausdorff distance. Only the walks from B count here."),
    (lambda B, A: _cdist(B, A).min(), "That is the shortest of the walks."),
    (lambda B, A: _cdist(B, A).max(), "Each point walks only to its nearest point of A."),
    (lambda B, A: _cdist(B, A).max(axis=0).min(), "First each point of B finds its nearest point."),
    (lambda B, A: _cdist(B, A).max(axis=1).min(), "The smallest and the largest have changed places."),
    (lambda B, A: (A - B[:, None]).min(axis=1).max(), "A distance is never negative."),
    (lambda B, A: (B[:, None] - A).min(axis=1).max(), "A distance is never negative."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "4a": kinds.MultipleChoice("no", ["yes"], "From which set do the walks start, and in which do they end?"),
    "4b": kinds.NumberEntry(
        right=(2, 3),
        hint="From each point take the nearest point of the other set, and then the longest of these walks.",
        common_errors={
            (3, 2): "Each distance starts from the points of the set that it names first.",
            (1, 1): "Those are the shortest walks.",
        },
        labels=["dist(A, B)", "dist(B, A)"],
    ),
    "4c": kinds.WriteFunction(
        reference=semi_distance,
        axes={"B": "m", "A": "n"},
        strategy=_random_sets,
        mistakes=_MISTAKES_4C,
        examples=[([1], [0, 1, 9])],
        forbidden=["epsviz.distances", "epsviz.geometry"],
    ),
    "4d": kinds.MultipleResponse(
        right="CD",
        options="ABCDE",
        hint="For each point, ask what its small neighbourhoods hold.",
        common_errors={
            "ACD": "That is the boundary in the whole line. Neighbourhoods hold only points of Q."
        },
        predicates=["on the boundary", "boundary points"],
    ),
    "4e": kinds.GiveExample(_check_semi_distances, "Give two lists of numbers, A and then B."),
    "4f": kinds.find_the_error(
        "D", "ABCDEF", "Take the lines before each step as given, and try sets that differ in one end."
    ),
    "4g": kinds.IntervalEntry(
        right="[0, 2) U (4, 5]",
        hint="Take the closure first. Then test each of its ends and lone points, with neighbourhoods in Q.",
        common_errors={"[0, 2] U [4, 5]": "That is the closure of the interior. The order matters."},
    ),
}
