"""The one reader: any files, to checked entries by quantity, location and year."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from .advice import why_nothing
from .choosing import SEXED, Long, longs
from .counts import as_population, as_rates, counts
from .fertility import fertility
from .files import EXAMPLE, listed, read_tables
from .given import Given
from .grid import Source, Table
from .labels import place_key
from .layout import Layout, layout_of
from .mortality import mortality
from .options import COUNTS, Reading
from .series import series
from .stacks import Entry, Shapes, Stack
from .tidy import Tidier, variants_of
from .vocabulary import name_in

_BY_AGE = {"mortality": mortality, "fertility": fertility, **dict.fromkeys(COUNTS, counts)}
_SERVES = {"deaths": "mortality", "births": "fertility", "exposure": "population"}
_STEPS = 100


@dataclass
class File:
    source: Source
    layouts: list[Layout] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    other_sex: dict[str, str] = field(default_factory=dict)
    """For a quantity that was passed over, the message to give if no file has it."""
    rejected: list[str] = field(default_factory=list)
    """Why a quantity that it has is of no use."""
    refusal: str | None = None

    @property
    def why_nothing(self) -> str:
        causes = [*self.other_sex.values(), *self.rejected]
        return causes[0] if causes else why_nothing(self.source, self.layouts)


@dataclass
class Dataset:
    reading: Reading
    files: list[File] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    names_by_code: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def read(
    data: object, reading: Reading, progress: Progress | None = None, exactly: bool = False
) -> Dataset:
    found = survey(data, reading, progress, exactly, go_on=False)
    quantities = {entry.long.quantity for entry in found.entries}
    for file in found.files:
        for quantity, message in file.other_sex.items():
            needed = quantity in ("mortality", "fertility", "population", "deaths")
            if needed and _SERVES.get(quantity, quantity) not in quantities:
                raise InputError(message)
    if not found.entries:
        raise InputError(found.files[0].why_nothing)
    return found


def survey(
    data: object, reading: Reading, progress: Progress | None, exactly: bool, go_on: bool
) -> Dataset:
    """With `go_on`, a file that is refused keeps what was found in it until then."""
    items, found = listed(data), Dataset(reading)
    names, met = [name for _, name in items], {"*"}
    for number, (item, name) in enumerate(items):

        def share(done: int, total: int, before: int = number) -> None:
            if progress:
                progress(_STEPS * before + 70 * done // total, _STEPS * len(items))

        found.files.append(file := File(Source(name, scope=f"{name}:" * (len(items) > 1))))
        roles, only = Given(reading.columns, name, names), Given(reading.only, name, names)

        def lay_out(
            table: Table, file: File = file, given: tuple[Given, Given] = (roles, only)
        ) -> Layout:
            file.layouts.append(layout_of(table, *given))
            return file.layouts[-1]

        try:
            read_tables(item, file.source, reading, lay_out, file.notes, share, exactly)
            with np.errstate(all="ignore"):  # Bad cells are computed with, and then reported.
                found.entries += _of_file(file, roles, found)
        except InputError as error:
            if not (go_on and file.layouts):
                raise
            file.refusal = str(error)
        if isinstance(item, str) and item == EXAMPLE:
            from pseudostable.numerics.populations.synthetic import NOTE

            found.notes.append(NOTE)
        met |= roles.found | only.found
        if progress:
            progress(_STEPS * (number + 1), _STEPS * len(items))
    for flag, settings in (("column", reading.columns), ("only", reading.only)):
        if (unknown := [x for x in settings if x not in met]) and not any(
            x.refusal for x in found.files
        ):
            raise InputError(f"--{flag} names {unknown[0]!r}, which no file has")
    with np.errstate(all="ignore"):
        _complete(found, keep_all=go_on)
    found.notes += [f"{file.source.name}: {note}" for file in found.files for note in file.notes]
    return found


def _of_file(file: File, roles: Given, found: Dataset) -> list[Entry]:
    reading, layouts = found.reading, [x for x in file.layouts if x.fields]
    variants = variants_of(layouts, reading.variant, file.notes)
    tidier = Tidier(roles, variants, found.names_by_code, file.notes)
    by_long: dict[Long, list[Entry]] = {}
    for layout in layouts:
        shapes = None
        for long in longs(tidier.strands(layout), reading.sex, file.other_sex):
            if long.quantity in _BY_AGE:
                shapes = shapes if shapes and shapes.made_from is long.keys else Shapes(long)
                own = list(_checked(shapes.stacks(long, reading), reading))
            else:
                own = list(series(long))
            if long.is_in_doubt and (fault := next((x.problem for x in own if x.problem), None)):
                role, column = next((role, x) for role, x in long.fields.items() if x.unknown)
                column.left_out = f"its qualifier is not known, and the checks fail: {fault}"
                file.rejected.append(
                    f"{layout.table.place}: column {column.title} is left out, since "
                    f"{column.left_out}. If it is {role} all the same, give {long.flag(role, role)}"
                )
                file.notes.append(f"column {column.title} is left out (see inspect).")
            else:
                by_long[long] = own
    if unread := [x.table for x in file.layouts if not x.fields and len(x.table.lines) > 2]:
        others = f", and in {len(unread) - 1} more" * (len(unread) > 1)
        place = unread[0].source._replace(name="").at(unread[0].lines[0]).lstrip(", ")
        file.notes.append(f"nothing is known in the table at {place}{others} (see inspect).")
    # A column that --column names is read whatever its sex, unless another table has the right one.
    right = {x.quantity for x in by_long if x.sex in (reading.sex, None)} & set(SEXED)
    entries = [
        entry
        for long, own in by_long.items()
        if long.sex in (reading.sex, None) or long.quantity not in right
        for entry in own
    ]
    if len({long.quantity for long in by_long}) == len(by_long):
        return entries
    return _named_by_headings(_best(entries, _standing), file)


def _checked(items: Iterable[Stack | Entry], reading: Reading) -> Iterator[Entry]:
    for item in items:
        yield from [item] if isinstance(item, Entry) else _BY_AGE[item.long.quantity](item, reading)


def _standing(long: Long) -> tuple[object, ...]:
    """Among the tables of a file: a plain name, a stated sex, and the fullest life table."""
    return (
        long.is_in_doubt,
        long.sex is None,
        -len(long.values),
        "mx" not in long.values,
        "qx" not in long.values,
    )


def _best(entries: list[Entry], standing: Callable[[Long], tuple[object, ...]]) -> list[Entry]:
    """Of those for one quantity, location and year, the ones that stand first."""
    ranks = {long: standing(long) for long in {entry.long for entry in entries}}
    keys = [(x.long.quantity, x.key[0] and place_key(x.key[0]), x.key[1]) for x in entries]
    best: dict[object, tuple[object, ...]] = {}
    for key, entry in zip(keys, entries, strict=True):
        best[key] = min(best.get(key, ranks[entry.long]), ranks[entry.long])
    return [x for key, x in zip(keys, entries, strict=True) if ranks[x.long] == best[key]]


def _named_by_headings(entries: list[Entry], file: File) -> list[Entry]:
    """Tables that would be rivals, under different names, are those of different places."""
    nameless = [entry for entry in entries if entry.key[0] is None]
    names = {x: name_in(x.titles, x.source.sheet) for x in {entry.long for entry in nameless}}
    keys = [(entry.long.quantity, entry.key[1], names[entry.long]) for entry in nameless]
    if len({key[:2] for key in keys}) == len(set(keys)) or not all(names.values()):
        return entries
    file.notes.append("the heading of each table is taken for its location (--location).")
    return [x if x.key[0] else x._replace(key=(names[x.long], x.key[1])) for x in entries]


def _complete(found: Dataset, keep_all: bool) -> None:
    """Counts become rates, and exposures a population, where the files have nothing better."""
    by_quantity: dict[str, list[Entry]] = {}
    for entry in found.entries:
        by_quantity.setdefault(entry.long.quantity, []).append(entry)
    people = [*by_quantity.pop("population", ()), *by_quantity.pop("exposure", ())]
    files = {file.source.name: file for file in found.files}
    for quantity, whom in (("deaths", "exposures or a population"), ("births", "women")):
        if events := by_quantity.pop(quantity, None):
            rates = _checked(as_rates(events, people, found.reading), found.reading)
            by_quantity.setdefault(_SERVES[quantity], []).extend(rates)
            for name in {entry.long.source.name for entry in events}:
                cause = f"its {quantity} need {whom} by age, of the same location and year"
                files[name].rejected.append(f"{name}: {cause}; add that file, or see --column")
    by_quantity["population"] = list(as_population(people, bool(by_quantity.get("fertility"))))
    found.entries = []
    for entries in by_quantity.values():
        are_rivals = len({_directness(x) for x in {entry.long for entry in entries}}) > 1
        found.entries += _best(entries, _directness) if are_rivals and not keep_all else entries


def _directness(long: Long) -> tuple[object, ...]:
    return long.is_in_doubt, long.over is not None or "exposure" in long.values
