"""The paper's Figures 1 to 8, reconstructed from its text and captions, and its claims measured."""

import tempfile
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from matplotlib.figure import Figure

from .._utils.progress import track
from .._utils.validation import as_count
from ..plots.styled_figure import LOCK
from . import _experiments, _illustrations
from ._figure_data import FigureWithData

__all__ = [
    "figure_1",
    "figure_2",
    "figure_3",
    "figure_4",
    "figure_5",
    "figure_6",
    "figure_7",
    "figure_8",
    "write",
]


def figure_1() -> Figure:
    """Draw Figure 1: the set for one objective, and its image for two.

    The paper gives no formulas, so the functions are `problems.quartic` and `problems.two_centres`.

    Returns
    -------
    matplotlib.figure.Figure
        Decision space for one objective on the left, and objective space for two on the right.

    Examples
    --------
    >>> figure_1().get_suptitle()
    'Figure 1. The set for one objective and for two'
    """
    return _draw_figure(1).figure


def figure_2() -> Figure:
    """Draw Figure 2: the path in the proof of Lemma 3.5.

    The paper's figure has no caption, so the content is our reading of the proof.

    Returns
    -------
    matplotlib.figure.Figure
        The path on the left, and the objectives along it on the right.
    """
    return _draw_figure(2).figure


def figure_3() -> Figure:
    """Draw Figure 3: a set with an isolated point, as in Example 3.8.

    The paper gives no formula, so the function is `problems.quartic`.

    Returns
    -------
    matplotlib.figure.Figure
        The function's graph, above its set for ε = 27.
    """
    return _draw_figure(3).figure


def figure_4(seed: int = 0) -> Figure:
    """Draw Figure 4: Example 1 after 10,000 and after 100,000 points.

    Parameters
    ----------
    seed : int, default 0
        The seed of the random search.

    Returns
    -------
    matplotlib.figure.Figure
        A row for each number of points: the nondominated archive left, and the ε-archive right.
    """
    return _draw_figure(4, seed).figure


def figure_5(seed: int = 0) -> Figure:
    """Draw Figure 5: Example 2 in decision space after 10,000 points.

    Parameters
    ----------
    seed : int, default 0
        The seed of the random search.

    Returns
    -------
    matplotlib.figure.Figure
        The nondominated archive on the left, and the ε-archive on the right.

    Examples
    --------
    >>> len(figure_5(seed=3).axes)
    2
    """
    return _draw_figure(5, seed).figure


def figure_6(seed: int = 0) -> Figure:
    """Draw Figure 6: the run of Figure 5 in objective space.

    Parameters
    ----------
    seed : int, default 0
        The seed of the random search.

    Returns
    -------
    matplotlib.figure.Figure
        The nondominated archive on the left, and the ε-archive on the right.
    """
    return _draw_figure(6, seed).figure


def figure_7(seed: int = 0) -> Figure:
    """Draw Figure 7: Example 2 after 100,000 points.

    Parameters
    ----------
    seed : int, default 0
        The seed of the random search.

    Returns
    -------
    matplotlib.figure.Figure
        Both archives, in decision space on the left and in objective space on the right.
    """
    return _draw_figure(7, seed).figure


def figure_8(seed: int = 0) -> Figure:
    """Draw Figure 8: Example 3 after 1,000,000 points.

    Parameters
    ----------
    seed : int, default 0
        The seed of the random search.

    Returns
    -------
    matplotlib.figure.Figure
        Both archives, in two projections of decision space above and in objective space below.
    """
    return _draw_figure(8, seed).figure


def write(
    folder: str | PathLike[str], numbers: Iterable[int] | None = None, *, format: str = "pdf", seed: int = 0
) -> None:
    """Write the paper's figures, their data, and a report on its claims into a folder.

    Figure N goes to figure-N.pdf (or .png, .svg) and its data to figure-N.csv. The file report.md compares
    the claims behind those figures with our measurements. Files with these names are replaced.

    Parameters
    ----------
    folder : str or path-like
        Where to write. It is created if it does not exist.
    numbers : iterable of int, optional
        Which of Figures 1 to 8 to write; by default all.
    format : {"pdf", "png", "svg"}, default "pdf"
        The file format of the figures.
    seed : int, default 0
        The seed of Figures 4 to 8, and the first of the 20 consecutive seeds of the report.

    Raises
    ------
    ValueError
        If a number is not one of 1 to 8, the format is unknown, or the seed is negative.
    OSError
        If the folder cannot be written to. This is checked before anything is computed.

    Examples
    --------
    >>> import os, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write(folder, [3], format="svg")
    ...     sorted(os.listdir(folder))
    ['figure-3.csv', 'figure-3.svg', 'report.md']
    """
    # These import scipy.stats, which is slow to load, and which a lesson that shows a figure does not need.
    from ._claims import CLAIMS_BY_FIGURE
    from ._report import format_report
    from ._report_rows import N_SEEDS

    chosen = list(dict.fromkeys(CLAIMS_BY_FIGURE if numbers is None else numbers))
    for number in chosen:
        if number not in CLAIMS_BY_FIGURE:
            raise ValueError(f"there is no figure {number!r}; the paper has Figures 1 to 8")
    if format not in ("pdf", "png", "svg"):
        raise ValueError(f"format is {format!r}; give 'pdf', 'png' or 'svg'")
    seed, folder = as_count(seed, "seed", least=0), Path(folder).expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(folder)) from None

    for number in track(chosen, "Drawing", "figures"):
        result = _draw_figure(number, seed)
        (folder / f"figure-{number}.{format}").write_bytes(result.figure.render(format))
        (folder / f"figure-{number}.csv").write_bytes(result.to_csv().encode())
    seeds = range(seed, seed + N_SEEDS)
    claims = dict.fromkeys(CLAIMS_BY_FIGURE[number] for number in sorted(chosen))  # some figures share theirs
    rows = [row for measure in track(claims, "Measuring", "claims") for row in measure(seeds)]
    (folder / "report.md").write_bytes(format_report(rows, chosen, seeds).encode())


def _draw_figure(number: int, seed: int = 0) -> FigureWithData:
    with LOCK:
        if number in _illustrations.FIGURES:
            return _illustrations.FIGURES[number]()
        return _experiments.FIGURES[number](seed)
