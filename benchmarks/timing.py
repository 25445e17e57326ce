"""Running a command and measuring it. Needs a Unix, for the CPU time and memory of a child."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
_BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


class Run(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    output: Any

    def per(self, count: float) -> "Run":
        return self._replace(wall=self.wall / count, cpu=self.cpu / count)


def side_by_side(*measurements: Callable[[], Run], rounds: int) -> list[Run]:
    """The median of each, by wall time. They take turns, so that a busy spell slows all alike."""
    turns = [[measure() for measure in measurements] for _ in range(rounds)]
    return [sorted(runs)[rounds // 2] for runs in zip(*turns, strict=True)]


def job(name: str, *arguments: int) -> Run:
    """The timed part of one of `benchmarks.jobs`."""
    run = process(sys.executable, "-m", "benchmarks.jobs", name, *map(str, arguments))
    wall, cpu, values = json.loads(run.output)
    return Run(wall, cpu, run.megabytes, values)


def process(*command: str, folder: Path = ROOT) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(
        command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8"
    ) as child:
        assert child.stdout is not None
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    wall = time.perf_counter() - start
    if child.returncode:
        sys.exit(f"{' '.join(command)} failed with status {child.returncode}")
    megabytes = usage.ru_maxrss * _BYTES_PER_UNIT / 1e6
    return Run(wall, usage.ru_utime + usage.ru_stime, megabytes, output)
