"""Checking the quantities that have one value a year."""

import numpy as np

from .choosing import Long
from .stacks import Entry, groups_of

RANGES = {"nrr": (1e-9, 20.0), "srb": (0.5, 2.0), "e0": (1.0, 150.0), "mac": (10.0, 60.0)}


def series(long: Long) -> list[Entry]:
    role, strand, (groups, keys) = long.quantity, long.first, groups_of(long)
    values, (low, high) = strand.values, RANGES[role]
    if role == "srb":  # Boys per 100 girls.
        values = np.where(values > 100 * low, values / 100, values)
    rows, note = np.flatnonzero(~np.isnan(values)), f"{role} is column {strand.name}"
    if "age" in strand.keys:  # Repeated at each age: only a change is of interest.
        rows = rows[np.sort(np.unique(groups[rows] + 1j * values[rows], return_index=True)[1])]
    elif len(rows) < len(values):
        line = strand.at(int(np.isnan(values).argmax())).rpartition(", ")[2]
        note += f"; years without it are left out, as at {line}"
    seen, notes = dict[int, Entry](), (f"{note}.",)
    for row, group in zip(rows.tolist(), groups[rows].tolist(), strict=True):
        entry = Entry(keys[group], long, row, float(values[row]), None, notes)
        if not low <= values[row] <= high:
            cause = f"{role} is {strand.text(row)!r}, not a number from {low:g} to {high:g}"
            entry = entry.refused(f"{cause}; correct it")
        elif group in seen:
            entry = entry.refused(
                f"a second {role} for the location and year of "
                f"{seen[group].place.rpartition(', ')[2]}; remove one, or name the column that "
                "tells them apart with --column NAME=location or year"
            )
        if group not in seen or not seen[group].problem:
            seen[group] = entry
    return list(seen.values())
