"""What a table or a curve asks of the arb engine. Precision rises until each digit is settled."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from ..enclosures.ladder import OUT_OF_RANGE, SPARE_BITS, bits_for, ladder
from ..enclosures.roots import Root
from ..enclosures.rounding import rounded, settle
from ..errors import Missing, PrecisionError
from .closed_forms import rectangular
from .erf_forms import RUNG_OF_THE_ERF_FORM
from .inflection_time import inflection_time
from .model import Model
from .neutral_time import neutral_time
from .point import enclose
from .results import LARGEST_LOG_BIRTHS

_TIMES = {"neutral_time": neutral_time, "inflection_time": inflection_time}
_EXTRA_ERF_BITS = [2**n for n in range(10, 19)]


def prefactor(model: Model, digits: int) -> Decimal:
    return settle(lambda bits: enclose(model, 0, 0, bits + SPARE_BITS)["e0"], digits, "e0")


def time(name: str, model: Model, k: Fraction) -> Root:
    return _TIMES[name](model, k)


def quantities(
    names: Sequence[str], model: Model, k: Fraction, t: Fraction, digits: int
) -> dict[str, Decimal | Missing]:
    found: dict[str, Decimal | Missing] = {}
    for rung, bits in enumerate(ladder(bits_for(digits) + SPARE_BITS)):
        if rung == RUNG_OF_THE_ERF_FORM and model.survival.is_rectangular and k != 0:
            for name in (x for x in ("dM", "d2M") if x in names and x not in found):
                found[name] = _by_erf_form(name, model, k, t, digits)
        if not (left := [name for name in names if name not in found]):
            break
        point = enclose(model, k, t, bits)
        for name in left:
            try:
                if name == "births" and abs(point["log_births"]) > LARGEST_LOG_BIRTHS:
                    raise Missing(OUT_OF_RANGE)
                if (value := rounded(point[name], digits)) is not None:
                    found[name] = value
            except Missing as reason:
                found[name] = reason
    for name in names:
        if name not in found:
            raise _too_near_zero(name)
    return found


def _by_erf_form(name: str, model: Model, k: Fraction, t: Fraction, digits: int) -> Decimal:
    from .exact_zeros import vanishes

    for extra in _EXTRA_ERF_BITS:
        value = rectangular(name, model, k, t, bits_for(digits) + extra)
        if (decimal := rounded(value, digits)) is not None:
            return decimal
        if extra == _EXTRA_ERF_BITS[0] and value.contains(0) and vanishes(name, model, k, t):
            return Decimal(0)
    raise _too_near_zero(name)


def _too_near_zero(name: str) -> PrecisionError:
    return PrecisionError(f"{name} is too near 0 for its digits to be found")
