import inspect

import pytest

from epsviz import explorers


@pytest.mark.parametrize("name", [name for name in explorers.__all__ if name.islower()])
def test_the_docstring_names_each_control_and_its_first_option(name):
    make = getattr(explorers, name)
    _, returns = " ".join(inspect.getdoc(make).split()).split("Returns -------")
    for control, value in make().state.items():
        assert f"`{control}`" in returns
        assert not isinstance(value, str) or f'"{value}"' in returns
