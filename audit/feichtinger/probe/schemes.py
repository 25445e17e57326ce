"""Ways in which somebody might have computed Table 1 in floating point, errors included."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pseudostable.numerics.formulas.floats import FLOATS
from pseudostable.numerics.formulas.functions import formula
from pseudostable.numerics.momentum.model import PAPERS_MODEL
from pseudostable.numerics.survival.pieces import evaluate

from ..table1 import ROWS

Column: TypeAlias = NDArray[np.float64]
"""A value for each row of Table 1."""
Function: TypeAlias = Callable[[Column], Column]

RATES, PRINTED_NEUTRAL, PRINTED_INFLECTION = np.array(ROWS, dtype=float).T
MU, OMEGA = float(PAPERS_MODEL.mu), float(PAPERS_MODEL.omega)
# The share of a step that the first and the last point of an age grid count for.
GRID_RULES = {
    "left sum": (1, 0),
    "right sum": (0, 1),
    "sum with both ends": (1, 1),
    "trapezoid": (0.5, 0.5),
    "midpoint": None,
}
_GAUSS = np.polynomial.legendre.leggauss(80)
_BISECTIONS = 48
_WIDENINGS = 20


class Rule(NamedTuple):
    ages: Column
    weights: Column

    def of_survivors(self) -> Rule:
        (piece,) = PAPERS_MODEL.survival.pieces
        return Rule(self.ages, self.weights * evaluate(piece.formula, FLOATS, self.ages))


def gauss(end: float) -> Rule:
    """Exact to the last bits of a float, for the rates and times of Table 1."""
    return Rule((_GAUSS[0] + 1) * end / 2, _GAUSS[1] * end / 2)


def grid(end: float, rule: str, step: float) -> Rule:
    ages = np.arange(round(end / step) + 1.0) * step
    weights = np.full_like(ages, step)
    if (ends := GRID_RULES[rule]) is None:
        return Rule(ages[1:] - step / 2, weights[1:])
    weights[[0, -1]] *= ends
    return Rule(ages, weights)


@dataclass(frozen=True)
class Scheme:
    """The derived formulas, with their integrals taken by these rules."""

    young: Rule
    everyone: Rule
    e0: float
    erf_numerator: bool = False

    @staticmethod
    def by(rule: Callable[[float], Rule], omega: float = OMEGA) -> Scheme:
        everyone = rule(omega).of_survivors()
        return Scheme(rule(MU), everyone, float(everyone.weights.sum()))

    def value(self, name: str, t: Column) -> Column:
        symbols = SimpleNamespace(k=RATES, t=t, mu=MU, y=MU, e0=self.e0)
        for families, (ages, weights) in (("N", self.young), ("DZ", self.everyone)):
            symbols.a = ages[:, None]
            g = np.exp(formula("exponent")(FLOATS, symbols))
            for j in range(3):
                if families == "N" and self.erf_numerator:
                    moment = formula(f"erf_moment{j}")(FLOATS, symbols)
                else:
                    moment = (weights * ages**j) @ g
                vars(symbols).update({f"{family}{j}": moment for family in families})
        found: Column = formula(name)(FLOATS, symbols)
        return found

    def excess(self, t: Column) -> Column:
        return self.value("M", t) - 1

    def curvature(self, t: Column) -> Column:
        return self.value("d2M", t)

    def second_difference(self, step: float, t: Column) -> Column:
        before, now, after = (self.value("M", t + side * step) for side in (-1, 0, 1))
        return (before - 2 * now + after) / step**2


def solve(function: Function, start: Column, small: float = 0, narrow: float = 0) -> Column:
    """The change of sign nearest to `start`, by bisection; NaN where there is none.

    The search stops at a value below `small`, or at a bracket shorter than `narrow`.
    """
    with np.errstate(all="ignore"):
        at_start = function(start)
        near, far = start, np.where(abs(at_start) < small, start, np.nan)
        for widening in range(_WIDENINGS):
            for side in (-1, 1):
                trial = start + side * 2.0**widening / 16
                far = np.where(np.isnan(far) & (function(trial) * at_start <= 0), trial, far)
            if not np.isnan(far).any():
                break
        for _ in range(_BISECTIONS):
            middle = (near + far) / 2
            value = function(middle)
            stop = (abs(value) < small) | (abs(far - near) < narrow)
            beyond = value * at_start <= 0
            near, far = np.where(stop | ~beyond, middle, near), np.where(stop | beyond, middle, far)
            if (near == far).all():
                break
    return (near + far) / 2
