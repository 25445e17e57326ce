"""The moments of g over a range of ages, for many k and t at once."""

from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import numpy as np

from ...formulas.floats import Array
from ...survival.schedule import Survival
from .estimates import ROUNDING, UNDERFLOW, Estimate, nearest_float
from .rules import BEND_SHARE, NOBODY, Rule, rule_for

# A point's reach is rounded up to a power of 2. Steeper ones are quicker in Arb.
_LEAST_LEVEL, _MOST_LEVEL = 3, 12
# Values of g at a time: few enough to stay in the processor's cache, and on one thread of BLAS.
_BLOCK = 40_000


class Moments(NamedTuple):
    shift: Array
    """The moments are divided by exp(shift), the peak of g on the range."""
    of: dict[str, list[Estimate]]


def moments(
    survival: Survival,
    ages: tuple[Fraction, Fraction],
    exponent: tuple[Estimate, Estimate],
    weights: tuple[str, ...],
    count: int,
) -> Moments:
    """The integrals of a**j·g·weight for j < count, where log g = linear·a + quadratic·a²."""
    start, end = map(nearest_float, ages)
    linear, quadratic = (part.value for part in exponent)
    # fmin and fmax pass over the NaN of k = 0.
    peak = np.fmin(np.fmax(-0.5 * linear / quadratic, start), end)
    shift = reduce(np.maximum, ((linear + quadratic * a) * a for a in (start, peak, end)))
    half_width = (end - start) / 2
    bend = abs(quadratic) * half_width * half_width
    slope = abs(linear + quadratic * (start + end)) * half_width + 2 * bend
    reach = np.fmin(np.maximum(slope, BEND_SHARE * bend), 2.0**_MOST_LEVEL)
    levels = np.maximum(np.frexp(reach)[1], _LEAST_LEVEL)

    # Two more moments than asked say how far an error in log g moves each.
    sums = np.full((len(weights) * (count + 2), len(shift)), np.nan)
    coefficients = np.array([linear, quadratic, shift])
    most_nodes = 0
    for level in range(levels.min(), min(levels.max(), _MOST_LEVEL) + 1):
        chosen = np.flatnonzero(levels == level)
        if len(chosen) and (rule := rule_for(survival, *ages, 2**level, count)):
            found = _apply(rule, coefficients.take(chosen, 1), weights, count + 2)
            # Row by row, which NumPy does much faster than all rows at once.
            for row, values in zip(sums, found, strict=True):
                row[chosen] = values
            most_nodes = max(most_nodes, len(rule.ages))

    constant = ROUNDING * (3 * abs(shift) + (24 + 4 * most_nodes**0.5))
    per_age, per_square = (part.error + 5 * ROUNDING * abs(part.value) for part in exponent)

    def estimate(weight: str, m: Array, j: int) -> Estimate:
        error = constant * m[j] + per_age * m[j + 1] + per_square * m[j + 2]
        lost = NOBODY if weight == "alive" else most_nodes * UNDERFLOW
        return Estimate(m[j], error + lost * np.float64(end + 1) ** (j + 1))

    parts = zip(weights, np.split(sums, len(weights)), strict=True)
    return Moments(shift, {w: [estimate(w, m, j) for j in range(count)] for w, m in parts})


def _apply(rule: Rule, coefficients: Array, weights: tuple[str, ...], count: int) -> Array:
    a = rule.ages
    basis = np.column_stack([a, a * a, np.full_like(a, -1)])
    rows = np.array([rule.weights[weight] * a**j for weight in weights for j in range(count)])
    sums = np.empty((len(rows), coefficients.shape[1]))
    step = max(1, _BLOCK // len(a))
    for first in range(0, coefficients.shape[1], step):
        block = slice(first, first + step)
        g = basis @ coefficients[:, block]
        np.matmul(rows, np.exp(g, out=g), out=sums[:, block])
    return sums
