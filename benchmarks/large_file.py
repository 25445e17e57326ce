"""`momentum` on a file the size of the UN's single-age table, against pandas.read_csv."""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Run, process, side_by_side

LOCATIONS, YEARS, AGES = 240, 74, 101
_ROUNDS = 3
_READ = (
    "import pandas, sys, time; start = time.process_time(); "
    "pandas.read_csv(sys.argv[1]); print(time.process_time() - start)"
)


def write(path: Path, locations: int, wide: bool) -> None:
    """Invented rates, different in every row. `wide` adds the other columns of the UN's file."""
    import numpy as np
    import pandas as pd

    random, ages = np.random.default_rng(6), np.arange(AGES)
    for place in range(locations):
        noise = random.lognormal(0, 0.03, (3, YEARS, AGES))
        mx = noise[0] * (0.04 * np.exp(-2.0 * ages) + 5e-4 + 2e-5 * np.exp(0.1 * ages))
        shape = np.maximum(ages - 14, 0) * np.maximum(50 - ages, 0) ** 2 / 5e4
        asfr = noise[1] * shape * np.exp(-0.015 * np.arange(YEARS) + 0.5)[:, None]
        qx = np.where(ages < AGES - 1, mx / (1 + mx / 2), 1)
        lx = 1e5 * np.cumprod(np.hstack([np.ones((YEARS, 1)), 1 - qx[:, :-1]]), axis=1)
        lived = lx * qx / mx
        columns = {
            "Location": f"Country {place}",
            "Time": np.arange(1950, 1950 + YEARS).repeat(AGES),
            "AgeGrp": [*map(str, ages[:-1]), "100+"] * YEARS,
            "mx": mx.ravel().round(8),
            "ASFR": (1000 * asfr).ravel().round(3),
            "PopFemale": (noise[2] * lived * np.exp(-0.01 * ages) / 300).ravel().round(3),
        }
        if wide:
            ahead = np.cumsum(lived[:, ::-1], axis=1)[:, ::-1]
            more = {"qx": qx, "px": 1 - qx, "lx": lx, "dx": lx * qx, "Lx": lived, "Tx": ahead}
            columns |= {"LocID": place, "Variant": "Medium", "Sex": "Female"}
            columns |= {"AgeGrpStart": np.tile(ages, YEARS), "ex": (ahead / lx).ravel().round(4)}
            columns |= {name: x.ravel().round(8 if x.max() <= 1 else 3) for name, x in more.items()}
        pd.DataFrame(columns).to_csv(path, mode="a", header=place == 0, index=False)


def lines() -> Iterator[str]:
    yield "\nA large file. Targets: at most 5 times `read_csv`, and under 2,000 MB."
    yield (
        "\n| rows | columns | MB | format | CPU | memory, MB "
        "| `read_csv` | ratio | as a process | ratio |"
    )
    yield "|---" * 10 + "|"
    for scale, wide in ((1, True), (1, False), (2, False)):
        with tempfile.TemporaryDirectory() as folder:
            yield from _measure(Path(folder, "large.csv"), int(scale * LOCATIONS), wide)


def _measure(path: Path, locations: int, wide: bool) -> Iterator[str]:
    python = partial(process, sys.executable)
    # In a process of its own: a child's peak memory starts from its parent's.
    python("-m", "benchmarks.large_file", str(path), str(locations), str(int(wide)))

    def read_csv() -> Run:
        return python("-W", "ignore", "-c", _READ, str(path))

    def momentum(form: str) -> Run:
        run = python("-m", "pseudostable", "momentum", str(path), "--format", form)
        if run.output.count("Country ") < locations * YEARS:
            sys.exit("some rows are missing, so the time means nothing")
        return run._replace(output=None)

    forms = ("text", "json", "csv") if locations == LOCATIONS else ("csv",)
    read, *runs = side_by_side(read_csv, *(partial(momentum, x) for x in forms), rounds=_ROUNDS)
    size = f"{locations * YEARS * AGES:,} | {17 if wide else 6} | {path.stat().st_size / 1e6:.0f}"
    for form, run in zip(forms, runs, strict=True):
        ratios = (f"{x:.2f} s | {run.cpu / x:.1f}" for x in (float(read.output), read.cpu))
        yield f"| {size} | {form} | {run.cpu:.1f} s | {run.megabytes:.0f} | {' | '.join(ratios)} |"


if __name__ == "__main__":
    if len(sys.argv) > 1:
        write(Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3] == "1")
    else:
        for line in lines():
            print(line, flush=True)
