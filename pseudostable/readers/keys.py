"""The location, year, age and sex of each row of a table, and which of the rows are data."""

from collections import defaultdict

import numpy as np
import pandas as pd

from pseudostable.numerics.errors import InputError

from .coded import Cells, Mask, decoded, filled_down, joined, paired, renamed, where
from .columns import SEX_CODES
from .grid import MOST_LABELS, Column, File, Table
from .labels import clean, is_summary, loose_age_of, period_of, place_key, uncoded
from .titles import sex_in
from .vocabulary import SEXES, is_total, label_of, sex_of, sexes_of, year_of

Keys = dict[str, Cells]
_MOST_NAMESAKES = 4
_SAMPLE = 5000


def settle_other_keys(table: Table) -> None:
    """Where the known keys leave many rows alike, some other column tells them apart."""
    if not (table.keys and (others := table.having(None))):
        return
    top = pd.DataFrame({x: x.cells.iloc[:_SAMPLE] for x in table.keys + others}, dtype=object)
    for column in (x for x in table.columns if x.only):
        top = top[top[column].map(clean).str.casefold() == str(column.only).casefold()]

    def repeats(*more: Column) -> int:
        return int(top[[*table.keys, *more]].replace("", None).ffill().duplicated().sum())

    while (alike := repeats()) > len(top) / 5:
        few = (x for x in others if 1 < len(x.samples) <= min(len(top) / 3, MOST_LABELS - 2))
        scores = {x: repeats(x) for x in few if not label_of(x.words).has("cohort")}
        best = min(scores, key=lambda x: (scores[x], -len("".join(x.samples))), default=None)
        if best is None or scores[best] > 0.9 * alike:
            return
        best.only = next(filter(is_total, best.samples), None)
        has_sex = table.having("sex") or any(x.sex in SEXES for x in table.fields)
        # Two parts of a total may be the sexes, in another language.
        if not best.only or (len(best.samples) == 3 and not (has_sex or sex_in(table.heading))):
            raise table.refusal(
                f"the rows differ by column {best.title}; choose some with "
                f"{_choices(best, best.samples)}, or keep all with {best.flag('location')}"
            )
        best.guess = f"parts the rows, and those of {best.only!r} are used (--only)"
        top = top[top[best].map(clean) == best.only]


def name_qualifiers(table: Table) -> None:
    """A label that every row has, such as a cause of death, may make the table a part of one."""
    for column in table.having(None):
        if len(column.samples) == 1 and label_of(column.name).unknown and not column.only:
            label = label_of(text := column.samples[0])
            if any(map(str.isalpha, label.unknown)) and not label.has("total"):
                table.file.notes.append(
                    f"{text[:60]!r} in column {column.title} is not known, and is taken to change "
                    "nothing."
                )


def _choices(column: Column, labels: list[str]) -> str:
    return " or ".join(column.flag(label, "only") for label in labels[:4])


def choose_variants(file: File) -> None:
    """The estimates, and one projection."""
    columns = (x for table in file.tables if table.fields for x in table.having("variant"))
    found = {label for column in columns for label in column.labels.unique() if label}
    plain = {label: place_key(label).removesuffix("variant") for label in found}
    if not found or (not file.reading.variant and len({*plain.values()} - {"estimates"}) < 2):
        return
    wanted = place_key(file.reading.variant or "medium").removesuffix("variant")
    if wanted not in (*plain.values(), "estimates"):
        raise InputError(f"no variant {wanted!r}; --variant takes {', '.join(sorted(found))}")
    file.notes.append(f"of its variants, the estimates and {wanted!r} are used (--variant).")
    file.other_variants = {x for x in found if plain[x] not in ("estimates", wanted)}


def _is_no_one_age(label: str) -> bool:
    """Coded files write 999 for all ages, or for an unknown one."""
    return is_total(label) or is_summary(label) or label == "999"


