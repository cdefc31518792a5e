"""Drive real JupyterLab in Chromium, on a server that the test starts on this machine."""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import nbformat
from playwright.sync_api import expect, sync_playwright

TIMEOUT_MS = 60_000
expect.set_options(timeout=TIMEOUT_MS)
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}

# A new page and a new kernel take longer than most tests do, so notebooks can share both.
CLOSE_NOTEBOOKS = """async () => {
    await jupyterapp.commands.execute("deck:stop");
    for (const panel of [...jupyterapp.shell.widgets("main")]) if (panel.context) panel.dispose();
}"""
EXECUTE = """async ([id, code]) => {
    const kernel = jupyterapp.serviceManager.kernels.connectTo({model: {id, name: "python3"}});
    const reply = await kernel.requestExecute({code, silent: true}).done;
    kernel.dispose();
    if (reply.content.status != "ok") throw new Error(reply.content.evalue);
}"""
CLEAR_KERNEL = "import ipywidgets; ipywidgets.Widget.close_all(); get_ipython().reset()"
KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session?.kernel"
ALL_DRAWN = f"""() => {KERNEL}?.status != "busy"
    && !document.querySelector(".epsviz canvas:not([data-draft])")"""
# JupyterLab has no event for the end of its scrolling and layout, so watch the box for some frames.
STAYS_IN_PLACE = """async element => {
    const box = () => JSON.stringify(element.getBoundingClientRect());
    const first = box();
    for (let frame = 0; frame < 15; frame++) {
        await new Promise(requestAnimationFrame);
        if (box() != first) return false;
    }
    return true;
}"""

# A cell with an explorer that draws no frame within `Lab.kernel_blocked`.
BLOCKABLE_EXPLORER = """import os, time
explorer = explorers.dominance()
scene = explorer._model.spec.scene
def blockable_scene(*arguments):
    while os.path.exists("blocked"): time.sleep(0.02)
    return scene(*arguments)
explorer._model.spec.scene = blockable_scene
explorer"""


def wait_until(condition):
    """Poll a function, and return its first true value."""
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while not (value := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.05)
    return value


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


def folders(home):
    """Environment variables that keep Jupyter away from the developer's own settings."""
    names = [
        "JUPYTERLAB_SETTINGS_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
        "JUPYTER_RUNTIME_DIR",
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_DATA_DIR",
        "IPYTHONDIR",
    ]
    return {name: str(Path(home, name.lower())) for name in names}


@contextlib.contextmanager
def server(home, command=(sys.executable, "-m", "epsviz", "lab", "course"), cwd=None, env=os.environ):
    """Run JupyterLab on a free local port, with its settings under `home`."""
    env, log = {**env, **folders(home)}, Path(home, "log")
    for name, values in SETTINGS.items():
        file = Path(env["JUPYTERLAB_SETTINGS_DIR"], "@jupyterlab", f"{name}.jupyterlab-settings")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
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
    with log.open("w") as stream:
        process = subprocess.Popen(
            [*command, *options], cwd=cwd or home, env=env, stdout=stream, stderr=stream
        )
    try:
        # The server logs that it is running a moment before it has written its details to this folder.
        runtime = Path(env["JUPYTER_RUNTIME_DIR"])

        def has_started():
            assert process.poll() is None, "the server has exited"
            return any(file.read_text().endswith("}") for file in runtime.glob("jpserver-*.json"))

        def is_listening():
            port = json.loads(next(runtime.glob("jpserver-*.json")).read_text())["port"]
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", port)) == 0

        try:
            wait_until(lambda: has_started() and is_listening())
        except AssertionError as error:
            raise RuntimeError(log.read_text()) from error
        info = next(runtime.glob("jpserver-*.json"))
        yield SimpleNamespace(**json.loads(info.read_text()), settings=Path(env["JUPYTERLAB_SETTINGS_DIR"]))
    finally:
        process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(5)
        process.kill()  # a server that a tab is still open on may not stop by itself


def write_notebook(path, cells):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(notebook, path)


