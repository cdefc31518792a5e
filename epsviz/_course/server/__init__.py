"""A Jupyter server extension that keeps the lessons' pictures and formulas readable.

This is a package of its own, so that the server need not import numpy and scipy.
"""

from typing import Any

from .fonts import keep_static_folders_apart
from .pictures import keep_pictures, open_on_pictures


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(keep_pictures)
    open_on_pictures(server.contents_manager)
    keep_static_folders_apart()
