"""The projection for one location."""

from __future__ import annotations

import math
from dataclasses import replace
from decimal import Decimal

from pseudostable.numerics.errors import InputError, Missing
from pseudostable.numerics.inputs import as_decimal, exact
from pseudostable.numerics.populations.data import Case, Period
from pseudostable.numerics.populations.projection import MAX_YEARS, Schedules, projection
from pseudostable.numerics.populations.results import Projection
from pseudostable.numerics.progress import Progress, part

from ..readers.joining import Join, Place, chosen, span_of, wanted_period
from ..readers.options import Reading, positive
from .fit import SCHEDULES, Window, line_of, measure, window, within
from .life_table import curve_of
from .reading import joined


def project(
    data: object,
    reading: Reading,
    location: object,
    year: object,
    k: object,
    years: object,
    start_nrr: object,
    final_nrr: object,
    until: object,
    srb: object,
    progress: Progress | None,
) -> Projection:
    span, wanted, start = window(years), wanted_period(year), positive(start_nrr, "start-nrr")
    final = None if final_nrr is None else positive(final_nrr, "final-nrr")
    rate = None if k is None else as_decimal(exact(k, "k"))
    if until is not None and not 0 <= exact(until, "until") <= MAX_YEARS:
        raise InputError(f"until is in years after replacement, from 0 to {MAX_YEARS:,}")
    end = None if until is None else float(exact(until, "until"))
    join = joined(data, reading, location, srb, part(progress, 0, 40))
    join.places = [place for place in join.places if {*SCHEDULES[:2]} <= set(place.shelf)]
    join.require(join.places, "a projection needs mortality and fertility by age for one location")
    place = join.only_place()
    case = _base(join, place, wanted, span)
    assert case.fertility is not None
    births = case.fertility.batch
    nrr = measure([case], "nrr")[0]
    try:
        survival = curve_of(case, join)
        if not nrr > 0:
            raise Missing("with this fertility, no daughters are born")
    except Missing as reason:
        source = next(iter(place.shelf["mortality"].values())).long.table.file.name
        raise InputError(f"{source}: {reason}") from None
    if rate is None:
        rate, replacement = _fitted(join, place, span)
    elif case.period and float(rate) < 0:
        replacement = case.period.middle - math.log(nrr) / float(rate)
        join.note(f"The calendar is set so that the NRR of {case.period} is the observed one.")
    else:
        replacement = None
    schedules = Schedules(survival, births.edges, births.rates[case.fertility.row])
    result = projection(schedules, rate, start, end, replacement, part(progress, 40, 100), final)
    join.note("The projection starts from the stable population of its first year's rates.")
    unnamed = {"location": case.location, "year": case.period}
    reasons = {name: "the files name none" for name, value in unnamed.items() if value is None}
    return replace(
        result,
        location=case.location,
        year=None if case.period is None else str(case.period),
        reasons={**reasons, **result.reasons},
        assumptions=join.assumptions,
        problems=tuple(dict.fromkeys(join.problems)),
    )


def _base(join: Join, place: Place, wanted: Period | None, span: Window) -> Case:
    every = join.periods(place)
    periods = [x for x in chosen(every, wanted) if wanted or x is None or within(x, span)]
    for period in periods:
        if join.has(place, period, SCHEDULES[:2]):
            if (case := join.case(place, period, SCHEDULES)) is None:
                raise InputError(str(join.problems[-1]))
            if len(periods) > 1:
                join.note(f"The schedules are those of the first year, {period} (--year).")
            return case
    both = [period for period in every if join.has(place, period, SCHEDULES[:2])]
    raise InputError(
        f"mortality and fertility of one year are needed; --year takes {span_of(both)}"
    )


def _fitted(join: Join, place: Place, span: Window) -> tuple[Decimal, float | None]:
    row = line_of(join, place, span)
    if row is None or row.k is None or row.replacement_year is None:
        raise InputError("the files give no trend in the NRR to fit k to; give --k")
    first, last = row.series[0].year, row.series[-1].year
    join.note(f"k and the replacement year are fitted to {first} to {last} (--years, --k).")
    return row.k, float(row.replacement_year)
