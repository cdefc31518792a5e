"""The paper's checkable claims, measured. The tests turn every verdict here the other way."""

from collections.abc import Callable, Iterator

import numpy as np
import shapely

from .. import geometry, problems
from .._utils.aliases import FloatArray
from ..geometry.sets import in_plane
from ..problem import Problem
from ..search import sample
from ._rows import Row, comparison, illustration, judged, nearer, one_more_run, same
from ._runs import LONG_RUN, PAPER_EPS, PRODUCTION_RUN, SHORT_RUN, nine_segments, run

_PARABOLAS_EPS = (1, 1)  # of Example 3.4(b)
_TWO_VALLEYS_EPS, _LONE_POINT_EPS = 30, 27  # give our quartic the shapes of Figures 1 and 3
_PAPER_LENGTH = 0.5  # the a of Example 2
_PAPER_SIZE = 47_369  # of the archive in Example 3
_OUTLINE_ERROR = 0.001  # allowed for the computed outline of Example 1: a hundredth of ε
_GAP_FACTOR = 2  # one gap between draws by which to fall short of the rim, and one by which to overshoot
_CURVE_ERROR = 0.01  # allowed for the computed curves of Example 2: a fiftieth of a

_FOUND = (
    "The true set is computed from Definition 3.3 without the archiver, and the ideal archive holds just "
    "the draws that lie in it. Two things must hold. No run loses such a draw, because nothing in Q "
    f"−ε-dominates it (draws within {_OUTLINE_ERROR} of the computed outline are not counted). And the mean "
    f"Hausdorff distance to the true set is at most {_GAP_FACTOR} times the ideal archive's. That factor is "
    "a margin, not a theorem: a point outside the set survives only through a gap between the draws, so "
    "it should lie about a gap away, whereas the error of too large an ε stays as the gaps close. "
    "A run can also beat the ideal archive, when such a point lies beside a gap in the set's own draws."
)
_CURVES = (
    f"The curves are computed as polygonal lines, so lengths and images may be off by {_CURVE_ERROR}. "
    "That is far less than the a in question."
)
_NO_CLAIM = (
    "The paper compares the archivers at the smaller N, and shows Figure 7 without a comparison. Although "
    "it speaks of the limit set, the lead does not last: the ε-archive fills a set whose rim is √ε from the "
    "Pareto set, so its distance levels off there, while that of the nondominated archive goes on falling. "
    "The two are close at this N, so the number of wins varies much with the seeds."
)


def _example_3_4(seeds: range) -> Iterator[Row]:
    valleys = geometry.approximate_set(problems.quartic(), _TWO_VALLEYS_EPS)
    yield illustration("Example 3.4(a), on our function: the set", "[a, b] ∪ [c, d]", str(valleys))
    problem = problems.two_parabolas()
    shape = geometry.approximate_set(problem, _PARABOLAS_EPS)
    yield same("Example 3.4(b): the Pareto set", "[-1, 1]", geometry.pareto_set(problem))
    yield same("Example 3.4(b): the set for ε = (1, 1)", "(-2, 2)", shape)
    yield same("Example 3.4(b): its boundary", "{-2} ∪ {2}", shape.boundary())
    classical = geometry.classical_set(problem, _PARABOLAS_EPS)
    yield illustration(
        "Lemma 3.9, on Example 3.4(b): the classical set, and the interior",
        "the first lies in the second",
        f"{classical} and {shape.interior()}",
    )


def _lemma_3_5(seeds: range) -> Iterator[Row]:
    bars = geometry.barcode(problems.two_centres()).bars
    yield illustration("Lemma 3.5, on our function: components over all ε = (t, t)", "1", str(len(bars)))


def _example_3_8(seeds: range) -> Iterator[Row]:
    shape = geometry.approximate_set(problems.quartic(), _LONE_POINT_EPS)
    yield illustration(
        "Example 3.8, on our function: the closure of the interior, and the closure",
        "not equal",
        f"{shape.interior().closure()} and {shape.closure()}",
    )


