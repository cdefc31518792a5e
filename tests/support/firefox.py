"""Drive the system's Firefox through WebDriver BiDi. Playwright needs a patched build of its own."""

import contextlib
import itertools
import json
import os
import shutil
import subprocess

import websocket

from lab import wait_until


def firefox_path():
    names = os.environ.get("FIREFOX"), "firefox-esr", "firefox"
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@contextlib.contextmanager
def firefox(profile):
    command = [firefox_path(), "--headless", "--profile", profile, "--remote-debugging-port", "0"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, env=os.environ | {"HOME": str(profile)}, **quiet)
    try:
        details = profile / "WebDriverBiDiServer.json"
        port = json.loads(wait_until(lambda: details.exists() and details.read_text()))["ws_port"]
        address = f"ws://127.0.0.1:{port}/session"
        with contextlib.closing(websocket.create_connection(address, suppress_origin=True)) as connection:
            yield Tab(connection)
    finally:
        process.terminate()
        process.wait(30)


class Tab:
    """One tab of a running Firefox."""

    def __init__(self, connection):
        self._connection, self._ids = connection, itertools.count()
        self._call("session.new", capabilities={})
        self._context = self._call("browsingContext.create", type="tab")["context"]

    def _call(self, method, **params):
        self._connection.send(json.dumps({"id": next(self._ids), "method": method, "params": params}))
        answer = json.loads(self._connection.recv())
        assert answer["type"] == "success", answer
        return answer["result"]

    def do(self, method, **params):
        return self._call(method, context=self._context, **params)

    def evaluate(self, expression):
        script = f"(async () => JSON.stringify(await ({expression}) ?? null))()"
        target = {"context": self._context}
        answer = self._call("script.evaluate", expression=script, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def until(self, expression):
        return wait_until(lambda: self.evaluate(expression))

    def centre(self, selector):
        box = self.until(f"document.querySelector({selector!r})?.getBoundingClientRect()")
        return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)

    def act(self, kind, *actions):
        self.do("input.performActions", actions=[{"type": kind, "id": kind, "actions": actions}])

    def drag(self, start, end):
        to_start, to_end = ({"type": "pointerMove", "x": x, "y": y} for x, y in (start, end))
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self.act("pointer", to_start, down, to_end | {"duration": 100}, up)

    def press(self, key):
        self.act("key", {"type": "keyDown", "value": key}, {"type": "keyUp", "value": key})
