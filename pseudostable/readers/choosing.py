"""Choosing among a table's strands: the sex asked for, and one strand for each role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.floats import Array

from .coded import Mask
from .grid import Table
from .notes import objection
from .numbers import last_place, numbers_in
from .options import COUNTS, FERTILITY, QUANTITY, SERIES, SEXED
from .tidy import Strand
from .vocabulary import SEXES, label_of

_APART = 0.02
_MOST_UNKNOWN = 12


@dataclass(frozen=True, eq=False)
class Long:
    """One quantity, with a row for each location, year and age in each of its strands."""

    quantity: str
    table: Table
    strands: dict[str, Strand]
    sex: str | None
    over: Long | None = None
    """The people by whom deaths or births were divided to make it."""

    @cached_property
    def first(self) -> Strand:
        return next(iter(self.strands.values()))

    @cached_property
    def is_in_doubt(self) -> bool:
        return any(strand.column.unknown for strand in self.strands.values())

    @cached_property
    def typical_rate(self) -> float:
        """A high one, but not a stray one: about 0.1 per woman, or 100 per 1000."""
        rates = (values := self.first.values)[np.isfinite(values) & (values > 0)]
        return float(np.quantile(rates, 0.8, method="lower")) if len(rates) else 0.0

    def name(self, role: str) -> str:
        return self.strands[role].name + (f" over {self.over.first.name}" if self.over else "")

    def flag(self, role: str, new: str = "ignore") -> str:
        return self.strands[role].column.flag(new)

    def record_unit(self, role: str, per: float) -> None:
        for column in () if self.over else self.strands[role].columns:
            column.per = per


def longs_of(table: Table, strands: Sequence[Strand]) -> Iterator[Long]:
    by_quantity: dict[str, list[Strand]] = {}
    for strand in strands:
        if strand.role != "srb" and ("age" in strand.keys) == (strand.role in SERIES):
            strand.leave_out(f"it is not by {'year alone' if 'age' in strand.keys else 'age'}")
        else:
            by_quantity.setdefault(QUANTITY[strand.role], []).append(strand)
    for counts, rates in (("deaths", "mortality"), ("births", "fertility")):
        if any(x.role != "ex" and not x.column.unknown for x in by_quantity.get(rates, ())):
            for strand in by_quantity.pop(counts, ()):
                strand.leave_out("the table has rates")
    for quantity, every in by_quantity.items():
        rivals = _admitted(every)
        if chosen := _for_the_sex_asked(table, quantity, rivals, strands):
            if quantity in SEXED and not chosen[0].column.forced:
                _check_sexes(chosen[0], every, quantity in COUNTS)
            yield _long(quantity, table, chosen, rivals)
        for strand in (x for x in rivals if x not in chosen):
            is_shared = chosen and "sex" in strand.keys  # Its other rows are used.
            for column in (x for x in strand.columns if x.sex or not is_shared):
                column.read_for, column.left_out = strand.sex, "it is for another sex (--sex)"


def _admitted(strands: list[Strand]) -> list[Strand]:
    """A role that was given beats a plain name, and that beats one with an unknown qualifier."""

    def beats(one: Strand, other: Strand) -> bool:
        if one.column.forced and not other.column.forced:
            return one.role == other.role or one.role in FERTILITY
        is_plain = not one.column.unknown and one.role != "ex"
        return is_plain and bool(other.column.unknown) and other.sex in (None, one.sex)

    beaten = {x: winner for x in strands for winner in reversed(strands) if beats(winner, x)}
    for strand, winner in beaten.items():
        strand.leave_out(f"column {winner.column.title} is used in its place")
    return [strand for strand in strands if strand not in beaten]


def _for_the_sex_asked(
    table: Table, quantity: str, strands: list[Strand], every: Sequence[Strand]
) -> list[Strand]:
    """If there are none, the file keeps the reason."""
    wanted, is_sexed = table.file.reading.sex, quantity in SEXED
    totals = [x for x in strands if is_sexed and _is_a_total(x, strands, every)]
    for strand in totals:
        strand.sex = "both"
    order: list[str | None] = ["both", None, "female"] if quantity == "births" else [wanted, None]
    if not is_sexed and quantity != "births":
        order += ["female", "both", *(["male"] * (quantity == "srb"))]
    forced = [x for x in strands if x.column.forced]
    stated = {x.sex for x in forced or strands}
    if len(stated) == 1 and forced and "sex" not in forced[0].keys:
        order += stated
    chosen = next(([x for x in strands if x.sex == sex] for sex in order if sex in stated), [])
    if not chosen:
        other = strands[0].sex
        flags = " or ".join([f"--sex {other}", *(x.column.flag(x.role) for x in totals[:1])])
        why = f"the {quantity} is for sex {other!r}, not {wanted!r}; give {flags}"
    elif is_sexed and not chosen[0].sex and (why := objection(table, quantity)):
        table.file.notes.append(f"a table is left out: {why}.")
    else:
        return chosen
    table.file.other_sex[quantity] = f"{strands[0].at(0)}: {why}"
    return []


def _is_a_total(strand: Strand, rivals: list[Strand], every: Sequence[Strand]) -> bool:
    """Beside that of one sex, a column of no sex is for both. So is a count beside any of men."""
    beside = {x.sex for x in rivals if x.role == strand.role}
    if strand.sex or strand.column.forced or "both" in beside:
        return False
    if strand.role in COUNTS:
        unused = (x for x in strand.column.table.having(None) if x.unknown and not x.forced)
        beside |= {x.sex for x in unused if x.samples and not label_of(x.words).measure}
        beside |= {x.sex for x in every if QUANTITY[x.role] in SEXED} & {"male"}
    return not beside.isdisjoint(SEXES)


def _check_sexes(own: Strand, every: list[Strand], are_counts: bool) -> None:
    """Men and women add up to their total, so a column that is such a sum is not one sex's."""
    column, others = own.column, [x for x in every if x.role == own.role and x is not own]
    sexes = {x.sex: x for x in (*others, own) if x.column.unknown == column.unknown}
    is_guess = any("beside" in x.column.guess for x in sexes.values())
    if sexes.keys() >= {"female", "male", "both"} and (are_counts or is_guess):
        women, men, both = (sexes[sex].aligned(own).values for sex in ("female", "male", "both"))
        is_small = np.nansum(both) < min(np.nansum(women), np.nansum(men)) / 2 and not is_guess
        # A total that is the difference of the sexes has changed places with one of them.
        if is_small and _is_no_total(np.fmax(women, men), np.fmin(women, men), both, True).any():
            column.guess = "is used, though the total beside it is far too small to be the sexes'"
        elif (wrong := _is_no_total(both, women, men, are_counts)).any():
            raise InputError(
                f"{own.at(int(wrong.argmax()))}: the {QUANTITY[own.role]} of women and of men does "
                f"not make that of both sexes; correct it, or give {column.flag(own.role)} if "
                f"column {column.title} is right"
            )
    elif own.sex is None and len(own.columns) == 1:
        parts = {x.column: x.values for x in others if x.is_like(own)}
        for x in column.table.having(None) if are_counts else ():
            if x.unknown and not x.forced and x.origin in x.table.body:
                values = numbers_in([x], insist=False)[0][own.keys.index]
                parts |= {x: values} if np.isfinite(values).all() else {}
        for (one, first), (other, second) in combinations([*parts.items()][:_MOST_UNKNOWN], 2):
            differ = (first > 0).any() and (second > 0).any() and (first != second).any()
            if differ and not _is_no_total(own.values, first, second, are_counts).any():
                flags = " or ".join(x.flag(own.role) for x in (one, other, column))
                raise column.table.refusal(
                    f"column {column.title} looks like the total of {one.title} and "
                    f"{other.title}, which may be the sexes; choose with {flags}"
                )


