"""Let JupyterLab and Notebook 7 each have their MathJax fonts when they share a server.

jupyter_server 2.21 remembers where it has found a static file by the file's name alone, and both front ends
ship fonts of the same names. The one that is opened second is led to the other's folder, and is refused.
Its formulas lose their glyphs: ≤ reads as <.
"""

import os
from collections.abc import Sequence

from jupyter_server.base.handlers import FileFindHandler
from jupyter_server.utils import filefind


def patch_static_file_lookup() -> None:
    """Look for a file afresh whenever the server remembers it in a folder other than those asked for.

    The server's own check that a path may be served comes afterwards, as before.
    """
    cached_lookup = FileFindHandler.get_absolute_path

    def get_absolute_path(roots: Sequence[str], path: str) -> str:
        found = cached_lookup(roots, path)
        if not found or found.startswith(tuple(roots)):
            return found
        try:
            return os.path.abspath(filefind(path, roots))
        except OSError:
            return ""  # this is how the server's own method reports a missing file

    FileFindHandler.get_absolute_path = staticmethod(get_absolute_path)  # type: ignore[method-assign]
