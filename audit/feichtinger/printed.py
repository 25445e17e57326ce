"""The formulas of Feichtinger, Rau and Novák (VID Working Paper 01/2023), as printed.

The named quantities are ours, so each entry says something about what we derived.
"""

from sympy import Derivative, Expr, Integral, Lambda, Rational, exp, log, oo, pi, sqrt

from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Relation,
    Statement,
    Tends,
    chain,
    equal,
)
from pseudostable.derivations.momentum.age_structure import D, M, N, c, g
from pseudostable.derivations.momentum.births import B, any_births
from pseudostable.derivations.momentum.derivatives import (
    A,
    A_young,
    d2M,
    dM,
    variance,
    variance_young,
)
from pseudostable.derivations.momentum.error_integrals import F, Fx, J
from pseudostable.derivations.momentum.gaussian import standardised
from pseudostable.derivations.momentum.mean_values import (
    f_slope,
    g_slope,
    increase,
    mean_point,
    mothers_age,
)
from pseudostable.derivations.momentum.model import R, e0, l, m
from pseudostable.derivations.momentum.neutral_time import neutral
from pseudostable.derivations.momentum.rectangular import M_box, rectangular
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, omega, t, u, v, x, y, z

PARAMETERS = {mu: Rational(30), omega: Rational(109)}
GOMPERTZ = {
    l: Lambda(a, exp(Rational("0.00001") / Rational("0.11") * (1 - exp(Rational("0.11") * a))))
}

tau = Rational(1, 2) + t / mu
ABRUPT, SLOW = Approach(k, -oo), Approach(k, 0, -1)
PAST, FUTURE = Approach(t, -oo), Approach(t, oo)


def young(integrand: Expr) -> Expr:
    return Integral(integrand, (a, 0, mu))


def everyone(integrand: Expr) -> Expr:
    return Integral(integrand, (a, 0, omega))


def fertile(integrand: Expr) -> Expr:
    return Integral(integrand, (a, alpha, beta))


def gauss(low: Expr | int, high: Expr) -> Expr:
    return Integral(exp(-(z**2)), (z, low, high))


_g = g(a, t)
_g17 = exp(k * (-tau * a + a**2 / (2 * mu)))
_square = exp(k * (a - mu * tau) ** 2 / (2 * mu))
_z = sqrt(-k / (2 * mu)) * (a - mu * tau)
_unit = sqrt(-k * mu / 2)
_mean_ages = everyone(a * _g * l(a)) / everyone(_g * l(a)), young(a * _g) / young(_g)
_renewal = fertile(any_births(t - a) * l(a) * m(a, t))
_far, _near, _area = exp(-((x + y) ** 2)), exp(-(x**2)), gauss(x, x + y)
_quotient48 = (_far - _near) / (gauss(0, x + y) - gauss(0, x))
_spread, _gap = variance(t) - variance_young(t), A(t) - A_young(t)
_Fxy = Derivative(Fx(x, y), y)
# The paper shows that some delta has this value; it is named here by that value.
_delta = Fx(x, y) / 2
_F53 = 2 * (y - _delta) * _far / _area


def momentum_in_p(p: Expr) -> Relation:
    """Equation (54), where a and b stand for mu and omega."""
    start = -(mu / 2 + t)
    ratio = gauss(p * start, p * (start + mu)) / gauss(p * start, p * (start + omega))
    return equal(M_box(t), omega / mu * ratio)


def characteristic(discount: Expr) -> Relation:
    """The characteristic equation, with fertility scaled so that R(0) = 1."""
    return equal(fertile(discount * l(a) * m(a, t)) / R(0), 1)


