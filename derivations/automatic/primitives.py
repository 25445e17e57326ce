"""Guessing antiderivatives. Nothing here is trusted: the kernel differentiates each guess."""

from collections.abc import Callable, Iterator
from contextlib import suppress

import sympy as sp
from sympy import Add, Dummy, Expr, Integral, Piecewise, Poly, Symbol
from sympy.integrals.manualintegrate import manualintegrate

from ..kernel.algebra.normal_form import as_term, factored, normal
from ..kernel.algebra.polynomials import Polynomial
from ..kernel.signs.growth import by_shape
from ..kernel.terms.calculus import derivative, substitute
from ..kernel.terms.functions import upper_gamma
from ..kernel.terms.named import free, unknowns


def primitives(integrand: Expr, x: Symbol) -> Iterator[Expr]:
    """Candidates, from the quickest method to the slowest."""
    # SymPy picks the wrong branch of a root for a symbol that is declared negative.
    flipped = {s: Dummy(s.name, positive=True) for s in integrand.free_symbols if s.is_negative}
    integrand = integrand.xreplace({s: -p for s, p in flipped.items()}).doit(integrals=False)
    methods: tuple[Callable[[Expr, Symbol], Expr], ...] = (
        _gaussian,
        _gamma,
        sp.integrate,
        manualintegrate,
    )
    for method in methods[: 2 if unknowns(integrand) else None]:
        guesses = []
        with suppress(Exception):  # A method that fails, in whatever way, has no guess.
            guesses = list(_real_forms(method(integrand, x), x))
        for guess in guesses:
            yield guess.xreplace({p: -s for s, p in flipped.items()})


def _real_forms(guess: Expr, x: Symbol) -> Iterator[Expr]:
    # A step that only keeps the primitive continuous is left out, and the range is split there.
    guess = guess.replace(sp.floor, lambda _: sp.S.Zero)
    folded = sp.piecewise_fold(guess)
    for branch in [pair[0] for pair in folded.args] if isinstance(folded, Piecewise) else [guess]:
        if not branch.has(Integral):
            _, varying = branch.as_independent(x, as_Add=True)
            yield varying
            if varying.has(sp.log):
                yield varying.replace(sp.log, lambda u: sp.log(sp.Abs(u, evaluate=False)))


def _gaussian(integrand: Expr, x: Symbol) -> Expr:
    """Polynomials times exponentials of at most second degree, integrated by parts."""
    groups: dict[Expr, Expr] = {}
    for part in Add.make_args(as_term(normal(integrand))):
        exponentials = [f for f in sp.Mul.make_args(part) if isinstance(f, sp.exp)]
        exponent = Add(*(f.exp for f in exponentials))
        groups[exponent] = groups.get(exponent, 0) + part / sp.Mul(*exponentials)
    return Add(*(_by_parts(Poly(p, x), Poly(q, x)) for q, p in groups.items()))


def _by_parts(polynomial: Poly, exponent: Poly) -> Expr:
    x, growth, slope = polynomial.gen, sp.exp(exponent.as_expr()), exponent.diff()
    if slope.is_zero:
        return polynomial.integrate().as_expr() * growth
    total = sp.S.Zero
    while polynomial.degree() >= slope.degree():
        quotient, remainder = polynomial.to_field().div(slope.to_field())
        total += quotient.as_expr() * growth
        polynomial = remainder - quotient.diff()
    if polynomial.is_zero:
        return total
    a, b, c = exponent.all_coeffs()
    root = sp.sqrt(sp.factor(-a))
    bell = sp.sqrt(sp.pi) / (2 * root) * sp.erf(root * (x + sp.factor(b / (2 * a))))
    return total + polynomial.as_expr() * sp.exp(sp.expand(c - b**2 / (4 * a))) * bell


def _gamma(integrand: Expr, x: Symbol) -> Expr:
    """Powers of x, and terms u**(s - 1)·exp(-u)·u′, for positive x."""
    p = Dummy(x.name, positive=True)
    shapes = by_shape(normal(substitute(integrand, {x: p})), p).items()
    parts = (as_term(c) * _of_one_shape(as_term(Polynomial.of(shape)), p) for shape, c in shapes)
    return _with_powers(Add(*parts)).xreplace({p: x})


def _of_one_shape(shape: Expr, x: Symbol) -> Expr:
    if x not in free(degree := factored(x * derivative(shape, x) / shape)):
        return sp.log(x) if degree == -1 else x * shape / (degree + 1)
    exponents = (factor.exp for factor in sp.Mul.make_args(shape) if isinstance(factor, sp.exp))
    groups = by_shape(normal(Add(*exponents)), x).items()
    for u in (-as_term(c * Polynomial.of(own)) for own, c in groups):
        slope = derivative(u, x)
        rest = factored(shape * sp.exp(u) / slope)
        s = factored(1 + derivative(rest, x) / rest * u / slope)
        if x not in free(s):
            scale = substitute(rest / factored(u) ** (s - 1), {x: 1})
            return -factored(scale) * upper_gamma(s, factored(u))
    raise ValueError(f"{shape} is not the integrand of a gamma function")


def _with_powers(expr: Expr) -> Expr:
    """exp(k·log(x)) as x**k."""
    if isinstance(expr, sp.exp):
        logs = [factor for factor in sp.Mul.make_args(expr.exp) if isinstance(factor, sp.log)]
        if len(logs) == 1:
            return logs[0].args[0] ** (expr.exp / logs[0])
    args = [_with_powers(arg) for arg in expr.args]
    if isinstance(expr, sp.uppergamma):
        return upper_gamma(*args)
    return expr if tuple(args) == expr.args else expr.func(*args)
