"""Make the ipywidgets for an explorer's controls and buttons."""

from collections.abc import Callable

import ipywidgets as widgets
import numpy as np

from ..._utils.escaping import as_html
from ..model.controls import Choice, Control, SelectionSlider, Slider, Toggle
from ..model.handles import DragHandle, RowPicker
from ..model.readout import fmt

Action = Callable[[], None]
"""What a button does when it is clicked."""


class WidgetFactory:
    """Makes widgets that share one Layout, and buttons that share one style.

    A Layout and a style are widgets themselves. By default each widget opens its own two, which triples the
    messages that the browser must work through before it can show an explorer.
    """

    def __init__(self) -> None:
        self.layout = widgets.Layout()
        self._button_style = widgets.ButtonStyle()

    def button(self, label: str, on_click: Action, primary: bool = False) -> widgets.Button:
        """Return a button. A `primary` one has the theme's accent colour."""
        shared = {"layout": self.layout, "style": self._button_style}
        accent = "primary" if primary else ""
        button = widgets.Button(description=label, tooltip=label, button_style=accent, **shared)
        button.on_click(lambda _: on_click())
        return button

    def input(self, control: Control) -> widgets.ValueWidget | None:
        """Return the widget that holds a control's value, or None if it is only dragged in the picture."""
        label = "row at position" if isinstance(control, RowPicker) else as_html(control.label)
        common: dict[str, object] = {"value": control.value, "layout": self.layout}
        common.update(description=label, description_allow_html=True)
        match control:
            case Slider():
                common.update(min=control.low, max=control.high, step=control.step)
                if isinstance(control.step, int):
                    return widgets.IntSlider(continuous_update=control.live, **common)
                decimals = len(np.format_float_positional(control.step).partition(".")[2])
                common.update(readout_format=f".{decimals}f")
                return widgets.FloatSlider(continuous_update=control.live, **common)
            case SelectionSlider():
                options = slider_options(control, control.value)
                return widgets.SelectionSlider(options=options, continuous_update=control.live, **common)
            case Choice():
                captions = [(control.captions.get(option, option), option) for option in control.options]
                return widgets.Dropdown(options=captions, **common)
            case Toggle():
                return widgets.Checkbox(indent=False, **common)
            case RowPicker():
                return widgets.BoundedIntText(min=0, max=control.count - 1, **common)
            case DragHandle():
                return None
        raise TypeError(f"a {type(control).__name__} has no widget; add a case to WidgetFactory.input")


def slider_options(slider: SelectionSlider, value: float) -> list[tuple[str, float]]:
    """Return the labelled options of a selection slider, with its default and `value` among them."""
    return [(fmt(option), option) for option in sorted({*slider.options, slider.value, value})]
