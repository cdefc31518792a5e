"""An explorer is closed only when nothing can be showing it any more."""

import pytest

import kernels

SETUP = """
import ipywidgets
from epsviz import explorers

closed = []

def explorer(name):
    made = explorers.dominance()
    made.close = lambda: closed.append(name)
    return made

shared = explorer("shared")
first, second = ipywidgets.Button(), ipywidgets.Button()
first.on_click(lambda _: (display(explorer("first"), shared), clicks.append(1)))
second.on_click(lambda _: (display(explorer("second")), clicks.append(2)))
clicks = []
print(first.model_id, second.model_id)
"""
CELL = "display(explorer('of the cell'), *([] if clicks else [shared]))"


@pytest.mark.slow
def test_what_a_callback_shows_closes_nothing_and_stays_open():
    with kernels.kernel() as client:
        buttons = kernels.run(client, SETUP).split()
        kernels.run(client, CELL)
        for button in buttons * 2:
            click = {"comm_id": button, "data": {"method": "custom", "content": {"event": "click"}}}
            client.shell_channel.send(client.session.msg("comm_msg", click))
            assert kernels.run(client, "print(closed)") == "[]\n"
        kernels.run(client, CELL)
        assert kernels.run(client, "print(clicks, closed)") == "[1, 2, 1, 2] ['of the cell']\n"
