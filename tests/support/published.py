"""Published problems of one and two variables, and the tolerances at which their sets are compared."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy import cos, exp, pi, sin, sqrt
from pymoo.problems import get_problem
from pymoo.problems.multi.omnitest import OmniTest
from pymoo.problems.multi.sympart import SYMPART, SYMPARTRotated

import epsviz as ev


class Case(NamedTuple):
    """A problem as plain functions of the columns x[0] and x[1], which an oracle can call without epsviz."""

    objectives: Callable
    bounds: list
    constraints: Callable | None = None
    more_eps: tuple = ()
    """Tolerances to try besides those that `dense.py` derives from the front."""
    tips: np.ndarray | None = None
    """Points at the tips of cusps of Q, which no random search finds."""

    def problem(self):
        return ev.Problem(self.objectives, self.bounds, self.constraints)


def from_pymoo(source, *more_eps, **sizes):
    """Return the Case for a pymoo problem, given as an object or by its name and sizes."""
    source = get_problem(source, **sizes) if isinstance(source, str) else source

    def function_for(key):
        def evaluate(x):
            values = source.evaluate(np.atleast_2d(x.T), return_values_of=[key])
            return values.T if x.ndim == 2 else values[0]

        return evaluate

    bounds = np.column_stack([source.xl, source.xu]).tolist()
    return Case(function_for("F"), bounds, function_for("G") if source.n_ieq_constr else None, more_eps)


def ctp_with_cusps(number, power, *more_eps):
    """Return the Case for a CTP problem of Deb et al., with the tips of its cusps.

    Q has a cusp wherever sin(10π·sᵖ) = 0, with s the distance from (0, 1) along a line of values.
    The tips are taken where the cusps are about 10⁻⁹ wide, the least that counts as an interior.
    """
    s, above = (np.arange(20) / 10) ** (1 / power), 1e-4
    theta = -0.2 * pi
    f1, f2 = s * cos(theta) - above * sin(theta), 1 + s * sin(theta) + above * cos(theta)
    g = (sqrt(f1) + sqrt(f1 + 4 * f2)) ** 2 / 4
    return from_pymoo(f"ctp{number}", *more_eps)._replace(tips=np.column_stack([f1, g - 1]))


def kursawe(x):
    return -10 * exp(-0.2 * np.hypot(x[0], x[1])), sum(abs(v) ** 0.8 + 5 * sin(v**3) for v in x)


def poloni(x):
    def b(u, v):
        first = 0.5 * sin(u) - 2 * cos(u) + sin(v) - 1.5 * cos(v)
        return first, 1.5 * sin(u) - cos(u) + 2 * sin(v) - 0.5 * cos(v)

    (a1, a2), (b1, b2) = b(1, 2), b(*x)
    return 1 + (a1 - b1) ** 2 + (a2 - b2) ** 2, (x[0] + 3) ** 2 + (x[1] + 1) ** 2


def fonseca(x):
    return [1 - exp(-sum((v + side / sqrt(len(x))) ** 2 for v in x)) for side in (-1, 1)]


def viennet(x):
    r = x[0] ** 2 + x[1] ** 2
    second = (3 * x[0] - 2 * x[1] + 4) ** 2 / 8 + (x[0] - x[1] + 1) ** 2 / 27 + 15
    return r / 2 + sin(r), second, 1 / (r + 1) - 1.1 * exp(-r)


def schaffer_2(x):
    v = x[0]
    return np.select([v <= 1, v <= 3, v <= 4], [-v, v - 2, 4 - v], v - 4), (v - 5) ** 2


def deb_bimodal(x):
    g = 2 - exp(-(((x[1] - 0.2) / 0.004) ** 2)) - 0.8 * exp(-(((x[1] - 0.6) / 0.4) ** 2))
    return x[0], g / x[0]


def hatch_cover(x):
    """RE24 of Tanabe and Ishibuchi: the weight, and the sum of four constraints' violations."""
    t, h, modulus = x[0], x[1], 700_000
    bending, shear, deflection = 4500 / (t * h), 1800 / h, 56.2e4 / (modulus * t * h**2)
    load_ratios = bending / 700, shear / 450, deflection / 1.5, bending / (modulus * t**2 / 100)
    return t + 120 * h, sum(np.maximum(ratio - 1, 0) for ratio in load_ratios)


def two_bar_truss(x):
    """Rao's truss: weight and displacement, against the joint's offset and the bars' section."""
    u, a = x
    weight = 2 * 0.283 * 100 * a * sqrt(1 + u**2)
    return weight, 1e6 * (1 + u**2) ** 1.5 * sqrt(1 + u**4) / (2 * sqrt(2) * 3e7 * u**2 * a)


def two_bar_stress(x):
    u, a = x
    return 1e4 * (1 + u) * sqrt(1 + u**2) / (2 * sqrt(2) * u * a) - 2e4


def goldstein_price(x):
    u, v = x
    first = 1 + (u + v + 1) ** 2 * (19 - 14 * u + 3 * u**2 - 14 * v + 6 * u * v + 3 * v**2)
    return first * (30 + (2 * u - 3 * v) ** 2 * (18 - 32 * u + 12 * u**2 + 48 * v - 36 * u * v + 27 * v**2))


def eggholder(x):
    u, v = x[0], x[1] + 47
    return -v * sin(sqrt(abs(u / 2 + v))) - u * sin(sqrt(abs(u - v)))


