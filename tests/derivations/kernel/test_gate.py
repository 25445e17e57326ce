"""What the kernel admits, and the faults of release 859ffa9 with more cases of each kind."""

import json
import os
import runpy
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import mpmath
import numpy
import pytest
import sympy as sp
from sympy import Abs, Derivative, Integral, Lambda, Rational, Symbol, cos, exp, log, pi, sin, sqrt

import pseudostable as ps
from pseudostable import proofs as pf
from pseudostable.derivations.kernel.effort import seconds_per_step
from pseudostable.proofs import Approach, Eventually, ForAll, Refusal, Relation, StepFailure, Tends
from pseudostable.proofs import equal as eq

FAULTS = Path(__file__).parents[1] / "faults"
a, t, x, y = sp.symbols("a t x y", real=True)
p, w, q = Symbol("p", positive=True), Symbol("w", nonnegative=True), Symbol("q", negative=True)
n, m = sp.symbols("n m", integer=True)
f = pf.arbitrary("f", Lambda(a, exp(-a)))


def proved(statement, rule, *facts, given=()):
    proof = pf.Proof("test")
    proof.assume(*given)
    return proof.step("it", statement, rule, *facts)


def failure(statement, rule, *facts, given=()):
    with pytest.raises(StepFailure) as caught:
        proved(statement, rule, *facts, given=given)
    assert "fault in the kernel" not in caught.value.reason
    return caught.value


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("integer_symbol", "is not shown to be 1"),
        ("variable_out_of_range", "side condition t >= 0"),
        ("vacuous", "contradict each other"),
        ("same_name", "the name x means two things"),
        ("unreal_example", "counterexample: none found"),
        ("hang", "counterexample: none found"),
    ],
)
def test_the_known_faults_are_open(cli, script, cause):
    done = cli("verify --format json", FAULTS / f"{script}.py")
    (claim,) = json.loads(done.out)["claims"]
    assert (done.status, claim["verdict"]) == (1, "open")
    assert cause in claim["failure"]


@pytest.mark.parametrize(
    ("term", "name"),
    [
        (Symbol("z"), "not declared real"),
        (Symbol("z", imaginary=True), "not declared real"),
        (Symbol("z", extended_real=True), "not declared real"),
        (Symbol("z", real=True, measured=True), "'measured'"),
        (sp.Wild("z", real=True), "Wild"),
        (sp.Piecewise((1, x > 0), (0, True)), "Piecewise"),
        (sp.Function("g", real=True)(x), "about g"),
        (sp.EulerGamma, "EulerGamma"),
        (sp.UnevaluatedExpr(x), "UnevaluatedExpr"),
        (Integral(x, x), "not a definite integral"),
        (Integral(n, (n, 0, 1)), "does not range over an interval"),
        (Derivative(n**2, n), "does not range over an interval"),
        (x + 0.5, "float"),
        (Rational.from_coprime_ints(2, 2), "lowest terms"),
        (Rational.from_coprime_ints(1, -3), "lowest terms"),
        (type("sin", (sin,), {})(x), "about sin"),
    ],
    ids=str,
)
def test_every_way_in_passes_the_gate(term, name):
    fact = proved(eq(f(x), f(x)), pf.algebra)
    ways = (
        lambda: proved(eq(term, term), pf.algebra),
        lambda: pf.Proof("test").assume(Relation(term, ">", 0)),
        lambda: proved(
            eq(pf.define("D", (), lambda: term, given=tuple(term.free_symbols))(), 0), pf.algebra
        ),
        lambda: pf.antiderivative(term, y),
        lambda: pf.cases(Relation(term, ">", 0)),
        lambda: fact.at({x: term}),
        lambda: fact.where({f: Lambda(y, term)}),
        lambda: pf.Proof("test").instance({x: term}),
    )
    for way in ways:
        with pytest.raises((Refusal, StepFailure), match=name):
            way()


def test_an_exponent_of_zero_halves_does_not_make_a_power_grow():
    one = sp.Pow(x, Rational.from_coprime_ints(0, 2), evaluate=False)
    assert "lowest terms" in failure(Tends(one, Approach(x, sp.oo), sp.oo), pf.limit_laws).reason


@pytest.mark.parametrize("side", [-1.0, Decimal(-1), numpy.float64(-1), sp.Integer(-1)], ids=repr)
def test_a_side_of_any_type_is_exact(side):
    assert proved(Tends(sin(x) / Abs(x), Approach(x, 0, side), -1), pf.dominant_terms)


