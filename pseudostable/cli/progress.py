"""Progress on stderr: a bar on a terminal, an occasional line elsewhere, nothing for short work."""

from __future__ import annotations

import sys
from threading import Event, Lock, Thread
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress as Bars

    from pseudostable.numerics.progress import Progress

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_BARS = 0.1
_SECONDS_BETWEEN_LINES = 3.0


class Meter:
    """Call it with the work done and the work in all.

    A thread shows the latest count, so that a single long step is announced too.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._count: tuple[int, int] | None = None
        self._bars: Bars | None = None
        self._showing = Lock()
        self._finished = Event()
        self._watcher = Thread(target=self._watch, daemon=True)

    def __enter__(self) -> Meter:
        self._watcher.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._finished.set()
        self._watcher.join()
        if self._bars is not None:
            self._bars.stop()

    def stage(self, name: str) -> Progress:
        """Announce the next part of a long job."""
        with self._showing:
            self._name, self._count = name, None
            self._show(0, None)
        return self

    def __call__(self, done: int, total: int) -> None:
        self._count = done, total

    def _watch(self) -> None:
        pause, shown = _QUIET_SECONDS, None
        while not self._finished.wait(pause):
            with self._showing:
                if (count := self._count) is not None and count != shown:
                    self._show(*count)
                    shown = count
                    pause = _SECONDS_BETWEEN_BARS if self._bars else _SECONDS_BETWEEN_LINES

    def _show(self, done: int, total: int | None) -> None:
        if sys.stderr.isatty():
            self._bars = self._bars or _start_bars()
            (task,) = self._bars.task_ids
            self._bars.update(task, description=self._name, completed=done, total=total or 1)
        else:
            count = "" if total is None else f": {done} of {total}"
            print(self._name + count, file=sys.stderr, flush=True)


def _start_bars() -> Bars:
    from rich import progress
    from rich.console import Console

    bars = progress.Progress(
        progress.SpinnerColumn(),
        progress.TextColumn("{task.description}"),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bars.add_task("")
    bars.start()
    return bars
