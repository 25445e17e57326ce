"""Written by `make generated` with `sympy.lambdify`. Do not edit.

Each function takes an arithmetic `m` and an object `v` whose attributes are the symbols' values.
"""
# ruff: noqa
# fmt: off

from fractions import Fraction
from typing import Any

FINGERPRINT = "c55dce31feeeb1fcd54076ba9abd3e1dea99685eff227fb5c0321e22405a8e75"


def T(m: Any, v: Any) -> Any:
    return m.log(v.R_0)/v.r


def T_stationary(m: Any, v: Any) -> Any:
    return v.mu


def beta_L(m: Any, v: Any) -> Any:
    _0 = -v.mu
    _1 = -_0 - v.alpha
    _2 = -v.alpha + v.beta
    _3 = _0 + v.beta
    _4 = (_1*_3/(v.sigma*v.sigma) - 1)/_2
    _5 = _1*_4
    _6 = _3*_4 + _5
    _7 = _2*v.r
    return m.kummer(_5, _6, -2*_7)*m.exp(-v.alpha*v.r)/m.kummer(_5, _6, -_7)


def beta_L_series(m: Any, v: Any) -> Any:
    _0 = 2*v.r
    _1 = -v.mu
    _2 = -_1 - v.alpha
    _3 = -v.alpha + v.beta
    _4 = _1 + v.beta
    _5 = (_2*_4/(v.sigma*v.sigma) - 1)/_3
    _6 = _2*_5
    return v.R_0*m.kummer(_6, _4*_5 + _6, -_0*_3)*m.exp(-_0*v.alpha)


def beta_R_0(m: Any, v: Any) -> Any:
    _0 = -v.mu
    _1 = -_0 - v.alpha
    _2 = -v.alpha + v.beta
    _3 = _0 + v.beta
    _4 = (_1*_3/(v.sigma*v.sigma) - 1)/_2
    _5 = _1*_4
    return m.exp(v.alpha*v.r)/m.kummer(_5, _3*_4 + _5, -_2*v.r)


def beta_m_1(m: Any, v: Any) -> Any:
    _0 = -v.mu
    _1 = -_0 - v.alpha
    return _1*(_1*(_0 + v.beta)/(v.sigma*v.sigma) - 1)/(-v.alpha + v.beta)


def beta_m_2(m: Any, v: Any) -> Any:
    _0 = -v.mu
    _1 = _0 + v.beta
    return _1*(_1*(-_0 - v.alpha)/(v.sigma*v.sigma) - 1)/(-v.alpha + v.beta)


def beta_nu(m: Any, v: Any) -> Any:
    _0 = -v.mu
    _1 = -_0 - v.alpha
    _2 = _0 + v.beta
    _3 = _1*_2/(v.sigma*v.sigma) - 1
    _4 = -v.alpha + v.beta
    _5 = _3/_4
    _6 = _1*_5
    _7 = _2*_5 + _6
    _8 = -_4*v.r
    return _1*_3*m.kummer(_6 + 1, _7 + 1, _8)/(_7*m.kummer(_6, _7, _8)) + v.alpha


def coale_long(m: Any, v: Any) -> Any:
    return v.b*v.e_0*m.exp(v.r*(v.A - v.T)/2)


def coale_short(m: Any, v: Any) -> Any:
    _0 = -v.T
    _1 = 4*v.A
    return v.b*v.e_0*m.exp(v.r*(v.A + _0)/2)*m.exp(v.r*(-3*v.T + _1)*(_0 + _1)/(32*v.A))


def frauenthal(m: Any, v: Any) -> Any:
    return v.b*v.e_0/m.sqrt(v.R_0)


def gain_R_1(m: Any, v: Any) -> Any:
    return m.exp((2*v.T + v.k*(v.sigma*v.sigma))*(v.k + v.r)/2)


def _gain_e_1_integrand0(m: Any, v: Any) -> Any:
    return v.e_0*m.exp(v.e_0*v.k*v.s)


def gain_e_1(m: Any, v: Any) -> Any:
    return m.integral(_gain_e_1_integrand0, v)


def gain_nu(m: Any, v: Any) -> Any:
    return v.k*(v.sigma*v.sigma) + v.mu


def gamma_L(m: Any, v: Any) -> Any:
    _0 = (1/(v.sigma*v.sigma))
    _1 = v.alpha - v.mu
    _2 = -_0*_1
    _3 = _0*(_1*_1)
    return m.power(_2 + v.r, _3)*m.exp(-v.alpha*v.r)/m.power(_2 + 2*v.r, _3)


