"""The symbols of the expressions that users take away. Each is named as it is called here."""

from typing import Any

from sympy import Function, Symbol

from .classical.symbols import A, L, b, nu, theta
from .symbols import a, alpha, beta, k, mu, omega, r, t, y

e0, e1, R0, R1 = (Symbol(name, positive=True) for name in ("e0", "e1", "R0", "R1"))


class _Arguments:
    """SymPy's `Integral.subs(l, Lambda(a, ...))` fails, because it asks `l` itself for `args`."""

    def __get__(self, call: Any, function: type) -> Any:
        return (a, y) if call is None else call._args


def function(name: str) -> Any:
    """It equals `Function(name, real=True)`."""
    return Function(name, real=True, __dict__={"args": _Arguments()})


l, H, phi, phi_star = map(function, ("l", "H", "phi", "phi_star"))

SYMBOLS = {
    symbol.name: symbol
    for symbol in (k, t, a, b, r, e0, R0, mu, omega, nu, L, A, theta, R1, e1, alpha, beta)
}
"""In the order in which a function takes them."""
