"""Read recordings, and drive a recorded explorer in a browser."""

import ast
import base64
import itertools
import json
import re
import time
import zlib

from epsviz._ui.model.controls import Choice, Toggle
from lab import centre, expect

DESK = {"viewport": {"width": 1280, "height": 900}}
PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}


def opened(recording):
    """Decode a recording from base 64 and zlib."""
    return json.loads(zlib.decompress(base64.b64decode(recording)))


def recording_in(text):
    """Decode the recording with which a script of the book ends."""
    return opened(text.split('"')[-2])


def states_of(recording):
    return [state for grid in recording["grids"] for state in itertools.product(*grid["values"])]


def frame_of(recording, state):
    return recording["frames"][",".join(map(str, state))]


def settings_of(recording, state, explorer):
    """Return the controls' values in a state, parsed from the texts that the page shows for them."""
    values = {}
    for described, number in zip(recording["controls"], state, strict=True):
        control, stated = explorer._model.spec.controls[described["name"]], described["stated"][number]
        if isinstance(control, Choice):
            values[control.name] = control.options[number]
        elif isinstance(control, Toggle):
            values[control.name] = bool(stated)
        else:
            written = re.split(r" = |position ", stated)[-1]
            values[control.name] = ast.literal_eval(re.sub(r",(?=\d)", "", written))
    return values


class Reader:
    """A browser tab that opens a file offline. On exit it asserts that there was no error and no request."""

    def __init__(self, browser, file, **options):
        self.page = browser.new_page(offline=True, **options)
        self.errors, self.loaded = [], []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda note: note.type == "error" and self.errors.append(note.text))
        self.page.on("request", lambda request: self.loaded.append(request.url))
        self.page.goto(file.resolve().as_uri())

    def explorer(self, index=0):
        return RecordedExplorer(self.page, self.page.locator("div.epsviz-page").nth(index))

    def overflows(self):
        return self.page.evaluate("document.documentElement.scrollWidth") > self.page.viewport_size["width"]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.page.close()
        assert self.errors == []
        assert [url for url in self.loaded if not url.startswith(("file:", "data:"))] == []


class RecordedExplorer:
    """An explorer on a saved page or in the book."""

    def __init__(self, page, root):
        self.page, self.root = page, root
        self.canvas, self.readout = root.locator("canvas"), root.locator(".epsviz-readout")
        root.evaluate("root => root.scrollIntoView({behavior: 'instant'})")
        expect(self.canvas).to_be_visible()

    def button(self, label):
        return self.root.get_by_role("button", name=label, exact=True)

    def handle(self, name):
        return self.root.locator(f".epsviz-handle[data-name={name}]")

    def pixels(self):
        return self.canvas.evaluate("canvas => canvas.toDataURL()")

    def drag_by_touch(self, name, dx, dy):
        x, y = centre(self.handle(name))
        session = self.page.context.new_cdp_session(self.page)
        path = [[{"x": x + dx * i / 4, "y": y + dy * i / 4}] for i in range(5)]
        kinds = ["touchStart", *["touchMove"] * 4, "touchEnd"]
        # The events are dated 0.1 s apart: a flick would start a fling, which swallows the next tap.
        start = time.time() - 0.1 * len(kinds)
        for i, (kind, points) in enumerate(zip(kinds, [*path, []], strict=True)):
            session.send(
                "Input.dispatchTouchEvent",
                {"type": kind, "touchPoints": points, "timestamp": start + 0.1 * i},
            )
