"""A row of the report, and the ways of reaching a verdict that do not depend on the example."""

from typing import Literal, NamedTuple

import numpy as np
from scipy import stats

from .._utils.aliases import FloatArray

SEEDS = 20  # enough for the sign test to pass although four runs go the other way
LEVEL = 0.01  # of both statistical tests: stricter than the usual 5 %, since a verdict is read as a fact

_EXACT = "The paper states the answer, so ours must read the same. Ends of intervals are rounded for print."
_SIGN_TEST = (
    "Both archivers meet the same points, so the runs are compared seed by seed. The claim agrees if the "
    f"ε-archive is nearer so often that a fair coin would do as well with a probability below {LEVEL:.0%} "
    "(a one-sided sign test; a tie is no win). This judges the lead and not ε: other tolerances lead too."
)
_PREDICTION = (
    "The paper's count comes from one run. It agrees if it lies in the interval that holds a further run "
    f"of ours with probability {1 - LEVEL:.0%} (Student's prediction interval; the counts are nearly normal)."
)
_ILLUSTRATION = (
    "An illustration has no verdict. Either we chose the function to have this shape, or it is one case "
    "of a proved lemma. Neither puts the paper to a test."
)


class Row(NamedTuple):
    """One statement beside our measurement of it, with the rule that leads to the verdict."""

    statement: str
    paper: str
    ours: str
    verdict: Literal["agrees", "differs", "illustration", "no claim"]
    rule: str


def judged(statement: str, paper: str, ours: str, agrees: bool | np.bool_, rule: str) -> Row:
    """Make a row with a verdict."""
    return Row(statement, paper, ours, "agrees" if agrees else "differs", rule)


def illustration(statement: str, paper: str, ours: str) -> Row:
    """Make a row that shows a statement at work and cannot count for it."""
    return Row(statement, paper, ours, "illustration", _ILLUSTRATION)


def same(statement: str, paper: str, ours: object) -> Row:
    """Judge a set or a number that the paper states exactly."""
    return judged(statement, paper, str(ours), str(ours) == paper, _EXACT)


def nearer(statement: str, paper: str, first: FloatArray, second: FloatArray) -> Row:
    """Judge "the first distance is the smaller" from one pair of distances for each seed."""
    wins = int((first < second).sum())
    by_chance = stats.binomtest(wins, len(first), alternative="greater").pvalue
    return judged(statement, paper, comparison(first, second), by_chance < LEVEL, _SIGN_TEST)


def one_more_run(statement: str, paper: int, counts: FloatArray) -> Row:
    """Judge whether the paper's count could have come from one more of our runs."""
    runs = len(counts)
    deviation = counts.std(ddof=1) * np.sqrt(1 + 1 / runs)  # of a further run from the mean of these
    reach = stats.t.ppf(1 - LEVEL / 2, runs - 1) * deviation
    low, high = counts.mean() - reach, counts.mean() + reach
    ours = f"mean {counts.mean():,.0f}; interval {low:,.0f} to {high:,.0f}"
    return judged(statement, f"{paper:,}", ours, low <= paper <= high, _PREDICTION)


def comparison(first: FloatArray, second: FloatArray) -> str:
    """Describe pairs of distances by medians, since one missed component would swamp a mean."""
    medians = f"median {np.median(first):.2f} against {np.median(second):.2f}"
    return f"{medians}; nearer in {(first < second).sum()} of {len(first)} runs"
