"""The `epsviz` command."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn
from urllib.parse import quote

from . import __version__
from ._course.folder import copy_lessons, lessons

_DEFAULT_FOLDER = "epsviz-course"
_JUPYTER_CONFIGS = "jupyter_config", "jupyter_server_config", "jupyter_lab_config", "jupyter_notebook_config"
"""The files from which JupyterLab can learn that root is allowed."""
_LEFT_TO_JUPYTER = re.compile(r"^-.*(allow.root|config|help|version)")
"""Options that may allow root, or with which no server is started."""


class _Parser(argparse.ArgumentParser):
    """A parser that reports a mistake in one line, without the usage text."""

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\n")


def _make_parser() -> _Parser:
    parser = _Parser(prog="epsviz", description="An interactive course on nearly optimal solutions.")
    parser.add_argument("--version", action="version", version=f"epsviz {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="{lab,figures}")
    lab = commands.add_parser(
        "lab",
        help="open the course in JupyterLab",
        usage="epsviz lab [DIR] [JupyterLab options]",
        description="Copy the lessons to DIR, never overwriting your changes, and open them in JupyterLab.",
    )
    lab.add_argument(
        "folder",
        nargs="?",
        default=_DEFAULT_FOLDER,
        type=Path,
        metavar="DIR",
        help=f"default: {_DEFAULT_FOLDER}",
    )
    figures = commands.add_parser(
        "figures", help="reproduce the paper's figures, with their data and a report"
    )
    figures.add_argument("numbers", nargs="*", type=int, metavar="NUMBER", help="1 to 8; default: all")
    figures.add_argument("--out", default="figures", type=Path, metavar="DIR", help="default: figures")
    figures.add_argument("--format", default="pdf", choices=["pdf", "svg", "png"], help="default: pdf")
    figures.add_argument("--seed", default=0, type=int, metavar="S", help="default: 0")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with the given arguments, by default those of the process. Return its exit status."""
    _escape_what_cannot_be_printed()
    words = list(sys.argv[1:] if argv is None else argv)
    # From its first option on, the line is JupyterLab's: in "--port 9000" the number is no folder.
    cut = len(words)
    if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
        cut = next((i for i, word in enumerate(words) if word.startswith("-")), cut)
    args = _make_parser().parse_args(words[:cut])
    if args.command == "lab" and _refused_as_root(words[cut:]):
        print(
            "epsviz lab: JupyterLab refuses to run as root. Use an ordinary account, or add --allow-root.",
            file=sys.stderr,
        )
        return 1
    try:
        if args.command == "lab":
            _lab(args.folder, words[cut:])
        else:
            from .figures import write

            write(args.out, args.numbers or None, format=args.format, seed=args.seed)
            print(f"Wrote the figures, their data and report.md to {args.out}")
    except OSError as error:
        print(
            f"epsviz {args.command}: cannot write to {error.filename or 'the folder'}: {error.strerror}",
            file=sys.stderr,
        )
        return 1
    except ValueError as error:
        print(f"epsviz {args.command}: {error}", file=sys.stderr)
        return 2
    return 0


def _escape_what_cannot_be_printed() -> None:
    r"""Print Ł as \u0141 where the output's encoding lacks it, as Python already does for errors."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def _refused_as_root(options: list[str]) -> bool:
    """Foresee JupyterLab's refusal, which would come only at the end of a page of its log."""
    if not hasattr(os, "geteuid") or os.geteuid() != 0:  # Windows has no root
        return False
    if any(_LEFT_TO_JUPYTER.match(option) for option in options):
        return False
    from jupyter_core.paths import jupyter_config_path
    from traitlets.config import Application

    reader = Application()
    for name in _JUPYTER_CONFIGS:
        reader.load_config_file(name, path=jupyter_config_path())
    return not any(reader.config[app].get("allow_root") for app in ("ServerApp", "LabApp", "NotebookApp"))


def _lab(folder: Path, options: list[str]) -> None:
    """Bring the learner's folder up to date, and run JupyterLab in it until the user stops that."""
    from jupyterlab.labapp import LabApp  # slow to import, and the other command does without

    from ._course.server import PATCH_VARIABLE

    folder = folder.expanduser().resolve()
    changes = copy_lessons(folder)
    for name in changes.updated:
        print(f"Brought {name} up to date.")
    for name, beside in changes.offered.items():
        print(f"Kept your {name}, which you have changed. Its new edition is {beside}.")
    first = quote(changes.notice or lessons()[0].name)
    print(f"The lessons are in {folder}", flush=True)
    ours = {"--ServerApp.root_dir": folder, "--LabApp.default_url": f"/lab/tree/{first}"}
    given = {option.partition("=")[0] for option in options}
    defaults = [f"{name}={value}" for name, value in ours.items() if name not in given]
    os.environ.setdefault(PATCH_VARIABLE, "1")
    LabApp.launch_instance(defaults + options)
