"""A user's own script: verify, latex, the evaluator and Jupyter."""

import json
import runpy

import mpmath
import pytest
from sympy import Integral, Lambda, Symbol, exp, log, sqrt

import pseudostable
from pseudostable import InputError
from pseudostable.proofs import Relation, algebra, derivation, equal, evaluator, sign

HEAD = """from sympy import *
from pseudostable.proofs import *
x = Symbol("x", real=True)
print("chatter")
@derivation("mine", "My result")
def mine(proof):
    proof.step("square", equal((x + 1)**2, x**2 + 2*x + 1), algebra)
"""
x = Symbol("x", real=True)


@pytest.fixture
def script(tmp_path):
    def write(more=""):
        (tmp_path / "my paper.py").write_text(HEAD + more)
        return tmp_path / "my paper.py"

    return write


@pytest.fixture(scope="module")
def examples(root):
    return {path.stem: runpy.run_path(str(path)) for path in (root / "examples").glob("*.py")}


def fact_of(statement, *assumptions, rule=algebra):
    @derivation("demo", "Demo")
    def demo(proof):
        proof.assume(*assumptions)
        proof.step("only", statement, rule)

    return demo


def test_a_sound_script_is_proved_and_its_printing_stays_out(cli, script):
    status, out, _ = cli("verify --format json", script())
    assert status == 0
    assert [(c["id"], c["verdict"]) for c in json.loads(out)["claims"]] == [("mine", "proved")]


@pytest.mark.parametrize("command", ["verify", "latex"])
def test_a_false_step_is_reported_with_its_line(cli, script, command):
    path = script('    proof.step("slip", equal((x - 1)**2, x**2 - 1), algebra)\n')
    status, out, err = cli(command, path)
    assert status == 1
    told = out if command == "verify" else err
    assert all(part in told for part in ("line 8", "slip", "residual: 2 - 2*x", "at x = "))
    assert r"\begin" not in out


def test_a_false_step_that_runs_on_import_is_no_crash(cli, script):
    status, out, _ = cli("verify", script('    proof.step("s", x < 1, sign)\nmine.result\n'))
    assert status == 1 and "line 8" in out


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("    undefined\n", "line 8: NameError"),
        ("def (\n", "line 8: SyntaxError"),
        ("raise SystemExit(0)\n", "line 8: SystemExit"),
        ("del mine\n", "no @derivation"),
        ('twin = derivation("mine", "Twin")(print)\n', "two derivations"),
    ],
)
def test_a_broken_script_is_bad_input(cli, script, more, words):
    status, _, err = cli("verify", script(more))
    assert status == 2 and words in err and "Traceback" not in err


def test_a_missing_script_is_bad_input(cli):
    assert cli("verify nowhere.py")[::2] == (2, "pseudostable: there is no script nowhere.py\n")


@pytest.mark.parametrize("name", ["stable_mean_age", "mortality_change"])
def test_the_examples_hold_and_typeset(cli, root, typeset_cleanly, name):
    status, document, _ = cli("latex", root / "examples" / f"{name}.py")
    assert status == 0
    typeset_cleanly(document)


@pytest.mark.parametrize("digits", [15, 30, 100])
def test_an_evaluator_agrees_with_quadrature(examples, digits):
    mp = mpmath.mp.clone()
    mp.dps = digits + 10
    years, people = (mp.quad(lambda a, n=n: a**n * mp.exp(-a / 50), [0, 80]) for n in (1, 0))
    found = evaluator(examples["stable_mean_age"]["rectangular"])(r="0.02", omega=80, digits=digits)
    assert str(found) == mp.nstr(years / people, digits, strip_zeros=False)


def test_an_evaluator_takes_a_function_and_a_limit(examples):
    first_order = evaluator(examples["mortality_change"]["small_change"])
    # The integral of a - 50 from 50 to 80, over 80.
    assert first_order(l=Lambda(x, 1), beta=50, omega=80) == 5.625
    with pytest.raises(InputError, match="does not apply"):
        first_order(l=Lambda(x, 1 - x), beta=50, omega=80)
    with pytest.raises(InputError, match="does not apply"):
        first_order(l=Lambda(x, 1), beta=90, omega=80)


def test_an_evaluator_survives_cancellation_and_knows_zero():
    difference = evaluator(fact_of(equal(exp(x) - 1, exp(x) - 1)))
    assert str(difference(x="1e-60", digits=5)) == "1.0000E-60"
    assert difference(x=0) == 0


@pytest.mark.parametrize(
    ("term", "assumption", "value"),
    [
        (1 / x, x > 0, 0),
        (sqrt(x), x > 0, -1),
        (log(x), x > 1, 0.5),
        (Integral(1 / x, (x, 1, x)), x > 0, -2),
    ],
)
def test_an_evaluator_refuses_values_outside_the_assumptions(term, assumption, value):
    with pytest.raises(InputError, match="does not apply"):
        evaluator(fact_of(equal(term, term), assumption))(x=value)


def test_an_evaluator_names_what_is_wrong():
    with pytest.raises(InputError, match="the arguments are x, not y"):
        evaluator(fact_of(equal(x, x)))(y=1)
    with pytest.raises(InputError, match="neither an equation nor a finite limit"):
        evaluator(fact_of(Relation(x**2, ">=", 0), rule=sign))


def test_jupyter_gets_mathematics(examples, typeset_cleanly):
    shown = examples["stable_mean_age"]["mean_age"]._repr_latex_()
    table = pseudostable.table(-0.02, digits=6)._repr_latex_()
    assert r"A'(r) = -\sigma^2(r)" in shown and "22.0929" in table
    page = r"\documentclass{article}\usepackage[paperwidth=200cm]{geometry}\usepackage{amsmath}"
    typeset_cleanly(rf"{page}\begin{{document}}{shown}{table}\end{{document}}")


def test_every_kind_of_table_displays_unless_it_is_long():
    chile = {"birth_rate": 0.0334, "r": 0.0235, "e0": 62.7, "nrr": 1.95, "mu": 29.1}
    shown = {
        "keyfitz": pseudostable.scenario(**chile),
        "Chile": pseudostable.published_tables("mitra"),
        "Keyfitz": pseudostable.momentum("example", year=1985),
        "replacement year": pseudostable.fit("example"),
        "analytic": pseudostable.project("example", k=-0.05, until=0),
    }
    assert [word for word, result in shown.items() if word not in result._repr_latex_()] == []
    assert pseudostable.curve(0, range(301), digits=3)._repr_latex_() is None
