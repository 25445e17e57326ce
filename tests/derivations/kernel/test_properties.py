"""The kernel against mpmath, on seeded random terms."""

from random import Random

import mpmath
import pytest
from sympy import Derivative, Rational, oo

from pseudostable.derivations.kernel.algebra.normal_form import as_term, factored, normal
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.limits.asymptotics import find_limit
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.forms import Approach, Relation
from pseudostable.derivations.kernel.terms.calculus import derivative
from pseudostable.derivations.kernel.terms.sign_sets import SIGNS
from tests.derivations.random_terms import POINTS, evaluator, may_have_sign, p, random_term, x, y

SEEDS = range(2)


def defined_terms(seed, count, depth, wrap=lambda expr: expr):
    """Terms that the kernel takes for real, each with a context and the points that lie in it."""
    random = Random(seed)
    while count:
        expr = random_term(random, depth)
        known = Relation(random_term(random, 1), random.choice(list(SIGNS)), 0)
        try:
            context = Context().admitting(known)
            context.require_defined(wrap(expr))
        except Refusal:
            continue
        gap = evaluator(known.gap)
        if points := [at for at in POINTS if mpmath.sign(gap(at)) in known.signs]:
            count -= 1
            yield expr, context, random.sample(points, min(len(points), 25))


def close(first, second, tolerance=1e-25):
    return abs(first - second) <= tolerance * (1 + abs(first))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_normal_form_keeps_the_value(seed):
    for expr, _, points in defined_terms(seed, 25, 3):
        before = evaluator(expr)
        for after in map(evaluator, (as_term(normal(expr)), factored(expr))):
            assert all(close(before(at), after(at)) for at in points[:6]), expr


@pytest.mark.parametrize("seed", SEEDS)
def test_no_sign_that_occurs_is_excluded(seed):
    decided = 0
    for expr, context, points in defined_terms(seed, 20, 3):
        value = evaluator(expr)
        for op in (">", ">=", "<", "<=", "!="):
            if context.shows(Relation(expr, op, 0)):
                decided += 1
                assert all(may_have_sign(value(at), SIGNS[op]) for at in points), (
                    expr,
                    op,
                    context,
                )
    assert decided > 10


@pytest.mark.parametrize("seed", SEEDS)
def test_a_derivative_matches_difference_quotients(seed):
    for expr, _, points in defined_terms(seed, 25, 3, lambda expr: Derivative(expr, x)):
        value, slope = evaluator(expr), evaluator(derivative(expr, x))
        for here, *rest in points[:4]:
            with mpmath.workdps(60):
                for step in (mpmath.mpf("1e-25"), mpmath.mpf("-1e-25")):
                    quotient = (value((here + step, *rest)) - value((here, *rest))) / step
                    assert close(slope((here, *rest)), quotient, 1e-12), expr


@pytest.mark.parametrize("seed", SEEDS)
def test_a_limit_matches_values_close_to_the_point(seed):
    random, found = Random(seed), 0
    for _ in range(30):
        expr = (random_term(random, 2) / random_term(random, 2)).subs({y: x, p: Rational(1, 2)})
        side = random.choice((1, -1))
        point, near = random.choice([(0, f"{side}e-14"), (-side * oo, f"{-side}e14")])
        try:
            limit = find_limit(expr, Approach(x, point, side), Context(), depth=2)
        except Refusal:
            continue
        found += 1
        with mpmath.workdps(60):
            value = evaluator(expr)((mpmath.mpf(near), 0, 1))
        if limit.is_infinite:
            assert value > 5 if limit == oo else value < -5, (expr, point, side)
        else:
            assert close(evaluator(limit)((0, 0, 1)), value, 0.1), (expr, point, side)
    assert found > 15