def gamma_nu(m: Any, v: Any) -> Any:
    _0 = (1/(v.sigma*v.sigma))
    _1 = v.alpha - v.mu
    return _0*(_1*_1)/(-_0*_1 + v.r) + v.alpha


def group_age(m: Any, v: Any) -> Any:
    return v.c_0*(v.n + 2*v.x)/2


def group_momentum(m: Any, v: Any) -> Any:
    return v.n*v.w*(v.c_0 + 2*v.c_1)/(2*v.nu)


def highest_stable_mean_age(m: Any, v: Any) -> Any:
    _0 = -v.alpha + v.beta
    return v.mu - (v.sigma*v.sigma)*(1 - m.exp(-_0*v.r))/_0


def keyfitz(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - 1/v.R_0)/(v.mu*v.r)


def keyfitz_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0


def _kulkarni_exponential_integrand0(m: Any, v: Any) -> Any:
    _0 = v.r*v.s
    return (m.exp(-v.T*_0) - 1/v.R_0)*m.exp(v.A*_0)


def kulkarni_exponential(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_kulkarni_exponential_integrand0, v) + (1 - 1/v.R_0)/v.r)/v.mu


def kulkarni_exponential_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def kulkarni_exponential_fertility0(m: Any, v: Any) -> Any:
    return m.exp(-v.T*v.r*v.s)


def _kulkarni_exponential_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = v.r*v.s
    return (m.exp(-v.T*_0) - 1/v.R_0)*m.exp(v.A*_0)


def kulkarni_exponential_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_kulkarni_exponential_stationary_integrand0, v) + v.mu)/v.mu


def _kulkarni_linear_integrand0(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (_0*v.s - _0 - v.s + 1)*m.exp(v.A*v.r*v.s)


def kulkarni_linear(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_kulkarni_linear_integrand0, v) + (1 - 1/v.R_0)/v.r)/v.mu


def kulkarni_linear_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def kulkarni_linear_fertility0(m: Any, v: Any) -> Any:
    return -v.s + 1 + v.s/v.R_0


def _kulkarni_linear_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (_0*v.s - _0 - v.s + 1)*m.exp(v.A*v.r*v.s)


def kulkarni_linear_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_kulkarni_linear_stationary_integrand0, v) + v.mu)/v.mu


def _kumar_exponential_integrand0(m: Any, v: Any) -> Any:
    return (-v.L + m.exp(v.s*m.log(v.L)))*m.exp(v.A*v.r*v.s)


def kumar_exponential(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_kumar_exponential_integrand0, v) + (1 - v.L)/v.r)/v.nu


def kumar_exponential_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def kumar_exponential_fertility0(m: Any, v: Any) -> Any:
    return m.exp(v.s*m.log(v.L))


def _kumar_exponential_stationary_integrand0(m: Any, v: Any) -> Any:
    return (-v.L + m.exp(v.s*m.log(v.L)))*m.exp(v.A*v.r*v.s)


def kumar_exponential_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_kumar_exponential_stationary_integrand0, v) + v.nu)/v.nu


def lowest_birth_rate(m: Any, v: Any) -> Any:
    return v.r/(1 - m.exp(-v.e_0*v.r))


def mitra(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(1 - v.L)/(v.nu*v.r)


def mitra_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0


def normal_L(m: Any, v: Any) -> Any:
    return m.exp((v.r*v.r)*(v.sigma*v.sigma))/v.R_0


def normal_nu(m: Any, v: Any) -> Any:
    return v.mu - v.r*(v.sigma*v.sigma)


def _ryder_integrand0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def _ryder_integrand1(m: Any, v: Any) -> Any:
    return (1 - 1/v.R_0)*m.exp(v.A*v.r*v.s/2)/2


def ryder(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*(m.integral(_ryder_integrand0, v) + m.integral(_ryder_integrand1, v)) + (1 - 1/v.R_0)/v.r)/v.mu


def ryder_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 2))


def ryder_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def ryder_fertility0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def ryder_fertility1(m: Any, v: Any) -> Any:
    return (1/v.R_0)


def _ryder_stationary_integrand0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def _ryder_stationary_integrand1(m: Any, v: Any) -> Any:
    return (1 - 1/v.R_0)*m.exp(v.A*v.r*v.s/2)/2


