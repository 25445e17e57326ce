"""How fast a term grows or decays as a variable goes to infinity.

One parameter may move. Every bound then holds with the same constants for all its values near a
point, for only strict signs at that point are used, and the coefficients are continuous.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

import sympy as sp
from sympy import Add, Dummy, Expr, Integral, Mul, Pow, Symbol

from ..algebra.equations import vanishes
from ..algebra.normal_form import Growth, LogSize, Radical, as_term, normal
from ..algebra.polynomials import Monomial, Polynomial
from ..errors import Refusal
from ..terms.calculus import substitute
from ..terms.functions import ABBREVIATIONS
from ..terms.named import Arbitrary, free, integral_parts
from ..terms.sign_sets import ANY_SIGN, NEGATIVE, POSITIVE, ZERO, SignOracle, Signs, multiplied

Scale = tuple[Expr, ...]
"""The c, p, k and j of exp(c·y)·y**p·log(y)**k·log(log(y))**j, which tends to infinity."""
Order = Mapping[Scale, Expr]
"""The exponential of a sum of scales with these coefficients."""

_LINEAR, _LOG, _LOG_LOG = (tuple(sp.Integer(i == n) for i in range(4)) for n in (1, 2, 3))
_BASIC = (_LINEAR, _LOG, _LOG_LOG)


class Size(NamedTuple):
    """In the end the term's size is at most a multiple of the order; if tight, at least one too."""

    order: Order
    is_tight: bool = False
    signs: Signs = ANY_SIGN


def _combined(*parts: tuple[Expr | int, Order]) -> Order:
    total: dict[Scale, Expr] = {}
    for weight, order in parts:
        for scale, coefficient in order.items():
            total[scale] = total.get(scale, sp.S.Zero) + weight * coefficient
    return {scale: c for scale, c in total.items() if not vanishes(c)}


def by_shape(polynomial: Polynomial, y: Symbol) -> dict[Monomial, Polynomial]:
    """The coefficient, free of `y`, of each monomial in the atoms that depend on `y`."""
    groups: dict[Monomial, Polynomial] = {}
    for monomial, c in polynomial:
        shape = frozenset(pair for pair in monomial if y in free(pair[0]))
        groups[shape] = groups.get(shape, Polynomial()) + Polynomial.of(monomial - shape, c)
    return groups


