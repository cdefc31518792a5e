"""The explorer of lesson 14 that comes ready-made. Those for a reader's own data are in `own`."""

import numpy as np

from .._ui import Controls, Explorer, Presets, Question, Questions, Readout, Slider, State
from ..dominance import is_approximate, is_classical_approximate, is_pareto
from ..plots import marks
from ._scenes.common import Keys, Panels, eps_of

_LONG_LIFE = [False, True]  # the price is minimised and the life maximised
_OVERPRICED = "largest overpayment, in €"


def long_tails() -> Explorer:
    """Pumps that are kept for one objective alone, beside the classical set, which drops them."""
    rng = np.random.default_rng(0)
    life = (4 * rng.uniform(2, 12, 300)).round() / 4  # quarters, so that ties are exact
    price = (200 + 4 * life**2 + rng.exponential(120, 300)).round()
    F = np.c_[price, life]
    best = is_pareto(F, _LONG_LIFE)
    # For each pump, the cheapest that lasts at least as long.
    bargain = np.where(life >= life[:, None], price, np.inf).argmin(axis=1)

    def background(axes: Panels, s: State) -> Keys:
        marks.frame(
            axes[0], marks.padded(F), ("price, in €", "life, in years"), "300 pumps: upper left is better"
        )
        return [
            ("pareto", "dot", "Pareto"),
            ("other", "dot", "classical"),
            ("set", "dot", "kept, but not classical"),
            ("rest", "dot", "out"),
            ("alert", "line", "overpayment"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        kept = is_approximate(F, eps_of(s), _LONG_LIFE)
        classical = is_classical_approximate(F, eps_of(s), _LONG_LIFE)
        for rows, role in (~kept, "rest"), (kept & ~classical, "set"), (classical, "other"), (best, "pareto"):
            marks.dots(axes[0], F[rows], role, 7)
        overpayment = np.where(kept, price - price[bargain], 0)
        worst = overpayment.argmax()
        facts: dict[str, object] = {_OVERPRICED: int(overpayment[worst])}
        if overpayment[worst]:
            marks.arrow(axes[0], F[worst], F[bargain[worst]], "alert")
            facts |= {"that pump": F[worst], "against": F[bargain[worst]]}
        return Readout(f"{kept.sum()} pumps are kept, and {classical.sum()} of them are classical.", facts)

    presets: Presets = {"No tolerance for life": {"eps2": 0}, "A whole year": {"eps2": 1}}
    questions: Questions = {
        "overpayment": Question(
            "Keep ε₁ = 30 € and allow half a year too. How large is the largest overpayment then, in €?",
            lambda readout: readout.facts[_OVERPRICED],
            start={"eps2": 0},
            then={"eps2": 0.5},
        )
    }
    controls: Controls = [
        Slider("eps1", "ε₁, €", 30, 0, 100, 5),
        Slider("eps2", "ε₂, years", 0.5, 0, 1, 0.25),
    ]
    return Explorer("Long tails", controls, background, scene, presets, [1], questions)