PRINTED: dict[str, tuple[Statement, ...]] = {
    "eq7": (equal(m(a, t), m(a, 0) * exp(k * t)),),
    "eq8": (equal(R(t), R(0) * exp(k * t)), equal(Derivative(log(R(t)), t), k)),
    "eq9": (equal(_renewal, R(0) * exp(k * t) * fertile(any_births(t - a) * l(a) * m(a, 0))),),
    "eq10": (equal(_renewal, any_births(t - mothers_age) * R(t)),),
    "eq11": (equal(B(t), B(0) * exp(k * t / 2 + k * t**2 / (2 * mu))),),
    "eq12": (
        equal(c(a, t), B(t - a) * l(a) / Integral(B(t - x) * l(x), (x, 0, omega))),
        equal(c(a, t), _g * l(a) / Integral(g(x, t) * l(x), (x, 0, omega))),
    ),
    "eq13": (equal(_g, exp(-a * k / 2 + a**2 * k / (2 * mu) - k * t * a / mu)),),
    "eq14": (equal(M(t), e0 / mu * young(_g) / everyone(_g * l(a))),),
    "eq15": (equal(M(t), e0 * N(t) / (mu * D(t))),),
    "eq16": (equal(N(t), young(_g)), equal(D(t), everyone(_g * l(a)))),
    "eq17": (equal(_g, _g17),),
    "eq18": (equal(dM(t), M(t) * (Derivative(N(t), t) / N(t) - Derivative(D(t), t) / D(t))),),
    "eq19": (
        equal(Derivative(N(t), t), young(_g * (-k * a / mu))),
        equal(Derivative(N(t), t), -k / mu * young(a * _g)),
    ),
    "eq20": (
        equal(Derivative(D(t), t), everyone(_g * (-k * a / mu) * l(a))),
        equal(Derivative(D(t), t), -k / mu * everyone(a * _g * l(a))),
    ),
    "eq21": (
        equal(dM(t), k / mu * M(t) * (_mean_ages[0] - _mean_ages[1])),
        equal(dM(t), k / mu * M(t) * _gap),
    ),
    "eq22": (equal(A(t), _mean_ages[0]), equal(A_young(t), _mean_ages[1])),
    "eq23": (equal(rectangular(l(a)), 1),),
    "eq25 early": (Tends(M(t), ABRUPT, e0 / mu),),
    "eq25 late": (Tends(M(t), ABRUPT, 0),),
    "eq25-rectangular early": (Tends(M_box(t), ABRUPT, omega / mu),),
    "eq25-rectangular late": (Tends(M_box(t), ABRUPT, 0),),
    "eq26": (Tends(M(t), SLOW, 1),),
    "eq27-zero": (Tends(neutral, SLOW, oo),),
    "eq27-infinity": (Tends(neutral, ABRUPT, mu / 2),),
    "eq28": (equal(any_births(t), R(0) * exp(k * t) * any_births(t - mu)),),
    "eq29": (equal(log(any_births(t)) - log(any_births(t - mu)), k * t),),
    "eq30": (equal(A(t), everyone(a * c(a, t))),),
    "eq31": (equal(Derivative(A(t), t), -k * variance(t) / mu),),
    "eq32": (equal(variance(t), everyone((a - A(t)) ** 2 * c(a, t))),),
    "eq33": (equal(log(R(t)) / mu, k * t / mu),),
    "eq34": (
        equal(
            young(_g) / everyone(_g),
            exp(k * mu * tau**2 / 2) * young(_g17) / (exp(k * mu * tau**2 / 2) * everyone(_g17)),
        ),
        equal(young(_g) / everyone(_g), young(_square) / everyone(_square)),
    ),
    "eq35": (equal(Integral(_square, (a, 0, y)), Integral(exp(-(_z**2)), (a, 0, y))),),
    "eq36": (equal(standardised(a, t), _z),),
    "eq37": (equal(Derivative(_z, a) * sqrt(2 * mu) / sqrt(-k), 1),),
    "eq38": (
        equal(
            Integral(exp(-(_z**2)), (a, x, y)),
            sqrt(2 * mu) / sqrt(-k) * gauss(standardised(x, t), standardised(y, t)),
        ),
    ),
    "eq39": (
        equal(standardised(0, t), -tau * _unit),
        equal(standardised(mu, t), (1 - tau) * _unit),
        equal(standardised(omega, t), (omega / mu - tau) * _unit),
    ),
    "eq40": (equal(J(x, u, v), gauss(x, x + u) / gauss(x, x + v)),),
    "eq41": (equal(M_box(t), omega / mu * J(-tau * _unit, _unit, omega / mu * _unit)),),
    "eq42": (Relation(Derivative(J(x, u, v), x), ">", 0),),
    "eq43": (equal(F(x, y), -log(exp(x**2) * _area)),),
    "eq44": (equal(Derivative(log(J(x, u, v)), x), Fx(x, v) - Fx(x, u)),),
    "eq45": (equal(log(J(x, u, v)), F(x, u) - F(x, v)),),
    "eq46": (equal(Fx(x, y), -2 * x + (_near - _far) / _area),),
    "eq47": chain(0, "<", _delta, "<", y),
    "eq48": (equal((_far - _near) / _area, _quotient48),),
    "eq49": (
        equal(
            increase(f_slope(a)) / increase(g_slope(a)), f_slope(mean_point) / g_slope(mean_point)
        ),
        *chain(alpha, "<", mean_point, "<", beta),
    ),
    "eq50": (equal(_quotient48, -2 * (x + _delta)),),
    "eq51": (Relation(Fx(x, u), "<", Fx(x, v)),),
    "eq52": (equal(_Fxy, 2 * (x + y) * _far / _area - (_near - _far) * _far / _area**2),),
    "eq53": (
        equal(_Fxy, _far / _area * (2 * (x + y) - (Fx(x, y) + 2 * x))),
        equal(_Fxy, _F53),
        Relation(_Fxy, ">", 0),
    ),
    "eq54": (momentum_in_p(-k / (2 * mu)),),
    "eq55": (equal(gauss(-oo, oo), sqrt(pi)),),
    "eq56": (equal(d2M(t), k / mu * (dM(t) * _gap - k / mu * M(t) * _spread)),),
    "eq57": (equal(dM(t) / M(t), k / mu * _spread / _gap),),
    "prop1a": (Tends(M(t), PAST, e0 / mu),),
    "prop1b": (Tends(M(t), FUTURE, 0),),
    "prop1c": (Relation(dM(t), "<", 0),),
    "prop1c-rectangular": (Relation(Derivative(M_box(t), t), "<", 0),),
    "mean-age-past": (Tends(A(t), PAST, 0),),
    "mean-age-future": (Tends(A(t), FUTURE, omega),),
    "young-ageing": (equal(Derivative(A_young(t), t), -k * variance_young(t) / mu),),
    "square": (
        equal(-tau * a + a**2 / (2 * mu) + mu / 2 * tau**2, (a - mu * tau) ** 2 / (2 * mu)),
    ),
    "characteristic-equation": (characteristic(exp(-k * t / mu)),),
}


def mean_age_rectangular() -> Relation:
    """Equation (24). Specialising A runs derivations, so it cannot wait in the table above."""
    return equal(rectangular(A(t)), everyone(a * _g) / everyone(_g))
