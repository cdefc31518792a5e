"""A Figure and an Axes that look the same whatever the user's rcParams say, and never change them.

rcParams belong to the whole process, and JupyterLab may deliver widget messages on a second thread. A
style that was set "for a moment" would leak into whatever the user plots in that moment. So everything
that we rely on is set on the artists themselves.
"""

import importlib.util
import io
import sys
import threading
from collections import ChainMap
from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.ticker import NullLocator, ScalarFormatter
from matplotlib.transforms import IdentityTransform

from .style import FAMILY, HEADING_SIZE, TEXT_SIZE, lettering

LOCK = threading.RLock()
"""Held while we draw, since matplotlib's fonts and parsers are shared between threads."""

SAVED_DPI = 250
_PLAIN_POWERS = (-4, 5)  # ticks from 0.001 to 99,999 are written out
_HAIRLINE = 0.8  # points, for spines, ticks and grids
_UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "png": {"Software": None}, "svg": {"Date": None}}
_WRITER_SETTINGS: dict[str, Any] = {
    "pdf.fonttype": 42,  # TrueType, since publishers refuse the default Type 3
    "svg.hashsalt": "epsviz",  # the default makes up new ids each time
}


class _Ground(Rectangle):
    """A panel's background, which is the unit square.

    Each new artist is clipped to it, and an ordinary Rectangle would work out its place anew each time.
    """

    def get_patch_transform(self) -> IdentityTransform:
        return IdentityTransform()


