"""A user's own Jupyter server gets a documented hook from epsviz, and is patched only on request."""

import importlib.util
import subprocess
import sys

import pytest

import lab

# Starts a server's extensions, with no socket. Prints what epsviz has done to the server, and whether an
# explorer keeps its widget when it is saved, and when it is read from a file that was saved elsewhere.
INSPECT = """
import asyncio, pathlib, sys
import nbformat
from jupyter_server.base.handlers import FileFindHandler
from jupyter_server.serverapp import ServerApp
from nbformat import v4

server = ServerApp(jpserver_extensions={"jupyterlab_jupytext": sys.argv[1] == "True"})
server.initialize(["--allow-root"], new_httpserver=False)
data = {"application/vnd.jupyter.widget-view+json": {}, "image/png": "AAAA", "text/plain": "<Explorer: A>"}
notebook = v4.new_notebook(cells=[v4.new_code_cell(outputs=[v4.new_output("display_data", data)])])
nbformat.write(notebook, "elsewhere.ipynb")

async def main():
    await server.extension_manager.start_all_extensions()
    manager = server.web_app.settings["contents_manager"]
    await manager.save({"type": "notebook", "content": notebook}, "saved.ipynb")
    print("jupytext", "jupytext" in type(manager).__module__)
    print("hooked", "widget-view" not in pathlib.Path("saved.ipynb").read_text())
    print("reading", "widget-view" not in str(await manager.get("elsewhere.ipynb")))

asyncio.run(main())
print("static", FileFindHandler.get_absolute_path.__module__.startswith("epsviz"))
print("numpy", "numpy" in sys.modules)
"""
NEEDS_JUPYTEXT = pytest.mark.skipif(not importlib.util.find_spec("jupytext"), reason="needs jupytext")


@pytest.mark.parametrize("jupytext", [False, pytest.param(True, marks=[NEEDS_JUPYTEXT, pytest.mark.slow])])
@pytest.mark.parametrize("patched", [False, True])
def test_patches_apply_only_on_request_and_the_server_loads_no_numpy(
    patched, jupytext, tmp_path, monkeypatch
):
    monkeypatch.setenv("EPSVIZ_PATCH_SERVER", "1" if patched else "")
    for name, folder in lab.folders(tmp_path).items():
        monkeypatch.setenv(name, folder)
    printed = subprocess.check_output([sys.executable, "-c", INSPECT, str(jupytext)], cwd=tmp_path, text=True)
    expected = {"jupytext": jupytext, "hooked": True, "reading": patched, "static": patched, "numpy": False}
    assert printed.splitlines() == [f"{name} {value}" for name, value in expected.items()]
