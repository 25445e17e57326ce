"""Why a file gives nothing, and the flag that would settle it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from .choosing import SEXED, Long
from .columns import Column, fit
from .grid import Source
from .labels import loose_age_of
from .layout import Layout
from .numbers import column_of, decimal_mark, is_number
from .options import MEASURES, SERIES

_NOTHING = "no mortality, fertility or population by age, and no NRR by year"


def remarks_on(long: Long, wanted: str) -> Iterator[str]:
    """Its sex, and what was guessed or passed over in its table."""
    if long.quantity in SEXED:
        sex = f"is for sex {long.sex!r}" if long.sex else "names no sex, and is used as it is"
        flag = "--sex" if long.sex in (None, wanted) else "as --column asks"
        yield f"the {long.quantity} {sex} ({flag})."
    layout = long.first.layout
    for column in (*layout.keys, *layout.having(None), *long.fields.values()):
        if column.guess and "by the title" not in column.guess:
            yield f"column {column.title} {column.guess}."
    for role, column in long.fields.items():
        if column.unknown and column.unknown != ("%",):
            yield (
                f"column {column.title} is taken for {role}, though its qualifier "
                f"{' '.join(column.unknown)[:60]!r} is not known: nothing else has that role, and "
                f"the checks pass ({long.flag(role, 'ignore')})."
            )
    passed = (x for x in layout.columns if (x.role and x.unknown) or "nothing says" in x.left_out)
    if titles := [*dict.fromkeys(x.title for x in passed if x.left_out)][:3]:
        yield f"of its columns, {', '.join(titles)} is left out (see inspect)."
    if long.over:
        yield from remarks_on(long.over, wanted)


def why_nothing(source: Source, layouts: Sequence[Layout]) -> str:
    if not layouts:
        return f"{source.name}: no rows of data: a table has ages or years beside its numbers"
    layout = max(layouts, key=lambda x: len(x.table.lines) * len(x.columns))
    table, flags = layout.table, []
    free = [x for x in layout.having(None) if not x.forced and table.samples[x.index]]
    has_ages = layout.having("age") or any(column.age for column in layout.columns)
    if not has_ages and not layout.having(*SERIES):
        ages = [x for x in free if fit("age", table.samples[x.index]) > 0.8]
        if ages := sorted(ages, key=lambda x: not x.name)[:1] or free[:1]:
            flags.append(layout.flag(ages[0], "age"))
            free.remove(ages[0])
    free = [x for x in free if any(map(is_number, table.samples[x.index]))]
    free.sort(
        key=lambda x: (not (x.period or x.age), x.sex != "female", len(table.samples[x.index]) < 5)
    )
    cause = ""
    if layout.indicators and not any(x[0].role in MEASURES for x in layout.indicators):
        first = min((x[0] for x in layout.indicators), key=lambda x: "not known" not in x.left_out)
        cause = f" (rows {first.title}: {first.left_out})"
        flags.append(layout.flag(first, _likely_role(layout, first)))
    elif free and not layout.having(*(role for role in MEASURES if role != "ex")):
        column, role = free[0], _likely_role(layout, free[0])
        cause = f" (column {column.title}: {column.left_out})"
        if column.left_out.startswith("nothing says") and (column.words or len(free) == 1):
            flags.append(source.flag("*", role))
        else:
            flags.append(source.flag(column.name if column.period else column.index, role))
    if not flags:
        return f"{table.place}: {_NOTHING}; pseudostable inspect shows what was found"
    return f"{table.place}: {_NOTHING}{cause}; say what the columns hold, such as {' '.join(flags)}"


def _likely_role(layout: Layout, column: Column) -> str:
    """Only for an example: sizes cannot tell mx from qx, or a population from deaths."""
    table = layout.table
    values = column_of(table, column.index, decimal_mark(table, {column.index: "value"}, False))
    values = values[np.isfinite(values)]
    labels = [x.age or "" for x in layout.columns]
    labels += [text for x in layout.having("age") for text in table.samples[x.index]]
    if min((age.start for x in labels if (age := loose_age_of(x))), default=0) >= 10:
        return "asfr"
    if not len(values) or values.max() < 2:
        return "mx" if not len(values) or values[-1] != 1 else "qx"
    return "lx" if np.log10(values.max()) % 1 == 0 else "population"
