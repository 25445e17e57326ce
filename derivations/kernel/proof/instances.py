"""Values and functions that are shown to meet hypotheses. A counterexample is one of these too."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from sympy import AccumBounds, Expr, Integral, Lambda, Rational, Symbol

from ..algebra.equations import vanishes
from ..errors import Refusal
from ..rules import dominant_terms
from ..signs.context import Context
from ..statements.domain import Condition, Regularity, conditions
from ..statements.facts import instance, needs_of_function, needs_of_value, special_case
from ..statements.forms import Hypothesis, Relation, Tends, chain
from ..terms.balls import Point, ball_signs, enclose
from ..terms.calculus import unfold
from ..terms.named import Named, free, shown
from ..terms.sign_sets import NEGATIVE, POSITIVE
from ..terms.symbols import declared_signs, require_continuum

Functions = Mapping[type[Named], Lambda]
_LONGEST_SHOWN = 160


class Root(NamedTuple):
    """A symbol whose value is a zero of `gap`, which changes sign from `low` to `high`."""

    symbol: Symbol
    gap: Expr
    low: Rational
    high: Rational


@dataclass(frozen=True)
class Instance:
    point: Point
    """Symbols with a constant for their value."""
    functions: Functions = field(default_factory=dict)
    solved: Point = field(default_factory=dict)
    """Symbols whose value is a term in those of the point and the root."""
    root: Root | None = None
    unbound: Point = field(default_factory=dict)
    """Symbols that are only compared with a named zero, and so are put beside it."""

    def meets(self, hypotheses: Sequence[Hypothesis]) -> bool:
        """Each hypothesis must make sense given those before it, as `admitting` requires."""
        with suppress(Refusal):
            return all(map(self._holds, self._needs())) and all(
                self._holds(self.case_of(hypothesis)) for hypothesis in hypotheses
            )
        return False

    def makes_real(self, terms: Iterable[Expr], hypotheses: Sequence[Hypothesis]) -> bool:
        """Whether the terms are real numbers here, given that the hypotheses are met."""
        general = Context(tuple(hypotheses))
        with suppress(Refusal):
            return all(
                general.meets(need) or self._holds(need.where(self.functions).at(self.solved))
                for term in terms
                for need in conditions(term)
            )
        return False

    def case_of(self, hypothesis: Hypothesis) -> Hypothesis:
        return instance(special_case(hypothesis, self.functions), self.solved)

    def _needs(self) -> Iterator[Condition | Relation]:
        """What makes the values real and of their declared kind, and the functions continuous."""
        valued = [*self.point, *self.solved, *self.unbound, *(self.root or ())[:1]]
        if len(set(valued)) < len(valued):
            raise Refusal("a symbol has two values")
        if not all(free(value) <= set(valued) for value in self.unbound.values()):
            raise Refusal("a named zero has a symbol without a value")
        for x, value in self.point.items():
            if free(value):
                raise Refusal(f"{value} is not a constant")
            yield from needs_of_value(x, value)
        if self.root:
            x, gap, low, high = self.root
            require_continuum(x)
            # The prover would take the declared sign for granted.
            if not ball_signs(enclose(x, self._box)) <= declared_signs(x):
                raise Refusal(f"the zero is not shown to have the sign that {x} has")
            yield from conditions(gap, frozenset({(x, Regularity.CONTINUOUS)}))
            ends = (enclose(unfold(gap), {**self.point, x: end}) for end in (low, high))
            if set(map(ball_signs, ends)) != {POSITIVE, NEGATIVE}:
                raise Refusal(f"{gap} is not shown to change sign")
        for x, value in self.solved.items():
            yield from needs_of_value(x, value)
        for pair in self.functions.items():
            yield from (need.at(self.solved) for need in needs_of_function(*pair))

    @cached_property
    def _box(self) -> Point:
        if self.root is None:
            return self.point
        return {**self.point, self.root.symbol: AccumBounds(self.root.low, self.root.high)}

    def _holds(self, need: Condition | Hypothesis) -> bool:
        if isinstance(need, Condition) and isinstance(need.relation, Relation) and not need.ranges:
            need = need.relation
        if not need.symbols <= self._box.keys():
            return False
        if isinstance(need, Relation):
            gap = unfold(need.gap)
            signs = ball_signs(enclose(gap, self._box))
            if signs <= need.signs or not signs & need.signs:
                return signs <= need.signs
            if 0 in need.signs and ((self.root and gap == self.root.gap) or vanishes(gap)):
                return True
        # What holds in general is settled once for every point.
        elif Context().meets(need):
            return True
        around = (
            chain(self.root.low, "<=", self.root.symbol, "<=", self.root.high) if self.root else ()
        )
        here = need.at(self.point) if isinstance(need, Condition) else instance(need, self.point)
        if isinstance(here, Tends):
            dominant_terms.check(here, Context(around))
            return True
        return Context(around).meets(here)

    def assignments(self) -> list[tuple[Expr, Expr]]:
        """Each symbol but the root's, and each function at its variables, with its value."""
        values = {**self.point, **self.solved, **self.unbound}
        pairs = [(x, values[x]) for x in sorted(values, key=str)]
        return pairs + [(f(*body.variables), body.expr) for f, body in self.functions.items()]

    def __str__(self) -> str:
        parts = [
            f"{shown(name)} = {self._shown(name, value)}" for name, value in self.assignments()
        ]
        if self.root:
            parts.append(f"{self.root.symbol} = {self.about(self.root.symbol)}")
        return ", ".join(parts)

    def _shown(self, name: Expr, value: Expr) -> str:
        return self.about(value) if self.is_long(name) else shown(value)

    def is_long(self, name: Expr) -> bool:
        """Whether a value is better given by its digits."""
        value = self.solved.get(name)
        return value is not None and (len(shown(value)) > _LONGEST_SHOWN or value.has(Integral))

    def about(self, value: Expr) -> str:
        digits = enclose(unfold(value), self._box).real.mid().str(4, radius=False)
        return f"about {digits} (it solves an equation exactly)"
