"""Figures of observed populations: the paper's Figures 1 and 4, for any country."""

from __future__ import annotations

from math import ceil

from pseudostable.numerics.populations.results import Fit, Projection

from .canvas import GUIDE, Canvas, as_float, panels
from .model import MOMENTUM, TIME

MOST_PANELS = 12
_LONGEST_NAME = 32


def _shown(name: str | None) -> str:
    """A name stays text: a dollar sign would start mathematics."""
    short = "".join(filter(str.isprintable, name or ""))[:_LONGEST_NAME]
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
        title = ", ".join(filter(None, (_shown(row.location), rate)))
        axes.set(title=title, xlabel="year", ylabel="net reproduction rate")
    canvas.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    if len(rows) < len(fit.rows):
        canvas.suptitle(f"The first {len(rows)} of {len(fit.rows)} locations", fontsize=9)


def draw_projection(projection: Projection, canvas: Canvas) -> None:
    rows = projection.rows
    times = [float(row.t) for row in rows]
    labels = {"births": "births $B(t)/B(0)$", "M": MOMENTUM}
    for axes, (name, label) in zip(panels(canvas, 2, 2.8), labels.items(), strict=True):
        for field, legend in ((name, "projection"), (f"{name}_analytic", "closed form")):
            axes.plot(times, [as_float(getattr(row, field)) for row in rows], label=legend)
        axes.axhline(1, **GUIDE)
        axes.set(xlabel=TIME, ylabel=label, ylim=(0, None))
    canvas.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    if title := " ".join(filter(None, (_shown(projection.location), projection.year))):
        canvas.suptitle(title, fontsize=9)
