"""Balls that hold the model's quantities at one k and t."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from operator import mul
from types import SimpleNamespace

from flint import arb

from ..enclosures.balls import BALLS, ball
from ..engines.choice import named_engine
from ..engines.engine import Engine, Exponent, Ranges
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
SIGNS_OF_RANGES = {"N": Ranges(1, 1, 0, 0), "D": Ranges(1, 0, 1, 1), "Z": Ranges(0, -1, 1, 1)}
"""How the ranges add up to each family of moments, with Z = D - N."""
_BITS_STEP = 32


class Point(Mapping[str, arb]):
    """The quantities at one k and t: the `FORMULAS`, births, e0, and the moments N0, D0, Z0, ….

    A formula is evaluated when it is looked up.
    """

    def __init__(
        self, model: Model, engine: Engine, k: Fraction, t: Fraction | arb, count: int = 3
    ) -> None:
        self.engine = engine
        with engine.precision():
            self._balls = {"k": ball(k), "t": ball(t), **_constants(engine)}
            if model.e0 is not None:
                self._balls["e0"] = ball(model.e0)
            self.ranges = engine.moments(_exponent(SimpleNamespace(**self._balls)), count)
            self.cancels_deathless = bool(self.ranges.deathless[0] > self.ranges.young[0])
            self.families = families(self.ranges, self.cancels_deathless)
        self._balls |= {f"{name}{j}": x[j] for name, x in self.families.items() for j in range(3)}
        self._symbols = SimpleNamespace()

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
        if not vars(self._symbols):
            vars(self._symbols).update(
                {s: self.engine.from_ball(x) for s, x in self._balls.items()}
            )
        return self.engine.to_ball(formula(name)(self.engine.arithmetic, self._symbols))

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys([*FORMULAS, "births", *self._balls]))

    def __len__(self) -> int:
        return sum(1 for _ in self)


def families(ranges: Ranges, cancel_deathless: bool) -> dict[str, list[arb]]:
    """The moments N, D and Z, where Z is D, or D - N with the shared range left out of both.

    Where that range holds most of the weight, M' and M'' are exponentially small, and only the
    second choice keeps their digits.
    """
    orders = list(zip(*ranges, strict=True))
    found = {
        family: [sum(map(mul, SIGNS_OF_RANGES[family], parts), arb(0)) for parts in orders]
        for family in ("NDZ" if cancel_deathless else "ND")
    }
    return {"Z": found["D"], **found}


def engine_for(model: Model, bits: int, name: str = "arb") -> Engine:
    """An engine of at least `bits`. Nearby precisions share one, and with it the work on l."""
    return named_engine(name, model.mu, model.survival, -(-bits // _BITS_STEP) * _BITS_STEP)


@lru_cache(16)
def _constants(engine: Engine) -> dict[str, arb]:
    e0 = _stationary_moments(engine, 3)[0]
    return {"mu": ball(engine.mu), "omega": ball(engine.survival.omega), "e0": e0}


def _stationary_moments(engine: Engine, count: int) -> list[arb]:
    with engine.precision():
        return families(engine.moments(Exponent(arb(0), arb(0)), count), False)["D"]


def enclose(model: Model, k: Number, t: Number | arb, bits: int, engine: str = "arb") -> Point:
    """The quantities at k and t. The integrals have about `bits`; a formula may cancel some.

    `t` may be a ball, if it is a narrow one.
    """
    time = t if isinstance(t, arb | Fraction) else exact(t, "t")
    rate = k if isinstance(k, Fraction) else exact(k, "k")
    return Point(model, engine_for(model, bits, engine), rate, time)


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
