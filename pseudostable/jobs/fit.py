"""The fit for every location asked for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

from pseudostable.numerics.errors import InputError, Missing
from pseudostable.numerics.inputs import exact
from pseudostable.numerics.momentum.model import PAPERS_MU, Model
from pseudostable.numerics.populations.data import Case, Period
from pseudostable.numerics.populations.fit import fit_line, with_neutral_year, without_neutral_year
from pseudostable.numerics.populations.momentum import measured
from pseudostable.numerics.populations.results import Fit, FitRow, Problem, rounded
from pseudostable.numerics.progress import Progress, counted, part

from ..readers.joining import Join, Place, chosen, span_of, wanted_period
from ..readers.options import Reading, positive
from .life_table import curve_of
from .reading import joined

Window = tuple[float, float]
SCHEDULES = ("mortality", "fertility", "srb")


def fit(
    data: object,
    reading: Reading,
    location: object,
    years: object,
    year: object,
    srb: object,
    mu: object,
    progress: Progress | None,
) -> Fit:
    span, wanted = window(years), wanted_period(year)
    age = None if mu is None else exact(positive(mu, "mu"), "mu")
    join = joined(data, reading, location, srb, part(progress, 0, 30))
    rows = []
    for place in counted(join.places, part(progress, 30, 100)):
        if row := line_of(join, place, span):
            rows.append(_with_life_table(row, join, place, wanted, age))
    join.require(
        [row for row in rows if row.k is not None],
        "a fit needs an NRR, or mortality and fertility, for two years or more"
        + (" within --years" if years else ""),
    )
    return Fit(tuple(rows), join.assumptions, tuple(dict.fromkeys(join.problems)))


def window(years: object) -> Window:
    if years is None:
        return -math.inf, math.inf
    if not isinstance(years, tuple | list) or len(years) != 2:
        raise InputError("years is a pair, such as (1985, 2020)")
    first, last = (
        default if year is None else _year(exact(year, "years"))
        for year, default in zip(years, (-math.inf, math.inf), strict=True)
    )
    if first > last:
        raise InputError(f"years must not run backwards, from {first:g} to {last:g}")
    return first, last


def _year(year: Fraction) -> float:
    if not 0 <= year <= 9999:
        raise InputError("years must be from 0 to 9999")
    return float(year)


def within(period: Period | None, span: Window) -> bool:
    return period is not None and span[0] <= period.middle <= span[1]


def measure(cases: Sequence[Case], name: str) -> list[float]:
    values = [math.nan] * len(cases)
    for indices, found in measured(cases):
        for index, value in zip(indices, found.values.get(name, ()), strict=False):
            values[index] = float(value)
    return values


def line_of(join: Join, place: Place, span: Window) -> FitRow | None:
    """From a published NRR where there is a series of it, and otherwise from the schedules."""
    published = len(place.shelf.get("nrr", ())) > 1
    periods = list(place.shelf.get("nrr" if published else "fertility", ()))
    periods.sort(key=lambda period: period.middle if period else 0)
    quantities = ("nrr",) if published else SCHEDULES
    found = (join.case(place, period, quantities) for period in periods if within(period, span))
    cases = [case for case in found if case]
    points = [
        (case.period.middle, nrr)
        for case, nrr in zip(cases, measure(cases, "nrr"), strict=True)
        if case.period and nrr > 0
    ]
    if not points:
        return None
    if len(points) < len(cases):
        join.note("Years whose schedules give no positive NRR are left out of the fit.")
    if any(case.period and case.period.start < case.period.end for case in cases):
        join.note("A period counts at the mean of its two years.")
    join.note(f"The NRR is {'as published' if published else 'computed from the schedules'}.")
    return fit_line(place.name, *zip(*points, strict=True))


def _with_life_table(
    row: FitRow, join: Join, place: Place, wanted: Period | None, mu: Fraction | None
) -> FitRow:
    if row.replacement_year is None:
        return row
    tables, target = list(place.shelf.get("mortality", ())), float(row.replacement_year)
    if not tables:
        return without_neutral_year(row, "there is no life table for this location")
    if not (periods := chosen(tables, wanted)):
        raise InputError(f"no life table for {wanted}; --year takes {span_of(tables)}")
    if len(periods) > 1:
        join.note("The life table is the one nearest to the replacement year (--year).")
    period = _nearest(periods, target)
    # A life table without a year is matched with the fertility of the replacement year.
    ages = [x for name in ("fertility", "mac") for x in place.shelf.get(name, ())]
    case = join.case(place, period or _nearest(ages, target), (*SCHEDULES, "mac"))
    if case is None:
        return without_neutral_year(row, "the schedules of that year have a problem")
    try:
        survival = curve_of(case, join)
        model = Model(_mean_age(case, join) if mu is None else mu, survival)
    except Missing as reason:
        entries = place.shelf["mortality"]
        year = None if period is None else str(period)
        entry = entries.get(period) or entries[None]
        join.problems.append(Problem(place.name, year, f"{entry.place}: {reason}"))
        return without_neutral_year(row, str(reason))
    return with_neutral_year(row, model, None if period is None else str(period))


def _nearest(periods: Sequence[Period | None], year: float) -> Period | None:
    return min(periods, key=lambda x: abs(x.middle - year) if x else math.inf, default=None)


def _mean_age(case: Case, join: Join) -> Fraction:
    if own := rounded(measure([case], "mu")[0]):
        join.note("mu is the mean age of the net maternity function in the life table's year.")
        return Fraction(own)
    if "mac" in case.published:
        join.note("mu is the published mean age of childbearing, not weighted by survival (--mu).")
        return exact(case.published["mac"], "mu")
    join.note(f"With no fertility by age in the life table's year, mu is {PAPERS_MU} (--mu).")
    return Fraction(PAPERS_MU)
