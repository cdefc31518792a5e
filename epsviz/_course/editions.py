"""Tell an untouched lesson, of any edition, from one that a learner has changed.

A shipped notebook carries the fingerprint of its own cells in its metadata, where Jupyter keeps it through
every save. A copy is untouched as long as its cells still have that fingerprint. The first edition
carried none, so its fingerprints are listed here.
"""

import hashlib
import json
from typing import NamedTuple

from .notebook_json import JsonObject

_DIGITS = 16  # hexadecimal: a chance collision is out of the question
_FIRST_EDITION = {
    "f15466b3fe01a9d4",  # 00-start-here
    "497f6b3a017f1d1b",  # 01-dominance
    "9cc479c283b4c906",  # 02-tolerances
    "9bcb045858c7a2c6",  # 03-descent
    "d1fdf621f5133dde",  # 04-distances-and-pieces
    "89b8bd762772e29c",  # 05-the-set
    "2e6b6f0396a4c111",  # 06-connectedness
    "193bc6cb0fd6ab89",  # 07-the-boundary
    "43fbdc76e25cb32e",  # 08-counterexamples
    "061917342ef54de7",  # 09-convergence
    "ecbe1fb78c261a34",  # 10-tanaka
    "2632616004c3263c",  # 11-nine-components
    "3e76c1dc21eaa6a0",  # 12-production
    "55c05cd9760cc93a",  # 13-bounded-archive
    "d63b72b5de831b91",  # 14-your-own-problem
}


class Fingerprints(NamedTuple):
    """The fingerprints of a notebook file, as it is and as it was shipped."""

    cells: str | None
    """The fingerprint of its cells, or None if it cannot be read."""
    edition: str | None
    """The fingerprint that it was shipped with, or None if its metadata has none."""

    @property
    def untouched(self) -> bool:
        """Whether its cells are those of some edition. It may have been run and saved."""
        return self.cells is not None and (self.cells == self.edition or self.cells in _FIRST_EDITION)


def read_fingerprints(content: bytes) -> Fingerprints:
    """Return the fingerprints of a file, given as bytes. It need not be a valid notebook."""
    try:
        notebook = json.loads(content)
        return Fingerprints(
            fingerprint(notebook), notebook.get("metadata", {}).get("epsviz", {}).get("edition")
        )
    except (ValueError, KeyError, TypeError, AttributeError):
        return Fingerprints(None, None)


def fingerprint(notebook: JsonObject) -> str:
    """Return a hash of all that a person can write in the cells. Running the cells does not change it."""
    written = [
        [
            cell["cell_type"],
            "".join(cell["source"]),
            cell.get("metadata", {}).get("slideshow", {}).get("slide_type") or "",
            cell.get("metadata", {}).get("tags") or [],
            cell.get("attachments") or {},
        ]
        for cell in notebook["cells"]
        if "".join(cell["source"]).strip()  # Shift+Enter in the last cell adds an empty one
    ]
    return hashlib.sha256(json.dumps(written, sort_keys=True).encode()).hexdigest()[:_DIGITS]


def stamp(notebook: JsonObject) -> None:
    """Store the fingerprint of the cells in the metadata, which marks the notebook as a shipped edition."""
    notebook["metadata"]["epsviz"] = {"edition": fingerprint(notebook)}
