"""Time one frame of every explorer in the kernel, and watch memory over many frames and reruns.

Usage: python benchmarks/frames.py
"""

import itertools
import time
from functools import partial

import nbclient
import nbformat
import numpy as np
import psutil

import epsviz as ev
from epsviz import explorers

SERIAL = itertools.count(1)


def all_explorers():
    yield from ((name, getattr(explorers, name)()) for name in explorers.__all__ if name.islower())
    rng = np.random.default_rng(0)
    yield "explore(tanaka)", ev.explore(ev.problems.tanaka())
    yield "explore(production)", ev.explore(ev.problems.production())
    centres = ev.Problem(
        lambda x: [(x[0] - a) ** 2 + (x[1] - b) ** 2 for a, b in np.eye(3, 2)], [(-2, 2)] * 2
    )
    yield "explore(2 variables, 3 objectives)", ev.explore(centres)
    for k in 2, 5:
        yield f"explore(10⁵ rows, {k} columns)", ev.explore(rng.random((10**5, k)))


def sample_values(slider):
    """Return up to nine evenly spread values of a slider, without its present one."""
    if hasattr(slider, "options"):
        values = [value for _, value in slider.options]
    else:
        values = np.arange(slider.min, slider.max + 1e-9, slider.step)
    indices = np.linspace(0, len(values) - 1, min(9, len(values))).astype(int)
    return [values[i] for i in indices if values[i] != slider.value]


def drag(view, name, position):
    view.canvas.handle_moves = {name: [*position, next(SERIAL)]}


def movements(view):
    """For each live slider and the first handle, yield its name and functions that each move it one step."""
    for name, widget in view.inputs.items():
        if getattr(widget, "continuous_update", False):
            yield name, [partial(setattr, widget, "value", value) for value in sample_values(widget)]
    diagonal = np.linspace((0, 0), (1, 1), 11)[1:-1].tolist()
    for handle in view.canvas.frame_info["handles"][:1]:
        yield handle["name"], [partial(drag, view, handle["name"], position) for position in diagonal]


def milliseconds(step):
    """Return the CPU time of a call, which other programs disturb less than the clock's."""
    start = time.process_time()
    step()
    return 1000 * (time.process_time() - start)


def come_to_rest(view):
    """Ask for the frame at full quality, as the browser does once nothing moves."""
    if view.canvas.frame_info["draft"]:
        view.canvas.refine_request = view.canvas.frame_info["serial"]


def measure(view, step):
    """Make a step and let it come to rest. Return both times, and the kilobytes that were sent."""
    sent = []

    def note(change):
        sent.append(change.new)

    view.canvas.observe(note, ["scene", "frame_info"])
    view.readout.observe(note, "value")
    times = milliseconds(step), milliseconds(lambda: come_to_rest(view))
    view.canvas.unobserve(note, ["scene", "frame_info"])
    view.readout.unobserve(note, "value")
    return *times, sum(len(part if isinstance(part, bytes) else str(part).encode()) for part in sent) / 1e3


def print_frame_times():
    print("| Explorer | Slowest moving control | Moving, ms | Then at rest, ms | Largest step, kB |")
    print("|---|---|---|---|---|")
    for name, explorer in all_explorers():
        view, medians, largest = explorer._live_view(), {}, 0
        for control, steps in movements(view):
            explorer.reset()
            found = np.array([measure(view, step) for step in steps])
            medians[control], largest = np.median(found[:, :2], axis=0), max(largest, found[:, 2].max())
        slowest = max(medians, key=lambda control: medians[control][0])
        moving, rest = medians[slowest]
        print(f"| `{name}` | {slowest} | {moving:.0f} | {rest:.0f} | {largest:.1f} |", flush=True)
        explorer.close()


def print_memory_growth():
    slider, sizes = explorers.plane_set()._live_view().inputs["eps1"], []
    for i in range(1101):
        slider.value = (1 + i % 20) / 8
        sizes.append(psutil.Process().memory_info().rss / 1e6)
    print(f"\nGrowth over 1,000 frames, after 100 to warm up: {sizes[-1] - sizes[100]:+.0f} MB")

    rerun = "import epsviz as ev; ev.explore(ev.problems.two_parabolas())"
    size = "import psutil; print(psutil.Process().memory_info().rss / 1e6)"
    notebook = nbformat.v4.new_notebook(
        cells=list(map(nbformat.v4.new_code_cell, [rerun] * 20 + [size] + [rerun] * 100 + [size]))
    )
    nbclient.NotebookClient(notebook, store_widget_state=False).execute()
    before, after = (float(notebook.cells[i].outputs[0].text) for i in (20, -1))
    print(f"Growth over 100 reruns of a cell, after 20 to warm up: {after - before:+.0f} MB")


if __name__ == "__main__":
    print_frame_times()
    print_memory_growth()
