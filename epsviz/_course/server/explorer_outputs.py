"""Save and open each explorer as its picture.

A saved reference to a live widget is dead the next day, and JupyterLab then shows "model not found" in
place of the picture.
"""

import functools
import inspect
from typing import Any

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_HOW_TO_REVIVE = "This is a saved picture. Choose Run ▸ Run All Cells to make it live."


def keep_pictures(model: dict[str, Any], **_: Any) -> None:
    """Take the widget out of each explorer's output in a notebook that is being saved or opened.

    The server logs whatever a hook raises, and saves all the same. The notebook in the browser stays live.
    """
    if model.get("type") != "notebook" or not model.get("content"):
        return
    for cell in model["content"]["cells"]:
        if "outputs" in cell:
            cell["outputs"] = [saved for output in cell["outputs"] for saved in _as_saved(output)]


def _as_saved(output: dict[str, Any]) -> list[dict[str, Any]]:
    data = output.get("data", {})
    is_explorer = "".join(data.get("text/plain", "")).startswith("<Explorer: ") and "image/png" in data
    if not (is_explorer and _WIDGET_VIEW in data):
        return [output]
    still = {kind: value for kind, value in data.items() if kind != _WIDGET_VIEW}
    advice = {"output_type": "display_data", "metadata": {}, "data": {"text/plain": _HOW_TO_REVIVE}}
    return [output | {"data": still}, advice]


def open_on_pictures(manager: Any) -> None:
    """Do the same for notebooks that were saved elsewhere, as they are read. The files stay as they are.

    A contents manager has no hook for reading, so its `get` is wrapped. That may be a coroutine.
    """
    read = manager.get

    def with_pictures(model: dict[str, Any]) -> dict[str, Any]:
        try:
            keep_pictures(model)
        except Exception:
            manager.log.exception("epsviz could not restore the pictures of %s", model.get("path"))
        return model

    def get(*arguments: Any, **options: Any) -> dict[str, Any]:
        return with_pictures(read(*arguments, **options))

    async def get_later(*arguments: Any, **options: Any) -> dict[str, Any]:
        return with_pictures(await read(*arguments, **options))

    manager.get = functools.wraps(read)(get_later if inspect.iscoroutinefunction(read) else get)
