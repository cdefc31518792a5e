"""Imports run one way, between layers and between folders, wherever in a file they stand."""

import ast
import graphlib
import importlib.util
from collections import defaultdict
from pathlib import Path

import pytest

import epsviz

PACKAGE = Path(epsviz.__file__).parent
CORE = 0  # the layer of everything not listed below
LAYERS = {
    "geometry": 1,
    "plots": 2,
    "_ui": 3,
    "explorers": 4,
    "exercises": 4,
    "figures": 4,
    "_course": 5,
    "cli": 6,
    "__main__": 7,
}
OPTIONAL = {"pandas", "polars", "pyarrow", "pymoo", "optuna", "nbval", "pytest"}
WIDGETS = {"ipywidgets", "anywidget", "epsviz._ui.widgets"}
# What the modules under each name must not import, beyond what their layer forbids.
FORBIDDEN = {
    "epsviz": OPTIONAL,
    "epsviz._ui.model": WIDGETS,
    "epsviz._ui.canvas": WIDGETS,
    "epsviz._ui.export": WIDGETS,
}


def read_imports(package):
    """Map each module to the modules that it imports, inside functions too.

    The top `__init__` is left out: it gathers the public names of all layers, and loads them lazily.
    """
    files = {
        ".".join(file.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): file
        for file in package.rglob("*.py")
    }
    imports = defaultdict(set)
    for module, file in files.items():
        parent = ".".join(file.parent.relative_to(package.parent).parts)
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imports[module] |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                source = importlib.util.resolve_name("." * node.level + (node.module or ""), parent)
                for alias in node.names:
                    submodule = f"{source}.{alias.name}"
                    imports[module].add(submodule if submodule in files else source)
    imports.pop(package.name, None)
    return imports


def is_under(module, name):
    return f"{module}.".startswith(f"{name}.")


def find_cycle(imports):
    """Return modules or folders that import each other in a circle, or None.

    An import counts between the two entries of the innermost folder that holds both its ends. So
    `a.x.one` importing `a.y.two` means that `a.x` depends on `a.y`.
    """
    graph = defaultdict(set)
    for module, targets in imports.items():
        for target in targets:
            source_parts, target_parts = [*module.split("."), "__init__"], [*target.split("."), "__init__"]
            for depth, (ours, theirs) in enumerate(zip(source_parts, target_parts, strict=False), start=1):
                if ours != theirs:
                    graph[".".join(source_parts[:depth])].add(".".join(target_parts[:depth]))
                    break
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def layer(module):
    return LAYERS.get(f"{module}.".split(".")[1], CORE)


IMPORTS = read_imports(PACKAGE)


def test_no_modules_or_folders_import_each_other_in_a_circle():
    assert find_cycle(IMPORTS) is None


@pytest.mark.parametrize("module", sorted(IMPORTS))
def test_a_module_imports_only_from_its_own_folder_and_lower_layers(module):
    own_folder = ".".join(module.split(".")[:2])
    for target in IMPORTS[module]:
        if target == "epsviz":
            assert module == "epsviz.cli", "import from the module that defines the name"
        elif is_under(target, "epsviz") and not is_under(target, own_folder):
            assert layer(target) < layer(module) or layer(target) == layer(module) == CORE, target


@pytest.mark.parametrize("module", sorted(IMPORTS))
def test_a_module_imports_no_library_that_it_must_do_without(module):
    forbidden = {name for folder, names in FORBIDDEN.items() if is_under(module, folder) for name in names}
    if layer(module) < LAYERS["plots"]:
        forbidden |= {"matplotlib"}
    if layer(module) < LAYERS["_ui"]:
        forbidden |= WIDGETS
    assert not [target for target in IMPORTS[module] for name in forbidden if is_under(target, name)]


def test_a_circle_between_folders_is_seen_even_through_an_import_inside_a_function(tmp_path):
    sources = {
        "left/a.py": "from ..right import c",
        "left/b.py": "",
        "right/c.py": "",
        "right/d.py": "def late():\n    from ..left import b",
    }
    for name, source in sources.items():
        file = tmp_path / "toy" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(source)
    assert set(find_cycle(read_imports(tmp_path / "toy"))) == {"toy.left", "toy.right"}
