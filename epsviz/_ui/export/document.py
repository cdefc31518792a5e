"""Wrap a recording in one HTML file, which loads nothing from anywhere."""

import base64
import html

from ..assets import CANVAS_VIEW_CSS, STATIC, bundle_classic_script
from ..model.explorer_model import ExplorerModel
from ..model.layout import DPI

PAGE_STYLE = CANVAS_VIEW_CSS + (STATIC / "page.css").read_text(encoding="utf-8")

_TEMPLATE = """\
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ margin: 8px auto; padding: 0 12px; font-family: sans-serif; }}
body {{ max-width: max(960px, (100vh - 330px) * 96 / 41); }}
h1 {{ margin: 0; font-size: 20px; }}
{style}</style>
<h1>{title}</h1>
<div class="epsviz-page"><img class="epsviz-still" src="data:image/png;base64,{picture}" alt="{alt}"></div>
<script>
{script}
epsviz.play(document.querySelector(".epsviz-page"), "{recording}");
</script>
</html>
"""


def player_script() -> str:
    """Return a script that defines `epsviz.play(element, recording)`."""
    return bundle_classic_script(STATIC / "player.js", "window.epsviz = { play };")


def as_page(model: ExplorerModel, recording: str) -> str:
    """Return the page that plays a recording. Where scripts are off, it shows a PNG of the present state."""
    return _TEMPLATE.format(
        title=html.escape(model.spec.title),
        style=PAGE_STYLE,
        picture=base64.b64encode(model.render("png", DPI)).decode(),
        alt=html.escape(model.alt_text(model.readout())),
        script=player_script(),
        recording=recording,
    )
