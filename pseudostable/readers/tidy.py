"""From a table in any layout to long rows of one quantity, for one sex and one variant."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.populations.data import Indices

from . import vocabulary
from .keys import Coded, Mask, keys_of, places
from .labels import age_of, clean, folded, is_total, period_of, place_key, sex_of
from .layout import Field, named
from .numbers import column_of, decimal_mark
from .options import FERTILITY, MORTALITY, SERIES, Reading
from .tables import Source, Table

QUANTITY = {
    **dict.fromkeys((*MORTALITY, "ex"), "mortality"),
    **dict.fromkeys(FERTILITY, "fertility"),
    "population": "population",
    **{role: role for role in SERIES},
}
_SEXED = ("mortality", "population", "e0")
_FORMS: dict[str, tuple[Callable[[str], object], str]] = {
    "year": (period_of, "1985 or 1985-1990"),
    "sex": (sex_of, "female or male"),
}
_CODES = {"deathrate": "mx", "probdeath": "qx", "probsurv": "px"}


@dataclass(frozen=True)
class Long:
    """One quantity, with a row for each location, year and age."""

    source: Source
    titles: Sequence[str]
    quantity: str
    fields: dict[str, Field]
    values: dict[str, Array]
    keys: dict[str, Coded]
    lines: Indices
    cell: Callable[[str, int], str]
    """What the file has for a role in a row."""
    sex: str | None

    @cached_property
    def typical_rate(self) -> float:
        """A high one, but not a stray one: about 0.1 per woman, or 100 per 1000."""
        (values,) = self.values.values()
        rates = values[np.isfinite(values) & (values > 0)]
        return float(np.quantile(rates, 0.8, method="lower")) if len(rates) else 0.0


class Tidier:
    """Takes the tables of one file, and keeps what there is to say about them."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.notes: list[str] = []
        self.names_by_code: dict[str, str] = {}
        self.other_sex: dict[str, str] = {}
        """For a quantity that was passed over, the message to give if no file has it."""

    def longs(self, tables: Sequence[Table]) -> Iterator[Long]:
        keyed = [(table, keys_of(table, self._first_field(table))) for table in tables]
        variants = self._variants([keys["variant"] for _, keys in keyed if "variant" in keys])
        for table, keys in keyed:
            yield from self._of_table(table, keys, variants)

    def _first_field(self, table: Table) -> int:
        fields = table.layout.fields
        return next((f for f in fields if f.sex == self._reading.sex), fields[0]).column

    def _variants(self, columns: list[Coded]) -> set[str]:
        """The estimates, and one projection."""
        found = {label for column in columns for label in column.used() if label}
        plain = {label: place_key(label).removesuffix("variant") for label in found}
        projections = set(plain.values()) - {"estimates"}
        wanted = place_key(self._reading.variant or "medium").removesuffix("variant")
        if not found or (not self._reading.variant and len(projections) < 2):
            return found
        if wanted not in (*projections, "estimates"):
            raise InputError(f"no variant {wanted!r}; --variant takes {', '.join(sorted(found))}")
        self.notes.append(f"of its variants, the estimates and {wanted!r} are used (--variant).")
        return {label for label in found if plain[label] in ("estimates", wanted)}

    def _of_table(self, table: Table, keys: dict[str, Coded], variants: set[str]) -> Iterator[Long]:
        layout = table.layout
        fields = [f for f in layout.fields if f.role != "value" or "indicator" in keys]
        if not fields:
            raise InputError(
                f"{table.source.at(table.lines[0] - 1)}: neither the header nor a title says that "
                "these are death rates, fertility rates or a population; if they are, say which "
                "with --column '*=ROLE', such as '*=mx'"
            )
        if unnamed := [repr(field.name) for field in layout.fields if field not in fields][:3]:
            self.notes.append(f"nothing says what {', '.join(unnamed)} holds (--column).")
        mark = decimal_mark(table, fields, self._reading)
        numbers = {field.column: column_of(table, field.column, mark) for field in fields}
        filled = np.logical_or.reduce([~np.isnan(values) for values in numbers.values()])
        rows = np.flatnonzero(self._data_rows(table, keys, filled))
        if not len(rows):
            return
        if len(rows) < len(filled):
            keys = {name: key.rows(rows) for name, key in keys.items()}
        for name in {"location", "code", "year", "sex", "variant"} & set(keys):
            if "" in keys[name].labels and "" in keys[name].used():
                keys[name] = keys[name].filled()
                self.notes.append(f"an empty {name} repeats the one above it.")
        self._check_labels(table, keys, rows)
        if location := places(keys, self.names_by_code):
            keys["location"] = location
        wanted = np.ones(len(rows), bool)
        if "variant" in keys:
            wanted &= keys["variant"].where(variants.__contains__)
        for chosen, mask in self._quantities(fields, keys, wanted):
            if long := self._long(table, chosen, numbers, keys, rows, mask):
                yield long

    def _data_rows(self, table: Table, keys: dict[str, Coded], filled: Mask) -> Mask:
        """All but empty rows, footnotes and totals."""
        unread = np.zeros(len(filled), bool)
        if "age" in keys:
            unread |= ~keys["age"].where(age_of)
            repeated = keys["age"].where(lambda x: named(x, self._reading).role == "age")
            if repeated.any():
                place = table.source.at(table.lines[repeated.argmax()])
                raise InputError(f"{place}: a second header; split a file this large there")
        elif "year" in keys:
            unread |= ~keys["year"].where(period_of)
        skipped = unread & ~filled
        totals = [
            keys[name].where(is_total) for name in set(keys) - {"sex", "variant", "indicator"}
        ]
        if totals and (total := unread & filled & np.logical_or.reduce(totals)).any():
            self.notes.append("rows of totals, or of unknown age, are left out.")
            skipped |= total
        if "year" in keys and (old := keys["year"].where(_is_before_new_borders)).any():
            self.notes.append("where borders changed, the population within the new ones is used.")
            skipped |= old
        return ~skipped

    def _check_labels(self, table: Table, keys: dict[str, Coded], rows: Indices) -> None:
        """Without these a row cannot be given to any one population."""
        for name, (parse, example) in _FORMS.items():
            if name in keys and (bad := ~keys[name].where(parse)).any():
                label = keys[name].labels[keys[name].codes[bad.argmax()]]
                raise InputError(
                    f"{table.source.at(table.lines[rows[bad.argmax()]])}: the {name} is "
                    f"{label[:40]!r}, not like {example}; correct it, or give --column NAME=ignore"
                )

    def _quantities(
        self, fields: list[Field], keys: dict[str, Coded], wanted: Mask
    ) -> Iterator[tuple[list[Field], Mask]]:
        for quantity in dict.fromkeys(QUANTITY[f.role] for f in fields if f.role != "value"):
            yield [f for f in fields if QUANTITY.get(f.role) == quantity], wanted
        values = [field for field in fields if field.role == "value"]
        labels = keys["indicator"].used() if values else []
        roles = {x: _CODES.get(x.lower()) or named(x, self._reading).role or "" for x in labels}
        best = next((role for role in MORTALITY if role in roles.values()), None)
        for label, role in roles.items():
            if role == best or QUANTITY.get(role, "mortality") != "mortality":
                sex = named(label, self._reading).sex
                chosen = [f._replace(role=role, words=label, sex=f.sex or sex) for f in values]
                yield chosen, wanted & keys["indicator"].where(label.__eq__)

    def _long(
        self,
        table: Table,
        fields: list[Field],
        numbers: dict[int, Array],
        keys: dict[str, Coded],
        rows: Indices,
        mask: Mask,
    ) -> Long | None:
        layout, quantity = table.layout, QUANTITY[fields[0].role]
        by_age = "age" in keys or layout.across == "age"
        if quantity != "srb" and by_age == (quantity in SERIES):
            return None
        fields = [f for f in fields if not np.isnan(numbers[f.column]).all()]
        if not fields or not mask.any():
            return None
        sexes = {field.sex for field in fields}
        if sexes == {None} and "sex" in keys:
            sexes = set(map(sex_of, keys["sex"].rows(mask).used()))
        elif sexes == {None} and quantity in _SEXED and not any(f.forced for f in fields):
            sexes = {next(filter(None, map(vocabulary.sex_in, layout.titles)), None)}
            fields = [field._replace(sex=next(iter(sexes))) for field in fields]
        allowed = [self._reading.sex, None, *(() if quantity in _SEXED else ("female", "both"))]
        if not (usable := [sex for sex in allowed if sex in sexes]):
            other = min(map(str, sexes))
            self.other_sex[quantity] = (
                f"{table.source.at(table.lines[0])}: the {quantity} is for sex {other!r}, not "
                f"{self._reading.sex!r}; give --sex {other}, or force it with --column NAME=ROLE"
            )
            return None
        sex = usable[0]
        if "sex" in keys and all(field.sex is None for field in fields):
            mask = mask & keys["sex"].where(lambda label: sex_of(label) == sex)
        else:
            fields = [field for field in fields if field.sex == sex]
        if any(field.forced for field in fields):
            roles = {field.role for field in fields if field.forced}
            fields = [field for field in fields if field.forced or field.role not in roles]
        if not mask.all():
            rows, keys = rows[mask], {name: key.rows(mask) for name, key in keys.items()}
        return _melted(table, quantity, fields, numbers, keys, rows, sex)


