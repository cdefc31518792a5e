import numpy as np
import pytest
from matplotlib.figure import Figure

import epsviz as ev
from epsviz import plots


def colour_at(ax, x, y):
    ax.figure.canvas.draw()
    column, row = ax.transData.transform((x, y)).astype(int)
    return tuple(np.asarray(ax.figure.canvas.buffer_rgba())[-row, column, :3])


WHITE = (255, 255, 255)


def test_open_ends_are_hollow_and_closed_ends_filled():
    ax = plots.plot_set(ev.approximate_set(ev.problems.two_parabolas(5), (1, 9)))
    assert colour_at(ax, -4, 0) == WHITE != colour_at(ax, 2.25, 0)


def test_open_edges_are_dashed_and_closed_edges_solid():
    ax = Figure().add_subplot()
    assert plots.plot_set(ev.approximate_set(ev.problems.two_centres(), 1), ax) is ax
    rightmost = {line.get_linestyle(): np.nanmax(line.get_xdata()) for line in ax.lines}
    assert rightmost == pytest.approx({"-": 1, "--": 2}, abs=0.02)


def test_a_hole_stays_white():
    ring = ev.Problem(lambda x: (x[0] ** 2 + x[1] ** 2 - 1) ** 2, [(-2, 2)] * 2)
    ax = plots.plot_set(ev.approximate_set(ring, 0.25))
    assert colour_at(ax, 0, 0) == WHITE != colour_at(ax, 1, 0)


def test_image_archive_and_barcode_show_their_data():
    p = ev.problems.two_parabolas()
    assert plots.plot_image(p, ev.approximate_set(p, 1)).dataLim.extents == pytest.approx(
        [0, 0, 9, 9], abs=1e-6
    )
    archive = ev.search(p, 1, 100)
    assert np.array_equal(plots.plot_archive(archive).lines[0].get_xydata(), archive.F)
    ax = plots.plot_barcode(ev.geometry.barcode(ev.problems.quartic()))
    assert ax.lines[2].get_xdata() == pytest.approx([27, 32])


def test_bad_input():
    archive = ev.search(ev.problems.two_parabolas(), 1, 100)
    with pytest.raises(ValueError, match="1 dimensions"):
        plots.plot_archive(archive, space="decision")
    with pytest.raises(ValueError, match="role"):
        plots.plot_archive(archive, role="blue")
    with pytest.raises(TypeError, match="IntervalSet or a Region"):
        plots.plot_set(archive)
