"""The location, year, age and sex of each row of a table, parsed once for each distinct label."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.populations.data import Indices

from .columns import SEX_CODES, Column
from .grid import Table
from .headers import is_year
from .labels import clean, loose_age_of, period_of, place_key, uncoded
from .layout import Layout
from .vocabulary import is_total, label_of, sex_of, sexes_of

Mask = NDArray[np.bool_]
_MOST_NAMESAKES = 4


class Coded(NamedTuple):
    """Row i has the label `labels[codes[i]]`."""

    codes: Indices
    labels: list[str]

    def where(self, test: Callable[[str], object]) -> Mask:
        answers = np.array([bool(test(label)) for label in self.labels])
        return (
            answers[self.codes] if len(set(answers)) > 1 else np.full(len(self.codes), answers[0])
        )

    def rows(self, chosen: Mask | Indices | slice) -> Coded:
        return Coded(self.codes[chosen], self.labels)

    def used(self) -> list[str]:
        codes = np.flatnonzero(np.bincount(self.codes))
        return list(dict.fromkeys(self.labels[code] for code in codes))

    def renamed(self, name: Callable[[str], str]) -> Coded:
        return Coded(self.codes, list(map(name, self.labels)))

    def filled(self) -> Coded:
        """An empty cell repeats the one above, as under a merged cell."""
        source = np.where(self.where(bool), np.arange(len(self.codes)), 0)
        return self.rows(np.maximum.accumulate(source))

    def joined(self, other: Coded, join: Callable[[str, str], str]) -> Coded:
        count = len(other.labels)
        codes, pairs = pd.factorize(self.codes * count + other.codes)
        labels = [join(self.labels[x // count], other.labels[x % count]) for x in pairs.tolist()]
        return Coded(codes, labels)

    @staticmethod
    def chained(parts: Sequence[Coded]) -> Coded:
        numbers: dict[str, int] = {}
        new = {
            key: np.array([numbers.setdefault(label, len(numbers)) for label in labels])
            for key, labels in {id(part.labels): part.labels for part in parts}.items()
        }
        return Coded(np.concatenate([new[id(x.labels)][x.codes] for x in parts]), list(numbers))


Keys = dict[str, Coded]


def coded(table: Table, column: int) -> Coded:
    cells = table.body[column]
    if isinstance(cells.dtype, pd.CategoricalDtype):
        codes, distinct = cells.array.codes.astype(np.intp), cells.dtype.categories
    else:
        codes, distinct = pd.factorize(cells)
    labels = list(map(clean, distinct.tolist()))
    if codes.min() < 0:
        codes[codes < 0] = len(labels)
        labels.append("")
    return Coded(codes, labels)


def keyed_rows(
    layout: Layout, columns: dict[str, Column], filled: Mask, notes: list[str]
) -> tuple[Keys, Mask]:
    """The keys of a panel, and which of its rows are data: no footnotes, and no totals."""
    table = layout.table
    keys = {name: coded(table, column.index) for name, column in columns.items()}
    keys = {name: key for name, key in keys.items() if any(key.labels)}
    keys |= {name: keys[name].renamed(uncoded) for name in {"age", "year", "sex"} & set(keys)}
    kept = np.ones(len(filled), bool)
    if "age" in keys:
        kept &= _of_an_age(layout, keys, filled)
    if 0 in table.body and all(column.index for column in columns.values()):
        # A spreadsheet's last row says "Total" in a column that is no key, and lacks some key.
        last = -1 - int(filled[::-1].argmax())
        lacks_a_key = not all(key.labels[key.codes[last]] for key in keys.values())
        kept[last] &= not (lacks_a_key and is_total(clean(table.body[0].iloc[last])))
    for name in sorted(set(keys) - {"width", "unit"}):
        has_inner = (
            any(x.index > columns[name].index for x in columns.values()) if name == "age" else True
        )
        if (
            has_inner
            and "" in keys[name].labels
            and (~keys[name].where(bool) & filled & kept).any()
        ):
            keys[name] = keys[name].filled()
            notes.append(f"an empty {name} repeats the one above it.")
    if "age" not in keys and "year" in keys:
        kept &= filled | keys["year"].where(period_of)
    for name in {"age", "year", "location"} & set(keys):
        total = keys[name].where(is_total)
        if (total & kept & filled).any() and not total.all():
            notes.append("rows of totals, or of unknown age, are left out.")
            kept &= ~total
    if "year" in keys and (old := keys["year"].where(_is_before_new_borders)).any():
        notes.append("where borders changed, the population within the new ones is used.")
        kept &= ~old
    for index, label in layout.only.items():
        own = coded(table, index).filled()
        if not (chosen := own.renamed(str.casefold).where(label.casefold().__eq__)).any():
            some = "; ".join(own.used()[:8])
            raise InputError(f"{table.place}: no row has {label!r}; --only takes {some}")
        kept &= chosen
    if "year" in keys:
        keys["year"] = keys["year"].renamed(_year_in)
        if "until" in keys:
            keys["year"] = keys["year"].joined(keys.pop("until"), _span)
        if (bad := ~keys["year"].where(period_of) & kept & filled).any():
            raise _unread(layout, keys, "year", bad, layout.flag(columns["year"], "ignore"))
        kept &= keys["year"].where(period_of)
    if "sex" in columns and "sex" in keys:
        kept &= _name_sexes(layout, columns["sex"], keys, kept & filled)
    return keys, kept


def _of_an_age(layout: Layout, keys: Keys, filled: Mask) -> Mask:
    """A sex in the column of ages heads the rows below it, and holds their total."""
    table, ages = layout.table, keys["age"]
    names = {column.name.lower() for column in layout.having("age")} - {""}
    if (again := ages.where(lambda label: label.lower() in names)).any():
        place = table.source.at(table.lines[again.argmax()])
        raise InputError(f"{place}: a second header; split the file there")
    kept = filled | ages.where(loose_age_of)
    heads = ages.renamed(
        lambda x: "" if loose_age_of(x) or sex_of(x) == "total" else sex_of(x) or ""
    )
    if "sex" not in keys and {"female", "male"} & set(heads.labels):
        keys["sex"] = heads.filled().renamed(lambda sex: sex or "both")
        kept &= ~heads.where(bool)
    return kept


def _name_sexes(layout: Layout, column: Column, keys: Keys, rows: Mask) -> Mask:
    """Gives the labels their usual names. Returns the rows of a stated sex."""
    key = keys["sex"].renamed(lambda label: label.removesuffix(".0"))
    used = key.rows(rows).used() if rows.any() else []
    named = zip(used, sexes_of([label_of(x) for x in used]), strict=True)
    sexes = {x: sex.replace("total", "both") for x, sex in named if sex and sex_of(x)}
    # With 0 and 1 alone, either may be the women.
    if not sexes and {"1", "2"} & set(used) and set(used) != {"0", "1"}:
        sexes, column.guess = SEX_CODES, "is read as 1 for men and 2 for women"
    if (bad := ~key.where(lambda x: x in sexes or is_total(x)) & rows).any():
        flags = (layout.table.source.flag(column.index, label, "only") for label in used[:4])
        raise _unread(layout, keys, "sex", bad, " or ".join(flags))
    keys["sex"] = key.renamed(lambda label: sexes.get(label, ""))
    return keys["sex"].where(bool)


def _unread(layout: Layout, keys: Keys, name: str, bad: Mask, flag: str) -> InputError:
    table, row = layout.table, int(bad.argmax())
    example = {"year": "1985 or 1985-1990", "sex": "female or male"}[name]
    label = keys[name].labels[keys[name].codes[row]]
    return InputError(
        f"{table.source.at(table.lines[row])}: the {name} is {label[:40]!r}, not like {example}; "
        f"correct it, or give {flag}"
    )


def _is_before_new_borders(label: str) -> bool:
    return len(label) == 5 and label.endswith("-") and label[:4].isdigit()


def _year_in(label: str) -> str:
    """Of "1 January 2021" and "2021 (p)"."""
    return str(label_of(label).period) if is_year(label) and not period_of(label) else label


def _span(start: str, end: str) -> str:
    return f"{start.removesuffix('.0')}-{end.removesuffix('.0')}" if start and end else start


def places(keys: dict[str, Coded], names_by_code: dict[str, str]) -> Coded | None:
    """The name of each row's location. Namesakes get their code added."""
    if "code" not in keys or "location" not in keys:
        return keys.get("location") or keys.get("code")
    pairs = keys["location"].joined(keys["code"], lambda name, code: f"{name}\n{code}")
    split = [label.removesuffix(".0").split("\n") for label in pairs.labels]
    codes: dict[str, set[str]] = {}
    for name, code in split:
        codes.setdefault(place_key(name), set()).add(code)
    names = [
        f"{name} ({code})" if 1 < len(codes[place_key(name)]) <= _MOST_NAMESAKES else name
        for name, code in split
    ]
    names_by_code |= {code: name for (_, code), name in zip(split, names, strict=True)}
    return Coded(pairs.codes, names)