def test_whole_numbers_have_their_true_meaning():
    odd, count = Symbol("o", odd=True), Symbol("c", integer=True, positive=True)
    near = Approach(x, n * pi, 1)
    assert proved(Tends(cos(x), near, (-1) ** n), pf.limit_laws)
    assert proved(Tends(sin(x), near, 0), pf.limit_laws)
    assert proved(Tends(cos(x), Approach(x, odd * pi, 1), -1), pf.limit_laws)
    assert proved(eq((-2) ** n * (-1) ** n, 2**n), pf.algebra)
    assert proved(Relation(count, ">=", 1), pf.sign)
    assert proved(Relation(n + 1, "<=", m), pf.sign, given=[n < m])
    assert failure(Relation((-2) ** n, ">", 0), pf.sign).counterexample.point[n] % 2 == 1
    assert failure(eq((-3) ** n, 3**n), pf.algebra).counterexample
    assert failure(Tends(sin(x), Approach(x, odd * pi / 2, 1), 1), pf.limit_laws)
    assert failure(Tends(cos(x), Approach(x, (n + m) * pi, -1), (-1) ** n), pf.limit_laws)
    assert failure(Relation(x + 1, "<=", y), pf.sign, given=[x < y]).counterexample


def test_only_a_whole_number_may_stand_for_one():
    fact = proved(Relation(n, ">=", 1), pf.sign, given=[n > 0])
    assert fact.at({n: 2 * m + numpy.int64(1)}).statement.lhs == 2 * m + 1
    for value in (Rational(1, 2), x, m / 2, 2**m):
        with pytest.raises(Refusal, match="kind of number"):
            fact.at({n: value})


def test_a_declared_sign_is_no_fact_about_a_range():
    area = Integral(Abs(p), (p, 0, t))
    assert proved(Tends(area, Approach(t, 0, 1), 0), pf.limit_laws)
    assert failure(Tends(area / t**2, Approach(t, 0, -1), Rational(1, 2)), pf.lhopital(2))
    assert failure(Eventually(Relation(area, ">", 0), Approach(t, 0, -1)), pf.eventually)
    below = Integral(Abs(q), (q, t, 0))
    assert failure(Eventually(eq(below, t**2 / 2), Approach(t, 0, 1)), pf.eventually)
    assert failure(eq(Derivative(area, t, 2), 1), pf.differentiation, given=[t >= 0])
    assert proved(eq(Derivative(area, t, 2), 1), pf.differentiation, given=[t > 0])
    kinked = Derivative(Integral(Abs(a), (a, 0, w)), w, 2)
    assert failure(eq(kinked, 1), pf.differentiation)


def test_one_name_is_one_thing():
    other_f = pf.arbitrary("f", Lambda(a, 1))
    one, two = (pf.define("c", (), lambda value=value: Rational(value))() for value in (1, 2))
    hidden = pf.define("h", (), lambda: two)()
    known = proved(Relation(Symbol("x", positive=True), ">", 0), pf.sign)
    clashes = (
        failure(eq(f(x) * other_f(x), other_f(x) * f(x)), pf.algebra),
        failure(Relation(one, "<", two), pf.sign),
        failure(Relation(one, "<", hidden), pf.sign),
        failure(Relation(Symbol("f", positive=True) + f(x), ">", f(x)), pf.sign),
        failure(Relation(x**2, ">=", 0), pf.sign, known),
        failure(Relation(Symbol("pi", negative=True), "<", pi), pf.sign),
        failure(eq(Integral(x, (Symbol("x", positive=True), 0, 1)), x), pf.algebra),
    )
    assert all("means two things" in clash.reason for clash in clashes)
    again = pf.define("c", (), lambda: Rational(1))()
    assert proved(eq(one, again), pf.algebra)
    assert proved(eq(x * Integral(1, (Symbol("x", positive=True), 0, 1)), x), pf.algebra)


def test_a_definition_cannot_mention_itself():
    loop = pf.define("loop", (x,), lambda: loop(x) + 1)
    ping = pf.define("ping", (), lambda: pong() + 1)
    pong = pf.define("pong", (), lambda: 2 * ping())
    for term in (loop(x), ping(), pong()):
        assert "in terms of itself" in failure(eq(term, 0), pf.algebra).reason


