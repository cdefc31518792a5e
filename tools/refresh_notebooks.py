"""Run lessons from a fresh kernel and clean them for a commit.

Usage: python tools/refresh_notebooks.py [NOTEBOOK ...]
"""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from epsviz._course.editions import stamp

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# jupyterlab-deck takes its styles from here. They apply only while presenting.
SLIDE_STYLE = {
    "&.jp-Deck": {"--jp-content-font-size1": "18px", "--jp-code-font-size": "16px"},
    "&.jp-Deck .jp-RenderedMarkdown table": {"font-size": "17px"},
    # The room that JupyterLab leaves after the last cell would scroll each slide out of view.
    "&.jp-Deck .jp-WindowedPanel-outer::after": {"display": "none !important"},
    # With the prompts hidden, this invisible button would lie over an explorer's left edge.
    "&.jp-Deck .jp-OutputArea-promptOverlay": {"display": "none"},
    # An explorer shares its slide with its question, so its one line of code and some height must go.
    "&.jp-Deck .jp-CodeCell:has(.epsviz) .jp-Cell-inputWrapper": {"display": "none"},
    "&.jp-Deck .epsviz-stage": {"max-width": "calc((100vh - 375px) * 96 / 41)"},
    "&.jp-Deck .jp-RenderedImage img": {"max-height": "500px", "width": "auto"},
}
METADATA = {
    "@deathbeds/jupyterlab-fonts": {"styles": {":root": SLIDE_STYLE}},
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> None:
    """Execute one notebook in place. If a cell fails, the file stays as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, kernel_name="python3", record_timing=False, store_widget_state=False, coalesce_streams=True
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        cell.metadata = {key: cell.metadata[key] for key in ("slideshow", "tags") if key in cell.metadata}
        for output in cell.get("outputs", []):
            # With the view left in, JupyterLab shows "model not found" in place of the saved picture.
            output.get("data", {}).pop(WIDGET_VIEW, None)
    stamp(notebook)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    everything = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
    for path in map(Path, sys.argv[1:] or everything):
        start = time.perf_counter()
        refresh(path)
        print(f"{path.name}: {time.perf_counter() - start:.1f} s", flush=True)
