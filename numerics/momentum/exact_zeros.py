"""Deciding that a quantity is exactly zero, which no ball can show."""

from fractions import Fraction
from types import SimpleNamespace
from typing import Any

import sympy as sp

from ..formulas.functions import formula
from .erf_forms import from_moments
from .model import Model


def vanishes(name: str, model: Model, k: Fraction, t: Fraction) -> bool:
    """Whether the erf form of a quantity cancels to 0. False means only that it was not shown."""
    if not model.survival.is_rectangular or k == 0:
        return False
    m = SimpleNamespace(**vars(sp) | {"number": sp.Rational, "pi": lambda: sp.pi})

    def moment(j: int, age: Fraction) -> Any:
        # For k > 0 the arguments are imaginary; the form still holds, as erf is entire.
        given = SimpleNamespace(
            k=m.number(k), t=m.number(t), mu=m.number(model.mu), y=m.number(age)
        )
        return formula(f"erf_moment{j}")(m, given)

    value = from_moments(name, m, model, k, moment)
    return bool(sp.expand(sp.numer(sp.together(value))) == 0)
