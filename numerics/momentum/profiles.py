"""Fertility over time, as floats for drawing."""

import numpy as np

from ..formulas.floats import Array
from .arrays import evaluate
from .model import Model


def net_reproduction(model: Model, k: float, t: Array) -> Array:
    """Births over those of a generation earlier: equation (28)."""
    times = t, t - float(model.mu)
    now, earlier = (evaluate(k, when, model, ("log_births",))["log_births"] for when in times)
    return np.exp(now - earlier)