def beale(x):
    return sum((c - x[0] + x[0] * x[1] ** i) ** 2 for i, c in enumerate((1.5, 2.25, 2.625), start=1))


def branin(x):
    valley = x[1] - 5.1 * x[0] ** 2 / (4 * pi**2) + 5 * x[0] / pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * pi)) * cos(x[0]) + 10


def camel(x):
    u, v = x
    return (4 - 2.1 * u**2 + u**4 / 3) * u**2 + u * v + (4 * v**2 - 4) * v**2


def easom(x):
    return -cos(x[0]) * cos(x[1]) * exp(-((x[0] - pi) ** 2) - (x[1] - pi) ** 2)


def kita_constraints(x):
    return x[0] / 6 + x[1] - 6.5, x[0] / 2 + x[1] - 7.5, 5 * x[0] + x[1] - 30


def schaffer(x):
    return x[0] ** 2, (x[0] - 2) ** 2


def decades(x):
    """Two parabolas in log x, whose Pareto set is a tiny part of bounds that span nine decades."""
    return (np.log10(x[0]) + 4) ** 2, (np.log10(x[0]) + 2) ** 2


SINGLE_OBJECTIVE = "ackley", "griewank", "rastrigin", "schwefel", "sphere", "zakharov"
CASES = {
    **{name: from_pymoo(name) for name in ("bnh", "srn", "g8", "g24", "himmelblau")},
    "tnk": from_pymoo("tnk", (0.02, 0.26)),
    "g6": from_pymoo("g6", 100),
    **{f"ctp{i}": from_pymoo(f"ctp{i}") for i in (1, 2, 6, 7, 8)},
    "ctp3": ctp_with_cusps(3, 1, 0.01),
    "ctp4": ctp_with_cusps(4, 1),
    "ctp5": ctp_with_cusps(5, 2),
    **{f"zdt{i}": from_pymoo(f"zdt{i}", *[0.1] * (i == 6), n_var=2) for i in (1, 2, 3, 4, 6)},
    **{f"dtlz{i}": from_pymoo(f"dtlz{i}", n_var=2, n_obj=2) for i in (1, 2, 3, 4, 7)},
    **{name: from_pymoo(name, n_var=2, n_obj=2) for name in ("c1dtlz1", "c2dtlz2")},
    **{f"mw{i}": from_pymoo(f"mw{i}", n_var=2) for i in (1, 2, 3, 5, 6, 7, 9, 10, 11, 12, 13)},
    **{name: from_pymoo(name, *[0.02] * (name == "griewank"), n_var=2) for name in SINGLE_OBJECTIVE},
    **{f"{name} on a line": from_pymoo(name, n_var=1) for name in SINGLE_OBJECTIVE},
    "rosenbrock": from_pymoo("rosenbrock", n_var=2),
    "omnitest": from_pymoo(OmniTest(n_var=2)),
    "sympart": from_pymoo(SYMPART()),
    "sympart rotated": from_pymoo(SYMPARTRotated()),
    "kursawe": Case(kursawe, [(-5, 5)] * 2, more_eps=((1, 2),)),
    "poloni": Case(poloni, [(-pi, pi)] * 2),
    "fonseca": Case(fonseca, [(-4, 4)] * 2),
    "fonseca on a line": Case(fonseca, [(-4, 4)]),
    "viennet": Case(viennet, [(-3, 3)] * 2),
    "kita": Case(lambda x: (x[0] ** 2 - x[1], -x[0] / 2 - x[1] - 1), [(0, 7)] * 2, kita_constraints),
    "constr": Case(
        lambda x: (x[0], (1 + x[1]) / x[0]),
        [(0.1, 1), (0, 5)],
        lambda x: (6 - x[1] - 9 * x[0], 1 + x[1] - 9 * x[0]),
    ),
    "deb bimodal": Case(deb_bimodal, [(0.1, 1)] * 2),
    "hatch cover": Case(hatch_cover, [(0.5, 4), (0.5, 50)], more_eps=((40, 4),)),
    "two-bar truss": Case(two_bar_truss, [(0.1, 2.25), (0.5, 2.5)], two_bar_stress),
    "goldstein-price": Case(goldstein_price, [(-2, 2)] * 2),
    "eggholder": Case(eggholder, [(-512, 512)] * 2),
    "beale": Case(beale, [(-4.5, 4.5)] * 2),
    "branin": Case(branin, [(-5, 10), (0, 15)]),
    "six-hump camel": Case(camel, [(-3, 3), (-2, 2)]),
    "easom": Case(easom, [(-100, 100)] * 2, more_eps=(0.5,)),
    "schaffer": Case(schaffer, [(-1e5, 1e5)], more_eps=(1,)),
    "schaffer 2": Case(schaffer_2, [(-5, 10)]),
    "forrester": Case(lambda x: (6 * x[0] - 2) ** 2 * sin(12 * x[0] - 4), [(0, 1)]),
    "gramacy-lee": Case(lambda x: sin(10 * pi * x[0]) / (2 * x[0]) + (x[0] - 1) ** 4, [(0.5, 2.5)]),
    "decades": Case(decades, [(1e-6, 1e3)], more_eps=(1,)),
    "band": Case(
        lambda x: x[0] ** 2 + (x[1] - 1) ** 2, [(-1, 1)] * 2, lambda x: abs(x[1] - x[0] ** 2) - 1e-4, (0.05,)
    ),
}
