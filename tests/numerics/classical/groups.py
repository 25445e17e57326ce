"""Preston and Guillot's momentum of a population in age groups."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from pseudostable.numerics.classical.values import evaluate
from pseudostable.numerics.enclosures.balls import ball


class Group(NamedTuple):
    age: Fraction
    width: Fraction
    share: Fraction
    """Of all women."""
    lived: Fraction
    """The years that a newborn lives in the group."""
    fertility: Fraction
    """Daughters per woman-year."""


def preston_guillot(groups: Sequence[Group], e0: Fraction) -> arb:
    """The groups rise from age 0 without a gap, at least to the last age of childbearing."""
    nrr = sum(group.lived * group.fertility for group in groups)
    later, parts = Fraction(1), []
    for group in groups:
        own = group.lived * group.fertility / nrr
        later -= own
        if own or later:
            ratio = group.share * e0 / group.lived
            parts.append({"x": group.age, "n": group.width, "c_0": own, "c_1": later, "w": ratio})
    zero = ball(Fraction(0))
    mean = sum((evaluate("group-age", part) for part in parts), zero)
    return sum((evaluate("group-momentum", {**part, "nu": mean}) for part in parts), zero)
