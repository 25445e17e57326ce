"""The results as a graph, each below those that it rests on, marked by its verdict."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, partial
from graphlib import TopologicalSorter
from statistics import fmean
from typing import Any

from matplotlib.patches import FancyArrowPatch, Patch

from pseudostable.audit.findings import Finding
from pseudostable.derivations.verdicts import Verdict

from ..document import Figure
from .canvas import Canvas, figure, panels

Graph = Mapping[str, Sequence[str]]
_IN_A_ROW = 7
_SWEEPS = 6
_ARROW: dict[str, Any] = {
    "arrowstyle": "-|>",
    "color": "0.45",
    "linewidth": 0.45,
    "mutation_scale": 6,
    "shrinkA": 0,
    "shrinkB": 0,
}
# Fill and outline both differ, so that the verdicts can be told apart in grey.
_LOOKS: dict[Verdict, dict[str, Any]] = {
    Verdict.PROVED: {"facecolor": "#e3f3e8", "edgecolor": "#009e73", "linewidth": 0.6},
    Verdict.CERTIFIED: {"facecolor": "#c3dff2", "edgecolor": "#0072b2", "linestyle": "--"},
    Verdict.APPROXIMATION: {"facecolor": "#f7efb2", "edgecolor": "#8a7a00", "linestyle": "-."},
    Verdict.REFUTED: {"facecolor": "#f0a070", "edgecolor": "#000000", "linewidth": 1.3},
    Verdict.OPEN: {"facecolor": "#ffffff", "edgecolor": "#000000", "linestyle": ":"},
}


def direct_sources(graph: Graph) -> dict[str, list[str]]:
    """The graph without the edges that a longer path implies."""

    @cache
    def ancestors(node: str) -> frozenset[str]:
        return frozenset(graph[node]).union(*map(ancestors, graph[node]))

    return {
        node: [s for s in sources if not any(s in ancestors(other) for other in sources)]
        for node, sources in graph.items()
    }


def layers(graph: Graph) -> list[list[str]]:
    """Rows of limited length, with every node below its sources and near its neighbours."""
    rows: list[list[str]] = []
    level: dict[str, int] = {}
    for node in TopologicalSorter(graph).static_order():
        index = max((level[source] + 1 for source in graph[node]), default=0)
        while index < len(rows) and len(rows[index]) == _IN_A_ROW:
            index += 1
        rows += [[] for _ in range(index + 1 - len(rows))]
        rows[index].append(node)
        level[node] = index
    neighbours = {n: [*graph[n], *(m for m in graph if n in graph[m])] for n in graph}
    for row in [*rows, *reversed(rows)] * _SWEEPS:
        places = _places(rows)
        row.sort(key=lambda node: fmean(places[n][0] for n in neighbours[node]))
    return rows


def _places(rows: list[list[str]]) -> dict[str, tuple[float, float]]:
    return {
        node: ((i + 0.5) / len(row), -level)
        for level, row in enumerate(rows)
        for i, node in enumerate(row)
    }


def _draw(findings: Mapping[str, Finding], graph: Graph, canvas: Canvas) -> None:
    rows = layers(graph)
    places = _places(rows)
    (axes,) = panels(canvas, height=min(7.4, 0.6 + 0.6 * len(rows)))
    for node, (x, y) in places.items():
        for source in graph[node]:
            start = places[source]
            # A straight line across several rows would seem to join the boxes that it passes.
            bend = 0.12 * (start[1] - y > 1)
            ends = (start[0], start[1] - 0.24), (x, y + 0.24)
            axes.add_patch(FancyArrowPatch(*ends, connectionstyle=f"arc3,rad={bend}", **_ARROW))
        box = {"boxstyle": "round,pad=0.25", **_LOOKS[findings[node].verdict]}
        name = node.replace(".", ".\n", 1)
        axes.text(x, y, name, bbox=box, ha="center", va="center", fontsize=6.5, linespacing=0.95)
    shown = {findings[node].verdict for node in graph}
    keys = [Patch(label=v, **look) for v, look in _LOOKS.items() if v in shown]
    canvas.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    axes.set(xlim=(0, 1), ylim=(0.5 - len(rows), 0.5))
    axes.set_axis_off()


def dependency_figure(
    name: str, caption: str, chosen: Sequence[Finding], known: Sequence[Finding]
) -> Figure:
    """The chosen findings, with every derivation that they rest on."""
    findings = {finding.id: finding for finding in known}
    graph: dict[str, list[str]] = {}
    waiting = [finding.id for finding in chosen if finding.verdict in _LOOKS]
    while waiting:
        node = waiting.pop(0)
        if node not in graph:
            graph[node] = [source for source in findings[node].derivations if source != node]
            waiting += graph[node]
    linked = {n: s for n, s in graph.items() if s or any(n in other for other in graph.values())}
    return figure(name, caption, partial(_draw, findings, direct_sources(linked)))
