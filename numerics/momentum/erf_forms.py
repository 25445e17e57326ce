"""The quantities of a model with rectangular survival, from the erf forms of its moments."""

from collections.abc import Callable
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from ..formulas.functions import formula
from .model import Model

RUNG_OF_THE_ERF_FORM = 3
"""Where a narrow peak is cut in half, symmetry cancels more bits than quadrature can afford."""
_FORMS = ("erf", "erfc_left", "erfc_right")
_TOLERATED_LOSS = 64


def best_form(order: int, m: Any, symbols: Any, accuracy: Callable[[Any], int], bits: int) -> Any:
    """The integral of a**order·g up to the age y, by a form that cancels little, or else least."""
    values = []
    for form in _FORMS:
        values.append(formula(f"{form}_moment{order}")(m, symbols).real)
        if accuracy(values[-1]) > bits - _TOLERATED_LOSS:
            break
    return max(values, key=accuracy)


def from_moments(
    name: str, m: Any, model: Model, k: Fraction, moment: Callable[[int, Fraction], Any]
) -> Any:
    """A quantity in the arithmetic `m`, given the integral of a**j·g up to an age."""
    symbols = {"k": m.number(k), "mu": m.number(model.mu), "e0": m.number(model.e0 or model.omega)}
    for j in range(3):
        everyone = moment(j, model.omega)
        symbols |= {f"N{j}": moment(j, model.mu), f"D{j}": everyone, f"Z{j}": everyone}
    return formula(name)(m, SimpleNamespace(**symbols))
