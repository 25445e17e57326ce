"""Run the product and the baselines, and print the ratios. A missed target is no error."""

import argparse
import os
import platform
import re
import shutil
import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from pathlib import Path

from benchmarks import large_file, release
from benchmarks.timing import ROOT, Run, job, process, side_by_side

_BASELINES = Path(__file__).parent / "baselines"
_QUICK_ROUNDS = 5
_MILLION = 10**6
_QUAD_POINTS = 10_000
_CHECKED_POINTS = 2000
_AGAINST_THE_RELEASE = {
    "digits": ("table --digits 1000", 2),
    "verify": ("verify feichtinger.prop1d", 3),
    "latex": ("latex momentum limits shape neutral", 3),
}
_PARTS = ("gp", "mpmath", *_AGAINST_THE_RELEASE, "arrays", "files")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(_PARTS)}; by default, all")
    parser.add_argument("--rounds", type=int, default=3, help="of the jobs against the release")
    options = parser.parse_args()
    if set(options.parts) - set(_PARTS) or options.rounds < 1:
        parser.error(f"the parts are {', '.join(_PARTS)}, and there is at least one round")
    release.compile_packages(ROOT)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| job | wall | CPU | baseline | wall | CPU | ratio: wall, CPU | target | met |")
    print("|---" * 9 + "|")
    others = {"gp": _gp, "mpmath": _mpmath, "arrays": _arrays, "files": large_file.lines}
    for part in options.parts or _PARTS:
        for line in others[part]() if part in others else _release(part, options.rounds):
            print(line, flush=True)


def _ours(line: str, folder: Path = ROOT) -> Run:
    return process(sys.executable, "-m", "pseudostable", *line.split(), folder=folder)


def _gp() -> Iterator[str]:
    runs = [partial(_ours, "table --digits 50"), partial(job, "table", 50)]
    if shutil.which("gp"):
        runs.append(partial(process, "gp", "-q", str(_BASELINES / "table1.gp")))
    whole, warm, *rest = side_by_side(*runs, rounds=_QUICK_ROUNDS)
    gp = rest[0] if rest else None
    if gp:
        _require_the_same_table(whole, gp)
    yield _row("`table --digits 50`", whole, "table1.gp", gp, 4)
    yield _row("the same in a warm process", warm, "table1.gp", gp, 8)


def _mpmath() -> Iterator[str]:
    """The script is slow, so it runs once, between runs of ours."""
    line = "table --digits 50 --engine mpmath"
    runs = [_ours(line)]
    script = process(sys.executable, str(_BASELINES / "table1_mpmath.py"), "50")
    runs += [_ours(line), _ours(line)]
    _require_the_same_table(runs[0], script)
    yield _row(f"`{line}`", sorted(runs)[1], "table1_mpmath.py", script, 10)


def _release(part: str, rounds: int) -> Iterator[str]:
    line, target = _AGAINST_THE_RELEASE[part]
    baseline = f"release {release.COMMIT}"
    with release.unpacked() as folder:
        if folder is None:
            yield _row(f"`{line}`", _ours(line), baseline, None, target)
            return
        ours, old = side_by_side(partial(_ours, line), partial(_ours, line, folder), rounds=rounds)
    if part == "digits" and ours.output != old.output:
        sys.exit("two programs disagree on Table 1, so their times mean nothing")
    name, baseline = f"`{line}`, {ours.megabytes:.0f} MB", f"{baseline}, {old.megabytes:.0f} MB"
    yield _row(name, ours, baseline, old, target)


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
        rounds=_QUICK_ROUNDS,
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
        cells += ["not at hand", "", "", f"{target:g}", "not measured"]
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
