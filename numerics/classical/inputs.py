"""The inputs of a scenario, checked one by one and against each other."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..errors import InputError
from ..inputs import as_decimal, exact

FIRST_AGE, LAST_AGE = 15, 45
"""The ages of childbearing, unless others are given."""
SMALL_RATE = "0.001"
"""The damping of M2 and the gain in survival of M6, unless others are given."""
MAX_DIGITS = 1000
MAX_YEARS = 1000

_OLDEST = 150
_HIGHEST = {
    "e0": _OLDEST,
    "last_age": _OLDEST,
    "variance": _OLDEST**2 // 4,
    "years": MAX_YEARS,
    "interim_nrr": 100,
}
_HIGHEST_RATE = Fraction(1, 5)
_NOTABLE = 0.05


@dataclass(frozen=True)
class Inputs:
    """A stable population, and the change of fertility that awaits it."""

    birth_rate: Fraction
    r: Fraction
    e0: Fraction
    nrr: Fraction
    mu: Fraction
    variance: Fraction | None
    years: Fraction | None
    first_age: Fraction
    last_age: Fraction
    linear_years: Fraction | None
    interim_nrr: Fraction
    damping: Fraction
    survival_gain: Fraction

    @staticmethod
    def read(**given: object) -> "Inputs":
        """Leave out, or give as None, what is not known."""
        numbers: dict[str, Any] = {
            name: exact(value, _flag(name))
            for name, value in given.items()
            if value is not None or name in ("birth_rate", "r", "e0", "nrr", "mu")
        }
        years = numbers.get("years")
        defaults: dict[str, Any] = {
            "variance": None,
            "years": None,
            "first_age": Fraction(FIRST_AGE),
            "last_age": Fraction(LAST_AGE),
            "linear_years": None if years is None else years / 2,
            "interim_nrr": Fraction(min((1 + numbers["nrr"]) / 2, _HIGHEST["interim_nrr"])),
            "damping": Fraction(SMALL_RATE),
            "survival_gain": Fraction(SMALL_RATE),
        }
        inputs = Inputs(**(defaults | numbers))
        inputs._check_each()
        inputs._check_together()
        return inputs

    def values(self) -> dict[str, Fraction]:
        """By the names that the formulas use."""
        named = {
            **{"b": self.birth_rate, "r": self.r, "e_0": self.e0, "R_0": self.nrr, "mu": self.mu},
            **{"variance": self.variance, "A": self.years, "R_1": self.interim_nrr},
            **{"alpha": self.first_age, "beta": self.last_age, "k": self.damping},
            "theta": (self.linear_years or 0) / self.years if self.years else Fraction(0),
        }
        return {name: value for name, value in named.items() if value is not None}

    def _check_each(self) -> None:
        for name in ("birth_rate", "e0", "nrr", "mu", "variance", "interim_nrr"):
            if (value := getattr(self, name)) is not None and value <= 0:
                raise InputError(f"{_flag(name)} must be positive, not {_shown(value)}")
        for name, highest in _HIGHEST.items():
            if (value := getattr(self, name)) is not None and not 0 <= value <= highest:
                raise InputError(f"{_flag(name)} must be from 0 to {highest}, not {_shown(value)}")
        for name in ("birth_rate", "r", "damping", "survival_gain"):
            if abs(value := getattr(self, name)) >= _HIGHEST_RATE:
                raise InputError(
                    f"{_flag(name)} is per person and year, so {_shown(value)} is too large: "
                    f"write {_shown(value / 1000)} if it is per 1000, "
                    f"or {_shown(value / 100)} if it is per cent"
                )

    def _check_together(self) -> None:
        r, nrr = _shown(self.r), _shown(self.nrr)
        if _sign(self.r) != _sign(self.nrr - 1):
            does, needs = _TRENDS[_sign(self.r)]
            raise InputError(
                f"r = {r} and nrr = {nrr} contradict each other: "
                f"a stable population that {does} has an NRR {needs}"
            )
        if self.birth_rate <= self.r:
            raise InputError(
                f"birth-rate = {_shown(self.birth_rate)} and r = {r} contradict each other: "
                "the death rate, which is their difference, must be positive"
            )
        if not 0 <= self.first_age < self.mu < self.last_age:
            raise InputError(
                f"mu = {_shown(self.mu)} must lie between first-age = {_shown(self.first_age)} "
                f"and last-age = {_shown(self.last_age)}, and those must not be negative"
            )
        if not self.mu / 2 < self._generation() < 2 * self.mu:
            raise InputError(
                f"r = {r} and nrr = {nrr} contradict mu = {_shown(self.mu)}: they make a "
                f"generation, log(nrr)/r, {_shown(self._generation(), 3)} years long"
            )
        if self.linear_years is not None and not 0 <= self.linear_years <= (self.years or 0):
            raise InputError(
                f"linear-years must be from 0 to years, not {_shown(self.linear_years)}"
            )

    def _generation(self) -> Fraction:
        if not self.r:
            return self.mu
        excess = self.nrr - 1
        if abs(excess) < Fraction(1, 10**9):
            return excess / self.r
        if abs(excess) < Fraction(1, 2):
            return Fraction(math.log1p(excess)) / self.r
        return Fraction(math.log(self.nrr.numerator) - math.log(self.nrr.denominator)) / self.r

    def notes(self) -> tuple[str, ...]:
        """Where the inputs can be computed with, but fit no stable population."""
        notes = []
        if abs(self._generation() / self.mu - 1) > 2 * _NOTABLE:
            notes.append(
                f"r and nrr make a generation {_shown(self._generation(), 3)} years long, which "
                f"is far from mu = {_shown(self.mu)}: check that all three are of one population."
            )
        # Of all life tables with this e0, the extremes put its years first, or spread them evenly.
        ends = [_stable_births(float(self.r), span) for span in (float(self.e0), _OLDEST)]
        product = self.birth_rate * self.e0
        if not min(ends) * (1 - _NOTABLE / 5) <= product <= max(ends) * (1 + _NOTABLE / 5):
            span = " to ".join(dict.fromkeys(f"{end:.3g}" for end in sorted(ends)))
            notes.append(
                f"birth-rate times e0 is {_shown(product, 3)}, but in a stable population with "
                f"this r and e0 it is {span}. Every formula assumes a stable population."
            )
        return tuple(notes)


_TRENDS = {1: ("grows", "above 1"), 0: ("is stationary", "of 1"), -1: ("shrinks", "below 1")}


def _stable_births(r: float, span: float) -> float:
    """b times e0, where survival is level up to an age and 0 after it."""
    return r * span / -math.expm1(-r * span) if r * span else 1.0


def _sign(number: Fraction) -> int:
    return (number > 0) - (number < 0)


def _flag(name: str) -> str:
    return name.replace("_", "-")


def _shown(number: Fraction, digits: int = 20) -> str:
    value: Decimal = as_decimal(number)
    return f"{value:.{digits}g}"
