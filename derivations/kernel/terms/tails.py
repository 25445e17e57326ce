"""Numerical bounds on a term from some point to infinity, for the tail of an integral."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

import sympy as sp
from flint import arb
from sympy import Add, Expr, Integral, Mul, Pow, Rational, Symbol

from ..errors import Refusal
from .functions import ABBREVIATIONS
from .named import free

_ZERO = sp.S.Zero
_FASTEST_DECAY = 1 << 20
_ROOT_ABOVE_LOG = 32


class Tail(NamedTuple):
    """Throughout the tail, the term lies in `factor` * y**`power` * exp(`rate` * y)."""

    factor: arb
    power: Expr = _ZERO
    rate: Expr = _ZERO


@dataclass(frozen=True)
class Tails:
    """The values of `y` from `start` on, which is above 1. The terms are real there."""

    y: Symbol
    start: arb
    number: Callable[[Expr], arb]
    """Encloses a term without `y`."""
    apply: Callable[[Expr, list[arb]], arb]
    """Encloses a term's function at other arguments."""

    def area(self, expr: Expr) -> arb:
        """A bound on the integral of the term's size; not finite if none is found."""
        try:
            tail = self.of(expr)
        except Refusal:
            return arb("nan")
        decay = -self._steepness(tail)
        if not (self.number(tail.rate) <= 0 and decay > 1):
            return arb("nan")
        return (abs(tail.factor) * self._scale(tail) * self.start / (decay - 1)).abs_upper()

    def _scale(self, tail: Tail) -> arb:
        exponent = self.number(tail.power) * self.start.log() + self.number(tail.rate) * self.start
        return exponent.exp()

    def _steepness(self, tail: Tail) -> arb:
        """The elasticity of the scale at the start. Later it moves the way of the rate."""
        return self.number(tail.rate) * self.start + self.number(tail.power)

    def _within(self, tail: Tail, scale: Tail) -> arb:
        """The factor on a scale that grows no slower; not finite on another."""
        ratio = Tail(tail.factor, tail.power - scale.power, tail.rate - scale.rate)
        if ratio.power == 0 and ratio.rate == 0:
            return tail.factor
        if self.number(ratio.rate) <= 0 and self._steepness(ratio) <= 0:
            return (tail.factor * self._scale(ratio)).union(arb(0))
        return arb("nan")

    def _range(self, tail: Tail) -> arb:
        return self._within(tail, Tail(arb(1)))

    def of(self, expr: Expr) -> Tail:
        if self.y not in free(expr):
            return Tail(self.number(expr))
        if expr == self.y:
            return Tail(arb(1), sp.S.One)
        if isinstance(expr, Add):
            return self._sum([self.of(part) for part in expr.args])
        if isinstance(expr, Mul):
            return _product([self.of(part) for part in expr.args])
        if isinstance(expr, Pow):
            return self._power(*expr.args)
        if isinstance(expr, sp.exp):
            return self._exponential(expr.args[0])
        if type(expr) in ABBREVIATIONS:
            return self.of(ABBREVIATIONS[type(expr)](*expr.args))
        if isinstance(expr, Integral):
            raise Refusal(f"{expr} has no known bound")
        return self._function(expr)

    def _sum(self, parts: list[Tail]) -> Tail:
        for largest in parts:
            if (total := sum((self._within(part, largest) for part in parts), arb(0))).is_finite():
                return largest._replace(factor=total)
        raise Refusal("no term of the sum is the largest")

    def _power(self, base: Expr, exponent: Expr) -> Tail:
        if self.y in free(exponent):
            return self._exponential(exponent * sp.log(base, evaluate=False))
        tail, n = self.of(base), self.number(exponent)
        if exponent.is_Integer:
            factor = tail.factor ** int(exponent)
        elif tail.factor > 0:
            factor = tail.factor**n
        else:
            factor = arb(0, (tail.factor.abs_upper() ** n).abs_upper()) if n > 0 else arb("nan")
        return Tail(factor, tail.power * exponent, tail.rate * exponent)

    def _exponential(self, exponent: Expr) -> Tail:
        exact, rest = [], []
        for part in Add.make_args(exponent):
            varying = [factor for factor in Mul.make_args(part) if self.y in free(factor)]
            scale = Mul(*(factor for factor in Mul.make_args(part) if factor not in varying))
            if varying == [self.y]:
                exact.append(Tail(arb(1), rate=scale))
            elif len(varying) == 1 and isinstance(varying[0], sp.log):
                exact.append(self._power(varying[0].args[0], scale))
            else:
                rest.append(self.of(part))
        other = self._sum(rest or [Tail(arb(0))])
        if (bounded := self._range(other)).is_finite():
            return _product([*exact, Tail(bounded.exp())])
        if other.factor < 0:
            return _product([*exact, self._decay(other)])
        return self._decay(self.of(exponent))

    def _decay(self, exponent: Tail) -> Tail:
        """The exponential of a term that falls at least like a multiple of y, or of log(y)."""
        if exponent.factor < 0 and self.number(exponent.rate) >= 0:
            depth, unit = -exponent.factor.upper() * self._scale(exponent), arb(0).union(arb(1))
            if self._steepness(exponent) >= 1:
                return Tail(unit, rate=-_fraction_below(depth / self.start))
            if self._steepness(exponent) * self.start.log() >= 1:
                return Tail(unit, power=-_fraction_below(depth / self.start.log()))
        raise Refusal("the exponent is not shown to fall")

    def _function(self, expr: Expr) -> Tail:
        if isinstance(expr, sp.log) and isinstance(expr.args[0], sp.exp):
            return self.of(expr.args[0].args[0])
        *_, u = expr.args
        tails = [self.of(arg) for arg in expr.args]
        tail, ranges = tails[-1], [self._range(part) for part in tails]
        is_bounded = all(ball.is_finite() for ball in ranges)
        if isinstance(expr, sp.Abs):
            return tail._replace(factor=abs(tail.factor))
        if isinstance(expr, sp.log) and tail.factor > 0:
            # log(y) <= n * y**(1/n)
            slow = self.number(tail.power) * arb(0).union(arb(_ROOT_ABOVE_LOG))
            parts = Tail(slow, Rational(1, _ROOT_ABOVE_LOG)), Tail(self.number(tail.rate), sp.S.One)
            return self._sum(
                [Tail(tail.factor.log()), *(p for p in parts if not p.factor.is_zero())]
            )
        if isinstance(expr, sp.sin | sp.atan) and is_bounded:
            return tail._replace(factor=arb(0, tail.factor.abs_upper()))
        if is_bounded:
            return Tail(self.apply(expr, ranges))
        if isinstance(expr, sp.erfc) and tail.factor > 0:
            return _product([Tail(arb(0, 1)), self._exponential(-(u**2))])
        if isinstance(expr, sp.sin | sp.cos | sp.erf | sp.erfc | sp.atan):
            return Tail(arb(0, 2))
        if isinstance(expr, sp.uppergamma) and self.y not in free(s := expr.args[0]):
            rises = self.number(tail.rate) >= 0 and self._steepness(tail) >= 0
            least = tail.factor * self._scale(tail)
            if rises and least > 0 and least > 2 * (self.number(s) - 1):
                return _product([Tail(arb(0, 2)), self._power(u, s - 1), self._exponential(-u)])
        raise Refusal(f"{expr} has no known bound")


def _product(parts: list[Tail]) -> Tail:
    factors, powers, rates = zip(*parts, strict=True)
    return Tail(prod(factors, start=arb(1)), Add(*powers), Add(*rates))


def _fraction_below(size: arb) -> Rational:
    if size > _FASTEST_DECAY:
        return Rational(_FASTEST_DECAY)
    if not (size > 0 and size < 2 * _FASTEST_DECAY):
        raise Refusal("the rate of decay is not known")
    return Rational(int((size * 2**40).lower().floor().unique_fmpz() or 0), 2**40)
