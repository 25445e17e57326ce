"""The symbol table. The classical results add theirs in `classical/symbols.py`."""

from sympy import Symbol, symbols

a = Symbol("a", real=True)
"""Age."""
t = Symbol("t", real=True)
"""Time, counted from the moment at which fertility passes replacement."""
k = Symbol("k", real=True)
"""The rate at which fertility changes; negative for a decline."""
r = Symbol("r", real=True)
"""The growth rate of a stable population."""
mu = Symbol("mu", positive=True)
"""The age at which all births take place."""
omega = Symbol("omega", positive=True)
"""The highest age."""
alpha, beta = Symbol("alpha", real=True), Symbol("beta", real=True)
"""The first and last ages of childbearing."""
B0 = Symbol("B_0", positive=True)
"""Births at time 0."""

# Variables of single proofs.
b1, b2, t1, t2, x1, x2, y1, y2 = symbols("b_1 b_2 t_1 t_2 x_1 x_2 y_1 y_2", real=True)
delta, lam, s, u, v, x, y, z = symbols("delta lambda s u v x y z", real=True)
