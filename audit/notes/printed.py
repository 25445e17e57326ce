"""Formulas and numbers of the Princeton notes on momentum (2017), as printed in the available text.

Their p is l here, their n(x) is H(x) l(x), and their A_0 is nu, or mu in Keyfitz's case.
"""

from sympy import Integral, Symbol, exp, sqrt

from pseudostable.derivations.classical.fertility import m, m_final
from pseudostable.derivations.classical.observed import share, stationary_share
from pseudostable.derivations.classical.replacement import K
from pseudostable.derivations.classical.reproductive_value import Q, l, mean_age, value
from pseudostable.derivations.classical.symbols import R0, b, c0, c1, e0, n, nu, w
from pseudostable.derivations.kernel.statements.forms import equal
from pseudostable.derivations.symbols import a, beta, mu, r, x

LIVED, FERTILITY = Symbol("L_x", positive=True), Symbol("F_x", positive=True)
NRR_TERM = LIVED * FERTILITY / LIVED
# One age group, with c0 of the daughters in it, c1 after it, and w for the ratio of the shares.
MEAN_AGE_TERM = (x + n / 2) * c0
MOMENTUM_TERM = (c0 / 2 + c1) / nu * w

KEYFITZ = b * e0 / (r * mu) * (R0 - 1) / R0
FRAUENTHAL = b * e0 / sqrt(R0)

_DISCOUNTED = Integral(exp(-r * a) * l(a) * m(a), (a, x, beta))
VALUE = equal(value(x), Integral(exp(-r * (a - x)) * l(a) / l(x) * m(a), (a, x, beta)))
VALUE_REARRANGED = equal(value(a), _DISCOUNTED / (exp(-r * x) * l(x)))
STABLE_EQUIVALENT = (
    equal(Q, Integral(share(x) * value(x), (x, 0, beta)) / (b * mean_age)),
    equal(
        Q, Integral(share(x) / (exp(-r * x) * l(x)) * _DISCOUNTED, (x, 0, beta)) / (b * mean_age)
    ),
)

_TO_COME = Integral(l(a) * m_final(a), (a, x, beta))
STATIONARY_SIZE = equal(K, Integral(share(x) / l(x) * _TO_COME, (x, 0, beta)) / (nu / e0))
MOMENTUM = equal(K, Integral(share(x) / stationary_share(x) * _TO_COME, (x, 0, beta)) / nu)

_DAUGHTERS = Integral(l(a) * m(a), (a, x, beta))
KEYFITZ_STEPS = (
    Integral(b * exp(-r * x) * l(x) / stationary_share(x) * _DAUGHTERS, (x, 0, beta)) / (mu * R0),
    b * e0 / (mu * R0) * Integral(exp(-r * x) * _DAUGHTERS, (x, 0, beta)),
    b * e0 / (r * mu * R0) * Integral((1 - exp(-r * a)) * l(a) * m(a), (a, 0, beta)),
)

WESTERN_ASIA = {"b": "0.029", "e_0": "79.3", "R_0": "1.7028"}
WESTERN_ASIA_RESULTS = ("1.7028", "26.6", "1.61")
WESTERN_ASIA_FRAUENTHAL = "1.57"
WORLD = {"stable": "1.173", "non-stable": "1.193"}
WORLD_PRODUCT, WORLD_TOTAL = "1.399", "1.398"
