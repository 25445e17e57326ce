"""Choosing among a table's strands: the sex asked for, and one strand for each role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import pandas as pd

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Indices

from .columns import Column
from .grid import Source
from .keys import Coded, Keys
from .numbers import column_of, decimal_mark, last_place
from .options import COUNTS, FERTILITY, MORTALITY, SERIES
from .tidy import Strand

QUANTITY = {
    **dict.fromkeys((*MORTALITY, "ex"), "mortality"),
    **dict.fromkeys(FERTILITY, "fertility"),
    **{role: role for role in (*COUNTS, *SERIES)},
}
SEXED = ("mortality", "population", "exposure", "deaths", "e0")
_APART = 0.02
_MOST_UNKNOWN = 12


@dataclass(frozen=True, eq=False)
class Long:
    """One quantity, with a row for each location, year and age."""

    quantity: str
    strands: dict[str, Strand]
    values: dict[str, Array]
    keys: Keys
    lines: Indices
    sex: str | None
    over: Long | None = None
    """The people by whom deaths or births were divided to make it."""

    @property
    def first(self) -> Strand:
        return next(iter(self.strands.values()))

    @property
    def source(self) -> Source:
        return self.first.layout.table.source

    @cached_property
    def titles(self) -> list[str]:
        return self.first.layout.table.titles

    @cached_property
    def fields(self) -> dict[str, Column]:
        return {role: strand.column for role, strand in self.strands.items()}

    def name(self, role: str) -> str:
        column = self.fields[role]
        ends = column, self.strands[role].pieces[-1][0]
        name = " to ".join(dict.fromkeys(x.name or x.title for x in ends))
        return f"{name} over {self.over.name(self.over.quantity)}" if self.over else name

    def cell(self, role: str, row: int) -> tuple[str, int]:
        """What the file has for a role in a row, and the line."""
        if not self.over:
            strand = self.strands[role]
            same = strand.shape == self.first.shape
            own = (
                row
                if same
                else _rows_in(
                    strand, {n: k.rows(slice(row, row + 1)) for n, k in self.keys.items()}, 1
                )[0]
            )
            return strand.cell(own) if own >= 0 else ("", self.lines[row])
        return f"{self.values[role][row]:.4g}", self.lines[row]

    @cached_property
    def is_in_doubt(self) -> bool:
        return any(column.unknown for column in self.fields.values())

    @cached_property
    def typical_rate(self) -> float:
        """A high one, but not a stray one: about 0.1 per woman, or 100 per 1000."""
        (values,) = self.values.values()
        rates = values[np.isfinite(values) & (values > 0)]
        return float(np.quantile(rates, 0.8, method="lower")) if len(rates) else 0.0

    def record_unit(self, role: str, per: float) -> None:
        for column, _ in self.strands[role].pieces if not self.over else ():
            column.per = per

    def flag(self, role: str, new: str) -> str:
        return self.source.flag(self.fields[role].handle, new)


def longs(strands: Sequence[Strand], sex: str, other_sex: dict[str, str]) -> Iterator[Long]:
    """`other_sex` gets, for a quantity that is passed over, what to say if no file has it."""
    by_quantity: dict[str, list[Strand]] = {}
    for strand in strands:
        if strand.role != "srb" and strand.by_age == (strand.role in SERIES):
            strand.leave_out("it is not by year alone" if strand.by_age else "it is not by age")
        else:
            by_quantity.setdefault(QUANTITY[strand.role], []).append(strand)
    for counts, rates in (("deaths", "mortality"), ("births", "fertility")):
        if any(x.role != "ex" and not x.column.unknown for x in by_quantity.get(rates, ())):
            for strand in by_quantity.pop(counts, ()):
                strand.leave_out("the table has rates")
    for quantity, every in by_quantity.items():
        rivals = _admitted(every)
        if chosen := _of_one_sex(quantity, rivals, sex):
            _check_sexes(quantity, chosen, every)
            yield _long(quantity, chosen, rivals)
        else:
            first = rivals[0]
            other_sex[quantity] = (
                f"{first.layout.table.source.at(first.lines[0])}: the {quantity} is for sex "
                f"{first.sex!r}, not {sex!r}; give --sex {first.sex}"
            )
        for strand in (x for x in rivals if x not in chosen):
            for column, part in strand.pieces:
                if column.sex or "sex" not in part.every or not chosen:
                    column.read_for, column.left_out = strand.sex, "it is for another sex (--sex)"


def _admitted(strands: list[Strand]) -> list[Strand]:
    """A role that was given beats a plain name, and that beats one with an unknown qualifier."""

    def beats(one: Strand, other: Strand) -> bool:
        if one.column.forced and not other.column.forced:
            return one.role == other.role or one.role in FERTILITY
        is_plain = not one.column.unknown and one.role != "ex"
        return is_plain and bool(other.column.unknown) and other.sex in (None, one.sex)

    kept = []
    for strand in strands:
        if winner := next((x for x in strands if beats(x, strand)), None):
            strand.leave_out(f"column {winner.column.title} is used in its place")
        else:
            kept.append(strand)
    return kept


def _of_one_sex(quantity: str, strands: list[Strand], wanted: str) -> list[Strand]:
    if quantity in SEXED:
        for strand in strands:  # Beside the men's, a column of no sex is not the women's.
            if strand.sex is None and any(x.role == strand.role and x.sex for x in strands):
                beside = {x.sex for x in strands if x.role == strand.role}
                strand.sex = None if strand.column.forced or "both" in beside else "both"
    order: list[str | None] = [wanted, None]
    if quantity == "births":
        order = ["both", None, "female"]
    elif quantity not in SEXED:
        order += ["female", "both", *(["male"] * (quantity == "srb"))]
    forced = [x for x in strands if x.column.forced]
    stated = {x.sex for x in forced or strands}
    if len(stated) == 1 and forced and "sex" not in forced[0].pieces[0][1].every:
        order += stated
    return next(([x for x in strands if x.sex == sex] for sex in order if sex in stated), [])


def _check_sexes(quantity: str, chosen: list[Strand], every: list[Strand]) -> None:
    """Men and women add up to their total, so a column that is such a sum is not one sex's."""
    own = chosen[0]
    layout, column = own.layout, own.column
    if column.forced or quantity not in SEXED:
        return
    others = [x for x in every if x.role == own.role and x is not own]
    sexes = {x.sex: x for x in (*others, own) if x.column.unknown == column.unknown}
    is_guess = any("beside" in x.column.guess for x in sexes.values())
    if sexes.keys() >= {"female", "male", "both"} and (quantity in COUNTS or is_guess):
        women, men, both = (_aligned(sexes[sex], own) for sex in ("female", "male", "both"))
        wrong = _is_no_total(both, women, men, quantity in COUNTS)
        is_swapped = not _is_no_total(np.fmax(women, men), np.fmin(women, men), both, True).any()
        if np.nansum(both) < min(np.nansum(women), np.nansum(men)) / 2 and not (
            is_guess or is_swapped
        ):
            column.guess = "is used, though the total beside it is far too small to be the sexes'"
        elif wrong.any():
            raise InputError(
                f"{layout.table.source.at(own.lines[wrong.argmax()])}: the {quantity} of women and "
                f"of men does not make that of both sexes; correct it, or give "
                f"{layout.flag(column, own.role)} if column {column.title} is right"
            )
    elif own.sex is None and len(own.pieces) == 1:
        parts = {x.column: x.values for x in others if x.shape == own.shape}
        if quantity in COUNTS:
            parts |= dict(_unknown_numbers(own))
        for (one, first), (other, second) in combinations(list(parts.items())[:_MOST_UNKNOWN], 2):
            differ = (first > 0).any() and (second > 0).any() and (first != second).any()
            if differ and not _is_no_total(own.values, first, second, quantity in COUNTS).any():
                flags = " or ".join(layout.flag(x, own.role) for x in (one, other, column))
                raise InputError(
                    f"{layout.table.place}: column {column.title} looks like the total of "
                    f"{one.title} and {other.title}, which may be the sexes; choose with {flags}"
                )


