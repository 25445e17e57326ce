"""Stable populations with every integral taken by SciPy, apart from the project's formulas."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pytest
from scipy import integrate, stats

from pseudostable.numerics.classical.renewal import Rates, ultimate_size

FIRST, LAST, OMEGA = 15.0, 50.0, 110.0


def survival(a):
    return np.exp(-0.003 * a - 5e-5 / 0.095 * np.expm1(0.095 * a))


def integral(function, low=FIRST, high=LAST):
    return integrate.quad(function, low, high, epsabs=0, epsrel=1e-12, limit=200)[0]


@dataclass(frozen=True)
class Population:
    r: float
    curve: object
    last: float = LAST

    @cached_property
    def nrr(self):
        return 1 / integral(lambda a: np.exp(-self.r * a) * self.curve.pdf(a), high=self.last)

    @cached_property
    def b(self):
        return 1 / integral(lambda a: np.exp(-self.r * a) * survival(a), 0, OMEGA)

    @cached_property
    def e0(self):
        return integral(survival, 0, OMEGA)

    def maternity(self, a):
        return self.nrr * self.curve.pdf(a)

    def moment(self, rate, power=0):
        return integral(lambda a: a**power * np.exp(-rate * a) * self.maternity(a), high=self.last)

    def stable(self, a):
        return self.b * np.exp(-self.r * a) * survival(a)

    @property
    def inputs(self):
        return {
            **{"birth_rate": self.b, "r": self.r, "e0": self.e0, "nrr": self.nrr},
            **{"mu": self.curve.mean(), "variance": self.curve.var(), "last_age": LAST},
        }

    def rates(self, multiplier, years=0.0, times=(), lives=survival):
        def fertility(a, t):
            return multiplier(a, t) * self.maternity(a) / survival(a)

        return Rates(lives, fertility, self.last, OMEGA, years, (FIRST,), times)

    def ultimate(self, multiplier, years=0.0, times=(), start=None, lives=survival):
        return ultimate_size(
            start or self.stable, self.rates(multiplier, years, times, lives)
        ).value


@pytest.fixture(scope="session")
def tools():
    """For the test files, which cannot import this one."""
    return type("Tools", (), {"survival": survival, "integral": integral, "Population": Population})


@pytest.fixture(scope="session", params=[0.025, -0.012], ids=["growing", "shrinking"])
def population(request):
    return Population(request.param, stats.beta(1.7, 2.9, FIRST, LAST - FIRST))
