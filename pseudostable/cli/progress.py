"""Progress on stderr: a bar on a terminal, an occasional line elsewhere, nothing for short work."""

from __future__ import annotations

import sys
from time import monotonic
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress as Bars

    from numerics.results import Progress

_QUIET_SECONDS = 0.5
_SECONDS_BETWEEN_LINES = 3.0


class Meter:
    """Call it with the work done and the work in all."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._due = monotonic() + _QUIET_SECONDS
        self._bars: Bars | None = None

    def __enter__(self) -> Meter:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bars is not None:
            self._bars.stop()

    def stage(self, name: str) -> Progress:
        """Announce the next part of a long job."""
        self._name = name
        self._show(0, None)
        return self

    def __call__(self, done: int, total: int) -> None:
        if monotonic() >= self._due:
            self._show(done, total)

    def _show(self, done: int, total: int | None) -> None:
        if sys.stderr.isatty():
            self._bars = self._bars or _start_bars()
            (task,) = self._bars.task_ids
            self._bars.update(task, description=self._name, completed=done, total=total or 1)
        else:
            count = "" if total is None else f": {done} of {total}"
            print(self._name + count, file=sys.stderr, flush=True)
            self._due = monotonic() + _SECONDS_BETWEEN_LINES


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
