"""The kernel against mpmath, on terms that Hypothesis draws."""

from contextlib import suppress
from itertools import pairwise

import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from sympy import Derivative, Integral, oo

from pseudostable.derivations.kernel.algebra.normal_form import as_term, factored, normal
from pseudostable.derivations.kernel.effort import OutOfBudget, budget, seconds_per_step
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.limits.asymptotics import find_limit
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.forms import Approach, Relation
from pseudostable.derivations.kernel.terms.calculus import derivative
from pseudostable.derivations.kernel.terms.sign_sets import SIGNS
from pseudostable.proofs import Proof, StepFailure, algebra, sign
from tests.derivations.terms import (
    ADMITTED,
    SECOND_X,
    VALUES,
    NotReal,
    anything,
    may_have_sign,
    n,
    points,
    seeded,
    terms,
    value,
    w,
    with_integrals,
    x,
)

OPERATORS = st.sampled_from(list(SIGNS))
HYPOTHESES = st.builds(Relation, terms(1), OPERATORS, st.just(0))


def close(first, second, tolerance=1e-20):
    return abs(first - second) <= tolerance * (1 + abs(first))


def within(known, candidates):
    """The points at which a hypothesis holds beyond doubt."""
    gaps = ((at, value(known.gap, at)) for at in candidates)
    return [at for at, gap in gaps if mpmath.sign(gap) in known.signs and not 0 < abs(gap) < 1e-25]


@pytest.fixture
def accepted():
    """A property that the kernel always refuses to speak of would hold for nothing."""
    found = []
    yield found
    assert len(found) >= 15


def test_the_normal_form_keeps_the_value(accepted):
    @seeded(150)
    @given(with_integrals(3), HYPOTHESES, points(5))
    def holds(expr, known, candidates):
        with suppress(Refusal, OutOfBudget, OverflowError), budget(50_000):
            Context().admitting(known).require_defined(expr)
            tolerance = 1e-4 if expr.has(Integral) else 1e-20
            for after in (as_term(normal(expr)), factored(expr)):
                for at in within(known, candidates):
                    assert close(value(expr, at), value(after, at), tolerance)
                    accepted.append(expr)

    holds()


def test_no_sign_that_occurs_is_excluded(accepted):
    @seeded(80)
    @given(with_integrals(3), HYPOTHESES, points(12))
    def holds(expr, known, candidates):
        with suppress(Refusal, OutOfBudget, OverflowError), budget(50_000):
            context = Context().admitting(known)
            context.require_defined(expr)
            for op in (op for op in SIGNS if context.shows(Relation(expr, op, 0))):
                accepted.append(expr)
                for at in within(known, candidates):
                    # A value such as erf(30) - 1 is 0 in floats.
                    found = value(expr, at)
                    rounding = 1e-6 if expr.has(Integral) else 1e-25
                    assert may_have_sign(found, SIGNS[op], rounding) or (
                        found == 0 and value(expr, at, 2000) != 0
                    )

    holds()


def test_a_derivative_matches_difference_quotients_on_both_sides(accepted):
    @seeded(100)
    @given(terms(3), st.sampled_from([x, w]), HYPOTHESES, points(4))
    def holds(expr, a, known, candidates):
        with suppress(Refusal, OutOfBudget, OverflowError), budget(50_000), mpmath.workdps(60):
            Context().admitting(known).require_defined(Derivative(expr, a))
            for at in within(known, candidates):
                for step in (mpmath.mpf("1e-25"), mpmath.mpf("-1e-25")):
                    rise = value(expr, {**at, a: at[a] + step}) - value(expr, at)
                    size = 1 + abs(value(expr, at))
                    assert close(value(derivative(expr, a), at), rise / step, 1e-12 * size)
                    accepted.append(expr)

    holds()


