"""Compare a browser's replay of the drawing commands with matplotlib's own pixels."""

import base64
import io
import json
import zlib
from functools import reduce
from unittest.mock import patch

import matplotlib
import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

from driving import layer
from epsviz._ui import Explorer, Readout, assets

DENSITY = 2
DPI = 100 * DENSITY + 1e-9  # matplotlib 3.10 cuts a height of 819.999… pixels to 819
NO_PIXEL_SNAPPING = {
    "text.hinting": "no_hinting",
    "path.snap": False,
}  # both fit a drawing to one size of pixel
# matplotlib 3.10 draws turned text and formulas as bitmaps, some pixels off. Its outlines are in place.
DRAW_TEXT = (RendererBase if matplotlib.__version_info__ < (3, 11) else RendererAgg).draw_text
MAX_SHIFT = 2  # pixels of the screen by which an edge may be moved to make it crisp
MAX_SHADE_ERROR = 70  # out of 255, for the different ways of smoothing an edge
DASH_PHASES = 6  # of a pattern of dashes
MAX_MISMATCHES = (
    100  # pixels of 1.5 million that may differ by more: matplotlib moves crowded marks to whole pixels
)

SCRIPT = (
    "window.replay = {};"
    + assets.bundle_classic_script(assets.STATIC / "layers.js", "replay.decodeLayer = decodeLayer;")
    + assets.bundle_classic_script(assets.STATIC / "renderer.js", "replay.Renderer = Renderer;")
)
PAINT = """async ([layers, density]) => {
    const bytes = layers.map(text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0)));
    const [background, scene] = await Promise.all(bytes.map(replay.decodeLayer));
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = background.size.map(side => side * density);
    new replay.Renderer(canvas).paint(background, scene);
    return canvas.toDataURL().split(",")[1];
}"""


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=np.int16)


def render_in_browser(paint, *layers):
    texts = [base64.b64encode(packed).decode() for packed in layers]
    return pixels(base64.b64decode(paint([texts, DENSITY])))


def render_with_agg(explorer):
    """Have matplotlib draw the figure as it stands, without the caption of a saved picture."""
    stream = io.BytesIO()
    with matplotlib.rc_context(NO_PIXEL_SNAPPING), patch.object(RendererAgg, "draw_text", DRAW_TEXT):
        explorer._model.painter.figure.savefig(stream, format="png", dpi=DPI, bbox_inches=False)
    return pixels(stream.getvalue())


def window_filter(picture, reach, combine):
    """Reduce the square around each pixel with a ufunc. scipy.ndimage takes several times as long."""
    for axis in 0, 1:
        edges = [(reach, reach) if one == axis else (0, 0) for one in range(3)]
        shifted = sliding_window_view(np.pad(picture, edges, "symmetric"), 2 * reach + 1, axis)
        picture = reduce(combine, np.moveaxis(shifted, -1, 0))
    return picture


def edge_mismatches(a, b):
    """Mark the pixels of either picture whose shade the other has nowhere close by."""
    a, b = (window_filter(one, 1, np.add) // 9 for one in (a, b))  # closes the gaps between crowded marks
    unmatched = [
        (one > window_filter(other, MAX_SHIFT, np.maximum) + MAX_SHADE_ERROR)
        | (one < window_filter(other, MAX_SHIFT, np.minimum) - MAX_SHADE_ERROR)
        for one, other in [(a, b), (b, a)]
    ]
    return in_any_channel(unmatched[0] | unmatched[1])


def fill_mismatches(a, b):
    """Mark where both pictures are flat but differ in colour. `edge_mismatches` misses pale fills."""
    rough = [
        window_filter(one, MAX_SHIFT, np.maximum) != window_filter(one, MAX_SHIFT, np.minimum)
        for one in (a, b)
    ]
    return ~in_any_channel(rough[0] | rough[1]) & in_any_channel(abs(a - b) > 4)


def in_any_channel(marked):
    return marked[..., 0] | marked[..., 1] | marked[..., 2]


def edit_commands(layers, edit):
    """Return the layers after a change to each command."""
    decoded = [layer(packed) for packed in layers]
    for group in decoded[0]["groups"] + decoded[1]["groups"]:
        for command in group["commands"]:
            edit(command)
    return [zlib.compress(json.dumps(one).encode()) for one in decoded]


def advance_dashes(command):
    if dashes := command[1].get("dashes"):
        dashes[0] += sum(dashes[1]) / DASH_PHASES


def count_mismatches(paint, explorer, corrupt=lambda command: None):
    """Count the pixels that differ, wherever along their lines the dashes may fall.

    `paint` runs PAINT in a browser that has loaded SCRIPT. `corrupt` changes each command first.
    Each renderer drops other needless vertices, so on a long curve their dashes get out of step.
    """
    screen = explorer._live_view().canvas
    layers = edit_commands([screen.background, screen.scene], corrupt)
    expected = render_with_agg(explorer)
    differing = True
    for _ in range(DASH_PHASES):
        actual = render_in_browser(paint, *layers)
        differing &= edge_mismatches(actual, expected) | fill_mismatches(actual, expected)
        if differing.sum() <= MAX_MISMATCHES:
            break
        layers = edit_commands(layers, advance_dashes)
    return differing.sum()


def sample_explorer():
    """Return an explorer with one of each thing that a renderer can get wrong, even if no lesson has it."""

    def background(axes, _):
        axes[0].set(xlim=(0, 10), ylim=(0, 4), title=r"$\frac{\sqrt{x_1^2}}{\varepsilon} \leq \sum f_i$")
        axes[0].imshow(
            np.arange(6).reshape(2, 3), extent=(0.5, 3, 0.5, 1.5), aspect="auto", interpolation="none"
        )
        return [("set", "line", "a legend")]

    def scene(axes, _):
        square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
        rings = [Outline(ring + (5, 2), closed=True) for ring in (square, square[::-1] / 2)]
        axes[0].add_patch(PathPatch(Outline.make_compound_path(*rings), facecolor="#cce4f0", lw=0))
        axes[0].fill(*(square + (8, 1.2)).T, hatch="//", fill=False)
        axes[0].fill([9.5, 400, 300], [3.9, -200, 500], color="#f0dde8")
        axes[0].fill_between([6.5, 8], 3.4, 3.8, color="0.9")
        axes[0].plot([1, 14], [2, 3.5], "--", lw=3)
        axes[0].plot([1, 2], [3, 3], "o", markersize=12, markerfacecolor="white", markeredgewidth=2)
        axes[0].text(3, 2.6, "slanted", rotation=40, size=14)
        return Readout("A sample.")

    return Explorer("Sample", [], background, scene, {}, [1])
