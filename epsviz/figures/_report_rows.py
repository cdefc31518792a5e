"""The rows of the report, and the general rules that give a row its verdict.

The rules are an exact match, a one-sided sign test on paired runs, and Student's prediction interval.
Each `_RULE` is the text with which the report explains one.
"""

from typing import Literal, NamedTuple

import numpy as np
from scipy import stats

from .._utils.aliases import FloatArray, IntArray

N_SEEDS = 20  # runs per experiment: enough for the sign test to pass even if four of them are lost
ALPHA = 0.01  # significance level of both tests: below the usual 5 %, since a verdict is read as a fact

_EXACT_RULE = (
    "The paper states the answer, so ours must read the same. Ends of intervals are rounded for print."
)
_SIGN_TEST_RULE = (
    "Both archivers meet the same points, so the runs are compared seed by seed. The claim agrees if the "
    f"ε-archive is nearer so often that a fair coin would do as well with a probability below {ALPHA:.0%} "
    "(a one-sided sign test; a tie is no win). "
    "This tests that the ε-archive is nearer, not that this ε is the best."
)
_PREDICTION_RULE = (
    "The paper's count comes from one run. It agrees if it lies in the interval that holds a further run "
    f"of ours with probability {1 - ALPHA:.0%} (Student's prediction interval; the counts are nearly normal)."
)
_ILLUSTRATION_RULE = (
    "An illustration has no verdict. Either we chose the function to have this shape, or it is one case "
    "of a proved lemma. Neither puts the paper to a test."
)


class ReportRow(NamedTuple):
    """A statement, what the paper says of it, our measurement, the verdict, and the text of the rule."""

    statement: str
    paper: str
    ours: str
    verdict: Literal["agrees", "differs", "illustration", "no claim"]
    rule: str


def verdict_row(statement: str, paper: str, ours: str, agrees: bool | np.bool_, rule: str) -> ReportRow:
    """Return a row whose verdict is "agrees" or "differs"."""
    return ReportRow(statement, paper, ours, "agrees" if agrees else "differs", rule)


def illustration_row(statement: str, paper: str, ours: str) -> ReportRow:
    """Return a row without a verdict, for an example that illustrates a statement and does not test it."""
    return ReportRow(statement, paper, ours, "illustration", _ILLUSTRATION_RULE)


def exact_match_row(statement: str, paper: str, ours: object) -> ReportRow:
    """Return a row that agrees if our set or number prints exactly as the paper states it."""
    return verdict_row(statement, paper, str(ours), str(ours) == paper, _EXACT_RULE)


def sign_test_row(statement: str, paper: str, first: FloatArray, second: FloatArray) -> ReportRow:
    """Return a row that agrees if significantly many of the paired distances have `first < second`."""
    wins = int((first < second).sum())
    p_value = stats.binomtest(wins, len(first), alternative="greater").pvalue
    return verdict_row(statement, paper, describe_pairs(first, second), p_value < ALPHA, _SIGN_TEST_RULE)


def prediction_interval_row(statement: str, paper: int, counts: IntArray) -> ReportRow:
    """Return a row that agrees if the paper's count lies in the prediction interval of our counts."""
    runs = len(counts)
    deviation = counts.std(ddof=1) * np.sqrt(1 + 1 / runs)  # a further run's, from the mean of these
    half_width = stats.t.ppf(1 - ALPHA / 2, runs - 1) * deviation
    low, high = counts.mean() - half_width, counts.mean() + half_width
    ours = f"mean {counts.mean():,.0f}; interval {low:,.0f} to {high:,.0f}"
    return verdict_row(statement, f"{paper:,}", ours, low <= paper <= high, _PREDICTION_RULE)


def describe_pairs(first: FloatArray, second: FloatArray) -> str:
    """Describe pairs of distances by medians, since one missed component would swamp a mean."""
    medians = f"median {np.median(first):.2f} against {np.median(second):.2f}"
    return f"{medians}; nearer in {(first < second).sum()} of {len(first)} runs"
