"""Long rows as schedules by location and year. Those with the same ages are checked together."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Indices, Member, Period

from . import vocabulary
from .ages import Ages, BadAges, edges_of
from .keys import Coded, Mask
from .labels import Age, age_of, period_of, place_key
from .options import Reading
from .tidy import Long

Key: TypeAlias = tuple[str | None, Period | None]
_AT_ONCE = 256
"""Schedules in a stack: few enough to stay in the processor's cache."""


class Entry(NamedTuple):
    """One schedule or one number, or what is wrong with it."""

    key: Key
    long: Long
    line: int
    value: Member[Any] | float | None
    problem: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return self.long.source.at(self.line)


@dataclass
class Stack:
    """Schedules as the rows of arrays."""

    long: Long
    keys: list[Key]
    ages: Ages
    rows: Indices
    """Where each cell is in `long`."""
    problems: dict[int, str] = field(default_factory=dict)

    @property
    def starts(self) -> Array:
        return np.array(self.ages.edges[:-1])

    def values(self, role: str) -> Array:
        values = self.long.values[role][self.rows]
        self.refuse(np.isinf(values), role, "is not a number; correct it")
        self.refuse(values < 0, role, "is negative; correct it")
        return values

    def refuse(self, wrong: Mask, role: str, cause: str | Callable[[int], str]) -> None:
        """Each schedule keeps its first problem."""
        for index in np.flatnonzero(wrong.any(axis=1)).tolist():
            if index not in self.problems:
                row = self.rows[index, (age := int(wrong[index].argmax()))]
                text, name = self.long.cell(role, row), self.long.fields[role].name
                self.problems[index] = (
                    f"{self.long.source.at(self.long.lines[row])}: {role} "
                    f"{f'{text!r} ' if text else ''}at age {self.ages.edges[age]:g} "
                    f"(column {name}) {cause if isinstance(cause, str) else cause(index)}"
                )

    def refuse_all(self, role: str, cause: str) -> None:
        self.refuse(np.ones((len(self.keys), 1), bool), role, cause)

    def sound(self, among: Mask) -> Indices:
        among = among.copy()
        among[list(self.problems)] = False
        return np.flatnonzero(among)

    def entries(self, chosen: Indices, batch: object, notes: list[str]) -> Iterator[Entry]:
        lines, said = self.long.lines[self.rows[chosen, 0]].tolist(), tuple(notes)
        for row, (index, line) in enumerate(zip(chosen.tolist(), lines, strict=True)):
            if index not in self.problems:
                yield Entry(self.keys[index], self.long, line, Member(batch, row), None, said)

    def refusals(self) -> Iterator[Entry]:
        for index, problem in self.problems.items():
            line = self.long.lines[self.rows[index, 0]]
            yield Entry(self.keys[index], self.long, line, None, problem)


def groups_of(long: Long) -> tuple[Indices, list[Key]]:
    """The number of each row's location and year, in the order of the file."""
    everywhere = np.zeros(len(long.lines), np.intp)
    place = long.keys.get(
        "location", Coded(everywhere, [vocabulary.location_in(long.titles) or ""])
    )
    year = long.keys.get("year", Coded(everywhere, [str(vocabulary.period_in(long.titles) or "")]))
    periods = [period_of(label) for label in year.labels]
    place_codes, place_firsts = _merged([place_key(label) for label in place.labels])
    year_codes, year_firsts = _merged(periods)
    count = len(year_firsts)
    groups, pairs = pd.factorize(place_codes[place.codes] * count + year_codes[year.codes])
    names = [place.labels[first] or None for first in place_firsts]
    if len(names) < len(place.labels):  # Of several spellings, the most frequent.
        for code in np.argsort(np.bincount(place.codes), kind="stable").tolist():
            names[place_codes[code]] = place.labels[code] or None
    return groups, [(names[x // count], periods[year_firsts[x % count]]) for x in pairs.tolist()]


def _merged(items: list[Any]) -> tuple[Indices, list[int]]:
    """A number for each item, the same for equal ones, and where each first stands."""
    firsts: dict[Any, tuple[int, int]] = {}
    codes = [firsts.setdefault(item, (len(firsts), i))[0] for i, item in enumerate(items)]
    return np.array(codes), [index for _, index in firsts.values()]


class Shapes:
    """The rows of each schedule, by its ages. The quantities of one table share this."""

    def __init__(self, long: Long) -> None:
        groups, self._keys = groups_of(long)
        coded, self.made_from = long.keys["age"], long.keys
        if "width" in long.keys:
            coded = coded.joined(long.keys["width"], lambda age, width: f"{age}\n{width}")
        self._labels, self._ages = coded.labels, [_age(label) for label in coded.labels]
        ranks = np.unique([age.start if age else -1 for age in self._ages], return_inverse=True)[1]
        self._bounds = bounds = np.concatenate([[0], np.cumsum(np.bincount(groups))])
        groups *= len(ranks)
        groups += ranks[coded.codes]
        self._order = np.argsort(groups, kind="stable")
        codes = coded.codes.astype(np.int32)[self._order]
        self._members: dict[bytes, list[int]] = {}
        for group, (start, end) in enumerate(pairwise(bounds.tolist())):
            self._members.setdefault(codes[start:end].tobytes(), []).append(group)

    def stacks(self, long: Long, reading: Reading) -> Iterator[Stack | Entry]:
        """An entry stands for a schedule whose ages are wrong."""
        known = ~np.logical_and.reduce([np.isnan(values) for values in long.values.values()])
        for shape, every in self._members.items():
            codes = np.frombuffer(shape, np.int32).tolist()
            found = self._edges(codes, reading, long.quantity == "fertility")
            for first in range(0, len(every), _AT_ONCE):
                members = np.array(every[first : first + _AT_ONCE])
                rows = self._order[self._bounds[members][:, None] + np.arange(len(codes))]
                filled = known[rows].any(axis=1)
                keys, rows = [self._keys[i] for i in members[filled].tolist()], rows[filled]
                if isinstance(found, BadAges):
                    for key, line in zip(keys, long.lines[rows[:, found.index]], strict=True):
                        yield Entry(key, long, line, None, f"{long.source.at(line)}: {found}")
                elif keys:
                    yield Stack(long, keys, found, rows)

    def _edges(self, codes: list[int], reading: Reading, of_mothers: bool) -> Ages | BadAges:
        if self._ages[codes[0]] is None:  # Those that could not be read are sorted first.
            return BadAges(0, _unread(self._labels[codes[0]].split("\n")[0]))
        try:
            ages = [age for code in codes if (age := self._ages[code])]
            return edges_of(ages, reading.irregular_ages, of_mothers)
        except BadAges as bad:
            return bad


def _age(label: str) -> Age | None:
    """The UN writes the width of the open group as -1."""
    text, _, width = label.partition("\n")
    age, span = age_of(text), age_of(width)
    if age is None or age.kind != "bare":
        return age
    if width.lower() in ("-1", "-1.0", "inf", "+", "∞"):
        return age._replace(kind="open")
    return Age(age.start, age.start + span.start, "exact") if span and span.start else age


def _unread(label: str) -> str:
    hint = " (a spreadsheet may have made a date of it)" if "-" in label else ""
    return f"the age is {label[:40]!r}{hint}, not like 5, 1-4, <1 or 85+; correct it"
