"""Save and open each explorer as its picture.

An explorer's output holds both a picture and a reference to a live widget. The reference is useless once
the kernel has stopped, and JupyterLab then shows "model not found" in place of the picture.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from jupyter_server.services.contents.manager import ContentsManager

from ..notebook_json import JsonObject

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_ADVICE = "This is a saved picture. Choose Run ▸ Run All Cells to make it live."


def remove_widget_views(model: JsonObject, **_: object) -> None:
    """Remove the widget from each explorer's output. This is a pre-save hook, and `model` the file to save.

    The server logs whatever a hook raises, and saves all the same. The notebook in the browser stays live.
    """
    if model.get("type") != "notebook" or not model.get("content"):
        return
    for cell in model["content"]["cells"]:
        if "outputs" in cell:
            cell["outputs"] = [saved for output in cell["outputs"] for saved in _without_widget(output)]


def _without_widget(output: JsonObject) -> list[JsonObject]:
    """Return the outputs to store for one output: for an explorer, its picture and a line of advice."""
    data = output.get("data", {})
    is_explorer = "".join(data.get("text/plain", "")).startswith("<Explorer: ") and "image/png" in data
    if not (is_explorer and _WIDGET_VIEW in data):
        return [output]
    picture = {mime_type: value for mime_type, value in data.items() if mime_type != _WIDGET_VIEW}
    advice = {"output_type": "display_data", "metadata": {}, "data": {"text/plain": _ADVICE}}
    return [output | {"data": picture}, advice]


def patch_notebook_reading(manager: ContentsManager) -> None:
    """Remove the widget views from notebooks as they are read, for those that another program has saved.

    The files stay as they are. A contents manager has no hook for reading, so its `get` method is wrapped.
    That is a coroutine in some managers, and a plain function in others.
    """
    original_get: Callable[..., Any] = manager.get  # returns a model, or a coroutine that does

    def cleaned(model: JsonObject) -> JsonObject:
        try:
            remove_widget_views(model)
        except Exception:
            manager.log.exception("epsviz could not restore the pictures of %s", model.get("path"))
        return model

    def get(*args: object, **kwargs: object) -> JsonObject:
        return cleaned(original_get(*args, **kwargs))

    async def async_get(*args: object, **kwargs: object) -> JsonObject:
        return cleaned(await original_get(*args, **kwargs))

    wrapper = async_get if inspect.iscoroutinefunction(original_get) else get
    manager.get = functools.wraps(original_get)(wrapper)  # type: ignore[method-assign]
