"""The precisions that the engines work at, and how far they go. This module loads no library."""

import decimal
import math
from collections.abc import Iterator

OUT_OF_RANGE = "it is too large or too small for a decimal number's exponent"
SPARE_BITS = 20
"""What the integrals get beyond a result's bits. Being always the same, they share one engine."""
TIE_BITS = 900
"""What is this near to half way between two decimals is taken to lie there."""
LARGEST_LOG2 = 3 * (decimal.MAX_EMAX // 2)
_GUARD_BITS = 16
_MOST_EXTRA_BITS = 4096


def bits_for(digits: int) -> int:
    return math.ceil(digits * math.log2(10)) + _GUARD_BITS


def ladder(bits: int) -> Iterator[int]:
    """The precisions to try, in order, when `bits` should do."""
    yield bits
    extra = 64
    while extra <= _MOST_EXTRA_BITS:
        yield bits + extra
        extra *= 4
