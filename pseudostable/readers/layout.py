"""The roles of a table's columns: as given, by their names, and then by each other."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from .columns import NO_NUMBERS, fit, named, split_age
from .grid import Column, Table
from .headers import ages_across
from .labels import age_of, loose_age_of
from .numbers import is_number, numbers_in
from .options import COUNTS, FERTILITY, MEASURES, MORTALITY
from .titles import measure_in
from .vocabulary import KEY_ROLES, SEXES, label_of, sex_of, sexes_of


def give_roles(table: Table) -> None:
    _by_names(table)
    _as_told(table)
    _find_unnamed_keys(table)
    _choose_keys(table)
    _tell_symbols_apart(table)
    _name_values(table)
    if any(not column.unknown for column in table.having(*MORTALITY)):
        for column in table.having("deaths"):  # A large file is spared reading them.
            column.leave_out("the table has rates")


def _by_names(table: Table) -> None:
    """Where no column holds the ages, a row of the header may."""
    bare, table.columns = table.columns, [*map(named, table.columns)]
    if not any(len(x.samples) > 1 and fit("age", x) > 0.5 for x in table.having("age")):
        for row in reversed(list(zip(*(x.above for x in bare), strict=True))):
            ages = [split_age(cell)[1] for cell in row]
            if ages_across([age for age in ages if age]):
                table.columns = [named(x, ages[x.index] and row[x.index]) for x in bare]
                break
    labels = [label_of("".join(column.above[-1:])) for column in bare]
    for column, label, sex in zip(table.columns, labels, sexes_of(labels), strict=True):
        column.sex = column.sex if sex == label.sex else sex


def _as_told(table: Table) -> None:
    """A number is a position if the table is that wide, and otherwise a name such as 2020."""
    positions = {str(column.index + 1) for column in table.columns}
    for column in table.columns:
        words = (x for x in (*reversed(column.above), column.path) if x not in positions)
        names = str(column.index + 1), *words
        if role := table.file.setting("column", *names):
            _force(column, role)
        if label := table.file.setting("only", *names):
            column.only = label
            if column.role not in KEY_ROLES or (column.role == "sex" and not sex_of(label)):
                column.leave_out(f"it chooses the rows {label!r} (--only)")


def _force(column: Column, role: str) -> None:
    column.role, column.forced, column.unknown = role, True, ()
    column.rank, column.left_out, column.guess = -1, "", ""
    if role == "ignore":
        column.leave_out("--column says so")


def _find_unnamed_keys(table: Table) -> None:
    """A key without a known name is told by its cells."""
    fields = table.fields
    free = [
        column
        for column in table.having(None, "value")
        if column.samples and not (column.forced or column.period or column.age or column.only)
        if not ((label := label_of(column.words)).measure or label.has("cohort"))
    ]
    # "Years" may be of age, and the corner may hold what a title would.
    by_age = table.having(*MORTALITY, *COUNTS, *FERTILITY)
    corners = [x for x in table.having("year") if by_age and not x.forced and not fit("year", x)]
    first = table.columns[0]
    if first not in free and (first.left_out == NO_NUMBERS or (first in fields and first.period)):
        corners += [first] * (first.role not in MEASURES)
    is_wanted = {
        "age": not any(x.age for x in fields),
        "sex": True,
        "year": not any(x.period for x in fields),
        "indicator": bool(table.having("value")),
    }
    for key in filter(is_wanted.get, is_wanted):
        if any(x.forced or fit(key, x) for x in table.having(key)):
            continue
        found = _ages(free + corners) if key == "age" else [x for x in free if _holds(key, x)]
        if len({x.name for x in found}) != 1 or (key == "year" and _trails(found[-1], fields)):
            continue
        for column in found:
            column.role, column.left_out, column.unknown = key, "", ()
            column.guess = f"is taken for the {key}, by its cells"
        free = [column for column in free if column not in found]
        if found[0].words and len(found) == 1:
            table.heading = [found[0].words, *table.heading]


def _trails(column: Column, fields: Sequence[Column]) -> bool:
    return all(field.index <= column.index for field in fields)


def _holds(key: str, column: Column) -> bool:
    if key == "sex":
        sexes = set(map(sex_of, column.samples[:8]))
        return None not in sexes and not sexes.isdisjoint(SEXES)
    return fit(key, column) == 1 and not (key == "year" and column.sex)


def _ages(columns: Sequence[Column]) -> list[Column]:
    """Those that hold ages. Beside labels that can be nothing else, 1, 2, 3 numbers the rows."""
    found = {}
    for column in (x for x in columns if fit("age", x) >= 0.8):
        ages = [age for text in column.samples if (age := loose_age_of(text))]
        starts = [age.start for age in ages]
        are_labels = any(x.kind != "bare" for x in ages) or not any(map(is_number, column.samples))
        is_run = starts in (sorted(starts), sorted(starts)[::-1]) and not any(x % 1 for x in starts)
        if len(ages) >= 3 and (are_labels or (is_run and max(starts) >= 25)):
            found[column] = set(starts)
    sure = [column for column in found if not all(map(is_number, column.samples))]
    return [x for x in found if x in sure or not any(found[x] & found[y] for y in sure)]


def _choose_keys(table: Table) -> None:
    """Of a code and a label, the one that can be read. A name that repeats starts a panel."""

    def standing(column: Column) -> tuple[float, ...]:
        key = column.role or ""
        is_odd = key == "sex" and all(map(is_number, column.samples))
        is_odd |= key == "age" and any(x.start % 1 for x in map(age_of, column.samples) if x)
        length = len("".join(column.samples[:1])) * (key in ("location", "indicator"))
        return not column.forced, -round(fit(key, column), 1), column.rank, is_odd, -length

    for rivals in (own for key in KEY_ROLES if len(own := table.having(key)) > 1):
        rivals.remove(best := min(rivals, key=standing))
        for column in rivals:
            low, high = sorted((column.index, best.index))
            between = (x.words for x in table.fields if low < x.index < high)
            is_panel = column.name.lower() == best.name.lower() and {*between} - {"", column.words}
            if not (is_panel or column.forced):
                column.leave_out(f"column {best.index + 1} gives the {best.role}")
    for column in table.having("age"):
        if odd := [x for x in column.samples if loose_age_of(x) and not age_of(x)]:
            column.guess = f"is read as ages, though the words of {odd[0]!r} are not known"


def _tell_symbols_apart(table: Table) -> None:
    """Actuaries give some of the letters other meanings."""
    fields = [x for x in table.fields if not x.forced]
    radices = [x.samples[:1] for x in fields if x.role == "lx"]
    discounted, sums = ([x for x in fields if x.symbol == symbol] for symbol in ("dx", "nx"))
    starts_as_lx = any(x.samples[:1] in radices for x in discounted)
    if starts_as_lx or any(_is_sum_of(*pair) for pair in product(sums, discounted)):
        for column in fields:
            if column.symbol in ("dx", "nx", "mx") and column.name[0].isupper():
                column.leave_out("it is a commutation function")
    elif table.having("deaths", "births") and not table.having(*MORTALITY[:-1], "exposure"):
        for x in fields:  # Beside events alone, Ex and person-years are those at risk.
            if (x.symbol, x.name[:1]) == ("ex", "E") or (x.role, x.symbol) == ("nLx", ""):
                x.role = "exposure"
    if any(x.symbol.endswith("y") for x in fields):
        for column in (x for x in fields if x.role in (*MORTALITY, "ex") and not x.sex):
            if column.symbol:
                column.sex = "female" if column.symbol.endswith("y") else "male"
                column.guess = f"is taken to be {column.sex}, as x is for men and y for women"
    seen: set[object] = set()
    for column in table.columns:  # Where the case of lx and Lx is lost, lx comes first.
        if column.role == "age":
            seen.clear()
        elif column.role == "lx" and column.symbol and not column.forced:
            column.role = "nLx" if (column.words, column.sex) in seen else "lx"
            seen.add((column.words, column.sex))


def _is_sum_of(sums: Column, terms: Column) -> bool:
    """Whether each of the first sums is its term and the next sum."""
    total, term = (values[:6] for values in numbers_in([sums, terms], insist=False))
    return bool(np.isfinite(total).all()) and np.allclose(-np.diff(total), term[:-1], rtol=1e-3)


def _name_values(table: Table) -> None:
    """A column with only a sex, an age or a year for a name."""
    values, known = table.having("value"), table.having(*MEASURES)
    plain = [x for x in values if not x.unknown and (x.words or len(values) == 1 or not known)]
    if any(x.age for x in values):
        plain = [x for x in plain if x.age]
        for column in (x for x in known if not x.age and not x.forced):
            column.leave_out("it has no age")
    else:
        plain = [x for x in plain if x.period] or plain
    plain = [x for x in plain if x.words] or ([] if known else plain)
    for column in (x for x in values if x not in plain and (plain or known)):
        column.leave_out("its name is not known")
    if not (star := table.file.setting("column", "*")) and table.having("indicator"):
        return
    titled, title = measure_in(table.titles)
    for column in table.having("value"):
        if column.unknown not in ((), ("%",)) and (star or not titled or len(values) > 3):
            column.leave_out("its name is not known")
        elif star:
            _force(column, star)
            column.forced = star == "ignore"
        elif titled and (column.sex or titled not in {x.role for x in known}):
            column.role, column.guess = titled, f"is {titled}, by the title {title[:60]!r}"
        elif beside := _beside(column, known):
            column.role, column.guess = beside, f"is taken for {beside}, by the columns beside it"
        elif label_of(title).has("share"):
            column.leave_out("its title speaks of shares, which have no level")
        else:
            column.leave_out("nothing says what it holds")


def _beside(column: Column, known: Sequence[Column]) -> str | None:
    """ "Men" and "Women" are the parts of a total, or those who had the births and the deaths."""
    if known and column.sex == "female" and all(x.role in ("births", *FERTILITY) for x in known):
        return "population"
    totals = [x for x in known if x.sex not in SEXES and column.sex in SEXES]
    totals.sort(key=lambda x: (x.index > column.index, abs(x.index - column.index)))
    return totals[0].role if totals else None
