"""The derived formulas, on arrays of floats."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from ..formulas.floats import FLOATS, Array
from ..formulas.functions import CLASSICAL


def classical(name: str, **values: Any) -> Array:
    result: Array = CLASSICAL.formula(name)(FLOATS, SimpleNamespace(**values))
    return result


def group_weights(edges: Array, maternity: Array) -> tuple[Array, Array]:
    """The mean age of childbearing, and Preston and Guillot's weight of each age group."""
    own = maternity / maternity.sum(axis=-1, keepdims=True)
    later = np.cumsum(own[..., ::-1], axis=-1)[..., ::-1] - own
    groups = {"x": edges[:-1], "n": np.diff(edges), "c_0": own, "c_1": later}
    mean = classical("group-age", **groups).sum(axis=-1, keepdims=True)
    return mean[..., 0], classical("group-momentum", **groups, w=1, nu=mean)
