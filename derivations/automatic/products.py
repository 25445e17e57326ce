"""Guessing a primitive that is built from an integrand's own parts, unknown functions included."""

from collections.abc import Iterator
from contextlib import suppress

import sympy as sp
from sympy import Add, Dummy, Expr, Integral, Mul, Symbol

from ..kernel.algebra.normal_form import as_term, normal
from ..kernel.algebra.polynomials import Monomial, Polynomial, monomial_order
from ..kernel.errors import Refusal
from ..kernel.signs.growth import by_shape
from ..kernel.terms.calculus import derivative, unfold
from ..kernel.terms.named import Arbitrary, Partial, free, slope_of
from .primitives import primitives

_MOST_CANDIDATES = 24


def candidates(integrand: Expr, x: Symbol) -> list[Expr]:
    """Terms whose derivatives share a term with the integrand."""
    whole = unfold(integrand)
    shapes = [
        as_term(Polynomial.of(s)) for s in sorted(by_shape(normal(whole), x), key=monomial_order)
    ]
    areas = sorted((part for part in whole.atoms(Integral) if x in free(part)), key=str)
    found = [guess for shape in shapes for guess in _lowered(shape, x, areas)]
    found += [factor * shape for shape in shapes for factor in (1, x)]
    smooth = (
        f for f in sorted(whole.atoms(Arbitrary), key=str) if f.smooth and free(f) <= free(whole)
    )
    found += list(smooth)
    return [guess for guess in dict.fromkeys(found) if _slope(guess, x)][:_MOST_CANDIDATES]


def _slope(expr: Expr, x: Symbol) -> Polynomial | None:
    with suppress(Refusal):
        return normal(derivative(expr, x))
    return None


def _lowered(shape: Expr, x: Symbol, areas: list[Expr]) -> Iterator[Expr]:
    """Integrate one factor, and leave the rest, or integrate that in the factor's primitive."""
    factors = [factor.as_base_exp()[0] for factor in Mul.make_args(shape)]
    lowers = [lower for f in factors if isinstance(f, Partial) for lower in _one_derivative_less(f)]
    waves = (f for f in Mul.make_args(shape) if isinstance(f, sp.sin | sp.cos))
    lowers += [(sp.cos if isinstance(f, sp.sin) else sp.sin)(*f.args) for f in waves]
    for lower in (*lowers, *areas):
        if slope := _slope(lower, x):
            rest, z = as_term(normal(shape / as_term(slope))), Dummy(positive=True)
            inner = rest.xreplace({as_term(normal(lower)): z})
            constant, varying = inner.as_independent(z, as_Add=False)
            if free(varying) == {z} and (area := next(primitives(varying, z), None)) is not None:
                yield constant * area.xreplace({z: lower})
            yield from (rest * lower, rest)


def _one_derivative_less(slope: Partial) -> Iterator[Expr]:
    for lowered in (i for i, order in enumerate(slope.orders) if order):
        kind = slope.of
        for i, order in enumerate(slope.orders):
            for _ in range(order - (i == lowered)):
                kind = slope_of(kind, i)
        yield kind(*slope.args)


def combination(integrand: Expr, x: Symbol, guesses: list[Expr]) -> Expr | None:
    """A sum of multiples of the guesses whose derivative is the integrand."""
    weights = [Dummy() for _ in guesses]
    totals: dict[Monomial, Expr] = {}
    slopes = (*(_slope(guess, x) or Polynomial() for guess in guesses), normal(unfold(integrand)))
    for weight, slope in zip((*weights, -1), slopes, strict=True):
        for shape, coefficient in by_shape(slope, x).items():
            totals[shape] = totals.get(shape, 0) + weight * as_term(coefficient)
    with suppress(Exception):  # A solver that fails, in whatever way, has no guess.
        for solution in sp.linsolve(list(totals.values()), weights) if totals and weights else ():
            chosen = (
                sp.factor(value.xreplace(dict.fromkeys(weights, sp.S.Zero))) for value in solution
            )
            return Add(*(weight * guess for weight, guess in zip(chosen, guesses, strict=True)))
    return None
