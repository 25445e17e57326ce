"""Corrupt the steps of the derivations. What a rule still accepts must still be true."""

import runpy
from collections import Counter
from dataclasses import replace
from itertools import islice
from random import Random
from types import SimpleNamespace

import pytest
from sympy import Abs, Integral, Lambda, exp, log, oo, sin, symbols

from pseudostable.derivations.catalogue import derivations
from pseudostable.derivations.kernel.proof.steps import Derivation, Proof, establish
from pseudostable.derivations.kernel.rules import algebra, limit_laws, pointwise, sign
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Converges,
    Eventually,
    ForAll,
    Relation,
    Tends,
    chain,
    equal,
)
from pseudostable.derivations.kernel.terms.calculus import unfold
from pseudostable.derivations.kernel.terms.named import arbitrary, zero_of
from tests.derivations.kernel import analysis
from tests.derivations.mutation.mutants import KINDS, is_accepted, mutants
from tests.derivations.mutation.oracle import judge

SEED, SAMPLE = 1, "a seeded sample"
SAMPLED_DERIVATIONS, SAMPLED_MUTANTS = 5, 10
EXAMPLES = (
    *("stationary_mean_age", "life_disparity", "mortality_progress"),
    *("gamma_frailty", "closed_forms", "lotka_root"),
)
QUICK_TOPICS = ("ages.", "births.", "limits.", "mean-value.", "model.")


def pytest_generate_tests(metafunc):
    if "name" in metafunc.fixturenames:
        everything = metafunc.config.getoption("--all-mutants")
        metafunc.parametrize("name", sorted(derivations()) if everything else [SAMPLE])
    if "example" in metafunc.fixturenames:
        everything = metafunc.config.getoption("--all-mutants")
        metafunc.parametrize("example", EXAMPLES if everything else EXAMPLES[:1])


def all_cases(name):
    return [(step, m) for step in derivations()[name].proof().steps for m in mutants(step)]


def sampled_cases():
    """Steps with an integral in a hypothesis are left out: finding points for them is slow."""
    # Ordered by name, so that a new derivation does not change which of the others are drawn.
    quick = (name for name in derivations() if name.startswith(QUICK_TOPICS))
    names = sorted(quick, key=lambda name: Random(f"{SEED} {name}").random())
    groups = ([case for case in all_cases(name) if _is_quick(case[0])] for name in names)
    for cases in islice(filter(None, groups), SAMPLED_DERIVATIONS):
        yield from Random(SEED).sample(cases, min(len(cases), SAMPLED_MUTANTS))


def _is_quick(step):
    return not any(unfold(side).has(Integral) for h in step.fact.hypotheses for side in h.terms)


def survivors(cases):
    """The counts by kind and fate, and the accepted mutants that are not shown to be true."""
    counts, faults = Counter(), []
    for step, mutant in cases:
        if not is_accepted(mutant, step):
            counts[mutant.kind, "refused"] += 1
            continue
        tried, world = judge(mutant.statement, mutant.hypotheses, mutant.dropped)
        counts[mutant.kind, "still true" if tried and not world else "NOT SHOWN TRUE"] += 1
        if world or not tried:
            why = f"is false at {world}" if world else "could not be tried anywhere"
            faults.append(f"'{step.name}' accepts a mutant that {why}; {mutant}")
    return counts, faults


@pytest.mark.xdist_group("audit")
def test_no_false_mutant_is_accepted(name, record_property):
    counts, faults = survivors(sampled_cases() if name == SAMPLE else all_cases(name))
    record_property("mutants", [[*key, count] for key, count in counts.items()])
    assert not faults, "\n".join(faults)
    assert any(fate == "refused" for _, fate in counts)


def _assert_none_survives(steps, record_property, kinds=KINDS):
    counts, faults = survivors((s, m) for s in steps for m in mutants(s) if m.kind in kinds)
    record_property("mutants", [[*key, count] for key, count in counts.items()])
    assert not faults, "\n".join(faults)
    assert any(fate == "refused" for _, fate in counts)


