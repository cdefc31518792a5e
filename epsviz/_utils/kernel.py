"""What the Jupyter kernel, if there is one, has been asked to do."""

import sys
from typing import Any


def current_request() -> dict[str, Any]:
    """Return the Jupyter message that the kernel is working on, or {} outside a kernel."""
    ipython = sys.modules.get("IPython")  # loaded in every kernel, and slow to import elsewhere
    kernel = getattr(ipython.get_ipython(), "kernel", None) if ipython else None
    return kernel.get_parent() if kernel else {}
