"""Trying a relation at seeded points. This can refute a statement, and never proves one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from random import Random

from flint import acb
from sympy import Expr, Integral, Lambda, Rational, Symbol

from ..algebra.equations import vanishes
from ..algebra.normal_form import as_term, normal
from ..errors import Refusal
from ..signs.context import Context
from ..statements.domain import conditions
from ..statements.facts import special_case
from ..statements.forms import ForAll, Hypothesis, Relation, declared_signs
from ..terms.balls import Point, ball_signs, enclose
from ..terms.calculus import substitute, unfold
from ..terms.named import CACHE_SIZE, Arbitrary, Named, free, unknowns
from ..terms.sign_sets import Signs

Functions = Mapping[type[Named], Lambda]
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
        values = [f"{x} = {self.point[x]}" for x in sorted(self.point, key=str)]
        values += [f"{f(*body.variables)} = {body.expr}" for f, body in self.functions.items()]
        gap = self.gap.real if self.gap.imag.contains(0) else self.gap
        where = f"at {', '.join(values)}, " if values else ""
        return f"{where}left side minus right side is {gap.str(12)}"


@dataclass(frozen=True)
class Trial:
    points: int
    """How many admissible points gave a finite enclosure."""
    counterexample: Counterexample | None = None


def try_relation(
    relation: Relation, hypotheses: Sequence[Hypothesis], points: int, thorough: bool = False
) -> Trial:
    """Evaluate the relation at up to `points` points at which the hypotheses provably hold."""
    tried = 0
    with suppress(Refusal):
        for point, functions in admissible_points(relation.terms, hypotheses, points):
            sides = special_case(relation, functions).map(unfold)
            if gap := violation(sides, point, thorough):
                return Trial(tried + 1, Counterexample(point, functions, gap[0]))
            tried += enclose(sides.gap, point).is_finite()
    return Trial(tried)


def violation(relation: Relation, point: Point, thorough: bool) -> tuple[acb] | None:
    """The enclosed gap, if an unfolded relation is certainly false at the point."""
    if not all(enclose(side, point).is_finite() for side in relation.terms) and not thorough:
        return None
    gap, signs = _gap_at(relation, point, thorough)
    off_axis = relation.op == "=" and gap.is_finite() and not gap.imag.contains(0)
    on_axis = gap.imag.is_zero() or relation.op == "="
    return (gap,) if off_axis or (on_axis and not signs & relation.signs) else None


def _gap_at(relation: Relation, point: Point, thorough: bool) -> tuple[acb, Signs]:
    gap = enclose(relation.gap, point)
    if thorough and len(ball_signs(gap)) > 1:
        bits = 1200 if relation.gap.has(Integral) else 8192
        if not all(enclose(side, point, 256).is_finite() for side in relation.terms):
            return acb("nan"), ball_signs(acb("nan"))
        with suppress(Refusal):
            if _is_real_at(relation, point):
                exact = as_term(normal(substitute(relation.gap, point)))
                gap = acb(0) if vanishes(exact) else enclose(exact, {})
        if len(ball_signs(gap)) > 1 and gap.is_finite():
            gap = enclose(relation.gap, point, bits)
    return gap, ball_signs(gap)


def _is_real_at(relation: Relation, point: Point) -> bool:
    needs = (need.at(point) for side in relation.terms for need in conditions(side))
    return all(map(Context().meets, needs))


def admissible_points(
    terms: Iterable[Expr], hypotheses: Sequence[Hypothesis], count: int
) -> Iterator[tuple[Point, Functions]]:
    everything = [*terms, *(side for hypothesis in hypotheses for side in hypothesis.terms)]
    kinds = sorted(frozenset().union(*map(unknowns, everything)), key=str)
    if not all(issubclass(kind, Arbitrary) for kind in kinds):
        return
    examples = {kind: kind.examples for kind in kinds if issubclass(kind, Arbitrary)}
    found = 0
    for attempt in range(count * _ATTEMPTS_PER_POINT):
        if not found and attempt == 2 * count:
            return  # Most likely an equation among the hypotheses, which no random point meets.
        functions: Functions = {f: shapes[attempt % len(shapes)] for f, shapes in examples.items()}
        special = [special_case(hypothesis, functions) for hypothesis in hypotheses]
        relations = [h.map(unfold) for h in special if isinstance(h, Relation)]
        symbols = frozenset().union(
            *(free(special_case(Relation(side, "=", 0), functions).lhs) for side in terms),
            *(hypothesis.symbols for hypothesis in special),
        )
        point = _draw(symbols, relations, attempt)
        if point is not None and _satisfies(point, special):
            yield point, functions
            found += 1
            if found == count or not (symbols or functions):
                return


def _satisfies(point: Point, hypotheses: Sequence[Hypothesis]) -> bool:
    for hypothesis in hypotheses:
        if isinstance(hypothesis, ForAll):
            values = frozenset((x, point[x]) for x in hypothesis.symbols)
            if not _law_holds(hypothesis, values):
                return False
            continue
        gap = unfold(hypothesis.gap)
        ball = enclose(gap, point)
        if not ball.is_finite() or not ball.imag.is_zero():
            return False
        if not ball_signs(ball) <= hypothesis.signs and not (
            0 in hypothesis.signs and ball.contains(0) and vanishes(substitute(gap, point))
        ):
            return False
    return True


@lru_cache(CACHE_SIZE)
def _law_holds(law: ForAll, values: frozenset[tuple[Symbol, Expr]]) -> bool:
    """Try the law in general first, which settles it for every point at once."""
    if values and _law_holds(law, frozenset()):
        return True
    return Context().meets(law.map(lambda side: substitute(side, dict(values))))


def _draw(symbols: Iterable[Symbol], relations: list[Relation], attempt: int) -> Point | None:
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
