"""The worker process: it decides the statements that arrive on its standard input."""

import os
import pickle
import signal
import sys
import threading
from queue import SimpleQueue

from ..verdicts import Verdict
from .decision import decide
from .outcome import Outcome
from .trees import Flat, unflatten
from .workers import READY


def _listen(requests: SimpleQueue[Flat]) -> None:
    """End when the caller does, even in the middle of a search."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _answer(statement: Flat) -> Outcome:
    try:
        return decide(unflatten(statement))
    except Exception as error:  # SymPy can raise anything, and none of it is evidence.
        return Outcome(Verdict.OPEN, f"the search stopped on {type(error).__name__}: {error}")


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The caller gets it too, and kills the worker.
    sys.set_int_max_str_digits(0)
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    requests: SimpleQueue[Flat] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    reply: object = READY
    while True:
        replies.write(pickle.dumps(reply))
        replies.flush()
        reply = _answer(requests.get())


if __name__ == "__main__":
    serve()
