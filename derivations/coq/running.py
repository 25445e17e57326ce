"""Having Coq check a project. A theorem that it rejects is left out, and the rest checked again."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from .project import LIBRARY, OPTIONS, Item, Project, Source
from .record import Outcome
from .sources import library

_ADVICE = "On Debian or Ubuntu: apt-get install coq libcoq-coquelicot libcoq-interval"
_SECONDS_FOR_A_COMMAND = 300
_MOST_PROCESSES = 4
REJECTED = "Coq rejected the proof that was found"
STANDARD_AXIOMS = (
    *("ClassicalDedekindReals", "FunctionalExtensionality", "Classical_Prop", "ClassicalEpsilon"),
    *("PrimInt63", "Uint63", "Sint63", "PrimFloat", "FloatAxioms"),
)
"""The modules of Coq's standard library whose axioms a theorem may rest on."""
Run = subprocess.CompletedProcess[str]


class CoqMissing(Exception):
    """Coq, or one of the two libraries, is not installed."""


class CoqFailure(Exception):
    """Coq failed at something other than one theorem."""


def require_coq() -> None:
    if (program := shutil.which("coqc")) is None:
        raise CoqMissing(f"coqc was not found. {_ADVICE}")
    _require_libraries(program)


@cache
def _require_libraries(program: str) -> None:
    with _folder() as coq:
        probe = "From Coquelicot Require Rbar. From Interval Require Xreal.\n"
        if coq.compile("Probe", probe).returncode:
            raise CoqMissing(f"{program} lacks Coquelicot or Interval. {_ADVICE}")


class _Folder:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._running: set[subprocess.Popen[str]] = set()
        self._is_stopped = False

    def compile(self, name: str, text: str) -> Run:
        if self._is_stopped:
            raise CoqFailure("the check was stopped")
        (self._path / f"{name}.v").write_text(text, encoding="utf-8")
        command = [
            "coqc",
            *OPTIONS,
            "-noglob",
            "-set",
            f"Default Timeout={_SECONDS_FOR_A_COMMAND}",
            f"{name}.v",
        ]
        with subprocess.Popen(
            command,
            cwd=self._path,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            self._running.add(process)
            output, errors = process.communicate()
        return subprocess.CompletedProcess(command, process.returncode, output, errors)

    def require(self, name: str, text: str) -> str:
        if (run := self.compile(name, text)).returncode:
            raise _failure(run)
        return run.stdout

    def sift(self, name: str, write: Callable[[], Source]) -> None:
        """Write a file again without each theorem that Coq rejects, until it compiles."""
        source = write()
        while _rejects(source, self.compile(name, source.text)):
            source = write()

    def stop(self) -> None:
        self._is_stopped = True
        for process in list(self._running):
            process.kill()


def _failure(run: Run) -> CoqFailure:
    return CoqFailure(
        f"Coq could not compile {run.args[-1]}: {' '.join(run.stderr.split())[-300:]}"
    )


def _rejects(source: Source, run: Run) -> bool:
    """Whether Coq stopped at a theorem, which is then left out."""
    if not run.returncode:
        return False
    lines = re.findall(r'^File "[^"]*", line (\d+).*\nError', run.stderr, re.MULTILINE)
    if not lines or (item := source.at_line(int(lines[-1]))) is None:
        raise _failure(run)
    item.why_not = REJECTED
    return True


@contextmanager
def _folder() -> Iterator[_Folder]:
    with TemporaryDirectory(prefix="pseudostable-") as name:
        yield _Folder(Path(name))


def foreign_axioms(printed: str) -> list[str]:
    """Those that `Print Assumptions` lists and that are not of the standard library."""
    names = (line.split()[0] for line in printed.splitlines() if line[:1].strip())
    listed = (name for name in names if name not in ("Axioms:", "Closed"))
    return [name for name in listed if name.partition(".")[0] not in STANDARD_AXIOMS]


def check(project: Project, progress: Callable[[int, int], None] | None = None) -> Outcome:
    """Search for the proofs, and have Coq check them. A search counts as much as a check."""
    require_coq()
    done: list[Item] = []

    def advance(items: list[Item]) -> None:
        done.extend(items)
        if progress:
            progress(len(done), 2 * len(project.items) + 1)

    shared = {name: library(name) for name in LIBRARY} | {"Definitions": project.definitions()}
    cores = min(os.cpu_count() or 1, _MOST_PROCESSES)
    with _folder() as coq, ThreadPoolExecutor(cores) as pool:
        ready = pool.submit(lambda: [coq.require(*file) for file in shared.items()])

        def compile_when_ready(name: str, text: str) -> Run:
            ready.result()
            return coq.compile(name, text)

        try:
            # Coq works on the certificates of one topic while those of the next are searched for.
            jobs: dict[str, tuple[Source, Future[Run]]] = {}
            for file in project.files:
                for item in project.search(file):
                    advance([item])
                source = project.certificates(file)
                job = pool.submit(compile_when_ready, f"Certificates_{file}", source.text)
                jobs[file] = source, job
            for file, (source, job) in jobs.items():
                if _rejects(source, job.result()):
                    coq.sift(f"Certificates_{file}", partial(project.certificates, file))
                advance([item for item in project.items if item.file == file])
            for file in project.files:
                coq.sift(file, partial(project.theorems, file))
            printed = coq.require("Assumptions", project.assumptions())
        finally:
            coq.stop()
    if foreign := foreign_axioms(printed):
        raise CoqFailure(
            f"the theorems rest on {', '.join(foreign)}, beyond Coq's standard library"
        )
    closed = {item.name: item.digest for item in project.closed}
    return Outcome(closed, {item.name: item.digest for item in project.items if item.why_not})
