"""Bounds on how long the kernel works: a time limit, and a budget for searches."""

import gc
import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from numbers import Real

DEFAULT_SECONDS = 60.0
_SECONDS_BETWEEN_LOOKS = 0.05

step_seconds: ContextVar[float] = ContextVar("step_seconds", default=DEFAULT_SECONDS)
_budget: ContextVar[list[int] | None] = ContextVar("budget", default=None)
_clock: ContextVar["_Clock | None"] = ContextVar("clock", default=None)


class OutOfTime(BaseException):
    """Not an `Exception`, so that no search takes it for one more failed attempt."""


class OutOfBudget(Exception):
    """A search has done all the work that it may. Unlike time, that is alike on every run."""


def as_seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real | Decimal):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
    try:
        seconds = float(time_limit)
    except OverflowError:
        seconds = math.inf
    if not 0 < seconds < math.inf:
        raise ValueError(f"time_limit must be positive and finite, not {time_limit}")
    return min(seconds, threading.TIMEOUT_MAX)


@contextmanager
def seconds_per_step(seconds: float) -> Iterator[None]:
    token, thresholds = step_seconds.set(seconds), gc.get_threshold()
    # The caches hold many objects and few cycles, and the collector would go over them often.
    gc.set_threshold(thresholds[0] and max(thresholds[0], 200_000), *thresholds[1:])
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        step_seconds.reset(token)


@contextmanager
def budget(units: int | None) -> Iterator[None]:
    """A unit is about one value of an integrand. `None` lifts the budget."""
    token = _budget.set(None if units is None else [units])
    try:
        yield
    finally:
        _budget.reset(token)


@contextmanager
def share_of_budget(units: int) -> Iterator[None]:
    """At most this much of the present budget."""
    token = _budget.set(left := [units])
    try:
        yield
    finally:
        _budget.reset(token)
        spend(units - left[0])


def spend(units: int) -> None:
    if (left := _budget.get()) is not None:
        left[0] -= units
        if left[0] < 0:
            raise OutOfBudget


def _interrupt(thread: int) -> None:
    from ctypes import c_ulong, py_object, pythonapi

    pythonapi.PyThreadState_SetAsyncExc(c_ulong(thread), py_object(OutOfTime))


class _Clock(threading.Thread):
    """Raises `OutOfTime` in the thread that made it. A signal would need Unix's main thread."""

    def __init__(self, seconds: float) -> None:
        super().__init__(daemon=True)
        self.worker = threading.get_ident()
        self.deadline = time.monotonic() + seconds
        self.is_paused = False
        self.lock, self.stopped = threading.Lock(), threading.Event()

    def run(self) -> None:
        # Again and again, for Python drops an exception that lands in a finaliser.
        while not self.stopped.wait(self._seconds_left()):
            with self.lock:
                if not (self.stopped.is_set() or self.is_paused) and self.has_run_out:
                    _interrupt(self.worker)

    def _seconds_left(self) -> float:
        left = self.deadline - time.monotonic()
        return min(max(left, _SECONDS_BETWEEN_LOOKS), threading.TIMEOUT_MAX)

    @property
    def has_run_out(self) -> bool:
        return time.monotonic() >= self.deadline

    def stop(self) -> None:
        with self.lock:
            self.stopped.set()


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise `OutOfTime` inside the block when the time is up, or at its end if it was late."""
    clock = _Clock(seconds)
    token = _clock.set(clock)
    try:
        clock.start()
        yield
    except SystemError:
        # That is how the exception comes out of a library in C that it has interrupted.
        if not clock.has_run_out:
            raise
    finally:
        try:
            clock.stop()
        finally:
            clock.stopped.set()
            _clock.reset(token)
    if clock.has_run_out:
        raise OutOfTime


@contextmanager
def apart() -> Iterator[None]:
    """Work that is not counted against the step or search that happens to need it first."""
    clock, started = _clock.get(), time.monotonic()
    if clock is None or clock.is_paused:
        with budget(None):
            yield
        return
    with clock.lock:
        clock.is_paused = True
    try:
        with budget(None):
            yield
    finally:
        clock.deadline += time.monotonic() - started
        clock.is_paused = False
