"""The symbols that only the classical results use."""

from sympy import Symbol, log

from ..kernel.terms.named import define
from ..symbols import r

b = Symbol("b", positive=True)
"""The birth rate of the stable population before the change."""
e0 = Symbol("e_0", positive=True)
"""Life expectancy at birth."""
R0 = Symbol("R_0", positive=True)
"""The net reproduction rate before the change."""
sigma = Symbol("sigma", positive=True)
"""The standard deviation of the net maternity function."""
nu = Symbol("nu", positive=True)
"""The mean age of the final net maternity function: Mitra's mu*."""
L = Symbol("L", positive=True)
"""The final net maternity function, discounted at the old growth rate."""
A = Symbol("A", nonnegative=True)
"""The years that the transition takes."""
theta = Symbol("theta", real=True)
"""The share of the transition after which a path changes its form."""
R1 = Symbol("R_1", positive=True)
"""A net reproduction rate that holds for a while: Yadava's R0*."""
e1 = Symbol("e_1", positive=True)
"""Life expectancy after a gain in survival."""
n = Symbol("n", positive=True)
"""The width of an age group."""
c, d, m1, m2, p = (Symbol(name, positive=True) for name in ["c", "d", "m_1", "m_2", "p"])
"""Parameters of the gamma and Pearson type I curves."""
s, w, c0, c1 = (Symbol(name, real=True) for name in ["s", "w", "c_0", "c_1"])
"""Variables of single proofs."""

T = define("T", (), lambda: log(R0) / r, given=(R0, r))()
"""The length of a generation."""
