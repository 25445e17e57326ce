"""The roles of a table's columns: as given, by their names, and then by each other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np
import pandas as pd

from pseudostable.numerics.errors import InputError

from .columns import NO_NUMBERS, Column, column_from, fit, split_age
from .given import Given
from .grid import MOST_LABELS, Table
from .headers import ages_across
from .labels import age_of, clean, loose_age_of
from .numbers import column_of, decimal_mark, is_number
from .options import COUNTS, MEASURES, MORTALITY
from .vocabulary import KEYS, is_total, label_of, measure_in, sex_in, sex_of, sexes_of

_KEY_ROLES = {key for key, _ in KEYS.values()}
_SAMPLE = 5000


@dataclass(eq=False)
class Layout:
    table: Table
    columns: list[Column]
    only: dict[int, str] = field(default_factory=dict)
    """The label that a row must have in these columns."""
    indicators: list[list[Column]] = field(default_factory=list)
    """For each quantity that is named in the rows, its columns."""

    @property
    def keys(self) -> list[Column]:
        return self.having(*_KEY_ROLES)

    @property
    def fields(self) -> list[Column]:
        return self.having(*MEASURES, "value")

    def having(self, *roles: str | None) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def flag(self, column: Column, role: str) -> str:
        return self.table.source.flag(column.handle, role)


def layout_of(table: Table, roles: Given, only: Given) -> Layout:
    layout = _by_names(table, [None] * len(table.header))
    ages = (table.samples[x.index] for x in layout.having("age"))
    if not any(len(x) > 1 and fit("age", x) > 0.5 for x in ages) and any(
        across := _ages_across(table)
    ):
        layout = _by_names(table, across)
    for column in layout.columns:
        names = [*reversed(table.header[column.index]), table.name(column.index)]
        if role := roles.at(column.index, len(table.header), names):
            _force(column, role)
        if label := only.at(column.index, len(table.header), names):
            layout.only[column.index] = label
            if column.role not in _KEY_ROLES or (column.role == "sex" and not sex_of(label)):
                column.leave_out(f"it chooses the rows {label!r} (--only)")
    _find_unnamed_keys(layout)
    _choose_keys(layout)
    _tell_symbols_apart(layout)
    _name_values(layout, roles.named("*"))
    if any(not column.unknown for column in layout.having(*MORTALITY)):
        for column in layout.having("deaths"):  # A large file is spared reading them.
            column.leave_out("the table has rates")
    return layout


def _by_names(table: Table, ages: Sequence[str | None]) -> Layout:
    described = zip(table.header, table.samples, ages, strict=True)
    columns = [column_from(index, *each) for index, each in enumerate(described)]
    labels = [label_of(cells[-1] if cells else "") for cells in table.header]
    for column, label, sex in zip(columns, labels, sexes_of(labels), strict=True):
        column.sex = column.sex if sex == label.sex else sex
    return Layout(table, columns)


def _ages_across(table: Table) -> list[str | None]:
    for row in reversed(list(zip(*table.header, strict=True))):
        ages = [split_age(cell)[1] for cell in row]
        if ages_across([age for age in ages if age]):
            return [cell if age else None for cell, age in zip(row, ages, strict=True)]
    return [None] * len(table.header)


def _force(column: Column, role: str) -> None:
    column.role, column.forced, column.rank, column.unknown = role, True, -1, ()
    column.left_out = column.guess = ""
    if role == "ignore":
        column.leave_out("--column says so")


def _find_unnamed_keys(layout: Layout) -> None:
    """A key without a known name is told by its cells."""
    samples, fields = layout.table.samples, layout.fields
    free = [
        column
        for column in layout.having(None, "value")
        if not (column.forced or column.period or column.age or column.index in layout.only)
        and not (label := label_of(column.words)).measure
        and "cohort" not in label.tags
        and samples[column.index]
    ]
    # "Years" may be of age.
    years = [x for x in layout.having("year") if not x.forced and not fit("year", samples[x.index])]
    by_age = any(x.role in (*MORTALITY, *COUNTS, "asfr", "maternity") for x in fields)
    # The corner may hold what a title would.
    corners = (years if by_age else []) + [
        x
        for x in layout.columns[:1]
        if x.left_out == NO_NUMBERS or (x.role == "value" and x.period)
        if x not in free
    ]
    tests = {
        "age": (_are_ages, any(x.age for x in fields)),
        "sex": (_are_sexes, False),
        "year": (lambda texts: fit("year", texts) == 1, any(x.period for x in fields)),
        "indicator": (lambda texts: fit("indicator", texts), not layout.having("value")),
    }
    for key, (test, is_needless) in tests.items():
        if is_needless or any(x.forced or fit(key, samples[x.index]) for x in layout.having(key)):
            continue
        pool = free + (corners if key == "age" else [])
        found = [x for x in pool if test(samples[x.index]) and not (key == "year" and x.sex)]
        if key == "age" and found:  # A running number looks like single ages.
            sure = [x for x in found if not all(map(is_number, samples[x.index]))]
            starts = {x: {a.start for a in map(loose_age_of, samples[x.index]) if a} for x in found}
            found = [x for x in found if x in sure or not any(starts[x] & starts[y] for y in sure)]
        if len({column.name for column in found}) == 1 and (key != "year" or _leads(found, fields)):
            for column in found:
                column.role, column.left_out, column.unknown = key, "", ()
                column.guess = f"is taken for the {key}, by its cells"
            free = [column for column in free if column not in found]
            if found[0].words and len(found) == 1:
                heading = [found[0].words, *layout.table.heading]
                layout.table = replace(layout.table, heading=heading)


def _leads(found: Sequence[Column], fields: Sequence[Column]) -> bool:
    return any(column.index > found[-1].index for column in fields)


def _are_ages(texts: Sequence[str]) -> bool:
    ages = [age for text in texts if (age := loose_age_of(text))]
    if fit("age", texts) < 0.8 or len(ages) < 3:
        return False
    if any(age.kind != "bare" for age in ages) or not any(map(is_number, texts)):
        return True
    starts = [age.start for age in ages]
    in_order = starts in (sorted(starts), sorted(starts, reverse=True))
    return in_order and all(x % 1 == 0 for x in starts) and max(starts) >= 25


def _are_sexes(texts: Sequence[str]) -> bool:
    sexes = set(map(sex_of, texts[:8]))
    return None not in sexes and bool(sexes & {"female", "male"})


def _choose_keys(layout: Layout) -> None:
    """Of a code and a label, the one that can be read. A name that repeats starts a panel."""
    samples = layout.table.samples
    for key in _KEY_ROLES:
        if len(rivals := layout.having(key)) < 2:
            continue
        best = min(
            rivals,
            key=lambda x: (
                not x.forced,
                -round(fit(key, samples[x.index]), 1),
                x.rank,
                key == "sex" and all(map(is_number, samples[x.index])),
                -len("".join(samples[x.index][:1])) * (key in ("location", "indicator")),
            ),
        )
        for column in rivals:
            low, high = sorted((column.index, best.index))
            is_panel = (column.name.lower() == best.name.lower() or column.forced) and any(
                low < other.index < high and other.words not in ("", column.words)
                for other in layout.fields
            )
            if column is not best and not (is_panel or (column.forced and best.forced)):
                column.leave_out(f"column {best.index + 1} gives the {key}")
    for column in layout.having("age"):
        if odd := [x for x in samples[column.index] if loose_age_of(x) and not age_of(x)]:
            column.guess = f"is read as ages, though the words of {odd[0]!r} are not known"


def _tell_symbols_apart(layout: Layout) -> None:
    """Actuaries give some of the letters other meanings."""
    samples, fields = layout.table.samples, [x for x in layout.fields if not x.forced]
    radices = [samples[x.index][:1] for x in fields if x.role == "lx"]
    discounted = [x for x in fields if x.symbol == "dx"]
    sums = (x for x in fields if x.symbol == "nx")
    if any(samples[x.index][:1] in radices for x in discounted) or any(
        _is_sum_of(layout.table, *pair) for pair in product(sums, discounted)
    ):
        for column in fields:
            if column.symbol in ("dx", "nx", "mx") and column.name[0].isupper():
                column.leave_out("it is a commutation function")
    elif layout.having("deaths", "births") and not layout.having(*MORTALITY[:-1], "exposure"):
        for column in fields:  # Beside events alone, Ex and person-years are those at risk.
            if (column.symbol, column.name[:1]) == ("ex", "E") or (
                column.role == "nLx" and not column.symbol
            ):
                column.role = "exposure"
    if any(x.symbol.endswith("y") for x in fields):
        for column in (x for x in fields if x.role in (*MORTALITY, "ex") and not x.sex):
            if column.symbol:
                column.sex = "female" if column.symbol.endswith("y") else "male"
                column.guess = f"is taken to be {column.sex}, as x is for men and y for women"
    seen: set[object] = set()
    for column in layout.columns:  # Where the case of lx and Lx is lost, lx comes first.
        if column.role == "age":
            seen.clear()
        elif column.role == "lx" and column.symbol and not column.forced:
            column.role = "nLx" if (column.words, column.sex) in seen else "lx"
            seen.add((column.words, column.sex))


def _is_sum_of(table: Table, sums: Column, terms: Column) -> bool:
    """Whether each of the first sums is its term and the next sum."""
    mark = decimal_mark(table, {sums.index: "value", terms.index: "value"}, insist=False)
    total, term = (column_of(table, x.index, mark)[:6] for x in (sums, terms))
    return bool(np.isfinite(total).all()) and np.allclose(-np.diff(total), term[:-1], rtol=1e-3)


def _name_values(layout: Layout, star: str | None) -> None:
    """A column with only a sex, an age or a year for a name."""
    values, named = layout.having("value"), layout.having(*MEASURES)
    plain = [x for x in values if not x.unknown and (x.words or len(values) == 1 or not named)]
    if any(x.age for x in values):
        plain = [x for x in plain if x.age]
        for column in (x for x in named if not x.age and not x.forced):
            column.leave_out("it has no age")
    elif any(x.period for x in plain):
        plain = [x for x in plain if x.period]
    plain = [x for x in plain if x.words] or ([] if named else plain)
    for column in values:
        if column not in plain and (plain or named):
            column.leave_out("its name is not known")
    if layout.having("indicator") and not star:
        return
    titled, title = measure_in(layout.table.titles)
    for column in layout.having("value"):
        beside = _beside(column, named)
        if column.unknown not in ((), ("%",)) and (star or not titled or len(values) > 3):
            column.leave_out("its name is not known")
        elif star:
            _force(column, star)
            column.forced = star == "ignore"
        elif titled and (column.sex or titled not in {x.role for x in named}):
            column.role, column.guess = titled, f"is {titled}, by the title {title[:60]!r}"
        elif beside:
            column.role, column.guess = beside, f"is taken for {beside}, by the columns beside it"
        elif "share" in label_of(title).tags:
            column.leave_out("its title speaks of shares, which have no level")
        else:
            column.leave_out("nothing says what it holds")


def _beside(column: Column, named: Sequence[Column]) -> str | None:
    """ "Men" and "Women" are the parts of a total, or those who had the births and the deaths."""
    if column.sex not in ("female", "male") or not named:
        return None
    roles = {x.role for x in named}
    if roles <= {"births", "asfr", "maternity"} and column.sex == "female":
        return "population"
    whole = [x for x in named if x.sex not in ("female", "male")]
    nearest = min(
        whole, key=lambda x: (x.index > column.index, abs(x.index - column.index)), default=None
    )
    return nearest.role if nearest else None


def settle_other_keys(layout: Layout) -> None:
    """Where the known keys leave many rows alike, some other column tells them apart."""
    table, keys = layout.table, [x.index for x in layout.keys]
    top = table.body.iloc[:_SAMPLE]
    for index, label in layout.only.items():
        top = top[top[index].map(clean).str.casefold() == label.casefold()]
    if not keys or not layout.fields or not (others := layout.having(None)):
        return
    while (alike := _repeats(top, keys)) > len(top) / 5:
        labels = {
            column: table.samples[column.index]
            for column in others
            if 1 < len(table.samples[column.index]) <= min(len(top) / 3, MOST_LABELS - 2)
            and "cohort" not in label_of(column.words).tags
        }
        scores = {x: _repeats(top, [*keys, x.index]) for x in labels}
        best = min(scores, key=lambda x: (scores[x], -len("".join(labels[x]))), default=None)
        if best is None or scores[best] > 0.9 * alike:
            return
        total = next(filter(is_total, labels[best]), None)
        has_sex = layout.having("sex") or any(x.sex in ("female", "male") for x in layout.fields)
        # Two parts of a total may be the sexes, in another language.
        if total is None or (len(labels[best]) == 3 and not (has_sex or sex_in(table.heading, ()))):
            choices = (table.source.flag(best.index, x, "only") for x in labels[best][:4])
            raise InputError(
                f"{table.place}: the rows differ by column {best.title}; choose some with "
                f"{' or '.join(choices)}, or keep all with {layout.flag(best, 'location')}"
            )
        layout.only[best.index] = total
        best.guess = f"parts the rows, and those of {total!r} are used (--only)"
        top = top[top[best.index].map(clean) == total]


def _repeats(rows: pd.DataFrame, columns: list[int]) -> int:
    keys = rows[columns].astype(object).replace("", None).ffill()
    return int(keys.duplicated().sum())
