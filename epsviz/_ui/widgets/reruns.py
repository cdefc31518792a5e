"""Let go of the explorers that a cell showed before, when that cell runs again."""

from typing import Any

from IPython import get_ipython

_shown: dict[str, list[tuple[int, Any]]] = {}


def running_request() -> dict[str, Any]:
    """Give the request that the kernel is working on. JupyterLab puts the cell's metadata into it."""
    shell: Any = get_ipython()
    return shell.kernel.get_parent() if hasattr(shell, "kernel") else {}


def note_shown(explorer: Any) -> None:
    """Record that the running cell shows this explorer, and close what its earlier runs showed."""
    shell: Any = get_ipython()
    if not (request := running_request()):
        return
    cell = request.get("metadata", {}).get("cellId") or request.get("content", {}).get("code", "")
    before, run = _shown.pop(cell, []), shell.execution_count
    _shown[cell] = [(then, old) for then, old in before if then == run] + [(run, explorer)]
    still_shown = [old for entries in _shown.values() for _, old in entries]
    for _, old in before:
        if old not in still_shown:
            old.close()
            # IPython keeps every result as Out[n], and with it all of the explorer's data.
            results = shell.history_manager.output_hist
            for number in [number for number, result in results.items() if result is old]:
                shell.drop_by_id({f"_{number}": results.pop(number)})
