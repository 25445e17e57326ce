"""Equations (1) to (6) of Feichtinger, Rau and Novák (VID Working Paper 01/2023), as printed.

Their mu is nu in (2) and (3), and their integrals may end at the last age of childbearing.
"""

from sympy import Integral

from pseudostable.derivations.classical.fertility import m_final
from pseudostable.derivations.classical.observed import share, stationary_share, weight
from pseudostable.derivations.classical.replacement import K
from pseudostable.derivations.classical.reproductive_value import l
from pseudostable.derivations.classical.symbols import R0, b, e0, nu
from pseudostable.derivations.kernel.statements.forms import equal
from pseudostable.derivations.kernel.terms.named import define
from pseudostable.derivations.symbols import a, beta, mu, r, x

EQ1 = (e0 / mu) * (b / r) * (R0 - 1) / R0
EQ2 = equal(K, Integral(share(a) / stationary_share(a) * weight(a), (a, 0, beta)))
EQ4 = Integral(l(x) * m_final(x), (x, a, beta)) / l(a)
v = define("v_star", (a,), lambda: EQ4, given=(beta,), latex="v")
EQ3 = equal(weight(a), l(a) * v(a) / nu)
EQ5 = equal(v(a), 1)
EQ6 = e0 / mu * Integral(share(a) / l(a), (a, 0, mu))
