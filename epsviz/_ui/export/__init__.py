"""An explorer as a web page that needs no kernel: frames are recorded here, and replayed there.

1. `levels.py` lists each control's values, from coarse to fine.
2. `plan.py` chooses grids of states. A grid has every combination of its controls' values.
3. `reel.py` draws each state, side by side and stacked, and keeps each distinct part of a picture once.
4. `recording.py` adds what the controls need, and describes the format.
5. `document.py` wraps that in HTML, with `player.js`, which shows the frames on the live widget's stage.
"""

from .document import PAGE_STYLE, as_page, player_script
from .recording import record

__all__ = ["PAGE_STYLE", "as_page", "player_script", "record"]
