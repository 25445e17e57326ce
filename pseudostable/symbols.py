"""The symbols of `pseudostable.expression`. docs/formulas.md says what each stands for."""

from pseudostable.derivations.classical.symbols import A, L, b, nu, theta
from pseudostable.derivations.public_symbols import R0, R1, H, e0, e1, l, phi, phi_star
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, omega, r, t, y

__all__ = [
    "R0", "R1", "A", "H", "L", "a", "alpha", "b", "beta", "e0", "e1", "k", "l", "mu", "nu", "omega",
    "phi", "phi_star", "r", "t", "theta", "y",
]  # fmt: skip
