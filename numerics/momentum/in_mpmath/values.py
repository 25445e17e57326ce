"""The lambdified formulas on mpmath's intervals, with as much precision as their digits need."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from types import SimpleNamespace
from typing import Any

from ...enclosures.intervals import (
    INTERVALS,
    Interval,
    Intervals,
    accuracy,
    interval,
    iv,
    monotone,
    mp,
    precision,
)
from ...enclosures.ladder import SPARE_BITS, ladder
from ...engines.quadrature.moments import Quadrature
from ...engines.ranges import families
from ...errors import PrecisionError
from ...formulas.functions import formula
from ...survival.schedule import Survival
from ..erf_forms import RUNG_OF_THE_ERF_FORM, best_form, from_moments
from ..model import Model

_BITS_STEP = 16
_EXTRA_ERF_BITS = [2**n for n in range(10, 16)]
_RATIONALS = SimpleNamespace(number=Fraction)
_ZERO = Fraction(0)


class Point:
    """The quantities at one k and t, by the names of their formulas and symbols."""

    def __init__(self, model: Model, k: Fraction, t: Fraction, bits: int) -> None:
        quadrature = _quadrature(model.mu, model.survival, -(-bits // _BITS_STEP) * _BITS_STEP)
        self.bits = quadrature.working_bits
        given = SimpleNamespace(k=k, t=t, mu=model.mu)
        exponent = (formula(name)(_RATIONALS, given) for name in ("linear", "quadratic"))
        self.ranges = quadrature.moments(*exponent, count=3)  # type: ignore[misc]
        with precision(self.bits):
            exact = {**vars(given), "omega": model.omega}
            known = {name: interval(value) for name, value in exact.items()}
            known["e0"] = interval(model.e0) if model.e0 else _stationary(quadrature, 1)[0]
            for name, moments in families(self.ranges).items():
                known |= {f"{name}{j}": moment for j, moment in enumerate(moments)}
        self._symbols = SimpleNamespace(**known)

    def __getitem__(self, name: str) -> Interval:
        known = vars(self._symbols)
        if name not in known:
            with precision(self.bits):
                known[name] = formula(name)(INTERVALS, self._symbols)
        return known[name]


point_at = lru_cache(64)(Point)


@lru_cache(8)
def _quadrature(mu: Fraction, survival: Survival, bits: int) -> Quadrature:
    return Quadrature(mu, survival, bits)


@lru_cache(8)
def _stationary(quadrature: Quadrature, count: int) -> list[Interval]:
    with precision(quadrature.working_bits):
        return families(quadrature.moments(_ZERO, _ZERO, count))["D"]


def value(name: str, model: Model, k: Fraction, t: Fraction, bits: int) -> Interval:
    """An interval around a quantity, with `bits` of relative accuracy."""
    for found in _attempts(name, model, k, t, bits + SPARE_BITS):
        if accuracy(found) >= bits:
            return found
    raise PrecisionError(f"{name} is too near 0 for its digits to be found")


def _attempts(name: str, model: Model, k: Fraction, t: Fraction, bits: int) -> Iterator[Interval]:
    if name == "births":
        yield from (_births(model, k, t, more) for more in ladder(bits))
    elif name in ("dM", "d2M") and model.survival.is_rectangular and k != 0:
        for more in islice(ladder(bits), RUNG_OF_THE_ERF_FORM):
            yield point_at(model, k, t, more)[name]
        for extra in _EXTRA_ERF_BITS:
            yield _by_erf_form(name, model, k, t, bits + extra)
            if extra == _EXTRA_ERF_BITS[0] and _vanishes(name, model, k, t):
                yield iv.zero
    else:
        yield from (point_at(model, k, t, more)[name] for more in ladder(bits))


def _births(model: Model, k: Fraction, t: Fraction, bits: int) -> Interval:
    with precision(bits):
        return INTERVALS.exp(interval(log_births(model, k, t)))


def log_births(model: Model, k: Fraction, t: Fraction) -> Fraction:
    return Fraction(formula("log_births")(_RATIONALS, SimpleNamespace(k=k, t=t, mu=model.mu)))


def _vanishes(name: str, model: Model, k: Fraction, t: Fraction) -> bool:
    from ..exact_zeros import vanishes

    return vanishes(name, model, k, t)


class _Imaginary(Intervals):
    """For k > 0, where the arguments of erf are imaginary. The forms hold, as erf is entire."""

    def sqrt(self, x: Interval) -> Any:
        return iv.mpc(0, iv.sqrt(-x)) if x < 0 else super().sqrt(x)

    def erf(self, x: Any) -> Any:
        return iv.mpc(0, monotone(mp.erfi, x.imag))

    def erfc(self, x: Any) -> Any:
        return 1 - self.erf(x)


def _by_erf_form(name: str, model: Model, k: Fraction, t: Fraction, bits: int) -> Interval:
    m = INTERVALS if k < 0 else _Imaginary()

    def moment(order: int, age: Fraction) -> Interval:
        given = {"mu": model.mu, "k": k, "t": t, "y": age}
        symbols = SimpleNamespace(**{name: interval(x) for name, x in given.items()})
        return best_form(order, m, symbols, accuracy, bits)

    with precision(bits):
        return from_moments(name, INTERVALS, model, k, moment)


def stationary_moments(model: Model, bits: int) -> list[Interval]:
    """L0 to L4: the integrals of a**n·l(a) over [0, omega]."""
    return _stationary(_quadrature(model.mu, model.survival, bits), 5)
