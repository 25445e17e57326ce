"""The functions of k and t. They are the mpmath engine, whose formulas were lambdified ahead."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..momentum.in_mpmath.values import value
from ..momentum.model import Model
from ..momentum.results import CURVE_QUANTITIES
from ..survival.schedule import Survival
from .calling import plain_function

NAMES = (*CURVE_QUANTITIES, "M_rectangular")


def lambdify(name: str, model: Model) -> Callable[..., Any]:
    quantity = name
    if name == "M_rectangular":
        quantity, model = "M", Model(model.mu, Survival.law("rectangular", omega=model.omega))
    summary = f"{name} at the rate k and the time t"
    return plain_function(name, summary, ("k", "t"), partial(value, quantity, model))
