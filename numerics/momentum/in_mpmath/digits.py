"""What a table or a curve asks of the mpmath engine."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

from ...enclosures.intervals import INTERVALS, precision, settle
from ...enclosures.ladder import OUT_OF_RANGE
from ...errors import Missing
from ..model import Model
from ..results import LARGEST_LOG_BIRTHS
from ..searching import affordable
from .brackets import Bracket
from .inflection import inflection_time
from .neutral import neutral_time
from .values import log_births, value

_TIMES = {"neutral_time": neutral_time, "inflection_time": inflection_time}


def prefactor(model: Model, digits: int) -> Decimal:
    return settle(partial(value, "e0", model, Fraction(0), Fraction(0)), digits, "e0")


def time(name: str, model: Model, k: Fraction) -> Bracket:
    with precision(128), affordable(model, k, INTERVALS):
        return _TIMES[name](model, k)


def quantities(
    names: Sequence[str], model: Model, k: Fraction, t: Fraction, digits: int
) -> dict[str, Decimal | Missing]:
    found: dict[str, Decimal | Missing] = {}
    for name in names:
        try:
            if name == "births" and abs(log_births(model, k, t)) > LARGEST_LOG_BIRTHS:
                raise Missing(OUT_OF_RANGE)
            found[name] = settle(partial(value, name, model, k, t), digits, name)
        except Missing as reason:
            found[name] = reason
    return found
