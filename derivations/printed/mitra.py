"""Formulas of Mitra (1976), as printed in the available text. nu is his mu*."""

from sympy import Expr, exp

from derivations.classical.symbols import R0, L, b, c, e0, nu, p, sigma
from derivations.symbols import alpha, mu, r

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


def evaluated() -> dict[str, Expr]:
    """The formulas that his table puts numbers into."""
    return {
        "mitra-1": KEYFITZ,
        "mitra-13": EQ13,
        "mitra-18": EQ18,
        "mitra-20": EQ20,
        "mitra-gamma": GAMMA.xreplace(GAMMA_FIT),
        "mitra-29": EQ29,
        "mitra-trial": TRIAL,
    }
