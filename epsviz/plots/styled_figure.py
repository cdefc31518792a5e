"""A Figure and an Axes that look the same whatever the user's rcParams say.

rcParams belong to the whole process, and JupyterLab may deliver widget messages on a second thread. A
temporary style would leak into whatever the user plots meanwhile, so styles are set on the artists
themselves. The one exception is saving as PDF or SVG, whose settings exist only as rcParams: those are
set for the duration of `StyledFigure.savefig`, and then restored.
"""

import io
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from os import PathLike
from typing import IO, Any, Literal

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.ticker import NullLocator, ScalarFormatter
from matplotlib.transforms import Bbox, IdentityTransform

from .style import FONT_FAMILY, HEADING_SIZE, TEXT_SIZE, Properties, text_style

LOCK = threading.RLock()
"""Held while drawing or measuring text, since matplotlib shares its fonts and parsers between threads."""

_SCREEN_DPI = 100
_NOTEBOOK_DPI = 150  # shown at the size that _SCREEN_DPI gives, so that it is sharp on a dense screen
_SAVED_DPI = 250  # enough for print
_POWER_LIMITS = (-4, 5)  # ticks from 0.001 to 99,999 are written without an exponent
_THIN_LINE = 0.8  # points, for spines, ticks and grids

# None leaves out an entry that would make two files of one figure differ.
_METADATA = {"pdf": {"CreationDate": None}, "png": {"Software": None}, "svg": {"Date": None}}

# The PDF and SVG backends read the rcParams whose names start like this. PDF also reads ps.fonttype.
_VECTOR_RC_PREFIXES = "pdf.", "svg.", "ps.fonttype", "image.composite_image"
_VECTOR_RC = {
    **{key: mpl.rcParamsDefault[key] for key in mpl.rcParamsDefault if key.startswith(_VECTOR_RC_PREFIXES)},
    "pdf.fonttype": 42,  # TrueType, since publishers refuse the default Type 3
    "svg.hashsalt": "epsviz",  # by default, the ids of elements are random
}


class _AxesBackground(Rectangle):
    """The background of an Axes, without the cost of a general Rectangle.

    Each new artist is clipped to the background, and a Rectangle builds a chain of transforms each time.
    """

    def get_patch_transform(self) -> IdentityTransform:
        return IdentityTransform()


class StyledAxes(Axes):
    """An Axes in the package's style, which can redraw its view-dependent artists after a zoom.

    Attributes
    ----------
    magnification
        How far the user has zoomed in; 1 for the initial view.
    has_intervals
        Whether an `IntervalSet` has been drawn, whose end points a zoom should keep in view.
    view_dependent
        Each function that was passed to `draw_view_dependent`, with the artists that it added.
    """

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"facecolor": "white", **options})
        self.magnification = 1.0
        self.has_intervals = False
        self.view_dependent: list[tuple[Callable[[], object], list[Artist]]] = []
        self.patch = _AxesBackground(
            (0, 0), 1, 1, facecolor=self.get_facecolor(), edgecolor="none", linewidth=0
        )
        self.patch.set(figure=self.figure, transform=self.transAxes)
        self.spines[:].set(edgecolor="black", linewidth=_THIN_LINE, visible=True)
        self.spines[["top", "right"]].set_visible(False)
        self.grid(False, which="both")
        self.set(axisbelow="line", xmargin=0.05, ymargin=0.05)
        self.tick_params(which="both", top=False, right=False, bottom=True, left=True, direction="out")
        self.tick_params(which="both", colors="black", labelsize=TEXT_SIZE, labelfontfamily=FONT_FAMILY)
        self.tick_params(which="both", grid_linewidth=_THIN_LINE, grid_linestyle="-", grid_alpha=1)
        self.tick_params(which="major", length=3.5, width=_THIN_LINE, pad=3.5)
        self.tick_params(which="minor", length=2, width=0.6, pad=3.4)
        for axis in self.xaxis, self.yaxis:
            axis.label.update(text_style(size=HEADING_SIZE))
            axis.labelpad = 4
            axis.get_offset_text().update(text_style())
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter(tick_formatter())
            # tick_params has no arguments for these properties. Later ticks copy them from the first.
            for tick in *axis.get_major_ticks(1), *axis.get_minor_ticks(1):
                tick.label1.set(usetex=False, weight="normal", math_fontfamily="dejavusans")
                tick.gridline.set_solid_capstyle("projecting")

    def redraw_view_dependent(self) -> None:
        """Replace the artists of `draw_view_dependent` with new ones for the current axis limits."""
        outdated, self.view_dependent = self.view_dependent, []
        for draw, artists in outdated:
            for artist in artists:
                artist.remove()
            draw_view_dependent(self, draw)

    def set_title(self, label: str, *args: Any, **options: Any) -> Text:
        """Set the title, by default centred and in the package's font."""
        defaults = text_style(size=HEADING_SIZE, loc="center", pad=6, y=1)
        return super().set_title(label, *args, **(defaults | options))


