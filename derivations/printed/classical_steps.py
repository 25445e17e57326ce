"""Intermediate steps of Mitra (1976) and of Yadava, Shruti and Pandey (2014), as printed in the
available text. Survival times fertility is written phi, and a population l(x) is H(x) l(x)."""

from sympy import Derivative, Expr, Integral, Symbol, exp, pi, sqrt

from derivations.classical.inequalities import mean, tilted
from derivations.classical.notation import m
from derivations.classical.replacement import final, over_ages
from derivations.classical.reproductive_value import B, G, H, Q, l, mean_age, phi, value
from derivations.classical.symbols import R0, A, L, b, c, e0, m1, m2, nu, p, sigma
from derivations.kernel.statements import Relation, equal
from derivations.momentum.model import m0
from derivations.symbols import a, alpha, beta, k, mu, r, t, u, x

i = Symbol("i", nonnegative=True)
scale = Symbol("K", positive=True)


def _born(age: Expr) -> Expr:
    return Integral(exp(-r * a) * phi(a), (a, 0, age))


MITRA_2 = equal(over_ages(exp(-r * a) * phi(a)), 1)
MITRA_3 = equal(b * Q, Integral(exp(-r * t) * G(t), (t, 0, beta)) / mean_age)
MITRA_7 = equal(G(t), Integral(H(x) * l(x) * l(x + t) / l(x) * m(x + t), (x, alpha - t, beta - t)))
MITRA_8 = b * Integral(exp(-r * (2 * x + t)) * l(x + t) * m0(x - t), (x, alpha - t, beta - t))
MITRA_9 = Integral(Integral(exp(-r * (2 * x + t)) * phi(x + t), (t, 0, beta - x)), (x, 0, beta))
# From beta to infinity F is constant, and its integral is written out.
MITRA_11 = equal(
    Integral(exp(-r * x) * _born(x), (x, 0, beta)) + exp(-r * beta) * _born(beta) / r,
    over_ages(exp(-2 * r * a) * phi(a)) / r,
)
MITRA_12 = b / (r * nu) * (1 - over_ages(exp(-2 * r * a) * phi(a)))
MITRA_14 = Relation(L * R0, ">=", 1)
MITRA_15 = equal(mean(u), tilted(a) / tilted(1))
MITRA_16 = equal(
    Derivative(mean(u), u), -(tilted(a**2) * tilted(1) - tilted(a) ** 2) / tilted(1) ** 2
)
MITRA_17 = R0 / (sigma * sqrt(2 * pi)) * exp(-((a - mu) ** 2) / (2 * sigma**2))
MITRA_22 = scale * c**p * (x - alpha) ** (p - 1) * exp(-c * x)
"""But for its divisor Gamma(k); his k is p."""
MITRA_GAMMA_NRR = scale * exp(-c * x)
MITRA_RISING = (m1 + i) / (m1 + m2 + i)
"""The ratio of B(m1 + i + 1, m2) to B(m1 + i, m2) in (25), as (26) writes it out."""
MITRA_30 = b * e0 / (r * nu) * (1 - over_ages(exp(-r * a) * final(a)))
MITRA_SERIES_SLOPE = -b * e0 * (over_ages((a - nu) ** 2 * final(a)) + nu**2) / (2 * nu)

YADAVA_8 = Integral(H(x - t) * phi(x), (x, t, beta)), Integral(B(t - x) * phi(x), (x, 0, t))
YADAVA_9 = b * exp(-r * x) * l(x)
YADAVA_10 = b * exp(r * t) * Integral(exp(-r * alpha) * phi(x), (x, t, beta))
YADAVA_12 = equal(B(t), G(t))
YADAVA_13 = Integral(G(t), (t, 0, beta)) / nu * e0
YADAVA_17 = b * exp(r * t) * (A - t) / A + t / A * L
YADAVA_26 = b * exp(r * t) * (exp(-k * t) * (1 - t / A) + t * exp(k * t) / (A * R0))
YADAVA_39 = equal(Q, Integral(H(x) * l(x) * value(x), (x, 0, beta)) / (mean_age * b))
