"""Arrays of floats with a running bound on their error, for the formulas to be evaluated in."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

ROUNDING = 2.0**-53
UNDERFLOW = 2.0**-1072
_LOG_OF_INFINITY = 710
_EXACT_FACTORS = (-2, -1, 2)


class Estimate:
    """value ± error, times a scale to the power `degree`.

    The scale is left out until the end, because it may underflow where a result does not.
    """

    def __init__(self, value: Any, error: Any, degree: int = 0) -> None:
        self.value, self.error, self.degree = value, error, degree

    @staticmethod
    def rounded(value: Any, error: Any = 0.0, degree: int = 0) -> Estimate:
        """A result that has just been rounded to a float."""
        # In place here and below, as a new array costs as much as the arithmetic on it.
        total = abs(value)
        total *= ROUNDING
        total += error
        total += UNDERFLOW
        return Estimate(value, total, degree)

    def __add__(self, other: Estimate | int) -> Estimate:
        other = _estimate(other)
        if other.degree != self.degree:
            raise ValueError("a formula is not homogeneous in the moments of the young")
        return Estimate.rounded(self.value + other.value, self.error + other.error, self.degree)

    def __neg__(self) -> Estimate:
        return Estimate(-self.value, self.error, self.degree)

    def __sub__(self, other: Estimate | int) -> Estimate:
        return self + -other

    def __mul__(self, other: Estimate | int) -> Estimate:
        if isinstance(other, int) and other in _EXACT_FACTORS:
            return Estimate(self.value * other, self.error * abs(other), self.degree)
        other = _estimate(other)
        error = (abs(self.value) + self.error) * other.error
        error += abs(other.value) * self.error
        return Estimate.rounded(self.value * other.value, error, self.degree + other.degree)

    def __truediv__(self, other: Estimate | int) -> Estimate:
        other = _estimate(other)
        value = np.divide(self.value, other.value)
        least = np.maximum(abs(other.value) - other.error, 0)
        error = abs(value)
        error *= other.error
        error += self.error
        error /= least
        return Estimate.rounded(value, error, self.degree - other.degree)

    def __rtruediv__(self, other: int) -> Estimate:
        return _estimate(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def exp(self) -> Estimate:
        value = np.exp(self.value)
        # Where the value underflows the upper end may not.
        error = np.exp(self.value + self.error) * (self.error + 5 * ROUNDING) + UNDERFLOW
        surely_infinite = self.value - self.error > _LOG_OF_INFINITY
        return Estimate(value, np.where(surely_infinite, 0, error))

    def where(self, condition: NDArray[np.bool_], otherwise: Estimate) -> Estimate:
        value = np.where(condition, self.value, otherwise.value)
        return Estimate(value, np.where(condition, self.error, otherwise.error), self.degree)


def _estimate(number: Estimate | int) -> Estimate:
    return number if isinstance(number, Estimate) else Estimate(float(number), 0.0)


class Estimates:
    """The arithmetic."""

    def number(self, value: Fraction) -> Estimate:
        return Estimate.rounded(nearest_float(value))


def nearest_float(number: Fraction) -> float:
    """NaN where there is none, which leaves every result that it enters unsettled."""
    try:
        return float(number)
    except OverflowError:
        return float("nan")
