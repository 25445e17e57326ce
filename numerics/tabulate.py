"""Tables and curves: the quantities, rounded to digits that are all right."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import product
from typing import TypeVar

from derivations.printed import table1
from numerics.enclosures import enclose
from numerics.errors import Missing, PrecisionError
from numerics.inflection_time import inflection_time
from numerics.inputs import (
    DEFAULT_DIGITS,
    Numbers,
    as_decimal,
    check_digits,
    check_points,
    check_reach,
    exact_list,
)
from numerics.model import PAPERS_MODEL, Model
from numerics.neutral_time import neutral_time
from numerics.results import Curve, CurveRow, Progress, Table, TableRow
from numerics.roots import Root
from numerics.rounding import bits_for, ladder, rounded, settle

CURVE_QUANTITIES = (
    "M",
    "dM",
    "d2M",
    "mean_age",
    "mean_age_young",
    "variance",
    "variance_young",
    "births",
)
_TIMES: dict[str, Callable[[Model, Fraction], Root]] = {
    "neutral_time": neutral_time,
    "inflection_time": inflection_time,
}
_LARGEST_LOG_BIRTHS = 10**17

Item = TypeVar("Item")


def table(
    k: Numbers | None = None,
    model: Model = PAPERS_MODEL,
    digits: int = DEFAULT_DIGITS,
    engine: str = "arb",
    progress: Progress | None = None,
) -> Table:
    """The neutral time and the inflection time for each k; by default, the rates of Table 1.

    >>> table("-0.02", digits=6).rows[0].neutral_time
    Decimal('22.0929')
    """
    check_digits(digits, engine)
    rates = exact_list([row[0] for row in table1.ROWS] if k is None else k, "k")
    check_reach(rates)
    rows = tuple(_table_row(model, rate, digits, engine) for rate in _counted(rates, progress))
    return Table(model, digits, engine, prefactor(model, digits, engine), rows)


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
    check_digits(digits, engine)
    rates, times = exact_list(k, "k"), exact_list(t, "t")
    check_points(len(rates) * len(times))
    check_reach(rates, times)
    points = list(product(rates, times))
    known: Iterator[dict[str, Decimal | None]] = ({} for _ in points)
    if engine == "numpy":
        from numerics.floats.decimals import settled_by_floats

        known = settled_by_floats(model, points, CURVE_QUANTITIES, digits)
    rows = tuple(
        _curve_row(model, *point, values, digits, engine)
        for point, values in zip(_counted(points, progress), known, strict=True)
    )
    return Curve(model, digits, engine, prefactor(model, digits, engine), rows)


def prefactor(model: Model, digits: int, engine: str = "arb") -> Decimal:
    """The e0 that multiplies M."""
    return settle(lambda bits: enclose(model, 0, 0, bits, _precise(engine))["e0"], digits, "e0")


def _precise(engine: str) -> str:
    """The engine that settles what floats cannot."""
    return "arb" if engine == "numpy" else engine


def _counted(items: Sequence[Item], progress: Progress | None) -> Iterator[Item]:
    for done, item in enumerate(items):
        if progress:
            progress(done, len(items))
        yield item
    if progress:
        progress(len(items), len(items))


def _table_row(model: Model, k: Fraction, digits: int, engine: str) -> TableRow:
    values: dict[str, Decimal | None] = dict.fromkeys(_TIMES)
    reasons = {}
    for name, find in _TIMES.items():
        try:
            # Floats cannot prove a change of sign, and Arb's rough bracket has their digits.
            values[name] = find(model, k).on_engine(_precise(engine)).rounded(digits)
        except Missing as reason:
            reasons[name] = str(reason)
        except PrecisionError as error:
            raise PrecisionError(f"at k = {as_decimal(k)}, {error}") from None
    return TableRow(as_decimal(k), **values, certified=engine == "arb", reasons=reasons)


def _curve_row(
    model: Model,
    k: Fraction,
    t: Fraction,
    values: dict[str, Decimal | None],
    digits: int,
    engine: str,
) -> CurveRow:
    reasons = {}
    for rung, bits in enumerate(ladder(bits_for(digits) + 16)):
        unsettled = [name for name in CURVE_QUANTITIES if name not in values]
        if not unsettled:
            break
        point = enclose(model, k, t, bits, _precise(engine))
        for name in unsettled:
            try:
                if name == "births" and abs(point["log_births"]) > _LARGEST_LOG_BIRTHS:
                    raise Missing("it is too large or too small for a decimal number's exponent")
                if (value := rounded(point[name], digits)) is not None:
                    values[name] = value
                elif rung == 2 and point[name].contains(0) and _vanishes(name, model, k, t):
                    values[name] = Decimal(0)
            except Missing as reason:
                values[name], reasons[name] = None, str(reason)
    complete = len(values) == len(CURVE_QUANTITIES)
    for name in CURVE_QUANTITIES:
        if name not in values:
            values[name] = None
            reasons[name] = f"its digits were not settled at {bits} bits: it may be exactly 0"
    certified = engine == "arb" and complete
    return CurveRow(as_decimal(k), as_decimal(t), **values, certified=certified, reasons=reasons)


def _vanishes(name: str, model: Model, k: Fraction, t: Fraction) -> bool:
    from numerics.exact_zeros import vanishes

    return name != "births" and vanishes(name, model, k, t)
