"""The classical formulas at given values, in ball arithmetic."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

from flint import arb

from ..enclosures.balls import BALLS, ball
from ..formulas.family import Family
from ..formulas.functions import CLASSICAL

Values = Mapping[str, Fraction | arb]
"""By the names of the symbols, with `variance` for the square of sigma."""


def evaluate(name: str, values: Values, family: Family = CLASSICAL) -> arb:
    """A formula's ball, at the working precision. It is not finite where the formula is 0/0."""
    result: arb = family.formula(name)(BALLS, _Symbols(values))
    return result


def generation(values: Values) -> arb:
    if "T" in values:
        return ball(values["T"])
    return evaluate("T-stationary" if values["r"] == 0 else "T", values)


class _Symbols:
    """The values as attributes. sigma and T are worked out only for a formula that has them."""

    def __init__(self, values: Values) -> None:
        self._values = values
        vars(self).update({name: ball(value) for name, value in values.items()})

    @cached_property
    def sigma(self) -> arb:
        return ball(self._values["variance"]).sqrt()

    @cached_property
    def T(self) -> arb:
        return generation(self._values)
