"""Deciding that a quantity is exactly zero, which no ball can show."""

from fractions import Fraction
from types import SimpleNamespace
from typing import Any

import sympy as sp

from numerics.compiled import formula
from numerics.model import Model


class _Symbolic:
    def number(self, value: Fraction) -> Any:
        return sp.Rational(value.numerator, value.denominator)

    def pi(self) -> Any:
        return sp.pi

    def __getattr__(self, name: str) -> Any:
        return getattr(sp, name)


def vanishes(name: str, model: Model, k: Fraction, t: Fraction) -> bool:
    """Whether the erf form of a quantity cancels to 0. False means only that it was not shown."""
    if not model.survival.is_rectangular or k == 0:
        return False
    m = _Symbolic()
    given = {"k": k, "t": t, "mu": model.mu, "omega": model.omega, "e0": model.e0 or model.omega}
    symbols = {key: m.number(value) for key, value in given.items()}
    for j in range(3):
        # For k > 0 the arguments are imaginary; the form still holds, as erf is entire.
        young, everyone = (
            formula(f"erf_moment{j}")(m, SimpleNamespace(**symbols, y=symbols[limit]))
            for limit in ("mu", "omega")
        )
        symbols |= {f"N{j}": young, f"D{j}": everyone, f"Z{j}": everyone - young}
    value = formula(name)(m, SimpleNamespace(**symbols))
    return bool(sp.expand(sp.numer(sp.together(value))) == 0)
