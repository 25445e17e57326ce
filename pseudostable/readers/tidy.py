"""From a table in any layout to strands: the cells of one quantity and one sex, with their keys."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Indices

from .columns import Column, describe
from .given import Given
from .keys import Coded, Keys, Mask, coded, keyed_rows, places
from .labels import clean, place_key
from .layout import Layout
from .numbers import column_of, decimal_mark
from .options import MEASURES
from .vocabulary import measure_in, sex_in
from .words import plain

_BY_ROW = ("location", "year", "age", "width")


@dataclass(eq=False)
class Part:
    """Some rows of a panel."""

    every: Keys
    mask: Mask

    @cached_property
    def rows(self) -> Indices | slice:
        return slice(None) if self.mask.all() else np.flatnonzero(self.mask)

    @cached_property
    def keys(self) -> Keys:
        return {name: self.every[name].rows(self.rows) for name in _BY_ROW if name in self.every}


@dataclass(eq=False)
class Strand:
    """Years and ages across the columns, and the panels of a folded table, are its pieces."""

    layout: Layout
    numbers: dict[int, Array]
    role: str
    sex: str | None
    pieces: list[tuple[Column, Part]] = field(default_factory=list)

    @property
    def column(self) -> Column:
        return self.pieces[0][0]

    @property
    def shape(self) -> list[object]:
        """Strands of one shape have the same keys."""
        return [(part, column.period, column.age) for column, part in self.pieces]

    @property
    def by_age(self) -> bool:
        return bool(self.column.age) or "age" in self.pieces[0][1].every

    @property
    def values(self) -> Array:
        parts = [self.numbers[column.index][part.rows] for column, part in self.pieces]
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    @property
    def lines(self) -> Indices:
        parts = [self.layout.table.lines[part.rows] for _, part in self.pieces]
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    @cached_property
    def keys(self) -> Keys:
        each = []
        for column, part in self.pieces:
            labels = {"year": column.period, "age": column.age}
            across = {name: str(x) for name, x in labels.items() if x and name not in part.keys}
            if not across and len(self.pieces) == 1:
                return part.keys
            same = np.zeros(np.count_nonzero(part.mask), np.intp)
            each.append((same, part.keys | {name: Coded(same, [x]) for name, x in across.items()}))
        return {
            name: Coded.chained([keys.get(name) or Coded(same, [""]) for same, keys in each])
            for name in _BY_ROW
            if any(name in keys for _, keys in each)
        }

    def cell(self, row: int) -> tuple[str, int]:
        """What the file has there, and in which line."""
        for column, part in self.pieces:
            if row < len(rows := np.flatnonzero(part.mask)):
                table = self.layout.table
                return clean(table.body[column.index].iloc[rows[row]])[:40], table.lines[rows[row]]
            row -= len(rows)
        raise IndexError(row)

    def leave_out(self, why: str) -> None:
        for column, _ in self.pieces:
            column.left_out = column.left_out or why


@dataclass
class Tidier:
    """Takes the tables of one file, and keeps what there is to say about them."""

    roles: Given
    variants: set[str]
    names_by_code: dict[str, str]
    notes: list[str]

    def strands(self, layout: Layout) -> list[Strand]:
        table, roles = layout.table, {x.index: x.role or "" for x in layout.fields}
        mark = decimal_mark(table, roles)
        numbers = {index: column_of(table, index, mark) for index in roles}
        found: dict[tuple[object, ...], Strand] = {}
        for keys, fields in _panels(layout):
            for column, sex, part in self._pieces(layout, keys, fields, numbers):
                role = column.role or ""
                is_capital = role == "lx" and not column.forced and _is_capital(column)
                identity = role, sex, column.unknown, column.forced, is_capital
                twin = column.name if column.in_rows else None
                strand = found.setdefault((*identity, twin), Strand(layout, numbers, role, sex))
                strand.pieces.append((column, part))
        strands = [x for strand in found.values() for x in _apart(strand)]
        _tell_lx_from_nlx(strands)
        return strands

    def _pieces(
        self,
        layout: Layout,
        columns: dict[str, Column],
        fields: list[Column],
        numbers: dict[int, Array],
    ) -> Iterator[tuple[Column, str | None, Part]]:
        known = {column.index: ~np.isnan(numbers[column.index]) for column in fields}
        filled = np.logical_or.reduce(list(known.values()))
        keys, kept = keyed_rows(layout, columns, filled, self.notes)
        if location := places(keys, self.names_by_code):
            keys["location"] = location
        if "variant" in keys:
            kept &= keys["variant"].where(lambda label: not label or label in self.variants)
        titled, stated = sex_in(layout.table.heading, layout.table.earlier), {x.sex for x in fields}
        pieces = []
        for own, rows in self._named(layout, keys, fields, kept):
            whole = Part(keys, rows)
            sexes = keys["sex"].rows(rows).used() if "sex" in keys and rows.any() else []
            parts = {sex: Part(keys, rows & keys["sex"].where(sex.__eq__)) for sex in sexes}
            for column in own:
                sex = column.sex
                if sex == "total" and not {"female", "male"} & stated:
                    sex = None if parts else titled or sex
                if sex or not parts:
                    sex = "both" if sex == "total" else sex or titled
                    pieces.append((column, sex, parts.get(sex or "", whole)))
                else:
                    pieces += [(column, sex, part) for sex, part in parts.items()]
        # A year may be empty, but an empty age is a gap that must be seen.
        yield from (x for x in pieces if x[0].age or (known[x[0].index] & x[2].mask).any())

    def _named(
        self, layout: Layout, keys: Keys, fields: list[Column], kept: Mask
    ) -> Iterator[tuple[list[Column], Mask]]:
        """The fields with their rows. An indicator or a unit in the rows gives each its own."""
        naming = [keys[name] for name in ("indicator", "unit") if name in keys]
        values = [x for x in fields if x.role == "value" or ("unit" in keys and not x.forced)]
        if not naming or not values or not kept.any():
            yield [x for x in fields if x.role != "value"], kept
            return
        yield [x for x in fields if x not in values], kept
        key = naming[0].joined(naming[-1], "{}\n{}".format).renamed(plain)
        for label in key.rows(kept).used():
            texts = list(dict.fromkeys(label.split("\n")))
            said = Column(values[0].index, texts[0], " | ".join(texts), in_rows=True)
            describe(said, texts[::-1])
            if "indicator" not in keys or said.role == "value":
                role = values[0].role if values[0].role in MEASURES else None
                said.role = said.role and (role or measure_in(layout.table.titles)[0])
            if role := self.roles.named(texts[0]):
                said.role, said.name, said.forced, said.unknown = role, texts[0], True, ()
            layout.indicators.append([said])
            if said.role not in MEASURES:
                said.leave_out(said.left_out or "its name is not known")
                continue
            said.left_out = ""
            own = [_in_rows(column, said) for column in values]
            layout.indicators[-1] = own
            yield own, kept & key.where(label.__eq__)


def _in_rows(column: Column, said: Column) -> Column:
    return replace(
        column,
        **{name: getattr(said, name) for name in ("name", "symbol", "forced", "in_rows")},
        role=said.role if column.role == "value" or said.forced else column.role,
        words=f"{said.words} | {column.words}",
        sex=column.sex or said.sex,
        unknown=column.unknown + said.unknown,
    )


def _panels(layout: Layout) -> Iterator[tuple[dict[str, Column], list[Column]]]:
    """Where a key stands more than once, a field has the nearest to its left."""
    panels: dict[tuple[Column, ...], list[Column]] = {}
    keys = layout.keys
    for column in layout.fields:
        own = {x.role: x for x in (*reversed(keys), *(x for x in keys if x.index < column.index))}
        panels.setdefault(tuple(own.values()), []).append(column)
    for columns, fields in panels.items():
        yield {column.role or "": column for column in columns}, fields


def _apart(strand: Strand) -> Iterator[Strand]:
    """Two columns for the same rows, year and age are rivals, and no pieces of one strand."""
    rivals: list[list[tuple[Column, Part]]] = []
    seen: dict[object, int] = {}
    for column, part in strand.pieces:
        place = part, column.age, None if "year" in part.every else column.period
        seen[place] = turn = seen.get(place, -1) + 1
        rivals += [[]] * (turn == len(rivals))
        rivals[turn].append((column, part))
    for pieces in rivals:
        own = replace(strand, pieces=pieces)
        if not own.column.age or not np.isnan(own.values).all():
            yield own


def _is_capital(column: Column) -> bool:
    return any(form in plain(column.name) for form in ("Lx", "LX", "L(x", "L(X", "L_x", "L x"))


def _tell_lx_from_nlx(strands: list[Strand]) -> None:
    """Only the case tells them apart, and people change it: the numbers have the last word."""
    alive = [x for x in strands if x.role == "lx" and not x.column.forced]
    for strand in (x for x in alive if _is_capital(x.column)):
        power = np.log10(np.nanmax(strand.values))
        has_twin = any(x.column.symbol and not _is_capital(x.column) for x in alive)
        if has_twin or not abs(power - np.round(power)) < 1e-12:
            strand.role = "nLx"
            for column, _ in strand.pieces:
                column.role = "nLx"


def variants_of(layouts: list[Layout], wanted: str | None, notes: list[str]) -> set[str]:
    """The estimates, and one projection."""
    columns = (coded(x.table, column.index) for x in layouts for column in x.having("variant"))
    found = {label for column in columns for label in column.labels if label}
    plain = {label: place_key(label).removesuffix("variant") for label in found}
    projections = set(plain.values()) - {"estimates"}
    if not found or (not wanted and len(projections) < 2):
        return found
    wanted = place_key(wanted or "medium").removesuffix("variant")
    if wanted not in (*projections, "estimates"):
        raise InputError(f"no variant {wanted!r}; --variant takes {', '.join(sorted(found))}")
    notes.append(f"of its variants, the estimates and {wanted!r} are used (--variant).")
    return {label for label in found if plain[label] in ("estimates", wanted)}