def ryder_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*(m.integral(_ryder_stationary_integrand0, v) + m.integral(_ryder_stationary_integrand1, v)) + v.mu)/v.mu


def survival_gain(m: Any, v: Any) -> Any:
    return v.b*v.e_1*(1 - 1/v.R_1)/(v.nu*(v.k + v.r))


def survival_gain_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_1*(v.T + v.k*(v.sigma*v.sigma)/2)/v.nu


def _yadava_m1_integrand0(m: Any, v: Any) -> Any:
    _0 = 1 - v.theta
    _1 = v.r*(_0*v.s + v.theta)
    return _0*(-v.L + m.exp(-v.T*_1))*m.exp(v.A*_1)


def _yadava_m1_integrand1(m: Any, v: Any) -> Any:
    _0 = v.s*v.theta
    return v.theta*(v.L*_0 - v.L - _0 + 1)*m.exp(v.A*_0*v.r)


def yadava_m1(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*(m.integral(_yadava_m1_integrand0, v) + m.integral(_yadava_m1_integrand1, v)) + (1 - v.L)/v.r)/v.nu


def yadava_m1_end0(m: Any, v: Any) -> Any:
    return v.theta


def yadava_m1_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m1_fertility0(m: Any, v: Any) -> Any:
    return -v.s + v.s*m.exp(-v.a*v.r) + 1


def yadava_m1_fertility1(m: Any, v: Any) -> Any:
    return m.exp(-v.T*v.r*v.s)


def _yadava_m1_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = 1 - v.theta
    _1 = v.r*(_0*v.s + v.theta)
    return _0*(-v.L + m.exp(-v.T*_1))*m.exp(v.A*_1)


def _yadava_m1_stationary_integrand1(m: Any, v: Any) -> Any:
    _0 = v.s*v.theta
    return v.theta*(v.L*_0 - v.L - _0 + 1)*m.exp(v.A*_0*v.r)


def yadava_m1_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*(m.integral(_yadava_m1_stationary_integrand0, v) + m.integral(_yadava_m1_stationary_integrand1, v)) + v.nu)/v.nu


def _yadava_m11_integrand0(m: Any, v: Any) -> Any:
    return (v.L*v.s - v.L - v.s + 1)*m.exp(v.A*v.r*v.s)


def yadava_m11(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m11_integrand0, v) + (1 - v.L)/v.r)/v.nu


def yadava_m11_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m11_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m11_fertility0(m: Any, v: Any) -> Any:
    return -v.s + v.s*m.exp(-v.a*v.r) + 1


def yadava_m11_fertility1(m: Any, v: Any) -> Any:
    return m.exp(-v.T*v.r*v.s)


def _yadava_m11_stationary_integrand0(m: Any, v: Any) -> Any:
    return (v.L*v.s - v.L - v.s + 1)*m.exp(v.A*v.r*v.s)


def yadava_m11_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m11_stationary_integrand0, v) + v.nu)/v.nu


def _yadava_m13_integrand0(m: Any, v: Any) -> Any:
    _0 = v.r*v.s
    return (-v.L + m.exp(-v.T*_0))*m.exp(v.A*_0)


def yadava_m13(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m13_integrand0, v) + (1 - v.L)/v.r)/v.nu


def yadava_m13_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def yadava_m13_end1(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m13_fertility0(m: Any, v: Any) -> Any:
    return -v.s + v.s*m.exp(-v.a*v.r) + 1


def yadava_m13_fertility1(m: Any, v: Any) -> Any:
    return m.exp(-v.T*v.r*v.s)


def _yadava_m13_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = v.r*v.s
    return (-v.L + m.exp(-v.T*_0))*m.exp(v.A*_0)


def yadava_m13_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m13_stationary_integrand0, v) + v.nu)/v.nu


def _yadava_m2_integrand0(m: Any, v: Any) -> Any:
    _0 = v.A*v.s
    _1 = (1/v.R_0)
    return (-_1 + (_1*v.s - v.s + 1)*m.exp(-_0*v.k))*m.exp(_0*v.r)


def yadava_m2(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m2_integrand0, v) + (1 - 1/v.R_0)/v.r)/v.mu


def yadava_m2_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m2_fertility0(m: Any, v: Any) -> Any:
    return (-v.s + 1 + v.s/v.R_0)*m.exp(-v.A*v.k*v.s)


