"""Drive explorers without a browser."""

import itertools
import json
import re
import zlib

MAX_FRAME_BYTES = 10_000  # so that a slider stays smooth over a slow link


def layer(packed):
    """Return the drawing commands in the bytes that a canvas widget was sent."""
    return json.loads(zlib.decompress(packed))


def _values_to_try(widget):
    """Return every option of a list, both ends of a slider, or the other value of a checkbox."""
    if hasattr(widget, "options"):
        values = [option[1] if isinstance(option, tuple) else option for option in widget.options]
        return values if isinstance(values[0], str) else [values[0], values[-1]]
    if hasattr(widget, "min"):
        return [widget.min, widget.max]
    return [not widget.value]


def _use_every_control(explorer, view):
    """Click each preset, move each input to its ends and drag each handle. Yield after every action."""
    yield
    for label in explorer._model.spec.preset_labels.values():
        view.buttons[label].click()
        yield
    for name, widget in view.inputs.items():
        view.buttons["Reset"].click()
        for value in _values_to_try(widget):
            widget.value = value
            assert explorer.state[name] == value
            yield
    serial = itertools.count(1)
    for handle in view.canvas.frame_info["handles"]:
        view.buttons["Reset"].click()
        values = set()
        for at in (0, 0), (1, 1), (0.6, 0.5):
            view.canvas.handle_moves = {handle["name"]: [*at, next(serial)]}
            values.add(explorer.state[handle["name"]])
            yield
        assert len(values) > 1


def drive(explorer):
    """Use an explorer's widgets as a browser would. After each action, yield the state and the readout."""
    view = explorer._live_view()
    for _ in _use_every_control(explorer, view):
        assert 'role="alert"' not in view.readout.value, view.readout.value
        assert layer(view.canvas.scene)["groups"]
        size = len(view.canvas.scene) + len(view.readout.value)
        assert size < MAX_FRAME_BYTES, "draw fewer points, or move what does not change into the background"
        yield explorer.state, explorer.readout
    assert explorer.figure.legends
    explorer.close()


def check_all_states(make):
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


def preset_readout(make, preset):
    """Return the readout of a preset of the explorer `make()`, as text."""
    explorer = make()
    explorer.preset(preset)
    return str(explorer.readout)


def revealed_answer(make, question):
    """Reveal the answer to a question of the explorer `make()`, as a lecturer would, and return it."""
    explorer = make().ask(question)
    view = explorer._live_view()
    view.question.buttons["Reveal without guessing"].click()
    assert 'role="alert"' not in view.readout.value, view.readout.value
    found = explorer._model.prediction.truth
    options = explorer._model.prediction.question.options
    assert not options or found in options
    explorer.close()
    return found


EIGHTHS = [i / 8 for i in range(-24, 33)]
"""Every position that x can be dragged to in the proofs on Q = [−3, 4]."""


def proof_outcomes(make, case, places=EIGHTHS[::2]):
    """Run a proof to its end at each x in `places`, on the problem whose name contains `case`.

    Return for each x "proved", "idle" if the proof does not apply, or the number of the step that breaks.
    """
    explorer, outcomes = make(), {}
    controls = explorer._model.spec.controls
    (name,) = [name for name in controls["case"].options if case in name]
    for x in places:
        explorer.set(case=name, x=x, step=controls["step"].high)
        verdict = explorer.readout.verdict
        broken = re.match(r"The argument breaks at step (\d)", verdict)
        outcomes[x] = int(broken[1]) if broken else "idle" if "does not apply" in verdict else "proved"
    return outcomes


def points_where(outcomes, wanted):
    """Return each x at which a proof has the wanted outcome."""
    return [x for x, outcome in outcomes.items() if outcome == wanted]


def breaks(outcomes):
    """Return each x at which a proof breaks, with the number of the step."""
    return {x: outcome for x, outcome in outcomes.items() if isinstance(outcome, int)}
