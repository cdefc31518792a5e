"""Measure the paper's checkable claims.

There is a function for each example or lemma, which takes the seeds of the runs and yields rows of the
report. Each `_RULE` is the text with which the report explains a verdict. The tests check that every
verdict is reversed by a wrong archiver, ε or problem.
"""

from collections.abc import Callable, Iterator

import numpy as np
import shapely

from .. import geometry, problems
from .._utils.aliases import FloatArray
from ..geometry.sets import as_region
from ..problem import Problem
from ..search import sample
from ._report_rows import (
    ReportRow,
    describe_pairs,
    exact_match_row,
    illustration_row,
    prediction_interval_row,
    sign_test_row,
    verdict_row,
)
from ._runs import LONG_RUN, PAPER_EPS, PRODUCTION_RUN, SHORT_RUN, run_archivers, sym_part_pareto_set

_PARABOLAS_EPS = (1, 1)  # the tolerance in Example 3.4(b)
_TWO_COMPONENTS_EPS, _ISOLATED_POINT_EPS = 30, 27  # the quartic then has the sets of Figures 1 and 3
_PAPER_LENGTH = 0.5  # the a of Example 2
_PAPER_SIZE = 47_369  # the size of the paper's archive in Example 3
_OUTLINE_ERROR = 0.001  # allowed for the computed outline of Example 1: a hundredth of ε
_GAP_FACTOR = 2  # an archive may fall short of the boundary by one gap between samples, or pass it by one
_CURVE_ERROR = 0.01  # allowed for the computed curves of Example 2: a fiftieth of a

_COVERAGE_RULE = (
    "The true set is computed from Definition 3.3 without the archiver, and the ideal archive holds just "
    "the draws that lie in it. Two things must hold. No run loses such a draw, because nothing in Q "
    f"−ε-dominates it (draws within {_OUTLINE_ERROR} of the computed outline are not counted). And the mean "
    f"Hausdorff distance to the true set is at most {_GAP_FACTOR} times the ideal archive's. That factor is "
    "a margin, not a theorem: a point outside the set survives only through a gap between the draws, so "
    "it should lie about a gap away, whereas the error of too large an ε stays as the gaps close. "
    "A run can also beat the ideal archive, when such a point lies beside a gap in the set's own draws."
)
_CURVE_RULE = (
    f"The curves are computed as polygonal lines, so lengths and images may be off by {_CURVE_ERROR}. "
    "That is far less than the a in question."
)
_NO_CLAIM_RULE = (
    "The paper compares the archivers at the smaller N, and shows Figure 7 without a comparison. Although "
    "it speaks of the limit set, the lead does not last: the ε-archive fills a set whose rim is √ε from the "
    "Pareto set, so its distance levels off there, while that of the nondominated archive goes on falling. "
    "The two are close at this N, so the number of wins varies much with the seeds."
)


def _example_3_4(seeds: range) -> Iterator[ReportRow]:
    quartic_set = geometry.approximate_set(problems.quartic(), _TWO_COMPONENTS_EPS)
    yield illustration_row("Example 3.4(a), on our function: the set", "[a, b] ∪ [c, d]", str(quartic_set))
    problem = problems.two_parabolas()
    shape = geometry.approximate_set(problem, _PARABOLAS_EPS)
    yield exact_match_row("Example 3.4(b): the Pareto set", "[-1, 1]", geometry.pareto_set(problem))
    yield exact_match_row("Example 3.4(b): the set for ε = (1, 1)", "(-2, 2)", shape)
    yield exact_match_row("Example 3.4(b): its boundary", "{-2} ∪ {2}", shape.boundary())
    classical = geometry.classical_set(problem, _PARABOLAS_EPS)
    statement = "Lemma 3.9, on Example 3.4(b): the classical set, and the interior"
    yield illustration_row(statement, "the first lies in the second", f"{classical} and {shape.interior()}")


def _lemma_3_5(seeds: range) -> Iterator[ReportRow]:
    count = len(geometry.barcode(problems.two_centres()).bars)
    yield illustration_row("Lemma 3.5, on our function: components over all ε = (t, t)", "1", str(count))


def _example_3_8(seeds: range) -> Iterator[ReportRow]:
    shape = geometry.approximate_set(problems.quartic(), _ISOLATED_POINT_EPS)
    statement = "Example 3.8, on our function: the closure of the interior, and the closure"
    yield illustration_row(statement, "not equal", f"{shape.interior().closure()} and {shape.closure()}")


