"""Written by `make generated` with `sympy.lambdify`. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "b04fea459baada9d5e6f566c26feef0920018322308a358d9171f72ab0995e6e"


def coale_long(m: Any, v: Any) -> Any:
    return v.b*v.e_0*m.exp(v.r*(v.A - v.T)/2)


def coale_short(m: Any, v: Any) -> Any:
    return v.b*v.e_0*m.exp(v.r*(v.A - v.T + 3*(v.T*v.T)/(32*v.A)))


def keyfitz(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)/(v.mu*v.r)


def kulkarni_exponential(m: Any, v: Any) -> Any:
    return v.T*v.b*v.e_0*(1 - m.exp(v.A*v.r)/v.R_0)/(v.mu*v.r*(-v.A + v.T))


def kulkarni_linear(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)*(m.exp(v.A*v.r) - 1)/(v.A*v.mu*(v.r*v.r))


def ryder(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)*m.exp(v.A*v.r/2)/(v.mu*v.r)


def yadava_m1(m: Any, v: Any) -> Any:
    _0 = (1/v.r)
    _1 = v.A*v.r
    _2 = _1*v.theta
    _3 = m.exp(_2)
    _4 = (1/v.R_0)
    _5 = (v.r*v.r)*(v.sigma*v.sigma)
    _6 = -_4*m.exp(_1 + _5)
    _7 = _0/v.A
    return _0*v.b*v.e_0*(v.A*(_6 + m.exp(-v.T*v.r*v.theta + _2))/(v.A - v.T) + _3 + _6 - (-_4*m.exp(_5) + 1)*(-_3*_7 + _3*v.theta + _7))/v.mu


def yadava_m11(m: Any, v: Any) -> Any:
    _0 = (1/v.r)
    _1 = (1/v.R_0)
    _2 = m.exp((v.r*v.r)*(v.sigma*v.sigma))
    return _0*v.b*v.e_0*(-v.A*_1*(1 - _2)/(v.A - v.T) + _0*(-_1*_2 + 1)*(m.exp(v.A*v.r) - 1)/v.A)/v.mu


def yadava_m12(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - m.exp((v.r*v.r)*(v.sigma*v.sigma))/v.R_0)*(m.exp(v.A*v.r) - 1)/(v.mu*v.r)


def yadava_m13(m: Any, v: Any) -> Any:
    return v.T*v.b*v.e_0*(1 - m.exp(v.A*v.r + (v.r*v.r)*(v.sigma*v.sigma))/v.R_0)/(v.mu*v.r*(-v.A + v.T))


def yadava_m2(m: Any, v: Any) -> Any:
    _0 = (1/v.r)
    _1 = -v.k + v.r
    _2 = m.exp(v.A*_1)
    _3 = (1/v.R_0)
    _4 = (1/_1)
    return _0*v.b*v.e_0*(_0*_1*(-_3*m.exp(v.A*v.r) + 1) + _2 - 1 - (1 - _3)*(v.A*_2 - _2*_4 + _4)/v.A)/v.mu


def yadava_m21(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)*(m.exp(v.A*v.r) - 1)/(v.A*v.mu*(v.r*v.r))


def yadava_m3(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    _1 = v.R_1*_0
    return v.b*v.e_0*(-_1 + (-_0 + _1)*m.exp(v.A*v.r) + 1)/(v.mu*v.r)


def yadava_m31(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)/(v.mu*v.r)


def yadava_m4(m: Any, v: Any) -> Any:
    _0 = (1/v.r)
    _1 = (1/v.R_0)
    _2 = m.exp(v.alpha*v.r)
    return _0*v.b*v.e_0*(_1*_2 + _1*(_0*(-_2 + m.exp(v.beta*v.r))/(-v.alpha + v.beta) - _2) - 1 + _0*(1 - _1)*(m.exp(v.A*v.r) - 1)/v.A)/v.mu


def yadava_m5(m: Any, v: Any) -> Any:
    return v.b*v.e_0


def yadava_m6(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)*m.exp(v.T*v.k)/(v.mu*v.r)


def yadava_m7(m: Any, v: Any) -> Any:
    return m.sqrt(v.R_0)*m.exp(v.T*v.k)


FORMULAS = {
    "coale-long": coale_long,
    "coale-short": coale_short,
    "keyfitz": keyfitz,
    "kulkarni-exponential": kulkarni_exponential,
    "kulkarni-linear": kulkarni_linear,
    "ryder": ryder,
    "yadava-m1": yadava_m1,
    "yadava-m11": yadava_m11,
    "yadava-m12": yadava_m12,
    "yadava-m13": yadava_m13,
    "yadava-m2": yadava_m2,
    "yadava-m21": yadava_m21,
    "yadava-m3": yadava_m3,
    "yadava-m31": yadava_m31,
    "yadava-m4": yadava_m4,
    "yadava-m5": yadava_m5,
    "yadava-m6": yadava_m6,
    "yadava-m7": yadava_m7,
}
