"""An explorer's model as ipywidgets."""