class Lab:
    """One browser tab on that server. Its notebooks are open one at a time, and take turns on one kernel."""

    def __init__(self, browser, running, width=1400, height=1000, density=1, **options):
        self.folder, self.url, self.token = Path(running.root_dir), running.url, running.token
        size = {"width": width, "height": height}
        self.page = browser.new_page(viewport=size, device_scale_factor=density, **options)
        self.page.set_default_timeout(TIMEOUT_MS)
        self.errors, self._kernel = [], None
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))

    def open(self, name):
        """Show a notebook, on a kernel that has no variables and no widgets."""
        if self.page.url == "about:blank":
            self.page.goto(f"{self.url}lab/tree/{name}?token={self.token}&reset")
        elif self._kernel:
            self.page.evaluate(CLOSE_NOTEBOOKS)
            self.page.evaluate(EXECUTE, [self._kernel, CLEAR_KERNEL])
            self.command("docmanager:open", path=name, kernel={"id": self._kernel})
        else:
            self.command("docmanager:open", path=name)
        self.wait_for_kernel(name)
        self._kernel = self.page.evaluate(f"{KERNEL}.id")

    def drop_kernel(self):
        """Close the notebook and end its kernel, so that the next one gets a new kernel."""
        if self._kernel:
            self.page.evaluate(CLOSE_NOTEBOOKS)
            self.page.request.delete(f"{self.url}api/kernels/{self._kernel}?token={self.token}")
        self._kernel = None

    def wait_for_kernel(self, name):
        self.page.wait_for_function(
            "name => window.jupyterapp?.shell.currentWidget?.context?.path == name"
            f" && {KERNEL}?.status == 'idle'",
            arg=name,
        )

    def scratch(self, name, *cells):
        """Open and run a new notebook made of these code cells."""
        write_notebook(self.folder / name, cells)
        self.open(name)
        self.command("notebook:run-all-cells")

    def command(self, name, **args):
        self.page.evaluate(
            "([name, args]) => jupyterapp.commands.execute(name, args).then(() => null)", [name, args]
        )

    @contextlib.contextmanager
    def kernel_blocked(self):
        """Keep the kernel inside the next frame of `BLOCKABLE_EXPLORER` until the block ends."""
        flag = self.folder / "blocked"
        flag.touch()
        try:
            yield
        finally:
            flag.unlink()

    def present(self, cell):
        """Press the slides' forward button until it has reached this cell."""
        for _ in range(cell):
            if self.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex") >= cell:
                break
            self.command("deck:forward")

    def explorer(self, index=0):
        return LiveExplorer(self.page, self.page.locator(".epsviz").nth(index))

    def close(self):
        self.drop_kernel()
        self.page.close()


class LiveExplorer:
    """An explorer in a running notebook. Creating this waits until the pointer can aim at it."""

    def __init__(self, page, root):
        self.page, self.root = page, root
        self.image, self.readout = root.locator("canvas"), root.locator(".epsviz-readout")
        self.rest()
        # Other outputs may still be arriving and moving the page.
        page.wait_for_function(ALL_DRAWN)
        wait_for_auto_scroll(page)
        wait_until(self._stays_in_view)

    def _stays_in_view(self):
        self.root.scroll_into_view_if_needed()
        return self.root.evaluate(STAYS_IN_PLACE)

    def rest(self):
        """Wait for a frame at full quality that includes every drag and zoom so far."""
        expect(self.root.locator("canvas[data-draft=false][data-pending=false]")).to_be_attached()

    def pixels(self):
        self.rest()
        return self.image.evaluate("canvas => canvas.toDataURL()")

    def panel(self, index=0):
        return self.root.locator(".epsviz-panel").nth(index)

    def redraw_after(self, action):
        """Do something, and wait until the kernel has drawn the outcome in full."""
        serial = self.image.get_attribute("data-serial")
        action()
        expect(self.image).not_to_have_attribute("data-serial", serial)
        self.rest()

    def handle(self, name):
        return self.root.locator(f".epsviz-handle[data-name={name}]")

    def drag(self, name, to, steps=8):
        self.page.mouse.move(*centre(self.handle(name)))
        self.page.mouse.down()
        self.page.mouse.move(*to, steps=steps)
        self.page.mouse.up()

    def slide(self, index, fraction, steps=8):
        expect(self.root.locator(".noUi-state-tap")).to_have_count(0)  # it ignores input while it animates
        self.root.locator(".noUi-handle").nth(index).hover()
        track = self.root.locator(".noUi-base").nth(index).bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + fraction * track["width"], track["y"], steps=steps)
        self.page.mouse.up()

    def press(self, label):
        self.root.get_by_role("button", name=label, exact=True).click()


def wait_for_auto_scroll(page):
    """Wait until no explorer that has been drawn is still scrolling itself into view."""
    expect(page.locator("[data-auto-scroll]")).to_have_count(0)


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
