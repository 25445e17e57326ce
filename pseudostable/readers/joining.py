"""Joining the entries of several files on location and year, and choosing among them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.populations.data import Case, Member, Period
from pseudostable.numerics.populations.results import Problem

from .advice import remarks_on, why_nothing
from .dataset import Dataset
from .grid import File
from .labels import clean, period_of, place_key
from .options import WARNING
from .stacks import Entry

Shelf: TypeAlias = dict[str, dict[Period | None, Entry]]
"""One location's entries, by quantity and period."""

DEFAULT_SRB = 1.05
_SCHEDULES = ("fertility", "mortality", "population")
_PUBLISHED = ("nrr", "e0", "mac")


class Place(NamedTuple):
    name: str | None
    shelf: Shelf


class Join:
    """Hands out cases, and keeps the problems and assumptions of those that it handed out."""

    def __init__(self, dataset: Dataset, location: object, srb: float | None) -> None:
        self._srb, self._dataset = srb, dataset
        self._said: dict[tuple[int, int], Entry] = {}
        self._on_srb = f"The sex ratio at birth is {srb or DEFAULT_SRB:g} boys per girl (--srb)."
        self._notes = dict.fromkeys(dataset.notes)
        self.problems: list[Problem] = []
        self.places = _places(dataset, None if location is None else clean(location))
        kinds = [set(place.shelf) & set(_SCHEDULES) for place in self.places]
        if set.union(*kinds) not in kinds:
            self.note("The files name different locations, and are not joined (--same-location).")

    def note(self, text: str) -> None:
        self._notes[text] = None

    @property
    def assumptions(self) -> tuple[str, ...]:
        notes: dict[str, None] = {}
        for entry in self._said.values():
            long, own = entry.long, list(entry.notes)
            own[1:1] = remarks_on(long)
            if entry.key[0] is None and self.places[0].name:
                own.append(f"it names no location, and is taken for {self.places[0].name}.")
            if any("(cohort" in title for title in long.table.titles):
                own.append("its years are years of birth.")
            notes |= dict.fromkeys(f"{long.table.file.name}: {note}" for note in own)
        return (*notes, *self._notes, *self._warnings())

    def _warnings(self) -> Iterator[str]:
        used = {x.table.file.name for e in self._said.values() for x in (e.long, e.long.over) if x}
        for file in (x for x in self._dataset.files if x.name not in used):
            if not any(x.message.startswith(file.name) for x in self.problems):
                why = "it has nothing that this result needs, for these locations and years"
                if all(entry.long.table.file is not file for entry in self._dataset.entries):
                    why = why_nothing(file)
                yield f"{WARNING}nothing is used from {file.name}: {why}."

    def only_place(self) -> Place:
        if len(self.places) > 1:
            names = _some([str(place.name) for place in self.places])
            raise InputError(f"choose one location with --location: {names}")
        return self.places[0]

    def periods(self, place: Place) -> list[Period | None]:
        """Those of fertility, and those of mortality that they leave out; else of what there is."""
        shelf = place.shelf
        dated = {name: set(entries) - {None} for name, entries in shelf.items()}
        found = set(dated.get("fertility", ()))
        if rest := dated.get("mortality", set()) - found:
            used = {_match(shelf["mortality"], period) for period in found}
            found |= rest - used
        if not found and ("nrr" in shelf or not {"fertility", "mortality"} & set(shelf)):
            found = dated.get("nrr") or set()
        found = found or dated.get("population") or set()
        if not found and not set(shelf) & set(_SCHEDULES):
            found = set.union(*dated.values())
        return [*sorted(filter(None, found))] or [None]

    def has(self, place: Place, period: Period | None, quantities: Collection[str]) -> bool:
        shelves = (place.shelf.get(quantity, {}) for quantity in quantities)
        return all(None in shelf or _match(shelf, period) for shelf in shelves)

    def case(self, place: Place, period: Period | None, quantities: Collection[str]) -> Case | None:
        """None if one of its entries has a problem, which is then recorded."""
        entries = {
            name: entry
            for name, own in place.shelf.items()
            if name in quantities and (entry := own.get(period) or self._nearby(own, name, period))
        }
        found: dict[str, Any] = {name: entry.value for name, entry in entries.items()}
        births = found.get("fertility")
        counts_sons = births is not None and not births.batch.daughters
        # Published values give way to the schedules.
        unused = {
            "srb": not counts_sons or self._srb is not None,
            "nrr": births is not None and "mortality" in found,
            "e0": "mortality" in found,
            "mac": births is not None,
        }
        used = [entry for name, entry in entries.items() if not unused.get(name)]
        if problems := [entry.problem for entry in used if entry.problem]:
            self.problems.append(Problem(place.name, str(period) if period else None, problems[0]))
            return None
        self._said |= {(id(entry.long), id(entry.notes)): entry for entry in used}
        published = {name: found[name] for name in _PUBLISHED if name in found and not unused[name]}
        srb = (self._srb or found.get("srb") or DEFAULT_SRB) if counts_sons else None
        if counts_sons and (self._srb or "srb" not in found):
            self.note(self._on_srb)
        life, women = found.get("mortality"), found.get("population")
        return Case(place.name, period, life, births, women, srb, published)

    def _nearby(
        self, entries: dict[Period | None, Entry], quantity: str, period: Period | None
    ) -> Entry | None:
        if period is None:
            if quantity == "srb" and len(entries) > 1 and self._srb is None:
                raise InputError("the sex ratio is by year, but the rates have no year; give --srb")
            return next(iter(entries.values())) if len(entries) == 1 else None
        if (match := _match(entries, period)) is None:
            if None in entries:
                self.note(f"The {quantity} has no year, and is used for every year.")
            return entries.get(None)
        if match.start == match.end:
            which = "first" if match.start == period.start else "middle"
            self.note(f"A period takes the {quantity} of its {which} year.")
        else:
            self.note(f"A year takes the {quantity} of the period that holds it.")
        return entries[match]

    def require(self, found: Collection[object], otherwise: str) -> None:
        """With nothing to show, the first problem is the answer."""
        if not found:
            more = f" (and {len(self.problems) - 1} more)" if len(self.problems) > 1 else ""
            raise InputError(f"{self.problems[0]}{more}" if self.problems else otherwise)


