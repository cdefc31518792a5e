import itertools

import pytest


def settings(widget):
    """A few values of a widget, its ends included."""
    if hasattr(widget, "options"):
        values = [option[1] if isinstance(option, tuple) else option for option in widget.options]
        return values if isinstance(values[0], str) else [values[0], values[-1]]
    if hasattr(widget, "min"):
        return [widget.min, widget.max]
    return [not widget.value]


@pytest.fixture
def drive():
    """Act on an explorer's widgets as the browser would. After each act, yield the state and the readout."""

    def acts(explorer, view):
        yield
        for label in explorer.presets:
            view.buttons[label].click()
            yield
        for name, widget in view.inputs.items():
            view.buttons["Reset"].click()
            for value in settings(widget):
                widget.value = value
                assert explorer.state[name] == value
                yield
        serial = itertools.count(1)
        for handle in view.screen.about["handles"]:
            view.buttons["Reset"].click()
            left, bottom, right, top = handle["box"]
            places = set()
            for at in (left, bottom), (right, top), (0.4 * left + 0.6 * right, (bottom + top) / 2):
                view.screen.moves = {handle["name"]: [*at, next(serial)]}
                places.add(explorer.state[handle["name"]])
                yield
            assert len(places) > 1

    def run(explorer):
        view = explorer._live()
        for _ in acts(explorer, view):
            assert 'role="alert"' not in view.readout.value, view.readout.value
            assert view.screen.frame.startswith(b"\xff\xd8")
            yield explorer.state, explorer.readout
        assert explorer.figure.legends
        explorer.close()

    return run
