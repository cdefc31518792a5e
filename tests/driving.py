"""Drive explorers without a browser."""

import itertools


def settings(widget):
    """A few values of a widget, its ends included."""
    if hasattr(widget, "options"):
        values = [option[1] if isinstance(option, tuple) else option for option in widget.options]
        return values if isinstance(values[0], str) else [values[0], values[-1]]
    if hasattr(widget, "min"):
        return [widget.min, widget.max]
    return [not widget.value]


def acts(explorer, view):
    yield
    for label in explorer.presets:
        view.buttons[explorer._captions.get(label, label)].click()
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


def drive(explorer):
    """Act on an explorer's widgets as the browser would. After each act, yield the state and the readout."""
    view = explorer._live()
    for _ in acts(explorer, view):
        assert 'role="alert"' not in view.readout.value, view.readout.value
        assert view.screen.frame.startswith(b"\xff\xd8")
        yield explorer.state, explorer.readout
    assert explorer.figure.legends
    explorer.close()


def reads(make):
    """Turn a check of (state, readout) into a test that drives this explorer through all its controls."""

    def decorate(check):
        def test():
            readouts = set()
            for state, readout in drive(make()):
                check(state, readout)
                readouts.add(str(readout))
            assert len(readouts) > 2

        test.check = check
        return test

    return decorate


def shows(make, preset):
    """Give the readout of a preset, as text."""
    explorer = make()
    explorer.preset(preset)
    return str(explorer.readout)
