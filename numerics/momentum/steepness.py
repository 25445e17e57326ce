"""How steep M is in the tilt s = kt/mu, and how steep it can be on either side of a point.

A point is an engine's: it has the quantities by name, and the moments of its `ranges`.
"""

import math
from typing import Any

NAME = "the inflection time"


def steepness(point: Any) -> Any:
    return point["M"] * point["gap"]


def young_moment(point: Any, order: int) -> Any:
    """Of the survivors below mu."""
    return point.ranges.deathless[order] + point.ranges.young_survivors[order]


def old_side_bound(point: Any) -> Any:
    """A bound on the steepness at every smaller tilt.

    Both mean ages only rise that way. So once A > mu the gap stays positive, and M only falls.
    """
    if not point["mean_age"] > point["mu"]:
        return point["mu"] * math.inf
    return point["M"] * (point["omega"] - point["mean_age_young"])


def young_side_bound(point: Any) -> Any:
    """A bound on the steepness at every larger tilt.

    Let p be the share older than mu. As l never rises, the survivors below mu are younger than
    A_mu, so gap ≤ p·(mean age of the old). That age, p and M/(1 - p) all fall with the tilt.
    """
    return point["M"] * point.ranges.old[1] / young_moment(point, 0)
