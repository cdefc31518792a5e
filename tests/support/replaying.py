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
UNFITTED = {"text.hinting": "no_hinting", "path.snap": False}  # both fit a drawing to one size of pixel
# matplotlib 3.10 draws turned text and formulas as bitmaps, some pixels off. Its outlines are in place.
DRAW_TEXT = (RendererBase if matplotlib.__version_info__ < (3, 11) else RendererAgg).draw_text
SHIFT = 2  # pixels of the screen by which an edge may be moved to make it crisp
SHADE = 70  # out of 255, for the different ways of smoothing an edge
PHASES = 6  # of a pattern of dashes
STRAYS = 100  # pixels of 1.5 million that may differ by more: matplotlib moves crowded marks to whole pixels

SCRIPT = assets.joined(assets.STATIC / "renderer.js") + "window.replay = {unpack, Replay};"
PAINT = """async ([layers, density]) => {
    const bytes = layers.map(text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0)));
    const [background, scene] = await Promise.all(bytes.map(replay.unpack));
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = background.size.map(side => side * density);
    new replay.Replay(canvas).paint(background, scene);
    return canvas.toDataURL().split(",")[1];
}"""


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=np.int16)


def replayed(paint, *layers):
    texts = [base64.b64encode(packed).decode() for packed in layers]
    return pixels(base64.b64decode(paint([texts, DENSITY])))


def drawn(explorer):
    """Have matplotlib draw the figure as it stands, without the caption of a saved picture."""
    stream = io.BytesIO()
    with matplotlib.rc_context(UNFITTED), patch.object(RendererAgg, "draw_text", DRAW_TEXT):
        explorer._canvas().figure.savefig(stream, format="png", dpi=DPI, bbox_inches=False)
    return pixels(stream.getvalue())


def around(picture, reach, combine):
    """Combine the shades within a square about each pixel. scipy's filters take several times as long."""
    for axis in 0, 1:
        edges = [(reach, reach) if one == axis else (0, 0) for one in range(3)]
        shifted = sliding_window_view(np.pad(picture, edges, "symmetric"), 2 * reach + 1, axis)
        picture = reduce(combine, np.moveaxis(shifted, -1, 0))
    return picture


def strays(a, b):
    """Mark the pixels of either picture whose shade the other has nowhere close by."""
    a, b = (around(one, 1, np.add) // 9 for one in (a, b))  # closes the chinks between crowded marks
    lacking = [
        (one > around(other, SHIFT, np.maximum) + SHADE) | (one < around(other, SHIFT, np.minimum) - SHADE)
        for one, other in [(a, b), (b, a)]
    ]
    return in_any_colour(lacking[0] | lacking[1])


def tints(a, b):
    """Mark where two pictures are both flat and of different colours. `strays` lets pale fills pass."""
    rough = [around(one, SHIFT, np.maximum) != around(one, SHIFT, np.minimum) for one in (a, b)]
    return ~in_any_colour(rough[0] | rough[1]) & in_any_colour(abs(a - b) > 4)


def in_any_colour(marked):
    return marked[..., 0] | marked[..., 1] | marked[..., 2]


def edited(layers, edit):
    """Give the layers after a change to each command."""
    opened = [layer(packed) for packed in layers]
    for group in opened[0]["groups"] + opened[1]["groups"]:
        for command in group["commands"]:
            edit(command)
    return [zlib.compress(json.dumps(one).encode()) for one in opened]


def advance_dashes(command):
    if dashes := command[1].get("dashes"):
        dashes[0] += sum(dashes[1]) / PHASES


def differences(paint, explorer, spoil=lambda command: None):
    """Count the pixels that differ, wherever along their lines the dashes may fall.

    `paint` runs PAINT in a browser that has loaded SCRIPT.
    Each renderer drops other needless vertices, so on a long curve their dashes get out of step.
    """
    screen = explorer._live().screen
    layers, theirs, differing = edited([screen.background, screen.scene], spoil), drawn(explorer), True
    for _ in range(PHASES):
        ours = replayed(paint, *layers)
        differing &= strays(ours, theirs) | tints(ours, theirs)
        if differing.sum() <= STRAYS:
            break
        layers = edited(layers, advance_dashes)
    return differing.sum()


def specimen():
    """One of each thing that a renderer can get wrong, some of which no lesson draws."""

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
        return Readout("A specimen.")

    return Explorer("Specimen", [], background, scene, {}, [1])
