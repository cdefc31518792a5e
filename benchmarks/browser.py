"""Time a slider's way to the pixels in real JupyterLab, at twice the pixel density.

Each explorer is compared with the same scene drawn by `interact` into a new inline figure,
with the inline backend's own settings except for the density.

Usage: python benchmarks/browser.py   (needs the test extra and Chromium)
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import lab

CASES = {"quartic_set": "eps", "tanaka": "eps1", "production": "eps1", "plane_set": "eps1"}
INTERACT = """
%config InlineBackend.figure_format = "retina"
import ipywidgets, matplotlib.pyplot as plt
other = explorers.{name}()

def draw(value):
    painter = other._new_painter()
    painter.figure = plt.figure(figsize=(9.6, 4.1), dpi=100)
    painter.stage(other.state | {{"{control}": value}}, draft=False)
    plt.show()

_ = ipywidgets.interact(draw, value=other._controls["{control}"].widget())
"""
# Presses an arrow key on the slider, and waits until a new picture has been decoded and painted.
PRESS = """async ([root, key]) => {
    const painted = () => new Promise(requestAnimationFrame);
    const old = root.querySelector("img").src, start = performance.now();
    root.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key}));
    let image;
    while (!(image = root.querySelector("img")) || image.src == old)
        await new Promise(done => setTimeout(done));
    await image.decode();
    await painted();
    return performance.now() - start;
}"""


def latency(tab, root):
    root.locator("img").scroll_into_view_if_needed()
    times = []
    for key in ["ArrowRight", "ArrowLeft"] * 8:
        times.append(tab.page.evaluate(PRESS, [root.element_handle(), key]))
        time.sleep(0.7)
    return np.median(times[2:])


def backlog(tab, explorer):
    """Sweep the slider as fast as the pointer goes, and time the wait for the last frame after that."""
    explorer.image.evaluate(
        "image => image.addEventListener('load', () => {"
        "if (image.dataset.draft == 'true') window.shown = performance.now() })"
    )
    tab.page.evaluate("addEventListener('mouseup', () => window.released = performance.now(), true)")
    explorer.slide(0, 0.95, steps=60)
    time.sleep(3)
    return max(tab.page.evaluate("shown - released"), 0)


if __name__ == "__main__":
    print("| Explorer | Ours, ms | `interact`, ms | Ratio | Last frame after a fast drag, ms |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as home, lab.server(home) as running, lab.chromium() as browser:
        for name, control in CASES.items():
            tab = lab.Lab(browser, running, density=2)
            tab.scratch(
                f"{name}.ipynb",
                "from epsviz import explorers",
                f"explorers.{name}()",
                INTERACT.format(name=name, control=control),
            )
            explorer = tab.explorer()
            ours, theirs = latency(tab, explorer.root), latency(tab, tab.page.locator(".widget-interact"))
            explorer.root.scroll_into_view_if_needed()
            wait = backlog(tab, explorer)
            print(f"| `{name}` | {ours:.0f} | {theirs:.0f} | {theirs / ours:.1f}× faster | {wait:.0f} |")
            tab.close()
