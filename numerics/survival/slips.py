"""Refusing a survival curve that falls too fast to compute with, and naming the likely slip."""

import math
from fractions import Fraction

from ..errors import InputError
from ..inputs import MAX_EXPONENT, as_decimal
from .laws import LEVELS, SLOPES
from .schedule import Survival

LEAST_SURVIVAL = Fraction(1, 10**MAX_EXPONENT)
"""Of l just past mu, for a search in time: it must tilt the ages until the old count."""
_HUMAN_SLOPE = 0.2
_HIGHEST_BASE = 2
_HUMAN_LEVEL = 0.5


def age_past(mu: Fraction, survival: Survival) -> Fraction:
    return min(mu + 1, (mu + survival.omega) / 2)


def too_few_survive(survival: Survival) -> InputError:
    return too_steep(survival, f"fewer than 1 in 1e{MAX_EXPONENT} live a year past mu")


def too_steep(survival: Survival, symptom: str) -> InputError:
    return InputError(
        f"survival falls too fast to be computed with: {symptom}. {_likely_slip(survival)}"
    )


def _likely_slip(survival: Survival) -> str:
    for name, value in survival.parameters:
        shown = as_decimal(value)
        if name in SLOPES and value > _HUMAN_SLOPE:
            meaning = f"The death rate grows like exp({name}·age), and {name} is usually near 0.1"
            if 1 < value < _HIGHEST_BASE:
                return f"{meaning}: if {shown} is B in A·B^x, write log(B) = {math.log(value):.4g}"
            hint = f": if {shown} is per cent, write {as_decimal(value / 100)}"
            return meaning + hint * (value >= _HIGHEST_BASE)
    for name, value in survival.parameters:
        if name in LEVELS and value > _HUMAN_LEVEL:
            return (
                f"{name} is deaths per person and year: if {as_decimal(value)} is per 1000, "
                f"write {as_decimal(value / 1000)}"
            )
    return "Check that ages are in years, and that death rates are per person and year"
