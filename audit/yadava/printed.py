"""Formulas of Yadava, Shruti and Pandey (2014), as printed in the available text.

Survival times fertility is written phi, and a population l(x) is H(x) l(x).
"""

from sympy import Expr, Integral, Symbol, exp, sqrt

from pseudostable.derivations.classical.formulas import plain
from pseudostable.derivations.classical.replacement import K
from pseudostable.derivations.classical.reproductive_value import (
    B,
    G,
    H,
    Q,
    l,
    mean_age,
    phi,
    value,
)
from pseudostable.derivations.classical.symbols import R0, R1, A, L, T, b, e0, e1, nu, sigma, theta
from pseudostable.derivations.kernel.statements.forms import equal
from pseudostable.derivations.symbols import a, alpha, beta, k, mu, r, t, x

A1, A2 = Symbol("A_1", real=True), Symbol("A_2", positive=True)
IN_SHARES = {A1: theta * A, A2: A}
"""The two times of M1, in the symbols of the derivations."""

_C = b * e0 / (mu * r)
_SPREAD = r**2 * sigma**2
_NET = r - k
NORMAL_L = exp(_SPREAD) / R0

KEYFITZ = _C * (1 - 1 / R0)
RYDER = KEYFITZ * exp(r * A / 2)
COALE_SHORT = b * e0 * exp(r * (A - T + 3 * T**2 / (32 * A)))
COALE_LONG = b * e0 * exp(r * (A - T) / 2)
KULKARNI_EXPONENTIAL = _C * T / (T - A) * (1 - exp(r * A) / R0)
KULKARNI_LINEAR = b * e0 / (mu * r**2 * A) * (1 - 1 / R0) * (exp(r * A) - 1)

_M1_START = (exp(r * A1) - exp(r * A2 + _SPREAD) / R0) - (
    A1 * exp(r * A1) / A2 - exp(r * A1) / (A2 * r) + 1 / (A2 * r)
) * (1 - NORMAL_L)
EQ19 = _C * (_M1_START + (exp((r + k) * A2) - exp((r + k) * A1)) / (1 + k / r))
M1 = _C * (_M1_START + (exp(r * A1 - r * T * A1 / A2) - exp(r * A2 + _SPREAD) / R0) * A2 / (A2 - T))
M11 = _C * ((1 - NORMAL_L) * (exp(r * A) - 1) / (r * A) - (1 - exp(_SPREAD)) / R0 * A / (A - T))
M12 = _C * (exp(r * A) - 1) * (1 - NORMAL_L)
M13 = _C * (1 - exp(r * A + _SPREAD) / R0) * T / (T - A)
M2 = _C * (
    (exp(_NET * A) - 1)
    - (A * exp(_NET * A) - exp(_NET * A) / _NET + 1 / _NET) / A * (1 - 1 / R0)
    + _NET / r * (1 - exp(r * A) / R0)
)
M21 = b * e0 / (mu * A * r**2) * (exp(r * A) - 1) * (1 - 1 / R0)
M3 = _C * ((R1 / R0 - 1 / R0) * exp(r * A) + (1 - R1 / R0))
M31 = KEYFITZ
M4 = _C * (
    (exp(r * A) - 1) / (A * r) * (1 - 1 / R0)
    + (exp(r * alpha) / R0 - 1)
    + ((exp(r * beta) - exp(r * alpha)) / (r * (beta - alpha)) - exp(r * alpha)) / R0
)
M5 = b * e0
M6 = _C * exp(k * T) * (1 - 1 / R0)
M7 = exp(k * T) * sqrt(R0)

X = b * (
    (exp(r * A) - 1) / r
    - exp(r * A) / r
    + exp(r * A) / (A * r**2)
    - 1 / (A * r**2)
    + exp(r * A) / (r * R0)
    - exp(r * A) / (A * R0 * r**2)
    + 1 / (A * R0 * r**2)
)
Y = b / (r * R0) * (exp(r * alpha) - exp(r * A))
Z = (
    b
    / (r * R0 * (beta - alpha))
    * (alpha * exp(r * beta) - beta * exp(r * alpha) + (exp(r * beta) - exp(r * alpha)) / r)
)
EQ41_FACTOR = 1 - R0 / R1
"""The last factor of (41), which for r* = 0 and R0* = 1 has to become that of (42)."""


EQ8 = Integral(H(x - t) * phi(x), (x, t, beta)), Integral(B(t - x) * phi(x), (x, 0, t))
EQ9 = b * exp(-r * x) * l(x)
EQ10 = b * exp(r * t) * Integral(exp(-r * alpha) * phi(x), (x, t, beta))
EQ12 = equal(B(t), G(t))
EQ13 = Integral(G(t), (t, 0, beta)) / nu * e0
EQ17 = b * exp(r * t) * (A - t) / A + t / A * L
EQ26 = b * exp(r * t) * (exp(-k * t) * (1 - t / A) + t * exp(k * t) / (A * R0))
NEW_RATE, SEX_RATIO = Symbol("r_1", real=True), Symbol("S", positive=True)
MALES = K * e1 / e0 * SEX_RATIO
PSI = Integral(exp(-(NEW_RATE - k) * a) * phi(a), (a, x, beta))
_VALUE = Integral(exp(-NEW_RATE * a) * R1 / R0 * phi(a) * exp(k * a), (a, x, beta))
EQ40 = (
    Integral(exp(NEW_RATE * t) * EQ9 * _VALUE / (exp(-NEW_RATE * x) * l(x)), (x, 0, beta)),
    b * exp(NEW_RATE * t) * R1 / R0 * Integral(exp(-(r - NEW_RATE) * x) * PSI, (x, 0, beta)),
)
"""Its first and last lines, both without the divisor K b*. Here r_1 is r*."""
EQ39 = equal(Q, Integral(H(x) * l(x) * value(x), (x, 0, beta)) / (mean_age * b))


def formulas() -> dict[str, Expr]:
    """The formulas that the tables and the scenarios put numbers into, by model."""
    found = {
        "keyfitz": KEYFITZ,
        "ryder": RYDER,
        "coale-short": COALE_SHORT,
        "coale-long": COALE_LONG,
        "kulkarni-linear": KULKARNI_LINEAR,
        "kulkarni-exponential": KULKARNI_EXPONENTIAL,
        "yadava-m1": M1.xreplace(IN_SHARES),
        "yadava-m11": M11,
        "yadava-m12": M12,
        "yadava-m13": M13,
        "yadava-m2": M2,
        "yadava-m21": M21,
        "yadava-m3": M3,
        "yadava-m31": M31,
        "yadava-m4": M4,
        "yadava-m5": M5,
        "yadava-m6": M6,
        "yadava-m7": M7,
    }
    return {name: plain(formula) for name, formula in found.items()}
