"""Checking the quantities that have one value a year."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .choosing import Long
from .stacks import Entry, groups_of

RANGES = {"nrr": (1e-9, 20.0), "srb": (0.5, 2.0), "e0": (1.0, 150.0), "mac": (10.0, 60.0)}


def series(long: Long) -> Iterator[Entry]:
    role, (groups, keys) = long.quantity, groups_of(long)
    values, (low, high) = long.values[role], RANGES[role]
    if role == "srb":  # Boys per 100 girls.
        values = np.where(values > 100 * low, values / 100, values)
    notes = (f"{role} is column {long.name(role)}.",)
    rows = np.flatnonzero(~np.isnan(values))
    if "age" in long.keys:
        # Repeated at each age: only a change is of interest.
        rows = rows[np.argsort(groups[rows], kind="stable")]
        starts_a_group = np.diff(groups[rows], prepend=-1) != 0
        rows = rows[starts_a_group | (np.diff(values[rows], prepend=np.nan) != 0)]
    elif len(rows) < len(values):
        place = f"{long.source.unit} {long.lines[np.isnan(values).argmax()]}"
        notes = (f"{notes[0][:-1]}; years without it are left out, as at {place}.",)
    seen: dict[int, Entry] = {}
    for row, group in zip(rows.tolist(), groups[rows].tolist(), strict=True):
        value, line, cause = float(values[row]), int(long.lines[row]), None
        if not low <= value <= high:
            cause = f"{role} is {long.cell(role, row)[0]!r}, not a number from {low:g} to {high:g}"
            cause += "; correct it"
        elif group in seen:
            cause = (
                f"a second {role} for the location and year of {long.source.unit} "
                f"{seen[group].line}; remove one, or name the column that tells them apart with "
                "--column NAME=location or year"
            )
        problem = cause and f"{long.source.at(line)}: {cause}"
        if group not in seen or not seen[group].problem:
            seen[group] = Entry(keys[group], long, line, value, problem, notes)
    yield from seen.values()