def _is_before_new_borders(label: str) -> bool:
    return len(label) == 5 and label.endswith("-") and label[:4].isdigit()


def _melted(
    table: Table,
    quantity: str,
    fields: list[Field],
    numbers: dict[int, Array],
    keys: dict[str, Coded],
    rows: Indices,
    sex: str | None,
) -> Long:
    chosen = slice(None) if len(rows) == len(table.lines) else rows
    if across := table.layout.across:
        count, role = len(fields), fields[0].role
        values = {role: np.column_stack([numbers[f.column][chosen] for f in fields]).ravel()}
        keys = {name: Coded(key.codes.repeat(count), key.labels) for name, key in keys.items()}
        keys[across] = Coded(np.tile(np.arange(count), len(rows)), [f.name for f in fields])
        rows, by_role = rows.repeat(count), {role: fields[0]._replace(name=f"by {across}")}
        if any(field.role != role for field in fields):
            place = table.source.at(table.lines[0] - 1)
            raise InputError(f"{place}: two kinds of {quantity}; use --column NAME=ignore on one")
    else:
        by_role = _one_for_each_role(table, fields, {c: v[rows[:1]] for c, v in numbers.items()})
        values = {role: numbers[field.column][chosen] for role, field in by_role.items()}

    def cell(role: str, row: int) -> str:
        field = fields[row % len(fields)] if across else by_role[role]
        return clean(table.body[field.column].iloc[rows[row]])[:40]

    source, titles, lines = table.source, table.layout.titles, table.lines[chosen]
    lines = lines.repeat(len(fields)) if across else lines
    return Long(source, titles, quantity, by_role, values, keys, lines, cell, sex)