def _match(periods: Collection[Period | None], wanted: Period | None) -> Period | None:
    """For a span, its first or middle year; for a year, the span most nearly centred on it."""
    if wanted is None or wanted in periods:
        return wanted
    if wanted.start < wanted.end:
        # A UN period starts from the population of its first year.
        year = wanted.start if wanted.last < wanted.end else int(wanted.middle)
        return Period(year, year) if Period(year, year) in periods else None
    holding = [p for p in periods if p and p.start <= wanted.start <= p.last]
    return min(holding, key=lambda p: abs(p.middle - wanted.start), default=None)


def wanted_period(year: object) -> Period | None:
    if year is not None and period_of(clean(year)) is None:
        raise InputError(f"a year is like 1985 or 1985-1990, not {clean(year)[:40]!r}")
    return None if year is None else period_of(clean(year))


def chosen(periods: list[Period | None], wanted: Period | None) -> list[Period | None]:
    """Data without a year are taken to be of the year asked for."""
    if wanted is None:
        return periods
    if periods == [None] or wanted in periods:
        return [wanted]
    match = _match(periods, wanted) if wanted.start == wanted.end else None
    return [] if match is None else [match]


def span_of(periods: Collection[Period | None]) -> str:
    dated = sorted(filter(None, periods))
    return " to ".join(dict.fromkeys(map(str, dated[:1] + dated[-1:]))) or "no years"


def _places(dataset: Dataset, location: str | None) -> list[Place]:
    spellings = dict.fromkeys(entry.key[0] for entry in dataset.entries if entry.key[0])
    names: dict[str | None, str] = {}
    for name in spellings:
        names.setdefault(place_key(name), name)
    by_code = {code: name for file in dataset.files for code, name in file.names_by_code.items()}
    wanted = location and place_key(location)
    if location in by_code and wanted not in names:
        wanted = place_key(by_code[location])
    if dataset.reading.same_location:
        taken = (x for file in dataset.files for x in _of_one_place(file, dataset, wanted))
        return [Place(location or next(iter(names.values()), None), _shelf(taken))]
    by_place: dict[str | None, list[Entry]] = {}
    for entry in dataset.entries:
        by_place.setdefault(entry.location, []).append(entry)
    nameless = by_place.pop(None, [])
    if location is not None and names:
        if wanted not in names:
            known = [*filter(None, names)]
            close = [x for x in known if str(wanted) in x] or get_close_matches(str(wanted), known)
            hint = _some([names[x] for x in close or known])
            raise InputError(f"no location {location[:60]!r} in the files; --location takes {hint}")
        names = {wanted: names[wanted]}
    if nameless and len(names) > 1:
        raise InputError(
            f"{nameless[0].place}: no location is named here, but {len(names)} are elsewhere; "
            f"say which this is with --location: {_some([*names.values()])}"
        )
    places = [Place(name, _shelf(by_place[key] + nameless)) for key, name in names.items()]
    # A file of sex ratios for every country does not ask for every country.
    asked = [place for place in places if set(place.shelf) - {"srb", "e0", "mac"}]
    return asked or places or [Place(location, _shelf(nameless))]


def _of_one_place(file: File, dataset: Dataset, wanted: str | None) -> list[Entry]:
    """A file with one location is taken whole; from one with several, that which is wanted."""
    entries = [entry for entry in dataset.entries if entry.long.table.file is file]
    if len(locations := {entry.location for entry in entries}) <= 1:
        return entries
    if not wanted or wanted not in locations:
        raise InputError(f"{file.name}: it has several locations; choose one with --location")
    return [entry for entry in entries if entry.location == wanted]


def _shelf(entries: Iterable[Entry]) -> Shelf:
    shelf: Shelf = {}
    for entry in entries:
        shelved = shelf.setdefault(entry.long.quantity, {})
        first = shelved.setdefault(entry.key[1], entry)
        if first is not entry and not first.problem and not _are_equal(first, entry):
            problem = entry.problem or (
                f"{entry.place}: {entry.long.quantity} for this location and year is also in "
                f"{first.place}; leave one out, or use --sheet or --column NAME=ignore"
            )
            shelved[entry.key[1]] = entry._replace(problem=problem)
    return shelf


def _are_equal(first: Entry, second: Entry) -> bool:
    """The UN's sheets of estimates and of projections share a year."""
    one, other = first.value, second.value
    if not (isinstance(one, Member) and isinstance(other, Member)):
        return one == other and not second.problem
    return all(
        np.array_equal(x, y, equal_nan=True)
        for x, y in zip(_numbers(one), _numbers(other), strict=True)
    )


def _numbers(member: Member[Any]) -> Iterator[Any]:
    for name, value in vars(member.batch).items():
        if isinstance(value, np.ndarray | bool) and name != "e0":
            yield value if name == "edges" or isinstance(value, bool) else value[member.row]


def _some(names: Sequence[str]) -> str:
    return "; ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")
