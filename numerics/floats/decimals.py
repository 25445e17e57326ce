"""Decimals from the numpy engine, wherever its error cannot change a digit."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

import numpy as np

from numerics.floats.estimates import nearest_float
from numerics.floats.quantities import estimates
from numerics.model import Model

_CHUNK = 4096


def settled_by_floats(
    model: Model, points: Sequence[tuple[Fraction, Fraction]], names: Sequence[str], digits: int
) -> Iterator[dict[str, Decimal | None]]:
    """For each (k, t), those of the quantities that floats settle to `digits`."""
    form = f".{digits - 1}e"
    for first in range(0, len(points), _CHUNK):
        chunk = points[first : first + _CHUNK]
        k, t = np.array([[nearest_float(x) for x in point] for point in chunk]).T
        rows: list[dict[str, Decimal | None]] = [{} for _ in chunk]
        for name, estimate in estimates(model, k, t, names).items():
            with np.errstate(all="ignore"):
                low = np.nextafter(estimate.value - estimate.error, -np.inf)
                high = np.nextafter(estimate.value + estimate.error, np.inf)
            for index in np.flatnonzero(np.isfinite(low) & np.isfinite(high)):
                if (text := format(low[index], form)) == format(high[index], form):
                    rows[index][name] = Decimal(text)
        yield from rows
