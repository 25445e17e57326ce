"""The paper's figures, drawn again from its model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes

from pseudostable.numerics.formulas.floats import Array
from pseudostable.numerics.momentum.arrays import evaluate
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model
from pseudostable.numerics.momentum.profiles import net_reproduction
from pseudostable.numerics.momentum.tabulate import prefactor

from ..document import Figure
from ..notation import notation
from .canvas import GUIDE, Canvas, figure, panels

TIME = "time $t$ (years since replacement)"
MOMENTUM = "momentum $M(t)$"
_POINTS = 401


def _times(first: float, last: float) -> Array:
    return np.linspace(first, last, _POINTS)


def _values(name: str, k: float, t: Array, model: Model = PAPERS_MODEL) -> Array:
    return evaluate(k, t, model, (name,))[name]


def _ceiling() -> float:
    return float(prefactor(PAPERS_MODEL, 15)) / float(PAPERS_MODEL.mu)


def _momenta(axes: Axes, rates: Sequence[float], t: Array) -> None:
    for k in rates:
        axes.plot(t, _values("M", k, t), label=f"$k = {k:g}$")
    axes.axhline(1, **GUIDE)
    axes.set(xlabel=TIME, ylabel=MOMENTUM, ylim=(0, None))
    axes.legend()


def _reproduction(canvas: Canvas) -> None:
    (axes,), t = panels(canvas, height=1.9), _times(-60, 60)
    axes.plot(t, net_reproduction(PAPERS_MODEL, -0.02, t))
    axes.axhline(1, **GUIDE)
    axes.axvline(0, **GUIDE)
    axes.set(xlabel=TIME, ylabel="net reproduction rate $R(t)$", ylim=(0, None))


def _births(canvas: Canvas) -> None:
    (by_rate, by_age), t = panels(canvas, 2), _times(-150, 150)
    for k in (-0.005, -0.01, -0.02, -0.05):
        by_rate.plot(t, _values("births", k, t), label=f"$k = {k:g}$")
    for mu in (20, 30, 40):
        by_age.plot(t, _values("births", -0.01, t, Model(mu)), label=rf"$\mu = {mu}$")
    for axes, title in ((by_rate, r"$\mu = 30$"), (by_age, "$k = -0.01$")):
        axes.set(title=title, xlabel=TIME, ylabel="births $B(t)/B(0)$", ylim=(0, 1.6))
        axes.legend(loc="upper right", fontsize=8)


def _paths(canvas: Canvas) -> None:
    _momenta(panels(canvas)[0], (-0.001, -0.01, -0.02, -0.05), _times(-50, 100))


def _long_run(canvas: Canvas) -> None:
    (axes,) = panels(canvas, height=2.1)
    _momenta(axes, (-0.005,), _times(-1500, 1500))
    axes.axhline(_ceiling(), **GUIDE)
    axes.annotate(r"$e_0/\mu$", (0, _ceiling()), va="top")
    axes.legend(loc="center right")


def _derivatives(canvas: Canvas) -> None:
    t = _times(-200, 200)
    names = {"M": "$M(t)$", "dM": "$M$′$(t)$, a year", "d2M": "$M$″$(t)$, a year squared"}
    for axes, (name, label) in zip(panels(canvas, 3, 2.0), names.items(), strict=True):
        axes.plot(t, _values(name, -0.025, t))
        axes.axhline(int(name == "M"), **GUIDE)
        axes.ticklabel_format(axis="y", scilimits=(-2, 2), useMathText=True)
        axes.set(xlabel="time $t$ (years)", ylabel=label)


def _abrupt(canvas: Canvas) -> None:
    _momenta(panels(canvas)[0], (-0.1, -0.5, -2, -20), _times(-20, 50))


def _overshoot(canvas: Canvas) -> None:
    (axes,), t = panels(canvas, height=2.1), _times(-2000, -480)
    axes.plot(t, 1e5 * (_values("M", -0.02, t) - _ceiling()))
    axes.axhline(0, **GUIDE)
    axes.set(xlabel=TIME, ylabel=r"$(M(t) - e_0/\mu) \times 10^{5}$", ylim=(-4, 9))


def papers_figures() -> Iterator[Figure]:
    for name, number, caption, draw in (
        ("reproduction", 2, "The net reproduction rate for k = -0.02", _reproduction),
        ("births", 3, "Births, for several rates of decline and ages at childbearing", _births),
        (
            "momentum",
            5,
            "The momentum. The curves cross 1 close together, not at one point",
            _paths,
        ),
        ("long-run", 6, "The momentum in the long run, here with Gompertz survival", _long_run),
        ("derivatives", 7, "The momentum and its derivatives for k = -0.025", _derivatives),
        ("abrupt", 8, "The momentum under extremely fast declines", _abrupt),
    ):
        yield figure(name, notation(f"{caption} (the paper's Figure {number})."), draw)


def overshoot_figure() -> Figure:
    caption = (
        "In the remote past M rises above e0/mu before it falls. The paper's model, k = -0.02."
    )
    return figure("overshoot", notation(caption), _overshoot)
