"""Limits by the limit laws, continuity and l'Hôpital's rule. SymPy's `limit` is not used."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self, cast

import sympy as sp
from sympy import Add, Derivative, Dummy, Expr, Integral, Mul, Pow, oo

from ..algebra.equations import vanishes
from ..algebra.normal_form import as_term, normal
from ..errors import Refusal
from ..signs.context import Context
from ..statements.domain import Condition, Regularity, conditions
from ..statements.forms import Approach, Eventually, Relation, Tends
from ..terms.calculus import derivative, evaluate_derivatives, meaning, substitute
from ..terms.discrete import call
from ..terms.evaluation import applied
from ..terms.functions import ABBREVIATIONS
from ..terms.named import Arbitrary, Defined, free, integral_parts, is_infinite
from ..terms.sign_sets import NEGATIVE, POSITIVE, Signs, multiplied, raised
from ..terms.symbols import declared_signs, require_continuum

_AT_INFINITY = {
    sp.exp: (sp.S.Zero, oo),
    sp.erf: (sp.S.NegativeOne, sp.S.One),
    sp.erfc: (sp.Integer(2), sp.S.Zero),
    sp.atan: (-sp.pi / 2, sp.pi / 2),
    sp.Abs: (oo, oo),
}


@dataclass(frozen=True)
class Neighbourhood:
    """The values close enough to a point, on one side of it."""

    context: Context
    approach: Approach
    derivatives_left: int = 0
    """How many more times l'Hôpital's rule may be applied."""

    @classmethod
    def of(cls, outer: Context, approach: Approach, derivatives: int = 0) -> Self:
        """Cited facts apply here if their hypotheses hold eventually."""
        x, point = approach.variable, approach.point
        context = outer.forgetting(x)
        require_continuum(x)
        context.require_defined(x)
        if not approach.is_infinite:
            context.require_defined(point)
        edge = sp.sign(point) if approach.is_infinite else point
        side = ">" if (approach.side > 0) != approach.is_infinite else "<"
        plain = Dummy(x.name, real=True)
        reached = context.assuming(Relation(plain, side, edge)).signs(plain)
        if not approach.is_infinite and (at_point := context.signs(point)) in (POSITIVE, NEGATIVE):
            reached = at_point
        if not reached <= declared_signs(x):
            raise Refusal(f"{approach} leaves the range that is declared for {x}")
        near = cls(context.assuming(Relation(x, side, edge)), approach, derivatives)
        for fact in outer.cited:
            for need in (*fact.provisos, *fact.hypotheses):
                claim = need.relation if isinstance(need, Condition) and not need.ranges else need
                if isinstance(claim, Relation) and x in claim.symbols:
                    near = near._including(claim)
        for statement in near.context.established:
            if isinstance(statement, Eventually) and statement.approach == approach:
                near = replace(near, context=near.context.assuming(statement.relation))
        return near

    def _including(self, relation: Relation) -> Self:
        with suppress(Refusal):
            self.require_defined(*relation.terms)
            if not self.context.signs(relation.gap) <= relation.signs and self.holds(relation):
                return replace(self, context=self.context.assuming(relation))
        return self

    def holds(self, relation: Relation) -> bool:
        return self.signs(relation.gap) <= relation.signs or self.context.shows(relation)

    def signs(self, expr: Expr) -> Signs:
        """The signs that an eventually defined term can eventually have."""
        signs = self.context.signs(expr)
        if len(signs) < 2 or self.approach.variable not in free(expr):
            return signs
        with suppress(Refusal):
            final = self._signs_of_value(self._limit(expr))
            if 0 not in final:
                return signs & final
            if final == {0} and self.derivatives_left and not isinstance(expr, Mul | Pow):
                # A term that tends to 0 lies on the side that its slope comes from.
                slope = self._deeper().signs(self._derivative(expr))
                if slope in (POSITIVE, NEGATIVE):
                    return signs & multiplied(slope, frozenset({self.approach.side}))
        if isinstance(expr, Mul):
            first, rest = expr.as_two_terms()
            return signs & multiplied(self.signs(first), self.signs(rest))
        if isinstance(expr, Pow) and expr.exp.is_Integer:
            return signs & raised(self.signs(expr.base), int(expr.exp))
        return signs

    def require_defined(self, *terms: Expr, level: Regularity = Regularity.DEFINED) -> None:
        for expr in terms:
            if level <= Regularity.INTERIOR and self._is_continuous_at_point(expr):
                continue
            for need in conditions(expr, frozenset({(self.approach.variable, level)})):
                if not self._meets(need):
                    raise Refusal(f"cannot show the side condition {need} as {self.approach}")

    def _meets(self, need: Condition) -> bool:
        if self.context.meets(need):
            return True
        return not need.ranges and isinstance(need.relation, Relation) and self.holds(need.relation)

    def limit(self, expr: Expr) -> Expr:
        self.require_defined(expr)
        return self._limit(expr)

    def require_limit(self, expr: Expr, value: Expr) -> None:
        self.require_same(self.limit(expr), value, expr)

    def require_same(self, found: Expr, stated: Expr, expr: Expr) -> None:
        fixed = self.context.forgetting(self.approach.variable)
        if not is_infinite(stated):
            fixed.require_defined(stated)
        if found != stated and (
            is_infinite(found)
            or is_infinite(stated)
            or not fixed.shows(Relation(found, "=", stated))
        ):
            raise Refusal(f"{expr} tends to {found}, which is not shown to be {stated}")

    def by_lhopital(self, top: Expr, bottom: Expr) -> Expr:
        """The limit of an eventually defined quotient of the form 0/0 or ∞/∞."""
        if not self.derivatives_left:
            raise Refusal(f"the limit of ({top})/({bottom}) is indeterminate as {self.approach}")
        inner = self._deeper()
        ends = [inner.limit(top), inner.limit(bottom)]
        if not (all(map(is_infinite, ends)) or all(self._signs_of_value(e) == {0} for e in ends)):
            raise Refusal(f"l'Hôpital's rule needs 0/0 or ∞/∞, and this is {ends[0]}/{ends[1]}")
        slope = self._derivative(bottom)
        if 0 in inner.signs(slope):
            raise Refusal(f"l'Hôpital's rule needs {slope} to be non-zero as {self.approach}")
        return inner._limit(self._derivative(top) / slope)

    def allowing(self, derivatives: int) -> Self:
        return replace(self, derivatives_left=derivatives)

    def _deeper(self) -> Self:
        return self.allowing(self.derivatives_left - 1)

    def _derivative(self, expr: Expr) -> Expr:
        self.require_defined(expr, level=Regularity.SMOOTH)
        return derivative(expr, self.approach.variable)

    def _signs_of_value(self, value: Expr) -> Signs:
        if is_infinite(value):
            return POSITIVE if value == oo else NEGATIVE
        return self.context.signs(value)

    def _is_continuous_at_point(self, expr: Expr) -> bool:
        x = self.approach.variable
        if self.approach.is_infinite:
            return False
        with suppress(Refusal):
            needs = conditions(expr, frozenset({(x, Regularity.INTERIOR)}))
            fixed = self.context.forgetting(x)
            at_point = {x: self.approach.point}
            return all(
                fixed.meets(need.at(at_point))
                and (
                    not self._may_lapse(need)
                    or fixed.meets(_strict(need).at(at_point))
                    or self._meets(need)
                )
                for need in needs
            )
        return False

    def _may_lapse(self, need: Condition) -> bool:
        """A strict condition that holds at the point holds near it, but another need not."""
        is_weak = isinstance(need.relation, Relation) and 0 in need.relation.signs
        return need.is_guard and is_weak and self.approach.variable in need.symbols

    def _limit(self, expr: Expr) -> Expr:
        """The limit of an eventually defined term."""
        x = self.approach.variable
        if x not in free(expr):
            return expr
        if expr == x or self._is_continuous_at_point(expr):
            return substitute(expr, {x: self.approach.point})
        for known, value in self._known_limits():
            if vanishes(known - expr):
                return value
        if isinstance(expr, Integral):
            return self._of_integral(expr)
        if isinstance(expr, Add):
            return self._of_sum(expr)
        if isinstance(expr, Mul):
            return self._of_product(expr)
        if isinstance(expr, Pow):
            return self._of_power(expr)
        if isinstance(expr, Defined):
            return self._limit(meaning(expr))
        if isinstance(expr, Derivative):
            return self._limit(evaluate_derivatives(expr))
        if type(expr) in ABBREVIATIONS:
            return self._limit(ABBREVIATIONS[type(expr)](*expr.args))
        return self._of_function(expr)

    def _known_limits(self) -> Iterator[tuple[Expr, Expr]]:
        for known in self.context.known:
            if isinstance(known, Tends) and (expr := known.on_the_way(self.approach)) is not None:
                yield expr, known.value

    def _of_integral(self, integral: Integral) -> Expr:
        """One end goes to infinity, which is what an improper integral means."""
        integrand, variable, *ends = integral_parts(integral)
        x = self.approach.variable
        if x not in free(integrand) - {variable} and sum(x in free(end) for end in ends) == 1:
            low, high = map(self._limit, ends)
            if is_infinite(low) and low == high:
                return sp.S.Zero
            moved = low if x in free(ends[0]) else high
            if is_infinite(moved):
                whole = Integral(integrand, (variable, low, high))
                self.context.forgetting(x).require_defined(whole)
                return whole
        raise Refusal(f"no limit law applies to {integral} as {self.approach}")

    def _of_gamma(self, expr: Expr) -> Expr:
        *orders, u = expr.args
        inner = self._limit(u)
        signs = self._signs_of_value(inner)
        if isinstance(expr, sp.gamma):
            if is_infinite(inner) or signs == {0}:
                return oo
        elif self.approach.variable in free(s := orders[0]):
            raise Refusal(f"no limit law applies to {expr} as {self.approach}")
        elif is_infinite(inner):
            return sp.S.Zero
        elif signs == {0} and self.context.signs(s) == POSITIVE:
            return applied(sp.gamma, s)
        elif signs == {0} and 1 not in self.context.signs(s):
            return oo
        if signs != POSITIVE:
            raise Refusal(f"cannot tell the sign that {expr} needs as {self.approach}")
        return applied(expr.func, *orders, inner)

    def _of_function(self, expr: Expr) -> Expr:
        kind: type = type(expr)
        if kind in (sp.gamma, sp.uppergamma):
            return self._of_gamma(expr)
        if kind in (*_AT_INFINITY, sp.log, sp.sin, sp.cos) or isinstance(expr, Arbitrary):
            inner = [self._limit(arg) for arg in expr.args]
            if kind is sp.log:
                signs = self._signs_of_value(inner[0])
                if signs in (POSITIVE, {0}):
                    return -oo if 0 in signs else applied(sp.log, inner[0])
            elif not any(map(is_infinite, inner)):
                return applied(kind, *inner)
            elif kind in _AT_INFINITY:
                return _AT_INFINITY[kind][inner[0] == oo]
        raise Refusal(f"no limit law applies to {expr} as {self.approach}")

    def _of_power(self, expr: Pow) -> Expr:
        base, exponent = expr.args
        if not exponent.is_Rational:
            return self._of_function(sp.exp(exponent * call(sp.log, base), evaluate=False))
        if exponent == 0:
            return sp.S.One
        inner = self._limit(base)
        signs = self._signs_of_value(inner)
        if exponent < 0 and is_infinite(inner):
            return sp.S.Zero
        if is_infinite(inner) or (exponent < 0 and signs == {0}):
            return self._infinity(
                self.signs(base) if exponent.p % 2 and exponent.q == 1 else POSITIVE
            )
        if exponent >= 0 or 0 not in signs:
            return applied(Pow, inner, exponent)
        raise Refusal(f"cannot tell whether {base} tends to 0 as {self.approach}")

    def _infinity(self, signs: Signs) -> Expr:
        if signs not in (POSITIVE, NEGATIVE):
            raise Refusal(f"cannot tell the sign of an unbounded term as {self.approach}")
        return oo if signs == POSITIVE else -oo

    def _of_sum(self, expr: Add) -> Expr:
        with suppress(Refusal):
            parts = [self._limit(part) for part in expr.args]
            infinities = set(filter(is_infinite, parts))
            if len(infinities) < 2:
                return infinities.pop() if infinities else Add(*parts)
        with suppress(Refusal):
            return self._by_leading_power(expr)
        if self.derivatives_left:
            for other in self._regroupings(expr):
                with suppress(Refusal):
                    return self._deeper().limit(other)
        raise Refusal(f"the limit of {expr} is indeterminate as {self.approach}")

    def _regroupings(self, expr: Add) -> Iterator[Expr]:
        """Equal terms in which an indeterminate sum has become a product."""
        combined = sp.together(expr)
        if isinstance(combined, Mul) and vanishes(combined - expr):
            yield combined
        for part in expr.args:
            if 0 not in self.signs(part):
                yield Mul(part, Add(*(other / part for other in expr.args)), evaluate=False)

    def _by_leading_power(self, expr: Expr) -> Expr:
        """The limit at infinity of a polynomial in the variable."""
        x = self.approach.variable
        powers = {n: as_term(part) for n, part in normal(expr).by_powers(x).items()}
        if not self.approach.is_infinite or any(x in free(part) for part in powers.values()):
            raise Refusal(f"{expr} is not a polynomial in {x}")
        degree = max(powers, default=0)
        if degree <= 0:
            return powers.get(0, sp.S.Zero)
        direction = raised(self._signs_of_value(self.approach.point), degree)
        return self._infinity(multiplied(self.context.signs(powers[degree]), direction))

    def _of_product(self, expr: Mul) -> Expr:
        for known, value in self._known_limits():
            # A product that SymPy has not evaluated may have a factor more than once.
            shared, factors = Counter(Mul.make_args(known)), Counter(expr.args)
            if isinstance(known, Mul) and shared < factors and not is_infinite(value):
                with suppress(Refusal):
                    others = self._limit(Mul(*(factors - shared).elements()))
                    if not is_infinite(others):
                        return value * others
        bounded = [factor for factor in expr.args if free(factor) and _is_bounded(factor)]
        try:
            parts = [self._limit(factor) for factor in expr.args]
        except Refusal:
            rest = Mul(*(factor for factor in expr.args if factor not in bounded))
            if bounded and self._signs_of_value(self._limit(rest)) == {0}:
                return sp.S.Zero
            return self._of_indeterminate(expr)
        if not any(map(is_infinite, parts)):
            return Mul(*parts)
        signs = POSITIVE
        for part in parts:
            signs = multiplied(signs, self._signs_of_value(part))
        return self._infinity(signs) if 0 not in signs else self._of_indeterminate(expr)

    def _of_indeterminate(self, expr: Mul) -> Expr:
        with suppress(Refusal):
            return self._by_leading_power(expr)
        top, bottom = as_quotient(expr)
        varying = [factor for factor in expr.args if self.approach.variable in free(factor)]
        candidates = [(top, bottom), *((expr / factor, 1 / factor) for factor in varying)]
        for numerator, denominator in candidates[: 1 + 3 * bool(self.derivatives_left)]:
            with suppress(Refusal):
                return self.by_lhopital(numerator, denominator)
        raise Refusal(f"the limit of {expr} is indeterminate as {self.approach}")


def _strict(need: Condition) -> Condition:
    guard = cast(Relation, need.relation)
    return replace(need, relation=Relation.of_sign(guard.gap, guard.signs - {0}))


def _is_bounded(expr: Expr) -> bool:
    if isinstance(expr, Pow):
        return bool(expr.exp.is_Integer and expr.exp > 0) and _is_bounded(expr.base)
    if isinstance(expr, Add | Mul | sp.Abs | sp.exp):
        return all(map(_is_bounded, expr.args))
    return isinstance(expr, sp.sin | sp.cos | sp.Rational)


def as_quotient(expr: Expr) -> tuple[Expr, Expr]:
    """A product's numerator, and its factors with negative exponents as a denominator."""
    top, bottom = sp.fraction(expr)
    if not vanishes(top - expr * bottom):
        raise Refusal(f"{expr} could not be written as a quotient")
    return top, bottom
