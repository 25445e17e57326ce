"""Written by `make generated` with `sympy.lambdify`. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "d5130b44113c7c473fcb394f0c2e86275383481096103939fa23182f4f72bd97"


def M(m: Any, v: Any) -> Any:
    return v.N0*v.e0/(v.D0*v.mu)


def conditioning(m: Any, v: Any) -> Any:
    return -v.D0*v.N0*v.mu/(v.N0*v.Z1 - v.N1*v.Z0)


def curvature(m: Any, v: Any) -> Any:
    _0 = (1/v.N0)
    _1 = (1/v.D0)
    _2 = v.N0*v.Z1 - v.N1*v.Z0
    _3 = 2*_0
    return _0*(v.N1*_1*_2*_3 - _1*(v.N0*v.Z2 - v.N2*v.Z0) + (_2*_2)*_3/(v.D0*v.D0))


def d2M(m: Any, v: Any) -> Any:
    _0 = (1/v.D0)
    _1 = v.N0*v.Z1 - v.N1*v.Z0
    _2 = 2/v.N0
    return _0*v.e0*(v.k*v.k)*(v.N1*_0*_1*_2 - _0*(v.N0*v.Z2 - v.N2*v.Z0) + (_1*_1)*_2/(v.D0*v.D0))/(v.mu*v.mu*v.mu)


def dM(m: Any, v: Any) -> Any:
    return v.e0*v.k*(v.N0*v.Z1 - v.N1*v.Z0)/((v.D0*v.D0)*(v.mu*v.mu))


def derivative_sign1(m: Any, v: Any) -> Any:
    return v.N0*v.Z1 - v.N1*v.Z0


def derivative_sign2(m: Any, v: Any) -> Any:
    return v.D0*(-v.N0*v.Z2 + v.N2*v.Z0) + 2*v.D1*(v.N0*v.Z1 - v.N1*v.Z0)


def derivative_sign3(m: Any, v: Any) -> Any:
    _0 = v.N0*v.Z1
    _1 = v.N1*v.Z0
    _2 = 2*v.D1
    return (v.D0*v.D0)*(v.N0*v.Z3 + v.N1*v.Z2 - v.N2*v.Z1 - v.N3*v.Z0) - 2*v.D0*(v.D2*_0 - v.D2*_1 + v.N0*v.Z2*_2 - v.N2*v.Z0*_2) + 6*(v.D1*v.D1)*(_0 - _1)


def erf_moment0(m: Any, v: Any) -> Any:
    _0 = m.sqrt(v.mu)
    _1 = m.sqrt(-v.k)
    _2 = v.mu/2 + v.t
    _3 = m.sqrt(m.number(Fraction(2, 1)))/2
    _4 = _1*_3/_0
    return -m.sqrt(m.pi())*_0*_3*(-m.erf(_2*_4) - m.erf(_4*(-_2 + v.y)))*m.exp(-v.k*((v.mu + 2*v.t)*(v.mu + 2*v.t))/(8*v.mu))/_1


def erf_moment1(m: Any, v: Any) -> Any:
    _0 = (1/v.mu)
    _1 = _0*v.k
    _2 = m.sqrt(m.number(Fraction(2, 1)))
    _3 = m.sqrt(v.mu)
    _4 = m.sqrt(-v.k)
    _5 = v.mu + 2*v.t
    _6 = v.mu/2 + v.t
    _7 = _2*_4/(2*_3)
    return -m.sqrt(m.pi())*_2*_3*_5*(-m.erf(_6*_7) - m.erf(_7*(-_6 + v.y)))*m.exp(-_1*(_5*_5)/8)/(4*_4) - v.mu*(1 - m.exp(_0*v.k*(v.y*v.y)/2 - _1*v.t*v.y - v.k*v.y/2))/v.k


def erf_moment2(m: Any, v: Any) -> Any:
    _0 = (1/v.k)
    _1 = 2*v.t
    _2 = (1/v.mu)
    _3 = v.k*v.t
    _4 = m.exp(-_2*_3*v.y + _2*v.k*(v.y*v.y)/2 - v.k*v.y/2)
    _5 = m.sqrt(m.number(Fraction(2, 1)))
    _6 = m.sqrt(v.mu)
    _7 = m.sqrt(-v.k)
    _8 = 4*v.mu
    _9 = v.mu/2 + v.t
    _10 = _5*_7/(2*_6)
    return -m.sqrt(m.pi())*_0*_5*_6*(-m.erf(_10*_9) - m.erf(_10*(-_9 + v.y)))*(_3*_8 - _8 + v.k*(v.mu*v.mu) + 4*v.k*(v.t*v.t))*m.exp(-_2*v.k*((_1 + v.mu)*(_1 + v.mu))/8)/(8*_7) + _0*v.mu*(_1*_4 - _1 + _4*v.mu + 2*_4*v.y - v.mu)/2


def erfc_left_moment0(m: Any, v: Any) -> Any:
    _0 = m.sqrt(v.mu)
    _1 = m.sqrt(-v.k)
    _2 = v.mu/2 + v.t
    _3 = m.sqrt(m.number(Fraction(2, 1)))/2
    _4 = _1*_3/_0
    return -m.sqrt(m.pi())*_0*_3*(m.erfc(_2*_4) - m.erfc(_4*(_2 - v.y)))*m.exp(-v.k*((v.mu + 2*v.t)*(v.mu + 2*v.t))/(8*v.mu))/_1


def erfc_left_moment1(m: Any, v: Any) -> Any:
    _0 = (1/v.mu)
    _1 = _0*v.k
    _2 = m.sqrt(m.number(Fraction(2, 1)))
    _3 = m.sqrt(v.mu)
    _4 = m.sqrt(-v.k)
    _5 = v.mu + 2*v.t
    _6 = v.mu/2 + v.t
    _7 = _2*_4/(2*_3)
    return -m.sqrt(m.pi())*_2*_3*_5*(m.erfc(_6*_7) - m.erfc(_7*(_6 - v.y)))*m.exp(-_1*(_5*_5)/8)/(4*_4) - v.mu*(1 - m.exp(_0*v.k*(v.y*v.y)/2 - _1*v.t*v.y - v.k*v.y/2))/v.k


def erfc_left_moment2(m: Any, v: Any) -> Any:
    _0 = (1/v.k)
    _1 = 2*v.t
    _2 = (1/v.mu)
    _3 = v.k*v.t
    _4 = m.exp(-_2*_3*v.y + _2*v.k*(v.y*v.y)/2 - v.k*v.y/2)
    _5 = m.sqrt(m.number(Fraction(2, 1)))
    _6 = m.sqrt(v.mu)
    _7 = m.sqrt(-v.k)
    _8 = 4*v.mu
    _9 = v.mu/2 + v.t
    _10 = _5*_7/(2*_6)
    return -m.sqrt(m.pi())*_0*_5*_6*(m.erfc(_10*_9) - m.erfc(_10*(_9 - v.y)))*(_3*_8 - _8 + v.k*(v.mu*v.mu) + 4*v.k*(v.t*v.t))*m.exp(-_2*v.k*((_1 + v.mu)*(_1 + v.mu))/8)/(8*_7) + _0*v.mu*(_1*_4 - _1 + _4*v.mu + 2*_4*v.y - v.mu)/2


def erfc_right_moment0(m: Any, v: Any) -> Any:
    _0 = m.sqrt(v.mu)
    _1 = m.sqrt(-v.k)
    _2 = v.mu/2 + v.t
    _3 = m.sqrt(m.number(Fraction(2, 1)))/2
    _4 = _1*_3/_0
    return m.sqrt(m.pi())*_0*_3*(-m.erfc(_2*_4) - m.erfc(_4*(-_2 + v.y)) + 2)*m.exp(-v.k*((v.mu + 2*v.t)*(v.mu + 2*v.t))/(8*v.mu))/_1


def erfc_right_moment1(m: Any, v: Any) -> Any:
    _0 = (1/v.mu)
    _1 = _0*v.k
    _2 = m.sqrt(m.number(Fraction(2, 1)))
    _3 = m.sqrt(v.mu)
    _4 = m.sqrt(-v.k)
    _5 = v.mu + 2*v.t
    _6 = v.mu/2 + v.t
    _7 = _2*_4/(2*_3)
    return m.sqrt(m.pi())*_2*_3*_5*(-m.erfc(_6*_7) - m.erfc(_7*(-_6 + v.y)) + 2)*m.exp(-_1*(_5*_5)/8)/(4*_4) - v.mu*(1 - m.exp(_0*v.k*(v.y*v.y)/2 - _1*v.t*v.y - v.k*v.y/2))/v.k


def erfc_right_moment2(m: Any, v: Any) -> Any:
    _0 = (1/v.k)
    _1 = 2*v.t
    _2 = (1/v.mu)
    _3 = v.k*v.t
    _4 = m.exp(-_2*_3*v.y + _2*v.k*(v.y*v.y)/2 - v.k*v.y/2)
    _5 = v.mu/2
    _6 = m.sqrt(m.number(Fraction(2, 1)))
    _7 = m.sqrt(v.mu)
    _8 = m.sqrt(-v.k)
    _9 = 4*v.mu
    _10 = _5 + v.t
    _11 = _6*_8/(2*_7)
    return _0*_5*(_1*_4 - _1 + _4*v.mu + 2*_4*v.y - v.mu) + m.sqrt(m.pi())*_0*_6*_7*(-m.erfc(_10*_11) - m.erfc(_11*(-_10 + v.y)) + 2)*(_3*_9 - _9 + v.k*(v.mu*v.mu) + 4*v.k*(v.t*v.t))*m.exp(-_2*v.k*((_1 + v.mu)*(_1 + v.mu))/8)/(8*_8)


def exponent(m: Any, v: Any) -> Any:
    _0 = (1/v.mu)
    return _0*(v.a*v.a)*v.k/2 - _0*v.a*v.k*v.t - v.a*v.k/2


def gap(m: Any, v: Any) -> Any:
    return (v.N0*v.Z1 - v.N1*v.Z0)/(v.D0*v.N0)


def linear(m: Any, v: Any) -> Any:
    return -v.k*(v.mu + 2*v.t)/(2*v.mu)


def log_births(m: Any, v: Any) -> Any:
    _0 = v.k/2
    return _0*v.t + _0*(v.t*v.t)/v.mu


def mean_age(m: Any, v: Any) -> Any:
    return v.D1/v.D0


def mean_age_young(m: Any, v: Any) -> Any:
    return v.N1/v.N0


def neutral_time_limit(m: Any, v: Any) -> Any:
    _0 = (1/v.L0)
    return -(6*v.L1*_0*v.mu - 6*v.L2*_0 - (v.mu*v.mu))/(6*(2*v.L1*_0 - v.mu))


def neutral_time_sensitivity(m: Any, v: Any) -> Any:
    return -v.D0*v.N0*v.mu/(v.k*(v.N0*v.Z1 - v.N1*v.Z0))


def neutral_time_slope(m: Any, v: Any) -> Any:
    _0 = (1/v.L0)
    _1 = 2*v.L1*_0 - v.mu
    _2 = (1/_1)
    _3 = v.L3*_0
    _4 = (1/(v.L0*v.L0))
    _5 = 60*_4
    _6 = _4*v.mu
    _7 = v.L1*v.L2
    _8 = (v.mu*v.mu*v.mu)
    _9 = v.L1*_0
    _10 = (v.mu*v.mu)
    _11 = v.L2*_0
    _12 = (v.L1*v.L1)
    _13 = 6*v.L1*_0*v.mu - _10 - 6*_11
    _14 = _13*_2
    _15 = (_13*_13)/(_1*_1)
    _16 = 40*_14
    _17 = 10*_15/3
    return -_2*((v.L2*v.L2)*_5 - 30*v.L4*_0 - 20*_10*_11 + _10*_12*_5 + 40*_10*_14*_9/3 + 10*_10*_15/9 + 10*_11*_14*v.mu - _11*_17 + 20*_12*_15*_4/3 - _12*_16*_6 - 20*_14*_3 - 5*_14*_8/3 + _16*_4*_7 - _17*_9*v.mu + 60*_3*v.mu - 120*_6*_7 - 10*_8*_9 + (v.mu*v.mu*v.mu*v.mu))/(120*v.mu)


def quadratic(m: Any, v: Any) -> Any:
    return v.k/(2*v.mu)


def tilt_rate(m: Any, v: Any) -> Any:
    return v.k/v.mu


def variance(m: Any, v: Any) -> Any:
    return (v.D0*v.D2 - (v.D1*v.D1))/(v.D0*v.D0)


def variance_young(m: Any, v: Any) -> Any:
    return (v.N0*v.N2 - (v.N1*v.N1))/(v.N0*v.N0)


FORMULAS = {
    "M": M,
    "conditioning": conditioning,
    "curvature": curvature,
    "d2M": d2M,
    "dM": dM,
    "derivative_sign1": derivative_sign1,
    "derivative_sign2": derivative_sign2,
    "derivative_sign3": derivative_sign3,
    "erf_moment0": erf_moment0,
    "erf_moment1": erf_moment1,
    "erf_moment2": erf_moment2,
    "erfc_left_moment0": erfc_left_moment0,
    "erfc_left_moment1": erfc_left_moment1,
    "erfc_left_moment2": erfc_left_moment2,
    "erfc_right_moment0": erfc_right_moment0,
    "erfc_right_moment1": erfc_right_moment1,
    "erfc_right_moment2": erfc_right_moment2,
    "exponent": exponent,
    "gap": gap,
    "linear": linear,
    "log_births": log_births,
    "mean_age": mean_age,
    "mean_age_young": mean_age_young,
    "neutral_time_limit": neutral_time_limit,
    "neutral_time_sensitivity": neutral_time_sensitivity,
    "neutral_time_slope": neutral_time_slope,
    "quadratic": quadratic,
    "tilt_rate": tilt_rate,
    "variance": variance,
    "variance_young": variance_young,
}
