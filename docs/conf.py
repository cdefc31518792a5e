"""The static book. Its source folder is the repository's root, so that it shows the lessons as committed."""

import sys
from pathlib import Path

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
autodoc_typehints = "none"  # _book/api.py writes the signatures, with their types
napoleon_google_docstring = False
python_maximum_signature_line_length = 80
python_use_unqualified_type_names = True

html_theme = "furo"
html_title = "epsviz"
html_extra_path = ["_front"]
