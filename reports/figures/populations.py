"""Figures of observed populations: the paper's Figures 1 and 4, for any country."""

from __future__ import annotations

from math import ceil

from pseudostable.numerics.populations.results import MOST_PANELS, Fit, Projection

from .canvas import GUIDE, Canvas, as_float, panels
from .model import MOMENTUM, TIME


def shown(name: str | None, longest: int = 32) -> str:
    """A name stays text: a dollar sign would start mathematics."""
    short = "".join(filter(str.isprintable, name or ""))[:longest]
    return short.replace("$", r"\$")


def draw_fit(fit: Fit, canvas: Canvas) -> None:
    rows = fit.rows[:MOST_PANELS]
    across = min(len(rows), 2 if len(rows) <= 4 else 3)
    down = ceil(len(rows) / across)
    canvas.set_figheight(0.7 + 1.7 * down)
    for index, row in enumerate(rows, 1):
        axes = canvas.add_subplot(down, across, index)
        years = [float(point.year) for point in row.series]
        axes.plot(years, [float(point.observed) for point in row.series], ".-", label="observed")
        axes.plot(years, [as_float(point.fitted) for point in row.series], label="exponential fit")
        axes.axhline(1, **GUIDE)
        rate = "" if row.k is None else f"$k = {float(row.k):.3g}$"
        title = ", ".join(filter(None, (shown(row.location), rate)))
        axes.set(title=title, xlabel="year", ylabel="net reproduction rate")
    canvas.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    if len(rows) < len(fit.rows):
        canvas.suptitle(f"The first {len(rows)} of {len(fit.rows)} locations", fontsize=9)


def draw_projection(projection: Projection, canvas: Canvas) -> None:
    rows = projection.rows
    times = [float(row.t) for row in rows]
    labels = {"births": "births $B(t)/B(0)$", "M": MOMENTUM}
    every = panels(canvas, 2 if projection.final_nrr is None else 3, 2.8)
    for axes in every[2:]:
        axes.plot(times, [as_float(row.population) for row in rows])
        axes.set(xlabel="time $t$ (years)", ylabel="population $P(t)/P(0)$", ylim=(0, None))
    for axes, (name, label) in zip(every, labels.items(), strict=False):
        for field, legend in ((name, "projection"), (f"{name}_analytic", "closed form")):
            axes.plot(times, [as_float(getattr(row, field)) for row in rows], label=legend)
        axes.axhline(1, **GUIDE)
        axes.set(xlabel=TIME, ylabel=label, ylim=(0, None))
    canvas.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    if title := " ".join(filter(None, (shown(projection.location), projection.year))):
        canvas.suptitle(title, fontsize=9)
