"""The other engines, the erf forms and plain differences, each against the certified values."""

from collections.abc import Callable, Iterable, Iterator
from decimal import ROUND_CEILING, Decimal
from fractions import Fraction
from functools import partial
from itertools import product
from typing import TypeAlias

import numpy as np
from flint import arb

from ..enclosures.balls import ball, fraction, precision
from ..enclosures.intervals import Interval, ends
from ..enclosures.rounding import bits_for, ladder, rounded_exactly
from ..errors import Missing, PrecisionError
from ..progress import Progress, counted
from ..survival.schedule import Survival
from . import certified, closed_forms
from .arrays import TOLERANCES, within_tolerance
from .estimated import estimates
from .further_results import Comparison, CrossCheck
from .in_mpmath import digits as in_mpmath
from .in_mpmath.values import value as by_mpmath
from .model import PAPERS_MODEL, Model
from .point import enclose
from .results import CURVE_QUANTITIES

Method: TypeAlias = Callable[[Fraction, Fraction, int], arb]
"""A quantity at k and t, given the bits to work at."""

_DIGITS = 30
_BITS = bits_for(_DIGITS)
_TOLERANCE = Decimal(f"1e-{_DIGITS}")
_RATES = tuple(map(Fraction, ("-0.2", "-0.02", "-0.0001", "0.02")))
_TIMES = tuple(map(Fraction, (-400, -20, 7, 22, 150)))
_GRID = tuple(product(_RATES, _TIMES))
_STEP = Fraction(1, 2**_BITS)
_CENTRAL_DIFFERENCES = {
    "dM": [weight / (2 * _STEP) for weight in (-1, 0, 1)],
    "d2M": [weight / _STEP**2 for weight in (1, -2, 1)],
}


def cross_check(model: Model = PAPERS_MODEL, progress: Progress | None = None) -> CrossCheck:
    checks = (_by_mpmath, _roots_by_mpmath, _by_numpy, _by_erf, _by_differences)
    comparisons = (found for check in counted(checks, progress) for found in check(model))
    return CrossCheck(model, tuple(comparisons))


def _by_mpmath(model: Model) -> Iterator[Comparison]:
    for name in CURVE_QUANTITIES:
        pairs = [
            (_as_ball(by_mpmath(name, model, *at, _BITS)), _accurate(_engine(model, name), *at))
            for at in _GRID
        ]
        yield _compared(name, "mpmath engine", pairs, _TOLERANCE)


def _as_ball(value: Interval) -> arb:
    """One of its ends, which is as good as the other."""
    negative, mantissa, exponent, _ = ends(value)[0]._mpf_
    return arb((int(-mantissa if negative else mantissa), int(exponent)))


def _roots_by_mpmath(model: Model) -> Iterator[Comparison]:
    for name in ("neutral_time", "inflection_time"):
        pairs = []
        for k in _RATES:
            try:
                root = certified.time(name, model, k)
            except Missing:
                continue
            other = in_mpmath.time(name, model, k).to_bits(_BITS)
            pairs.append((_as_ball(other), root.to_bits(2 * _BITS)))
        if pairs:
            yield _compared(name, "mpmath engine", pairs, _TOLERANCE)


def _by_numpy(model: Model) -> Iterator[Comparison]:
    k, t = np.array(_GRID, dtype=float).T
    for name in CURVE_QUANTITIES:
        estimate = estimates(model, k, t, [name])[name]
        # The other points would go to Arb, and comparing those would show nothing.
        by_floats = within_tolerance(name, estimate) & np.isfinite(estimate.value)
        pairs = [
            (arb(float(estimate.value[i])), _accurate(_engine(model, name), *_GRID[i]))
            for i in np.flatnonzero(by_floats & (abs(estimate.value) > np.finfo(float).tiny))
        ]
        if pairs:
            yield _compared(name, "numpy engine", pairs, Decimal(str(TOLERANCES[name])))


def _by_erf(model: Model) -> Iterator[Comparison]:
    def momentum(k: Fraction, t: Fraction, bits: int) -> arb:
        point = enclose(model, k, t, bits)
        numerator = closed_forms.erf_moment(0, model.mu, k, t, model.mu, bits)
        with precision(bits):
            return point["M"] * numerator / point["N0"]

    yield _on_grid(model, "M", "numerator in erf form", momentum, _GRID)
    deathless = Model(model.mu, Survival.law("rectangular", omega=model.omega))
    for name in ("M", "dM", "d2M"):
        method = partial(closed_forms.rectangular, name, deathless)
        yield _on_grid(deathless, name, "erf form, rectangular survival", method, _GRID)


def _by_differences(model: Model) -> Iterator[Comparison]:
    def difference(name: str, k: Fraction, t: Fraction, bits: int) -> arb:
        weights = _CENTRAL_DIFFERENCES[name]
        bits += int(weights[0]).bit_length()
        values = [enclose(model, k, t + side * _STEP, bits)["M"] for side in (-1, 0, 1)]
        with precision(bits):
            terms = (ball(w) * x for w, x in zip(weights, values, strict=True))
            return sum(terms, arb(0))

    for name in _CENTRAL_DIFFERENCES:
        yield _on_grid(model, name, "central difference of M", partial(difference, name), _GRID)


def _engine(model: Model, name: str) -> Method:
    return lambda k, t, bits: enclose(model, k, t, bits)[name]


def _accurate(method: Method, k: Fraction, t: Fraction, accuracy: int = 2 * _BITS) -> arb:
    for bits in ladder(accuracy + 32):
        if (value := method(k, t, bits)).rel_accuracy_bits() >= accuracy:
            return value
    raise PrecisionError(f"a value at k = {float(k)}, t = {float(t)} cannot be told from 0")


def _on_grid(
    model: Model, name: str, title: str, method: Method, grid: Iterable[tuple[Fraction, Fraction]]
) -> Comparison:
    pairs = [(_accurate(method, *at, _BITS), _accurate(_engine(model, name), *at)) for at in grid]
    return _compared(name, title, pairs, _TOLERANCE)


def _compared(
    name: str, title: str, pairs: list[tuple[arb, arb]], tolerance: Decimal
) -> Comparison:
    """`pairs` holds a value and the certified one. The difference is rounded up."""
    with precision(4 * _BITS):
        worst = max((value.mid() / certified - 1).abs_upper() for value, certified in pairs)
    difference = rounded_exactly(fraction(worst), 2, ROUND_CEILING)
    return Comparison(name, title, len(pairs), difference, tolerance)
