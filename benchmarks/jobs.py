"""Work that is timed inside a process of its own, once its imports are done.

Each job runs for the first time in that process, so nothing that it needs has been kept.
"""

import json
import math
import sys
import time
from collections.abc import Callable
from typing import Any

import pseudostable

Work = Callable[[], list[Any]]


def _points(count: int) -> tuple[Any, Any]:
    """The first points are the same whatever the count."""
    import numpy as np

    k = np.random.default_rng(1).uniform(-0.2, 0, count)
    return k, np.random.default_rng(2).uniform(-200, 200, count)


def table(digits: int) -> Work:
    # Another model, so that the code is loaded but no integral of Table 1 is known.
    other = pseudostable.Model(20, pseudostable.Survival.law("rectangular", omega=50))
    pseudostable.table(-1, model=other, digits=1)
    return lambda: [str(row.neutral_time) for row in pseudostable.table(digits=digits).rows]


def arrays(count: int, shown: int) -> Work:
    k, t = _points(count)
    pseudostable.evaluate([], [])
    return lambda: list(pseudostable.evaluate(k, t)["M"][:shown])


def quad_loop(count: int) -> Work:
    """The loop that one would write without this package, as accurate as `arrays` must be."""
    from scipy.integrate import quad

    def integral(k: float, t: float, alpha: float, end: float) -> float:
        def integrand(a: float) -> float:
            return math.exp(k * a * (a - 30 - 2 * t) / 60 - alpha / 0.11 * math.expm1(0.11 * a))

        def deathless(a: float) -> float:
            return math.exp(k * a * (a - 30 - 2 * t) / 60)

        return float(quad(integrand if alpha else deathless, 0, end, epsabs=0, epsrel=1e-12)[0])

    pairs = list(zip(*(axis.tolist() for axis in _points(count)), strict=True))
    prefactor = integral(0, 0, 1e-5, 109) / 30
    return lambda: [prefactor * integral(k, t, 0, 30) / integral(k, t, 1e-5, 109) for k, t in pairs]


def certified(count: int) -> Work:
    pairs = list(zip(*_points(count), strict=True))
    return lambda: [str(pseudostable.curve(k, t, digits=20).rows[0].M) for k, t in pairs]


JOBS: dict[str, Callable[..., Work]] = {
    job.__name__: job for job in (table, arrays, quad_loop, certified)
}

if __name__ == "__main__":
    work = JOBS[sys.argv[1]](*map(int, sys.argv[2:]))
    wall, cpu = time.perf_counter(), time.process_time()
    values = work()
    print(json.dumps([time.perf_counter() - wall, time.process_time() - cpu, values]))