def test_the_identity_is_a_function_like_any_other():
    square = proved(Relation(f(x) ** 2, ">=", 0), pf.sign)
    assert square.where({f: Lambda(a, a)}).statement == Relation(x**2, ">=", 0)
    line = pf.arbitrary("g", Lambda(a, a))
    assert failure(Relation(line(x), ">", 0), pf.sign).counterexample
    zero = pf.zero_of("z", x, x, -1, 1)
    assert proved(eq(zero, 0), pf.intermediate_value(zero))


@pytest.mark.parametrize("body", [sp.I * a, log(-1 - a**2), 1 / a, sp.sign(a), sqrt(a)], ids=str)
def test_a_witness_is_real_and_continuous(body):
    g = pf.arbitrary("g", Lambda(a, body))
    assert failure(eq(g(x), 7), pf.algebra).counterexample is None


def test_a_witness_meets_the_hypotheses_and_makes_the_sides_real():
    rising = ForAll((x, y), (x <= y,), Relation(f(x), "<=", f(y)))
    assert failure(Relation(f(0), "<=", f(1)), pf.algebra, given=[rising]).counterexample is None
    assert failure(eq(log(x**2), 2 * log(x)), pf.algebra).counterexample is None


@pytest.mark.parametrize(
    "hypotheses",
    [
        (ForAll((a,), (a >= 0,), Relation(f(a), ">", 0)), eq(f(2), -1)),
        (ForAll((a,), pf.chain(0, "<", a, "<", p), Relation(f(a) ** 2, "<", 0)),),
        (ForAll((x, y), (x < y,), Relation(f(x), "<", f(y))), Relation(f(1), "<", f(0))),
        (n > 0, n < 1),
    ],
)
def test_hypotheses_that_contradict_each_other_are_refused(hypotheses):
    with pytest.raises(StepFailure, match="contradict each other"):
        pf.Proof("test").assume(*hypotheses)


SCRIPT = """
from sympy import *
from pseudostable.proofs import *
a, x = symbols("a x", real=True)
f = arbitrary("f", Lambda(a, exp(-a)))

@derivation("mine", "Mine")
def mine(proof):
    {}
    proof.step("square", Relation(f(x) ** 2, ">=", 0), sign)
"""


def test_an_unknown_instance_is_said_beside_proved(cli, tmp_path):
    script = tmp_path / "mine.py"
    script.write_text(
        SCRIPT.format("proof.assume(Relation(sin(x) + cos(x), '>', Rational(1415, 1000)))")
    )
    (claim,) = json.loads(cli("verify --format json", script).out)["claims"]
    assert (claim["verdict"], claim["instance"]) == ("proved", None)
    notebook = runpy.run_path(str(script))["mine"]._repr_latex_()
    for text in (cli("verify", script).out, cli("latex", script).out, notebook):
        assert "no instance of the hypotheses is known" in " ".join(text.split())


def test_an_instance_is_found_or_checked(tmp_path):
    def instance(line):
        (tmp_path / "mine.py").write_text(SCRIPT.format(line))
        (claim,) = ps.verify(tmp_path / "mine.py").claims
        return claim.instance or claim.failure

    assert "f(a) = exp(-a)" in instance("proof.assume(equal(f(0), 1))")
    assert "C_1 = 3" in instance("proof.assume(equal(f(0), 3))")
    assert "x = about 0.7391" in instance("proof.assume(equal(cos(x), x))")
    wave = "proof.assume(equal(f(0), 0), equal(f(pi), 0), f(1) > 0); "
    wave += "proof.instance({{f: Lambda(a, {})}})"
    assert "f(a) = sin(a)" in instance(wave.format("sin(a)"))
    assert "not shown" in instance(wave.format("cos(a)"))
    assert "not shown" in instance(wave.format("sin(a)/(4 - a)"))


def test_all_that_we_prove_has_an_instance(full_audit):
    assert [finding.id for finding in full_audit.claims if finding.may_be_empty] == []


def test_a_step_is_plain_data():
    proof = pf.Proof("test")
    square = proof.step("square", Relation(f(x) ** 2, ">=", 0), pf.sign)
    cited = square.at({x: t}).where({f: Lambda(a, a + 1)})
    proof.step(
        "area", Relation(Integral((t + 1) ** 2, (t, 0, 1)), ">=", 0), pf.pointwise(t, 0, 1), cited
    )
    step = proof.steps[-1]
    assert (step.rule.arguments, step.rule.then) == ((t, 0, 1), pf.sign)
    assert step.rule == pf.pointwise(t, 0, 1)
    (fact,) = step.cited
    assert (fact.substituted, fact.source.substituted) == (((f, Lambda(a, a + 1)),), ((x, t),))
    assert fact.general.step is proof.steps[0]


