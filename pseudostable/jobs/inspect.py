"""How each file is read, even where it is refused."""

from __future__ import annotations

from collections.abc import Iterator

from pseudostable.numerics.populations.inspection import (
    ColumnFound,
    FileFound,
    Inspection,
    TableFound,
)
from pseudostable.numerics.progress import Progress

from ..readers.advice import remarks_on, why_nothing
from ..readers.dataset import Dataset, survey
from ..readers.grid import Column, File, Table
from ..readers.joining import span_of
from ..readers.options import COUNTS, Reading
from ..readers.stacks import Entry
from ..readers.titles import scale_in

_MOST_PROBLEMS, _MOST_PLACES, _MOST_TITLES = 20, 5, 6


def inspect(data: object, reading: Reading, progress: Progress | None) -> Inspection:
    found = survey(data, reading, progress, exactly=False, go_on=True)
    tables = (_table(table) for file in found.files for table in file.tables)
    return Inspection(tuple(_file(file, found) for file in found.files), tuple(tables))


def _file(file: File, found: Dataset) -> FileFound:
    longs = {entry.long: None for entry in found.entries}
    own = {x for x in longs if file in (x.table.file, x.over and x.over.table.file)}
    entries = [entry for entry in found.entries if entry.long in own]
    notes = [*file.notes, *(x for said in dict.fromkeys(e.notes for e in entries) for x in said)]
    notes += (note for x in longs if x in own for note in remarks_on(x))
    problems = [entry.problem for entry in entries if entry.problem][:_MOST_PROBLEMS]
    if file.refusal or not entries:
        problems = [file.refusal or why_nothing(file)]
    gives = _gives([entry for entry in entries if not entry.problem])
    return FileFound(file.name, tuple(gives), tuple(dict.fromkeys(notes)), tuple(problems))


def _gives(entries: list[Entry]) -> Iterator[str]:
    for quantity in dict.fromkeys(entry.long.quantity for entry in entries):
        keys = [entry.key for entry in entries if entry.long.quantity == quantity]
        places = [*dict.fromkeys(place for place, _ in keys if place)]
        more = f" and {len(places) - _MOST_PLACES} more" if len(places) > _MOST_PLACES else ""
        where = "; ".join(places[:_MOST_PLACES]) + more or "no location"
        yield f"{quantity}: {where}, {span_of({period for _, period in keys})}"


def _table(table: Table) -> TableFound:
    named = (min(own, key=lambda x: (not x.read_for, bool(x.left_out))) for own in table.indicators)
    return TableFound(
        table.file.name,
        table.sheet,
        int(table.lines[0]),
        int(table.lines[-1]),
        tuple(reversed(table.heading[:_MOST_TITLES])),
        tuple(_column(x) for x in (*table.columns, *named) if x.words or x.samples),
    )


def _column(column: Column) -> ColumnFound:
    unit = None if column.per is None else f"per {column.per:,g}"
    if column.role in COUNTS:
        scale = scale_in([column.words, *column.table.titles])
        unit = "shares" if "%" in column.unknown else {1e3: "thousands", 1e6: "millions"}.get(scale)
    guesses = [column.guess]
    if column.unknown and not column.left_out and column.role:
        guesses.append(f"has the unknown qualifier {' '.join(column.unknown)[:60]!r}")
    return ColumnFound(
        None if column.in_rows else column.index + 1,
        column.name if column.in_rows else column.path,
        column.role,
        unit,
        column.read_for or column.sex,
        None if column.period is None else str(column.period),
        column.age,
        "; ".join(filter(None, guesses)) or None,
        column.left_out or None,
    )
