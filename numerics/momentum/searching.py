"""What a search for a time may cost."""

from collections.abc import Iterator
from contextlib import contextmanager

from flint import arb

from ..enclosures.balls import BALLS, ball, precision
from ..survival.effort import limited_effort
from ..survival.pieces import evaluate
from ..survival.slips import LEAST_LOG_SURVIVAL, age_past, too_few_survive
from .model import Model


@contextmanager
def affordable(model: Model) -> Iterator[None]:
    """Refuse at once a model that is known to be too slow, and any other once it proves to be."""
    age = age_past(model.mu, model.survival)
    piece = model.survival.between(age, model.omega)[0]
    with precision(128):
        alive = evaluate(piece.formula, BALLS, ball(age))
        if alive.abs_upper() < arb(LEAST_LOG_SURVIVAL).exp():
            raise too_few_survive(model.survival)
    with limited_effort():
        yield
