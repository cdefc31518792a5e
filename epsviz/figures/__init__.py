"""The paper's Figures 1 to 8, reconstructed from its text and captions, and its claims measured."""

import tempfile
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from matplotlib.figure import Figure
from tqdm import tqdm

from .._utils.validation import as_count
from ..plots.styled import LOCK
from . import _experiments, _theory
from ._plate import Plate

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
    """The set for one objective in parameter space, and for two in image space. The functions are ours."""
    return _plate(1).figure


def figure_2() -> Figure:
    """The path in the proof of Lemma 3.5. The paper's figure has no caption; the content is our reading."""
    return _plate(2).figure


def figure_3() -> Figure:
    """A set with an isolated point, for Example 3.8. The function is ours."""
    return _plate(3).figure


def figure_4(seed: int = 0) -> Figure:
    """Example 1: both archives after 10,000 and after 100,000 points."""
    return _plate(4, seed).figure


def figure_5(seed: int = 0) -> Figure:
    """Example 2: both archives in parameter space after 10,000 points."""
    return _plate(5, seed).figure


def figure_6(seed: int = 0) -> Figure:
    """Example 2: the run of Figure 5 in objective space."""
    return _plate(6, seed).figure


def figure_7(seed: int = 0) -> Figure:
    """Example 2 after 100,000 points, in both spaces."""
    return _plate(7, seed).figure


def figure_8(seed: int = 0) -> Figure:
    """Example 3 after 1,000,000 points, in both spaces."""
    return _plate(8, seed).figure


def write(
    folder: str | PathLike[str], numbers: Iterable[int] | None = None, *, format: str = "pdf", seed: int = 0
) -> None:
    """Write each figure as figure-N with its data as figure-N.csv, and their claims as report.md."""
    from ._claims import MEASUREMENTS  # scipy.stats is slow to import, and lessons do not need it
    from ._report import report
    from ._rows import SEEDS

    chosen = list(dict.fromkeys(MEASUREMENTS if numbers is None else numbers))
    for number in chosen:
        if number not in MEASUREMENTS:
            raise ValueError(f"there is no figure {number!r}; the paper has Figures 1 to 8")
    if format not in ("pdf", "png", "svg"):
        raise ValueError(f"format is {format!r}; give 'pdf', 'png' or 'svg'")
    seed, folder = as_count(seed, "seed", least=0), Path(folder).expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(folder)) from None

    for number in tqdm(chosen, desc="figures", leave=False):
        plate = _plate(number, seed)
        (folder / f"figure-{number}.{format}").write_bytes(plate.figure.render(format))
        (folder / f"figure-{number}.csv").write_bytes(plate.csv().encode())
    seeds, measurements = range(seed, seed + SEEDS), dict.fromkeys(MEASUREMENTS[n] for n in sorted(chosen))
    rows = [row for measure in tqdm(measurements, desc="claims", leave=False) for row in measure(seeds)]
    (folder / "report.md").write_bytes(report(rows, chosen, seeds).encode())


def _plate(number: int, seed: int = 0) -> Plate:
    with LOCK:
        if number <= 3:
            return getattr(_theory, f"figure_{number}")()
        return getattr(_experiments, f"figure_{number}")(seed)
