"""Many points at once, as arrays of floats."""

import math
from collections.abc import Iterator, Sequence, Sized
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..enclosures.rounding import ladder
from ..engines.floats.estimates import Estimate, nearest_float
from ..errors import InputError, PrecisionError
from ..formulas.floats import Array
from ..inputs import MAX_ARRAY_POINTS, MAX_RATE_TIMES_TIME, check_points, check_reach, exact
from ..progress import Progress
from .estimated import estimates
from .model import PAPERS_MODEL, Model
from .point import enclose

TOLERANCES = {
    **dict.fromkeys(("M", "mean_age", "mean_age_young", "births", "log_births"), 1e-12),
    **dict.fromkeys(("dM", "d2M", "variance", "variance_young"), 1e-9),
}
"""The relative error of each quantity, at most. Those that are differences get more room."""

_CHUNK = 32_768
_SMALLEST = float(np.finfo(float).tiny)
_FLOAT_BITS = 56


def evaluate(
    k: ArrayLike,
    t: ArrayLike,
    model: Model = PAPERS_MODEL,
    quantities: Sequence[str] = ("M",),
    progress: Progress | None = None,
) -> dict[str, Array]:
    """The quantities within their `TOLERANCES`, with k and t broadcast against each other.

    Arb takes over wherever floats may err by more. As with any float, a value too small for one
    is 0, and one too large, which only births can be, is infinite.

    >>> evaluate(-0.02, [0, 50])["M"].round(6)
    array([1.341748, 0.607925])
    """
    names = tuple(dict.fromkeys(quantities))
    if not names or not set(names) <= set(TOLERANCES):
        wrong = next((repr(name) for name in names if name not in TOLERANCES), "none")
        raise InputError(f"the quantities are {', '.join(TOLERANCES)}, not {wrong}")
    rates, times = _numbers(k, "k"), _numbers(t, "t")
    shape = _checked_shape(rates, times)
    total = math.prod(shape)
    results = {name: np.empty(total) for name in names}
    done = 0
    _keep_freed_memory()
    for k_part, t_part in _chunks(rates, times):
        found = estimates(model, k_part, t_part, names)
        doubtful = {name: ~within_tolerance(name, found[name]) for name in names}
        for name in names:
            results[name][done : done + len(k_part)] = found[name].value
        for index in np.flatnonzero(np.logical_or.reduce(list(doubtful.values()))):
            wanted = [name for name in names if doubtful[name][index]]
            for name, value in _by_arb(model, k_part[index], t_part[index], wanted):
                results[name][done + index] = value
            if progress:
                progress(done + int(index), total)
        done += len(k_part)
        if progress:
            progress(done, total)
    return {name: values.reshape(shape) for name, values in results.items()}


def within_tolerance(name: str, estimate: Estimate) -> NDArray[np.bool_]:
    with np.errstate(all="ignore"):
        size = abs(estimate.value)
        close = (estimate.error <= TOLERANCES[name] * size) & np.isfinite(estimate.error)
        good: NDArray[np.bool_] = close | (size + estimate.error < _SMALLEST)
    return good


def _keep_freed_memory() -> None:
    """glibc hands each chunk's arrays back to the system, and getting them again takes a quarter
    of the time. Once it has freed a larger block, it keeps twice that much (see mallopt(3))."""
    np.empty(64 * _CHUNK)


def _by_arb(model: Model, k: float, t: float, names: list[str]) -> Iterator[tuple[str, float]]:
    for bits in ladder(_FLOAT_BITS):
        point = enclose(model, k, t, bits)
        for name in list(names):
            ball = point[name]
            if ball.rel_accuracy_bits() >= _FLOAT_BITS or ball.abs_upper() < _SMALLEST * 2.0**-52:
                names.remove(name)
                yield name, float(ball)
        if not names:
            return
    raise PrecisionError(f"{names[0]} could not be settled at k = {k}, t = {t}")


def _numbers(values: ArrayLike, name: str) -> NDArray[np.number]:
    """An array of finite real numbers, not copied if it is one already."""
    if isinstance(values, Sized) and not isinstance(values, np.ndarray):
        check_points(len(values), MAX_ARRAY_POINTS)
    if np.ma.is_masked(values):
        raise InputError(f"{name} has masked values")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be a rectangular array of numbers") from None
    check_points(array.size, MAX_ARRAY_POINTS)
    if isinstance(values, list | tuple) and _has_short_floats(values):
        array = np.array([_numbers(item, name) for item in values])
    if array.dtype.kind == "f" and array.dtype.itemsize < 8:
        array = _as_printed(array)
    if array.dtype.kind not in "fiu":
        numbers = [exact(item, name) for item in array.ravel().tolist()]
        if any(x and not abs(nearest_float(x)) >= _SMALLEST for x in numbers):
            raise InputError(f"{name} is outside the range of floats: use curve")
        array = np.array([float(x) for x in numbers]).reshape(array.shape)
    return array


def _has_short_floats(values: object) -> bool:
    """Whether a list has a float32 or float16, which NumPy would widen beside a longer number."""
    if not isinstance(values, list | tuple):
        return getattr(values, "dtype", None) in (np.float16, np.float32)
    return not set(map(type, values)) <= {float, int} and any(map(_has_short_floats, values))


def _as_printed(short: NDArray[np.number]) -> Array:
    """A float32 of 0.02 means 0.02 too, and widening it would move it by 2e-8 of itself."""
    wide = np.empty(short.size)
    for start in range(0, short.size, _CHUNK):
        wide[start : start + _CHUNK] = short.flat[start : start + _CHUNK].astype(str).astype(float)
    return wide.reshape(short.shape)


def _checked_shape(rates: NDArray[np.number], times: NDArray[np.number]) -> tuple[int, ...]:
    try:
        shape = np.broadcast_shapes(rates.shape, times.shape)
    except ValueError:
        shapes = f"{rates.shape} and {times.shape}"
        raise InputError(f"k and t have the shapes {shapes}, which do not broadcast") from None
    check_points(math.prod(shape), MAX_ARRAY_POINTS)
    fastest, farthest = _largest(rates, "k"), _largest(times, "t")
    check_reach([fastest])
    # A slow rate may be paired with a remote time, so only then is each pair looked at.
    if fastest * farthest > MAX_RATE_TIMES_TIME:
        for k, t in _chunks(rates, times):
            with np.errstate(all="ignore"):
                worst = np.argmax(abs(k * t))
            check_reach([exact(k[worst], "k")], [exact(t[worst], "t")])
    return shape


def _largest(values: NDArray[np.number], name: str) -> Fraction:
    return max(
        abs(exact(float(end), name)) for end in (values.min(initial=0), values.max(initial=0))
    )


def _chunks(rates: NDArray[np.number], times: NDArray[np.number]) -> Iterator[tuple[Array, Array]]:
    """The broadcast pairs in order, without ever holding all of them."""
    pairs: Any = np.nditer(
        [rates, times],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[np.float64, np.float64],
        casting="same_kind",
        order="C",
        buffersize=_CHUNK,
    )
    yield from pairs
