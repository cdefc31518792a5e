"""An explorer without widgets: its controls, state and painting. Start at `explorer_model.py`."""
