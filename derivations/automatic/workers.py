"""Worker processes, which can be killed on every platform when their time is up.

`multiprocessing` would run the caller's script again, and a signal needs Unix and the main thread.
"""

import atexit
import os
import pickle
import subprocess
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, cast

from ..processes import start
from .outcome import Outcome
from .trees import Flat

READY = "ready"
_SECONDS_TO_START = 120.0
_MOST_IDLE = 4


class WorkerFailure(Exception):
    """The worker did not start, or ended without an answer."""


class _Worker:
    def __init__(self) -> None:
        try:
            service = f"{__package__}.service"
            self._process = start(service, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError as error:
            raise WorkerFailure(f"the worker process could not be started: {error}") from None
        self._requests = cast(IO[bytes], self._process.stdin)
        self._replies: SimpleQueue[object] = SimpleQueue()
        self._is_ready = False
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        # Whatever ends the stream, a reply cut short included, the waiting caller must hear of it.
        with suppress(Exception), cast(IO[bytes], self._process.stdout) as stream:
            while True:
                self._replies.put(pickle.load(stream))
        self._replies.put(None)

    def ask(self, statement: Flat, seconds: float) -> Outcome:
        if not self._is_ready:
            with suppress(Empty):
                self._is_ready = self._replies.get(timeout=_SECONDS_TO_START) == READY
            if not self._is_ready:
                raise WorkerFailure("the worker process did not start")
        try:
            with suppress(OSError):
                self._requests.write(pickle.dumps(statement))
                self._requests.flush()
            reply = self._replies.get(timeout=seconds)
        except Empty:
            raise TimeoutError from None
        if not isinstance(reply, Outcome):
            raise WorkerFailure("the worker process ended without an answer")
        return reply

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._requests.close()


# By process, since a forked child must not talk to its parent's workers. Appending and popping
# are atomic, so threads need no lock.
_idle: dict[int, list[_Worker]] = {}


def _own_idle() -> list[_Worker]:
    return _idle.setdefault(os.getpid(), [])


def ask(statement: Flat, seconds: float) -> Outcome:
    """Have a worker to oneself for one statement."""
    worker = _take()
    try:
        outcome = worker.ask(statement, seconds)
    except BaseException:
        worker.kill()
        raise
    if len(_own_idle()) < _MOST_IDLE:
        _own_idle().append(worker)
    else:
        worker.kill()
    return outcome


def _take() -> _Worker:
    with suppress(IndexError):
        while not (worker := _own_idle().pop()).is_alive:
            worker.kill()
        return worker
    return _Worker()


@atexit.register
def dismiss() -> None:
    """End the idle workers."""
    with suppress(IndexError):
        while True:
            _own_idle().pop().kill()