def _yadava_m2_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = v.A*v.s
    _1 = (1/v.R_0)
    return (-_1 + (_1*v.s - v.s + 1)*m.exp(-_0*v.k))*m.exp(_0*v.r)


def yadava_m2_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m2_stationary_integrand0, v) + v.mu)/v.mu


def _yadava_m21_integrand0(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (_0*v.s - _0 - v.s + 1)*m.exp(v.A*v.r*v.s)


def yadava_m21(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m21_integrand0, v) + (1 - 1/v.R_0)/v.r)/v.mu


def yadava_m21_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m21_fertility0(m: Any, v: Any) -> Any:
    return -v.s + 1 + v.s/v.R_0


def _yadava_m21_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (_0*v.s - _0 - v.s + 1)*m.exp(v.A*v.r*v.s)


def yadava_m21_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m21_stationary_integrand0, v) + v.mu)/v.mu


def _yadava_m3_integrand0(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (v.R_1*_0 - _0)*m.exp(v.A*v.r*v.s)


def yadava_m3(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m3_integrand0, v) + (1 - 1/v.R_0)/v.r)/v.mu


def yadava_m3_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m3_fertility0(m: Any, v: Any) -> Any:
    return v.R_1/v.R_0


def _yadava_m3_stationary_integrand0(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (v.R_1*_0 - _0)*m.exp(v.A*v.r*v.s)


def yadava_m3_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m3_stationary_integrand0, v) + v.mu)/v.mu


def _yadava_m31_integrand0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def yadava_m31(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m31_integrand0, v) + (1 - 1/v.R_0)/v.r)/v.mu


def yadava_m31_end0(m: Any, v: Any) -> Any:
    return m.number(Fraction(1, 1))


def yadava_m31_fertility0(m: Any, v: Any) -> Any:
    return (1/v.R_0)


def _yadava_m31_stationary_integrand0(m: Any, v: Any) -> Any:
    return m.number(Fraction(0, 1))


def yadava_m31_stationary(m: Any, v: Any) -> Any:
    return v.b*v.e_0*(v.A*m.integral(_yadava_m31_stationary_integrand0, v) + v.mu)/v.mu


def _yadava_m4_integrand0(m: Any, v: Any) -> Any:
    return v.alpha*m.exp(v.alpha*v.r*v.s)/v.R_0


