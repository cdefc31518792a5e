"""An explorer's state, controls, layout and painting. Nothing here imports a widget."""
