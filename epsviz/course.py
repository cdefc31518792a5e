"""Put the lessons into a learner's own folder."""

import json
from pathlib import Path


def lessons() -> list[Path]:
    """List the shipped notebooks: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parent
    folder = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def copy_lessons(folder: Path) -> list[str]:
    """Copy the lessons that the folder lacks. Return the names of those it has in another wording.

    No file is ever replaced: nothing short of asking can tell a learner's edit from an older edition.
    """
    folder.mkdir(parents=True, exist_ok=True)
    different = []
    for lesson in lessons():
        copy, content = folder / lesson.name, lesson.read_bytes()
        try:
            file = copy.open("xb")
        except FileExistsError:
            if _wording(copy) != _wording(lesson):
                different.append(lesson.name)
            continue
        try:
            with file:
                file.write(content)
        except BaseException:  # half a notebook would be taken for an edited one next time
            copy.unlink()
            raise
    return different


def _wording(notebook: Path) -> list[str] | None:
    try:
        return ["".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"]]
    except (OSError, ValueError, KeyError, TypeError):
        return None
