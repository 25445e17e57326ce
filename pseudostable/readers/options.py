"""What a user can say about a file where its content does not."""

from __future__ import annotations

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypedDict

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.inputs import Number, exact

MORTALITY: tuple[str, ...] = ("qx", "px", "lx", "mx", "nLx")
"""In the order in which they are trusted to give the survivors."""
FERTILITY = ("asfr", "maternity")
SERIES = ("nrr", "srb", "e0", "mac")
COUNTS = ("population", "exposure", "deaths", "births")
MEASURES = (*MORTALITY, "ex", *FERTILITY, *COUNTS, *SERIES)
QUANTITY = {role: role for role in MEASURES} | dict.fromkeys(FERTILITY, "fertility")
QUANTITY |= dict.fromkeys((*MORTALITY, "ex"), "mortality")
SEXED = ("mortality", "population", "exposure", "deaths", "e0")
ROLES = ("location", "year", "age", "sex", "indicator", *MEASURES, "ignore")
WARNING = "Warning: "
"""Starts an assumption that the command line also prints on stderr."""
CHOICES = {
    "sex": ("female", "male", "both"),
    "births": ("both", "daughters"),
    "decimal": ("point", "comma"),
}


class Hints(TypedDict, total=False):
    """The keyword arguments that every function on files takes. Each is a flag too."""

    sex: str | None
    births: str | None
    fertility_per: Number | None
    mortality_per: Number | None
    radix: Number | None
    columns: Mapping[Any, str] | None
    only: Mapping[Any, str] | None
    irregular_ages: bool
    same_location: bool
    variant: str | None
    sheet: str | None
    encoding: str | None
    decimal: str | None


@dataclass(frozen=True)
class Reading:
    sex: str = "female"
    births: str | None = None
    fertility_per: float | None = None
    mortality_per: float | None = None
    radix: float | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    only: Mapping[str, str] = field(default_factory=dict)
    irregular_ages: bool = False
    same_location: bool = False
    variant: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None

    @staticmethod
    def of(hints: Mapping[str, Any]) -> Reading:
        known = [item.name for item in fields(Reading)]
        if unknown := [name for name in hints if name not in known]:
            raise InputError(f"unknown option {unknown[0]!r}: choose from {', '.join(known)}")
        given = {name: value for name, value in hints.items() if value is not None}
        for name, value in given.items():
            if name in CHOICES and value not in CHOICES[name]:
                raise InputError(f"{name} is one of {', '.join(CHOICES[name])}, not {value!r}")
            if name in ("variant", "sheet", "encoding"):
                given[name] = str(value)
            if name in ("fertility_per", "mortality_per", "radix"):
                given[name] = positive(value, name.replace("_", "-"))
        given["columns"] = _roles(given.get("columns", {}))
        if not isinstance(only := given.get("only", {}), Mapping):
            raise InputError("only must map the names of columns to the labels of their rows")
        given["only"] = {str(name).strip(): str(label).strip() for name, label in only.items()}
        if "encoding" in given:
            _check_encoding(given["encoding"])
        return Reading(**given)


def positive(value: object, name: str) -> float:
    if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}([, ]\d{3})+", value):
        # Elsewhere 1,050 could be a decimal comma.
        is_count = name in ("radix", "fertility-per", "mortality-per", "total-population")
        value = re.sub("[, ]", "", value) if is_count else value
    number = exact(value, name)
    if not 1e-30 < number < 1e30:
        raise InputError(f"{name} must be positive, from 1e-30 to 1e30")
    return float(number)


def _roles(columns: object) -> dict[str, str]:
    if not isinstance(columns, Mapping):
        raise InputError("columns must map the names of columns to their roles")
    spelled = {role.lower(): role for role in ROLES} | {"Lx": "nLx"}
    roles = {}
    for name, role in columns.items():
        if not (known := spelled.get(str(role)) or spelled.get(str(role).lower())):
            raise InputError(f"a column's role is one of {', '.join(ROLES)}, not {role!r}")
        roles[str(name).strip()] = known
    return roles


def _check_encoding(name: str) -> None:
    try:
        "a".encode(codecs.lookup(name).name)
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {name!r}") from None
