"""An explorer's model as ipywidgets. Start at `live_view.py`."""
