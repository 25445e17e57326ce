"""Whether a search for a time makes sense, and what it may cost."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from ..errors import Missing
from ..survival.effort import limited_effort
from ..survival.pieces import evaluate
from ..survival.slips import LEAST_SURVIVAL, age_past, too_few_survive
from .model import Model


@contextmanager
def affordable(model: Model, k: Fraction, m: Any) -> Iterator[None]:
    """Refuse at once a model that is known to be too slow, and any other once it proves to be.

    `m` is the arithmetic of the engine.
    """
    if k == 0:
        raise Missing("with k = 0, M is the same at all times")
    age = age_past(model.mu, model.survival)
    piece = model.survival.between(age, model.omega)[0]
    if abs(evaluate(piece.formula, m, m.number(age))) < m.number(LEAST_SURVIVAL):
        raise too_few_survive(model.survival)
    with limited_effort():
        yield
