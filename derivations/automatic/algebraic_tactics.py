"""Ways to reduce a goal without calculus."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, combinations_with_replacement, islice
from math import lcm

import sympy as sp
from sympy import Dummy, Expr, Rational, Symbol

from ..kernel.algebra.normal_form import (
    Growth,
    LogSize,
    Radical,
    as_term,
    factors_of,
    normal,
    without_cosines,
)
from ..kernel.algebra.polynomials import Monomial, Polynomial, monomial_order, times
from ..kernel.errors import Refusal
from ..kernel.proof.steps import establish
from ..kernel.rules import cases, sign
from ..kernel.signs.context import Context
from ..kernel.statements.facts import Fact, instance
from ..kernel.statements.forms import Relation
from ..kernel.terms.calculus import substitute, unfold
from ..kernel.terms.evaluation import applied
from ..kernel.terms.named import free
from .search import Goal
from .zeros import factors

Attempts = Iterator[Callable[[], Fact]]
_MOST_SQUARES = 60
_MOST_TERMS = 30
_U, _V = Dummy("u", real=True), Dummy("v", real=True)


def through(goal: Goal, *lemmas: Relation) -> Fact:
    return goal.by(sign, *map(goal.lemma, lemmas))


def by_cases(goal: Goal, *branches: Relation) -> Fact:
    live = [b for b in branches if not goal.context.assuming(b).prover.is_contradictory()]
    return goal.by(cases(*branches), *(goal.lemma(goal.relation, branch) for branch in live))


def restated(goal: Goal) -> Attempts:
    """Bring a goal to the form gap > 0, gap >= 0 or gap = 0, without what is already known."""
    relation = goal.relation
    gap = goal.context.without_absolute_values(unfold(relation.gap))
    for known in goal.relations:
        if known.op == "=" and isinstance(known.lhs, Symbol) and known.lhs in free(gap):
            pinned = Relation(substitute(gap, {known.lhs: known.rhs}), relation.op, 0)
            yield partial(_through_a_value, goal, known.lhs, pinned)
            return
    forms = {"<": [(-1, ">")], "<=": [(-1, ">=")], "!=": [(1, ">"), (-1, ">")]}
    for factor, op in forms.get(relation.op, [(1, relation.op)]):
        standard = Relation(as_term(normal(factor * gap)), op, 0)
        if standard != relation:
            yield partial(through, goal, standard)


def _through_a_value(goal: Goal, x: Symbol, pinned: Relation) -> Fact:
    return goal.by(sign, goal.forgetting(x).lemma(pinned))


def is_standard(goal: Goal) -> bool:
    return next(restated(goal), None) is None


def absolute_values(goal: Goal) -> Attempts:
    """Split on the sign of the term inside an absolute value."""
    insides = sorted((part.args[0] for part in goal.relation.gap.atoms(sp.Abs)), key=str)
    for inner in sorted(insides, key=sp.count_ops)[:1]:
        if goal.context.signs(inner) >= {-1, 1}:
            yield partial(by_cases, goal, Relation(inner, ">=", 0), Relation(inner, "<", 0))


def factor_by_factor(goal: Goal) -> Attempts:
    """Find the sign of each factor."""
    gap, op = goal.relation.gap, goal.relation.op
    coefficient, monomial, sums = factors_of(normal(gap))
    # Clearing exp(-x) from exp(x) + exp(-x) would only make the derivatives longer.
    common = [atom for atom, n in monomial if n > 0 or not isinstance(atom, Growth)]
    if op == "=" or (len(common) + len(sums) == 1 and not ({*sums.values()} - {1})):
        return

    def attempt() -> Fact:
        facts = []
        for part in map(as_term, factors(gap)):
            if len(goal.context.signs(part)) > 1:
                facts += _some_sign(goal, part, (op, op.replace(">", "<")))
        return goal.by(sign, *facts)

    if coefficient:
        yield attempt


def _some_sign(goal: Goal, expr: Expr, ops: tuple[str, ...]) -> list[Fact]:
    for op in ops:
        with suppress(Refusal):
            return [goal.lemma(Relation(expr, op, 0))]
    return []


def whole_powers(goal: Goal) -> Attempts:
    """Write a symbol as a power or a multiple, to clear its roots or the fractions of an angle."""
    gap = goal.relation.gap
    for x in sorted(free(gap), key=str):
        root = lcm(*(p.exp.q for p in gap.atoms(sp.Pow) if p.base == x and p.exp.is_Rational))
        angles = (wave.args[0].as_coeff_Mul() for wave in gap.atoms(sp.sin, sp.cos))
        share = lcm(*(c.q for c, rest in angles if x in free(rest)))
        signs = goal.context.signs(x)
        if root > 1 and -1 not in signs:
            u = Dummy(x.name, nonnegative=True) if 0 in signs else Dummy(x.name, positive=True)
            yield partial(_generalised, goal, x, u**root, {u: x ** Rational(1, root)})
            return
        if share > 1:
            u = Dummy(x.name, **x.assumptions0)
            yield partial(_generalised, goal, x, share * u, {u: x / share})
            return


def _generalised(goal: Goal, x: Symbol, value: Expr, back: dict[Symbol, Expr]) -> Fact:
    hypotheses = tuple(instance(h, {x: value}) for h in goal.hypotheses)
    general = replace(goal, hypotheses=hypotheses).lemma(instance(goal.relation, {x: value}))
    return goal.by(sign, general.at(back))


def discriminant(goal: Goal) -> Attempts:
    """A quadratic with a positive leading coefficient and no two roots."""
    gap, op = normal(goal.relation.gap), goal.relation.op
    for atom in gap.atoms if op != "=" and len(gap.atoms) > 1 else ():
        powers = gap.by_powers(atom)
        if isinstance(atom, Symbol) and set(powers) >= {1, 2} and set(powers) <= {0, 1, 2}:
            c, b, a = (as_term(powers.get(n, Polynomial())) for n in range(3))
            if atom not in free(a) | free(b) | free(c):
                yield partial(through, goal, Relation(a, ">", 0), Relation(4 * a * c - b**2, op, 0))
                return


def squares(goal: Goal) -> Attempts:
    """Offer the kernel the means of pairs of terms, from which it may combine the goal."""
    gap = normal(goal.relation.gap)
    if goal.relation.op == "=" or len(gap.atoms) < 2 or len(gap) > _MOST_TERMS:
        return
    facts = []
    for outer, inner in islice(_spreads(gap), _MOST_SQUARES):
        high, low = (as_term(Polynomial.sum(map(Polynomial.of, pair))) for pair in (outer, inner))
        for side in (-1, 1) if -1 in goal.context.signs(low) else (-1,):
            with suppress(Refusal):
                if Context().signs(high + side * low) <= {0, 1}:
                    facts.append(establish(Relation(high + side * low, ">=", 0), sign, ()))
    if facts:
        yield partial(goal.by, sign, *facts)


def _spreads(gap: Polynomial) -> Iterator[tuple[tuple[Monomial, ...], tuple[Monomial, ...]]]:
    """Two pairs of monomials with one product, such as a³ and b³ beside a²b and ab²."""
    positive = {monomial for monomial, c in gap if c > 0}
    means = (times(first, second) for first, second in combinations(positive, 2))
    halves = {frozenset((a, n // 2) for a, n in m) for m in means if all(n % 2 == 0 for _, n in m)}
    outer = sorted(positive | halves, key=monomial_order)
    inner = sorted(halves | set(gap.terms), key=monomial_order)
    by_product: dict[Monomial, list[tuple[Monomial, ...]]] = {}
    for pair in combinations_with_replacement(inner, 2):
        by_product.setdefault(times(*pair), []).append(pair)
    for ends in combinations(outer, 2):
        yield from ((ends, pair) for pair in by_product[times(*ends)] if pair != ends)


def pythagoras(goal: Goal) -> Attempts:
    """Write squared cosines with sines."""
    gap = goal.relation.gap
    if (other := without_cosines(normal(gap))) != normal(gap):
        same = as_term(other)
        yield partial(through, goal, Relation(gap, "=", same), Relation(same, goal.relation.op, 0))


def squaring(goal: Goal) -> Attempts:
    """Isolate a square root, or a cosine beside its sine, and compare the squares."""
    whole, op = goal.relation.gap, goal.relation.op
    gap = normal(whole)
    for atom in gap.atoms:
        powers = gap.by_powers(atom)
        is_root = isinstance(atom, Radical) and set(powers) == {0, Fraction(1, 2)}
        is_cosine = isinstance(atom, sp.cos) and set(powers) == {0, 1} and _is_periodic(gap, atom)
        if is_root and op == "=":
            yield partial(through, goal, Relation(whole, ">=", 0), Relation(-whole, ">=", 0))
            return
        if op != "=" and (is_root or is_cosine):
            rest, root = as_term(powers[0]), as_term(gap - powers[0])
            for larger, smaller in ((root, -rest), (rest, -root)):
                yield partial(_instance, goal.deeper(), _roots_keep_order(op), larger, smaller)


def _is_periodic(gap: Polynomial, cosine: Expr) -> bool:
    """Whether the cosine's variables occur in it and its sine, and nowhere else."""
    related = {atom for atom in gap.atoms if free(atom) & free(cosine)}
    return related == {cosine, sp.sin(cosine.args[0])}


