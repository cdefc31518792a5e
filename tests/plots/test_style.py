"""Our pictures and the user's rcParams leave each other alone."""

import io

import matplotlib as mpl
import matplotlib.style
import pytest
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

import epsviz as ev
from epsviz import explorers, figures
from epsviz.exercises import check
from epsviz.plots import plot_set

pytestmark = pytest.mark.slow


def every_kind_of_picture(kind="png"):
    names = "dominance", "flood", "coverage_proof", "convergence", "thinning_rules", "neighbourhoods"
    pictures = [getattr(explorers, name)().figure for name in names]
    pictures.append(ev.explore([[1e6, 2e-7, 3], [1e6 + 1, 1e-7, 4]]).figure)
    pictures.append(plot_set(ev.approximate_set(ev.problems.quartic(), 27)).figure)
    pictures.append(check("5d", (0.5, 0)).figure)
    pictures.append(figures.figure_1())
    return [picture.render(kind, dpi=50) for picture in pictures]


@pytest.fixture(scope="module")
def default_pictures():
    return every_kind_of_picture()


INTRUSIVE_STYLE = {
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


@pytest.mark.parametrize("style", ["dark_background", "ggplot", "seaborn-v0_8-whitegrid", INTRUSIVE_STYLE])
def test_the_users_style_does_not_show(default_pictures, style):
    with mpl.style.context(style):
        pictures = every_kind_of_picture()
    changed = [i for i, picture in enumerate(pictures) if picture != default_pictures[i]]
    assert changed == []


def test_drawing_and_saving_as_png_never_write_to_rcparams(monkeypatch):
    written = []
    for name in "__setitem__", "_set", "_update_raw":
        monkeypatch.setattr(mpl.RcParams, name, lambda _, *change: written.append(change), raising=False)
    assert all(every_kind_of_picture())
    assert written == []


VECTOR_SETTINGS = {
    "pdf.fonttype": 3,
    "pdf.compression": 0,
    "pdf.inheritcolor": True,
    "pdf.use14corefonts": True,
    "ps.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "theirs",
    "svg.id": "theirs",
}


@pytest.fixture
def figure():
    return plot_set(ev.approximate_set(ev.problems.quartic(), 27)).figure


@pytest.mark.parametrize("kind", ["pdf", "svg"])
def test_saving_a_vector_file_leaves_rcparams_as_they_were(kind):
    with mpl.rc_context(VECTOR_SETTINGS):
        before = mpl.rcParams.copy()
        assert all(every_kind_of_picture(kind))
        assert mpl.rcParams.copy() == before


@pytest.mark.parametrize("kind", ["pdf", "svg"])
def test_a_failed_save_leaves_rcparams_as_they_were(figure, tmp_path, kind):
    with mpl.rc_context(VECTOR_SETTINGS):
        before = mpl.rcParams.copy()
        with pytest.raises(FileNotFoundError):
            figure.savefig(tmp_path / "missing" / f"figure.{kind}")
        assert mpl.rcParams.copy() == before


@pytest.mark.parametrize("kind", ["pdf", "svg"])
def test_the_users_backend_settings_do_not_change_a_vector_file(kind):
    expected = explorers.dominance().figure.render(kind)
    with mpl.rc_context(VECTOR_SETTINGS):
        assert explorers.dominance().figure.render(kind) == expected


def test_a_page_of_the_users_multipage_pdf_is_written_with_their_font_type(figure):
    """The fonts are embedded later, and text that was encoded for another type would be garbled."""
    ours, plain_matplotlib = io.BytesIO(), io.BytesIO()
    figure.set_layout_engine("none")
    with PdfPages(ours, metadata={"CreationDate": None}) as pages:
        pages.savefig(figure)
    with PdfPages(plain_matplotlib, metadata={"CreationDate": None}) as pages:
        Figure.savefig(figure, pages, format="pdf")
    assert ours.getvalue() == plain_matplotlib.getvalue()


def test_vector_files_have_truetype_fonts_and_repeat_whatever_the_user_has_set():
    with mpl.rc_context({"pdf.fonttype": 3, "svg.hashsalt": None}):
        figure = explorers.dominance().figure
        assert b"/FontFile2" in figure.render("pdf")
        assert figure.render("svg") == figure.render("svg")
        theirs = io.BytesIO()
        Figure().text(0, 0, "theirs").figure.savefig(theirs, format="pdf")
        assert b"/Type3" in theirs.getvalue()
