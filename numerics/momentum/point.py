"""Balls that hold the model's quantities at one k and t."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from types import SimpleNamespace

from flint import arb

from ..enclosures.balls import BALLS, ball
from ..engines.arb_engine import ArbEngine, Exponent
from ..engines.ranges import Ranges, families
from ..formulas.functions import formula
from ..inputs import Number, exact
from .model import Model

FORMULAS = (
    "M",
    "dM",
    "d2M",
    "mean_age",
    "mean_age_young",
    "variance",
    "variance_young",
    "log_births",
    "gap",
    "curvature",
    "neutral_time_sensitivity",
    "conditioning",
    "tilt_rate",
)
_NAMES = {family: [f"{family}{j}" for j in range(3)] for family in "NDZ"}
_BITS_STEP = 16


class Point(Mapping[str, arb]):
    """The quantities at one k and t: the `FORMULAS`, births, e0, and the moments N0, D0, Z0, ….

    A formula is evaluated when it is looked up.
    """

    def __init__(
        self,
        model: Model,
        engine: ArbEngine,
        k: Fraction,
        t: Fraction | arb,
        count: int = 3,
        ranges: Ranges | None = None,
    ) -> None:
        self.engine = engine
        self._symbols = SimpleNamespace(**_constants(engine))
        self._balls: dict[str, arb] = vars(self._symbols)
        with engine.precision():
            self._balls |= {"k": ball(k), "t": ball(t)}
            if model.e0 is not None:
                self._balls["e0"] = ball(model.e0)
            self.ranges = ranges or engine.moments(_exponent(self._symbols), count)
            for family, moments in families(self.ranges).items():
                self._balls.update(zip(_NAMES[family], moments, strict=False))

    def __getitem__(self, name: str) -> arb:
        if name not in self._balls:
            with self.engine.precision():
                self._balls[name] = self._evaluate(name)
        return self._balls[name]

    def _evaluate(self, name: str) -> arb:
        if name == "births":
            return self["log_births"].exp()
        if name not in FORMULAS:
            raise KeyError(name)
        value: arb = formula(name)(BALLS, self._symbols)
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys([*FORMULAS, "births", *self._balls]))

    def __len__(self) -> int:
        return sum(1 for _ in self)


def engine_for(model: Model, bits: int) -> ArbEngine:
    """An engine of at least `bits`. Nearby precisions share one, and with it the work on l."""
    return _engine(model.mu, model.survival, -(-bits // _BITS_STEP) * _BITS_STEP)


_engine = lru_cache(16)(ArbEngine)


@lru_cache(16)
def _constants(engine: ArbEngine) -> dict[str, arb]:
    e0 = _stationary_moments(engine, 3)[0]
    with engine.precision():
        return {"mu": ball(engine.mu), "omega": ball(engine.survival.omega), "e0": e0}


def _stationary_moments(engine: ArbEngine, count: int) -> list[arb]:
    with engine.precision():
        return families(engine.moments(Exponent(arb(0), arb(0)), count))["D"]


def enclose(model: Model, k: Number, t: Number | arb, bits: int) -> Point:
    """The quantities at k and t. The integrals have about `bits`; a formula may cancel some.

    `t` may be a ball, if it is a narrow one.
    """
    time = t if isinstance(t, arb | Fraction) else exact(t, "t")
    rate = k if isinstance(k, Fraction) else exact(k, "k")
    return Point(model, engine_for(model, bits), rate, time)


def exponent_at(model: Model, k: Fraction, t: Fraction | arb) -> Exponent:
    """log g, at the current precision."""
    return _exponent(SimpleNamespace(k=ball(k), t=ball(t), mu=ball(model.mu)))


def _exponent(given: SimpleNamespace) -> Exponent:
    return Exponent(formula("linear")(BALLS, given), formula("quadratic")(BALLS, given))


def tilt_rate(model: Model, k: Fraction) -> arb:
    """ds/dt at the current precision, where time multiplies g by exp(-s·a)."""
    rate: arb = formula("tilt_rate")(BALLS, SimpleNamespace(k=ball(k), mu=ball(model.mu)))
    return rate


def stationary_moments(model: Model, bits: int) -> list[arb]:
    """L0 to L4: the integrals of a**n·l(a) over [0, omega]."""
    return _stationary_moments(engine_for(model, bits), 5)
