"""The type of a notebook, and of its cells and outputs, as the `json` module reads them."""

from typing import Any, TypeAlias

JsonObject: TypeAlias = dict[str, Any]
"""The values are of many types, which nbformat's schema describes."""