def test_a_limit_matches_values_close_to_the_point(accepted):
    leaves = (x, x, x, n, *(leaf for leaf in ADMITTED if leaf.is_number))
    ends = st.sampled_from([sp.S.Zero, oo, n * sp.pi])

    @seeded(70)
    @given(terms(2, leaves), terms(2, leaves), ends, st.sampled_from([1, -1]), points(1))
    def holds(top, bottom, end, side, candidates):
        (at,) = candidates
        with suppress(Refusal, OutOfBudget, OverflowError), budget(50_000), mpmath.workdps(120):
            approach = Approach(x, -side * oo if end == oo else end, side)
            limit = find_limit(top / bottom, approach, Context(), depth=2)

            def value_at(distance):
                near = -side / distance if end == oo else value(end, at, 120) + side * distance
                return value(top / bottom, {**at, x: near}, 120)

            target = limit if limit.is_infinite else value(limit, at)
            try:
                assert heads_for(target, value_at)
            except NotReal:
                # Far out, erf(x) rounds to 1. What settles so fast can be judged close by.
                assert heads_for(target, value_at, decades=(0.25, 0.5, 1))
            accepted.append(limit)

    holds()


def heads_for(limit, value_at, decades=(10, 20, 40)):
    """Whether the values are there, or close in at least as steadily as 1/log(log(x))."""
    distances = [mpmath.mpf(10) ** -n for n in decades]
    if limit in (oo, -oo):
        sizes = [value_at(h) if limit == oo else -value_at(h) for h in distances]
        if sizes[-1] > 50:
            return True
    elif close(limit, value_at(distances[-1]), 1e-3):
        return True
    else:
        # The worst of many, for the error may oscillate.
        beside = ([h * (1 + mpmath.sqrt(i) / 10**4) for i in range(99)] for h in distances)
        sizes = [1 / max(abs(value_at(h) - limit) for h in near) for near in beside]
    first, second = (later - earlier for earlier, later in pairwise(sizes))
    return 0 < 0.8 * first < second


def test_the_oracle_for_limits_is_patient_but_not_blind():
    def slow(h):
        return mpmath.exp(2) / mpmath.log(-mpmath.log(h))

    assert heads_for(0, slow) and heads_for(oo, lambda h: 1 / slow(h))
    assert heads_for(0, lambda h: mpmath.cos(1 / h) * slow(h))
    assert not heads_for(2, slow) and not heads_for(-oo, lambda h: 1 / slow(h))
    assert not heads_for(0, lambda h: 0.1 + h)
    assert not heads_for(0, lambda h: 1 - 1 / mpmath.log(h))
    assert not heads_for(oo, lambda h: 5 + 1 / mpmath.log(h))


def test_whatever_is_written_is_true_or_fails_with_a_reason(accepted):
    @seeded(120)
    @given(anything(2), anything(1), OPERATORS, anything(1), st.booleans(), points(6))
    def holds(lhs, rhs, op, assumed, is_trivial, candidates):
        claim, proof = Relation(lhs, op, lhs if is_trivial else rhs), Proof("drawn")
        known = Relation(assumed, "!=", 5)
        try:
            with seconds_per_step(20):
                proof.assume(known)
                proof.step("claim", claim, algebra if op == "=" else sign)
        except StepFailure as failure:
            assert failure.reason and "fault in the kernel" not in failure.reason
            if failure.counterexample:
                at = {name: value(u, {}) for name, u in failure.counterexample.point.items()}
                with suppress(OverflowError):
                    gap = value(claim.lhs, at) - value(claim.rhs, at)
                    assert abs(gap) < 1e-6 or mpmath.sign(gap) not in claim.signs
            return
        stated = claim.symbols | known.symbols
        assert stated <= {*VALUES, SECOND_X} and not stated >= {x, SECOND_X}
        with suppress(OverflowError):
            for at in within(known, [{**at, SECOND_X: 2} for at in candidates]):
                gap = value(claim.lhs, at) - value(claim.rhs, at)
                assert may_have_sign(gap, claim.signs, 1e-6)
                accepted.append(claim)

    holds()
