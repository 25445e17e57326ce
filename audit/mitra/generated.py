"""Written by `make generated` with `sympy.lambdify`. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "6b9cf15569278b64d933d12baa58812119eaa3b26cf97f906825cc0106bea995"


def eq1(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.R_0 - 1)/(v.R_0*v.mu*v.r)


def eq13(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - v.L)/(v.nu*v.r)


def eq18(m: Any, v: Any) -> Any:
    return v.R_0*m.exp(-2*v.mu*v.r + 2*(v.r*v.r)*(v.sigma*v.sigma))


def eq20(m: Any, v: Any) -> Any:
    return m.exp((v.r*v.r)*(v.sigma*v.sigma))/v.R_0


def eq29(m: Any, v: Any) -> Any:
    return v.mu - v.r*(v.sigma*v.sigma)


def gamma(m: Any, v: Any) -> Any:
    _0 = (1/(v.sigma*v.sigma))
    _1 = -v.alpha + v.mu
    _2 = _0*_1
    return m.power((_2 + v.r)/(_2 + 2*v.r), _0*(_1*_1))*m.exp(-v.alpha*v.r)


def trial(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(-v.nu*v.r/2 + 1)


FORMULAS = {
    "eq1": eq1,
    "eq13": eq13,
    "eq18": eq18,
    "eq20": eq20,
    "eq29": eq29,
    "gamma": gamma,
    "trial": trial,
}