def _example_1(seeds: range) -> Iterator[Row]:
    problem = problems.tanaka()
    shape = in_plane(geometry.approximate_set(problem, PAPER_EPS[problem.name]))
    for n in SHORT_RUN, LONG_RUN:
        yield _set_found(problem, shape, n, seeds)


def _set_found(problem: Problem, shape: geometry.Region, n: int, seeds: range) -> Row:
    """Hold the archives against the best that their draws allow: those that lie in the true set."""
    core = geometry.Region(shape.geometry.buffer(-_OUTLINE_ERROR))
    lost, distances, ideal_distances = 0, [], []
    for seed in seeds:
        kept = run(problem, n, seed)["set"].X
        drawn, _ = sample(problem, n, seed)
        due = drawn[core.contains(drawn)]
        ideal = drawn[shape.contains(drawn)]
        lost += len(set(map(tuple, due)) - set(map(tuple, kept)))
        distances.append(geometry.distances(kept, shape).hausdorff)
        ideal_distances.append(geometry.distances(ideal, shape).hausdorff)
    ours, best = np.mean(distances), np.mean(ideal_distances)
    return judged(
        f"Example 1, N = {n:,}: the ε-archive against the true set",
        "finds all approximate solutions",
        f"{lost:,} draws lost; mean Hausdorff distance {ours:.3f}, ideal {best:.3f}",
        lost == 0 and ours <= _GAP_FACTOR * best,
        _FOUND,
    )


def _example_2(seeds: range) -> Iterator[Row]:
    yield from _components(problems.sym_part(), nine_segments())
    statement = "Example 2, N = {:,}: Hausdorff distance to the Pareto set, ε-archive against nondominated"
    yield nearer(statement.format(SHORT_RUN), "seemingly better", *_race(SHORT_RUN, seeds))
    late = comparison(*_race(LONG_RUN, seeds))
    yield Row(statement.format(LONG_RUN), "Figure 7 only", late, "no claim", _NO_CLAIM)


def _components(problem: Problem, pareto: geometry.Region) -> Iterator[Row]:
    """Judge what Section 4.2 says of the Pareto set."""
    yield same("Example 2: components of the Pareto set", "9", len(pareto.components))
    lengths = shapely.length(pareto.components)
    yield judged(
        "Example 2: length of a component",
        f"a = {_PAPER_LENGTH}",
        f"{lengths.mean():.2f}",
        np.abs(lengths - _PAPER_LENGTH).max() < _CURVE_ERROR,
        _CURVES,
    )
    images = [geometry.image(problem, geometry.Region(part)) for part in pareto.components]
    apart = shapely.hausdorff_distance(images[0], images).max()
    ours = f"at most {apart:.3f} from the first"
    yield judged("Example 2: the components' images", "identical", ours, apart < _CURVE_ERROR, _CURVES)


def _race(n: int, seeds: range) -> tuple[FloatArray, FloatArray]:
    """Give each seed's Hausdorff distances to the Pareto set: the ε-archive's, then the other's."""
    runs = [run(problems.sym_part(), n, seed) for seed in seeds]

    def distances(role: str) -> FloatArray:
        return np.array([geometry.distances(each[role], nine_segments()).hausdorff for each in runs])

    return distances("set"), distances("pareto")


def _example_3(seeds: range) -> Iterator[Row]:
    sizes = [len(run(problems.production(), PRODUCTION_RUN, seed)["set"]) for seed in seeds]
    yield one_more_run("Example 3: size of the archive", _PAPER_SIZE, np.array(sizes))


MEASUREMENTS: dict[int, Callable[[range], Iterator[Row]]] = {
    1: _example_3_4,
    2: _lemma_3_5,
    3: _example_3_8,
    4: _example_1,
    5: _example_2,
    6: _example_2,
    7: _example_2,
    8: _example_3,
}
