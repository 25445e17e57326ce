"""Tables and curves: the quantities, rounded to digits that are all right."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import product
from types import ModuleType

from ..errors import Missing, PrecisionError
from ..inputs import (
    DEFAULT_DIGITS,
    Numbers,
    as_decimal,
    check_digits,
    check_points,
    check_reach,
    exact_list,
)
from ..progress import Progress, counted
from .model import PAPERS_MODEL, Model
from .results import CURVE_QUANTITIES, Curve, CurveRow, Table, TableRow

_TIMES = ("neutral_time", "inflection_time")
_MANY_DIGITS = 100


def table(
    k: Numbers,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Table:
    """The neutral time and the inflection time for each k.

    >>> table("-0.02", digits=6).rows[0].neutral_time
    Decimal('22.0929')
    """
    digits = check_digits(digits, engine)
    rates = exact_list(k, "k")
    check_reach(rates)
    if progress:
        progress(0, len(rates))
    if digits > _MANY_DIGITS and rates:
        _table_row(model, rates[0], 1, engine)  # A hopeless model is refused before the long work.
    # This comes first, as its work on l at the full precision also serves every lower one.
    e0 = prefactor(model, digits, engine)
    rows = tuple(_table_row(model, rate, digits, engine) for rate in counted(rates, progress))
    return Table(model, digits, engine, e0, rows)


def curve(
    k: Numbers,
    t: Numbers,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Curve:
    """M and the quantities behind it, for every pair of a k and a t.

    >>> curve("-0.02", -800, digits=5).rows[0].dM
    Decimal('9.5457E-8')
    """
    digits = check_digits(digits, engine)
    rates, times = exact_list(k, "k"), exact_list(t, "t")
    check_points(len(rates) * len(times))
    check_reach(rates, times)
    points = list(product(rates, times))
    known: Iterator[dict[str, Decimal | None]] = ({} for _ in points)
    if engine == "numpy":
        from .estimated import settled_by_floats

        known = settled_by_floats(model, points, CURVE_QUANTITIES, digits)
    rows = tuple(
        _curve_row(model, *point, values, digits, engine)
        for point, values in zip(counted(points, progress), known, strict=True)
    )
    return Curve(model, digits, engine, prefactor(model, digits, engine), rows)


def prefactor(model: Model, digits: int, engine: str = "arb") -> Decimal:
    """The e0 that multiplies M."""
    e0: Decimal = _precise(engine).prefactor(model, digits)
    return e0


def _precise(engine: str) -> ModuleType:
    """Each engine loads its own library alone. Arb settles what NumPy's floats cannot."""
    if engine == "mpmath":
        from .in_mpmath import digits

        return digits
    from . import certified

    return certified


def _table_row(model: Model, k: Fraction, digits: int, engine: str) -> TableRow:
    values: dict[str, Decimal | None] = dict.fromkeys(_TIMES)
    reasons = {}
    for name in _TIMES:
        try:
            values[name] = _precise(engine).time(name, model, k).rounded(digits)
        except Missing as reason:
            reasons[name] = str(reason)
        except PrecisionError as error:
            raise PrecisionError(f"at k = {as_decimal(k)}, {error}") from None
    return TableRow(as_decimal(k), **values, certified=engine == "arb", reasons=reasons)


def _curve_row(
    model: Model,
    k: Fraction,
    t: Fraction,
    known: dict[str, Decimal | None],
    digits: int,
    engine: str,
) -> CurveRow:
    """`known` holds the quantities that are settled already."""
    names = [name for name in CURVE_QUANTITIES if name not in known]
    try:
        found = _precise(engine).quantities(names, model, k, t, digits)
    except PrecisionError as error:
        raise PrecisionError(f"at k = {as_decimal(k)} and t = {as_decimal(t)}, {error}") from None
    reasons = {name: str(x) for name, x in found.items() if isinstance(x, Missing)}
    values = known | found | dict.fromkeys(reasons)
    return CurveRow(
        as_decimal(k), as_decimal(t), **values, certified=engine == "arb", reasons=reasons
    )