def _one_for_each_role(
    table: Table, fields: list[Field], firsts: dict[int, Array]
) -> dict[str, Field]:
    """Only the case tells lx from Lx, and people change it: the numbers have the last word."""
    twins = [field for field in fields if field.role == "lx" and not field.forced]
    if len(twins) == 2 and folded(twins[0].name) == folded(twins[1].name):
        capital = ["Lx" in field.name or "L(x" in field.name for field in twins]
        lived = twins[0] if capital == [True, False] else twins[1]
        fields = [f._replace(role="nLx") if f == lived else f for f in fields]
    elif len(twins) == 1 and any(x in twins[0].name for x in ("Lx", "LX", "L(x", "L_x", "L x")):
        power = np.log10(firsts[twins[0].column][0])
        if not abs(power - np.round(power)) < 1e-12:
            fields = [f._replace(role="nLx") if f == twins[0] else f for f in fields]
    by_role: dict[str, Field] = {}
    for field in fields:
        role = "asfr" if field.role == "maternity" else field.role
        if (other := by_role.setdefault(role, field)) is not field:
            raise InputError(
                f"{table.source.at(table.lines[0] - 1)}: the columns {other.name!r} and "
                f"{field.name!r} both hold {role}; drop one with --column NAME=ignore"
            )
    return {field.role: field for field in by_role.values()}
