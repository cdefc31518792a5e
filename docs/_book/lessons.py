"""Rewrite a notebook for a reader who has no kernel.

Words that suit only the notebook stand in `<span data-book="…">`, whose attribute has the book's words,
or in a cell with the tag `notebook-only`.
"""

import html
import re

from nbformat.v4 import new_markdown_cell

from . import questions
from .recordings import shown_explorer

_OTHER_WORDS = re.compile(r'<span data-book="([^"]*)">.*?</span>', re.DOTALL)
_BARE_CALL = re.compile(r'explorers\.\w+\(\)(\.ask\(".*"\))?')  # code that tells the reader nothing

_EXPLORER = """\
<div class="epsviz-page" data-explorer="{name}" tabindex="0">
<img class="epsviz-still" src="../_static/explorers/{name}.png" alt="{alt}" loading="lazy">
</div>"""
_QUESTION = """\
<form class="epsviz-page epsviz-exercise" data-exercise="{key}">
<p>This exercise checks itself where scripts are on, and in the notebook.</p>
</form>"""
_NEEDS_NOTEBOOK = """\
<p class="epsviz-aside">This exercise needs the notebook to check it. Here, compare with the solution.</p>"""


def for_the_book(notebook, lesson):
    """Give the notebook with its cells rewritten."""
    cells = [
        rewritten
        for index, cell in enumerate(notebook.cells)
        if "notebook-only" not in cell.metadata.get("tags", ())
        for rewritten in _rewritten(cell, f"{lesson}-{index}")
    ]
    notebook.cells = cells
    return notebook


def _rewritten(cell, name):
    if cell.cell_type == "markdown":
        cell.source = _OTHER_WORDS.sub(lambda found: html.unescape(found[1]), cell.source)
        return [cell]
    if cell.source.startswith("progress("):
        return []
    if output := shown_explorer(cell):
        page = _EXPLORER.format(name=name, alt=html.escape(output.metadata["image/png"]["alt"]))
        cell.outputs.remove(output)
        return [cell] * (not _BARE_CALL.fullmatch(cell.source)) + [new_markdown_cell(page)]
    if found := re.search(r'\bcheck\("(\w+)"', cell.source):
        if questions.checks_itself(found[1]):
            return [new_markdown_cell(_QUESTION.format(key=found[1]))]
        cell.outputs = []
        has_starter = not cell.source.startswith("check(")
        return [cell] * has_starter + [new_markdown_cell(_NEEDS_NOTEBOOK)]
    return [cell]
