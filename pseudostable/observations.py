"""The files of `verify --data`, for the claims that need them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.populations.data import Period
from pseudostable.numerics.populations.results import FitRow, MomentumRow, Projection

from . import populations
from .jobs.fit import SCHEDULES, measure
from .jobs.reading import joined
from .readers.joining import wanted_period
from .readers.labels import place_key
from .readers.options import Reading, positive

_REVISION = re.compile(r"wpp[ _-]?((?:19|20)\d\d)", re.IGNORECASE)
_OF_ONE_POPULATION = ("e0", "total_population")
_COMPUTED_AS = {"nrr": "nrr", "e0": "e0", "mac": "mu"}


@dataclass(frozen=True, eq=False)
class _File:
    data: Any
    name: str
    locations: tuple[str, ...]
    revision: str | None


@dataclass(frozen=True)
class _Source:
    parts: tuple[_File, ...]
    hints: Mapping[str, Any]
    """How to read them, and the sex ratio at birth."""
    extras: Mapping[str, Any]
    year: Period | None
    """The only one that the user lets the files stand for."""
    _indicators: dict[object, Mapping[tuple[str, str], float]] = field(default_factory=dict)

    @property
    def files(self) -> list[str]:
        return [part.name for part in self.parts]

    @property
    def revision(self) -> str | None:
        return self.parts[0].revision

    @property
    def locations(self) -> list[str]:
        return list(dict.fromkeys(name for part in self.parts for name in part.locations))

    @property
    def _data(self) -> list[Any]:
        return [part.data for part in self.parts]

    def _require(self, years: object) -> None:
        if self.year and str(self.year) != str(years):
            raise InputError(f"the claim is about {years}, and --year chooses {self.year}")

    def momentum(self, location: str, year: str) -> Sequence[MomentumRow]:
        self._require(year)
        options = {**self.hints, **self.extras}
        return populations.momentum(self._data, location=location, year=year, **options).rows

    def fit(self, location: str, years: tuple[int, int]) -> FitRow:
        self._require(Period(*years))
        return populations.fit(self._data, location=location, years=years, **self.hints).rows[0]

    def project(self, location: str, year: int, k: str, start_nrr: int) -> Projection:
        self._require(year)
        options = {"year": year, "k": k, "start_nrr": start_nrr, **self.hints}
        return populations.project(self._data, location=location, **options)

    def indicator(self, name: str, location: str | None) -> Mapping[tuple[str, str], float]:
        if (name, location) not in self._indicators:
            self._indicators[name, location] = self._series(name, location)
        return self._indicators[name, location]

    def _series(self, name: str, location: str | None) -> dict[tuple[str, str], float]:
        join = joined(self._data, _reading(self.hints), location, self.hints.get("srb"))
        found = {}
        for place in join.places:
            for quantities in (SCHEDULES, (name,)):
                periods = place.shelf.get(name, ()) if name in quantities else join.periods(place)
                cases = [case for x in periods if x and (case := join.case(place, x, quantities))]
                published = (case.published.get(name, math.nan) for case in cases)
                values = published if name in quantities else measure(cases, _COMPUTED_AS[name])
                for case, value in zip(cases, values, strict=True):
                    if math.isfinite(value) and self.year in (None, case.period):
                        found[place.name or "", str(case.period)] = value
        return found


class Files:
    """Each file is read at once, so that a bad one is refused before any long work."""

    def __init__(self, data: Any, options: Mapping[str, Any]) -> None:
        hints = dict(options)
        self._extras = {x: hints.pop(x) for x in _OF_ONE_POPULATION if x in hints}
        for name, value in self._extras.items():
            positive(value, name.replace("_", "-"))
        self._location = hints.pop("location", None)
        self._year = wanted_period(hints.pop("year", None))
        self._hints = hints
        self._files = [self._read(item) for item in _listed(data)]
        self._sources: dict[tuple[_File, ...], _Source] = {}

    def _read(self, item: Any) -> _File:
        places = joined([item], _reading(self._hints), None, self._hints.get("srb")).places
        name = Path(item).name if isinstance(item, str | PathLike) else "a table in memory"
        revision = _REVISION.search(name)
        named = tuple(place.name for place in places if place.name)
        return _File(item, name, named, revision[1] if revision else None)

    def sources(self, location: str | None = None, unnamed: bool = False) -> list[_Source]:
        """A revision's files together, and then each alone, as two may hold the same quantity."""
        files = [file for file in self._files if self._is_about(file, location)]
        if unnamed and self._location is None and all(file.locations for file in files):
            files = [
                file for file in self._files if not file.locations and not file.revision
            ] + files
        revisions = dict.fromkeys(file.revision for file in files)
        groups = [tuple(file for file in files if file.revision == x) for x in revisions]
        return [
            self._sources.setdefault(group, _Source(group, self._hints, self._extras, self._year))
            for group in dict.fromkeys([*groups, *((file,) for file in files)])
        ]

    def _is_about(self, file: _File, location: str | None) -> bool:
        if location is None:
            return bool(file.locations)
        key = place_key(location)
        if file.locations:
            return key in map(place_key, file.locations)
        if self._location is not None:
            return key == place_key(str(self._location))
        return key in place_key(re.sub(r"[_.-]", " ", file.name))


def _reading(hints: Mapping[str, Any]) -> Reading:
    return Reading.of({name: value for name, value in hints.items() if name != "srb"})


def _listed(data: Any) -> list[Any]:
    """A folder stands for the files in it."""
    is_one = isinstance(data, str | Mapping) or hasattr(data, "columns")
    items = [data] if is_one or not isinstance(data, Iterable) else list(data)
    found: list[Any] = []
    for item in items:
        if isinstance(item, str | PathLike) and Path(item).is_dir():
            inside = (path for path in sorted(Path(item).iterdir()) if path.is_file())
            found += (path for path in inside if path.suffix != ".md" and path.name[0] != ".")
        else:
            found.append(item)
    if not found:
        raise InputError("the data name no file")
    return found
