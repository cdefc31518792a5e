"""A Jupyter server extension that keeps the lessons' pictures and formulas readable.

Installing epsviz enables it in every server of the environment, through `enable.json`. There it only adds a
documented pre-save hook. Two further repairs have to patch the server, and so apply only to a server that
is started for the course, which `epsviz lab` and `binder/start` mark with an environment variable.
"""

import os

from jupyter_server.serverapp import ServerApp

from .explorer_outputs import patch_notebook_reading, remove_widget_views
from .static_files import patch_static_file_lookup

PATCH_VARIABLE = "EPSVIZ_PATCH_SERVER"


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    if _may_patch():
        patch_static_file_lookup()


async def _start_jupyter_server_extension(server: ServerApp) -> None:
    """Hook the contents manager once all extensions have loaded, since some replace it, as jupytext does."""
    server.contents_manager.register_pre_save_hook(remove_widget_views)
    if _may_patch():
        patch_notebook_reading(server.contents_manager)


def _may_patch() -> bool:
    return os.environ.get(PATCH_VARIABLE) == "1"
