"""The erf forms in balls: the numerator for any survival, and everything for a rectangular one."""

from fractions import Fraction
from types import SimpleNamespace

from flint import arb

from numerics.balls import BALLS, ball, precision
from numerics.compiled import formula
from numerics.errors import InputError
from numerics.model import Model

_FORMS = ("erf", "erfc_left", "erfc_right")


def erf_moment(order: int, mu: Fraction, k: Fraction, t: Fraction, age: Fraction, bits: int) -> arb:
    """The integral of a**order·g up to `age`, by whichever form cancels least."""
    if k >= 0:
        raise InputError("the erf form is derived for a negative k")
    with precision(bits):
        symbols = SimpleNamespace(mu=ball(mu), k=ball(k), t=ball(t), y=ball(age))
        values = (formula(f"{form}_moment{order}")(BALLS, symbols) for form in _FORMS)
        tightest: arb = min(values, key=arb.rad)
    return tightest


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
