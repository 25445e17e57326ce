"""Part of an audit in a second process. Its findings come back without their formulas."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryFile

from derivations.verdicts import Verdict
from numerics.audit.findings import Finding

_ROOT = str(Path(__file__).resolve().parents[2])


@contextmanager
def started(ids: Sequence[str]) -> Iterator[Callable[[], list[Finding]]]:
    """A function that waits for the findings. If the process fails there are none."""
    command = [sys.executable, "-P", *["-O"] * sys.flags.optimize, "-m", __name__, *ids]
    path = os.pathsep.join(filter(None, (_ROOT, os.environ.get("PYTHONPATH"))))
    with TemporaryFile() as results:
        try:
            child = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=results,
                stderr=subprocess.DEVNULL,
                env={**os.environ, "PYTHONPATH": path},
            )
        except OSError:
            yield list
            return

        def wait() -> list[Finding]:
            failed = child.wait()
            results.seek(0)
            return [] if failed else list(map(_finding, json.load(results)))

        try:
            yield wait
        finally:
            child.kill()
            child.wait()


def _finding(fields: dict[str, str]) -> Finding:
    found = Finding(**fields)  # type: ignore[arg-type]
    return replace(
        found,
        verdict=Verdict(found.verdict),
        recorded=found.recorded and Verdict(found.recorded),
        formulas=(),
        derivations=tuple(found.derivations),
    )


if __name__ == "__main__":
    from numerics.audit.run import audit

    findings = audit(sys.argv[1:]).claims
    json.dump([asdict(replace(finding, formulas=())) for finding in findings], sys.stdout)
