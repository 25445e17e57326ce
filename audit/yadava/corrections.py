"""The printed formulas, each with the change that its correction names. The kernel checks them."""

from sympy import exp

from pseudostable.derivations.classical.symbols import R0, A, L, T, b, e0
from pseudostable.derivations.symbols import alpha, beta, k, mu, r, t

from . import printed
from .printed import A1, A2, NORMAL_L

_SCALE = b * e0 / (mu * r)
_SIGN = _SCALE * (exp(r * A1 - r * T * A1 / A2) - exp(r * A2) * NORMAL_L) * A2 / (A2 - T)

M1_SIGN = printed.M1 - 2 * _SIGN
M1 = M1_SIGN + _SCALE * exp(r * A2) * (NORMAL_L - 1 / R0) * A2 / (T - A2)
M12 = printed.M12 / (r * A)
M13 = printed.M13 + _SCALE * exp(r * A) * (NORMAL_L - 1 / R0) * A / (T - A)
M2 = printed.M2 * r / (r - k)
Z = printed.Z.xreplace({alpha * exp(r * beta): alpha * exp(r * alpha)})
EQ17 = b * exp(r * t) * ((A - t) / A + t / A * L)
EQ26 = printed.EQ26.xreplace({exp(k * t): exp(-k * t)})
