"""Compare the ε-archive with the nondominated archive of the same points, as the paper's experiments do."""

import numpy as np
from matplotlib.axes import Axes

from ... import _ui as ui
from ..._utils.aliases import FloatArray, IntArray
from ...dominance import is_approximate, is_pareto
from ...plots import marks

ARCHIVE_LEGEND: ui.Legend = [("set", "dot", "ε-archive"), ("pareto", "dot", "nondominated archive")]


def both_archives(F: FloatArray, eps: FloatArray) -> tuple[IntArray, IntArray]:
    """Return the indices of the rows of F that end up in the ε-archive and in the nondominated archive.

    The result of equation (15) does not depend on the order of arrival, so a filter gives it at once.
    """
    eps_rows = np.flatnonzero(is_approximate(F, eps))
    return eps_rows, eps_rows[is_pareto(F.take(eps_rows, axis=0))]


def describe_sizes(eps_rows: IntArray, pareto_rows: IntArray, n: int) -> str:
    """Say in a sentence how many of n points each archive keeps."""
    in_eps, in_pareto = len(eps_rows), len(pareto_rows)
    return f"Of {n:,} points, the ε-archive keeps {in_eps:,} and the nondominated archive {in_pareto:,}."


def draw_archives(
    ax: Axes, P: FloatArray, eps_rows: IntArray, pareto_rows: IntArray, shrink: float = 1
) -> None:
    """Draw both archives' rows of P, which is X or F. Markers get smaller as the ε-archive grows."""
    size = shrink * float(np.clip(9.5 - 2 * np.log10(len(eps_rows) + 1), 2.2, 6))
    marks.scatter(ax, P[eps_rows], "set", size)
    marks.scatter(ax, P[pareto_rows], "pareto", size + 2)
