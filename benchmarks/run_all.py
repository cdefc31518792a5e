"""Time Run All Cells in real JupyterLab: until the first live picture is painted, and until the lesson ends.

The peer is a notebook of one cell, which plots a sine through `ipywidgets.interact`. It is run beside each
lesson. Every run has a new kernel, and the best of a few runs counts.

Usage: python benchmarks/run_all.py [LESSON ...]   (such as 06; needs the test extra and Chromium)
"""

import sys
import tempfile
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))
import lab

RUNS = 2
PEER = """
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact

@interact(k=(1, 5))
def wave(k=1):
    x = np.linspace(0, 6, 200)
    plt.plot(x, np.sin(k * x))
    plt.show()
"""
# Returns the seconds until a live picture is in the page, and until every cell has run.
RUN_ALL = """async () => {
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    const finished = jupyterapp.commands.execute("notebook:run-all-cells").then(elapsed);
    while (!document.querySelector(".epsviz canvas[data-serial], .widget-interact img"))
        await new Promise(done => setTimeout(done, 20));
    return [elapsed(), await finished];
}"""


def run_all(tab, name):
    tab.open(name)
    times = tab.page.evaluate(RUN_ALL)
    tab.drop_kernel()
    return times


if __name__ == "__main__":
    print("| Lesson | `interact`, s | First live picture, s | Ratio | Whole lesson, s | Ratio |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as home, lab.server(home) as running, lab.chromium() as browser:
        tab = lab.Lab(browser, running)
        lab.write_notebook(tab.folder / "peer.ipynb", [PEER])
        for lesson in sorted(tab.folder.glob("[0-9]*.ipynb")):
            number = lesson.name.partition("-")[0]
            if number in (sys.argv[1:] or [number]):
                runs = [[run_all(tab, "peer.ipynb"), run_all(tab, lesson.name)] for _ in range(RUNS)]
                (peer, _), (first, whole) = np.min(runs, axis=0)
                cells = f"{peer:.2f} | {first:.2f} | {first / peer:.1f} | {whole:.2f} | {whole / peer:.1f}"
                print(f"| {number} | {cells} |", flush=True)
