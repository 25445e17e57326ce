"""The erf forms in balls: the numerator for any survival, and everything for a rectangular one."""

from collections.abc import Callable
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from flint import arb

from ..enclosures.balls import BALLS, Regions, precision
from ..errors import InputError
from ..formulas.functions import formula
from .model import Model

_FORMS = ("erf", "erfc_left", "erfc_right")
_TOLERATED_LOSS = 64


class _Complex(Regions):
    """The forms are derived for k < 0. Both sides are entire in √-k, so either root will do."""

    def sqrt(self, x: Any) -> Any:
        return x.sqrt()


def erf_moment(order: int, mu: Fraction, k: Fraction, t: Fraction, age: Fraction, bits: int) -> arb:
    """The integral of a**order·g up to `age`, by a form that cancels little, or else least."""
    if k == 0:
        raise InputError("the erf form divides by k, which is 0")
    with precision(bits):
        m = BALLS if k < 0 else _Complex()
        symbols = SimpleNamespace(mu=m.number(mu), k=m.number(k), t=m.number(t), y=m.number(age))
        values: list[arb] = []
        for form in _FORMS:
            values.append(formula(f"{form}_moment{order}")(m, symbols).real)
            if values[-1].rel_accuracy_bits() > bits - _TOLERATED_LOSS:
                break
        return max(values, key=arb.rel_accuracy_bits)


def rectangular(name: str, model: Model, k: Fraction, t: Fraction, bits: int) -> arb:
    """A quantity of a model in which everybody lives to omega, without quadrature."""
    if not model.survival.is_rectangular:
        raise InputError("only rectangular survival has a closed form")
    with precision(bits):
        value: arb = from_moments(
            name, BALLS, model, k, lambda j, age: erf_moment(j, model.mu, k, t, age, bits)
        )
    return value


def from_moments(
    name: str, m: Any, model: Model, k: Fraction, moment: Callable[[int, Fraction], Any]
) -> Any:
    """The same in the arithmetic `m`, given the integral of a**j·g up to an age."""
    symbols = {"k": m.number(k), "mu": m.number(model.mu), "e0": m.number(model.e0 or model.omega)}
    for j in range(3):
        everyone = moment(j, model.omega)
        symbols |= {f"N{j}": moment(j, model.mu), f"D{j}": everyone, f"Z{j}": everyone}
    return formula(name)(m, SimpleNamespace(**symbols))
