"""Textbook demography as it is written: the examples, steps without a rule, and citing."""

import runpy

import mpmath
import pytest
from sympy import (
    Derivative,
    Integral,
    Lambda,
    Rational,
    cos,
    exp,
    expint,
    gamma,
    log,
    lowergamma,
    oo,
    sin,
    sqrt,
    symbols,
    uppergamma,
)

from pseudostable import InputError
from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.proofs import (
    Approach,
    Converges,
    ForAll,
    Proof,
    Refusal,
    Relation,
    StepFailure,
    Tends,
    algebra,
    arbitrary,
    cauchy_schwarz,
    equal,
    evaluator,
    jensen,
    ours,
    sign,
)
from pseudostable.reports.document import Document
from pseudostable.reports.formats.latex import as_document
from pseudostable.reports.views.derivations import blocks

pytestmark = pytest.mark.xdist_group("textbook")

EXAMPLES = (
    *("life_disparity", "mortality_progress", "gamma_frailty"),
    *("closed_forms", "lotka_root", "stationary_mean_age"),
)
a, r, t, u, x = symbols("a r t u x", real=True)
p, q = symbols("p q", positive=True)
f, g = (arbitrary(name, Lambda(a, exp(-a))) for name in "fg")
l = arbitrary("l", Lambda(a, exp(-a)), smooth=1)
mu = arbitrary("mu", Lambda((a, t), exp(a - t)), smooth=1)
POSITIVE = ForAll((a,), (a >= 0,), f(a) > 0)
GOMPERTZ = Lambda(a, exp((1 - exp(a / 10)) / 1000))
mp = mpmath.mp.clone()
mp.dps = 25


def tail(integrand, low=0):
    return Integral(integrand, (a, low, oo))


def area(integrand, high=p):
    return Integral(integrand, (a, 0, high))


def survival(age):
    return mp.exp(-mp.expm1(age / 10) / 1000)


def over_life(integrand):
    return mp.quad(integrand, mp.linspace(0, 130, 14))


def agrees(found, expected):
    return abs(mp.mpf(str(found)) / expected - 1) < 1e-14


@pytest.fixture(scope="module")
def scripts(root):
    return {name: runpy.run_path(str(root / "examples" / f"{name}.py")) for name in EXAMPLES}


def test_the_examples_hold_have_instances_and_typeset(scripts, typeset_cleanly):
    own = [
        item
        for names in scripts.values()
        for item in names.values()
        if isinstance(item, Derivation)
    ]
    assert [item.id for item in own if None in item.proof().instances().values()] == []
    document = as_document(Document("Examples", "", tuple(blocks(own))))
    assert all(part in document for part in (r"e^{\dagger}", r"\bar{\mu}", "order of integration"))
    typeset_cleanly(document)


def test_what_was_found_is_ordinary_steps(scripts):
    steps = scripts["closed_forms"]["gompertz"].proof().steps
    assert len(steps) > 1 and steps[-1].name == "e0"
    for number, step in enumerate(steps):
        step.rule.check(step.statement, Context(step.hypotheses, step.cited))
        assert all(
            any(fact.general.step is earlier for earlier in steps[:number]) for fact in step.cited
        )


def test_life_disparity_and_the_entropy(scripts):
    lost = -over_life(lambda age: survival(age) * mp.log(survival(age)))
    names = scripts["life_disparity"]
    assert agrees(evaluator(names["disparity"])(l=GOMPERTZ, digits=16), lost)
    found = evaluator(names["elasticity"])(l=GOMPERTZ, delta=0, digits=16)
    assert agrees(found, -lost / over_life(survival))


def test_the_change_of_life_expectancy(scripts):
    falling = Lambda((a, t), exp(a / 10 - t / 50) / 10_000)
    expected = mp.diff(lambda time: over_life(lambda age: survival(age) ** mp.exp(-time / 50)), 0)
    assert agrees(
        evaluator(scripts["mortality_progress"]["progress"])(mu=falling, t=0, digits=16), expected
    )


def test_gamma_frailty(scripts):
    def alive(age):
        return mp.quad(lambda z: z**6 * mp.exp(-7 * z) * survival(age) ** z, [0, 0.2, 1, 5, 30])

    names = scripts["gamma_frailty"]
    found = evaluator(names["population"])(
        mu=Lambda(a, exp(a / 10) / 10_000), k=7, x=100, digits=16
    )
    assert agrees(found, -mp.diff(alive, 100) / alive(mp.mpf(100)))
    assert float(evaluator(names["plateau"])(b="0.1", k=7)) == 0.7


