"""Run the product and the baselines, and print the ratios. A missed target is no error."""

import os
import platform
import re
import shutil
import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from pathlib import Path

from benchmarks import large_file
from benchmarks.timing import Run, job, process, side_by_side

_BASELINES = Path(os.environ.get("BASELINES", Path(__file__).parents[2] / "shared" / "baselines"))
"""The folder of table1_mpmath.py and table1.gp, which are not part of the project."""
_ROUNDS = 5
_MILLION = 10**6
_QUAD_POINTS = 10_000
_CHECKED_POINTS = 2000


def main() -> None:
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| job | wall | CPU | baseline | wall | CPU | ratio: wall, CPU | target | met |")
    print("|---" * 9 + "|")
    for line in (*_tables(), *_arrays(), *large_file.lines()):
        print(line)


def _tables() -> Iterator[str]:
    if not (_BASELINES / "table1_mpmath.py").is_file():
        print("Table 1 is not measured: set BASELINES to the scripts' folder.", file=sys.stderr)
        return
    script = process(sys.executable, str(_BASELINES / "table1_mpmath.py"), "50")
    table = partial(process, sys.executable, "-m", "pseudostable", "table", "--digits")
    quick = [partial(table, "50"), partial(job, "table", 50)]
    if shutil.which("gp"):
        quick.append(partial(process, "gp", "-q", str(_BASELINES / "table1.gp")))
    whole, warm, *rest = side_by_side(*quick, rounds=_ROUNDS)
    gp = rest[0] if rest else None
    long, by_mpmath = table("1000"), table("50", "--engine", "mpmath")
    for run in filter(None, (whole, gp, long, by_mpmath)):
        _require_the_same_table(run, script)
    yield _row("`table --digits 50`", whole, "table1_mpmath.py", script, 25)
    yield _row("`table --digits 50`", whole, "table1.gp", gp, 1)
    yield _row("the same in a warm process", warm, "table1.gp", gp, 3)
    yield _row("`table --digits 1000`", long, "table1_mpmath.py (50 digits)", script, 1)
    yield _row("`table --digits 50 --engine mpmath`", by_mpmath, "table1_mpmath.py", script, 5)


def _require_the_same_table(run: Run, other: Run) -> None:
    ours, theirs = (re.findall(r"-?\d+\.\d{40,}", r.output) for r in (run, other))
    pairs = zip(map(Decimal, ours[-len(theirs) :]), map(Decimal, theirs), strict=True)
    if not theirs or any(abs(x / y - 1) > Decimal("1e-25") for x, y in pairs):
        sys.exit("two programs disagree on Table 1, so their times mean nothing")


def _arrays() -> Iterator[str]:
    million, loop, tenfold = side_by_side(
        partial(job, "arrays", _MILLION, _CHECKED_POINTS),
        lambda: job("quad_loop", _QUAD_POINTS).per(_QUAD_POINTS / _MILLION),
        partial(job, "arrays", 10 * _MILLION, 0),
        rounds=_ROUNDS,
    )
    truth = map(float, job("certified", _CHECKED_POINTS).output)
    error = max(abs(x / y - 1) for x, y in zip(million.output, truth, strict=True))
    yield _row("a million points of M", million, f"quad, from {_QUAD_POINTS:,} points", loop, 100)
    yield _row("ten million", tenfold, "ten times a million", million.per(0.1), 0.9)
    yield (
        f"\nA million points: {million.megabytes:.0f} MB at most (target 500: "
        f"{_met(million.megabytes < 500)}); largest relative error of {_CHECKED_POINTS:,} "
        f"checked, {error:.1e} (target 1e-12: {_met(error <= 1e-12)})."
    )


def _row(name: str, ours: Run, baseline: str, theirs: Run | None, target: float) -> str:
    cells = [name, *_seconds(ours), baseline]
    if theirs is None:
        cells += ["not installed", "", "", f"{target:g}", "not measured"]
    else:
        wall, cpu = theirs.wall / ours.wall, theirs.cpu / ours.cpu
        cells += [*_seconds(theirs), f"{wall:.1f}, {cpu:.1f}", f"{target:g}"]
        cells.append(_met(min(wall, cpu) >= target))
    return f"| {' | '.join(cells)} |"


def _seconds(run: Run) -> list[str]:
    return [f"{run.wall:.2f} s", f"{run.cpu:.2f} s"]


def _met(met: bool) -> str:
    return "yes" if met else "NO"


main()
