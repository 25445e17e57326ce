"""Figures of a table and of a curve."""

from __future__ import annotations

from decimal import Decimal
from functools import partial

from pseudostable.audit.feichtinger.table1 import ROWS
from pseudostable.numerics.momentum.results import Curve, Table

from ..document import Figure
from .canvas import GUIDE, Canvas, as_float, figure, panels
from .model import MOMENTUM, TIME

_MOST_NAMED_LINES = 6


def draw_table1(table: Table, canvas: Canvas) -> None:
    rates = [-float(row.k) for row in table.rows]
    for column, axes in enumerate(panels(canvas, 2), 1):
        name = ("neutral", "inflection")[column - 1]
        true = [as_float(getattr(row, f"{name}_time")) for row in table.rows]
        axes.plot(rates, true, marker="o", markersize=3, label="certified")
        printed = [-float(row[0]) for row in ROWS], [float(row[column]) for row in ROWS]
        axes.plot(*printed, marker="s", markersize=3, fillstyle="none", label="printed")
        axes.set(
            xscale="log", xlabel="rate of decline $-k$ (a year)", ylabel=f"{name} time (years)"
        )
        axes.legend(loc="lower center" if column == 1 else "lower right")
    axes.set_yscale("symlog", linthresh=30, linscale=1.5)
    ticks = [-1000, -100, -20, 0, 20]
    axes.set_yticks(ticks, [f"${tick}$" for tick in ticks])


def table1_figure(table: Table) -> Figure:
    caption = (
        "The printed Table 1 against the true one. "
        "The inflection time's axis is logarithmic beyond 30 years."
    )
    return figure("table1", caption, partial(draw_table1, table))


def draw_curve(curve: Curve, canvas: Canvas) -> None:
    """M against t for each k; or against k, if there is only one t."""
    (axes,) = panels(canvas, height=3.2)
    along, apart = ("t", "k") if len({row.t for row in curve.rows}) > 1 else ("k", "t")
    lines: dict[Decimal, list[tuple[float, float]]] = {}
    for row in curve.rows:
        lines.setdefault(getattr(row, apart), []).append(
            (float(getattr(row, along)), as_float(row.M))
        )
    for value, points in lines.items():
        marker = "o" if len(points) < 20 else ""
        xs, ys = zip(*sorted(points), strict=True)
        axes.plot(xs, ys, marker=marker, markersize=3, label=f"${apart} = {float(value):g}$")
    axes.axhline(1, **GUIDE)
    axes.set(xlabel=TIME if along == "t" else "rate of change $k$ (a year)", ylabel=MOMENTUM)
    if len(lines) <= _MOST_NAMED_LINES:
        axes.legend()
