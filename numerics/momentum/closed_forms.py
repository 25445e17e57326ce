"""The erf forms in balls: the numerator for any survival, and everything for a rectangular one."""

from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from flint import arb

from ..enclosures.balls import BALLS, Regions, precision
from ..errors import InputError
from .erf_forms import best_form, from_moments
from .model import Model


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
        value: arb = best_form(order, m, symbols, arb.rel_accuracy_bits, bits)
    return value


def rectangular(name: str, model: Model, k: Fraction, t: Fraction, bits: int) -> arb:
    """A quantity of a model in which everybody lives to omega, without quadrature."""
    if not model.survival.is_rectangular:
        raise InputError("only rectangular survival has a closed form")
    with precision(bits):
        value: arb = from_moments(
            name, BALLS, model, k, lambda j, age: erf_moment(j, model.mu, k, t, age, bits)
        )
    return value
