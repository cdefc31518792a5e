"""Join a script and those that it imports into one module, since a widget or a page carries only one."""

import re
from pathlib import Path

STATIC = Path(__file__).with_name("static")
STAGE_STYLE = (STATIC / "canvas_view.css").read_text(encoding="utf-8")

_IMPORT = re.compile(r'^import \{.*\} from "(.+)";\n', re.MULTILINE)


def joined(script: Path) -> str:
    """Give the text of a module with its imports before it. No two of them may define the same name."""
    return "\n".join(_IMPORT.sub("", path.read_text(encoding="utf-8")) for path in _in_order(script))


def classic(script: Path, last_line: str) -> str:
    """Give the same as an ordinary script, since browsers load no module from a local file."""
    body = re.sub(r"^export ", "", joined(script), flags=re.MULTILINE)
    return f'(() => {{\n"use strict";\n{body}\n{last_line}\n}})();'


def _in_order(script: Path) -> list[Path]:
    imports = [
        (script.parent / name).resolve() for name in _IMPORT.findall(script.read_text(encoding="utf-8"))
    ]
    return list(dict.fromkeys([*(path for other in imports for path in _in_order(other)), script]))
