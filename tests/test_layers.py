import ast
from pathlib import Path

import pytest

import epsviz

PACKAGE = Path(epsviz.__file__).parent
LAYERS = {"geometry": 1, "plots": 2, "exercises": 3, "explorers": 3, "figures": 3, "cli": 4, "__main__": 5}
DRAWING = {"matplotlib", "ipywidgets", "anywidget"}


@pytest.mark.parametrize(
    "file", sorted(set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}), ids=lambda f: f.stem
)
def test_imports_run_one_way(file):
    parts = file.relative_to(PACKAGE).with_suffix("").parts
    layer = LAYERS.get(parts[0], 0)
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = {
                name.split(".")[0]
                for name in ([node.module] if getattr(node, "module", None) else [a.name for a in node.names])
            }
            if getattr(node, "level", 0) == len(parts):
                assert all(LAYERS.get(name, 0) < layer or layer == 0 == LAYERS.get(name, 0) for name in names)
            assert not names & ({"pandas", "polars", "pyarrow", "pymoo"} | (DRAWING if layer < 2 else set()))
