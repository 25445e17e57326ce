"""Long rows as schedules by location and year. Those with the same ages are checked together."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Indices, Member, Period

from .ages import Ages, BadAges, edges_of, is_nested, partition
from .choosing import Long
from .coded import Mask, coded, decoded, paired, renamed
from .labels import Age, age_of, loose_age_of, period_of, place_key
from .numbers import last_place
from .options import COUNTS
from .titles import location_in, period_in

Key: TypeAlias = tuple[str | None, Period | None]
_AT_ONCE = 256
"""Schedules in a stack: few enough to stay in the processor's cache."""


class Entry(NamedTuple):
    """One schedule or one number, or what is wrong with it."""

    key: Key
    long: Long
    row: int
    value: Member[Any] | float | None = None
    problem: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return self.long.first.at(self.row)

    @property
    def location(self) -> str | None:
        """The same for every spelling."""
        return self.key[0] and place_key(self.key[0])

    def refused(self, cause: str) -> Entry:
        return self._replace(value=None, problem=f"{self.place}: {cause}")


class Shape(NamedTuple):
    """Schedules that have the same labels of age."""

    labels: list[str]
    ages: list[Age | None]
    keys: list[Key]
    rows: Indices


@dataclass
class Stack:
    """Schedules as the rows of arrays."""

    long: Long
    keys: list[Key]
    ages: Ages
    rows: Indices
    """Where each cell is in `long`."""
    raw: dict[str, Array]
    refusals: dict[Key, Entry] = field(default_factory=dict)
    """The first problem of each schedule. The parts of a stack share them."""

    @property
    def edges(self) -> Array:
        return np.array(self.ages.edges)

    @property
    def sound(self) -> Mask:
        return np.array([key not in self.refusals for key in self.keys])

    def part(self, chosen: Mask) -> Stack:
        if chosen.all():
            return replace(self)
        keys = [self.keys[index] for index in np.flatnonzero(chosen)]
        raw = {role: values[chosen] for role, values in self.raw.items()}
        return replace(self, keys=keys, rows=self.rows[chosen], raw=raw)

    def refuse(self, wrong: Mask | bool, role: str, cause: str | Callable[[int], str]) -> None:
        """`wrong` is by schedule and age, by schedule, or for all."""
        if not np.any(wrong):
            return
        count = len(self.keys)
        wrong = np.reshape(wrong if np.ndim(wrong) else [True] * count, (count, -1))
        for index in np.flatnonzero(wrong.any(axis=1)).tolist():
            if (key := self.keys[index]) not in self.refusals:
                strand, age = self.long.strands[role], int(wrong[index].argmax())
                row = self.rows[index, age]
                text = f"{self.raw[role][index, age]:.4g}" if self.long.over else strand.text(row)
                problem = (
                    f"{strand.at(row)}: {role} {f'{text!r} ' if text else ''}at age "
                    f"{self.ages.edges[age]:g} (column {self.long.name(role)}) "
                    f"{cause if isinstance(cause, str) else cause(index)}"
                )
                self.refusals[key] = Entry(key, self.long, self.rows[index, 0], None, problem)

    def entries(self, batch: object, notes: list[str]) -> list[Entry]:
        """`batch` has a row for each schedule."""
        said, firsts = tuple(notes), self.rows[:, 0].tolist()
        return [
            Entry(key, self.long, firsts[index], Member(batch, index), None, said)
            for index, key in enumerate(self.keys)
            if key not in self.refusals
        ]


def groups_of(long: Long) -> tuple[Indices, list[Key]]:
    """The number of each row's location and year, in the order of the file."""
    keys, titles = long.first.keys, long.table.titles
    places, years = (
        keys.get(name, decoded([str(said or "")], np.zeros(len(keys), np.int8), keys.index))
        for name, said in (("location", location_in(titles)), ("year", period_in(titles)))
    )
    codes, names = coded(places)
    spelled = {place_key(name): name for name in names}
    if len(spelled) < len(names):  # Of several spellings, the most frequent.
        order = np.argsort(np.bincount(codes % len(names), minlength=len(names)), kind="stable")
        spelled = {place_key(names[code]): names[code] for code in order}
        places = renamed(places, lambda name: spelled[place_key(name)])
    groups, pairs = paired(places, renamed(years, lambda year: str(period_of(year) or "")))
    return groups, [(place or None, period_of(year)) for place, year in pairs]


