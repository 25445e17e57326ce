"""Indeterminate limits, by dominant terms and logarithms as well as l'Hôpital's rule."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import sympy as sp
from sympy import Add, Dummy, Expr, Mul, Pow

from ..algebra.normal_form import as_term, factored, normal
from ..errors import Refusal
from ..signs.context import Context
from ..signs.convergence import path_to
from ..statements.forms import Approach, Relation, Tends
from ..terms.calculus import substitute, unfold
from ..terms.evaluation import applied
from ..terms.named import free, is_infinite
from ..terms.sign_sets import NEGATIVE, POSITIVE, Signs
from .laws import Neighbourhood, as_quotient
from .series import UnknownSign, limit_by_series, sign_by_series

_MOST_DEAD_ENDS = 250


def find_limit(expr: Expr, approach: Approach, context: Context, depth: int = 6) -> Expr:
    """The limit, by at most `depth` nested transformations."""
    near = Asymptotics.of(context, approach)
    near.allowing(min(depth, 3)).require_defined(expr)
    with suppress(Refusal):
        return near.limit(expr)
    with suppress(Refusal):
        return _by_size(expr, near)
    cause = ""
    try:
        return limit_by_series(expr, approach, near.context.forgetting(approach.variable))
    except UnknownSign as refusal:
        cause = f": {refusal}"
        # The search below is long, and without a cited limit it seldom gets round that.
        if not any(isinstance(known, Tends) for known in near.context.known):
            depth = min(depth, 2)
    except Refusal:
        pass
    # In the distance from the point, which is positive, roots and absolute values come apart.
    x, distance = approach.variable, Dummy("h", positive=True)
    offset = approach.side * distance
    moved = -1 / offset if approach.is_infinite else approach.point + offset
    forms = [(near, expr)]
    with suppress(Refusal):
        close = Asymptotics.of(context.forgetting(x), Approach(distance, 0, 1))
        forms.append((close, factored(substitute(expr, {x: moved}))))
    for allowed in range(1, depth + 1):
        for where, form in forms:
            with suppress(Refusal):
                return where.allowing(allowed).limit(form)
    raise Refusal(f"the limit of {expr} is indeterminate as {approach}{cause}")


def _by_size(expr: Expr, near: Neighbourhood) -> Expr:
    """0, for a term that a bound takes there."""
    x, point, side = near.approach.variable, near.approach.point, near.approach.side
    y = Dummy("y", positive=True)
    far = near.context.forgetting(x).assuming(Relation(y, ">", 1))
    if not far.gauge(y).dies_out(substitute(unfold(expr), {x: path_to(point, side, y)})):
        raise Refusal(f"{expr} is not shown to vanish")
    return sp.S.Zero


@dataclass(frozen=True)
class Asymptotics(Neighbourhood):
    _found: dict[Expr, Expr] = field(default_factory=dict, compare=False)
    _failed_at_depth: dict[Expr, int] = field(default_factory=dict, compare=False)
    _holding: set[Relation] = field(default_factory=set, compare=False)

    def holds(self, relation: Relation) -> bool:
        if relation in self._holding or super().holds(relation):
            self._holding.add(relation)
        return relation in self._holding

    def signs(self, expr: Expr) -> Signs:
        signs = self.context.signs(expr)
        if len(signs) > 1 and self.derivatives_left and isinstance(expr, Add):
            with suppress(Refusal):
                fixed = self.context.forgetting(self.approach.variable)
                return signs & {sign_by_series(expr, self.approach, fixed)}
            with suppress(Refusal):
                return signs & self._deeper().signs(self._dominant_term(expr))
        return super().signs(expr)

    def _limit(self, expr: Expr) -> Expr:
        if expr not in self._found:
            is_lost = len(self._failed_at_depth) > _MOST_DEAD_ENDS
            if is_lost or self._failed_at_depth.get(expr, -1) >= self.derivatives_left:
                raise Refusal(f"the limit of {expr} is indeterminate as {self.approach}")
            try:
                self._found[expr] = super()._limit(expr)
            except Refusal:
                self._failed_at_depth[expr] = self.derivatives_left
                raise
        return self._found[expr]

    def _regroupings(self, expr: Add) -> Iterator[Expr]:
        for change in (self._dominant_term, factored):
            with suppress(Refusal):
                if (other := change(expr)) != expr:
                    yield other
        if any(isinstance(f, sp.log) for part in expr.args for f in Mul.make_args(part)):
            with suppress(Refusal):
                yield sp.log(factored(sp.exp(expr, evaluate=False)), evaluate=False)
        yield from super()._regroupings(expr)

    def _of_indeterminate(self, expr: Mul) -> Expr:
        with suppress(Refusal):
            return self._by_leading_power(expr)
        methods: list[Callable[[Mul], Expr]] = [self._by_equivalent, self._by_quotient]
        if any(isinstance(f, sp.exp) and self._varies(f) for f in expr.args):
            methods.insert(1, self._by_logarithm)
        for method in methods if self.derivatives_left else ():
            with suppress(Refusal):
                return method(expr)
        raise Refusal(f"the limit of {expr} is indeterminate as {self.approach}")

    def _varies(self, expr: Expr) -> bool:
        return self.approach.variable in free(expr)

    def _by_equivalent(self, expr: Mul) -> Expr:
        simpler = self._equivalent(expr)
        if simpler == expr:
            simpler = self._equivalent(factored(expr))
        if simpler == expr:
            raise Refusal(f"{expr} has no simpler equivalent")
        return self._deeper().limit(simpler)

    def _equivalent(self, expr: Expr) -> Expr:
        """A term that equals this one up to a factor that tends to 1."""
        if not self._varies(expr):
            return expr
        if isinstance(expr, Mul):
            return Mul(*map(self._equivalent, expr.args))
        with suppress(Refusal):
            value = self._deeper()._limit(expr)
            if not is_infinite(value) and 0 not in self._signs_of_value(value):
                return value
        if isinstance(expr, Pow) and expr.exp.is_Rational:
            return applied(Pow, self._equivalent(expr.base), expr.exp)
        if isinstance(expr, Add):
            with suppress(Refusal):
                return self._dominant_term(expr)
        return expr

    def _dominant_term(self, expr: Add) -> Expr:
        """The largest term of a sum, times the non-zero limit of the sum divided by it."""
        parts = []
        for part in sorted(expr.args, key=lambda part: part.has(sp.sin, sp.cos)):
            factors = Mul.make_args(part)
            scale = Mul(*(f for f in factors if not self._varies(f)))
            parts.append((scale, Mul(*filter(self._varies, factors))))
        (total, largest), *others = parts
        for scale, shape in others:
            if 0 in self._deeper().signs(largest):
                raise Refusal(f"{largest} may vanish as {self.approach}")
            ratio = self._deeper().limit(shape / largest)
            if is_infinite(ratio):
                total, largest = scale, shape
            else:
                total += scale * ratio
        if 0 in self._signs_of_value(total):
            raise Refusal(f"the largest terms of {expr} may cancel")
        return total * largest

    def _by_logarithm(self, expr: Mul) -> Expr:
        signs = self._deeper().signs(expr)
        if signs not in (POSITIVE, NEGATIVE):
            raise Refusal(f"{expr} may change sign as {self.approach}")
        size = as_term(normal(sp.log(sp.Abs(expr, evaluate=False), evaluate=False)))
        return min(signs) * applied(sp.exp, self._deeper().limit(size))

    def _by_quotient(self, expr: Mul) -> Expr:
        quotients = [as_quotient(expr)]
        for i, factor in enumerate(expr.args):
            rest = Mul(*expr.args[:i], *expr.args[i + 1 :])
            if self._varies(factor) and self._varies(rest):
                quotients.append((factor, 1 / rest))
        for top, bottom in dict.fromkeys(quotients):
            with suppress(Refusal):
                return self.by_lhopital(top, bottom)
        raise Refusal(f"l'Hôpital's rule does not settle {expr}")
