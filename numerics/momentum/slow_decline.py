"""The true neutral time as k rises to 0: its limit, its slope and its conditioning."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import pairwise
from types import SimpleNamespace
from typing import Any

from flint import arb

from ..enclosures.balls import BALLS, ball, precision
from ..enclosures.roots import Root
from ..enclosures.rounding import bits_for, rounded, rounded_exactly, settle
from ..formulas.functions import formula
from ..inputs import as_decimal
from .further_results import ApproachRow
from .model import Model
from .neutral_time import neutral_time
from .point import enclose, stationary_moments

RATES = tuple(Fraction(-1, 10**n) for n in (1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 25, 30))
_EXPANSION = ("neutral_time_limit", "neutral_time_slope")
_NO_LIMIT = "with e0 set, M is not 1 at k = 0, and the neutral time runs off like 1/k"


def expansion(name: str, model: Model, bits: int) -> arb:
    """`neutral_time_limit` or `neutral_time_slope`, from the stationary population's moments."""
    moments = {f"L{n}": moment for n, moment in enumerate(stationary_moments(model, bits))}
    with precision(bits + 64):
        value: arb = formula(name)(BALLS, SimpleNamespace(mu=ball(model.mu), **moments))
    return value


def near_zero(model: Model, digits: int, reasons: dict[str, str]) -> dict[str, Decimal]:
    if not _has_its_own_e0(model):
        reasons |= dict.fromkeys((*_EXPANSION, "conditioning"), _NO_LIMIT)
        return {}
    values = {name: _coefficient(name, model, digits) for name in _EXPANSION}
    values["conditioning"] = settle(
        lambda bits: enclose(model, 0, 0, bits)["conditioning"], digits, "the conditioning"
    )
    return values


def _has_its_own_e0(model: Model) -> bool:
    return model.e0 is None or (model.survival.is_rectangular and model.e0 == model.omega)


def _coefficient(name: str, model: Model, digits: int) -> Decimal:
    if not model.survival.is_rectangular:
        return settle(partial(expansion, name, model), digits, f"the {name.replace('_', ' ')}")
    # Exactly, since the slope is 0 for omega = 2·mu, which no ball can show.
    moments = {f"L{n}": model.omega ** (n + 1) / (n + 1) for n in range(5)}
    rationals = SimpleNamespace(number=Fraction)
    value = formula(name)(rationals, SimpleNamespace(mu=model.mu, **moments))
    return rounded_exactly(value, digits)


def approach(
    model: Model, digits: int, reasons: dict[str, str], advance: Callable[[int], None]
) -> dict[str, Any]:
    rows, times = [], []
    for done, k in enumerate(RATES):
        advance(done)
        root = neutral_time(model, k)
        distance = _distance(model, k, root, digits) if _has_its_own_e0(model) else None
        if distance is None:
            too_near = "the neutral time cannot be told from its limit"
            reasons["distance"] = too_near if _has_its_own_e0(model) else _NO_LIMIT
        sensitivity = settle(partial(_sensitivity, model, k, root), digits, "the sensitivity")
        rows.append(ApproachRow(as_decimal(k), root.rounded(digits), distance, sensitivity))
        times.append(root.to_digits(digits))
    steps = list(pairwise(times))
    monotone = all(a < b for a, b in steps) or all(a > b for a, b in steps)
    return {"approach": tuple(rows), "monotone": monotone}


def _distance(model: Model, k: Fraction, root: Root, digits: int) -> Decimal | None:
    # The distance is of the order of k, so that many bits cancel.
    needed = bits_for(digits) + k.denominator.bit_length()
    for bits in (needed + 16, needed + 256):
        time, limit = root.to_bits(bits), expansion("neutral_time_limit", model, bits)
        with precision(bits + 64):
            if (distance := rounded(time - limit, digits)) is not None:
                return distance
    return None


def _sensitivity(model: Model, k: Fraction, root: Root, bits: int) -> arb:
    return enclose(model, k, root.to_bits(bits + 16), bits)["neutral_time_sensitivity"]
