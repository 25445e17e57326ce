from itertools import pairwise

import numpy as np
import pytest

import pseudostable
from pseudostable.numerics.momentum.profiles import net_reproduction
from pseudostable.reports.figures.canvas import Canvas, rendered
from pseudostable.reports.figures.dependencies import direct_sources, layers
from pseudostable.reports.figures.results import draw_curve


def test_net_reproduction_is_exponential():
    t = np.array([-40.0, 0, 25])
    assert net_reproduction(pseudostable.Model(), -0.02, t) == pytest.approx(np.exp(-0.02 * t))


def test_a_curve_is_drawn_from_its_rows_and_the_same_each_time():
    curve = pseudostable.curve([-0.02, 0], [10, 0], digits=6)
    canvas = Canvas()
    draw_curve(curve, canvas)
    falling, flat, _ = canvas.axes[0].lines
    assert falling.get_xydata()[0] == pytest.approx([0, 1.34175])
    assert list(flat.get_ydata()) == [1, 1]
    first, second = (rendered(lambda c: draw_curve(curve, c), "pdf", "svg") for _ in range(2))
    assert first == second
    assert b"/Subtype /Image" not in first[0]


def test_the_graph_keeps_each_result_below_its_sources():
    graph = {"a": [], "b": ["a"], "c": ["a", "b"], **{f"leaf{i}": ["c"] for i in range(9)}}
    direct = direct_sources(graph)
    assert direct["c"] == ["b"]
    level = {node: i for i, row in enumerate(layers(direct)) for node in row}
    assert all(level[x] < level[y] for x, y in pairwise(["a", "b", "c", "leaf8"]))
    assert len(level) == len(graph) and max(level.values()) == 4