def _yadava_m4_integrand1(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (_0*v.s - _0 - v.s + 1)*m.exp(v.A*v.r*v.s)


def _yadava_m4_integrand2(m: Any, v: Any) -> Any:
    _0 = v.alpha - v.beta
    _1 = -_0*v.s
    return (-_0 - _1)*m.exp(v.r*(_1 + v.alpha))/v.R_0


def yadava_m4(m: Any, v: Any) -> Any:
    _0 = (1 - 1/v.R_0)/v.r
    _1 = v.b*v.e_0/v.mu
    return _1*(v.A*m.integral(_yadava_m4_integrand1, v) + _0) + _1*(-_0 + m.integral(_yadava_m4_integrand0, v) + m.integral(_yadava_m4_integrand2, v))


def _yadava_m4_stationary_integrand0(m: Any, v: Any) -> Any:
    return v.alpha*m.exp(v.alpha*v.r*v.s)/v.R_0


def _yadava_m4_stationary_integrand1(m: Any, v: Any) -> Any:
    _0 = (1/v.R_0)
    return (_0*v.s - _0 - v.s + 1)*m.exp(v.A*v.r*v.s)


def _yadava_m4_stationary_integrand2(m: Any, v: Any) -> Any:
    _0 = v.alpha - v.beta
    _1 = -_0*v.s
    return (-_0 - _1)*m.exp(v.r*(_1 + v.alpha))/v.R_0


def yadava_m4_stationary(m: Any, v: Any) -> Any:
    _0 = v.b*v.e_0/v.mu
    return _0*(v.A*m.integral(_yadava_m4_stationary_integrand1, v) + v.mu) + _0*(-v.mu + m.integral(_yadava_m4_stationary_integrand0, v) + m.integral(_yadava_m4_stationary_integrand2, v))


def yadava_m5(m: Any, v: Any) -> Any:
    return v.b*v.e_0


def yadava_m7(m: Any, v: Any) -> Any:
    return m.sqrt(v.R_0)*m.exp(v.T*v.k)


FORMULAS = {
    "T": T,
    "T-stationary": T_stationary,
    "beta-L": beta_L,
    "beta-L-series": beta_L_series,
    "beta-R_0": beta_R_0,
    "beta-m_1": beta_m_1,
    "beta-m_2": beta_m_2,
    "beta-nu": beta_nu,
    "coale-long": coale_long,
    "coale-short": coale_short,
    "frauenthal": frauenthal,
    "gain-R_1": gain_R_1,
    "gain-e_1": gain_e_1,
    "gain-nu": gain_nu,
    "gamma-L": gamma_L,
    "gamma-nu": gamma_nu,
    "group-age": group_age,
    "group-momentum": group_momentum,
    "highest-stable-mean-age": highest_stable_mean_age,
    "keyfitz": keyfitz,
    "keyfitz-stationary": keyfitz_stationary,
    "kulkarni-exponential": kulkarni_exponential,
    "kulkarni-exponential-end0": kulkarni_exponential_end0,
    "kulkarni-exponential-fertility0": kulkarni_exponential_fertility0,
    "kulkarni-exponential-stationary": kulkarni_exponential_stationary,
    "kulkarni-linear": kulkarni_linear,
    "kulkarni-linear-end0": kulkarni_linear_end0,
    "kulkarni-linear-fertility0": kulkarni_linear_fertility0,
    "kulkarni-linear-stationary": kulkarni_linear_stationary,
    "kumar-exponential": kumar_exponential,
    "kumar-exponential-end0": kumar_exponential_end0,
    "kumar-exponential-fertility0": kumar_exponential_fertility0,
    "kumar-exponential-stationary": kumar_exponential_stationary,
    "lowest-birth-rate": lowest_birth_rate,
    "mitra": mitra,
    "mitra-stationary": mitra_stationary,
    "normal-L": normal_L,
    "normal-nu": normal_nu,
    "ryder": ryder,
    "ryder-end0": ryder_end0,
    "ryder-end1": ryder_end1,
    "ryder-fertility0": ryder_fertility0,
    "ryder-fertility1": ryder_fertility1,
    "ryder-stationary": ryder_stationary,
    "survival-gain": survival_gain,
    "survival-gain-stationary": survival_gain_stationary,
    "yadava-m1": yadava_m1,
    "yadava-m1-end0": yadava_m1_end0,
    "yadava-m1-end1": yadava_m1_end1,
    "yadava-m1-fertility0": yadava_m1_fertility0,
    "yadava-m1-fertility1": yadava_m1_fertility1,
    "yadava-m1-stationary": yadava_m1_stationary,
    "yadava-m11": yadava_m11,
    "yadava-m11-end0": yadava_m11_end0,
    "yadava-m11-end1": yadava_m11_end1,
    "yadava-m11-fertility0": yadava_m11_fertility0,
    "yadava-m11-fertility1": yadava_m11_fertility1,
    "yadava-m11-stationary": yadava_m11_stationary,
    "yadava-m13": yadava_m13,
    "yadava-m13-end0": yadava_m13_end0,
    "yadava-m13-end1": yadava_m13_end1,
    "yadava-m13-fertility0": yadava_m13_fertility0,
    "yadava-m13-fertility1": yadava_m13_fertility1,
    "yadava-m13-stationary": yadava_m13_stationary,
    "yadava-m2": yadava_m2,
    "yadava-m2-end0": yadava_m2_end0,
    "yadava-m2-fertility0": yadava_m2_fertility0,
    "yadava-m2-stationary": yadava_m2_stationary,
    "yadava-m21": yadava_m21,
    "yadava-m21-end0": yadava_m21_end0,
    "yadava-m21-fertility0": yadava_m21_fertility0,
    "yadava-m21-stationary": yadava_m21_stationary,
    "yadava-m3": yadava_m3,
    "yadava-m3-end0": yadava_m3_end0,
    "yadava-m3-fertility0": yadava_m3_fertility0,
    "yadava-m3-stationary": yadava_m3_stationary,
    "yadava-m31": yadava_m31,
    "yadava-m31-end0": yadava_m31_end0,
    "yadava-m31-fertility0": yadava_m31_fertility0,
    "yadava-m31-stationary": yadava_m31_stationary,
    "yadava-m4": yadava_m4,
    "yadava-m4-stationary": yadava_m4_stationary,
    "yadava-m5": yadava_m5,
    "yadava-m7": yadava_m7,
}
