"""Whoever writes an explorer is told what is wrong with it, and how to mend that."""

import pytest

from epsviz import _ui as ui


class Dial(ui.Control):
    name, label, value = "dial", "dial", 0

    def validate(self, value):
        return value


def show(**changes):
    parts = {
        "controls": [ui.Slider("a", "a", 1, 0, 4)],
        "background": lambda axes, s: [("set", "line", "the set")],
        "scene": lambda axes, s: ui.Readout("Fine.", {}),
        "presets": {},
    }
    explorer = ui.Explorer("Trial", **(parts | changes))
    explorer._repr_mimebundle_()
    explorer.close()


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ({"scene": lambda axes, s: s.b}, "no control 'b'"),
        ({"scene": lambda axes, s: None}, "return a Readout"),
        ({"background": lambda axes, s: None}, "must return the legend"),
        ({"background": lambda axes, s: [("set", "dots", "")]}, "give area, dot"),
        ({"export_hints": ui.ExportHints(ui.control_groups("a b"))}, "no control 'b'"),
        ({"controls": [ui.Toggle("a", "a"), ui.Toggle("a", "b")]}, "'a' is taken"),
        ({"controls": [ui.Toggle("draft", "draft")]}, "'draft' is taken"),
        ({"controls": [Dial()]}, "a Dial has no widget"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises((AttributeError, TypeError, ValueError), match=message):
        show(**mistake)


def test_a_slider_of_ints_cannot_start_at_a_fraction():
    with pytest.raises(ValueError, match=r"write 1\.0"):
        ui.Slider("a", "a", 0.5, 0.5, 4.5)
