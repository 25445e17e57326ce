"""Tables in memory: a data frame, arrays by name, or a structured array."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pseudostable.numerics.errors import InputError

from .labels import clean
from .layout import known_names, read_header
from .options import Reading
from .tables import Source, Table

MAX_ROWS = 20_000_000


def is_frame(item: object) -> bool:
    return isinstance(item, pd.DataFrame | Mapping | np.ndarray)


def read_frame(item: Any, name: str, reading: Reading) -> list[Table]:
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
    levels = range(frame.columns.nlevels)
    header = [[clean(cell) for cell in frame.columns.get_level_values(i)] for i in levels]
    main = max(reversed(levels), key=lambda level: known_names(header[level], reading))
    layout = read_header(header, main, [], reading) if frame.size else None
    if layout is None:
        return []
    body = frame.set_axis(range(frame.shape[1]), axis="columns")
    return [Table(Source(name, unit="row"), layout, body, np.arange(len(body)))]
