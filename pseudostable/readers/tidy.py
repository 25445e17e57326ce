"""From a table in any layout to strands: the cells of one quantity and one sex, with their keys."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pseudostable.numerics.formulas.floats import Array

from .coded import Cells, decoded, joined, renamed
from .columns import describe
from .grid import Column, Table
from .keys import keyed_rows
from .labels import clean
from .numbers import numbers_in
from .options import MEASURES
from .titles import measure_in, sex_in
from .vocabulary import SEXES, label_of, units_in
from .words import plain

_BY_ROW = "location", "year", "age", "width"


class _Piece(NamedTuple):
    """Some rows of one column."""

    column: Column
    sex: str | None
    keys: pd.DataFrame


@dataclass(eq=False)
class Strand:
    """With years or ages across the columns, or in a folded table, it has several columns."""

    columns: list[Column]
    sex: str | None
    keys: pd.DataFrame
    """Indexed by the row of the table."""
    values: Array
    cells: pd.Index[int]
    """Where each value is in the table, counted down its columns; -1 where it is not."""

    @property
    def column(self) -> Column:
        return self.columns[0]

    @property
    def role(self) -> str:
        return self.column.role or ""

    @property
    def name(self) -> str:
        ends = self.column, self.columns[-1]
        return " to ".join(dict.fromkeys(x.name or x.title for x in ends))

    def at(self, row: int) -> str:
        table, cell = self.column.table, self.cells[row]
        return table.at(self.keys.index[row] if cell < 0 else cell % len(table.lines))

    def text(self, row: int) -> str:
        """What the file has for a value."""
        table = self.column.table
        index, row = divmod(self.cells[row], len(table.lines))
        return "" if index < 0 else clean(table.columns[index].cells.iloc[row])[:40]

    def is_like(self, other: Strand) -> bool:
        return self.keys is other.keys or self.keys.equals(other.keys)

    def aligned(self, model: Strand) -> Strand:
        """In the rows of another strand, matched by their keys."""
        if self.is_like(model):
            return self
        names = [name for name in _BY_ROW if name in self.keys and name in model.keys]
        own = self.keys[names].assign(row=range(len(self.keys)), any=0)
        wanted = model.keys[names].assign(any=0)  # There may be no key at all.
        found = wanted.merge(own.drop_duplicates([*wanted], keep="last"), how="left")
        rows = found["row"].fillna(-1).to_numpy(int)
        values, cells = np.append(self.values, np.nan)[rows], np.append(self.cells, -1)[rows]
        return replace(self, keys=model.keys, values=values, cells=pd.Index(cells))

    def leave_out(self, why: str) -> None:
        for column in self.columns:
            column.left_out = column.left_out or why


def strands_of(table: Table) -> list[Strand]:
    numbers = dict(zip((x.index for x in table.fields), numbers_in(table.fields), strict=True))
    found: dict[object, list[_Piece]] = {}
    turns: Counter[object] = Counter()
    for piece in _pieces(table, numbers):
        x = piece.column
        name = x.name if x.in_rows else None
        kind = x.role, piece.sex, x.unknown, x.forced, _is_capital(x), name, not x.age
        # Two columns for the same rows, year and age are rivals, and no parts of one strand.
        turns[place := (kind, id(piece.keys), x.age, "year" in piece.keys or x.period)] += 1
        found.setdefault((kind, turns[place]), []).append(piece)
    strands = [_strand(pieces, numbers) for pieces in found.values()]
    strands = [strand for strand in strands if not np.isnan(strand.values).all()]
    _tell_lx_from_nlx(strands)
    _tell_births_from_maternity(strands)
    return strands


def _strand(pieces: Sequence[_Piece], numbers: dict[int, Array]) -> Strand:
    columns, frames = [x.column for x in pieces], [x.keys for x in pieces]
    values = [_of_rows(numbers[x.column.index], x.keys) for x in pieces]
    first, *more = (x.keys.index + x.column.index * len(x.column.table.lines) for x in pieces)
    keys = pd.concat(frames) if more else frames[0]
    for name, labels in ("year", [x.period for x in columns]), ("age", [x.age for x in columns]):
        if any(labels) and name not in keys:
            codes = np.repeat(np.arange(len(pieces)), [*map(len, frames)])
            keys = keys.assign(**{name: decoded([str(x or "") for x in labels], codes, keys.index)})
    if not more:
        return Strand(columns, pieces[0].sex, keys, values[0], first)
    return Strand(columns, pieces[0].sex, keys, np.concatenate(values), first.append(more))


def _of_rows(values: NDArray[Any], keys: pd.DataFrame) -> NDArray[Any]:
    return values if len(values) == len(keys) else values[keys.index]


def _parted(keys: pd.DataFrame, labels: Cells) -> dict[str, pd.DataFrame]:
    used = labels.unique()
    return {label: keys[labels == label] if len(used) > 1 else keys for label in used}


def _pieces(table: Table, numbers: dict[int, Array]) -> Iterator[_Piece]:
    titled = sex_in(table.heading, bool(table.earlier)) or sex_in(table.earlier)
    for key_columns, fields in _panels(table):
        known = {column.index: ~np.isnan(numbers[column.index]) for column in fields}
        panel = keyed_rows(table, key_columns, np.logical_or.reduce([*known.values()]))
        has_sexes = any(column.sex in SEXES for column in fields)
        for columns, keys in _named(table, panel, fields):
            parts = _parted(keys, keys["sex"]) if "sex" in keys else {}
            for column in columns:
                sex = column.sex
                if sex == "total":
                    sex = "both" if has_sexes else None if parts else titled or "both"
                own = {sex or titled: parts.get(sex or "", keys)} if sex or not parts else parts
                # A year may be empty, but an empty age is a gap that must be seen.
                for sex, rows in own.items():
                    if column.age or _of_rows(known[column.index], rows).any():
                        yield _Piece(column, sex, rows)


def _panels(table: Table) -> Iterator[tuple[dict[str, Column], list[Column]]]:
    """Where a key stands more than once, a field has the nearest on the side of the keys."""
    panels: dict[tuple[Column, ...], list[Column]] = {}
    keys, fields = table.keys, table.fields
    is_right = keys and keys[0].index > fields[0].index and keys[-1].index > fields[-1].index
    side = -1 if is_right else 1
    for column in fields:
        passed = (x for x in keys[::side] if side * x.index < side * column.index)
        own = {x.role: x for x in (*keys[::-side], *passed)}
        panels.setdefault(tuple(own.values()), []).append(column)
    for columns, fields in panels.items():
        yield {column.role or "": column for column in columns}, fields


def _named(
    table: Table, keys: pd.DataFrame, fields: list[Column]
) -> Iterator[tuple[list[Column], pd.DataFrame]]:
    """The fields with their rows. An indicator or a unit in the rows gives each its own."""
    naming = [keys[name] for name in ("indicator", "unit") if name in keys]
    values = [x for x in fields if x.role == "value" or ("unit" in keys and not x.forced)]
    yield [x for x in fields if x not in values], keys
    if not (naming and values):
        return
    labels = renamed(joined(naming[0], naming[-1], "{}\n{}".format), plain)
    for label, rows in _parted(keys, labels).items():
        texts, first = list(dict.fromkeys(label.split("\n"))), values[0]
        said = replace(first, name=texts[0], words=" | ".join(texts), in_rows=True, symbol="")
        describe(said, texts[::-1])
        if said.role and ("indicator" not in keys or said.role == "value"):
            said.role = first.role if first.role in MEASURES else measure_in(table.titles)[0]
        if role := table.file.setting("column", texts[0]):
            said.role, said.name, said.forced, said.unknown = role, texts[0], True, ()
        if said.role in MEASURES:
            table.indicators.append([_in_rows(column, said) for column in values])
            yield table.indicators[-1], rows
        else:
            said.leave_out(said.left_out or "its name is not known")
            table.indicators.append([said])


def _in_rows(column: Column, said: Column) -> Column:
    return replace(
        column,
        **{name: getattr(said, name) for name in ("name", "symbol", "forced", "in_rows")},
        role=said.role if column.role == "value" or said.forced else column.role,
        words=f"{said.words} | {column.words}",
        sex=column.sex or said.sex,
        unknown=column.unknown + said.unknown,
    )


def _is_capital(column: Column) -> bool:
    forms = "Lx", "LX", "L(x", "L(X", "L_x", "L x"
    return column.role == "lx" and not column.forced and any(x in plain(column.name) for x in forms)


def _tell_births_from_maternity(strands: list[Strand]) -> None:
    """Whole "female births" with no unit are a count, beside other births or above 1000."""
    has_births = any(x.role == "births" for x in strands)
    for strand in (x for x in strands if x.role == "maternity" and not x.column.forced):
        first, values = strand.column, strand.values[np.isfinite(strand.values)]
        is_bare = set(label_of(first.words).tags) <= {"daughters", "admitted"}
        has_unit = first.table.file.reading.fertility_per or units_in(
            [first.words, *first.table.titles]
        )
        is_count = (values % 1 == 0).all() and (has_births or (values > 1000).any())
        if is_bare and is_count and not has_unit:
            strand.sex = "female"
            for column in strand.columns:
                column.role, column.sex = "births", "female"


def _tell_lx_from_nlx(strands: list[Strand]) -> None:
    """Only the case tells them apart, and people change it: the numbers have the last word."""
    alive = [x.column for x in strands if x.role == "lx" and not x.column.forced]
    has_twin = any(x.symbol and not _is_capital(x) for x in alive)
    for strand in (x for x in strands if _is_capital(x.column)):
        power = np.log10(np.nanmax(strand.values))
        if has_twin or not abs(power - np.round(power)) < 1e-12:
            for column in strand.columns:
                column.role = "nLx"