def logarithms(goal: Goal) -> Attempts:
    """Compare the logarithms of two positive terms, of which one has a varying exponent."""
    gap, op = normal(goal.relation.gap), goal.relation.op
    has_power = any(isinstance(atom, Growth) and atom.has(sp.log) for atom in gap.atoms)
    sides = [as_term(Polynomial((m, abs(c)) for m, c in gap if c * s > 0)) for s in (1, -1)]
    if op != "=" and has_power and all(goal.context.signs(side) == {1} for side in sides):
        larger, smaller = (as_term(normal(applied(sp.log, side))) for side in sides)
        yield partial(_instance, goal.deeper(), _exponentials_keep_order(op), larger, smaller)


def exponentials(goal: Goal) -> Attempts:
    """Isolate the logarithm of a sum, and compare the exponentials."""
    gap, op = normal(goal.relation.gap), goal.relation.op
    for monomial, c in gap if op != "=" else ():
        for atom, n in monomial if len(monomial) == 1 else ():
            if isinstance(atom, LogSize) and n == 1 and atom.args[0].is_Add:
                rest = as_term(Polynomial.of(monomial) - gap.scaled(1 / c))
                inner, outer = as_term(normal(abs(atom.args[0]))), applied(sp.exp, rest)
                sides = (inner, outer) if c > 0 else (outer, inner)
                if not rest.has(sp.log) and rest.is_polynomial():
                    yield partial(_instance, goal.deeper(), _logarithms_keep_order(op), *sides)


def _instance(goal: Goal, law: Fact, larger: Expr, smaller: Expr) -> Fact:
    case = law.at({_U: larger, _V: smaller})
    needs = [need for need in case.hypotheses if isinstance(need, Relation)]
    return goal.by(sign, *map(goal.lemma, needs), case)


@cache
def _roots_keep_order(op: str) -> Fact:
    hypotheses = Relation(_U, ">=", 0), Relation(_U**2, op, _V**2)
    rule = cases(Relation(_U + _V, ">", 0), Relation(_U + _V, "<=", 0))
    return establish(Relation(_U, op, _V), rule, hypotheses)


@cache
def _exponentials_keep_order(op: str) -> Fact:
    return establish(Relation(sp.exp(_U), op, sp.exp(_V)), sign, (Relation(_U, op, _V),))


@cache
def _logarithms_keep_order(op: str) -> Fact:
    hypotheses = Relation(_V, ">", 0), Relation(_U, op, _V)
    return establish(Relation(sp.log(_U), op, sp.log(_V)), sign, hypotheses)
