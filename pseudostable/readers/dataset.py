"""The one reader: any files, to checked entries by quantity, location and year."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .counts import population
from .fertility import fertility
from .files import listed, read_tables
from .labels import folded
from .layout import named
from .mortality import mortality
from .options import Reading
from .series import series
from .stacks import Entry, Shapes
from .tidy import Long, Tidier

_BY_AGE = {"mortality": mortality, "fertility": fertility, "population": population}
_STEPS = 100


@dataclass
class Dataset:
    reading: Reading
    entries: list[Entry] = field(default_factory=list)
    names_by_code: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def read(
    data: object, reading: Reading, progress: Progress | None = None, exactly: bool = False
) -> Dataset:
    items, found = listed(data), Dataset(reading)
    other_sex: dict[str, str] = {}
    columns = {"*"}
    for number, item in enumerate(items):

        def share(done: int, total: int, before: int = number) -> None:
            if progress:
                progress(_STEPS * before + 70 * done // total, _STEPS * len(items))

        tables, notes = read_tables(item, number + 1, reading, share, exactly)
        tidier, count, name = Tidier(reading), len(found.entries), tables[0].source.name
        with np.errstate(all="ignore"):  # Bad cells are computed with, and then reported.
            found.entries += _entries(tidier.longs(tables), reading)
        found.names_by_code |= tidier.names_by_code
        if len(found.entries) == count and not tidier.other_sex:
            ignored = any(named(x, reading).role == "ignore" for x in tables[0].layout.names)
            raise InputError(
                f"{name}: no mortality, fertility or population by age, and no NRR by year"
                + ("" if ignored else "; name the columns with --column NAME=ROLE")
            )
        columns |= {folded(x) for t in tables for x in (*t.layout.names, *t.layout.groups)}
        other_sex |= tidier.other_sex
        found.notes += [*notes, *(f"{name}: {note}" for note in tidier.notes)]
        if progress:
            progress(_STEPS * (number + 1), _STEPS * len(items))
    if unknown := [name for name in reading.columns if folded(name) not in columns]:
        raise InputError(f"--column names {unknown[0]!r}, which no file has")
    quantities = {entry.long.quantity for entry in found.entries}
    for quantity, message in other_sex.items():
        if quantity not in quantities and (quantity != "e0" or not quantities):
            raise InputError(message)
    return found


def _entries(longs: Iterator[Long], reading: Reading) -> Iterator[Entry]:
    shapes = None
    for long in longs:
        if long.quantity not in _BY_AGE:
            yield from series(long)
            continue
        if shapes is None or shapes.made_from is not long.keys:
            shapes = Shapes(long)
        for item in shapes.stacks(long, reading):
            yield from [item] if isinstance(item, Entry) else _BY_AGE[long.quantity](item, reading)
