"""What was assumed of a table, or why a file gives nothing and the flag that would settle it."""

from collections.abc import Iterator

import numpy as np

from .choosing import Long
from .columns import fit
from .grid import Column, File
from .labels import loose_age_of
from .numbers import is_number, numbers_in
from .options import MEASURES, SERIES, SEXED

_NOTHING = "no mortality, fertility or population by age, and no NRR by year"


def remarks_on(long: Long) -> Iterator[str]:
    """Its sex, and what was guessed or passed over in its table."""
    table, used = long.table, {role: strand.column for role, strand in long.strands.items()}
    if long.quantity in SEXED:
        sex = f"is for sex {long.sex!r}" if long.sex else "names no sex, and is used as it is"
        if not long.sex and (note := table.notes.get(table.file.reading.sex)):
            sex = f"names no sex but in the note {note[:80]!r}, and is used as it is"
        flag = "--sex" if long.sex in (None, table.file.reading.sex) else "as --column asks"
        yield f"the {long.quantity} {sex} ({flag})."
    for column in (*table.keys, *table.having(None), *used.values()):
        if column.guess and "by the title" not in column.guess:
            yield f"column {column.title} {column.guess}."
    for role, column in used.items():
        if column.unknown not in ((), ("%",)):
            yield (
                f"column {column.title} is taken for {role}, though its qualifier "
                f"{' '.join(column.unknown)[:60]!r} is not known: nothing else has that role, and "
                f"the checks pass ({column.flag('ignore')})."
            )
    passed = (x for x in table.columns if (x.role and x.unknown) or "nothing says" in x.left_out)
    if titles := [*dict.fromkeys(x.title for x in passed if x.left_out)][:3]:
        yield f"of its columns, {', '.join(titles)} is left out (see inspect)."
    if long.over:
        yield from remarks_on(long.over)


def why_nothing(file: File) -> str:
    if causes := [*file.other_sex.values(), *file.rejected]:
        return causes[0]
    if not file.tables:
        return f"{file.name}: no rows of data: a table has ages or years beside its numbers"
    table, flags, cause = max(file.tables, key=lambda x: len(x.lines) * len(x.columns)), [], ""
    free = [x for x in table.having(None) if not x.forced and x.samples]
    if free and not (table.having("age", *SERIES) or any(x.age for x in table.columns)):
        ages = [x for x in free if fit("age", x) > 0.8] or free[:1]
        age = min(ages, key=lambda x: not x.name)
        flags.append(age.flag("age"))
        free.remove(age)
    free = [x for x in free if any(map(is_number, x.samples))]
    if table.indicators and not any(x[0].role for x in table.indicators):
        first = min((x[0] for x in table.indicators), key=lambda x: "not known" not in x.left_out)
        cause = f" (rows {first.title}: {first.left_out})"
        flags.append(first.flag(_likely_role(first)))
    elif free and not table.having(*(role for role in MEASURES if role != "ex")):
        free.sort(key=lambda x: (not (x.period or x.age), x.sex != "female", len(x.samples) < 5))
        column = free[0]
        cause = f" (column {column.title}: {column.left_out})"
        is_any = column.left_out.startswith("nothing says") and (column.words or len(free) == 1)
        name = "*" if is_any else column.name if column.period else column.index + 1
        flags.append(file.flag(name, _likely_role(column)))
    if not flags:
        return f"{table.at()}: {_NOTHING}; pseudostable inspect shows what was found"
    return f"{table.at()}: {_NOTHING}{cause}; say what the columns hold, such as {' '.join(flags)}"


def _likely_role(column: Column) -> str:
    """Only for an example: sizes cannot tell mx from qx, or a population from deaths."""
    (values,) = numbers_in([column], insist=False)
    values, labels = values[np.isfinite(values)], [x.age or "" for x in column.table.columns]
    labels += [text for x in column.table.having("age") for text in x.samples]
    if min((age.start for x in labels if (age := loose_age_of(x))), default=0) >= 10:
        return "asfr"
    if not len(values) or values.max() < 2:
        return "mx" if not len(values) or values[-1] != 1 else "qx"
    return "lx" if np.log10(values.max()) % 1 == 0 else "population"
