"""Scoped working precision for Arb, whose settings are global to the process."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flint import ctx

_LOCK = threading.RLock()


@contextmanager
def working_precision(bits: int, terms: int | None = None) -> Iterator[None]:
    """Set the precision and the length of power series, for one thread at a time."""
    with _LOCK:
        saved = ctx.prec, ctx.cap
        try:
            ctx.prec = bits
            if terms is not None:
                ctx.cap = terms
            yield
        finally:
            ctx.prec, ctx.cap = saved
