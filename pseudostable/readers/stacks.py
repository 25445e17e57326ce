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
from .ages import Ages, BadAges, edges_of, is_nested, partition
from .choosing import Long
from .keys import Coded, Mask
from .labels import Age, age_of, loose_age_of, period_of, place_key
from .numbers import last_place
from .options import COUNTS, Reading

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
                text, line = self.long.cell(role, row)
                why = cause if isinstance(cause, str) else cause(index)
                self.problems[index] = (
                    f"{self.long.source.at(line)}: {role} {f'{text!r} ' if text else ''}"
                    f"at age {self.ages.edges[age]:g} (column {self.long.name(role)}) {why}"
                )

    def refuse_all(self, role: str, cause: str) -> None:
        self.refuse(np.ones((len(self.keys), 1), bool), role, cause)

    def sound(self, among: Mask) -> Indices:
        among = among.copy()
        among[list(self.problems)] = False
        return np.flatnonzero(among)

    def entries(self, chosen: Indices, batch: object, notes: list[str]) -> list[Entry]:
        lines, said = self.long.lines[self.rows[chosen, 0]].tolist(), tuple(notes)
        return [
            Entry(self.keys[index], self.long, line, Member(batch, row), None, said)
            for row, (index, line) in enumerate(zip(chosen.tolist(), lines, strict=True))
            if index not in self.problems
        ]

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
        starts = [age.start + (age.kind == "over") / 2 if age else -1 for age in self._ages]
        ranks = np.unique(starts, return_inverse=True)[1]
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
            for first in range(0, len(every), _AT_ONCE):
                members = np.array(every[first : first + _AT_ONCE])
                rows = self._order[self._bounds[members][:, None] + np.arange(len(codes))]
                filled = known[rows].any(axis=1)
                if filled.any():
                    yield from self._stacks(
                        long, reading, codes, members[filled], rows[filled], known
                    )

    def _stacks(
        self,
        long: Long,
        reading: Reading,
        codes: list[int],
        members: Indices,
        rows: Indices,
        known: Mask,
    ) -> Iterator[Stack | Entry]:
        """Where groups overlap, each schedule has the finest ones that it fills."""
        ages = tuple(age for code in codes if (age := self._ages[code]))
        is_read = len(ages) == len(codes)
        patterns = known[rows] if is_read and is_nested(ages) else np.ones((1, len(codes)), bool)
        for pattern in dict.fromkeys(map(tuple, patterns.tolist())):
            alike = np.broadcast_to((patterns == pattern).all(axis=1), len(rows))
            keys, own = [self._keys[i] for i in members[alike].tolist()], rows[alike]
            kept = list(range(len(codes)))
            try:
                if not is_read:  # Those that could not be read are sorted first.
                    raise BadAges(0, _unread(self._labels[codes[0]].split("\n")[0]))
                finest, sums = partition(ages, pattern)
                kept, of_mothers = list(finest), long.quantity in ("fertility", "births")
                of_mothers |= (
                    long.quantity in COUNTS and ages[0].stop >= 15 and ages[-1].start <= 55
                )
                edges = edges_of(tuple(finest.values()), reading.irregular_ages, of_mothers)
            except BadAges as bad:
                for key, line in zip(keys, long.lines[own[:, kept[bad.index]]], strict=True):
                    yield Entry(key, long, line, None, f"{long.source.at(line)}: {bad}")
                continue
            stack = Stack(long, keys, edges, own if len(kept) == len(codes) else own[:, kept])
            for whole, parts in sums.items() if long.quantity in COUNTS else ():
                _check_sum(stack, own, whole, parts, self._labels[codes[whole]])
            yield stack


def _check_sum(stack: Stack, rows: Indices, whole: int, parts: list[int], label: str) -> None:
    long = stack.long
    values = long.values[long.quantity][rows]
    slack = 0.01 * values[:, whole] + 3 * len(parts) * last_place(values)
    for index in np.flatnonzero(
        abs(np.nansum(values[:, parts], axis=1) - values[:, whole]) > slack
    ):
        stack.problems[int(index)] = (
            f"{long.source.at(long.lines[rows[index, whole]])}: the {long.quantity} of ages "
            f"{label!r} is not the sum of its parts; correct it, or remove one or the other"
        )


def _age(label: str) -> Age | None:
    """The UN writes the width of the open group as -1, and others as 99."""
    text, _, width = label.partition("\n")
    age, span = loose_age_of(text), age_of(width)
    if age is None or age.kind != "bare":
        return age
    if width.lower() in ("-1", "-1.0", "inf", "+", "∞") or (span and span.start >= 99):
        return age._replace(kind="open")
    return Age(age.start, age.start + span.start, "exact") if span and span.start else age


def _unread(label: str) -> str:
    hint = " (a spreadsheet may have made a date of it)" if "-" in label else ""
    return f"the age is {label[:40]!r}{hint}, not like 5, 1-4, <1 or 85+; correct it"
