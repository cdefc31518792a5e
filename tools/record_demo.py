"""Record the README's animation from a real explorer in JupyterLab.

Usage: python tools/record_demo.py   (needs the test extra and Chromium)
"""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests" / "support"))
import lab  # noqa: E402

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, lab.server(home) as running, lab.chromium() as browser:
        tab = lab.Lab(browser, running)
        tab.scratch("demo.ipynb", "from epsviz import explorers\nexplorers.flood()")
        explorer, frames = tab.explorer(), []
        for eps in range(0, 124, 4):
            explorer.slide(0, eps / 150, steps=1)
            lab.expect(explorer.root.locator(".widget-readout")).to_have_text(f"{eps / 100:.2f}")
            tab.page.wait_for_timeout(500)  # for the kernel's answer to this move
            explorer.rest()
            frames.append(Image.open(io.BytesIO(explorer.root.screenshot())).convert("RGB"))
    palette = frames[len(frames) // 2].quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2)
    frames = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames + frames[-2:0:-1]]
    frames[0].save(ROOT / "docs/demo.gif", save_all=True, append_images=frames[1:], duration=140, loop=0)
