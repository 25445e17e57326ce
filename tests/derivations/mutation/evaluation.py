"""The value of a term by brute force, sharing no algebra or calculus with the kernel.

Arb serves only as floating point with 256 bits. Integrals are Gauss sums, derivatives are
difference quotients, and a witness is found by searching for a change of sign.
"""

from functools import cache
from itertools import pairwise
from math import prod

import sympy as sp
from flint import arb, fmpq

from pseudostable.derivations.classical.replacement import final
from pseudostable.derivations.classical.reproductive_value import phi
from pseudostable.derivations.kernel.terms.named import Arbitrary, Defined, Partial, Witness
from pseudostable.derivations.symbols import a, alpha, beta

BITS = 256
NAN = arb("nan")
PLAIN_SHAPE = {"level": 1.0, "growth": 0.0, "tilt": 0.0}


class World:
    """Numbers for the symbols, and for each arbitrary function an example, bent by a shape."""

    def __init__(self, numbers, example=0, nodes=32):
        self.numbers, self.example, self.nodes = numbers, example, nodes
        self._known = {}

    def value(self, expr):
        return compiled(expr)(self, {})

    def moving(self, changes, nodes=None):
        return World({**self.numbers, **changes}, self.example, nodes or self.nodes)

    def remembered(self, kind, arguments, compute):
        key = (
            kind,
            *(number.mid().man_exp() if number.is_finite() else None for number in arguments),
        )
        if key not in self._known:
            self._known[key] = compute()
        return self._known[key]

    def __str__(self):
        bent = {
            x: v
            for x, v in self.numbers.items()
            if not isinstance(x, tuple) or v != PLAIN_SHAPE[x[1]]
        }
        return f"{bent}, with example {self.example} of each function"


@cache
def unknowns(expr):
    """The symbols and the shapes of functions on which a term's value may depend."""
    if isinstance(expr, sp.Symbol):
        return frozenset({expr})
    found = frozenset().union(*map(unknowns, expr.args))
    if isinstance(expr, Partial):
        return unknowns(expr.of(*expr.args))
    if isinstance(expr, Arbitrary):
        found |= {(type(expr), name) for name in PLAIN_SHAPE}
        return found.union(*(example.free_symbols for example in _examples(type(expr))))
    if isinstance(expr, Defined | Witness):
        parts = (
            [expr.body()]
            if isinstance(expr, Defined)
            else [expr.function.expr, expr.low, expr.high]
        )
        return found.union(*map(unknowns, parts))
    return found


@cache
def compiled(expr):
    """A function of a world and of the values of the bound variables."""
    if isinstance(expr, sp.Symbol):
        return lambda world, bound: bound[expr] if expr in bound else arb(world.numbers[expr])
    if expr.is_Rational:
        return lambda world, bound: arb(fmpq(expr.p, expr.q))
    if expr in _CONSTANTS:
        return lambda world, bound: _CONSTANTS[expr]()
    if isinstance(expr, sp.Integral):
        return _integral(expr)
    if isinstance(expr, sp.Derivative):
        return _derivative(compiled(expr.expr), expr.variables)
    if isinstance(expr, Partial):
        places = [sp.Dummy() for _ in expr.args]
        moved = [x for x, order in zip(places, expr.orders, strict=True) for _ in range(order)]
        slope, args = _derivative(compiled(expr.of(*places)), moved), list(map(compiled, expr.args))
        return lambda world, bound: slope(
            world, {x: arg(world, bound) for x, arg in zip(places, args, strict=True)}
        )
    parts, operation = [compiled(arg) for arg in expr.args], _operation(expr)
    return lambda world, bound: operation(world, [part(world, bound) for part in parts])


_INCOMPLETE = {sp.uppergamma: "gamma_upper", sp.lowergamma: "gamma_lower", sp.expint: "expint"}
_CONSTANTS = {sp.pi: arb.pi, sp.E: arb.const_e, sp.oo: arb.pos_inf, -sp.oo: arb.neg_inf}


