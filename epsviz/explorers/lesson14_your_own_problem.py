"""The ready-made explorer of lesson 14. Those for a reader's own problem or table are in `_user`."""

import numpy as np

from .. import _ui as ui
from ..dominance import is_approximate, is_classical_approximate, is_pareto
from ..plots import marks
from ._scenes.shared_controls import read_eps

_MAXIMIZE = [False, True]  # the price is minimised and the life maximised
_OVERPAYMENT = "largest overpayment, in €"


def long_tails() -> ui.Explorer:
    """Show rows of a table that Definition 3.3 keeps for being good in one objective alone.

    The table has the price and the life of 300 made-up pumps. The classical set of equation (1) drops these
    rows.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`: the tolerance in price, from 0 to 100 € in steps of 5.
        - `eps2`: the tolerance in life, from 0 to 1 year in steps of 0.25.
    """
    rng = np.random.default_rng(0)
    life = (4 * rng.uniform(2, 12, 300)).round() / 4  # quarters, so that ties are exact
    price = (200 + 4 * life**2 + rng.exponential(120, 300)).round()
    F = np.c_[price, life]
    pareto = is_pareto(F, _MAXIMIZE)
    # For each pump, the cheapest that lasts at least as long.
    cheapest = np.where(life >= life[:, None], price, np.inf).argmin(axis=1)

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        labels = "price, in €", "life, in years"
        marks.setup_axes(axes[0], marks.padded_range(F), labels, "300 pumps: upper left is better")
        return [
            ("pareto", "dot", "Pareto"),
            ("other", "dot", "classical"),
            ("set", "dot", "kept, but not classical"),
            ("rest", "dot", "out"),
            ("alert", "line", "overpayment"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        kept = is_approximate(F, read_eps(s), _MAXIMIZE)
        classical = is_classical_approximate(F, read_eps(s), _MAXIMIZE)
        groups = {"rest": ~kept, "set": kept & ~classical, "other": classical, "pareto": pareto}
        for role, rows in groups.items():
            marks.dots(axes[0], F[rows], role, 7)
        overpayment = np.where(kept, price - price[cheapest], 0)
        worst = overpayment.argmax()
        facts: dict[str, object] = {_OVERPAYMENT: int(overpayment[worst])}
        if overpayment[worst]:
            marks.arrow(axes[0], F[worst], F[cheapest[worst]], "alert")
            facts |= {"that pump": F[worst], "against": F[cheapest[worst]]}
        return ui.Readout(f"{kept.sum()} pumps are kept, and {classical.sum()} of them are classical.", facts)

    presets: ui.Presets = {"No tolerance for life": {"eps2": 0}, "A whole year": {"eps2": 1}}
    questions = {
        "overpayment": ui.Question(
            "Keep ε₁ = 30 € and allow half a year too. How large is the largest overpayment then, in €?",
            lambda readout: readout.facts[_OVERPAYMENT],
            start={"eps2": 0},
            on_reveal={"eps2": 0.5},
        )
    }
    controls: ui.Controls = [
        ui.Slider("eps1", "ε₁, €", 30, 0, 100, 5),
        ui.Slider("eps2", "ε₂, years", 0.5, 0, 1, 0.25),
    ]
    return ui.Explorer("Long tails", controls, background, scene, presets, [1], questions)
