"""What the three experiments share: two archivers that see the same points."""

import numpy as np
from matplotlib.axes import Axes

from ..._utils.aliases import FloatArray
from ...dominance import is_approximate, is_pareto
from ...plots import marks
from .common import Keys

ARCHIVE_KEYS: Keys = [("set", "dot", "ε-archive"), ("pareto", "dot", "nondominated archive")]


def both_archives(F: FloatArray, eps: FloatArray) -> tuple[np.ndarray, np.ndarray]:
    """Give the rows that each archiver ends with. Equation (15) does not depend on the order of arrival."""
    kept = np.flatnonzero(is_approximate(F, eps))
    return kept, kept[is_pareto(F.take(kept, axis=0))]


def sizes(kept: np.ndarray, best: np.ndarray, n: int) -> str:
    return f"Of {n:,} points, the ε-archive keeps {len(kept):,} and the nondominated archive {len(best):,}."


def draw_archives(ax: Axes, P: FloatArray, kept: np.ndarray, best: np.ndarray, shrink: float = 1) -> None:
    """Draw both archives among the points P. The more members there are, the smaller the marks."""
    size = shrink * float(np.clip(9.5 - 2 * np.log10(len(kept) + 1), 2.2, 6))
    marks.cloud(ax, P[kept], "set", size)
    marks.cloud(ax, P[best], "pareto", size + 2)