@dataclass(frozen=True)
class Gauge:
    """Sizes of unfolded terms that are defined for all large values of the positive symbol `y`."""

    y: Symbol
    oracle: SignOracle
    majorants: Callable[[Expr], Iterable[Expr]]
    """Terms that are known to be no smaller in size than an unknown function or an integral."""
    moving: Mapping[Symbol, Expr] = field(default_factory=dict)
    doubts: list[Expr] = field(default_factory=list)
    """Coefficients whose signs were needed and are not known."""

    def signs(self, expr: Expr) -> Signs:
        if not free(expr) & self.moving.keys():
            return self.oracle(expr)
        if self.y not in free(expr):
            signs = self.oracle(substitute(expr, self.moving))
            if 0 not in signs:
                return signs
        return ZERO if vanishes(expr) else ANY_SIGN

    def is_integrable(self, expr: Expr) -> bool:
        with suppress(Refusal):
            return self._falls(_combined((1, self.size(expr).order), (1, {_LOG: 1, _LOG_LOG: 1})))
        return False

    def is_bounded(self, expr: Expr) -> bool:
        with suppress(Refusal):
            return self._falls(self.size(expr).order, strictly=False)
        return False

    def dies_out(self, expr: Expr) -> bool:
        with suppress(Refusal):
            return self._falls(self.size(expr).order)
        return False

    def _outgrows(self, first: Scale, second: Scale) -> bool:
        differences = (self.signs(u - v) for u, v in zip(first, second, strict=True))
        return next((signs for signs in differences if signs != ZERO), ZERO) == POSITIVE

    def _falls(self, order: Order, strictly: bool = True) -> bool:
        """Whether it tends to 0; or else, if not strictly, stays bounded."""
        signs = {scale: self.signs(c) for scale, c in order.items()}
        falling = [scale for scale in order if signs[scale] == NEGATIVE]
        rising = [
            s for s in order if 1 in signs[s] and not any(self._outgrows(f, s) for f in falling)
        ]
        if not rising and (falling or not strictly):
            return True
        self.doubts.extend(c for scale, c in order.items() if {-1} < signs[scale])
        return False

    def _rises(self, size: Size) -> bool:
        return size.is_tight and self._falls(_combined((-1, size.order)))

    def size(self, expr: Expr) -> Size:
        if self.y not in free(expr):
            signs = self.signs(expr)
            return Size({}, 0 not in signs, signs)
        if expr == self.y:
            return Size({_LOG: sp.S.One}, True, POSITIVE)
        if isinstance(expr, Mul):
            orders, tight, each = zip(*map(self.size, expr.args), strict=True)
            return Size(_combined(*((1, o) for o in orders)), all(tight), reduce(multiplied, each))
        if isinstance(expr, Add):
            return self._of_sum(expr)
        if isinstance(expr, Pow):
            return self._of_power(*expr.args)
        if isinstance(expr, sp.exp):
            return self._of_exponential(expr.args[0])
        if isinstance(expr, sp.log):
            return self._of_logarithm(expr.args[0])
        if isinstance(expr, sp.Abs):
            size = self.size(expr.args[0])
            return size._replace(signs=frozenset(map(abs, size.signs)))
        if isinstance(expr, sp.sin | sp.cos | sp.atan | sp.erf | sp.erfc):
            return self._of_bounded_function(expr)
        if isinstance(expr, sp.uppergamma) and self.y not in free(expr.args[0]):
            return self._of_upper_gamma(*expr.args)
        if type(expr) in ABBREVIATIONS:
            return self.size(ABBREVIATIONS[type(expr)](*expr.args))
        if isinstance(expr, Arbitrary) and all(map(self.is_bounded, expr.args)):
            return Size({})
        if not free(expr) & self.moving.keys():
            with suppress(Refusal):
                return self._of_remainder(expr)
            for majorant in self.majorants(expr):
                with suppress(Refusal):
                    return Size(self.size(majorant).order)
        raise Refusal(f"nothing is known of the size of {expr}")

    def _of_remainder(self, expr: Expr) -> Size:
        """An integral from y to infinity is at most y·log(y) times its integrand's order."""
        if isinstance(expr, Integral):
            integrand, x, *ends = integral_parts(expr)
            if ends == [self.y, sp.oo] and self.y not in free(integrand):
                order = self.size(substitute(integrand, {x: self.y})).order
                if self._falls(order := _combined((1, order), (1, {_LOG: 1, _LOG_LOG: 1}))):
                    return Size(order)
        raise Refusal(f"{expr} is not what is left of a convergent integral")

    def _of_sum(self, expr: Add) -> Size:
        constant = Add(*(part for part in expr.args if self.y not in free(part)))
        varying = (part for part in expr.args if self.y in free(part))
        sizes = [self.size(part) for part in (*varying, constant) if part != 0]
        found = None
        for i, top in enumerate(sizes):
            others = [
                (s, _combined((1, s.order), (-1, top.order))) for s in sizes[:i] + sizes[i + 1 :]
            ]
            if all(self._falls(ratio, strictly=False) for _, ratio in others):
                rivals = [size.signs for size, ratio in others if not self._falls(ratio)]
                agree = len(top.signs) == 1 and all(signs <= top.signs | ZERO for signs in rivals)
                if top.is_tight and (agree or not rivals):
                    return top
                found = Size(top.order)
        if found is None:
            raise Refusal(f"no term of {expr} is shown to be the largest")
        return found

    def _of_power(self, base: Expr, exponent: Expr) -> Size:
        if self.y in free(exponent):
            return self._of_exponential(exponent * sp.log(base, evaluate=False))
        size = self.size(base)
        if not size.is_tight and self.signs(exponent) != POSITIVE:
            raise Refusal(f"{base} is not shown to stay away from 0")
        keeps_sign = exponent.is_Integer and exponent % 2
        signs = size.signs if keeps_sign else frozenset(map(abs, size.signs))
        return Size(_combined((exponent, size.order)), size.is_tight, signs)

    def _of_exponential(self, exponent: Expr) -> Size:
        parts = [
            self._of_summand(as_term(coefficient), shape)
            for shape, coefficient in by_shape(normal(exponent), self.y).items()
        ]
        order = _combined(*((1, part.order) for part in parts))
        return Size(order, all(part.is_tight for part in parts), POSITIVE)

    def _of_summand(self, coefficient: Expr, shape: Monomial) -> Size:
        """The size of the exponential of one term of an exponent."""
        term = as_term(Polynomial.of(shape))
        with suppress(Refusal):
            atom, n = next(iter(shape)) if len(shape) == 1 else (None, 0)
            if isinstance(atom, LogSize) and n == 1:
                return self._of_power(atom.args[0], coefficient)
            size = self.size(term)
            if self._falls(size.order, strictly=False):
                return Size({}, True)
            if size.order.keys() <= set(_BASIC) and self._falls(_combined((-1, size.order))):
                scale = (*(size.order.get(key, sp.S.Zero) for key in _BASIC), sp.S.Zero)
                if all(self._is_exact(atom) for atom, _ in shape):
                    return Size({scale: coefficient}, True)
                signs, multiple = (
                    multiplied(size.signs, self.signs(coefficient)),
                    Dummy(positive=True),
                )
                if size.is_tight and signs == NEGATIVE:
                    return Size({scale: -multiple})
                return Size({scale: multiple} if 1 in signs else {})
        if 1 in self.signs(coefficient * term):
            raise Refusal(f"nothing is known of the size of {coefficient * term}")
        return Size({})

    def _is_exact(self, atom: Expr) -> bool:
        """Whether the atom is equal to its order."""
        if isinstance(atom, Growth):
            shapes = by_shape(normal(atom.args[0]), self.y)
            return all(as_term(Polynomial.of(s)) in (self.y, sp.log(self.y)) for s in shapes)
        return bool((atom.args[0] if isinstance(atom, Radical | LogSize) else atom) == self.y)

    def _of_logarithm(self, argument: Expr) -> Size:
        if self.dies_out(argument - 1):
            return self.size(argument - 1)
        size = self.size(argument)
        if size.is_tight and not size.order:
            return Size({})
        for scale, coefficient in size.order.items() if size.is_tight else ():
            if scale != _LOG_LOG and all(
                s == scale or self._outgrows(scale, s) for s in size.order
            ):
                signs = self.signs(coefficient)
                order = _combined((1, dict(zip(_BASIC, scale[:3], strict=True))))
                return Size(order, 0 not in signs, signs if 0 not in signs else ANY_SIGN)
        raise Refusal(f"nothing is known of the size of log({argument})")

    def _of_bounded_function(self, expr: Expr) -> Size:
        with suppress(Refusal):
            size = self.size(u := expr.args[0])
            if self._falls(size.order):
                return Size({}, True, POSITIVE) if isinstance(expr, sp.cos | sp.erfc) else size
            if isinstance(expr, sp.erfc) and size.signs == POSITIVE:
                return Size(self._of_exponential(-(u**2)).order)
            if isinstance(expr, sp.atan | sp.erf) and self._rises(size):
                return Size({}, True, size.signs)
        return Size({})

    def _of_upper_gamma(self, s: Expr, x: Expr) -> Size:
        size = self.size(x)
        if self._rises(size):
            power, decay = self._of_power(x, s - 1), self._of_exponential(-x)
            return Size(_combined((1, power.order), (1, decay.order)), decay.is_tight, POSITIVE)
        if self.signs(s) == POSITIVE:
            return Size({}, self._falls(size.order, strictly=False), POSITIVE)
        if self._falls(size.order) and self.signs(s) in (ZERO, NEGATIVE):
            near_zero = self._of_logarithm(x) if self.signs(s) == ZERO else self._of_power(x, s)
            return near_zero._replace(signs=POSITIVE)
        raise Refusal(f"nothing is known of the size of uppergamma({s}, {x})")