def shapes_of(long: Long) -> list[Shape]:
    """Each schedule is in the order of its ages, with those that cannot be read first."""
    (groups, keys), frame = groups_of(long), long.first.keys
    codes, labels = coded(frame["age"])
    pairs = [(label, "") for label in labels]
    if "width" in frame:
        codes, pairs = paired(frame["age"], frame["width"])
    ages = [_age(*pair) for pair in pairs]
    starts = [age.start + (age.kind == "over") / 2 if age else -1 for age in ages]
    bounds = np.append(0, np.cumsum(np.bincount(groups)))
    groups *= len(ages)
    groups += np.unique(starts, return_inverse=True)[1][codes]
    codes = codes[order := np.argsort(groups, kind="stable")]
    alike: dict[bytes, list[int]] = {}
    for group, (start, end) in enumerate(pairwise(bounds.tolist())):
        alike.setdefault(codes[start:end].tobytes(), []).append(group)
    shapes = []
    for shape, members in alike.items():
        own = np.frombuffer(shape, codes.dtype).tolist()
        for some in (members[i : i + _AT_ONCE] for i in range(0, len(members), _AT_ONCE)):
            rows = order[bounds[some][:, None] + np.arange(len(own))]
            texts = [pairs[code][0] for code in own]
            shapes.append(Shape(texts, [ages[x] for x in own], [keys[i] for i in some], rows))
    return shapes


def _age(label: str, width: str) -> Age | None:
    """The UN writes the width of the open group as -1, and others as 99."""
    age, span = loose_age_of(label), age_of(width)
    if age is None or age.kind != "bare":
        return age
    if width.lower() in ("-1", "-1.0", "inf", "+", "∞") or (span and span.start >= 99):
        return age._replace(kind="open")
    return Age(age.start, age.start + span.start, "exact") if span and span.start else age


def stacks_of(long: Long, shape: Shape) -> Iterator[Stack]:
    """Where groups overlap, each schedule has the finest ones that it fills."""
    raw = {role: strand.values[shape.rows] for role, strand in long.strands.items()}
    known = ~np.logical_and.reduce([np.isnan(values) for values in raw.values()])
    ages = tuple(filter(None, shape.ages))
    patterns = known if shape.ages[0] and is_nested(ages) else known.any(axis=1, keepdims=True)
    for pattern in filter(any, dict.fromkeys(map(tuple, patterns.tolist()))):
        every = Stack(long, shape.keys, Ages((), ""), shape.rows, raw)
        stack, kept = every.part((patterns == pattern).all(axis=1)), [0]
        try:
            if shape.ages[0] is None:
                raise BadAges(0, _unread(shape.labels[0]))
            finest, sums = partition(ages, pattern if len(pattern) > 1 else pattern * len(ages))
            kept, of_mothers = list(finest), long.quantity in ("fertility", "births")
            of_mothers |= long.quantity in COUNTS and ages[0].stop >= 15 and ages[-1].start <= 55
            irregular = long.table.file.reading.irregular_ages
            stack.ages = edges_of(tuple(finest.values()), irregular, of_mothers)
        except BadAges as bad:
            _refuse_group(stack, np.ones(len(stack.keys), bool), kept[bad.index], str(bad))
        else:
            for whole, parts in sums.items() if long.quantity in COUNTS else ():
                _check_sum(stack, whole, parts, shape.labels[whole])
            if len(kept) < len(ages):
                stack.rows, stack.raw = stack.rows[:, kept], {x: stack.raw[x][:, kept] for x in raw}
        yield stack


def _refuse_group(stack: Stack, wrong: Mask, group: int, cause: str) -> None:
    for index in np.flatnonzero(wrong):
        entry = Entry(stack.keys[index], stack.long, stack.rows[index, group])
        stack.refusals[entry.key] = entry.refused(cause)


def _check_sum(stack: Stack, whole: int, parts: list[int], label: str) -> None:
    ((role, values),) = stack.raw.items()
    slack = 0.01 * values[:, whole] + 3 * len(parts) * last_place(values)
    wrong = abs(np.nansum(values[:, parts], axis=1) - values[:, whole]) > slack
    cause = f"the {role} of ages {label!r} is not the sum of its parts"
    _refuse_group(stack, wrong, whole, f"{cause}; correct it, or remove one or the other")


def _unread(label: str) -> str:
    hint = " (a spreadsheet may have made a date of it)" if "-" in label else ""
    return f"the age is {label[:40]!r}{hint}, not like 5, 1-4, <1 or 85+; correct it"