@pytest.mark.parametrize(
    "slow",
    [
        eq((x + y + t + a + 1) ** 300, (x + y + t + a + 2) ** 300),
        eq(Derivative(exp(exp(sin(x) * cos(x))) / (1 + x**2), (x, 40)), 0),
    ],
    ids=["power", "derivative"],
)
def test_a_step_that_runs_out_of_time_is_open(slow):
    with seconds_per_step(0.3):
        assert "time limit of 0.3 s" in failure(slow, pf.algebra).reason
    assert proved(eq((x + 1) ** 2, x**2 + 2 * x + 1), pf.algebra)


def test_the_time_limit_is_a_flag(cli):
    done = cli("verify --time-limit 1e-9 --format json", FAULTS / "slow_evaluator.py")
    assert (done.status, json.loads(done.out)["claims"][0]["verdict"]) == (1, "open")
    assert cli("latex --time-limit 1e-9", FAULTS / "slow_evaluator.py").status == 1
    for bad in ("0", "-1", "nan", "soon"):
        assert cli(f"verify --time-limit {bad} births.peak").status == 2


def test_no_power_is_written_out_without_end():
    fact = proved(Relation(2**x, ">", 0), pf.sign)
    with pytest.raises(Refusal, match="too large"):
        fact.at({x: 10**40})
    assert failure(eq(3 ** (x + 10**30), 1), pf.algebra)


@pytest.mark.parametrize(
    ("hazard", "cumulative"),
    [
        (exp(a / 10) / 10_000, lambda age: mpmath.expm1(age / 10) / 1000),
        (
            0.002 + 3e-5 * exp(0.11 * a),
            lambda age: age / 500 + 3 * mpmath.expm1(age * 11 / 100) / 11_000,
        ),
        (a**4 / 10**8, lambda age: age**5 / (5 * 10**8)),
    ],
    ids=["Gompertz", "Makeham in floats", "Weibull"],
)
def test_nested_integrals_are_evaluated(hazard, cumulative):
    disparity = runpy.run_path(str(FAULTS / "slow_evaluator.py"))["disparity"]
    found = pf.evaluator(disparity)(mu=Lambda(a, hazard), omega=numpy.int64(110), digits=10)
    with mpmath.workdps(25):
        ages = mpmath.linspace(0, 110, 12)
        expected = mpmath.quad(lambda age: cumulative(age) * mpmath.exp(-cumulative(age)), ages)
    assert found == Decimal(mpmath.nstr(expected, 10))


def test_verdicts_and_reasons_do_not_depend_on_hashes(tmp_path):
    twice = 'c = [define("c", (), lambda v=v: Rational(v))() for v in (1, 2)]; '
    twice += "proof.assume(c[0] < c[1])"
    (tmp_path / "twice.py").write_text(SCRIPT.format(twice))
    names = [tmp_path / "twice.py", FAULTS / "hang.py", "feichtinger.eq45", "inequality.discount"]
    command = [sys.executable, "-m", "pseudostable", "verify", "--format", "json", *names]
    runs = {
        subprocess.run(
            command, env={**os.environ, "PYTHONHASHSEED": seed}, capture_output=True
        ).stdout
        for seed in ("1", "2")
    }
    assert len(runs) == 1
    assert b"means two things" in runs.pop()


def test_a_value_given_beside_a_named_zero_must_be_on_the_right_side():
    zero = pf.zero_of("zero", a - 1, a, 0, 2)
    proof = pf.Proof("test")
    proof.assume(Relation(x, "<", zero))
    proof.instance({x: zero - 2})
    for value in (zero + 1, 5):
        with pytest.raises(StepFailure, match="meet the hypotheses"):
            proof.instance({x: value})


def test_the_symbols_of_a_named_zero_need_values_too():
    def beside_zero_in(symbol):
        proof = pf.Proof("test")
        proof.assume(Relation(x, "<", pf.zero_of("zero", a - symbol, a, -sp.oo, sp.oo)))
        proof.step("it", Relation(x**2, ">=", 0), pf.sign)
        return proof

    # It is whole, and neither even nor odd. SymPy lets that be declared.
    no_number = Symbol("k", real=True, noninteger=False, even=False, odd=False)
    assert list(beside_zero_in(no_number).instances().values()) == [None]
    proof = beside_zero_in(p)
    with pytest.raises(StepFailure, match="meet the hypotheses"):
        proof.instance({p: -1})
    proof.instance({p: 3})
    (found,) = proof.instances().values()
    assert dict(found.assignments())[p] == 3


