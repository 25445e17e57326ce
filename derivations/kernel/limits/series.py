"""Limits by a few terms of a series, each with a bound on what is left out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from itertools import count, islice
from math import ceil, factorial, inf

import sympy as sp
from sympy import Add, Dummy, Expr, Mul, Pow, oo

from ..algebra.normal_form import as_term, factors_of, is_zero, normal, power, product
from ..algebra.polynomials import ONE, UNIT, Polynomial
from ..effort import spend
from ..errors import Refusal
from ..signs.context import Context
from ..statements.forms import Approach
from ..terms.calculus import derivative, substitute, unfold
from ..terms.evaluation import applied
from ..terms.functions import ABBREVIATIONS
from ..terms.named import free
from ..terms.sign_sets import NEGATIVE, POSITIVE

Terms = Mapping[Fraction, Polynomial]
"""The coefficient of each power of the distance h from the point. It is rational in log(1/h)."""

_LOG = Dummy("log(1/h)", positive=True)
_DEPTHS = (2, 4, 8)
_MOST_TERMS = 12
_NOUGHT = Fraction(0)


class TooShort(Refusal):
    """All the terms that were kept have cancelled."""


class UnknownSign(Refusal):
    """The answer turns on the sign of a coefficient."""


@dataclass(frozen=True)
class Series:
    """exp(`growth`) times the sum of `terms`, within h**`order` times a power of log(1/h)."""

    terms: Terms
    order: Fraction | float = inf
    growth: Terms = field(default_factory=dict)
    """Negative powers, and at the power 0 a multiple of log(1/h) without a rational part."""

    @property
    def start(self) -> Fraction | float:
        return min(self.terms, default=self.order)


def limit_by_series(expr: Expr, approach: Approach, context: Context) -> Expr:
    """The limit of a term that is real near the point. The context is silent on the variable."""
    for depth in _DEPTHS:
        with suppress(TooShort):
            expander = _Expander(approach, context, depth)
            return expander.limit(expander.of(unfold(expr)))
    raise TooShort(f"the first terms of the series of {expr} cancel")


def sign_by_series(expr: Expr, approach: Approach, context: Context) -> int:
    """The sign that such a term has near the point, if it is not 0."""
    for depth in _DEPTHS:
        with suppress(TooShort):
            expander = _Expander(approach, context, depth)
            return expander.sign(expander.of(unfold(expr)))
    raise TooShort(f"the first terms of the series of {expr} cancel")


def _collected(pairs: Iterable[tuple[Fraction, Polynomial]]) -> dict[Fraction, Polynomial]:
    terms: dict[Fraction, Polynomial] = {}
    for n, c in pairs:
        terms[n] = terms[n] + c if n in terms else c
    return {n: terms[n] for n in sorted(terms) if not is_zero(terms[n])}


def _constant(value: Expr | Fraction | int) -> Series:
    return Series(_collected([(_NOUGHT, normal(sp.sympify(value, strict=True)))]))


def _has_log(coefficient: Polynomial) -> bool:
    return any(_LOG in free(atom) for atom in coefficient.atoms)


@dataclass(frozen=True)
class _Expander:
    approach: Approach
    context: Context
    depth: int
    """How many powers of h are kept beyond the first."""

    def limit(self, series: Series) -> Expr:
        if not series.terms and series.order == inf:
            return sp.S.Zero
        if series.growth and min(series.growth) < 0:
            grows = self._sign(series.growth[min(series.growth)]) > 0
        elif series.growth:
            start = normal(sp.Rational(Fraction(series.start)) * _LOG)
            grows = self._sign(series.growth[_NOUGHT] - start) > 0
            if grows and self._lead(series)[0] != series.start:
                raise TooShort("the first term is 0")
        elif series.start == 0 and series.terms:
            if not _has_log(first := series.terms[_NOUGHT]):
                return as_term(first)
            degree, lead = self._in_the_log(first)
            return sp.S.Zero if degree < 0 else self._sign(first) * oo if degree else as_term(lead)
        else:
            grows = series.start <= 0
        return self.sign(series) * oo if grows else sp.S.Zero

    def sign(self, series: Series) -> int:
        return self._sign(self._lead(series)[1])

    def _in_the_log(self, coefficient: Polynomial) -> tuple[int, Polynomial]:
        """The degree of a coefficient in log(1/h), and its leading factor, which is not 0."""
        scale, monomial, sums = factors_of(coefficient)
        degree, leads = 0, []
        for factor, n in ((Polynomial.of(monomial, scale), 1), *sums.items()):
            powers = factor.by_powers(_LOG)
            lead = powers[top := max(powers)]
            if _has_log(lead) or 0 in self.context.signs(as_term(lead)):
                raise UnknownSign(f"cannot tell the sign of {as_term(lead)}")
            degree += int(top) * n
            leads.append(power(lead, n))
        return degree, product(leads)

    def _sign(self, coefficient: Polynomial) -> int:
        lead = as_term(self._in_the_log(coefficient)[1] if _has_log(coefficient) else coefficient)
        if (signs := self.context.signs(lead)) not in (POSITIVE, NEGATIVE):
            raise UnknownSign(f"cannot tell the sign of {lead}")
        return min(signs)

    def _lead(self, series: Series) -> tuple[Fraction, Polynomial]:
        if not series.terms:
            raise TooShort("no term is left")
        lead = series.terms[start := min(series.terms)]
        if _has_log(lead):
            self._in_the_log(lead)
        elif 0 in self.context.signs(as_term(lead)):
            raise UnknownSign(f"cannot tell the sign of {as_term(lead)}")
        return start, lead

    def _trimmed(
        self, pairs: Iterable[tuple[Fraction, Polynomial]], order: Fraction | float, growth: Terms
    ) -> Series:
        terms = _collected(pair for pair in pairs if pair[0] < order)
        far = (n for i, n in enumerate(terms) if i >= _MOST_TERMS or n >= min(terms) + self.depth)
        order = next(far, order)
        return Series({n: c for n, c in terms.items() if n < order}, order, growth)

    def _add(self, first: Series, second: Series) -> Series:
        if inf in (first.start, second.start):
            return second if first.start == inf else first
        gap = _collected([*first.growth.items(), *((n, -c) for n, c in second.growth.items())])
        if not gap:
            pairs = (*first.terms.items(), *second.terms.items())
            return self._trimmed(pairs, min(first.order, second.order), first.growth)
        if min(gap) == 0:
            raise Refusal("two powers differ by an unknown amount")
        larger = first if self._sign(gap[min(gap)]) > 0 else second
        order = min(larger.order, larger.start + self.depth)
        return self._trimmed(larger.terms.items(), order, larger.growth)

    def _multiply(self, first: Series, second: Series) -> Series:
        order = min(first.order + second.start, second.order + first.start)
        if first.terms and second.terms:
            order = min(order, first.start + second.start + self.depth)
        spend(len(first.terms) * len(second.terms))
        pairs = (
            (m + n, product([c, d]))
            for m, c in first.terms.items()
            for n, d in second.terms.items()
            if m + n < order
        )
        growth = _collected([*first.growth.items(), *second.growth.items()])
        is_exact = first.order == second.order == inf and (
            not (first.terms and second.terms) or max(first.terms) + max(second.terms) < order
        )
        return self._trimmed(pairs, inf if is_exact else order, growth)

    def _product(self, *factors: Series) -> Series:
        return reduce(self._multiply, factors)

    def _is_small(self, series: Series) -> bool:
        """Whether it is below some positive power of h."""
        if series.growth and series.start != inf:
            return min(series.growth) < 0 and self._sign(series.growth[min(series.growth)]) < 0
        return series.start > 0

    def _plain(self, series: Series) -> Series:
        """Without its exponential, if that makes it smaller than every power."""
        if series.growth and not self._is_small(series):
            raise Refusal("an exponential is nested too deeply")
        return Series({}, Fraction(self.depth)) if series.growth else series

    def _composed(self, coefficients: Iterable[Expr], small: Series) -> Series:
        """A power series, convergent or asymptotic, at an argument that is small."""
        if not self._is_small(small):
            raise TooShort("the argument is not seen to be small")
        needed = 2 if small.growth or small.start == inf else ceil(self.depth / small.start) + 1
        total, powered = Series({}), _constant(1)
        for coefficient in islice(coefficients, min(needed, _MOST_TERMS)):
            total = self._add(total, self._multiply(_constant(coefficient), powered))
            powered = self._multiply(powered, small)
        return self._add(total, Series({}, powered.start, powered.growth))

    def _split(self, series: Series) -> tuple[Fraction, Polynomial, Series]:
        """The leading power and coefficient, and the rest relative to those."""
        start, lead = self._lead(series)
        inverse = power(lead, -1)
        rest = {n - start: product([c, inverse]) for n, c in series.terms.items() if n != start}
        return start, lead, Series(rest, series.order - start)

    def _power(self, base: Series, q: Fraction) -> Series:
        if q.denominator == 1 and 0 < q <= _MOST_TERMS:
            return self._product(*[base] * int(q))
        start, lead, rest = self._split(base)
        if q.denominator != 1 and (_has_log(lead) or self._sign(lead) < 0):
            raise Refusal("a root of a logarithm has no series")
        growth = _collected((n, c.scaled(q)) for n, c in base.growth.items())
        binomials = (sp.binomial(sp.Rational(q), k) for k in count())
        first = Series({start * q: power(lead, q)}, inf, growth)
        return self._multiply(first, self._composed(binomials, rest))

    def _exponential(self, exponent: Series) -> Series:
        if not self._is_small(exponent):
            exponent = self._plain(exponent)
            if exponent.order <= 0:
                raise TooShort("the exponent is not known closely enough")
        if self._is_small(exponent):
            return self._composed((sp.Rational(1, factorial(k)) for k in count()), exponent)
        level = exponent.terms.get(_NOUGHT, Polynomial()).by_powers(_LOG)
        if not set(level) <= {0, 1} or any(map(_has_log, level.values())):
            raise Refusal("the exponential of a logarithm's power has no series")
        slope = level.get(1, Polynomial())
        rational = slope.terms.get(UNIT, _NOUGHT)
        growth = [(n, c) for n, c in exponent.terms.items() if n < 0]
        growth.append((_NOUGHT, (slope - ONE.scaled(rational)) * Polynomial.atom(_LOG)))
        scale = normal(sp.exp(as_term(level.get(0, Polynomial())), evaluate=False))
        rest = Series({n: c for n, c in exponent.terms.items() if n > 0}, exponent.order)
        return self._multiply(
            Series({-rational: scale}, inf, _collected(growth)), self._exponential(rest)
        )

    def _logarithm(self, argument: Series) -> Series:
        start, lead, rest = self._split(argument)
        if _has_log(lead):
            raise Refusal("the logarithm of a logarithm has no series")
        level = normal(sp.log(as_term(lead), evaluate=False)) - Polynomial.atom(_LOG).scaled(start)
        whole = Series(_collected([(_NOUGHT, level), *argument.growth.items()]))
        return self._add(whole, self._log_of_one_plus(rest))

    def _log_of_one_plus(self, small: Series) -> Series:
        return self._composed((sp.Rational((-1) ** (k + 1), k) if k else 0 for k in count()), small)

    def of(self, expr: Expr) -> Series:
        x, point, side = self.approach.variable, self.approach.point, self.approach.side
        if x not in free(expr):
            return _constant(expr)
        if expr == x and self.approach.is_infinite:
            return Series({Fraction(-1): ONE.scaled(-side)})
        if expr == x:
            return Series(_collected([(_NOUGHT, normal(point)), (Fraction(1), ONE.scaled(side))]))
        if isinstance(expr, Add):
            return self._sum(map(self.of, expr.args))
        if isinstance(expr, Mul):
            return self._product(*map(self.of, expr.args))
        if isinstance(expr, Pow):
            if expr.exp.is_Rational:
                return self._power(self.of(expr.base), Fraction(expr.exp.p, expr.exp.q))
            return self._exponential(self._multiply(self.of(expr.exp), self._log_of(expr.base)))
        if isinstance(expr, sp.exp):
            return self._exponential(self.of(expr.args[0]))
        if isinstance(expr, sp.log):
            return self._log_of(expr.args[0])
        if isinstance(expr, sp.Abs):
            inner = self.of(expr.args[0])
            return self._multiply(_constant(self.sign(inner)), inner)
        if type(expr) in ABBREVIATIONS:
            return self.of(ABBREVIATIONS[type(expr)](*expr.args))
        if isinstance(expr, sp.sin | sp.cos | sp.atan | sp.erf | sp.erfc):
            return self._entire(expr)
        if isinstance(expr, sp.gamma):
            return self._gamma(expr.args[0])
        if isinstance(expr, sp.uppergamma) and x not in free(expr.args[0]):
            return self._upper_gamma(*expr.args)
        raise Refusal(f"{expr} has no known series")

    def _sum(self, parts: Iterable[Series]) -> Series:
        """Terms of one exponential come together first, in case they cancel."""
        alike: dict[object, Series] = {}
        for part in parts:
            key = tuple(part.growth.items())
            alike[key] = self._add(alike.get(key, Series({})), part)
        return reduce(self._add, alike.values())

    def _log_of(self, argument: Expr) -> Series:
        if isinstance(argument, Add) and 1 in argument.args:
            with suppress(Refusal):
                return self._log_of_one_plus(self.of(argument - 1))
        return self._logarithm(self.of(argument))

    def _is_large(self, series: Series) -> bool:
        with suppress(Refusal):
            return self._is_small(self._power(series, Fraction(-1)))
        return False

    def _entire(self, expr: Expr) -> Series:
        """A function that is analytic on the whole line."""
        inner = self.of(u := expr.args[0])
        rest = inner
        if not self._is_small(inner) and not inner.growth and inner.start == 0 and inner.terms:
            rest = Series({n: c for n, c in inner.terms.items() if n}, inner.order)
        centre = Polynomial() if rest is inner else inner.terms[_NOUGHT]
        if self._is_small(rest) and not _has_log(centre):
            return self._composed(_taylor(expr.func, as_term(centre)), rest)
        if isinstance(expr, sp.sin | sp.cos) or not self._is_large(inner):
            return Series({}, _NOUGHT)
        sign = self.sign(inner)
        if isinstance(expr, sp.atan):
            near_zero = self._composed(
                _taylor(sp.atan, sp.S.Zero), self._power(inner, Fraction(-1))
            )
            return self._add(_constant(sign * sp.pi / 2), self._multiply(_constant(-1), near_zero))
        # erfc(|u|) is Γ(1/2, u²)/√π.
        tail = self._multiply(_constant(sign / sp.sqrt(sp.pi)), self._upper_gamma(sp.S.Half, u**2))
        if isinstance(expr, sp.erfc):
            return self._add(_constant(1 - sign), tail)
        return self._add(_constant(sign), self._multiply(_constant(-1), tail))

    def _gamma(self, u: Expr) -> Series:
        """Stirling's series, or the pole at 0."""
        inner = self.of(u)
        inverse = self._power(inner, Fraction(-1))
        if self._is_small(inner):
            return self._multiply(inverse, self._composed([sp.S.One], inner))
        stirling = (
            sp.bernoulli(k + 1) / (k * (k + 1)) if k else sp.log(2 * sp.pi) / 2 for k in count()
        )
        if not self._is_small(inverse):
            raise Refusal(f"gamma({u}) has no known series")
        main = self._multiply(self.of(u - sp.S.Half), self._logarithm(inner))
        return self._exponential(self._sum([main, self.of(-u), self._composed(stirling, inverse)]))

    def _upper_gamma(self, s: Expr, u: Expr) -> Series:
        inner = self.of(u)
        if not self._is_large(inner):
            if self._is_small(inner) and len(self.context.signs(s)) > 1:
                raise UnknownSign(f"cannot tell the sign of {s}")
            raise Refusal(f"uppergamma({s}, {u}) has no known series")
        falling = (Mul(*(s - j for j in range(1, k + 1))) for k in count())
        scale = self._exponential(self._multiply(_constant(s - 1), self._logarithm(inner)))
        rest = self._composed(falling, self._power(inner, Fraction(-1)))
        return self._product(scale, self._exponential(self.of(-u)), rest)


def _taylor(function: type, centre: Expr) -> Iterator[Expr]:
    u = Dummy("u", real=True)
    slope = applied(function, u)
    for k in count():
        yield substitute(slope, {u: centre}) / factorial(k)
        slope = as_term(normal(derivative(slope, u)))
