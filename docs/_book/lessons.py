"""Rewrite a notebook for a reader who has no kernel.

Words that suit only the notebook stand in `<span data-book="…">`, whose attribute has the book's words,
or in a cell with the tag `notebook-only`.
"""

import html
import re

from nbformat.v4 import new_markdown_cell

from . import questions
from .recordings import explorer_output

_BOOK_WORDING = re.compile(r'<span data-book="([^"]*)">.*?</span>', re.DOTALL)
_BARE_CALL = re.compile(r'explorers\.\w+\(\)(\.ask\(".*"\))?')  # code that tells the reader nothing

_EXPLORER_HTML = """\
<div class="epsviz-page" data-explorer="{name}" tabindex="0">
<img class="epsviz-still" src="../_static/explorers/{name}.png" alt="{alt}" loading="lazy">
</div>"""
_EXERCISE_HTML = """\
<form class="epsviz-page epsviz-exercise" data-exercise="{key}">
<p>This exercise checks itself where scripts are on, and in the notebook.</p>
</form>"""
_NEEDS_NOTEBOOK_HTML = """\
<p class="epsviz-aside">This exercise needs the notebook to check it. Here, compare with the solution.</p>"""


def for_the_book(notebook, lesson):
    """Rewrite a notebook's cells in place, and return it. `lesson` is its file name without the suffix."""
    notebook.cells = [
        rewritten
        for index, cell in enumerate(notebook.cells)
        if "notebook-only" not in cell.metadata.get("tags", ())
        for rewritten in _rewrite_cell(cell, f"{lesson}-{index}")
    ]
    return notebook


def _rewrite_cell(cell, name):
    """Return the cells that replace one cell. `name` is that of its recording, if it shows an explorer."""
    if cell.cell_type == "markdown":
        cell.source = _BOOK_WORDING.sub(lambda found: html.unescape(found[1]), cell.source)
        return [cell]
    if cell.source.startswith("progress("):
        return []
    if output := explorer_output(cell):
        page = _EXPLORER_HTML.format(name=name, alt=html.escape(output.metadata["image/png"]["alt"]))
        cell.outputs.remove(output)
        code = [] if _BARE_CALL.fullmatch(cell.source) else [cell]
        return [*code, new_markdown_cell(page)]
    if found := re.search(r'\bcheck\("(\w+)"', cell.source):
        if questions.checks_itself(found[1]):
            return [new_markdown_cell(_EXERCISE_HTML.format(key=found[1]))]
        cell.outputs = []
        starter_code = [] if cell.source.startswith("check(") else [cell]
        return [*starter_code, new_markdown_cell(_NEEDS_NOTEBOOK_HTML)]
    return [cell]