def test_closed_forms(scripts):
    names = scripts["closed_forms"]
    assert agrees(evaluator(names["gompertz"])(a="0.0001", b="0.1", digits=16), over_life(survival))
    weibull = mp.quad(lambda age: mp.exp(-((age / 85) ** 7)), [0, 60, 90, 120, 200])
    assert agrees(evaluator(names["weibull"])(k=7, theta=85, digits=16), weibull)


def test_lotka_and_the_stationary_population(scripts):
    net = evaluator(scripts["lotka_root"]["root"]["net reproduction"])
    assert net(phi=Lambda(a, (a - 15) * (45 - a) / 3000), alpha=15, beta=45) == 1.5
    mean_age = evaluator(scripts["stationary_mean_age"]["lived_and_left"])
    assert agrees(
        mean_age(l=GOMPERTZ, digits=16),
        over_life(lambda age: age * survival(age)) / over_life(survival),
    )
    with pytest.raises(InputError, match="Converges"):
        mean_age(l=Lambda(a, 1 / (1 + a**2)))


def test_more_results_from_the_literature():
    alive = ForAll((a,), (a >= 0,), l(a) > 0)
    hazard, left = -Derivative(l(a), a) / l(a), tail(l(a), x) / l(x)
    slope = equal(Derivative(left, x), -Derivative(l(x), x) / l(x) * left - 1)
    assert step(slope, alive, Converges(tail(l(a))), x >= 0)
    insurance = equal(tail(exp(-p * a) * hazard * l(a)), 1 - p * tail(exp(-p * a) * l(a)))
    assert step(insurance, equal(l(0), 1), alive, ForAll((a,), (a >= 0,), l(a) <= 1))


def step(statement, *assumed, citing=()):
    proof = Proof("test")
    proof.assume(*assumed)
    proof.step("it", statement, *citing)
    return proof


ONE_LINERS = {
    "improper integral": (equal(tail(a * exp(-p * a)), 1 / p**2),),
    "gamma": (equal(tail(a ** (p - 1) * exp(-a)), gamma(p)),),
    "upper gamma": (equal(tail(a ** (r - 1) * exp(-a), q), uppergamma(r, q)),),
    "lower gamma": (equal(area(a ** (q - 1) * exp(-a)), lowergamma(q, p)),),
    "expint": (equal(tail(exp(-p * a) / a**r, 1), expint(r, p)),),
    "antiderivative": (equal(area(Derivative(l(a), a) * l(a)), (l(p) ** 2 - l(0) ** 2) / 2),),
    "along a cohort": (equal(area(Derivative(mu(a, t + a), a)), mu(p, t + p) - mu(0, t)),),
    "integration by parts": (equal(area(a * Derivative(l(a), a)), p * l(p) - area(l(a))),),
    "by parts to infinity": (
        equal(tail(-a * Derivative(l(a), a)), tail(l(a))),
        Converges(tail(l(a))),
        Tends(a * l(a), Approach(a, oo), 0),
    ),
    "differentiation": (equal(Derivative(area(mu(a, t)), t), area(Derivative(mu(a, t), t))),),
    "a derivative and a value": (equal(Derivative(tail(exp(-p * a)), p), -1 / p**2),),
    "order of integration": (equal(Integral(area(f(a), x), (x, 0, p)), area((p - a) * f(a))),),
    "change of variable": (equal(tail(f(t + a)), tail(f(a), t)), Converges(tail(f(a)))),
    "Cauchy-Schwarz inequality": (
        Relation(area(a * f(a)) ** 2, "<=", area(f(a)) * area(a**2 * f(a))),
        POSITIVE,
    ),
    "Jensen's inequality": (
        Relation(area(exp(-r * a) * f(a)), ">=", exp(-r * area(a * f(a)))),
        POSITIVE,
        equal(area(f(a)), 1),
    ),
    "order of growth": (Converges(tail(exp(-(a**2)) * cos(a))),),
    "dominant terms": (Tends((a - sin(a)) / a**3, Approach(a, 0, 1), Rational(1, 6)),),
}


