"""A limit on the panels that one search may integrate. Counts, unlike times, are repeatable."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .schedule import Survival
from .slips import too_steep

MAX_PANELS_OF_A_SEARCH = 10_000
_left: ContextVar[int | None] = ContextVar("panels left", default=None)


@contextmanager
def limited_effort() -> Iterator[None]:
    token = _left.set(MAX_PANELS_OF_A_SEARCH)
    try:
        yield
    finally:
        _left.reset(token)


def spend(panels: int, survival: Survival) -> None:
    """Count the panels that an integral needed beyond the pieces of l."""
    if (left := _left.get()) is not None and panels > 0:
        if panels > left:
            raise too_steep(survival, f"a search needs over {MAX_PANELS_OF_A_SEARCH:,} panels")
        _left.set(left - panels)
