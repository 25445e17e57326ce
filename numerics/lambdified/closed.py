"""The limits and the classical formulas, lambdified when they are asked for."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from types import SimpleNamespace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from pseudostable.derivations.expressions import MOMENTUM, Formula
from pseudostable.derivations.public_symbols import SYMBOLS, e0, l
from pseudostable.derivations.symbols import a, mu, omega

from ..enclosures.intervals import (
    INTERVALS,
    Interval,
    accuracy,
    between,
    ends,
    interval,
    precision,
    sign,
)
from ..enclosures.ladder import SPARE_BITS, ladder
from ..errors import InputError, PrecisionError
from ..formulas.printing import lambdified
from ..momentum.in_mpmath.values import stationary_moments
from ..momentum.model import Model
from ..survival.pieces import evaluate
from .calling import plain_function

_MOMENTS = {sp.Integral(a**n * l(a), (a, 0, omega)): sp.Symbol(f"L{n}") for n in range(5)}
_compiled = cache(lambdified)


def lambdify(formula: Formula, model: Model) -> Callable[..., Any]:
    closed = _Closed(formula, model if formula.name in MOMENTUM else None)
    return plain_function(formula.name, formula.title, list(map(str, closed.arguments)), closed)


class _Closed:
    def __init__(self, formula: Formula, model: Model | None) -> None:
        self.name, self.model = formula.name, model
        self.expr = formula.expression.xreplace(_MOMENTS)
        if unknown := sorted({str(f.func) for f in self.expr.atoms(AppliedUndef)} - {l.name}):
            raise InputError(
                f"{self.name} has the arbitrary functions {' and '.join(unknown)}: "
                f"substitute your own in expression({self.name!r})"
            )
        self.fixed: dict[sp.Symbol, Fraction] = {}
        of_model: set[sp.Symbol] = set()
        if model is not None:
            of_model = {mu, omega, e0, *_MOMENTS.values()}
            self.fixed = _exact_symbols(model)
            needs_own_e0 = self.name.startswith(("M_slow", "neutral_time"))
            if needs_own_e0 and model.e0 not in (None, self.fixed.get(sp.Symbol("L0"))):
                raise InputError(f"{self.name} holds only for a model in which e0 is not set")
        self.arguments = [x for x in SYMBOLS.values() if x in self.expr.free_symbols - of_model]
        relations = (x.relation for x in formula.hypotheses if formula.is_exact)
        known = {*self.arguments, *of_model}
        self.needs = [x for x in relations if x.free_symbols <= known and not x.atoms(AppliedUndef)]
        self.needs += [sp.Gt(x, 0, evaluate=False) for x in self.arguments if x.is_positive]

    def __call__(self, *given: Any) -> Interval:
        *values, bits = given
        exact = self.fixed | dict(zip(self.arguments, values, strict=True))
        point = {symbol: sp.Rational(value) for symbol, value in exact.items()}
        expr = self.expr
        if isinstance(expr, sp.Piecewise):
            expr = next(piece for piece, when in expr.args if when.xreplace(point))
        for rung, more in enumerate(ladder(bits + SPARE_BITS)):
            with precision(more):
                symbols = self._symbols(exact, more)
                for need in self.needs:
                    if _fails(need, symbols):
                        raise InputError(f"{self.name} holds only where {need}")
                found = _compiled(expr)(INTERVALS, symbols)
            if accuracy(found) >= bits:
                return found
            if rung == 1 and not sign(found) and expr.xreplace(point) == 0:
                return interval(Fraction(0))
        raise PrecisionError(f"{self.name} is undefined here, or too near 0 to find its digits")

    def _symbols(self, exact: dict[sp.Symbol, Fraction], bits: int) -> SimpleNamespace:
        known: dict[str, Any] = {}
        if self.model is not None:
            moments = stationary_moments(self.model, bits)
            known = {f"L{n}": moment for n, moment in enumerate(moments)}
            known |= {e0.name: moments[0], l.name: self._survivors}
        return SimpleNamespace(**known | {x.name: interval(value) for x, value in exact.items()})

    def _survivors(self, age: Interval) -> Interval:
        """At a jump this never narrows, and there the results do not hold."""
        assert self.model is not None
        values = [
            end
            for piece in self.model.survival.pieces
            if not (age < interval(piece.start) or age > interval(piece.end))
            for end in ends(evaluate(piece.formula, INTERVALS, age))
        ]
        return between(min(values), max(values))


def _exact_symbols(model: Model) -> dict[sp.Symbol, Fraction]:
    """With rectangular survival the moments too, so that a result of 0 can be shown."""
    exact = {mu: model.mu, omega: model.omega}
    if model.survival.is_rectangular:
        exact |= {x: model.omega**n / n for n, x in enumerate(_MOMENTS.values(), 1)}
        exact[e0] = model.omega
    return exact if model.e0 is None else exact | {e0: model.e0}


def _fails(need: Any, symbols: SimpleNamespace) -> bool:
    gap = _compiled(need.lhs - need.rhs)(INTERVALS, symbols)
    is_known = gap == 0 or sign(gap)
    return bool(is_known) and not need.func(sign(gap), 0)
