"""Time a slider's way to the pixels in real JupyterLab, at twice the pixel density, near and far.

Each explorer is compared with the same scene drawn by `interact` into a new inline figure,
with the inline backend's own settings except for the density.

Usage: python benchmarks/browser.py [EXPLORER ...]   (needs the test extra and Chromium)
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from link import Link

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))
import lab

CASES = {"quartic_set": "eps", "tanaka": "eps1", "production": "eps1", "plane_set": "eps1"}
INTERACT = """
%config InlineBackend.figure_format = "retina"
import ipywidgets, matplotlib.pyplot as plt
from epsviz._ui.model.captioned_figure import CaptionedFigure
from epsviz._ui.model.explorer_model import ExplorerModel
from epsviz._ui.widgets.control_widgets import WidgetFactory
spec = explorers.{name}()._model.spec

def draw(value):
    model = ExplorerModel(spec)
    model.painter.figure = plt.figure(FigureClass=lambda **_: CaptionedFigure())
    model.update({{"{control}": value}})
    plt.show()

_ = ipywidgets.interact(draw, value=WidgetFactory().input(spec.controls["{control}"]))
"""
# Presses an arrow key on the slider, and waits until a new picture has been decoded and painted.
PRESS = """async ([root, key]) => {
    const picture = () => root.querySelector("canvas, img");
    const version = () => picture()?.src ?? picture()?.dataset.serial;
    const old = version(), start = performance.now();
    const isNew = () => version() && version() != old;
    await new Promise(done => {
        const watcher = new MutationObserver(() => isNew() && done(watcher.disconnect()));
        watcher.observe(root, {subtree: true, childList: true, attributes: true});
        root.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key}));
    });
    await picture().decode?.();
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""
# Notes when the last frame came before the browser asked for one at rest, and when the pointer was lifted.
WATCH = """canvas => {
    const frames = window.shown = [];
    const note = () => frames.push([performance.now(), canvas.dataset.draft == "true"]);
    new MutationObserver(note).observe(canvas, {attributeFilter: ["data-serial"]});
    addEventListener("mouseup", () => window.released = performance.now(), true);
}"""


def latency(tab, root, pause):
    """Give the median time of a step in ms, and the median of the bytes that it brings down the link."""
    root.locator("canvas, img").scroll_into_view_if_needed()
    times, sizes = [], []
    for key in ["ArrowRight", "ArrowLeft"] * 8:
        tab.received.clear()
        times.append(tab.page.evaluate(PRESS, [root.element_handle(), key]))
        tab.page.wait_for_timeout(1000 * pause)
        sizes.append(sum(tab.received))
    return np.median(times[2:]), np.median(sizes[2:])


def backlog(tab, explorer):
    """Sweep the slider as fast as the pointer goes, and time the wait for the last moving frame."""
    explorer.root.scroll_into_view_if_needed()
    explorer.image.evaluate(WATCH)
    explorer.slide(0, 0.6, steps=60)
    time.sleep(2)
    shown, released = tab.page.evaluate("[shown, released]")
    moving = [when for when, draft in shown if draft] or [shown[-1][0]]
    return max(moving[-1] - released, 0)


def compare(browser, running, name, link=None):
    tab = lab.Lab(browser, running, density=2)
    tab.url, tab.received = link.url if link else tab.url, []
    tab.page.on("websocket", lambda socket: socket.on("framereceived", lambda m: tab.received.append(len(m))))
    peer = INTERACT.format(name=name, control=CASES[name])
    tab.scratch(f"{name}.ipynb", "from epsviz import explorers", f"explorers.{name}()", peer)
    explorer, interact = tab.explorer(), tab.page.locator(".widget-interact")
    interact.locator("img").wait_for()
    if link:
        link.slow = True
    (ours, size), (theirs, their_size) = latency(tab, explorer.root, 0.7), latency(tab, interact, 0.3)
    wait = backlog(tab, explorer)
    if link:
        link.slow = False
    tab.close()
    times = f"{ours:.0f} | {theirs:.0f} | {theirs / ours:.1f}×"
    return f"{times} | {size / 1e3:.1f} | {their_size / 1e3:.0f} | {wait:.0f}"


if __name__ == "__main__":
    print(
        "| Explorer | Link | Ours, ms | `interact`, ms | Faster by "
        "| Ours, kB | `interact`, kB | After a fast drag, ms |"
    )
    print("|---|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as home, lab.server(home) as running, lab.chromium() as browser:
        for label, link in {"direct": None, "far": Link(running.port)}.items():
            for name in sys.argv[1:] or CASES:
                print(f"| `{name}` | {label} | {compare(browser, running, name, link)} |", flush=True)
