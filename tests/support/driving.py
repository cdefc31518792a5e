"""Drive explorers without a browser."""

import itertools
import json
import re
import zlib


def layer(packed):
    """Read the drawing commands that a screen was sent."""
    return json.loads(zlib.decompress(packed))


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
        places = set()
        for at in (0, 0), (1, 1), (0.6, 0.5):
            view.screen.moves = {handle["name"]: [*at, next(serial)]}
            places.add(explorer.state[handle["name"]])
            yield
        assert len(places) > 1


def drive(explorer):
    """Act on an explorer's widgets as the browser would. After each act, yield the state and the readout."""
    view = explorer._live()
    for _ in acts(explorer, view):
        assert 'role="alert"' not in view.readout.value, view.readout.value
        assert layer(view.screen.scene)["groups"]
        assert len(view.screen.scene) + len(view.readout.value) < 10_000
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


def truth(make, question):
    """Reveal the answer to a question, as a lecturer would, and give it."""
    explorer = make().ask(question)
    view = explorer._live()
    view.ballot.buttons["Reveal without guessing"].click()
    assert 'role="alert"' not in view.readout.value, view.readout.value
    found = explorer._prediction.truth
    options = explorer._prediction.question.options
    assert not options or found in options
    explorer.close()
    return found


EIGHTHS = [i / 8 for i in range(-24, 33)]
"""Every place of x in the proofs on Q = [−3, 4]."""


def fates(make, case, places=EIGHTHS[::2]):
    """Run a proof to its end at each place, on the problem whose name holds the words `case`.

    Give for each place "proved", "idle", or the number of the step at which the argument breaks.
    """
    explorer, found = make(), {}
    (name,) = [name for name in explorer._cases if case in name]
    for x in places:
        explorer.set(case=name, x=x, step=explorer._controls["step"].high)
        verdict = explorer.readout.verdict
        broken = re.match(r"The argument breaks at step (\d)", verdict)
        found[x] = int(broken[1]) if broken else "idle" if "does not apply" in verdict else "proved"
    return found


def where(found, fate):
    """List the places with this fate."""
    return [x for x, its in found.items() if its == fate]


def breaks(found):
    """Give the places at which the argument breaks, with the step."""
    return {x: fate for x, fate in found.items() if isinstance(fate, int)}
