"""Guessing where a term vanishes. Nothing here is trusted."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from math import lcm

import sympy as sp
from sympy import Expr, Poly, Rational, Symbol

from ..kernel.algebra.normal_form import Growth, LogSize, Radical, as_term, factors_of, normal
from ..kernel.algebra.polynomials import Polynomial
from ..kernel.errors import Refusal
from ..kernel.signs.context import Context
from ..kernel.terms.calculus import unfold
from ..kernel.terms.named import free

_TURNS = (0, 1, -1)
_LARGEST_DEGREE = 60


@lru_cache(4096)
def zeros(expr: Expr, x: Symbol) -> tuple[Expr, ...]:
    """Some real values of `x`, in closed form, at which a factor of the term is 0."""
    found: list[Expr] = []
    with suppress(Refusal):
        for factor in factors(expr):
            for root in _zeros_of_factor(factor, x):
                with suppress(Refusal):
                    Context().require_defined(root)
                    found.append(root)
    return tuple(dict.fromkeys(found))


def factors(expr: Expr) -> list[Polynomial]:
    """The factors of the numerator and of the denominator."""
    _, monomial, sums = factors_of(normal(unfold(expr)))
    return [*map(Polynomial.atom, Polynomial.of(monomial).atoms), *sums]


def _zeros_of_factor(factor: Polynomial, x: Symbol) -> Iterator[Expr]:
    varying = [atom for atom in factor.atoms if x in free(atom)]
    if len(varying) != 1:
        return
    powers = factor.by_powers(varying[0])
    step = lcm(*(n.denominator for n in powers))
    if min(powers) < 0 or max(powers) * step > _LARGEST_DEGREE:
        return
    coefficients = {int(n * step): as_term(c) for n, c in powers.items()}
    for root in _roots(coefficients):
        yield from _inverse(varying[0], root**step, x)


def _roots(coefficients: dict[int, Expr]) -> list[Expr]:
    degree = max(coefficients)
    if set(coefficients) <= {0, degree}:
        level = -coefficients.get(0, sp.S.Zero) / coefficients[degree]
        root = (-level if level.is_negative else level) ** Rational(1, degree)
        if degree % 2:
            return [-root if level.is_negative else root]
        return [] if level.is_negative else [root, -root]
    if degree == 2:
        c, b, a = (coefficients.get(n, sp.S.Zero) for n in range(3))
        return [(-b + sign * sp.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
    return []


def _inverse(atom: Expr, value: Expr, x: Symbol) -> Iterator[Expr]:
    """The values of `x` at which an atom takes a value."""
    if atom == x:
        yield value
        return
    arguments = []
    if isinstance(atom, Growth) and value.is_positive:
        arguments = [sp.log(value)]
    elif isinstance(atom, LogSize):
        arguments = [sp.exp(value), -sp.exp(value)]
    elif isinstance(atom, Radical | sp.Abs):
        arguments = [value, -value]
    elif isinstance(atom, sp.sin | sp.cos):
        first = sp.asin(value) if isinstance(atom, sp.sin) else sp.acos(value)
        second = sp.pi - first if isinstance(atom, sp.sin) else -first
        arguments = [angle + 2 * sp.pi * n for n in _TURNS for angle in (first, second)]
    elif isinstance(atom, sp.atan) or (isinstance(atom, sp.erf) and value == 0):
        arguments = [sp.tan(value)]
    for argument in arguments:
        yield from zeros(atom.args[0] - argument, x)


def rational_polynomial(factor: Polynomial, x: Symbol) -> Poly | None:
    """The factor as a polynomial in `x` alone, if it is one of moderate degree."""
    if factor.atoms != [x] or max(factor.by_powers(x)) > _LARGEST_DEGREE:
        return None
    return Poly(as_term(factor), x)
