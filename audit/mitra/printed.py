"""Formulas of Mitra (1976), as printed in the available text. nu is his mu*.

Survival times fertility is written phi, and a population l(x) is H(x) l(x).
"""

from sympy import Derivative, Expr, Integral, Symbol, exp, pi, sqrt

from pseudostable.derivations.classical.fertility import m
from pseudostable.derivations.classical.formulas import plain
from pseudostable.derivations.classical.inequalities import mean, tilted
from pseudostable.derivations.classical.replacement import final, over_ages
from pseudostable.derivations.classical.reproductive_value import G, H, Q, l, mean_age, phi
from pseudostable.derivations.classical.symbols import R0, L, b, c, e0, m1, m2, nu, p, sigma
from pseudostable.derivations.kernel.statements.forms import Relation, equal
from pseudostable.derivations.momentum.model import m0
from pseudostable.derivations.symbols import a, alpha, beta, mu, r, t, u, x

KEYFITZ = b * e0 / (r * mu) * (R0 - 1) / R0
EQ13 = b * e0 / (r * nu) * (1 - L)
EQ18 = R0 * exp(-2 * r * mu + 2 * sigma**2 * r**2)
EQ19 = exp(r * mu - sigma**2 * r**2 / 2)
EQ20 = exp(r**2 * sigma**2) / R0
GAMMA = exp(-r * alpha) * ((r + c) / (2 * r + c)) ** p
GAMMA_FIT = {c: (mu - alpha) / sigma**2, p: (mu - alpha) ** 2 / sigma**2}
EQ26_PREFACTOR = R0 * exp(-2 * r * alpha)
EQ27_PREFACTOR = R0 * exp(-2 * r)
"""The series that follow these two have (-i)**i and i**i, and so no r in them."""
EQ28 = -(sigma**2)
EQ29 = mu - r * sigma**2
TRIAL = b * e0 * (1 - r * nu / 2)


i = Symbol("i", nonnegative=True)
scale = Symbol("K", positive=True)


def _born(age: Expr) -> Expr:
    return Integral(exp(-r * a) * phi(a), (a, 0, age))


EQ2 = equal(over_ages(exp(-r * a) * phi(a)), 1)
EQ3 = equal(b * Q, Integral(exp(-r * t) * G(t), (t, 0, beta)) / mean_age)
EQ7 = equal(G(t), Integral(H(x) * l(x) * l(x + t) / l(x) * m(x + t), (x, alpha - t, beta - t)))
EQ8 = b * Integral(exp(-r * (2 * x + t)) * l(x + t) * m0(x - t), (x, alpha - t, beta - t))
EQ9 = Integral(Integral(exp(-r * (2 * x + t)) * phi(x + t), (t, 0, beta - x)), (x, 0, beta))
# From beta to infinity F is constant, and its integral is written out.
EQ11 = equal(
    Integral(exp(-r * x) * _born(x), (x, 0, beta)) + exp(-r * beta) * _born(beta) / r,
    over_ages(exp(-2 * r * a) * phi(a)) / r,
)
EQ12 = b / (r * nu) * (1 - over_ages(exp(-2 * r * a) * phi(a)))
EQ14 = Relation(L * R0, ">=", 1)
EQ15 = equal(mean(u), tilted(a) / tilted(1))
EQ16 = equal(Derivative(mean(u), u), -(tilted(a**2) * tilted(1) - tilted(a) ** 2) / tilted(1) ** 2)
EQ17 = R0 / (sigma * sqrt(2 * pi)) * exp(-((a - mu) ** 2) / (2 * sigma**2))
EQ22 = scale * c**p * (x - alpha) ** (p - 1) * exp(-c * x)
"""But for its divisor Gamma(k); his k is p."""
GAMMA_NRR = scale * exp(-c * x)
RISING = (m1 + i) / (m1 + m2 + i)
"""The ratio of B(m1 + i + 1, m2) to B(m1 + i, m2) in (25), as (26) writes it out."""
EQ30 = b * e0 / (r * nu) * (1 - over_ages(exp(-r * a) * final(a)))
SERIES_SLOPE = -b * e0 * (over_ages((a - nu) ** 2 * final(a)) + nu**2) / (2 * nu)


def formulas() -> dict[str, Expr]:
    """The formulas that his table puts numbers into."""
    found = {
        "eq1": KEYFITZ,
        "eq13": EQ13,
        "eq18": EQ18,
        "eq20": EQ20,
        "gamma": GAMMA.xreplace(GAMMA_FIT),
        "eq29": EQ29,
        "trial": TRIAL,
    }
    return {name: plain(formula) for name, formula in found.items()}
