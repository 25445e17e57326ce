"""The one reader: any files, to checked entries by quantity, location and year."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress, part

from .advice import why_nothing
from .choosing import Long, longs_of
from .counts import as_population, as_rates, counts
from .delimited import read_rest
from .fertility import fertility
from .files import listed, tables_in
from .grid import File, Table
from .keys import choose_variants, name_qualifiers, settle_other_keys
from .layout import give_roles
from .mortality import mortality
from .notes import read_notes
from .options import COUNTS, SEXED, Reading
from .series import series
from .stacks import Entry, Shape, Stack, shapes_of, stacks_of
from .tidy import strands_of
from .titles import name_in

_BY_AGE = {"mortality": mortality, "fertility": fertility, **dict.fromkeys(COUNTS, counts)}
_SERVES = {"deaths": "mortality", "births": "fertility"}


@dataclass
class Dataset:
    reading: Reading
    files: list[File] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read(data: object, reading: Reading, progress: Progress | None, exactly: bool) -> Dataset:
    found = survey(data, reading, progress, exactly, go_on=False)
    lacking = {"mortality", "fertility", "population"} - {x.long.quantity for x in found.entries}
    for quantity, message in (pair for file in found.files for pair in file.other_sex.items()):
        if quantity.replace("deaths", "mortality") in lacking:
            raise InputError(message)
    if not found.entries:
        raise InputError(why_nothing(found.files[0]))
    return found


@np.errstate(all="ignore")  # Bad cells are computed with, and then reported.
def survey(
    data: object, reading: Reading, progress: Progress | None, exactly: bool, go_on: bool
) -> Dataset:
    """With `go_on`, a file that is refused keeps what was found in it until then."""
    items, found = listed(data), Dataset(reading)
    for number, (item, name) in enumerate(items):
        share = part(progress, 100 * number // len(items), 100 * (number + 1) // len(items))
        found.files.append(file := File(name, reading, is_alone=len(items) == 1))
        try:
            file.tables = tables_in(item, file, found.notes, part(share, 0, 70))
            _lay_out(file, part(share, 0, 70), exactly)
            found.entries += _of_file(file)
        except InputError as error:
            if not (go_on and file.tables):
                raise
            file.refusal = str(error)
        if share:
            share(1, 1)
    for flag, settings in (("column", reading.columns), ("only", reading.only)):
        for name in settings:
            if name != "*" and not any(name in x.met or x.refusal for x in found.files):
                raise InputError(f"--{flag} names {name!r}, which no file has")
    _complete(found, keep_all=go_on)
    found.notes += [f"{file.name}: {note}" for file in found.files for note in file.notes]
    return found


def _lay_out(file: File, progress: Progress | None, exactly: bool) -> None:
    for table in file.tables:
        give_roles(table)
    for table in (x for x in file.tables if x.fields):
        if table.misaligned:
            raise table.out_of_line(table.misaligned)
        settle_other_keys(table)
        name_qualifiers(table)
        if table.unread:
            read_rest(table, progress, exactly)
    choose_variants(file)
    read_notes(file)


def _of_file(file: File) -> list[Entry]:
    by_long = {long: own for table in file.tables if table.fields for long, own in _of_table(table)}
    if unread := [x for x in file.tables if not x.fields and len(x.lines) > 2]:
        others = f", and in {len(unread) - 1} more" * (len(unread) > 1)
        place = unread[0].at(0).removeprefix(f"{file.name}, ")
        file.notes.append(f"nothing is known in the table at {place}{others} (see inspect).")
    # A column that --column names is read whatever its sex, unless another table has the right one.
    right = {x: x.quantity for x in by_long if x.sex in (file.reading.sex, None)}
    settled = set(right.values()).intersection(SEXED)
    entries = [e for x in by_long if x in right or x.quantity not in settled for e in by_long[x]]
    if len({long.quantity for long in by_long}) == len(by_long):
        return entries
    return _named_by_headings(_best(entries, _standing), file)


def _of_table(table: Table) -> Iterator[tuple[Long, list[Entry]]]:
    """A column with an unknown qualifier is used only if every check bears it out."""
    shapes: dict[int, list[Shape]] = {}  # The quantities of a table may have the same keys.
    for long in [*longs_of(table, strands_of(table))]:
        if long.quantity in _BY_AGE:
            own = shapes[id(long.first.keys)] = shapes.get(id(long.first.keys)) or shapes_of(long)
            entries = [*_checked(stack for shape in own for stack in stacks_of(long, shape))]
        else:
            entries = series(long)
        if long.is_in_doubt and (fault := next((x.problem for x in entries if x.problem), None)):
            column = next(x.column for x in long.strands.values() if x.column.unknown)
            column.left_out = f"its qualifier is not known, and the checks fail: {fault}"
            table.file.rejected.append(
                f"{table.at()}: column {column.title} is left out, since {column.left_out}. "
                f"If it is {column.role} all the same, give {column.flag(str(column.role))}"
            )
            table.file.notes.append(f"column {column.title} is left out (see inspect).")
        else:
            yield long, entries


def _checked(stacks: Iterable[Stack]) -> Iterator[Entry]:
    for stack in stacks:
        if stack.ages.edges:
            for role, values in stack.raw.items():
                stack.refuse(np.isinf(values), role, "is not a number; correct it")
                stack.refuse(values < 0, role, "is negative; correct it")
            yield from _BY_AGE[stack.long.quantity](stack, stack.long.table.file.reading)
        yield from stack.refusals.values()


def _standing(long: Long) -> tuple[object, ...]:
    """Among the tables of a file: a plain name, a stated sex, and the fullest life table."""
    roles = long.strands
    return long.is_in_doubt, long.sex is None, -len(roles), "mx" not in roles, "qx" not in roles


def _directness(long: Long) -> tuple[object, ...]:
    """Among files: a plain name, rates as they are published, and a population."""
    return long.is_in_doubt, long.over is not None or "exposure" in long.strands


def _best(entries: list[Entry], standing: Callable[[Long], tuple[object, ...]]) -> list[Entry]:
    """Of those for one quantity, location and year, the ones that stand first."""
    ranks = {long: standing(long) for long in {entry.long for entry in entries}}
    kinds = {(long.quantity, rank) for long, rank in ranks.items()}
    if len(kinds) == len({long.quantity for long in ranks}):
        return entries
    last_first = sorted(entries, key=lambda entry: ranks[entry.long], reverse=True)
    best = {(x.long.quantity, x.location, x.key[1]): ranks[x.long] for x in last_first}
    return [x for x in entries if ranks[x.long] == best[x.long.quantity, x.location, x.key[1]]]


def _named_by_headings(entries: list[Entry], file: File) -> list[Entry]:
    """Tables that would be rivals, under different names, are those of different places."""
    nameless = [entry for entry in entries if entry.key[0] is None]
    names = {x: name_in(x.table.titles) or x.table.sheet for x in {e.long for e in nameless}}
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
    for quantity, whom in (("deaths", "exposures or a population"), ("births", "women")):
        if events := by_quantity.pop(quantity, None):
            rates = _checked(as_rates(events, people, found.reading))
            by_quantity.setdefault(_SERVES[quantity], []).extend(rates)
            for file in {entry.long.table.file for entry in events}:
                cause = f"its {quantity} need {whom} by age, of the same location and year"
                file.rejected.append(f"{file.name}: {cause}; add that file, or see --column")
    by_quantity["population"] = list(as_population(people, bool(by_quantity.get("fertility"))))
    entries = [entry for own in by_quantity.values() for entry in own]
    found.entries = entries if keep_all else _best(entries, _directness)
