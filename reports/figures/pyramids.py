"""A population's pyramid against the stationary one, as in the paper's Figure 9."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import ceil

import numpy as np

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.momentum.further_results import Structure
from pseudostable.numerics.populations.results import MOST_PANELS, Momentum, Pyramid

from ..document import Figure
from ..notation import notation
from .canvas import Canvas, as_float, figure
from .populations import shown

_FILL, _EDGE = "#9ecae9", "#0072b2"


def draw_structure(result: Structure, canvas: Canvas) -> None:
    size, pyramids = len(result.groups) // len(result.rows), []
    for index, row in enumerate(result.rows[: MOST_PANELS + 1]):
        groups = result.groups[index * size : (index + 1) * size]
        edges = [0.0, *(float(group.age_to) for group in groups)]
        if size > 1:  # The last group may reach to a far omega.
            edges[-1] = min(edges[-1], edges[-2] + 2 * edges[1])
        shares = [as_float(group.share) for group in groups]
        stationary = [as_float(group.stationary_share) for group in groups]
        title = f"$k = {float(result.k):g}$, $t = {float(row.t):g}$"
        pyramids.append(Pyramid(title, edges, shares, stationary))
    _draw(pyramids, "pseudostable", canvas)


def draw_observed(result: Momentum, canvas: Canvas) -> None:
    if not result.pyramids:
        raise InputError(
            "--plot needs a whole population by age and a life table, of one location and year"
        )
    _draw([x._replace(title=shown(x.title, 44)) for x in result.pyramids], "observed", canvas)


def neutral_figure(result: Structure) -> Figure:
    caption = f"The age structure at the neutral time, for k = {result.k} (the paper's Figure 9)."
    return figure("ages", notation(caption), partial(draw_structure, result))


def _draw(pyramids: Sequence[Pyramid], name: str, canvas: Canvas) -> None:
    """The population is on the left. The stationary one is on the right, and outlined over it."""
    drawn = pyramids[:MOST_PANELS]
    across = min(len(drawn), 2 if len(drawn) <= 4 else 3)
    down = ceil(len(drawn) / across)
    canvas.set_figheight(0.9 + 2.0 * down)
    for index, (title, edges, *both) in enumerate(drawn, 1):
        axes = canvas.add_subplot(down, across, index)
        own, stationary = 100 * np.nan_to_num(both) / np.diff(edges)
        steps = partial(axes.stairs, edges=edges, orientation="horizontal", linestyle="-")
        steps(-own, fill=True, facecolor=_FILL, edgecolor=_EDGE, linewidth=0.6, label=name)
        steps(stationary, fill=True, facecolor="0.85", edgecolor="black", label="stationary")
        steps(-stationary, color="black", linewidth=0.8, linestyle="--")
        reach = 1.05 * max(own.max(), stationary.max())
        axes.xaxis.set_major_formatter(lambda x, _: f"{abs(x):g}")
        axes.set(title=title, xlim=(-reach, reach), ylim=(0, edges[-1]))
        axes.set(xlabel="% of the population, a year of age", ylabel="age (years)")
    canvas.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    if len(drawn) < len(pyramids):
        canvas.suptitle(f"Only the first {len(drawn)} are drawn", fontsize=9)
