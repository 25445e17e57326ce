"""One row of a curve: precision rises until each of its quantities is settled."""

from dataclasses import fields
from decimal import Decimal
from fractions import Fraction

from ..enclosures.rounding import OUT_OF_RANGE, SPARE_BITS, bits_for, ladder, rounded
from ..engines.choice import precise
from ..errors import Missing, PrecisionError
from ..inputs import as_decimal
from .closed_forms import rectangular
from .model import Model
from .point import enclose
from .results import CurveRow

CURVE_QUANTITIES = tuple(field.name for field in fields(CurveRow) if field.type == Decimal | None)
_LARGEST_LOG_BIRTHS = 10**17
_RUNG_OF_THE_ERF_FORM = 3
_EXTRA_ERF_BITS = [2**n for n in range(10, 19)]


def curve_row(
    model: Model,
    k: Fraction,
    t: Fraction,
    known: dict[str, Decimal | None],
    digits: int,
    engine: str,
) -> CurveRow:
    """`known` holds the quantities that are settled already."""
    values, reasons = dict(known), {}
    for rung, bits in enumerate(ladder(bits_for(digits) + SPARE_BITS)):
        names = [name for name in CURVE_QUANTITIES if name not in values]
        if rung == _RUNG_OF_THE_ERF_FORM and model.survival.is_rectangular and k != 0:
            for name in {"dM", "d2M"}.intersection(names):
                values[name] = _by_erf_form(name, model, k, t, digits)
                names.remove(name)
        if not names:
            break
        point = enclose(model, k, t, bits, precise(engine))
        for name in names:
            try:
                if name == "births" and abs(point["log_births"]) > _LARGEST_LOG_BIRTHS:
                    raise Missing(OUT_OF_RANGE)
                if (value := rounded(point[name], digits)) is not None:
                    values[name] = value
            except Missing as reason:
                values[name], reasons[name] = None, str(reason)
    for name in CURVE_QUANTITIES:
        if values.get(name) is None and name not in reasons:
            place = f"at k = {as_decimal(k)} and t = {as_decimal(t)}"
            raise PrecisionError(f"{place}, {name} is too near 0 for its digits to be found")
    return CurveRow(
        as_decimal(k), as_decimal(t), **values, certified=engine == "arb", reasons=reasons
    )


def _by_erf_form(name: str, model: Model, k: Fraction, t: Fraction, digits: int) -> Decimal | None:
    """Where a narrow peak is cut in half, symmetry cancels more bits than quadrature can afford."""
    from .exact_zeros import vanishes

    for extra in _EXTRA_ERF_BITS:
        value = rectangular(name, model, k, t, bits_for(digits) + extra)
        if (decimal := rounded(value, digits)) is not None:
            return decimal
        if extra == _EXTRA_ERF_BITS[0] and value.contains(0) and vanishes(name, model, k, t):
            return Decimal(0)
    return None
