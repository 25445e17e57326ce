"""The location, year, age and sex of each row of a table, parsed once for each distinct label."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pseudostable.numerics.populations.data import Indices

from .labels import clean, place_key
from .tables import Table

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
        return [self.labels[code] for code in np.flatnonzero(np.bincount(self.codes))]

    def filled(self) -> Coded:
        """An empty cell repeats the one above, as under a merged cell."""
        source = np.where(self.where(bool), np.arange(len(self.codes)), 0)
        return self.rows(np.maximum.accumulate(source))

    def joined(self, other: Coded, join: Callable[[str, str], str]) -> Coded:
        count = len(other.labels)
        codes, pairs = pd.factorize(self.codes * count + other.codes)
        labels = [join(self.labels[x // count], other.labels[x % count]) for x in pairs.tolist()]
        return Coded(codes, labels)


def keys_of(table: Table, first_field: int) -> dict[str, Coded]:
    """Where the sexes are side by side, each may have its own keys to the left of it."""
    keys = {}
    for key, columns in table.layout.keys.items():
        column = max((c for c in columns if c < first_field), default=columns[0])
        cells = table.body[column]
        if isinstance(cells.dtype, pd.CategoricalDtype):
            codes, distinct = cells.array.codes.astype(np.intp), cells.dtype.categories
        else:
            codes, distinct = pd.factorize(cells)
        labels = list(map(clean, distinct.tolist()))
        if any(labels) and codes.max() >= 0:
            if codes.min() < 0:
                codes[codes < 0] = len(labels)
                labels.append("")
            keys[key] = Coded(codes, labels)
    if "year" in keys and "until" in keys:
        keys["year"] = keys["year"].joined(keys["until"], _span)
    return keys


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
