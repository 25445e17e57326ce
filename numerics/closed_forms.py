"""The erf forms in balls: the numerator for any survival, and everything for a rectangular one."""

from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from flint import arb

from numerics.balls import BALLS, Regions, ball, precision
from numerics.compiled import formula
from numerics.errors import InputError
from numerics.model import Model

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
        symbols = {"k": ball(k), "mu": ball(model.mu), "e0": ball(model.e0 or model.omega)}
        for j in range(3):
            young, everyone = (
                erf_moment(j, model.mu, k, t, age, bits) for age in (model.mu, model.omega)
            )
            symbols |= {f"N{j}": young, f"D{j}": everyone, f"Z{j}": everyone}
        value: arb = formula(name)(BALLS, SimpleNamespace(**symbols))
    return value
