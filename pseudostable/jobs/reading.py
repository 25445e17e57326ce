"""What every job on files starts with."""

from __future__ import annotations

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.progress import Progress

from ..readers.dataset import read
from ..readers.joining import Join
from ..readers.options import Reading, positive
from ..readers.series import RANGES


def joined(
    data: object,
    reading: Reading,
    location: object,
    srb: object = None,
    progress: Progress | None = None,
    exactly: bool = True,
) -> Join:
    ratio = None if srb is None else positive(srb, "srb")
    low, high = RANGES["srb"]
    if ratio is not None and not low <= ratio <= high:
        raise InputError(f"srb is boys per girl, from {low:g} to {high:g}, not {ratio:g}")
    return Join(read(data, reading, progress, exactly), location, ratio)