def test_a_zero_that_an_instance_uses_has_its_symbols_declared_sign():
    """The left side increases, and is 1 at 0."""
    u = Symbol("u", nonzero=True)

    def instance(value):
        proof = pf.Proof("test")
        proof.assume(eq(sin(u) + u**3 + exp(u), value))
        proof.step("it", eq(u, u), pf.algebra)
        (found,) = proof.instances().values()
        return found

    assert instance(2) is not None
    assert instance(1) is None


def test_a_law_must_have_the_derivatives_that_it_speaks_of():
    slope = Relation(Derivative(log(x), x), "!=", 0)
    pf.Proof("test").assume(ForAll((x,), (x > 0,), slope))
    with pytest.raises(StepFailure, match="x > 0"):
        pf.Proof("test").assume(ForAll((x,), (x < 0,), slope))


def test_a_law_does_not_differentiate_under_an_integral_that_is_not_dominated():
    """For t**3*exp(-t**2*a) the integral has the slope 1 at 0, and the integrand the slope 0."""
    l = pf.arbitrary("l", Lambda((a, t), exp(-a)), smooth=1)
    whole, slope = Integral(l(a, t), (a, 0, sp.oo)), l(a, t).diff(t)
    proof = pf.Proof("test")
    proof.assume(
        *(ForAll((a, t), (eq(t, 0),), bound) for bound in pf.chain(0, "<=", slope, "<=", exp(-a))),
    )
    with pytest.raises(StepFailure, match="side condition"):
        proof.assume(ForAll((t,), (eq(t, 0),), eq(f(t), Derivative(whole, t))))


def test_the_parameter_of_a_bound_moves_beyond_its_declared_sign():
    """The root is not real near -5."""
    d = sp.Dummy("d", positive=True)
    g = pf.define("g", (y,), lambda: sqrt(1 + y - Abs(y)))
    whole = Integral(g(d) * exp(-x), (x, 0, sp.oo))
    assert proved(pf.Dominated(whole, d, 5), pf.convergence)
    assert "side condition" in failure(pf.Dominated(whole, d, -5), pf.convergence).reason


i, j = sp.symbols("i j", integer=True, positive=True)
ROOT = pf.define("root", (y,), lambda: sqrt(y))


@pytest.mark.parametrize("part", [1 / (i + j), 1 / (i * j), 1 / (i + Symbol("r", prime=True))])
def test_a_sign_that_rests_on_whole_numbers_must_be_confirmed(part):
    """SymPy holds each gap to be positive, although the part tends to 0."""
    gap = part - Rational(1, 10**60)
    assert "misjudge" in failure(eq(ROOT(gap**2), gap), pf.algebra).reason


@pytest.mark.parametrize("gap", [i - 1, 2 * i - 1, i * j - 1, 2**i - 2, sp.factorial(i) - 1])
def test_true_signs_of_whole_numbers_are_confirmed(gap):
    assert proved(Relation(exp(gap), ">", 0), pf.sign)


@pytest.mark.parametrize(
    "factor",
    [
        Symbol("e", even=True, nonnegative=True) / 3 + w,
        Abs(Integral((u := Symbol("u", nonzero=True)) * exp(p * u**2), (u, -1, 1))),
    ],
)
def test_a_factor_may_be_zero_where_sympy_denies_it(factor):
    """SymPy would take its root apart from that of x, which is then not real."""
    fact = proved(Relation(sqrt(y), ">=", 0), pf.sign, given=[y >= 0])
    assert proved(fact.at({y: factor * x}).statement, pf.sign, given=[factor * x >= 0])


@pytest.mark.parametrize("shift", [Symbol("k", odd=True) * pi / 2, n * pi + pi / 2])
def test_a_quarter_turn_is_not_dropped_from_a_tangent(shift):
    """The tangent there is -cot(x)."""
    tangent = pf.define("tangent", (y,), lambda: sp.tan(y))
    real = [Relation(cos(angle, evaluate=False), "!=", 0) for angle in (x, x + shift)]
    assert failure(eq(tangent(x + shift), sp.tan(x)), pf.algebra, given=real)
    turned = eq(tangent(x + 2 * n * pi), sp.tan(x))
    assert proved(turned, pf.algebra, given=real[:1])