def _is_no_total(total: Array, one: Array, other: Array, are_counts: bool) -> Mask:
    """Some offices round each count to a multiple of 5. A rate lies between those of its parts."""
    slack = _APART * total + (10 if are_counts else 1) * last_place(total)
    if are_counts:
        return abs(one + other - total) > slack
    return (total < np.minimum(one, other) - slack) | (total > np.maximum(one, other) + slack)


def _long(quantity: str, table: Table, chosen: list[Strand], rivals: list[Strand]) -> Long:
    by_role: dict[str, Strand] = {}
    for strand in sorted(chosen, key=lambda x: list(QUANTITY).index(x.role)):
        role = "asfr" if strand.role == "maternity" else strand.role
        if (other := by_role.setdefault(role, strand)) is not strand:
            one, two = other.column, strand.column
            flags = [x.column.flag("ignore" if one.forced else x.role) for x in (other, strand)]
            if len(strand.columns) > 1 and one.name != two.name:
                flags = [table.file.flag(x.name, "ignore") for x in (two, one)]
            cause = f"the columns {one.title} and {two.title} both hold {role}"
            raise table.refusal(f"{cause}; choose with {' or '.join(flags)}")
        for column in strand.columns:
            column.read_for = strand.sex
    first = next(iter(by_role.values()))
    sons = [x for x in rivals if x.role == "births" and x.sex == "male" and (x.values > 0).any()]
    if first.sex == "female" and len(sons) == 1:
        chosen += sons
        both = replace(first, values=first.values + sons[0].aligned(first).values)
        return Long(quantity, table, {"births": both}, "both")
    return Long(quantity, table, {x.role: x.aligned(first) for x in by_role.values()}, first.sex)
