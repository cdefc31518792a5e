"""Drive real JupyterLab in Chromium, on a server that the test starts on this machine."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from playwright.sync_api import expect, sync_playwright

PATIENCE = 90_000
expect.set_options(timeout=PATIENCE)
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
    "docmanager-extension/plugin": {"autosave": False},
}


def chromium_path():
    names = os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=flags)
        yield browser
        browser.close()


@contextlib.contextmanager
def server(home, command=(sys.executable, "-m", "epsviz")):
    """Run `epsviz lab` with settings of its own under `home`, and yield the folder, address and token."""
    home = Path(home)
    for name, values in SETTINGS.items():
        file = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    folders = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_RUNTIME_DIR": "run",
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "IPYTHONDIR": "ipython",
    }
    env = os.environ | {name: str(home / folder) for name, folder in folders.items()}
    options = [
        "--no-browser",
        "--allow-root",
        "--ip",
        "127.0.0.1",
        "--port",
        "0",
        "--expose-app-in-browser",
        "--LabApp.extension_manager=readonly",
    ]
    with (home / "log").open("w") as log:
        process = subprocess.Popen(
            [*command, "lab", "course", *options], cwd=home, env=env, stdout=log, stderr=log
        )
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while "is running at" not in (home / "log").read_text():
            assert process.poll() is None and time.monotonic() < deadline, (home / "log").read_text()  # noqa: PT018
            time.sleep(0.1)
        info = json.loads(next((home / "run").glob("jpserver-*.json")).read_text())
        yield home / "course", info["url"], info["token"]
    finally:
        process.terminate()
        process.wait(30)


class Lab:
    """One browser tab on that server."""

    def __init__(self, browser, running, width=1400, height=1000, density=1):
        self.folder, self.url, self.token = running
        self.page = browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=density)
        self.page.set_default_timeout(PATIENCE)
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))

    def open(self, name):
        self.page.goto(f"{self.url}lab/tree/{name}?token={self.token}&reset")
        self.page.wait_for_function(
            "name => window.jupyterapp?.shell.currentWidget?.context?.path == name"
            " && jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status == 'idle'",
            arg=name,
        )

    def scratch(self, name, *cells):
        """Open and run a new notebook made of these code cells."""
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(notebook, self.folder / name)
        self.open(name)
        self.command("notebook:run-all-cells")

    def command(self, name, **args):
        self.page.evaluate(
            "([name, args]) => jupyterapp.commands.execute(name, args).then(() => null)", [name, args]
        )

    def explorer(self, index=0):
        return Widget(self.page, self.page.locator(".epsviz").nth(index))

    def close(self):
        self.page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")
        self.page.close()


class Widget:
    """An explorer on the page."""

    def __init__(self, page, root):
        self.page, self.root = page, root
        self.image, self.readout = root.locator("img"), root.locator(".epsviz-readout")
        self.rest()
        root.scroll_into_view_if_needed()

    def rest(self):
        """Wait for a frame at full quality."""
        expect(self.image).to_have_attribute("data-draft", "false")

    def pixels(self):
        self.rest()
        return self.image.evaluate(
            "async image => [...new Uint8Array(await (await fetch(image.src)).arrayBuffer())].join()"
        )

    def grip(self, name):
        return self.root.locator(f".epsviz-grip[data-name={name}]")

    def drag(self, name, to, steps=8):
        self.page.mouse.move(*centre(self.grip(name)))
        self.page.mouse.down()
        self.page.mouse.move(*to, steps=steps)
        self.page.mouse.up()

    def slide(self, index, share, steps=8):
        track = self.root.locator(".noUi-base").nth(index).bounding_box()
        self.page.mouse.move(*centre(self.root.locator(".noUi-handle").nth(index)))
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], track["y"], steps=steps)
        self.page.mouse.up()

    def press(self, label):
        self.root.get_by_role("button", name=label, exact=True).click()


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
