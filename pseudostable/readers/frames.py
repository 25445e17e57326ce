"""Tables in memory: a data frame, arrays by name, or a structured array."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pseudostable.numerics.errors import InputError

from .grid import Source, Table
from .labels import clean

MAX_ROWS = 20_000_000
_UNNAMED = re.compile(r"^Unnamed: \d.*")


def is_frame(item: object) -> bool:
    return isinstance(item, pd.DataFrame | Mapping | np.ndarray)


def read_frame(item: Any, source: Source) -> list[Table]:
    name = source.name
    if isinstance(item, np.ndarray) and item.dtype.names is None:
        raise InputError(f"{name}: an array has no names; pass {{'age': …, 'lx': …}}")
    try:
        frame = item if isinstance(item, pd.DataFrame) else pd.DataFrame(item)
        if any(level is not None for level in frame.index.names):
            frame = frame.reset_index(drop=set(frame.index.names) <= set(frame.columns))
    except (ValueError, TypeError) as error:
        raise InputError(f"{name}: not a table ({clean(error)})") from None
    if len(frame) > MAX_ROWS:
        raise InputError(f"{name}: past the limit of {MAX_ROWS:,} rows")
    names: list[tuple[object, ...]] = [
        name if isinstance(name, tuple) else (name,) for name in frame.columns
    ]
    if names == [(n,) for n in range(len(names))]:  # pandas has numbered them.
        names = [()] * len(names)
    header = [[_UNNAMED.sub("", clean(cell)) for cell in cells] for cells in names]
    body = frame.set_axis(range(frame.shape[1]), axis="columns")
    return [Table(source, header, body, np.arange(len(body)))] if frame.size else []