def tick_formatter() -> ScalarFormatter:
    """Return a formatter for the ticks of a linear axis, which uses neither mathtext nor the locale."""
    formatter = ScalarFormatter(useOffset=True, useMathText=False, useLocale=False, usetex=False)
    formatter.set_powerlimits(_POWER_LIMITS)
    return formatter


def draw_view_dependent(ax: Axes, draw: Callable[[], object]) -> None:
    """Call `draw`, whose result depends on the axis limits, and register it to be called again on a zoom.

    `draw` must not itself call this function. On an ordinary Axes it is called just once.
    """
    before = set(ax.get_children())
    draw()
    if isinstance(ax, StyledAxes):
        added = [artist for artist in ax.get_children() if artist not in before]
        ax.view_dependent.append((draw, added))


def is_zoomed(ax: Axes) -> bool:
    """Return whether the user has zoomed in on the Axes."""
    return isinstance(ax, StyledAxes) and ax.magnification > 1


class StyledFigure(Figure):
    """A Figure whose subplots are `StyledAxes`, and which displays in a notebook without pyplot.

    If `constrained`, matplotlib's constrained layout fits the margins to the labels.
    """

    def __init__(self, figsize: tuple[float, float], constrained: bool = False) -> None:
        pads: Properties = {"w_pad": 3 / 72, "h_pad": 3 / 72, "wspace": 0.02, "hspace": 0.02}
        # matplotlib documents the layout "none", but its type stubs omit it.
        layout: Any = ConstrainedLayoutEngine(**pads) if constrained else "none"
        super().__init__(figsize, _SCREEN_DPI, facecolor="white", edgecolor="white", layout=layout)
        FigureCanvasAgg(self)

    def add_subplot(self, *args: Any, **options: Any) -> Any:
        """Add a `StyledAxes`, unless the arguments give an Axes or ask for another class."""
        gives_axes = bool(args) and isinstance(args[0], Axes)
        if not gives_axes and options.keys().isdisjoint({"projection", "polar", "axes_class"}):
            options["axes_class"] = StyledAxes
        return super().add_subplot(*args, **options)

    def savefig(self, fname: str | PathLike[str] | IO[Any], **options: Any) -> None:
        """Save the figure, by default uncropped, on white, and with TrueType fonts in a PDF."""
        bbox = self._default_bbox_inches()
        defaults: Properties = {"dpi": _SAVED_DPI, "transparent": False, "bbox_inches": bbox}
        if not options.get("transparent"):
            defaults["facecolor"] = "auto"
        file_format = options.get("format") or str(fname).rpartition(".")[2].lower()
        with LOCK, _backend_settings(fname, file_format):
            try:
                super().savefig(fname, **(defaults | options))
            finally:
                FigureCanvasAgg(self)  # the old canvas would keep megabytes of pixels

    def render(self, kind: str, dpi: float = _SAVED_DPI) -> bytes:
        """Return the bytes of a "pdf", "png" or "svg" file. They hold no date, so they are reproducible."""
        if kind not in _METADATA:
            raise ValueError(f"cannot save as {kind!r}; choose pdf, png or svg")
        stream = io.BytesIO()
        self.savefig(stream, format=kind, dpi=dpi, metadata=_METADATA[kind])
        return stream.getvalue()

    def _default_bbox_inches(self) -> Bbox | Literal[False]:
        """Return the default `bbox_inches`. False is the whole figure; None would consult rcParams."""
        return False

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.render("png", _NOTEBOOK_DPI), {"width": round(_SCREEN_DPI * self.get_figwidth())}

    def __repr__(self) -> str:
        return "<Figure>"


def _backend_settings(target: object, file_format: str) -> AbstractContextManager[None]:
    """Return a context that sets `_VECTOR_RC` for a PDF or SVG file, and otherwise does nothing."""
    if file_format == "pdf":
        from matplotlib.backends.backend_pdf import PdfPages  # slow to import, and rarely needed

        # PdfPages embeds its fonts when it is closed, with the user's font type. Its text must match that.
        if isinstance(target, PdfPages):
            return nullcontext()
    return mpl.rc_context(_VECTOR_RC) if file_format in ("pdf", "svg") else nullcontext()