def keyed_rows(table: Table, columns: dict[str, Column], filled: Mask) -> pd.DataFrame:
    """The keys of a panel, without its footnotes and totals. `filled` rows have some number."""
    keys = {name: x for name in columns if where(x := columns[name].labels, bool).any()}
    keys |= {name: renamed(keys[name], uncoded) for name in {"age", "year", "sex"} & set(keys)}
    kept = _of_an_age(table, keys, filled) if "age" in keys else np.ones(len(filled), bool)
    if 0 in table.body and all(column.index for column in columns.values()):
        # A spreadsheet's last row says "Total" in a column that is no key, and lacks some key.
        last = -1 - int(filled[::-1].argmax())
        lacks_a_key = not all(key.iloc[last] for key in keys.values())
        kept[last] &= not (lacks_a_key and is_total(clean(table.body[0].iloc[last])))
    for name in sorted(set(keys) - {"width", "unit"}):
        is_outer = name != "age" or any(x.index > columns[name].index for x in columns.values())
        if is_outer and (where(keys[name], "".__eq__) & filled & kept).any():
            keys[name] = filled_down(keys[name])
            table.file.notes.append(f"an empty {name} repeats the one above it.")
    for name in {"age", "year", "location"} & set(keys):
        total = where(keys[name], _is_no_one_age if name == "age" else is_total)
        if (total & kept & filled).any() and not total.all():
            table.file.notes.append("rows of totals, or of unknown age, are left out.")
            kept &= ~total
    for column in (x for x in table.columns if x.only):
        own, wanted = filled_down(column.labels), str(column.only)
        if not (chosen := where(renamed(own, str.casefold), wanted.casefold().__eq__)).any():
            some = "; ".join(own.unique()[:8])
            raise table.refusal(f"no row has {wanted!r}; --only takes {some}")
        kept &= chosen
    if "year" in keys:
        kept &= _name_years(columns["year"], keys, kept & filled)
    if "sex" in columns and "sex" in keys:
        kept &= _name_sexes(columns["sex"], keys, kept & filled)
    if "variant" in keys:
        kept &= ~where(keys.pop("variant"), table.file.other_variants.__contains__)
    if "code" in keys:
        keys["location"] = _places(keys.get("location"), keys.pop("code"), table.file)
    frame = pd.DataFrame(keys, pd.RangeIndex(len(kept)), copy=False)
    return frame if kept.all() else frame[kept]


def _of_an_age(table: Table, keys: Keys, filled: Mask) -> Mask:
    """A sex in the column of ages heads the rows below it, and holds their total."""
    ages, names = keys["age"], {column.name.lower() for column in table.having("age")} - {""}
    if (again := where(ages, lambda label: label.lower() in names)).any():
        raise table.refusal("a second header; split the file there", int(again.argmax()))
    kept = filled | where(ages, loose_age_of)
    heads = renamed(ages, lambda x: "" if loose_age_of(x) else sex_of(x) or "")
    heads = renamed(heads, lambda sex: sex.removeprefix("total"))
    if "sex" not in keys and where(heads, SEXES.__contains__).any():
        keys["sex"] = renamed(filled_down(heads), lambda sex: sex or "both")
        kept &= ~where(heads, bool)
    return kept


def _name_years(column: Column, keys: Keys, rows: Mask) -> Mask:
    """Writes "1 January 2021" as 2021, and a start and an end as a span. Returns the dated rows."""
    notes, years = column.table.file.notes, renamed(keys["year"], lambda x: str(year_of(x) or x))
    if (old := where(years, lambda x: len(x) == 5 and x[4] == "-" and x[:4].isdigit())).any():
        notes.append("where borders changed, the population within the new ones is used.")
    if "until" in keys:
        years = joined(years, keys.pop("until"), _span)
    keys["year"], dated = years, where(years, period_of) & ~old
    _require(column, years, dated | old | ~rows, "1985 or 1985-1990", column.flag("ignore"))
    return dated


def _span(start: str, end: str) -> str:
    return f"{start}-{end.removesuffix('.0')}" if start and end else start


def _name_sexes(column: Column, keys: Keys, rows: Mask) -> Mask:
    """Gives the labels their usual names. Returns the rows of a stated sex."""
    key = renamed(keys["sex"], lambda label: label.removesuffix(".0"))
    used = list(key.array[rows].unique())
    named = zip(used, sexes_of([label_of(x) for x in used]), strict=True)
    sexes = {x: sex.replace("total", "both") for x, sex in named if sex and sex_of(x)}
    # With 0 and 1 alone, either may be the women.
    if not sexes and {"1", "2"} & set(used) and set(used) != {"0", "1"}:
        sexes, column.guess = SEX_CODES, "is read as 1 for men and 2 for women"
    known = where(key, lambda x: x in sexes or is_total(x))
    _require(column, key, known | ~rows, "female or male", _choices(column, used))
    keys["sex"] = renamed(key, lambda label: sexes.get(label, ""))
    return where(keys["sex"], bool)


def _require(column: Column, labels: Cells, good: Mask, example: str, flag: str) -> None:
    if not good[row := int(good.argmin())]:
        cause = f"the {column.role} is {labels.iloc[row][:40]!r}, not like {example}"
        raise column.table.refusal(f"{cause}; correct it, or give {flag}", row)


def _places(names: "Cells | None", codes: Cells, file: File) -> Cells:
    """The name of each row's location. Namesakes get their code added."""
    if names is None:
        return codes
    numbers, pairs = paired(names, renamed(codes, lambda code: code.removesuffix(".0")))
    namesakes = defaultdict(set)
    for name, code in pairs:
        namesakes[place_key(name)].add(code)
    labels = [
        f"{name} ({code})" if 1 < len(namesakes[place_key(name)]) <= _MOST_NAMESAKES else name
        for name, code in pairs
    ]
    file.names_by_code |= {code: label for (_, code), label in zip(pairs, labels, strict=True)}
    return decoded(labels, numbers, names.index)
