"""What every job on files starts with."""

from __future__ import annotations

from numerics.errors import InputError
from numerics.results import Progress
from pseudostable.readers.dataset import read
from pseudostable.readers.joining import Join
from pseudostable.readers.options import Reading, positive
from pseudostable.readers.series import RANGES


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


def part(progress: Progress | None, first: int, last: int) -> Progress | None:
    """The progress of a stage that takes the work from `first` to `last` per cent."""
    if progress is None:
        return None
    return lambda done, total: progress(first + (last - first) * done // total, 100)
