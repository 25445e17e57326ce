"""The error of a formula, measured against the renewal equation on a population that fits."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import count
from math import lgamma
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..enclosures.balls import precision
from ..errors import InputError, Missing, PrecisionError
from ..formulas.floats import FLOATS, Array
from ..formulas.functions import CLASSICAL
from .renewal import Rates, ultimate_size
from .values import Values, evaluate, generation

Stretch = tuple[Callable[[Array, Array], Any], float]
"""A multiplier of fertility by age and share of the transition, and the share at which it ends."""

_LONGEST = 200
_TOLERANCE = 4e-6


class Witness:
    """The stable population with a Pearson type I maternity function of given mean and variance.

    Lotka's equation sets its R0 from r. Nobody dies in it before the last age, which changes
    nothing: the ultimate size depends on survival only through that function and b·e0.
    """

    def __init__(self, values: Mapping[str, Fraction]) -> None:
        # 1 - 1/R0 loses as many bits as r has leading zeros.
        self.bits = 128 + int(1 / abs(values["r"] or Fraction(1))).bit_length()
        with precision(self.bits):
            self._exponents = [float(evaluate(f"beta-m_{i}", values)) for i in (1, 2)]
            if not 1 <= min(self._exponents) <= max(self._exponents) <= 200:
                raise Missing("no smooth curve between first-age and last-age has this variance")
            self.values: Values = {**values, "R_0": evaluate("beta-R_0", values)}
            known: Values = {
                **self.values,
                "T": generation(self.values),
                "L": evaluate("beta-L", values),
            }
        self._floats = SimpleNamespace(**{name: float(value) for name, value in known.items()})
        self._sizes: dict[tuple[str | None, bool], Fraction] = {}
        self._scale = values["b"] * values["e_0"]

    @cached_property
    def _maternity(self) -> Callable[[Array], Array]:
        v, (m1, m2) = self._floats, self._exponents
        span = v.beta - v.alpha
        scale = v.R_0 * np.exp(lgamma(m1 + m2) - lgamma(m1) - lgamma(m2)) / span

        def curve(ages: Array) -> Array:
            share = np.clip((ages - v.alpha) / span, 0, 1)
            return np.where(share > 0, scale * share ** (m1 - 1) * (1 - share) ** (m2 - 1), 0)

        return curve

    def size(self, path: str | None, age_dependent: bool) -> Fraction:
        """After a compiled path, or an abrupt change, to Mitra's schedule or to m/R0."""
        if (path, age_dependent) not in self._sizes:
            stretches = list(self._stretches(path)) if path else []
            self._sizes[path, age_dependent] = self.size_after(stretches, age_dependent)
        return self._sizes[path, age_dependent]

    def _stretches(self, path: str) -> Iterator[Stretch]:
        for number in count():
            multiplier = CLASSICAL.formula(f"{path}-fertility{number}")
            end = CLASSICAL.formula(f"{path}-end{number}")(FLOATS, self._floats)

            def at(ages: Array, shares: Array, multiplier: Any = multiplier) -> Any:
                return multiplier(FLOATS, SimpleNamespace(**vars(self._floats), a=ages, s=shares))

            yield at, end
            if end == 1:
                return

    def floats(self) -> dict[str, float]:
        return dict(vars(self._floats))

    def size_after(self, stretches: list[Stretch], age_dependent: bool = False) -> Fraction:
        v = self._floats
        years = v.A if stretches else 0.0
        if years > _LONGEST:
            raise Missing(f"it is measured for transitions of up to {_LONGEST} years")

        def fertility(ages: Array, times: Array) -> Array:
            multiplier = np.exp(-v.r * ages) if age_dependent else 1 / v.R_0
            for stretch, end in reversed(stretches if years else []):
                shares = np.minimum(times, end * years) / years
                multiplier = np.where(times < end * years, stretch(ages, shares), multiplier)
            return np.asarray(multiplier * self._maternity(ages))

        ends = tuple(end * years for _, end in stretches)
        rates = Rates(np.ones_like, fertility, v.beta, v.beta, years, (v.alpha,), ends)
        try:
            with np.errstate(all="ignore"):
                found = ultimate_size(lambda ages: np.exp(-v.r * ages), rates)
        except (InputError, PrecisionError) as error:
            raise Missing(str(error)) from None
        if not found.error <= _TOLERANCE * found.value:
            raise Missing("the renewal solver is not accurate enough for these inputs")
        return Fraction(found.value / v.beta) * self._scale
