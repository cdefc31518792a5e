"""Put the lessons into a learner's own folder, and keep them up to date without touching their work."""

import itertools
import json
import os
import tempfile
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from . import editions

NOTICE = "New editions.ipynb"
_OFFERED = ".epsviz-offered"
"""Lists, one a line, the editions that have been put beside a learner's own. Each is offered only once."""


class Changes(NamedTuple):
    """What has happened to a folder's lessons."""

    updated: list[str]
    offered: dict[str, str]
    """For each lesson that the learner has changed, the name of the new edition beside it."""
    notice: str | None
    """The name of a notebook that tells the learner so."""


def lessons() -> list[Path]:
    """List the shipped notebooks: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    folder = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def copy_lessons(folder: Path) -> Changes:
    """Add the lessons that the folder lacks, and bring the untouched ones up to date.

    Every step replaces one whole file, and the record of offers comes last. So after an interruption
    the next call simply does what is left.
    """
    folder.mkdir(parents=True, exist_ok=True)
    record = _read(folder / _OFFERED).decode(errors="replace").split()
    updated, offered = [], {}
    for lesson in lessons():
        path, content = folder / lesson.name, lesson.read_bytes()
        shipped, theirs = editions.examine(content), editions.examine(_read(path))
        if not os.path.lexists(path):
            _write(path, content)
        elif shipped.cells in (theirs.cells, theirs.edition):
            continue
        elif _is_ours(path):
            _write(path, content)
            updated.append(lesson.name)
        elif shipped.cells not in record:
            offered[lesson.name] = _put(folder / f"{lesson.stem} (new edition).ipynb", content)
            record.append(str(shipped.cells))
    if not offered:
        return Changes(updated, offered, None)
    notice = _put(folder / NOTICE, _notice(offered))
    _write(folder / _OFFERED, "".join(f"{line}\n" for line in record).encode())
    return Changes(updated, offered, notice)


def _is_ours(path: Path) -> bool:
    """Say whether a file can be replaced with no loss. A link or a read-only file was made so on purpose."""
    return not path.is_symlink() and os.access(path, os.W_OK) and editions.examine(_read(path)).untouched


def _put(wanted: Path, content: bytes) -> str:
    """Write a notebook under this name or, if the learner's work has it, under the next with a number."""
    numbered = (wanted.with_stem(f"{wanted.stem} {number}") for number in itertools.count(2))
    path = next(p for p in itertools.chain([wanted], numbered) if not os.path.lexists(p) or _is_ours(p))
    _write(path, content)
    return path.name


def _notice(offered: dict[str, str]) -> bytes:
    lines = [
        "# New editions\n",
        "You have changed these lessons, so your files are as you left them. "
        "The corrected edition stands beside each.\n",
        "| Yours | The new edition |\n|---|---|",
        *(f"| [{mine}]({quote(mine)}) | [{new}]({quote(new)}) |" for mine, new in offered.items()),
        "\nThe other lessons are up to date. You can delete this page.",
    ]
    cell = {"cell_type": "markdown", "id": "notice", "metadata": {}, "source": "\n".join(lines)}
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook = {"cells": [cell], "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    editions.stamp(notebook)
    return json.dumps(notebook, indent=1).encode()


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _write(path: Path, content: bytes) -> None:
    """Write a file whole or not at all."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".epsviz-") as scratch:
        draft = Path(scratch, "draft")
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