@pytest.mark.parametrize("name", ONE_LINERS)
def test_a_step_needs_no_rule(name):
    proof = step(*ONE_LINERS[name])
    assert proof.steps[-1].statement == ONE_LINERS[name][0]
    if name.endswith(("inequality", "integration", "parts", "growth", "terms", "variable")):
        assert name in [found.rule.name for found in proof.steps]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (
            equal(tail(f(a)), tail(f(a))),
            ["Assume Converges(Integral(f(a), (a, 0, oo)))", "`comparison`"],
        ),
        (equal(r * tail(exp(-r * a)), 1), ["may diverge at oo", "r > 0"]),
        (equal(Derivative(f(a), a), Derivative(f(a), a)), ["declare f with smooth=1"]),
        (equal(Derivative(l(a), a, 2), Derivative(l(a), a, 2)), ["declare l with smooth=2"]),
        (equal(Derivative(log(l(a)), a), Derivative(l(a), a) / l(a)), ["l(a) > 0", "Assume"]),
        (equal(tail(Derivative(l(a), a)), -l(0)), ["Converges", "Tends(l(a)"]),
    ],
    ids=str,
)
def test_a_failure_says_what_is_missing(statement, words):
    with pytest.raises(StepFailure) as caught:
        step(statement)
    assert [part for part in words if part not in caught.value.reason] == [], caught.value.reason


def test_a_false_step_without_a_rule_is_refuted():
    with pytest.raises(StepFailure) as caught:
        step(equal(tail(exp(-p * a)), 1 / p**2))
    assert caught.value.counterexample.point[p] != 1


def test_the_inequalities_are_cited_like_facts():
    squares = cauchy_schwarz(f(a), 1, (a, 0, p))
    proof = step(
        Relation(area(f(a)) ** 2, "<=", 2 * p), equal(area(f(a) ** 2), 2), citing=[squares]
    )
    assert proof.steps[0].rule.name == "Cauchy-Schwarz inequality"
    mean_log = jensen(Lambda(u, log(u)), f(a), (a, 0, 1))
    claim = Relation(area(log(f(a)), 1), "<=", log(area(f(a), 1)))
    assert step(claim, POSITIVE, citing=[sign, mean_log]).steps[-1].rule == sign
    with pytest.raises(StepFailure):
        step(Relation(x**2, ">=", 0), citing=[mean_log])
    with pytest.raises(StepFailure, match="g"):
        step(Relation(x**2, ">=", 0), citing=[cauchy_schwarz(a, 1, (a, 0, 1), weight=g(a))])


def test_a_proof_starts_from_one_of_ours():
    slope = ours("momentum.slope")
    M, k, time = slope.named("M k t")
    known = slope["slope"]
    flat = equal(Derivative(M(time), time), 0)
    assert step(flat, *known.hypotheses, equal(k, 0), citing=[known])
    with pytest.raises(Refusal, match=r"nearest are momentum\.slope"):
        ours("momentum.slop")
    with pytest.raises(Refusal, match=r"has no 'K', only .*omega"):
        slope.named("K")


@pytest.mark.parametrize("smooth", [-1, 101, 1.0, True, "2", None])
def test_smooth_is_a_count(smooth):
    with pytest.raises(Refusal, match="whole number"):
        arbitrary("h", Lambda(a, a), smooth=smooth)


def test_only_a_smooth_function_stands_for_a_smooth_one():
    slope = Derivative(l(a), a)
    fact = step(equal(slope, slope), citing=[algebra]).steps[0].fact
    assert Context().unmet(fact.where({l: Lambda(x, x * a)})) is None
    assert fact.where({l: Lambda(x, x * a)}).value == a
    assert Context().unmet(fact.where({l: Lambda(x, abs(x))})) is not None
    with pytest.raises(Refusal, match="smooth=1"):
        fact.where({l: Lambda(x, f(x))})
    with pytest.raises(Refusal, match="arbitrary function"):
        fact.where({type(l(a).diff(a)): Lambda(x, 1)})


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (tail(1 / (1 + a**2)), mp.pi / 2),
        (tail(exp(-a) / sqrt(a)), mp.sqrt(mp.pi)),
        (tail(exp(-sqrt(a))), 2),
        (tail(exp(-a) * cos(a)), 0.5),
        (tail(exp(-(a**2) - 2 * a), -oo), mp.e * mp.sqrt(mp.pi)),
        (Integral(exp(a), (a, 1, -oo)), -mp.e),
        (area(1 / sqrt(1 - a), 1), 2),
        (area(log(a), 1), -1),
        (uppergamma(-Rational(1, 3), 2), mp.gammainc(-mp.mpf(1) / 3, 2)),
        (
            lowergamma(Rational(7, 3), Rational(1, 100)),
            mp.gammainc(mp.mpf(7) / 3, 0, mp.mpf(1) / 100),
        ),
        (expint(3, 5) + expint(1, 2), mp.expint(3, 5) + mp.e1(2)),
    ],
    ids=str,
)
def test_an_evaluator_gives_improper_integrals_and_gamma_functions(term, expected):
    fact = step(equal(term, term), citing=[algebra]).steps[0].fact
    assert agrees(evaluator(fact)(digits=16), expected)
