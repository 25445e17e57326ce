"""The gradual-decline models against the renewal equation."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from pseudostable.numerics.classical.results import Scenario

from ..document import Figure
from .canvas import GUIDE, Canvas, as_float, figure, panels

_MODELS = ("kulkarni-linear", "kulkarni-exponential", "yadava-m11", "ryder", "coale", "yadava-m4")


def _draw(scenarios: Sequence[Scenario], canvas: Canvas) -> None:
    sizes, errors = panels(canvas, 2, 2.9)
    years = [as_float(scenario.inputs["years"]) for scenario in scenarios]
    for model in _MODELS:
        rows = [next(row for row in s.rows if row.model == model) for s in scenarios]
        sizes.plot(years, [as_float(row.value) for row in rows], label=model)
        errors.plot(years, [100 * as_float(row.measured_error) for row in rows])
    for axes, label in ((sizes, "ultimate over present size"), (errors, "error (%)")):
        axes.axvline(as_float(scenarios[0].inputs["first_age"]), **GUIDE)
        axes.set(xlabel="length of the transition (years)", ylabel=label)
    canvas.legend(loc="outside lower center", ncols=3)


def transitions_figure(scenarios: Sequence[Scenario]) -> Figure:
    caption = (
        "Gradual declines: each model's closed form, and its error against a numerical solution "
        "of the renewal equation. The exact forms hold up to the first age of childbearing, "
        "which the vertical line marks."
    )
    return figure("transitions", caption, partial(_draw, scenarios))
