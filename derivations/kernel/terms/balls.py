"""Rigorous enclosures of unfolded terms, in Arb's complex ball arithmetic."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cache, lru_cache, partial, reduce
from operator import add, mul

import sympy as sp
from flint import acb, arb, ctx, fmpq
from sympy import Add, Dummy, Expr, Integral, Mul, Pow, Symbol

from ...precision import working_precision
from ..effort import spend
from ..errors import Refusal
from .functions import ABBREVIATIONS
from .named import CACHE_SIZE, free, integral_parts, is_infinite
from .sign_sets import ANY_SIGN, Signs
from .tails import Tails

Point = Mapping[Symbol, Expr]
# The flag asks for a non-finite ball unless the term is analytic on the whole of the input.
_Evaluator = Callable[[Mapping[Symbol, acb], bool], acb]

_GRID = 1 << 24
_DOUBLINGS_PER_BIT = 12

_FUNCTIONS: Mapping[type, Callable[[acb, bool], acb]] = {
    sp.exp: lambda u, _: u.exp(),
    sp.erf: lambda u, _: u.erf(),
    sp.erfc: lambda u, _: u.erfc(),
    sp.sin: lambda u, _: u.sin(),
    sp.cos: lambda u, _: u.cos(),
    sp.gamma: lambda u, _: u.gamma(),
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


@lru_cache(CACHE_SIZE)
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
    if isinstance(expr, sp.uppergamma):
        return lambda args, _: args[1].gamma_upper(args[0]) if args[1].real > 0 else acb("nan")
    if type(expr) in _FUNCTIONS and len(expr.args) == 1:
        function = _FUNCTIONS[type(expr)]
        return lambda args, analytic: function(args[0], analytic)
    raise Refusal(f"{type(expr).__name__} cannot be evaluated in ball arithmetic")


def _function_of(
    x: Symbol, expr: Expr, values: Mapping[Symbol, acb], analytic: bool
) -> Callable[[acb], acb]:
    """The term's evaluator for a ball of `x` alone. What does not vary is computed once."""
    if x not in free(expr):
        value = _evaluator(expr)(values, analytic)
        return lambda _: value
    if isinstance(expr, Symbol):
        return lambda place: place
    if isinstance(expr, Integral):
        return lambda place: _evaluator(expr)({**values, x: place}, analytic)
    if isinstance(expr, Add | Mul):
        combine = add if isinstance(expr, Add) else mul
        fixed = [_evaluator(u)(values, analytic) for u in expr.args if x not in free(u)]
        start = reduce(combine, fixed, acb(int(expr.identity)))
        varying = [_function_of(x, u, values, analytic) for u in expr.args if x in free(u)]

        def combined(place: acb) -> acb:
            total = start
            for part in varying:
                total = combine(total, part(place))
            return total

        return combined
    operation, parts = _operation(expr), [_function_of(x, u, values, analytic) for u in expr.args]
    return lambda place: operation([part(place) for part in parts], analytic)


def _quadrature(integral: Integral) -> _Evaluator:
    integrand, variable, low, high = integral_parts(integral)
    if is_infinite(low) or is_infinite(high):
        return _improper(integral)
    _evaluator(integrand)  # This refuses what cannot be evaluated.
    start, end = _evaluator(low), _evaluator(high)

    def evaluate(values: Mapping[Symbol, acb], analytic: bool) -> acb:
        ends = start(values, analytic), end(values, analytic)
        if not all(limit.is_finite() for limit in ends):
            return acb("nan")
        body = cache(partial(_function_of, variable, integrand, values))
        area = _area(lambda x, wanted: body(bool(wanted or analytic))(x), *ends)
        if area.is_finite() or analytic or integrand.has(Integral):
            return area
        return _improper(integral)(values, analytic)

    return evaluate


