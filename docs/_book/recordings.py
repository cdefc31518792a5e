"""Record the lessons' explorers, on all cores, and only those whose code has changed."""

import ast
import base64
import hashlib
import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor, as_completed
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

import nbformat

import epsviz
from epsviz import explorers
from epsviz._ui import ExportHints
from epsviz._ui.export import record
from epsviz._utils.progress import new_bar

from .opening_hints import OPENING_HINTS

EFFORT = 4000
"""A third of what `Explorer.save` spends, so that two cores record the book in about five minutes."""

_PACKAGE = Path(epsviz.__file__).parent
_UNUSED_BY_EXPLORERS = "exercises", "figures", "cli.py", "_course"
_LIBRARIES = "matplotlib", "numpy", "scipy", "shapely"  # a new version of one may change the pictures


class Job(NamedTuple):
    """An explorer to record. Its code ends with the expression that makes it."""

    script: Path
    code: str
    export_hints: ExportHints | None
    header: str
    """The script's first line, which holds a hash of all that it was made from."""

    @property
    def is_up_to_date(self):
        """Whether the script is there, and up to date."""
        if not self.script.exists():
            return False
        with self.script.open(encoding="utf-8") as lines:
            return next(lines, "") == self.header


def explorer_output(cell):
    """Return the output in which a cell shows an explorer, or None."""
    outputs = cell.get("outputs", ())
    return next((o for o in outputs if o.get("data", {}).get("text/plain", "").startswith("<Explorer")), None)


def update(notebooks, folder):
    """Bring a folder up to date: for each explorer, its saved picture and a script with its recording."""
    folder.mkdir(parents=True, exist_ok=True)
    jobs = []
    for path in notebooks:
        cells = nbformat.read(path, as_version=4).cells
        for index, cell in enumerate(cells):
            if output := explorer_output(cell):
                script = folder / f"{path.stem}-{index}.js"
                script.with_suffix(".png").write_bytes(base64.b64decode(output.data["image/png"]))
                code = code_for(cells[: index + 1])
                is_opening = "opening-explorer" in cell.metadata.get("tags", ())
                hints = OPENING_HINTS.get(path.stem) if is_opening else None
                jobs.append(Job(script, code, hints, f"// {_fingerprint(code, hints)}\n"))
    for stale in folder.iterdir():
        if stale.with_suffix(".js") not in [job.script for job in jobs]:
            stale.unlink()

    waiting = [job for job in jobs if not job.is_up_to_date]
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        # The last lessons take longest, and should not be left to one core at the end.
        running = [pool.submit(_record, job) for job in reversed(waiting)]
        with new_bar("Recording", "explorers", len(running)) as bar:
            for done in as_completed(running):
                done.result()
                bar.update()


def code_for(cells):
    """Return the code of the last cell, after that of just those earlier cells that define what it uses."""
    *earlier, last = [cell.source for cell in cells if cell.cell_type == "code"]
    chosen, wanted = [last], _names(last, ast.Load)
    for source in reversed(earlier):
        if wanted & _defined(source):
            chosen.insert(0, source)
            wanted = (wanted - _defined(source)) | _names(source, ast.Load)
    return "\n".join(chosen)


def made_by(code):
    """Run a lesson's code, and return the value of its last expression."""
    *statements, last = ast.parse(code).body
    names = {}
    exec(compile(ast.Module(statements, []), "lesson", "exec"), names)
    return eval(ast.unparse(last), names)


def _record(job):
    """Write a job's script. It is renamed into place, so that an interrupted build leaves no half file."""
    recording = record(made_by(job.code)._model, EFFORT, progress=False, export_hints=job.export_hints)
    unfinished = job.script.with_suffix(".part")
    call = f'epsviz.onRecordingLoaded("{job.script.stem}", "{recording}");'
    unfinished.write_text(f"{job.header}{call}\n", "utf-8")
    unfinished.replace(job.script)


def _names(source, context):
    """Return the variables that some code reads, for `ast.Load`, or assigns, for `ast.Store`."""
    nodes = ast.walk(ast.parse(source))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, context)}


def _defined(source):
    """Return the names that some code assigns, imports or defines as functions."""
    nodes = list(ast.walk(ast.parse(source)))
    imported = {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}
    functions = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return _names(source, ast.Store) | imported | functions


def _fingerprint(code, hints):
    """Hash all that a recording depends on. The lessons' modules do not import each other."""
    called = {getattr(explorers, name).__module__ for name in re.findall(r"explorers\.(\w+)\(", code)}
    digest = hashlib.sha256(f"{code} {hints} {EFFORT} {[version(name) for name in _LIBRARIES]}".encode())
    for file in sorted(_PACKAGE.rglob("*.py")):
        is_unused = file.relative_to(_PACKAGE).parts[0] in _UNUSED_BY_EXPLORERS
        is_another_lesson = file.stem.startswith("lesson") and f"epsviz.explorers.{file.stem}" not in called
        if not (is_unused or is_another_lesson):
            digest.update(file.read_bytes())
    return digest.hexdigest()
