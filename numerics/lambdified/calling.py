"""From the caller's numbers to exact ones, and from an interval back to the caller's precision."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from inspect import Parameter, Signature
from typing import Any

import mpmath
from mpmath import libmp

from ..enclosures.intervals import Interval
from ..errors import InputError
from ..inputs import exact

_GUARD_BITS = 4
_LARGEST_LOG2 = 3400
"""About 1e1000. At a high precision `quad` and `diff` go further, and so may their numbers."""


def plain_function(
    name: str, summary: str, names: Sequence[str], enclose: Callable[..., Interval]
) -> Callable[..., Any]:
    """`enclose` takes the exact arguments, and then the bits of accuracy."""
    signature = Signature([Parameter(x, Parameter.POSITIONAL_OR_KEYWORD) for x in names])

    def function(*arguments: object, **named: object) -> Any:
        try:
            given = signature.bind(*arguments, **named).arguments
        except TypeError as error:
            raise TypeError(f"{name}{signature}: {error}") from None
        bits = mpmath.mp.prec
        found = enclose(*(_exact(given[x], x, bits) for x in names), bits + _GUARD_BITS)
        return mpmath.mp.make_mpf(libmp.mpi_mid(found._mpi_, bits))

    function.__name__ = function.__qualname__ = name.replace("-", "_")
    function.__doc__ = f"{summary}, as an mpf at the precision of mpmath.mp."
    vars(function)["__signature__"] = signature
    return function


def _exact(value: Any, name: str, bits: int) -> Fraction:
    """An `mpf` means the binary number that it is, as `diff` and `findroot` need."""
    if not (hasattr(value, "_mpf_") and hasattr(value, "context")):
        return exact(value, name)
    if not mpmath.isfinite(value):
        raise InputError(f"{name} must be finite, not {value}")
    if value and abs(mpmath.mag(value)) > _LARGEST_LOG2 + 4 * bits:
        raise InputError(f"{name} is too large or too small in size: {mpmath.nstr(value)}")
    return Fraction(*map(int, libmp.to_rational(value._mpf_)))
