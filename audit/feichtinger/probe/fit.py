"""The one e0 that best reproduces the printed neutral times, by least squares."""

from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from flint import arb

from pseudostable.numerics.enclosures.balls import ball, fraction, precision
from pseudostable.numerics.enclosures.roots import ROUGH_BITS, Root, bracket
from pseudostable.numerics.enclosures.rounding import settle
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model
from pseudostable.numerics.momentum.neutral_time import neutral_time
from pseudostable.numerics.momentum.point import enclose

from ..table1 import ROWS
from .results import FitRow

# The printed times have four digits, which fix e0 to about seven. More would say nothing.
_DIGITS_OF_E0 = 7
_DIGITS_OF_A_TIME = 6
_DIGITS_OF_AN_ERROR = 3
_FIRST_STEP = 2.0**-6


def fit() -> dict[str, Any]:
    """The fields of a `Probe` that describe the fit. The residuals are those of the rounded e0."""
    with precision(ROUGH_BITS):
        start = enclose(PAPERS_MODEL, 0, 0, ROUGH_BITS)["e0"].mid()
    step = arb(-_FIRST_STEP if _gradient(start, ROUGH_BITS) > 0 else _FIRST_STEP)
    e0 = bracket(_gradient, start, step, "the fitted e0").rounded(_DIGITS_OF_E0)
    rows = tuple(_row(Model(e0=e0), k, printed) for k, printed, _ in ROWS)
    error = settle(partial(_relative_error, e0), _DIGITS_OF_AN_ERROR, "the error of e0")
    return {
        "fitted_e0": e0,
        "fitted_e0_relative_error": error,
        "largest_residual": max(row.residual.copy_abs() for row in rows),
        "fit": rows,
    }


def _gradient(e0: arb, bits: int) -> arb:
    """Half the derivative in log e0 of the sum of squared residuals."""
    model, total = Model(e0=fraction(e0)), arb(0)
    for k, printed, _ in ROWS:
        time = neutral_time(model, Fraction(k)).to_bits(bits)
        sensitivity = enclose(model, k, time, bits)["neutral_time_sensitivity"]
        with precision(bits + 64):
            total += (time - ball(Fraction(printed))) * sensitivity
    return total


def _row(model: Model, k: str, printed: str) -> FitRow:
    root = neutral_time(model, Fraction(k))
    residual = settle(partial(_residual, root, printed), _DIGITS_OF_AN_ERROR, "a residual")
    return FitRow(Decimal(k), Decimal(printed), root.rounded(_DIGITS_OF_A_TIME), residual)


def _residual(root: Root, printed: str, bits: int) -> arb:
    with precision(bits + 64):
        return root.to_bits(bits) - ball(Fraction(printed))


def _relative_error(e0: Decimal, bits: int) -> arb:
    with precision(bits + 64):
        return ball(Fraction(e0)) / enclose(PAPERS_MODEL, 0, 0, bits)["e0"] - 1
