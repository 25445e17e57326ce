"""Rigorous enclosures of unfolded terms, in Arb's complex ball arithmetic."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from operator import add, mul

import sympy as sp
from flint import acb, arb, ctx, fmpq
from sympy import Add, Dummy, Expr, Integral, Mul, Pow, Symbol

from ...precision import working_precision
from ..effort import spend
from ..errors import Refusal
from .functions import ABBREVIATIONS
from .named import CACHE_SIZE, free, integral_parts
from .sign_sets import ANY_SIGN, Signs

Point = Mapping[Symbol, Expr]
# The flag asks for a non-finite ball unless the term is analytic on the whole of the input.
_Evaluator = Callable[[Mapping[Symbol, acb], bool], acb]

_GRID = 1 << 24

_FUNCTIONS: Mapping[type, Callable[[acb, bool], acb]] = {
    sp.exp: lambda u, _: u.exp(),
    sp.erf: lambda u, _: u.erf(),
    sp.erfc: lambda u, _: u.erfc(),
    sp.sin: lambda u, _: u.sin(),
    sp.cos: lambda u, _: u.cos(),
    sp.log: lambda u, analytic: u.log(analytic=analytic),
    sp.Abs: lambda u, analytic: u.real_abs(analytic=True) if analytic else acb(abs(u)),
    sp.atan: lambda u, analytic: (
        acb("nan") if analytic and u.real.contains(0) and not abs(u.imag) < 1 else u.atan()
    ),
}


def enclose(expr: Expr, point: Point, bits: int = 64) -> acb:
    """A ball that holds the term's value; it is not finite where nothing could be shown.

    A symbol's value may be a range, given as `AccumBounds`.
    """
    return _enclose(expr, frozenset((x, point[x]) for x in free(expr)), bits)


@lru_cache(CACHE_SIZE)
def _enclose(expr: Expr, point: frozenset[tuple[Symbol, Expr]], bits: int) -> acb:
    values = dict(point)
    with working_precision(bits):
        # Going through the cache term by term computes each integral once for each point.
        if expr.has(Integral) and not isinstance(expr, Integral):
            return _operation(expr)([enclose(arg, values, bits) for arg in expr.args], False)
        balls = {x: enclose(value, {}, bits) for x, value in values.items()}
        if isinstance(expr, Integral):
            expr, constants = _without_constant_integrals(expr)
            balls |= {name: enclose(part, values, bits) for part, name in constants.items()}
        return _evaluator(expr)(balls, False)


@lru_cache(CACHE_SIZE)
def _without_constant_integrals(integral: Integral) -> tuple[Integral, dict[Expr, Symbol]]:
    """Name the inner integrals that do not vary over the range, to compute each only once."""
    integrand, variable, low, high = integral_parts(integral)
    constants: dict[Expr, Symbol] = {}

    def named(part: Expr) -> Expr:
        if isinstance(part, Integral):
            return part if variable in free(part) else constants.setdefault(part, Dummy(real=True))
        return part.func(*map(named, part.args), evaluate=False) if part.has(Integral) else part

    return Integral(named(integrand), (variable, low, high)), constants


@lru_cache(CACHE_SIZE)
def constant_signs(expr: Expr) -> Signs:
    """The signs that enclosures leave possible for a real, unfolded term without symbols."""
    signs = ANY_SIGN
    with suppress(Refusal):
        for bits in (64, 512) if expr.has(Integral) else (64, 4096):
            if len(signs) > 1:
                signs = ball_signs(enclose(expr, {}, bits))
    return signs


def rational_bounds(expr: Expr) -> tuple[Fraction, Fraction] | None:
    """Short fractions strictly below and above a real constant of moderate size."""
    with working_precision(64):
        scaled = enclose(expr, {}).real * _GRID
        if not abs(scaled) < _GRID**2:
            return None
        guess = round(float(scaled.mid()))
        if not guess - 1 < scaled < guess + 1:
            return None
    return Fraction(guess - 1, _GRID), Fraction(guess + 1, _GRID)


def ball_signs(ball: acb) -> Signs:
    """The signs that a ball leaves possible for a term known to be real."""
    if not ball.is_finite():
        return ANY_SIGN
    value = ball.real
    excluded = {-1: value >= 0, 0: not value.contains(0), 1: value <= 0}
    return frozenset(sign for sign, impossible in excluded.items() if not impossible)


@lru_cache(CACHE_SIZE)
def _evaluator(expr: Expr) -> _Evaluator:
    if isinstance(expr, sp.Rational):
        exact = fmpq(expr.p, expr.q)
        return lambda _values, _analytic: acb(exact)
    if isinstance(expr, Symbol):
        return lambda values, _: values[expr]
    if expr in (sp.pi, sp.E):
        return lambda _values, _analytic: acb.pi() if expr == sp.pi else acb(1).exp()
    if expr == sp.I:
        return lambda _values, _analytic: acb(0, 1)
    if isinstance(expr, sp.AccumBounds):
        low, high = map(_evaluator, expr.args)
        return lambda values, _: acb(low(values, False).real.union(high(values, False).real))
    if isinstance(expr, Integral):
        return _quadrature(expr)
    operation, parts = _operation(expr), [_evaluator(arg) for arg in expr.args]
    return lambda values, analytic: operation([part(values, analytic) for part in parts], analytic)


def _operation(expr: Expr) -> Callable[[list[acb], bool], acb]:
    if type(expr) in ABBREVIATIONS:
        names = [Dummy(real=True) for _ in expr.args]
        body = _evaluator(ABBREVIATIONS[type(expr)](*names))
        return lambda args, analytic: body(dict(zip(names, args, strict=True)), analytic)
    if isinstance(expr, Add | Mul):
        combine = add if isinstance(expr, Add) else mul
        return lambda args, _: reduce(combine, args)
    if isinstance(expr, Pow):
        if expr.exp.is_Integer:
            exponent = int(expr.exp)
            return lambda args, _: args[0] ** exponent
        return lambda args, analytic: args[0].pow(args[1], analytic=analytic)
    if type(expr) in _FUNCTIONS and len(expr.args) == 1:
        function = _FUNCTIONS[type(expr)]
        return lambda args, analytic: function(args[0], analytic)
    raise Refusal(f"{type(expr).__name__} cannot be evaluated in ball arithmetic")


def _quadrature(integral: Integral) -> _Evaluator:
    integrand, variable, low, high = integral_parts(integral)
    body, start, end = map(_evaluator, (integrand, low, high))

    def evaluate(values: Mapping[Symbol, acb], analytic: bool) -> acb:
        raised: list[BaseException] = []

        def at(x: acb, wanted: bool) -> acb:
            try:
                spend(1 + ctx.prec // 256)
                return acb(0) if raised else body({**values, variable: x}, wanted or analytic)
            except BaseException as error:  # Arb cannot pass it on, so let Arb finish first.
                raised.append(error)
                return acb(0)

        ends = start(values, analytic), end(values, analytic)
        if not all(limit.is_finite() for limit in ends):
            return acb("nan")
        # Arb's default tolerance is absolute, which makes a tiny integral useless.
        probes = [at((ends[0] * (4 - i) + ends[1] * i) / 4, False) for i in range(5)]
        size = max((probe.abs_lower() for probe in probes if probe.is_finite()), default=arb(0))
        relative = arb(2) ** (16 - ctx.prec)
        absolute = relative * (size * abs(ends[1] - ends[0]) if size > 0 else 1)
        area = acb.integral(
            at, *ends, rel_tol=relative, abs_tol=absolute, eval_limit=8 * ctx.prec, use_heap=True
        )
        if raised:
            raise raised[0]
        return area

    return evaluate