def _example_1(seeds: range) -> Iterator[ReportRow]:
    problem = problems.tanaka()
    shape = as_region(geometry.approximate_set(problem, PAPER_EPS[problem.name]))
    for n in SHORT_RUN, LONG_RUN:
        yield _coverage_row(problem, shape, n, seeds)


def _coverage_row(problem: Problem, shape: geometry.Region, n: int, seeds: range) -> ReportRow:
    """Compare the ε-archives with the ideal archives, which hold exactly the sampled points in `shape`."""
    interior = geometry.Region(shape.geometry.buffer(-_OUTLINE_ERROR))
    lost, distances, ideal_distances = 0, [], []
    for seed in seeds:
        members = run_archivers(problem, n, seed)["set"].X
        X, _ = sample(problem, n, seed)
        required = X[interior.contains(X)]
        lost += len(set(map(tuple, required)) - set(map(tuple, members)))
        distances.append(geometry.distances(members, shape).hausdorff)
        ideal_distances.append(geometry.distances(X[shape.contains(X)], shape).hausdorff)
    ours, ideal = np.mean(distances), np.mean(ideal_distances)
    return verdict_row(
        f"Example 1, N = {n:,}: the ε-archive against the true set",
        "finds all approximate solutions",
        f"{lost:,} draws lost; mean Hausdorff distance {ours:.3f}, ideal {ideal:.3f}",
        lost == 0 and ours <= _GAP_FACTOR * ideal,
        _COVERAGE_RULE,
    )


def _example_2(seeds: range) -> Iterator[ReportRow]:
    yield from _pareto_set_rows(problems.sym_part(), sym_part_pareto_set())
    statement = "Example 2, N = {:,}: Hausdorff distance to the Pareto set, ε-archive against nondominated"
    distances = _distances_to_pareto_set(SHORT_RUN, seeds)
    yield sign_test_row(statement.format(SHORT_RUN), "seemingly better", *distances)
    summary = describe_pairs(*_distances_to_pareto_set(LONG_RUN, seeds))
    yield ReportRow(statement.format(LONG_RUN), "Figure 7 only", summary, "no claim", _NO_CLAIM_RULE)


def _pareto_set_rows(problem: Problem, pareto: geometry.Region) -> Iterator[ReportRow]:
    """Check what Section 4.2 says of the Pareto set's components: their number, lengths and images."""
    yield exact_match_row("Example 2: components of the Pareto set", "9", len(pareto.components))
    lengths = shapely.length(pareto.components)
    ours, agrees = f"{lengths.mean():.2f}", np.abs(lengths - _PAPER_LENGTH).max() < _CURVE_ERROR
    yield verdict_row("Example 2: length of a component", f"a = {_PAPER_LENGTH}", ours, agrees, _CURVE_RULE)

    images = [geometry.image(problem, geometry.Region(part)) for part in pareto.components]
    distance = shapely.hausdorff_distance(images[0], images).max()
    ours, agrees = f"at most {distance:.3f} from the first", distance < _CURVE_ERROR
    yield verdict_row("Example 2: the components' images", "identical", ours, agrees, _CURVE_RULE)


def _distances_to_pareto_set(n: int, seeds: range) -> tuple[FloatArray, FloatArray]:
    """Return the Hausdorff distances of the ε-archives, and of the nondominated ones, for Example 2."""
    runs = [run_archivers(problems.sym_part(), n, seed) for seed in seeds]

    def distances(role: str) -> FloatArray:
        return np.array([geometry.distances(run[role], sym_part_pareto_set()).hausdorff for run in runs])

    return distances("set"), distances("pareto")


def _example_3(seeds: range) -> Iterator[ReportRow]:
    sizes = [len(run_archivers(problems.production(), PRODUCTION_RUN, seed)["set"]) for seed in seeds]
    yield prediction_interval_row("Example 3: size of the archive", _PAPER_SIZE, np.array(sizes))


CLAIMS_BY_FIGURE: dict[int, Callable[[range], Iterator[ReportRow]]] = {
    1: _example_3_4,
    2: _lemma_3_5,
    3: _example_3_8,
    4: _example_1,
    5: _example_2,
    6: _example_2,
    7: _example_2,
    8: _example_3,
}
