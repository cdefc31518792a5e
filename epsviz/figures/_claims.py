"""The paper's checkable claims, measured. Every verdict is computed from the numbers beside it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.stats import binomtest

from .. import geometry, problems
from ..geometry.sets import in_plane
from ._runs import run

SEEDS = 20


class Claim(NamedTuple):
    """One statement of the paper beside our measurement of it."""

    statement: str
    paper: str
    ours: str
    agrees: bool


def _same(statement: str, paper: str, ours: object) -> Claim:
    return Claim(statement, paper, str(ours), str(ours) == paper)


def _spread(values: Sequence[float] | np.ndarray, form: str = ".3g") -> str:
    return f"{np.mean(values):{form}} ± {np.std(values, ddof=1):{form}}"


def _smaller(statement: str, paper: str, first: np.ndarray, second: np.ndarray) -> Claim:
    """Judge "first is smaller than second" by a sign test over the seeds, at the 1 % level."""
    wins = int((first < second).sum())
    ours = f"{_spread(first)} against {_spread(second)}; smaller for {wins} of {len(first)} seeds"
    return Claim(
        statement, paper, ours, bool(binomtest(wins, len(first), alternative="greater").pvalue < 0.01)
    )


def _example_3_4(seeds: range) -> Iterator[Claim]:
    parts = geometry.approximate_set(problems.quartic(), 30).components
    closed = sum(part.lo_closed and part.hi_closed and part.lo < part.hi for part in parts)
    yield _same("Example 3.4(a), on our function: closed intervals", "2 of 2", f"{closed} of {len(parts)}")
    problem = problems.two_parabolas()
    shape, classical = geometry.approximate_set(problem, 1), geometry.classical_set(problem, 1)
    yield _same("Example 3.4(b): the Pareto set", "[-1, 1]", geometry.pareto_set(problem))
    yield _same("Example 3.4(b): the set for ε = (1, 1)", "(-2, 2)", shape)
    yield _same("Example 3.4(b): its boundary", "{-2} ∪ {2}", shape.boundary())
    joined = geometry.IntervalSet(classical.components + shape.interior().components)
    yield Claim(
        "Lemma 3.9, on Example 3.4(b): the classical set",
        "inside the interior",
        f"{classical} and {shape.interior()}",
        joined == shape.interior(),
    )


def _lemma_3_5(seeds: range) -> Iterator[Claim]:
    yield _same(
        "Lemma 3.5, on two centres: components over all ε = (t, t)",
        "1",
        len(geometry.barcode(problems.two_centres()).bars),
    )


def _example_3_8(seeds: range) -> Iterator[Claim]:
    shape = geometry.approximate_set(problems.quartic(), 27)
    inner, whole = shape.interior().closure(), shape.closure()
    yield Claim(
        "Example 3.8, on our function: closure of the interior, and closure",
        "not equal",
        f"{inner} and {whole}",
        inner != whole,
    )


def _example_1(seeds: range) -> Iterator[Claim]:
    problem = problems.tanaka()
    shape = geometry.approximate_set(problem, 0.1)
    more, fewer = (
        np.array([geometry.distances(run(problem, n, seed)["set"], shape).hausdorff for seed in seeds])
        for n in (100_000, 10_000)
    )
    yield _smaller(
        "Example 1: Hausdorff distance to the true set, N = 100,000 against 10,000",
        "the set is being found",
        more,
        fewer,
    )


def _example_2(seeds: range) -> Iterator[Claim]:
    problem = problems.sym_part()
    pareto = in_plane(geometry.pareto_set(problem))
    yield _same("Example 2: components of the Pareto set", "9", len(pareto.components))
    lengths = np.array([part.length for part in pareto.components])
    yield Claim(
        "Example 2: length of a component",
        "a = 0.5",
        f"{lengths.mean():.2f}",
        bool(np.allclose(lengths, 0.5, atol=0.01)),
    )
    images = [geometry.image(problem, geometry.Region(part)) for part in pareto.components]
    apart = shapely.hausdorff_distance(images[0], images).max()
    yield Claim(
        "Example 2: the components' images", "identical", f"at most {apart:.3f} apart", bool(apart < 0.01)
    )
    runs = [run(problem, 10_000, seed) for seed in seeds]
    kept, best = (
        np.array([geometry.distances(each[role], pareto).hausdorff for each in runs])
        for role in ("set", "pareto")
    )
    yield _smaller(
        "Example 2, N = 10,000: Hausdorff distance to the Pareto set, ε-archive against nondominated",
        "seemingly smaller",
        kept,
        best,
    )


def _example_3(seeds: range) -> Iterator[Claim]:
    sizes = np.array([len(run(problems.production(), 10**6, seed)["set"]) for seed in seeds])
    close = abs(47_369 - sizes.mean()) <= 3 * sizes.std(ddof=1)
    yield Claim("Example 3: size of the archive", "47,369", _spread(sizes, ",.0f"), bool(close))
    share = sizes / 10**4
    yield Claim(
        "Example 3: share of the points kept",
        "almost 5 %",
        f"{_spread(share, '.2f')} %",
        bool(4.5 <= share.mean() < 5),
    )


MEASUREMENTS: dict[int, Callable[[range], Iterator[Claim]]] = {
    1: _example_3_4,
    2: _lemma_3_5,
    3: _example_3_8,
    4: _example_1,
    5: _example_2,
    6: _example_2,
    7: _example_2,
    8: _example_3,
}
