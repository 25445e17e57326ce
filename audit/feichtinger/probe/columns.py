"""What can be said of the two printed columns without any guess at their cause."""

from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from pseudostable.numerics.inputs import as_decimal
from pseudostable.numerics.momentum.tabulate import table

from ..table1 import RATES, ROWS
from .results import FAST, ColumnRow

_DIGITS = 9
_PLACES = Decimal("0.001")


def columns() -> dict[str, Any]:
    """The fields of a `Probe` that set each printed time against the true neutral time."""
    rows = []
    for true, (k, *printed) in zip(table(RATES, digits=_DIGITS).rows, ROWS, strict=True):
        assert true.neutral_time is not None
        neutral, inflection = map(Decimal, printed)
        times = true.neutral_time, neutral - true.neutral_time, inflection - true.neutral_time
        rows.append(ColumnRow(Decimal(k), *(time.quantize(_PLACES) for time in times)))
    times_printed = [Fraction(neutral) for _, neutral, _ in ROWS]
    unit = lcm(*(time.denominator for time in times_printed))
    step = Fraction(gcd(*(int(time * unit) for time in times_printed)), unit)
    return {
        "columns": tuple(rows),
        "neutral_step": as_decimal(step),
        "inflection_distance": max(abs(row.inflection_distance) for row in rows),
        "inflection_distance_fast": max(abs(x.inflection_distance) for x in rows if -x.k >= FAST),
    }
