"""A fact may be instantiated and cited only where what it needs holds."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from sympy import (
    Abs,
    Derivative,
    Integral,
    Lambda,
    Pow,
    Rational,
    Symbol,
    acos,
    acosh,
    asin,
    cos,
    exp,
    log,
    oo,
    pi,
    sin,
    sinh,
    sqrt,
    symbols,
)

from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.limits.laws import Neighbourhood
from pseudostable.derivations.kernel.proof.steps import establish
from pseudostable.derivations.kernel.rules import (
    Rule,
    algebra,
    differentiation,
    eventually,
    improper_integral,
    intermediate_value,
    limit_laws,
    sign,
    substitution,
)
from pseudostable.derivations.kernel.rules.rule import rule
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Eventually,
    ForAll,
    Relation,
    Tends,
    equal,
)
from pseudostable.derivations.kernel.terms.calculus import substitute
from pseudostable.derivations.kernel.terms.named import arbitrary, define, term, zero_of

x, y, z, s = symbols("x y z s", real=True)
p = Symbol("p", positive=True)
f = arbitrary("f", Lambda(x, exp(-x)))
UP, ABOVE = Approach(x, oo), Approach(x, 0, 1)


def applies(fact, *hypotheses):
    return fact.statement in Context(hypotheses, (fact,)).established


def test_a_cited_fact_needs_its_hypotheses():
    fact = establish(Relation(x**3, ">", 1), sign, (Relation(x, ">", 1),))
    assert applies(fact.at({x: p + 1}))
    assert applies(fact.at({x: y}), Relation(y, ">", 2))
    assert not applies(fact.at({x: y}), Relation(y, ">=", 1))
    assert not applies(fact.at({x: 1}))


def test_a_declared_sign_is_a_hypothesis_too():
    fact = establish(Relation(exp(p), ">", 1), sign, ())
    assert applies(fact.at({p: y**2 + 1}))
    assert not applies(fact.at({p: y**2}))
    assert not applies(fact.at({p: y}).at({y: -1}))


def test_a_value_must_be_a_real_number():
    fact = establish(Relation(x**2, ">=", 0), sign, ())
    assert not applies(fact.at({x: sqrt(y)}))
    assert not applies(fact.at({x: 1 / y}).at({y: z - 1}))
    for value in (oo, Symbol("w"), 0.5):
        with pytest.raises(Refusal):
            fact.at({x: value})


def test_an_integer_cannot_be_replaced():
    n = Symbol("n", integer=True)
    with pytest.raises(Refusal):
        establish(equal(sin(pi * n), 0), algebra, ()).at({n: x})


def test_substitution_does_not_capture():
    moved = substitute(Integral(y * s, (s, 0, 1)), {y: s})
    assert moved.doit() == s / 2
    slope = establish(equal(Derivative(x * y, x), y), differentiation, ()).at({y: x})
    assert slope.relation.lhs.doit() == x


def test_the_variable_of_a_limit_is_not_captured():
    with pytest.raises(Refusal, match="bound"):
        establish(Tends(y / x, UP, 0), limit_laws, ()).at({y: x})
    with pytest.raises(Refusal, match="bound"):
        establish(Tends(f(0) / x, UP, 0), limit_laws, ()).where({f: Lambda(s, x)})


def test_the_variable_of_a_law_is_not_captured():
    law = ForAll((x,), (), Relation(f(x), ">", y))
    with pytest.raises(Refusal, match="bound"):
        establish(Relation(f(0), ">", y), sign, (law,)).at({y: x})


def test_eventually_is_not_uniform_in_a_parameter():
    late = establish(Eventually(Relation(x, ">", y), UP), eventually, ())
    beyond = Relation(Integral((x - y) * exp(y**2), (y, 0, x**2)), ">=", 0)
    with pytest.raises(Refusal):
        establish(Eventually(beyond, UP), eventually, (), late)


def test_a_function_put_in_must_be_continuous_and_obey_the_laws():
    law = ForAll((x,), (), Relation(f(x), ">", 0))
    fact = establish(Relation(Integral(f(s), (s, -1, 1)), ">", 0), sign, (law,))
    assert applies(fact.where({f: Lambda(z, 1 / (1 + z**2))}))
    assert not applies(fact.where({f: Lambda(z, 1 / z**2)}))
    assert not applies(fact.where({f: Lambda(z, cos(z))}))


def test_continuity_on_the_whole_line_cannot_be_had_eventually():
    """For each z, 1 - zx is positive once x is small; but for no x is it so for every z."""
    fact = establish(
        Relation(Integral(f(s) ** 2, (s, 0, y)), ">=", 0), sign, (Relation(y, ">", 0),)
    )
    case = fact.where({f: Lambda(z, 1 / (1 - z * x))}).at({y: 2 / x})
    assert case.statement not in Neighbourhood.of(Context((), (case,)), ABOVE).context.established


def test_a_witness_belongs_to_its_function():
    c = zero_of("c", f(x), x, 0, 1)
    ends = Relation(f(0), "<", 0), Relation(f(1), ">", 0)
    fact = establish(equal(f(c), 0), intermediate_value(c), ends)
    with pytest.raises(Refusal, match="witness"):
        fact.where({f: Lambda(z, 2 * z - 1)})
    namesake = zero_of("c", f(x) - 1, x, 0, 1)
    with pytest.raises(Refusal):
        establish(equal(f(namesake), 0), substitution, ends, fact)


def test_a_definition_must_name_what_it_depends_on():
    with pytest.raises(Refusal, match="without saying so"):
        establish(equal(Derivative(define("g", (), lambda: x)(), x), 0), differentiation, ())


def test_an_improper_integral_is_cited_whole():
    """Linearity splits this convergent integral into two divergent ones."""
    integral = Integral(1 / x - 1 / (x * (x + 1)), (x, 0, 1))
    fact = establish(equal(integral, log(2)), improper_integral(log(s + 1), s), ())
    assert establish(equal(2 * integral, log(4)), substitution, (), fact)
    half = Integral(1 / x, (x, 0, 1))
    for claim in (Relation(half, ">", 0), equal(half, half)):
        with pytest.raises(Refusal, match="side condition"):
            establish(claim, sign, (), fact)


@pytest.mark.parametrize("wrap", [Abs, lambda u: sqrt(u**2)])
def test_a_sign_that_sympy_misjudges_makes_no_fact(wrap):
    """The constant is about 3e-30, and SymPy takes it for negative."""
    constant = log(1 + pi / 10**30) - Rational(1, 10**40)
    assert constant.is_negative
    fact = establish(Relation(wrap(x), ">=", 0), sign, ())
    with pytest.raises(Refusal, match="misjudge"):
        fact.at({x: constant})
    assert applies(fact.at({x: log(3) - 1}))


def test_facts_and_rules_cannot_be_made_up():
    false = Relation(1, "<", 0)
    with pytest.raises(Refusal):
        Fact(object(), false, (), ("mine", "step"))
    with pytest.raises((TypeError, ValueError)):
        replace(establish(equal(x, x), algebra, ()), statement=false)
    with pytest.raises(Refusal):
        Rule("obvious")
    with pytest.raises(Refusal):
        rule("obvious")(lambda statement, context: None)
    with pytest.raises(Refusal):
        establish(false, SimpleNamespace(check=lambda statement, context: None), ())
    with pytest.raises(Refusal):
        establish(false, sign, (), SimpleNamespace(statement=false, provisos=(), hypotheses=()))


def test_text_is_never_parsed():
    with pytest.raises(Refusal, match="not a SymPy term"):
        term("x + 1")


def test_an_even_power_of_a_size_says_nothing_of_the_sign():
    """SymPy writes |x|**(o + 1) as x**(o + 1) for an odd o."""
    odd, nonzero = Symbol("o", odd=True), (Relation(x, "!=", 0),)
    fact = establish(Relation(Abs(x) ** y, ">", 0), sign, nonzero)
    size = define("size", (y,), lambda: Abs(x) ** y, given=(x,))
    assert establish(equal(size(odd + 1), Abs(x) * exp(odd * log(Abs(x)))), algebra, nonzero)
    with pytest.raises(Refusal):
        establish(Relation(x, ">", 0), sign, nonzero, fact.at({y: odd + 1}))
    with pytest.raises(Refusal):
        establish(equal(size(odd + 1), x * exp(odd * log(Abs(x)))), algebra, nonzero)


def _size_of_odd_area():
    """It is 0 if the function is even. SymPy holds it to be nonzero, as the integrand is."""
    s, even = Symbol("s", nonzero=True), arbitrary("even", Lambda(x, x**2))
    return Abs(Integral(s * exp(even(s)), (s, -1, 1)), evaluate=False)


@pytest.mark.parametrize("factor", [Symbol("w", nonnegative=True), x**2, _size_of_odd_area()])
def test_the_root_of_a_product_says_nothing_of_its_factors(factor):
    """SymPy writes sqrt(w*z) as sqrt(w)*sqrt(z), although z may be negative where w is 0."""
    root = define("root", (y,), lambda: sqrt(y))
    real = (Relation(factor * z, ">=", 0),)
    assert establish(Relation(root(factor * z), ">=", 0), sign, real)
    with pytest.raises(Refusal):
        establish(Relation(z + root(factor * z), ">=", 0), sign, real)
    fact = establish(Relation(sqrt(y), ">=", 0), sign, (Relation(y, ">=", 0),))
    Context().admitting(*real).require_defined(fact.at({y: factor * z}).relation.lhs)


@pytest.mark.parametrize(
    ("outer", "inner"),
    [
        (cos, lambda u: asin(sqrt(1 - u))),
        (sin, lambda u: acos(sqrt(1 - u))),
        (sinh, lambda u: acosh(1 + u)),
        (lambda u: 2 * u, lambda u: Pow(u, Rational(1, 2), evaluate=False)),
    ],
)
def test_no_root_of_a_product_is_split_on_the_way(outer, inner):
    """Each statement reads 1 ≤ 0 at w = 0 and z = -1."""
    w = Symbol("w", nonnegative=True)
    whole = define("whole", (y,), lambda: outer(y))
    real = (Relation(w * z, ">=", 0), Relation(w * z, "<=", 1))
    with pytest.raises(Refusal, match="split"):
        establish(Relation(-z * (w + 1), "<=", whole(inner(w * z))), sign, real)


def test_the_root_of_factors_of_opposite_signs_stays_real():
    w, v = Symbol("w", nonnegative=True), Symbol("v", nonpositive=True)
    Context().require_defined(substitute(sqrt(y), {y: w * v}))


def test_an_even_power_keeps_its_size_when_its_exponent_is_rewritten():
    """SymPy drops the bars of |x|**(2*n). Both refused statements are false for x < 0."""
    n, odd = Symbol("n", integer=True), Symbol("k", odd=True)
    size = define("size", (y,), lambda: Abs(x) ** y, given=(x,))
    given = (Relation(x, "!=", 0), equal(n, z + Rational(1, 2)))
    assert establish(equal(size(2 * n), Abs(x) * Abs(x) ** (2 * z)), substitution, given)
    with pytest.raises(Refusal):
        establish(equal(size(2 * n), x * Abs(x) ** (2 * z)), substitution, given)
    wave = cos(odd / 2)
    with pytest.raises(Refusal):
        establish(
            equal(size(odd + 1) * wave, x * exp(odd * log(Abs(x))) * wave), substitution, given[:1]
        )
