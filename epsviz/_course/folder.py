"""Put the lessons into a learner's own folder, and keep them up to date without touching their work."""

import itertools
import json
import os
import uuid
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
        shipped, existing = editions.read_fingerprints(content), editions.read_fingerprints(_read(path))
        if not os.path.lexists(path):
            _write_atomically(path, content)
        elif shipped.cells in (existing.cells, existing.edition):
            continue
        elif _is_replaceable(path):
            _write_atomically(path, content)
            updated.append(lesson.name)
        elif shipped.cells not in record:
            offered[lesson.name] = _write_under_free_name(
                folder / f"{lesson.stem} (new edition).ipynb", content
            )
            record.append(str(shipped.cells))
    if not offered:
        return Changes(updated, offered, None)
    notice = _write_under_free_name(folder / NOTICE, _notice_notebook(offered))
    _write_atomically(folder / _OFFERED, "".join(f"{line}\n" for line in record).encode())
    return Changes(updated, offered, notice)


def _is_replaceable(path: Path) -> bool:
    """Say whether a file can be replaced with no loss. A link or a read-only file was made so on purpose."""
    return (
        not path.is_symlink()
        and os.access(path, os.W_OK)
        and editions.read_fingerprints(_read(path)).untouched
    )


def _write_under_free_name(wanted: Path, content: bytes) -> str:
    """Write a notebook under this name or, if the learner's work has it, under the next with a number."""
    numbered = (wanted.with_stem(f"{wanted.stem} {number}") for number in itertools.count(2))
    path = next(
        p for p in itertools.chain([wanted], numbered) if not os.path.lexists(p) or _is_replaceable(p)
    )
    _write_atomically(path, content)
    return path.name


def _notice_notebook(offered: dict[str, str]) -> bytes:
    """Return a notebook of one cell that links each changed lesson to its new edition."""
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
    """Return the content of a file, or no bytes if it is missing or cannot be read."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _write_atomically(path: Path, content: bytes) -> None:
    """Write to a temporary file and rename that, so that an interruption leaves no half-written file.

    The file is made in the folder itself, to get the permissions of any other file there. What `tempfile`
    makes is for its owner only, and on Windows so is a file that has been moved out of its directories.
    """
    temporary = path.with_name(f".epsviz-{uuid.uuid4().hex}")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
