"""Fertility over time and population over age, as floats for drawing."""

import numpy as np

from ..enclosures.balls import BALLS, precision
from ..formulas.floats import Array
from ..inputs import exact
from ..survival.pieces import evaluate as at_age
from .arrays import evaluate
from .model import Model


def net_reproduction(model: Model, k: float, t: Array) -> Array:
    """Births over those of a generation earlier: equation (28)."""
    now, earlier = (_log_births(model, k, when) for when in (t, t - float(model.mu)))
    return np.exp(now - earlier)


def age_structure(model: Model, k: float, t: float, ages: Array) -> Array:
    """The share of the population in each of these evenly spaced ages: equation (12)."""
    born = _log_births(model, k, t - ages)
    alive = np.exp(born - born.max()) * [_survivors(model, age) for age in ages]
    shares: Array = alive / alive.sum()
    return shares


def _log_births(model: Model, k: float, t: Array) -> Array:
    return evaluate(k, t, model, ("log_births",))["log_births"]


def _survivors(model: Model, age: float) -> float:
    exactly = exact(float(age), "age")
    piece = next(piece for piece in model.survival.pieces if exactly <= piece.end)
    with precision(64):
        return float(at_age(piece.formula, BALLS, BALLS.number(exactly)))
