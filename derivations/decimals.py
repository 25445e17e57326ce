"""What a float means: the decimal that it prints as. This module loads no library."""

import math
from decimal import Decimal
from typing import Any

_DOUBLE_BITS = 53
_NUMPY_TYPES = {24: "float32", 11: "float16"}


def as_printed(number: Any) -> Decimal:
    """A float of Python, NumPy, SymPy or mpmath as a decimal, which may be infinite or NaN.

    SymPy shows 15 digits of a float that it was handed. Such a one means what it did before.

    >>> import sympy
    >>> as_printed(0.1), as_printed(sympy.Float(2 / 3))
    (Decimal('0.1'), Decimal('0.6666666666666666'))
    """
    if isinstance(number, float):
        return Decimal(float.__repr__(number))
    if getattr(number, "is_Float", False):
        double = float(number)
        fits = math.isfinite(double) and number._mpf_ == type(number)(double)._mpf_
        if fits and number._prec == _DOUBLE_BITS:
            return as_printed(double)
        if fits and number._prec in _NUMPY_TYPES:
            import numpy as np

            kind = np.dtype(_NUMPY_TYPES[number._prec])
            if float(np.finfo(kind).tiny) <= abs(double) <= float(np.finfo(kind).max):
                number = kind.type(double)
    return Decimal(str(number))