def _unknown_numbers(own: Strand) -> Iterator[tuple[Column, Array]]:
    table, rows = own.layout.table, own.pieces[0][1].rows
    for column in own.layout.having(None):
        if column.unknown and not column.forced and column.index in table.body:
            mark = decimal_mark(table, {column.index: "value"}, insist=False)
            values = column_of(table, column.index, mark)[rows]
            if np.isfinite(values).all():
                yield column, values


def _is_no_total(total: Array, one: Array, other: Array, are_counts: bool) -> np.ndarray:
    """Some offices round each count to a multiple of 5. A rate lies between those of its parts."""
    slack = _APART * total + (10 if are_counts else 1) * last_place(total)
    if are_counts:
        return abs(one + other - total) > slack
    return (total < np.minimum(one, other) - slack) | (total > np.maximum(one, other) + slack)


def _long(quantity: str, chosen: list[Strand], rivals: list[Strand]) -> Long:
    by_role: dict[str, Strand] = {}
    for strand in sorted(chosen, key=lambda x: list(QUANTITY).index(x.role)):
        role = "asfr" if strand.role == "maternity" else strand.role
        if (other := by_role.setdefault(role, strand)) is not strand:
            one, two, layout = other.column, strand.column, strand.layout
            flags = [layout.flag(x, "ignore" if one.forced else x.role or "") for x in (one, two)]
            if len(strand.pieces) > 1 and one.name != two.name:
                flags = [layout.table.source.flag(x.name, "ignore") for x in (two, one)]
            raise InputError(
                f"{layout.table.place}: the columns {one.title} and {two.title} both hold {role}; "
                f"choose with {' or '.join(flags)}"
            )
        for column, _ in strand.pieces:
            column.read_for = strand.sex
    strands = {strand.role: strand for strand in by_role.values()}
    first = next(iter(strands.values()))
    values, sex = {role: _aligned(x, first) for role, x in strands.items()}, first.sex
    sons = (
        [x for x in rivals if x.sex == "male" and (x.values > 0).any()]
        if "births" in values
        else []
    )
    if sex == "female" and len(sons) == 1:
        values, sex = {"births": values["births"] + _aligned(sons[0], first)}, "both"
        chosen += sons
    return Long(quantity, strands, values, first.keys, first.lines, sex)


def _aligned(strand: Strand, model: Strand) -> Array:
    """Its values in the rows of another strand, matched by their keys."""
    if strand.shape == model.shape:
        return strand.values
    return np.append(strand.values, np.nan)[_rows_in(strand, model.keys, len(model.lines))]


def _rows_in(strand: Strand, keys: Keys, count: int) -> Indices:
    """Where the strand has each of these rows, or -1."""
    numbers = np.zeros(count + len(strand.lines), np.intp)
    for name in keys.keys() & strand.keys.keys():
        both = Coded.chained([keys[name], strand.keys[name]])
        numbers = pd.factorize(numbers * len(both.labels) + both.codes)[0]
    found = np.full(len(numbers), -1)
    found[numbers[count:]] = np.arange(len(numbers) - count)
    rows: Indices = found[numbers[:count]]
    return rows
