"""One palette and one style. The colours are Okabe and Ito's, which colour-blind readers can tell apart."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure


class Role(NamedTuple):
    """How one kind of thing looks. Markers differ too, so that pictures survive printing in grey."""

    ink: str
    wash: str
    marker: str


ROLES = {
    "set": Role("#0072B2", "#A9D3F0", "o"),  # P_{Q,ε} and the ε-archive
    "pareto": Role("#000000", "#777777", "^"),  # the Pareto set, its front and the nondominated archive
    "rest": Role("#999999", "#EDEDED", "o"),  # whatever else is in Q, and all that is plainly dominated
    "better": Role("#8F8400", "#FAF6B4", "v"),  # all that dominates the point under examination
    "probe": Role("#E69F00", "#FBE6B8", "D"),  # the point under examination
    "witness": Role("#B5508B", "#F1D5E5", "s"),  # its rival, and all that is a rival's value plus ε
    "other": Role("#007F5D", "#BDE8DA", "P"),  # a second set to compare with, and ε-dominance
    "alert": Role("#D55E00", "#F8D5BC", "X"),  # what fails or is lost
    "guide": Role("#555555", "#F6F6F6", "."),  # graphs and construction lines
}

_STYLE = {
    "font.size": 12,
    "axes.titlesize": 13,
    "axes.labelsize": 13,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.limits": (-4, 5),
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "epsviz",
    "savefig.dpi": 250,
}
_GROUPS = (
    "axes",
    "figure",
    "font",
    "grid",
    "legend",
    "lines",
    "mathtext",
    "patch",
    "savefig",
    "text",
    "xtick",
    "ytick",
)
_SETTINGS: Any = {
    key: mpl.rcParamsDefault[key] for key in mpl.rcParamsDefault if key.split(".")[0] in _GROUPS
} | _STYLE

# JupyterLab may deliver widget messages on a second thread, and matplotlib is not thread-safe.
LOCK = threading.RLock()


@contextmanager
def styled() -> Iterator[None]:
    """Draw in our style, whatever the user's rcParams are, and put theirs back afterwards."""
    with LOCK, mpl.rc_context({key: value for key, value in _SETTINGS.items() if mpl.rcParams[key] != value}):
        yield


class Picture(Figure):
    """A Figure that saves in our style and shows itself in a notebook without pyplot."""

    def __init__(self, *args: Any, **options: Any) -> None:
        with styled():
            super().__init__(*args, **options)
        FigureCanvasAgg(self)

    def savefig(self, *args: Any, **options: Any) -> None:
        """Save with embedded fonts, whatever the user's rcParams say."""
        with styled():
            super().savefig(*args, **options)

    def render(self, kind: str, dpi: float = 250) -> bytes:
        """Give the bytes of a "pdf", "png" or "svg" file. With no date in them, they repeat exactly."""
        undated = {"pdf": {"CreationDate": None}, "png": {"Software": None}, "svg": {"Date": None}}
        if kind not in undated:
            raise ValueError(f"cannot save as {kind!r}; choose pdf, png or svg")
        stream = io.BytesIO()
        self.savefig(stream, format=kind, dpi=dpi, metadata=undated[kind])
        FigureCanvasAgg(self)  # the old canvas would keep megabytes of pixels
        return stream.getvalue()

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.render("png", dpi=150), {"width": round(100 * self.get_figwidth())}

    def __repr__(self) -> str:
        return "<Figure>"
