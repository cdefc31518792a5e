"""Our pictures and the user's rcParams leave each other alone."""

import io

import matplotlib as mpl
import matplotlib.style
import pytest
from matplotlib.figure import Figure

import epsviz as ev
from epsviz import explorers, figures
from epsviz.exercises import check
from epsviz.plots import plot_set


def every_kind_of_picture(kind="png"):
    makers = "dominance", "flood", "coverage_proof", "convergence", "thinning_rules", "neighbourhoods"
    pictures = [getattr(explorers, name)().figure for name in makers]
    pictures.append(ev.explore([[1e6, 2e-7, 3], [1e6 + 1, 1e-7, 4]]).figure)
    pictures.append(plot_set(ev.approximate_set(ev.problems.quartic(), 27)).figure)
    pictures.append(check("5d", (0.5, 0)).figure)
    pictures.append(figures._plate(1).figure)
    return [picture.render(kind, dpi=50) for picture in pictures]


@pytest.fixture(scope="module")
def plain():
    return every_kind_of_picture()


LOUD = {
    "font.size": 30,
    "font.family": "serif",
    "axes.labelweight": "bold",
    "axes.titleweight": "bold",
    "text.usetex": True,
    "mathtext.fontset": "cm",
    "lines.marker": "x",
    "xtick.top": True,
    "xtick.minor.visible": True,
    "axes.titlelocation": "left",
    "figure.autolayout": True,
    "savefig.bbox": "tight",
    "savefig.transparent": True,
}


@pytest.mark.parametrize("style", ["dark_background", "ggplot", "seaborn-v0_8-whitegrid", LOUD])
def test_the_users_style_does_not_show(plain, style):
    with mpl.style.context(style):
        assert [a == b for a, b in zip(every_kind_of_picture(), plain, strict=True)] == [True] * len(plain)


@pytest.mark.parametrize("kind", ["png", "pdf", "svg"])
def test_nothing_is_ever_written_to_rcparams(monkeypatch, kind):
    written = []
    for name in "__setitem__", "_set", "_update_raw":
        monkeypatch.setattr(mpl.RcParams, name, lambda _, *change: written.append(change), raising=False)
    assert all(every_kind_of_picture(kind))
    assert written == []


def test_vector_files_have_truetype_fonts_and_repeat_whatever_the_user_has_set():
    with mpl.rc_context({"pdf.fonttype": 3, "svg.hashsalt": None}):
        figure = explorers.dominance().figure
        assert b"/FontFile2" in figure.render("pdf")
        assert figure.render("svg") == figure.render("svg")
        theirs = io.BytesIO()
        Figure().text(0, 0, "theirs").figure.savefig(theirs, format="pdf")
        assert b"/Type3" in theirs.getvalue()