def test_no_false_mutant_of_an_example_is_accepted(example, root, record_property):
    names = runpy.run_path(str(root / "examples" / f"{example}.py")).values()
    steps = [s for item in names if isinstance(item, Derivation) for s in item.proof().steps]
    # The oracle cannot afford to look for points that meet a threefold improper integral.
    is_costly = example == "mortality_progress"
    _assert_none_survives(
        steps, record_property, set(KINDS) - {"assumption"} if is_costly else KINDS
    )


@pytest.mark.parametrize(
    "rule",
    [
        "by_parts",
        "comparison",
        "by_cauchy_schwarz",
        "by_jensen",
        "change_of_variable",
        "improper_integral",
    ],
)
def test_no_false_mutant_is_accepted_by_a_rule_of_analysis(rule, record_property, request):
    rows = list(analysis.ACCEPTED[rule].values())
    rows = rows if request.config.getoption("--all-mutants") else rows[:1]
    facts = (establish(statement, own, tuple(assumed)) for own, statement, *assumed in rows)
    _assert_none_survives([fact.step for fact in facts], record_property)


x, y, s = symbols("x y s", real=True)
f = arbitrary("f", Lambda(x, exp(-x)))


@pytest.fixture(scope="module")
def steps():
    proof = Proof("demo")
    proof.assume(y >= 0, ForAll((x,), chain(0, "<=", x), Relation(f(x), "<=", 1)))
    proof.step("bound", Relation(Integral(f(s), (s, 0, y)), "<=", y), pointwise(s, 0, y))
    proof.step("area", equal(Integral(s, (s, 0, y)), y**2 / 2), algebra)
    proof.step("size", Relation(Abs(y), "<=", y), sign)
    proof.step("limit", Tends((1 - exp(-x)) / (1 + y), Approach(x, oo), 1 / (1 + y)), limit_laws)
    return proof.steps


def test_a_rule_that_accepts_everything_is_caught_by_each_kind_of_mutant(steps):
    lenient = SimpleNamespace(check=lambda statement, context: None)
    counts, faults = survivors((replace(s, rule=lenient), m) for s in steps for m in mutants(s))
    assert {kind for kind, fate in counts if fate == "NOT SHOWN TRUE"} == set(KINDS)
    assert all("is false at" in fault for fault in faults)
    assert survivors((step, mutant) for step in steps for mutant in mutants(step))[1] == []


@pytest.mark.parametrize(
    ("true", "false", "hypotheses"),
    [
        (Relation(x**2, ">=", 0), Relation(x**2, ">=", x), chain(0, "<", x, "<", 1)),
        (equal(x * y, 2), equal(x * y, 1), (equal(x + y, 3), equal(x**2 + y**2, 5))),
        (
            equal(Integral(1 / s, (s, 1, x)), log(x)),
            equal(Integral(1 / s, (s, 2, x)), log(x)),
            chain(1, "<", x),
        ),
        (Tends(sin(x) / x, Approach(x, 0, 1), 1), Tends(sin(x) / x, Approach(x, 0, 1), 0), ()),
        (Converges(Integral(exp(-s), (s, 0, oo))), Converges(Integral(1 / s, (s, 1, oo))), ()),
        (Tends(log(x), Approach(x, oo), oo), Tends(1 - 1 / x, Approach(x, oo), oo), ()),
        (
            Eventually(Relation(x, ">", y), Approach(x, oo)),
            Eventually(Relation(x, "<", y), Approach(x, oo)),
            (),
        ),
        (
            equal(zero_of("c", s**2 - 2, s, 0, 2) ** 2, 2),
            equal(zero_of("c", s**2 + 2, s, 0, 2) ** 2, -2),
            (),
        ),
    ],
)
def test_the_oracle_tells_true_from_false(true, false, hypotheses):
    tried, world = judge(true, hypotheses)
    assert tried
    assert world is None
    assert judge(false, hypotheses)[1] is not None