@pytest.mark.parametrize("sixth", [Symbol("e", even=True) / 6, m * (2 * n + 2) / 6])
def test_a_sixth_of_an_even_number_is_not_whole(sixth):
    """SymPy holds that it is. It would drop the sine, and write (x**2)**(1/3) as x**(2/3)."""
    wave = pf.define("wave", (y,), lambda: sin(y))
    assert failure(eq(wave(pi * sixth), 0), pf.algebra).counterexample
    assert proved(eq(wave(6 * pi * sixth), 0), pf.algebra)
    fact = proved(Relation(p**y, ">", 0), pf.sign).at({p: x**2, y: sixth})
    values = {x: -1, **dict.fromkeys(sixth.free_symbols, 4)}
    assert fact.at(values).statement.lhs == 1


EVEN = Symbol("e", even=True)


@pytest.mark.parametrize(
    ("base", "first", "second"),
    [(Abs(x), EVEN**2 / 24, EVEN**2 / 8), (x**2, EVEN**2 / 48, EVEN**2 / 16), (-x, n / 3, m)],
)
def test_a_product_of_powers_keeps_its_base_positive(base, first, second):
    """SymPy adds the exponents, holds e**2/6 to be even, and drops the bars."""
    u, v = sp.symbols("u v", real=True)
    joined = pf.define("joined", (y, u, v), lambda: y**u * y**v)
    assert proved(Relation(joined(base, first, second), ">", 0), pf.sign, given=[x < 0])


def test_the_root_of_an_even_power_keeps_its_base_positive():
    """SymPy would write the root as |x|**n, and its square as x**(2*n)."""
    fact = proved(Relation(sqrt(y) * (sqrt(y) + t), ">", 0), pf.sign, given=[y > 0, t >= 0])
    case = fact.at({y: (-x) ** (2 * n), t: 0})
    assert not [power for power in case.statement.lhs.atoms(sp.Pow) if power.base == x]


@pytest.mark.parametrize(
    "power",
    [Abs(x) ** n, (1 / x) ** (n / 2), sp.Pow((-x) ** (2 * n), Rational(1, 2), evaluate=False)],
)
def test_a_power_that_may_lose_its_sign_is_refused_by_name(power):
    assert "exp(v*log(u))" in failure(eq(power, power), pf.algebra).reason


def test_an_instance_gives_each_symbol_one_value():
    """The zero is 1. So x would be 0 beside it, and above 5 within the function."""
    g = pf.arbitrary("g", Lambda(t, t))
    proof = pf.Proof("beside a zero")
    proof.assume(Relation(x, "<", pf.zero_of("z", t - 1, t, 0, 2)), g(0) > 5)
    proof.instance({g: Lambda(t, 6)})
    with pytest.raises(StepFailure, match="not shown"):
        proof.instance({g: Lambda(t, x)})
    proof = pf.Proof("in terms of itself")
    proof.assume(eq(exp(x), x + 2), y > 3)
    with pytest.raises(StepFailure, match="not shown"):
        proof.instance({y: x * y})


AREA = pf.define("area", (y,), lambda: Integral(y**2 * exp(-x), (x, 0, sp.oo)))
SIZE = pf.define("size", (p,), lambda: Integral(Abs(p) * exp(-x), (x, 0, sp.oo)))


@pytest.mark.parametrize(
    "claim",
    [
        pf.Converges(AREA(sqrt(t))),
        pf.Converges(SIZE(t)),
        pf.Dominated(AREA(sqrt(t)), t),
        pf.Dominated(Integral(Derivative(log(t), t) * exp(-x), (x, 0, sp.oo)), t),
    ],
)
def test_a_claim_of_convergence_is_about_its_integral_as_written(claim):
    """For t < 0 it has a term without a real value, which writing it out would hide."""
    assert proved(claim, pf.convergence, given=[t > 0])
    for rule in (pf.convergence, None):
        with pytest.raises(StepFailure, match="side condition"):
            proof = pf.Proof("test")
            proof.assume(t < 0)
            proof.step("it", claim, *filter(None, [rule]))
    with pytest.raises(StepFailure, match="side condition"):
        pf.Proof("test").assume(t < 0, claim)
