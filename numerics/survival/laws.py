"""The survival laws. Each is a function of its parameters, and gives the terms of log l(a).

The engines rely on l starting at 1 and never rising, so a law refuses parameters that break that.
"""

from collections.abc import Callable
from fractions import Fraction
from inspect import signature

from ..errors import InputError
from .pieces import AGE, Tree, call


def rectangular() -> list[Tree]:
    return []


def gompertz(alpha: Fraction, beta: Fraction) -> list[Tree]:
    return _hazard("alpha", alpha, beta)


def makeham(alpha: Fraction, beta: Fraction, gamma: Fraction) -> list[Tree]:
    return gompertz(alpha, beta) + _hazard("gamma", gamma)


def siler(a1: Fraction, b1: Fraction, a2: Fraction, a3: Fraction, b3: Fraction) -> list[Tree]:
    return _hazard("a1", a1, -b1) + _hazard("a2", a2) + _hazard("a3", a3, b3)


LAWS: dict[str, Callable[..., list[Tree]]] = {
    law.__name__: law for law in (rectangular, gompertz, makeham, siler)
}
LEVELS = ("alpha", "gamma", "a2", "a3", "a1")
"""The parameters that are death rates."""
SLOPES = ("beta", "b3")
"""Those that say how fast a death rate rises with age."""


def parameters_of(name: str) -> tuple[str, ...]:
    return *signature(LAWS[name]).parameters, "omega"


def _hazard(name: str, level: Fraction, slope: Fraction = Fraction(0)) -> list[Tree]:
    """The part of log l that a hazard of level·exp(slope·a) makes."""
    if level < 0:
        raise InputError(f"{name} must not be negative: it is a death rate")
    if level and slope:
        return [call("mul", -level / slope, call("expm1", call("mul", slope, AGE)))]
    return [call("mul", -level, AGE)] if level else []
