"""The public functions that hand over a derived result."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from pseudostable.numerics.errors import InputError
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model, require_model

if TYPE_CHECKING:
    from sympy import Expr

    from pseudostable.derivations.expressions import Formula


def expression(name: str) -> Expr:
    """A derived result as an ordinary SymPy expression over `pseudostable.symbols`.

    >>> expression("keyfitz")
    b*e0*(1 - 1/R0)/(mu*r)
    """
    return derived(name).expression


def lambdify(name: str, *, model: Model = PAPERS_MODEL) -> Callable[..., Any]:
    """A derived result as a plain function, which gives an `mpf` at the precision of `mpmath.mp`.

    `M`, `dM`, `d2M` and the other quantities of a curve take (k, t). The model gives the rest.

    To lambdify the expression as it stands is not enough. Far from the transition its differences
    of erf cancel to 0/0, and `mpmath.quad` stops on an absolute error, too soon for its integrals:

    >>> import sympy
    >>> from pseudostable import Model, Survival, symbols as s
    >>> box = {s.mu: 30, s.omega: 80, s.e0: 80, s.l: sympy.Lambda(s.a, 1)}
    >>> def naive(name):
    ...     return sympy.lambdify((s.k, s.t), expression(name).subs(box), "mpmath")
    >>> naive("M_rectangular")(-0.2, -500)
    Traceback (most recent call last):
    ZeroDivisionError
    >>> model = Model(30, Survival.law("rectangular", omega=80))
    >>> print(lambdify("M", model=model)(-0.2, -500))
    2.66666666666667
    >>> print(naive("dM")(-0.2, -500))
    0.0
    >>> print(lambdify("dM", model=model)(-0.2, -500))
    -1.86748157613548e-44

    Ours is lambdified from a form in the moments of g, derived and checked like the rest, in which
    what the two integrals share is left out of both. Each integral is scaled by its peak and split
    around it. The formula runs on intervals, so that whatever still cancels is seen, and is made
    up for with more precision.
    """
    from pseudostable.numerics.lambdified import of_time

    if isinstance(name, str) and name in of_time.NAMES:
        return of_time.lambdify(name, require_model(model))
    from pseudostable.numerics.lambdified import closed

    return closed.lambdify(derived(name), require_model(model))


def derived(name: object) -> Formula:
    from pseudostable.derivations.expressions import SOURCES, formula

    if not (isinstance(name, str) and name in SOURCES):
        raise InputError(f"unknown formula {name!r}: choose from {', '.join(SOURCES)}")
    return formula(name)
