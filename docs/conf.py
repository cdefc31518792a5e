"""The static book. Its source folder is the repository's root, so that it shows the lessons as committed."""

import sys
from pathlib import Path

from epsviz._utils import aliases

sys.path.insert(0, str(Path(__file__).parent))

project = "epsviz"
copyright = "The epsviz developers"
root_doc = "docs/index"
include_patterns = ["README.md", "docs/*.md", "notebooks/*.ipynb"]
exclude_patterns = ["node_modules"]
extensions = [
    "_book",
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
]

nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_dmath_double_inline = True
default_role = "code"
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
# Without these, Sphinx would spell each alias out, and ArrayLike alone takes five lines.
_aliases = [name for name in vars(aliases) if name.endswith(("Array", "Like", "Policy"))]
autodoc_type_aliases = {name: name for name in _aliases}
python_maximum_signature_line_length = 80
python_use_unqualified_type_names = True

html_theme = "furo"
html_title = "epsviz"
html_extra_path = ["_front"]
