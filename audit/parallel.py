"""Part of an audit in a second process. Its findings come back without formulas or facts."""

import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from tempfile import TemporaryFile

from pseudostable.derivations.kernel.effort import step_seconds
from pseudostable.derivations.processes import start

from .findings import Finding


@contextmanager
def started(ids: Sequence[str]) -> Iterator[Callable[[], list[Finding]]]:
    """A function that waits for the findings. If the process fails there are none."""
    with TemporaryFile() as results:
        try:
            arguments = f"{__package__}.run", repr(step_seconds.get()), *ids
            child = start(*arguments, stdin=subprocess.DEVNULL, stdout=results)
        except OSError:
            yield list
            return

        def wait() -> list[Finding]:
            failed = child.wait()
            results.seek(0)
            return [] if failed else pickle.load(results)

        try:
            yield wait
        finally:
            child.kill()
            child.wait()


def hand_back(findings: Sequence[Finding]) -> None:
    pickle.dump(
        [replace(finding, formulas=(), facts=(), derivation=None) for finding in findings],
        sys.stdout.buffer,
    )
