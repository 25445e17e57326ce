"""Written by `python -m numerics.generate` from the derivations. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "e5afe8a86ec864f1ac5c19c62e95b02d5db322e076cd4f64a1e5780097801fbd"


def T(m: Any, v: Any) -> Any:
    return (m.log(v.R_0) / v.r)


def T_stationary(m: Any, v: Any) -> Any:
    return v.mu


def beta_L(m: Any, v: Any) -> Any:
    return (v.Kummer0 * m.exp((-1 * v.alpha * v.r)) / v.Kummer1)


def beta_L_Kummer0_0(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return (_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_L_Kummer0_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = (((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))
    return ((_1 * _3) + (_2 * _3))


def beta_L_Kummer0_2(m: Any, v: Any) -> Any:
    return (-2 * v.r * ((-1 * v.alpha) + v.beta))


def beta_L_Kummer1_0(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return (_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_L_Kummer1_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = (((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))
    return ((_1 * _3) + (_2 * _3))


def beta_L_Kummer1_2(m: Any, v: Any) -> Any:
    return (-1 * v.r * ((-1 * v.alpha) + v.beta))


def beta_L_series(m: Any, v: Any) -> Any:
    return (v.Kummer0 * v.R_0 * m.exp((-2 * v.alpha * v.r)))


def beta_L_series_Kummer0_0(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return (_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_L_series_Kummer0_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = (((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))
    return ((_1 * _3) + (_2 * _3))


def beta_L_series_Kummer0_2(m: Any, v: Any) -> Any:
    return (-2 * v.r * ((-1 * v.alpha) + v.beta))


def beta_R_0(m: Any, v: Any) -> Any:
    return (m.exp((v.alpha * v.r)) / v.Kummer0)


def beta_R_0_Kummer0_0(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return (_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_R_0_Kummer0_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = (((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))
    return ((_1 * _3) + (_2 * _3))


def beta_R_0_Kummer0_2(m: Any, v: Any) -> Any:
    return (-1 * v.r * ((-1 * v.alpha) + v.beta))


def beta_m_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return (_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_m_2(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = (_0 + v.beta)
    return (_1 * ((_1 * ((-1 * _0) + (-1 * v.alpha)) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_nu(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = ((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1)))
    _4 = (_3 / ((-1 * v.alpha) + v.beta))
    return (v.alpha + (v.Kummer1 * _1 * _3 / v.Kummer0 / ((_1 * _4) + (_2 * _4))))


def beta_nu_Kummer0_0(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return (_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))


def beta_nu_Kummer0_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = (((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))
    return ((_1 * _3) + (_2 * _3))


def beta_nu_Kummer0_2(m: Any, v: Any) -> Any:
    return (-1 * v.r * ((-1 * v.alpha) + v.beta))


def beta_nu_Kummer1_0(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    return ((_1 * ((_1 * (_0 + v.beta) / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta)) + m.number(Fraction(1, 1)))


def beta_nu_Kummer1_1(m: Any, v: Any) -> Any:
    _0 = (-1 * v.mu)
    _1 = ((-1 * _0) + (-1 * v.alpha))
    _2 = (_0 + v.beta)
    _3 = (((_1 * _2 / v.sigma / v.sigma) + m.number(Fraction(-1, 1))) / ((-1 * v.alpha) + v.beta))
    return ((_1 * _3) + (_2 * _3) + m.number(Fraction(1, 1)))


def beta_nu_Kummer1_2(m: Any, v: Any) -> Any:
    return (-1 * v.r * ((-1 * v.alpha) + v.beta))


def coale_long(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * m.exp((v.r * (v.A + (-1 * v.T)) / 2)))


def coale_short(m: Any, v: Any) -> Any:
    _0 = (-1 * v.T)
    _1 = (4 * v.A)
    return (v.b * v.e_0 * m.exp((v.r * (v.A + _0) / 2)) * m.exp((v.r * ((-3 * v.T) + _1) * (_0 + _1) / 32 / v.A)))


def frauenthal(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 / m.sqrt(v.R_0))


def gain_R_1(m: Any, v: Any) -> Any:
    return m.exp((((2 * v.T) + (v.k * v.sigma * v.sigma)) * (v.k + v.r) / 2))


def gain_e_1(m: Any, v: Any) -> Any:
    return v.Integral0


def gain_e_1_Integral0(m: Any, v: Any) -> Any:
    return (v.e_0 * m.exp((v.e_0 * v.k * v.s)))


def gain_nu(m: Any, v: Any) -> Any:
    return ((v.k * v.sigma * v.sigma) + v.mu)


def gamma_L(m: Any, v: Any) -> Any:
    _0 = (1 / v.sigma / v.sigma)
    _1 = (v.alpha + (-1 * v.mu))
    _2 = (-1 * _0 * _1)
    _3 = (_0 * _1 * _1)
    return (m.power((_2 + v.r), _3) * m.power((_2 + (2 * v.r)), (-1 * _3)) * m.exp((-1 * v.alpha * v.r)))


def gamma_nu(m: Any, v: Any) -> Any:
    _0 = (1 / v.sigma / v.sigma)
    _1 = (v.alpha + (-1 * v.mu))
    return ((_0 * _1 * _1 / ((-1 * _0 * _1) + v.r)) + v.alpha)


def group_age(m: Any, v: Any) -> Any:
    return (v.c_0 * (v.n + (2 * v.x)) / 2)


def group_momentum(m: Any, v: Any) -> Any:
    return (v.n * v.w * (v.c_0 + (2 * v.c_1)) / 2 / v.nu)


def highest_stable_mean_age(m: Any, v: Any) -> Any:
    _0 = ((-1 * v.alpha) + v.beta)
    return (v.mu + (-1 * v.sigma * v.sigma * (m.number(Fraction(1, 1)) + (-1 * m.exp((-1 * _0 * v.r)))) / _0))


def keyfitz(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.mu / v.r)


def keyfitz_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0)


def kulkarni_exponential(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def kulkarni_exponential_Integral0(m: Any, v: Any) -> Any:
    _0 = (v.r * v.s)
    return ((m.exp((-1 * v.T * _0)) + (-1 / v.R_0)) * m.exp((v.A * _0)))


def kulkarni_exponential_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def kulkarni_exponential_fertility0(m: Any, v: Any) -> Any:
    return m.exp((-1 * v.T * v.r * v.s))


def kulkarni_exponential_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.mu) / v.mu)


def kulkarni_exponential_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (v.r * v.s)
    return ((m.exp((-1 * v.T * _0)) + (-1 / v.R_0)) * m.exp((v.A * _0)))


def kulkarni_linear(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def kulkarni_linear_Integral0(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((_0 * v.s) + (-1 * _0) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def kulkarni_linear_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def kulkarni_linear_fertility0(m: Any, v: Any) -> Any:
    return ((-1 * v.s) + m.number(Fraction(1, 1)) + (v.s / v.R_0))


def kulkarni_linear_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.mu) / v.mu)


def kulkarni_linear_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((_0 * v.s) + (-1 * _0) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def kumar_exponential(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 * v.L)) / v.r)) / v.nu)


def kumar_exponential_Integral0(m: Any, v: Any) -> Any:
    return (((-1 * v.L) + m.exp((v.s * m.log(v.L)))) * m.exp((v.A * v.r * v.s)))


def kumar_exponential_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def kumar_exponential_fertility0(m: Any, v: Any) -> Any:
    return m.exp((v.s * m.log(v.L)))


def kumar_exponential_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.nu) / v.nu)


def kumar_exponential_stationary_Integral0(m: Any, v: Any) -> Any:
    return (((-1 * v.L) + m.exp((v.s * m.log(v.L)))) * m.exp((v.A * v.r * v.s)))


def lowest_birth_rate(m: Any, v: Any) -> Any:
    return (v.r / (m.number(Fraction(1, 1)) + (-1 * m.exp((-1 * v.e_0 * v.r)))))


def mitra(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 * v.L)) / v.nu / v.r)


def mitra_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0)


def normal_L(m: Any, v: Any) -> Any:
    return (m.exp((v.r * v.r * v.sigma * v.sigma)) / v.R_0)


def normal_nu(m: Any, v: Any) -> Any:
    return (v.mu + (-1 * v.r * v.sigma * v.sigma))


def printed_coale_long(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * m.exp((v.r * (v.A + (-1 * v.T)) / 2)))


def printed_coale_short(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * m.exp((v.r * (v.A + (-1 * v.T) + (3 * v.T * v.T / 32 / v.A)))))


def printed_keyfitz(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.mu / v.r)


def printed_kulkarni_exponential(m: Any, v: Any) -> Any:
    return (v.T * v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 * m.exp((v.A * v.r)) / v.R_0)) / v.mu / v.r / ((-1 * v.A) + v.T))


def printed_kulkarni_linear(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) * (m.exp((v.A * v.r)) + m.number(Fraction(-1, 1))) / v.A / v.mu / v.r / v.r)


def printed_mitra_1(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (v.R_0 + m.number(Fraction(-1, 1))) / v.R_0 / v.mu / v.r)


def printed_mitra_13(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 * v.L)) / v.nu / v.r)


def printed_mitra_18(m: Any, v: Any) -> Any:
    return (v.R_0 * m.exp(((-2 * v.mu * v.r) + (2 * v.r * v.r * v.sigma * v.sigma))))


def printed_mitra_20(m: Any, v: Any) -> Any:
    return (m.exp((v.r * v.r * v.sigma * v.sigma)) / v.R_0)


def printed_mitra_29(m: Any, v: Any) -> Any:
    return (v.mu + (-1 * v.r * v.sigma * v.sigma))


def printed_mitra_gamma(m: Any, v: Any) -> Any:
    _0 = (1 / v.sigma / v.sigma)
    _1 = ((-1 * v.alpha) + v.mu)
    _2 = (_0 * _1)
    return (m.power(((_2 + v.r) / (_2 + (2 * v.r))), (_0 * _1 * _1)) * m.exp((-1 * v.alpha * v.r)))


def printed_mitra_trial(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((-1 * v.nu * v.r / 2) + m.number(Fraction(1, 1))))


def printed_ryder(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) * m.exp((v.A * v.r / 2)) / v.mu / v.r)


def printed_yadava_m1(m: Any, v: Any) -> Any:
    _0 = (1 / v.r)
    _1 = (v.A * v.r)
    _2 = (_1 * v.theta)
    _3 = m.exp(_2)
    _4 = (1 / v.R_0)
    _5 = (v.r * v.r * v.sigma * v.sigma)
    _6 = (-1 * _4 * m.exp((_1 + _5)))
    _7 = (_0 / v.A)
    return (_0 * v.b * v.e_0 * ((v.A * (_6 + m.exp(((-1 * v.T * v.r * v.theta) + _2))) / (v.A + (-1 * v.T))) + _3 + _6 + (-1 * ((-1 * _4 * m.exp(_5)) + m.number(Fraction(1, 1))) * ((-1 * _3 * _7) + (_3 * v.theta) + _7))) / v.mu)


def printed_yadava_m11(m: Any, v: Any) -> Any:
    _0 = (1 / v.r)
    _1 = (1 / v.R_0)
    _2 = m.exp((v.r * v.r * v.sigma * v.sigma))
    return (_0 * v.b * v.e_0 * ((-1 * v.A * _1 * (m.number(Fraction(1, 1)) + (-1 * _2)) / (v.A + (-1 * v.T))) + (_0 * ((-1 * _1 * _2) + m.number(Fraction(1, 1))) * (m.exp((v.A * v.r)) + m.number(Fraction(-1, 1))) / v.A)) / v.mu)


def printed_yadava_m12(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 * m.exp((v.r * v.r * v.sigma * v.sigma)) / v.R_0)) * (m.exp((v.A * v.r)) + m.number(Fraction(-1, 1))) / v.mu / v.r)


def printed_yadava_m13(m: Any, v: Any) -> Any:
    return (v.T * v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 * m.exp(((v.A * v.r) + (v.r * v.r * v.sigma * v.sigma))) / v.R_0)) / v.mu / v.r / ((-1 * v.A) + v.T))


def printed_yadava_m2(m: Any, v: Any) -> Any:
    _0 = (1 / v.r)
    _1 = ((-1 * v.k) + v.r)
    _2 = m.exp((v.A * _1))
    _3 = (1 / v.R_0)
    _4 = (1 / _1)
    return (_0 * v.b * v.e_0 * ((_0 * _1 * ((-1 * _3 * m.exp((v.A * v.r))) + m.number(Fraction(1, 1)))) + _2 + m.number(Fraction(-1, 1)) + (-1 * (m.number(Fraction(1, 1)) + (-1 * _3)) * ((v.A * _2) + (-1 * _2 * _4) + _4) / v.A)) / v.mu)


def printed_yadava_m21(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) * (m.exp((v.A * v.r)) + m.number(Fraction(-1, 1))) / v.A / v.mu / v.r / v.r)


def printed_yadava_m3(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    _1 = (v.R_1 * _0)
    return (v.b * v.e_0 * ((-1 * _1) + (((-1 * _0) + _1) * m.exp((v.A * v.r))) + m.number(Fraction(1, 1))) / v.mu / v.r)


def printed_yadava_m31(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.mu / v.r)


def printed_yadava_m4(m: Any, v: Any) -> Any:
    _0 = (1 / v.r)
    _1 = (1 / v.R_0)
    _2 = m.exp((v.alpha * v.r))
    return (_0 * v.b * v.e_0 * ((_1 * _2) + (_1 * ((_0 * ((-1 * _2) + m.exp((v.beta * v.r))) / ((-1 * v.alpha) + v.beta)) + (-1 * _2))) + m.number(Fraction(-1, 1)) + (_0 * (m.number(Fraction(1, 1)) + (-1 * _1)) * (m.exp((v.A * v.r)) + m.number(Fraction(-1, 1))) / v.A)) / v.mu)


def printed_yadava_m5(m: Any, v: Any) -> Any:
    return (v.b * v.e_0)


def printed_yadava_m6(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * (m.number(Fraction(1, 1)) + (-1 / v.R_0)) * m.exp((v.T * v.k)) / v.mu / v.r)


def printed_yadava_m7(m: Any, v: Any) -> Any:
    return (m.sqrt(v.R_0) * m.exp((v.T * v.k)))


def ryder(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * (v.Integral0 + v.Integral1)) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def ryder_Integral0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def ryder_Integral1(m: Any, v: Any) -> Any:
    return ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) * m.exp((v.A * v.r * v.s / 2)) / 2)


def ryder_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 2))


def ryder_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def ryder_fertility0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def ryder_fertility1(m: Any, v: Any) -> Any:
    return (1 / v.R_0)


def ryder_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * (v.Integral0 + v.Integral1)) + v.mu) / v.mu)


def ryder_stationary_Integral0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def ryder_stationary_Integral1(m: Any, v: Any) -> Any:
    return ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) * m.exp((v.A * v.r * v.s / 2)) / 2)


def survival_gain(m: Any, v: Any) -> Any:
    return (v.b * v.e_1 * (m.number(Fraction(1, 1)) + (-1 / v.R_1)) / v.nu / (v.k + v.r))


def survival_gain_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_1 * (v.T + (v.k * v.sigma * v.sigma / 2)) / v.nu)


def yadava_m1(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * (v.Integral0 + v.Integral1)) + ((m.number(Fraction(1, 1)) + (-1 * v.L)) / v.r)) / v.nu)


def yadava_m11(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 * v.L)) / v.r)) / v.nu)


def yadava_m11_Integral0(m: Any, v: Any) -> Any:
    return (((v.L * v.s) + (-1 * v.L) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def yadava_m11_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m11_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m11_fertility0(m: Any, v: Any) -> Any:
    return ((-1 * v.s) + (v.s * m.exp((-1 * v.a * v.r))) + m.number(Fraction(1, 1)))


def yadava_m11_fertility1(m: Any, v: Any) -> Any:
    return m.exp((-1 * v.T * v.r * v.s))


def yadava_m11_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.nu) / v.nu)


def yadava_m11_stationary_Integral0(m: Any, v: Any) -> Any:
    return (((v.L * v.s) + (-1 * v.L) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def yadava_m13(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 * v.L)) / v.r)) / v.nu)


def yadava_m13_Integral0(m: Any, v: Any) -> Any:
    _0 = (v.r * v.s)
    return (((-1 * v.L) + m.exp((-1 * v.T * _0))) * m.exp((v.A * _0)))


def yadava_m13_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def yadava_m13_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m13_fertility0(m: Any, v: Any) -> Any:
    return ((-1 * v.s) + (v.s * m.exp((-1 * v.a * v.r))) + m.number(Fraction(1, 1)))


def yadava_m13_fertility1(m: Any, v: Any) -> Any:
    return m.exp((-1 * v.T * v.r * v.s))


def yadava_m13_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.nu) / v.nu)


def yadava_m13_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (v.r * v.s)
    return (((-1 * v.L) + m.exp((-1 * v.T * _0))) * m.exp((v.A * _0)))


def yadava_m1_Integral0(m: Any, v: Any) -> Any:
    _0 = (m.number(Fraction(1, 1)) + (-1 * v.theta))
    _1 = (v.r * ((_0 * v.s) + v.theta))
    return (_0 * ((-1 * v.L) + m.exp((-1 * v.T * _1))) * m.exp((v.A * _1)))


def yadava_m1_Integral1(m: Any, v: Any) -> Any:
    _0 = (v.s * v.theta)
    return (v.theta * ((v.L * _0) + (-1 * v.L) + (-1 * _0) + m.number(Fraction(1, 1))) * m.exp((v.A * _0 * v.r)))


def yadava_m1_end0(m: Any, v: Any) -> Any:
    return v.theta


def yadava_m1_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m1_fertility0(m: Any, v: Any) -> Any:
    return ((-1 * v.s) + (v.s * m.exp((-1 * v.a * v.r))) + m.number(Fraction(1, 1)))


def yadava_m1_fertility1(m: Any, v: Any) -> Any:
    return m.exp((-1 * v.T * v.r * v.s))


def yadava_m1_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * (v.Integral0 + v.Integral1)) + v.nu) / v.nu)


def yadava_m1_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (m.number(Fraction(1, 1)) + (-1 * v.theta))
    _1 = (v.r * ((_0 * v.s) + v.theta))
    return (_0 * ((-1 * v.L) + m.exp((-1 * v.T * _1))) * m.exp((v.A * _1)))


def yadava_m1_stationary_Integral1(m: Any, v: Any) -> Any:
    _0 = (v.s * v.theta)
    return (v.theta * ((v.L * _0) + (-1 * v.L) + (-1 * _0) + m.number(Fraction(1, 1))) * m.exp((v.A * _0 * v.r)))


def yadava_m2(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def yadava_m21(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def yadava_m21_Integral0(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((_0 * v.s) + (-1 * _0) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def yadava_m21_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m21_fertility0(m: Any, v: Any) -> Any:
    return ((-1 * v.s) + m.number(Fraction(1, 1)) + (v.s / v.R_0))


def yadava_m21_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.mu) / v.mu)


def yadava_m21_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((_0 * v.s) + (-1 * _0) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def yadava_m2_Integral0(m: Any, v: Any) -> Any:
    _0 = (v.A * v.s)
    _1 = (1 / v.R_0)
    return (((-1 * _1) + (((_1 * v.s) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((-1 * _0 * v.k)))) * m.exp((_0 * v.r)))


def yadava_m2_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m2_fertility0(m: Any, v: Any) -> Any:
    return (((-1 * v.s) + m.number(Fraction(1, 1)) + (v.s / v.R_0)) * m.exp((-1 * v.A * v.k * v.s)))


def yadava_m2_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.mu) / v.mu)


def yadava_m2_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (v.A * v.s)
    _1 = (1 / v.R_0)
    return (((-1 * _1) + (((_1 * v.s) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((-1 * _0 * v.k)))) * m.exp((_0 * v.r)))


def yadava_m3(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def yadava_m31(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)) / v.mu)


def yadava_m31_Integral0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def yadava_m31_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m31_fertility0(m: Any, v: Any) -> Any:
    return (1 / v.R_0)


def yadava_m31_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.mu) / v.mu)


def yadava_m31_stationary_Integral0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def yadava_m3_Integral0(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((v.R_1 * _0) + (-1 * _0)) * m.exp((v.A * v.r * v.s)))


def yadava_m3_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m3_fertility0(m: Any, v: Any) -> Any:
    return (v.R_1 / v.R_0)


def yadava_m3_stationary(m: Any, v: Any) -> Any:
    return (v.b * v.e_0 * ((v.A * v.Integral0) + v.mu) / v.mu)


def yadava_m3_stationary_Integral0(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((v.R_1 * _0) + (-1 * _0)) * m.exp((v.A * v.r * v.s)))


def yadava_m4(m: Any, v: Any) -> Any:
    _0 = ((m.number(Fraction(1, 1)) + (-1 / v.R_0)) / v.r)
    _1 = (v.b * v.e_0 / v.mu)
    return ((_1 * ((v.A * v.Integral1) + _0)) + (_1 * (v.Integral0 + v.Integral2 + (-1 * _0))))


def yadava_m4_Integral0(m: Any, v: Any) -> Any:
    return (v.alpha * m.exp((v.alpha * v.r * v.s)) / v.R_0)


def yadava_m4_Integral1(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((_0 * v.s) + (-1 * _0) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def yadava_m4_Integral2(m: Any, v: Any) -> Any:
    _0 = (v.alpha + (-1 * v.beta))
    _1 = (-1 * _0 * v.s)
    return (((-1 * _0) + (-1 * _1)) * m.exp((v.r * (_1 + v.alpha))) / v.R_0)


def yadava_m4_stationary(m: Any, v: Any) -> Any:
    _0 = (v.b * v.e_0 / v.mu)
    return ((_0 * ((v.A * v.Integral1) + v.mu)) + (_0 * (v.Integral0 + v.Integral2 + (-1 * v.mu))))


def yadava_m4_stationary_Integral0(m: Any, v: Any) -> Any:
    return (v.alpha * m.exp((v.alpha * v.r * v.s)) / v.R_0)


def yadava_m4_stationary_Integral1(m: Any, v: Any) -> Any:
    _0 = (1 / v.R_0)
    return (((_0 * v.s) + (-1 * _0) + (-1 * v.s) + m.number(Fraction(1, 1))) * m.exp((v.A * v.r * v.s)))


def yadava_m4_stationary_Integral2(m: Any, v: Any) -> Any:
    _0 = (v.alpha + (-1 * v.beta))
    _1 = (-1 * _0 * v.s)
    return (((-1 * _0) + (-1 * _1)) * m.exp((v.r * (_1 + v.alpha))) / v.R_0)


def yadava_m5(m: Any, v: Any) -> Any:
    return (v.b * v.e_0)


def yadava_m7(m: Any, v: Any) -> Any:
    return (m.sqrt(v.R_0) * m.exp((v.T * v.k)))
