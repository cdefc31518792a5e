"""A user's own Jupyter server gets a documented hook from epsviz, and is patched only on request."""

import subprocess
import sys

import pytest

import lab

# Starts a server as far as loading its extensions, and prints what epsviz has done to it.
INSPECT = """
import sys
from jupyter_server.base.handlers import FileFindHandler
from jupyter_server.serverapp import ServerApp
server = ServerApp()
server.initialize(["--allow-root"], new_httpserver=False)
manager = server.contents_manager
print("hooked", any(hook.__module__.startswith("epsviz") for hook in manager._pre_save_hooks))
print("reading", "get" in vars(manager))
print("static", FileFindHandler.get_absolute_path.__module__.startswith("epsviz"))
print("numpy", "numpy" in sys.modules)
"""


@pytest.mark.parametrize("patched", [False, True])
def test_patches_apply_only_on_request_and_the_server_loads_no_numpy(patched, tmp_path, monkeypatch):
    monkeypatch.setenv("EPSVIZ_PATCH_SERVER", "1" if patched else "")
    for name, folder in lab.folders(tmp_path).items():
        monkeypatch.setenv(name, folder)
    printed = subprocess.check_output([sys.executable, "-c", INSPECT], cwd=tmp_path, text=True)
    assert printed.splitlines() == ["hooked True", f"reading {patched}", f"static {patched}", "numpy False"]