def _operation(expr):
    kind = type(expr)
    if isinstance(expr, sp.Add | sp.Mul):
        combine = sum if isinstance(expr, sp.Add) else prod
        return lambda world, args: combine(args)
    if isinstance(expr, sp.Pow):
        if expr.exp.is_Integer:
            return lambda world, args: args[0] ** int(expr.exp)
        return lambda world, args: args[0].mid() ** args[1] if args[0].is_finite() else NAN
    if isinstance(expr, Defined | Arbitrary | Witness):
        compute = (
            _defined
            if isinstance(expr, Defined)
            else _arbitrary
            if isinstance(expr, Arbitrary)
            else _witness
        )
        return lambda world, args: world.remembered(kind, args, lambda: compute(kind, world, args))
    if kind is sp.Abs:
        return lambda world, args: abs(args[0])
    if kind in (sp.Max, sp.Min):
        return lambda world, args: (max if kind is sp.Max else min)(args)
    if kind in _INCOMPLETE:
        return lambda world, args: getattr(args[1], _INCOMPLETE[kind])(args[0])
    if not hasattr(arb, kind.__name__):
        raise NotImplementedError(f"the oracle cannot evaluate {kind.__name__}")
    return lambda world, args: getattr(args[0], kind.__name__)()


def _defined(kind, world, args):
    return compiled(kind.body())(world, dict(zip(kind.parameters, args, strict=True)))


@cache
def _examples(kind):
    """A maternity function may have to vanish at first, which no analytic example can."""
    late = sp.Lambda(a, 9 * sp.Max(a - alpha, 0) ** 8 / (beta - alpha) ** 9)
    return (*kind.examples, late) if kind in (phi, final) else kind.examples


def _arbitrary(kind, world, args):
    example = _examples(kind)[world.example % len(_examples(kind))]
    level, growth, tilt = (world.numbers[kind, name] for name in PLAIN_SHAPE)
    # The example's own symbols are those of the world, whatever a definition has bound.
    plain = compiled(example.expr)(world, dict(zip(example.variables, args, strict=True)))
    return level * plain * (growth * args[0]).exp() * (1 + tilt * args[0])


@cache
def _gauss(count):
    return [arb.legendre_p_root(count, i, weight=True) for i in range(count)]


def _integral(integral):
    body = compiled(integral.function)
    for x, low, high in integral.limits:
        powers = (p for p in integral.function.atoms(sp.Pow) if not p.exp.is_Integer)
        is_singular = any(power.base == x for power in powers) and high.is_infinite
        body = _over(body, x, compiled(low), compiled(high), is_singular)
    return body


def _over(body, x, low, high, is_singular):
    def integrate(world, bound):
        start, end = low(world, bound), high(world, bound)
        stretched = not (start.is_finite() and end.is_finite())
        if stretched:
            start, end = start.atan(), end.atan()
        middle, half, total = (start + end) / 2, (end - start) / 2, arb(0)
        for node, weight in _gauss(world.nodes * (8 if stretched else 1)):
            # Nodes that crowd at the ends take up a power such as x**(-7/8).
            for _ in range(3 if is_singular else 0):
                sine, cosine = (node / 2).sin_cos_pi()
                node, weight = sine, weight * cosine * arb.pi() / 2
            point = middle + half * node
            if stretched:
                point = point.tan()
                weight = weight * (1 + point**2)
            total += weight * body(world, {**bound, x: point})
        return total * half

    return integrate


def _derivative(body, variables):
    if not variables:
        return body
    inner, x = _derivative(body, variables[:-1]), variables[-1]

    def differentiate(world, bound):
        here, step = compiled(x)(world, bound), arb(2) ** -40
        above, below = (inner(world, {**bound, x: here + s}) for s in (step, -step))
        return (above - below) / (2 * step)

    return differentiate


def _witness(kind, world, args):
    bound = dict(zip(kind.parameters, args, strict=True))
    low, high = (compiled(end)(world, bound) for end in (kind.low, kind.high))

    def f(point):
        return compiled(kind.function.expr)(
            world, {**bound, kind.function.variables[0]: point}
        ).mid()

    if low.is_finite() and high.is_finite():
        shares = [arb(2) ** -30, *(arb(i) / 13 for i in range(1, 13)), 1 - arb(2) ** -30]
        grid = [low + (high - low) * share for share in shares]
    else:
        steps = [arb(2) ** n for n in (-30, *range(-2, 9))]
        origin = low if low.is_finite() else high if high.is_finite() else arb(0)
        around = [origin - s for s in reversed(steps)] + [origin + s for s in steps]
        grid = [point for point in around if low < point < high]
    for (left, first), (right, second) in pairwise((point, f(point)) for point in grid):
        if first * second < 0:
            return _zero(f, left, first, right, second)
        if second == 0:
            return right
    return grid[len(grid) // 2] if grid else NAN


def _zero(f, left, first, right, second):
    """The Illinois method."""
    for _ in range(80):
        point = (right - second * (right - left) / (second - first)).mid()
        if abs(point - right) < 1e-30 or (value := f(point)) == 0:
            break
        left, first = (right, second) if value * second < 0 else (left, first / 2)
        right, second = point, value
    return point
