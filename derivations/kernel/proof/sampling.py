"""Trying a relation at seeded points. This can refute a statement, and never proves one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from random import Random

from flint import acb
from sympy import Expr, Integral, Lambda, Rational, Symbol

from ..algebra.equations import vanishes
from ..algebra.normal_form import as_term, normal
from ..effort import OutOfBudget, budget
from ..errors import Refusal
from ..statements.facts import special_case
from ..statements.forms import Hypothesis, Relation
from ..terms.balls import Point, ball_signs, enclose
from ..terms.calculus import substitute, unfold
from ..terms.gate import admitted_function
from ..terms.named import CACHE_SIZE, Arbitrary, free, function_of, require_symbols, unknowns
from ..terms.symbols import declared_signs
from .instances import Functions, Instance

_BUDGET = 60_000
_ATTEMPTS_PER_POINT = 12
# Moderate sizes come first, for counterexamples that are easy to read.
_DECADES = (0, 0, 1, -1, 0, 2, -3, 1, -12, 3, 0, 12, -40, 40)


@dataclass(frozen=True)
class Counterexample:
    point: Point
    functions: Functions
    gap: acb
    """An enclosure of the left side minus the right side."""

    def __str__(self) -> str:
        values = str(Instance(self.point, self.functions))
        where = f"at {values}, " if values else ""
        return f"{where}left side minus right side is {self.gap.real.str(12)}"


@dataclass(frozen=True)
class Trial:
    points: int
    """How many admissible points gave a finite enclosure."""
    counterexample: Counterexample | None = None


def try_relation(
    relation: Relation, hypotheses: Sequence[Hypothesis], points: int, thorough: bool = False
) -> Trial:
    """Evaluate the relation at up to `points` instances of the hypotheses, within a budget."""
    tried = 0
    with suppress(Refusal, OutOfBudget), budget(_BUDGET):
        for instance in admissible_points(relation.terms, hypotheses, points):
            sides = special_case(relation, instance.functions).map(unfold)
            gap = enclose(sides.gap, instance.point)
            signs = ball_signs(gap)
            is_suspect = not signs & relation.signs or (thorough and not signs <= relation.signs)
            if is_suspect and instance.makes_real(relation.terms, hypotheses):
                gap = _sharpened(gap, sides.gap, instance.point)
                if not ball_signs(gap) & relation.signs:
                    found = Counterexample(instance.point, instance.functions, gap)
                    return Trial(tried + 1, found)
            tried += gap.is_finite()
    return Trial(tried)


def _sharpened(ball: acb, gap: Expr, point: Point) -> acb:
    """A ball that may tell the sign of a real term, where the first one does not."""
    if len(ball_signs(ball)) > 1:
        with suppress(Refusal):
            exact = as_term(normal(substitute(gap, point)))
            ball = acb(0) if vanishes(exact) else enclose(exact, {})
    if len(ball_signs(ball)) > 1 and ball.is_finite():
        ball = enclose(gap, point, 256 if gap.has(Integral) else 8192)
    return ball


def examples_of(kind: type[Arbitrary]) -> tuple[Lambda, ...]:
    """Those that pass the gate. A variable's declared sign is no fact about the whole line."""
    admitted = []
    for example in kind.examples:
        with suppress(Refusal):
            require_symbols(*example.variables)
            plain = {x: Symbol(x.name, real=True) for x in example.variables}
            function = function_of(tuple(plain.values()), example.expr.xreplace(plain))
            if len(set(function.variables)) == len(plain):
                admitted.append(admitted_function(function))
    return tuple(admitted)


def admissible_points(
    terms: Sequence[Expr], hypotheses: Sequence[Hypothesis], count: int
) -> Iterator[Instance]:
    everything = [*terms, *(side for hypothesis in hypotheses for side in hypothesis.terms)]
    kinds = sorted(frozenset().union(*map(unknowns, everything)), key=str)
    examples = {kind: examples_of(kind) if issubclass(kind, Arbitrary) else () for kind in kinds}
    if not all(examples.values()):
        return
    found = 0
    for attempt in range(count * _ATTEMPTS_PER_POINT):
        if not found and attempt == 2 * count:
            return  # Most likely an equation among the hypotheses, which no random point meets.
        functions: Functions = {f: shapes[attempt % len(shapes)] for f, shapes in examples.items()}
        special = [special_case(hypothesis, functions) for hypothesis in hypotheses]
        relations = [h.map(unfold) for h in special if isinstance(h, Relation)]
        symbols = frozenset().union(
            *map(free, terms),
            *(hypothesis.symbols for hypothesis in hypotheses),
            *(function.free_symbols for function in functions.values()),
        )
        point = draw(symbols, relations, attempt)
        if point is not None and (instance := Instance(point, functions)).meets(hypotheses):
            yield instance
            found += 1
            if found == count or not (symbols or functions):
                return


def draw(symbols: Iterable[Symbol], relations: list[Relation], attempt: int) -> Point | None:
    """Draw each symbol within the bounds that the hypotheses give it, as far as they are linear."""
    mentioned = [x for relation in relations for x in sorted(relation.symbols, key=str)]
    point: dict[Symbol, Expr] = {}
    for x in dict.fromkeys([*mentioned, *sorted(symbols, key=str)]):
        signs = declared_signs(x)
        lows, highs = [Rational(0)] * (-1 not in signs), [Rational(0)] * (1 not in signs)
        for relation in relations:
            if x in relation.symbols <= {x, *point} and not relation.gap.has(Integral):
                known = frozenset((y, point[y]) for y in relation.symbols - {x})
                for root, is_low in _linear_bounds(relation, x, known):
                    (lows if is_low else highs).append(root)
        random = Random(f"{x.name} {attempt}")
        value = _between(max(lows, default=None), min(highs, default=None), random, attempt)
        point[x] = Rational(round(value)) if x.is_integer else value
        if x.is_integer and not has_declared_properties(x, point[x]):
            point[x] += -1 if 1 not in signs else 1
        if not has_declared_properties(x, point[x]):
            return None
    return point


def has_declared_properties(x: Symbol, value: Expr) -> bool:
    return all(getattr(value, f"is_{name}") is held for name, held in x.assumptions0.items())


@lru_cache(CACHE_SIZE)
def _linear_bounds(
    relation: Relation, x: Symbol, known: frozenset[tuple[Symbol, Expr]]
) -> list[tuple[Rational, bool]]:
    if not relation.gap.is_rational_function():
        return []
    offset, rest = substitute(relation.gap, dict(known)).expand().as_independent(x, as_Add=True)
    slope = rest / x
    if not (offset.is_Rational and slope.is_Rational and slope != 0):
        return []
    return [(-offset / slope, bool(slope * excluded < 0)) for excluded in {-1, 1} - relation.signs]


def _between(low: Rational | None, high: Rational | None, random: Random, attempt: int) -> Rational:
    """A value in the range: moderate at first, then of any size, and now and then an end."""
    decade = random.choice(_DECADES[: 2 + 2 * attempt])
    size = Rational(random.randint(1, 12), 4) * Rational(10) ** decade
    if attempt > 1 and random.random() < 0.1:
        size = Rational(0)
    if low is None:
        return size * random.choice((-1, 1)) if high is None else high - size
    if high is None:
        return low + size
    share = (high - low) * size / (1 + size)
    return random.choice((low + share, high - share))