def _area(function: Callable[[acb, bool], acb], low: acb, high: acb, beside: arb | int = 0) -> acb:
    """`beside` is the size of what the area will be added to."""
    raised: list[BaseException] = []

    def at(x: acb, analytic: bool) -> acb:
        try:
            spend(1 + ctx.prec // 256)
            return acb(0) if raised else function(x, analytic)
        except BaseException as error:  # Arb cannot pass it on, so let Arb finish first.
            raised.append(error)
            return acb(0)

    # Arb's default tolerance is absolute, which makes a tiny integral useless.
    probes = [at((low * (4 - i) + high * i) / 4, False) for i in range(5)]
    size = max((probe.abs_lower() for probe in probes if probe.is_finite()), default=arb(0))
    size = size * abs(high - low) + beside
    relative = arb(2) ** (16 - ctx.prec)
    absolute = relative * (size if size > 0 else 1)
    area = acb.integral(
        at, low, high, rel_tol=relative, abs_tol=absolute, eval_limit=8 * ctx.prec, use_heap=True
    )
    if raised:
        raise raised[0]
    return area


@lru_cache(CACHE_SIZE)
def _improper(integral: Integral) -> _Evaluator:
    """From a point inside, out to each end. The ball is finite only if the integral converges."""
    integrand, x, low, high = integral_parts(integral)
    y = Dummy("y", positive=True)
    # Each half is a path for y from 1 on, its speed, and whether its end may be a regular one.
    halves: list[tuple[Expr, Expr, Expr | None]] = []
    for end, other, sign in ((low, high, -1), (high, low, 1)):
        if is_infinite(end):
            side = 1 if end == sp.oo else -1
            halves.append(((-side if is_infinite(other) else other) + side * y, sign * side, None))
        else:
            reach = sp.sign(other) if is_infinite(other) else (other - end) / 2
            halves.append((end + reach / y, -sign * reach / y**2, end))

    def evaluate(values: Mapping[Symbol, acb], analytic: bool) -> acb:
        if analytic or not all(values[name].imag.is_zero() for name in free(integral)):
            return acb("nan")

        def at(place: acb, wanted: bool) -> acb:
            return _evaluator(integrand)({**values, x: place}, wanted)

        total = acb(0)
        for sign, (path, speed, end) in zip((-1, 1), halves, strict=True):
            if end is not None and at(edge := _evaluator(end)(values, False), True).is_finite():
                inside = _evaluator(path)({**values, y: acb(1)}, False)
                total += sign * _area(at, inside, edge)
            else:
                moved = Mul(speed, _along(integrand, x, path), evaluate=False)
                total += _to_infinity(moved, y, values)
        return total

    return evaluate


def _along(expr: Expr, x: Symbol, path: Expr) -> Expr:
    """The term at `path`, with only its linear parts simplified, so that 1 - (1 - h) is h."""
    if x not in free(expr):
        return expr
    if isinstance(expr, Integral):
        raise Refusal(f"{expr} cannot be bounded within an improper integral")
    parts = (factor for part in Add.make_args(expr) for factor in Mul.make_args(part))
    if all(factor.is_Atom for factor in parts):
        return expr.xreplace({x: path})
    return expr.func(*(_along(arg, x, path) for arg in expr.args), evaluate=False)


def _to_infinity(integrand: Expr, y: Symbol, values: Mapping[Symbol, acb]) -> acb:
    """From 1, in pieces that double in length, until the bound on the rest is negligible."""

    def real(ball: acb) -> arb:
        return ball.real if ball.imag.is_zero() else arb("nan")

    def number(expr: Expr) -> arb:
        return real(_evaluator(expr)(values, False))

    def apply(expr: Expr, args: list[arb]) -> arb:
        return real(_operation(expr)(list(map(acb, args)), False))

    def rest_from(doublings: int) -> arb:
        spend(20)
        return Tails(y, arb(2) ** doublings, number, apply).area(integrand)

    def at(place: acb, analytic: bool) -> acb:
        return body({**values, y: place}, analytic)

    body = _evaluator(integrand)
    if not any(rest_from(doublings).is_finite() for doublings in (3, 8, 16, 32, 256)):
        return acb("nan")
    # A first look, as at a sample point, is better quick than sharp.
    area, slack = acb(0), arb(2) ** (32 if ctx.prec <= 64 else 0)
    for n in range(_DOUBLINGS_PER_BIT * ctx.prec):
        area += _area(at, acb(2) ** n, acb(2) ** (n + 1), slack * area.abs_lower())
        if not area.is_finite():
            return area
        rest = rest_from(n + 1)
        if rest <= area.rad() + slack * area.abs_lower() * arb(2) ** (16 - ctx.prec):
            break
    return area + arb(0, rest) if rest.is_finite() else acb("nan")
