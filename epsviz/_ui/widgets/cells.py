"""What an explorer needs to know of the notebook cell that shows it.

ipywidgets keeps every widget alive until it is closed, and IPython keeps every result as `Out[n]`. So each
rerun of a cell would leak an explorer, with its figure and its data, unless the earlier ones are released.
"""

from collections.abc import Sequence
from typing import Protocol
from weakref import WeakSet

from IPython.core.getipython import get_ipython

from ..._utils.kernel import current_request


class _Closable(Protocol):
    def close(self) -> None: ...


_shown_by_cell: dict[str, list[tuple[int, _Closable]]] = {}  # each with the execution count of its run
_shown_by_callbacks: WeakSet[_Closable] = WeakSet()


def running_cell_tags() -> Sequence[str]:
    """Return the tags of the cell that is running. JupyterLab sends them; other front ends may not."""
    tags: Sequence[str] = current_request().get("metadata", {}).get("tags", ())
    return tags


def close_earlier_outputs(explorer: _Closable) -> None:
    """Note that the running cell shows this explorer, and close those that only its earlier runs showed.

    A widget's callback runs in no cell, and the kernel is not told when its output is cleared. So what a
    callback shows closes nothing, and stays open.
    """
    shell, request = get_ipython(), current_request()
    if not (request and shell and shell.history_manager):
        return
    if request["header"]["msg_type"] != "execute_request":
        _shown_by_callbacks.add(explorer)
        return
    cell = request.get("metadata", {}).get("cellId") or request.get("content", {}).get("code", "")
    earlier, this_run = _shown_by_cell.get(cell, []), shell.execution_count
    _shown_by_cell[cell] = [(run, old) for run, old in earlier if run == this_run] + [(this_run, explorer)]
    still_shown = [shown for entries in _shown_by_cell.values() for _, shown in entries]
    results = shell.history_manager.output_hist  # the dict that users know as Out
    for _, old in earlier:
        if old not in still_shown and old not in _shown_by_callbacks:
            old.close()
            for number in [number for number, result in results.items() if result is old]:
                shell.drop_by_id({f"_{number}": results.pop(number)})  # type: ignore[no-untyped-call]
