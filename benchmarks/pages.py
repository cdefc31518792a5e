"""Measure the book's recordings: their states, their sizes, and how long a frame takes in Chromium.

Usage: python benchmarks/pages.py   (after the book has been built into build/book)
"""

import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests" / "support"))
import lab  # noqa: E402
import pages  # noqa: E402

BOOK = ROOT / "build" / "book"

# Steps the first slider or point to and fro. Reading a pixel makes the browser finish its drawing.
TIME_FRAMES = """root => {
    const context = root.querySelector("canvas").getContext("2d");
    const [range, handle] = [root.querySelector("[type=range]"), root.querySelector(".epsviz-handle")];
    return Array.from({length: 20}, (_, i) => {
        const start = performance.now();
        if (range) Object.assign(range, {value: i % (+range.max + 1)}).dispatchEvent(new Event("input"));
        else handle.dispatchEvent(new KeyboardEvent("keydown", {key: i % 2 ? "ArrowRight" : "ArrowLeft"}));
        context.getImageData(0, 0, 1, 1);
        return performance.now() - start;
    });
}"""


def measure_explorers(browser):
    """Yield each explorer's name, number of states, kilobytes, and median milliseconds for a frame."""
    for lesson in sorted(BOOK.glob("notebooks/[0-9]*.html")):
        with pages.Reader(browser, lesson, **pages.DESK) as reader:
            for index in range(reader.page.locator("[data-explorer]").count()):
                played = reader.explorer(index)
                if (reveal := played.button("Reveal without guessing")).count():
                    reveal.click()
                name = played.root.get_attribute("data-explorer")
                script = (BOOK / "_static" / "explorers" / f"{name}.js").read_text(encoding="utf-8")
                states = set(pages.states_of(pages.recording_in(script)))
                yield name, len(states), len(script) / 1000, np.median(played.root.evaluate(TIME_FRAMES))


if __name__ == "__main__":
    with lab.chromium() as browser:
        names, *columns = zip(*measure_explorers(browser), strict=True)
    print(f"{len(names)} explorers\n\n| | Median | Largest | Which |\n|---|---|---|---|")
    for title, column in zip(["States", "Size, kB", "A frame, ms"], columns, strict=True):
        print(f"| {title} | {np.median(column):.0f} | {max(column):.0f} | {names[np.argmax(column)]} |")
    slow = [name for name, ms in zip(names, columns[-1], strict=True) if ms > 16]  # one refresh at 60 Hz
    print("\nFrames of more than 16 ms:", slow)
