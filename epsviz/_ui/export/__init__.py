"""An explorer as a web page that needs no kernel: frames are recorded here, and replayed in the browser.

1. `control_values.py` lists the values that a page could offer for each control, from coarse to fine.
2. `planner.py` chooses grids of states that fit a budget of time and bytes.
3. `frame_store.py` draws each state, wide and stacked, and keeps each distinct part of a picture once.
4. `exporter.py` runs these steps and writes the recording, with the texts of `descriptions.py`.
5. `document.py` wraps the recording in HTML, with `static/player.js`, which shows the frames.
"""

from .document import PAGE_STYLE, as_page, player_script
from .exporter import record

__all__ = ["PAGE_STYLE", "as_page", "player_script", "record"]
