"""A Sphinx extension that makes the lessons work without a kernel.

`lessons.py` rewrites each notebook as it is read. `recordings.py` records its explorers and `questions.py`
tabulates its exercises, each into scripts that `book.js` puts to use. Scripts, and not data files, since
those are all that a page may load when it is opened from a disk.
"""

import json
from pathlib import Path

import nbformat

from epsviz._ui.assets import bundle_classic_script
from epsviz._ui.export import PAGE_STYLE, player_script

from . import api, lessons, questions, recordings

HERE = Path(__file__).parent


def rewrite_lesson(app, name, source):
    """Replace the source of a notebook, as Sphinx reads it, by the book's edition."""
    if name.startswith("notebooks/"):
        app.env.note_dependency(str(HERE / "lessons.py"))
        notebook = nbformat.reads(source[0], as_version=4)
        source[0] = nbformat.writes(lessons.for_the_book(notebook, Path(name).name))


def write_scripts(app):
    """Record the explorers that have changed, and write the book's script and style sheet."""
    static = Path(app.outdir, "_static")
    recordings.update(sorted(Path(app.srcdir, "notebooks").glob("*.ipynb")), static / "explorers")
    book = bundle_classic_script(HERE / "book.js", f"start({json.dumps(questions.table())});")
    (static / "epsviz.js").write_text(player_script() + book, encoding="utf-8")
    (static / "epsviz.css").write_text(PAGE_STYLE + (HERE / "book.css").read_text("utf-8"), encoding="utf-8")


def setup(app):
    """Register the hooks and the static files. Sphinx calls this when it loads the extension."""
    app.setup_extension("sphinx.ext.autodoc")  # which declares the autodoc events
    app.connect("builder-inited", write_scripts)
    app.connect("source-read", rewrite_lesson)
    app.connect("autodoc-process-signature", api.signature_from_source)
    app.connect("autodoc-process-docstring", api.protect_colons, priority=0)  # before napoleon
    app.connect("autodoc-process-docstring", api.restore_colons, priority=999)
    app.connect("autodoc-skip-member", api.skip_tuple_field)
    app.add_js_file("epsviz.js", loading_method="defer")
    app.add_css_file("epsviz.css")
    return {"parallel_read_safe": True}
