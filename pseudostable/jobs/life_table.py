"""One life table, as a survival curve."""

from __future__ import annotations

from dataclasses import replace

from pseudostable.numerics.errors import InputError, Missing
from pseudostable.numerics.populations.data import Case
from pseudostable.numerics.progress import Progress
from pseudostable.numerics.survival.schedule import Survival
from pseudostable.numerics.survival.tabulated import survival_of

from ..readers.joining import Join, chosen, span_of, wanted_period
from ..readers.options import Reading
from .reading import joined


def life_table(
    data: object, reading: Reading, location: object, year: object, progress: Progress | None
) -> Survival:
    wanted = wanted_period(year)
    join = joined(data, reading, location, progress=progress)
    join.places = [place for place in join.places if "mortality" in place.shelf]
    join.require(join.places, "there is no life table in the file: no mx, qx, px, lx or nLx by age")
    place = join.only_place()
    entries = place.shelf["mortality"]
    periods = chosen(list(entries), wanted)
    if len(periods) != 1:
        name = next(iter(entries.values())).long.table.file.name
        raise InputError(f"{name}: choose one life table with --year: {span_of(entries)}")
    case = join.case(place, periods[0], ("mortality",))
    if case is None:
        raise InputError(str(join.problems[0]))
    try:
        survival = curve_of(case, join)
    except Missing as reason:
        raise InputError(f"{(entries.get(periods[0]) or entries[None]).place}: {reason}") from None
    which = " ".join(str(x) for x in (case.location, case.period) if x)
    notes = (*([f"The life table is that of {which}."] if which else []), *join.assumptions)
    return replace(survival, assumptions=notes)


def curve_of(case: Case, join: Join) -> Survival:
    assert case.life is not None
    survival, note = survival_of(case.life.batch, case.life.row)
    join.note(note)
    return survival