class StyledAxes(Axes):
    """An Axes in our style, which knows which of its drawings need doing again for a closer view."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"facecolor": "white", **options})
        self.magnification = 1.0
        self.has_intervals = False  # whether a set of one variable has been drawn in it
        self.details: list[tuple[Callable[[], Any], list[Artist]]] = []
        """Drawings that depend on the view, each with the artists that it made."""
        self.spines[:].set(edgecolor="black", linewidth=_HAIRLINE, visible=True)
        self.spines[["top", "right"]].set_visible(False)
        self.grid(False, which="both")
        self.set_axisbelow("line")
        self.set(xmargin=0.05, ymargin=0.05)
        self.tick_params(which="both", top=False, right=False, bottom=True, left=True, direction="out")
        self.tick_params(
            which="both", color="black", labelcolor="black", labelsize=TEXT_SIZE, labelfontfamily=FAMILY
        )
        self.tick_params(which="both", grid_linewidth=_HAIRLINE, grid_linestyle="-", grid_alpha=1)
        self.tick_params(which="major", length=3.5, width=_HAIRLINE, pad=3.5)
        self.tick_params(which="minor", length=2, width=0.6, pad=3.4)
        for axis in self.xaxis, self.yaxis:
            axis.label.update(lettering(size=HEADING_SIZE))
            axis.labelpad = 4
            axis.offsetText.update(lettering())
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter(plain_numbers())
            _letter_ticks(axis)

    def redraw_details(self) -> None:
        """Draw again whatever depends on the view."""
        details, self.details = self.details, []
        for draw, artists in details:
            for artist in artists:
                artist.remove()
            follow_view(self, draw)

    def _gen_axes_patch(self) -> Rectangle:
        return _Ground((0, 0), 1, 1)

    def set_title(self, label: str, *args: Any, **options: Any) -> Text:
        """Write the title, in the middle."""
        placing: dict[str, Any] = {"loc": "center", "pad": 6, "y": 1}
        return super().set_title(label, *args, **(placing | lettering(size=HEADING_SIZE) | options))


def plain_numbers() -> ScalarFormatter:
    """Make the formatter for the ticks of a linear axis."""
    formatter = ScalarFormatter(useOffset=True, useMathText=False, useLocale=False, usetex=False)
    formatter.set_powerlimits(_PLAIN_POWERS)
    return formatter


def _letter_ticks(axis: Axis) -> None:
    """Set what `tick_params` has no argument for. Later ticks copy the first."""
    for tick in *axis.majorTicks, *axis.minorTicks:
        tick.label1.set(usetex=False, weight="normal", math_fontfamily="dejavusans")
        tick.gridline.set_solid_capstyle("projecting")


def follow_view(ax: Axes, draw: Callable[[], Any]) -> None:
    """Draw something whose detail is chosen for the present view, and note it for a closer one.

    `draw` must not itself call this function.
    """
    before = set(ax.get_children())
    draw()
    if isinstance(ax, StyledAxes):
        ax.details.append((draw, [artist for artist in ax.get_children() if artist not in before]))


def magnified(ax: Axes) -> bool:
    """Tell whether the reader has zoomed in on a panel."""
    return isinstance(ax, StyledAxes) and ax.magnification > 1


class StyledFigure(Figure):
    """A Figure of Panels, which shows itself in a notebook without pyplot.

    If `constrained`, matplotlib fits the margins to the labels.
    """

    def __init__(self, figsize: tuple[float, float], constrained: bool = False, **options: Any) -> None:
        pads = {"w_pad": 3 / 72, "h_pad": 3 / 72, "wspace": 0.02, "hspace": 0.02}
        layout: Any = ConstrainedLayoutEngine(**pads) if constrained else "none"  # type: ignore[arg-type]
        super().__init__(figsize, 100, facecolor="white", edgecolor="white", layout=layout, **options)
        FigureCanvasAgg(self)

    def add_subplot(self, *args: Any, **options: Any) -> Any:
        """Add a Panel, unless another kind of Axes is asked for."""
        ours = not options.keys() & {"projection", "polar", "axes_class"} and not (
            args and isinstance(args[0], Axes)
        )
        return super().add_subplot(*args, **({"axes_class": StyledAxes} if ours else {}), **options)

    def savefig(self, fname: Any, **options: Any) -> None:
        """Save the whole picture on white, with its fonts embedded."""
        kind = options.get("format") or str(fname).rpartition(".")[2].lower()
        ours: dict[str, Any] = {"dpi": SAVED_DPI, "transparent": False, "bbox_inches": self._saved_area()}
        if not options.get("transparent"):
            ours["facecolor"] = "auto"
        with LOCK:
            if kind in ("pdf", "svg"):
                _writer(kind).FigureCanvas(self)
            try:
                super().savefig(fname, **(ours | options))
            finally:
                FigureCanvasAgg(self)  # the old canvas would keep megabytes of pixels

    def render(self, kind: str, dpi: float = SAVED_DPI) -> bytes:
        """Give the bytes of a "pdf", "png" or "svg" file. With no date in them, they repeat exactly."""
        if kind not in _UNDATED:
            raise ValueError(f"cannot save as {kind!r}; choose pdf, png or svg")
        stream = io.BytesIO()
        self.savefig(stream, format=kind, dpi=dpi, metadata=_UNDATED[kind])
        return stream.getvalue()

    def _saved_area(self) -> Any:
        return False  # all of it. None would leave the choice to the user's rcParams.

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.render("png", dpi=150), {"width": round(100 * self.get_figwidth())}

    def __repr__(self) -> str:
        return "<Figure>"


@cache
def _writer(kind: str) -> Any:
    """Load our own copy of matplotlib's PDF or SVG backend, which sees `_WRITER_SETTINGS`.

    Those two settings exist only as rcParams, which the backends read as `mpl.rcParams`.
    """
    original: Any = importlib.util.find_spec(f"matplotlib.backends.backend_{kind}")
    spec: Any = importlib.util.spec_from_file_location(f"{original.name}_for_epsviz", original.origin)
    backend: Any = importlib.util.module_from_spec(spec)
    sys.modules[spec.name] = backend  # a backend looks itself up while it loads
    spec.loader.exec_module(backend)
    backend.mpl = ModuleType(mpl.__name__)
    settings: Any = ChainMap(_WRITER_SETTINGS, mpl.rcParamsDefault)
    vars(backend.mpl).update(vars(mpl), rcParams=settings)
    return backend
