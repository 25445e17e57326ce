"""The derived formulas on arrays of k and t, as floats with an estimate of their error."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import numpy as np

from ..engines.floats.estimates import Estimate, Estimates, nearest_float
from ..engines.floats.moments import moments
from ..engines.floats.rules import RULE_BITS
from ..formulas.floats import Array
from ..formulas.functions import formula
from .model import Model
from .point import enclose

_CHUNK = 4096
_ARITHMETIC = Estimates()
_OF_BIRTHS = {"births", "log_births"}


def estimates(model: Model, k: Array, t: Array, names: Sequence[str]) -> dict[str, Estimate]:
    """Each quantity with its error, which is infinite or NaN where floats cannot give it."""
    with np.errstate(all="ignore"):
        symbols = SimpleNamespace(
            k=Estimate.rounded(k),
            t=Estimate.rounded(t),
            mu=Estimate.rounded(nearest_float(model.mu)),
            e0=Estimate.rounded(float(enclose(model, 0, 0, 64)["e0"])),
        )
        found = {}
        if of_moments := [name for name in names if name not in _OF_BIRTHS]:
            scale = _add_moments(model, symbols, 1 if of_moments == ["M"] else 3)
            for name in of_moments:
                found[name] = _rescaled(formula(name)(_ARITHMETIC, symbols), scale)
        if _OF_BIRTHS.intersection(names):
            found["log_births"] = formula("log_births")(_ARITHMETIC, symbols)
            found["births"] = found["log_births"].exp()
    return {name: found[name] for name in names}


def _add_moments(model: Model, symbols: SimpleNamespace, count: int) -> Estimate:
    """Set Nj, Dj and Zj. The result is the scale that the Nj lack."""
    exponent = formula("linear")(_ARITHMETIC, symbols), formula("quadratic")(_ARITHMETIC, symbols)
    weights = ("all", "alive") if count == 1 else ("all", "alive", "dead", "mortal")
    young = moments(model.survival, (Fraction(0), model.mu), exponent, weights, count)
    old = moments(model.survival, (model.mu, model.omega), exponent, ("alive",), count)
    peak = np.maximum(young.shift, old.shift)
    young_scale, old_scale = (Estimate.rounded(part.shift - peak).exp() for part in (young, old))
    few_die = None
    for j in range(count):
        numerator, elders = young.of["all"][j], old.of["alive"][j] * old_scale
        survivors = young.of["alive"][j] * young_scale
        values = {"N": Estimate(numerator.value, numerator.error, 1), "D": survivors + elders}
        if count > 1:
            # Z = D - N, without the cancellation, unless the young mostly die.
            dead = young.of["dead"][j]
            missed = young.of["mortal"][j].value * 2.0 ** (1 - RULE_BITS[count])
            deaths = Estimate(-dead.value, dead.error + missed) * young_scale
            few_die = -deaths.value < survivors.value if few_die is None else few_die
            values["Z"] = (elders + deaths).where(few_die, values["D"])
        vars(symbols).update({f"{family}{j}": value for family, value in values.items()})
    return young_scale


def _rescaled(result: Estimate, scale: Estimate) -> Estimate:
    plain = Estimate(result.value, result.error)
    for _ in range(abs(result.degree)):
        plain = plain * scale if result.degree > 0 else plain / scale
    return plain


def settled_by_floats(
    model: Model, points: Sequence[tuple[Fraction, Fraction]], names: Sequence[str], digits: int
) -> Iterator[dict[str, Decimal | None]]:
    """For each (k, t), those of the quantities that floats settle to `digits`."""
    form = f".{digits - 1}e"
    for first in range(0, len(points), _CHUNK):
        chunk = points[first : first + _CHUNK]
        k, t = np.array([[nearest_float(x) for x in point] for point in chunk]).T
        rows: list[dict[str, Decimal | None]] = [{} for _ in chunk]
        for name, estimate in estimates(model, k, t, names).items():
            with np.errstate(all="ignore"):
                low = np.nextafter(estimate.value - estimate.error, -np.inf)
                high = np.nextafter(estimate.value + estimate.error, np.inf)
            for index in np.flatnonzero(np.isfinite(low) & np.isfinite(high)):
                if (text := format(low[index], form)) == format(high[index], form):
                    rows[index][name] = Decimal(text)
        yield from rows
