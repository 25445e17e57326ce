"""A verdict follows from the evidence: change the claim, and the verdict changes."""

import subprocess
import sys
from dataclasses import replace

import pytest
from flint import arb
from sympy import Integral, Lambda, Rational, exp, sin

from pseudostable.audit import parallel, run
from pseudostable.audit.catalogue import claims_in
from pseudostable.audit.evidence.claims import Claim, Evidence, all_of
from pseudostable.audit.evidence.hypotheses import in_words
from pseudostable.audit.evidence.numeric import limit_in, rounds_to
from pseudostable.audit.evidence.symbolic import defines, follows
from pseudostable.audit.feichtinger.printed import GOMPERTZ, PARAMETERS
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.proof.steps import derivation
from pseudostable.derivations.kernel.rules import algebra, limit_laws
from pseudostable.derivations.kernel.statements.forms import Relation, Tends, equal
from pseudostable.derivations.momentum.age_structure import g
from pseudostable.derivations.momentum.model import l
from pseudostable.derivations.momentum.slow_decline import FROM_BELOW, first_order
from pseudostable.derivations.symbols import a, k, mu, omega, t, x
from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.errors import InputError
from pseudostable.proofs import Proof, arbitrary


def weight_with(sign):
    return equal(g(a, t), exp(-a * k / 2 + a**2 * k / (2 * mu) + sign * k * t * a / mu))


def test_a_formula_with_a_wrong_sign_is_refuted():
    assert follows(weight_with(-1)).verdict == "proved"
    wrong = follows(weight_with(+1))
    assert wrong.verdict == "refuted" and "left side minus right side" in wrong.witness


def test_a_witness_comes_from_the_example_only_if_that_meets_the_hypotheses():
    example = Instance({k: Rational("-0.02"), mu: Rational(30), a: Rational(20), t: Rational(5)})
    assert "k = -0.02, mu = 30" in follows(weight_with(+1), example=example).witness
    assert "-0.02" not in follows(weight_with(+1), given=(k > 0,), example=example).witness


def test_a_definition_that_is_not_ours_is_refuted():
    assert defines(weight_with(-1)).verdict == "definition"
    assert defines(weight_with(+1)).verdict == "refuted"


def test_what_the_rule_cannot_show_stays_open():
    true_but_not_algebra = Relation(Integral(sin(a) ** 2, (a, 0, mu)), "<", mu)
    assert follows(true_but_not_algebra, by=algebra).verdict == "open"
    assert follows(Tends(k, FROM_BELOW, 1), by=limit_laws).verdict == "open"


@pytest.mark.parametrize(
    ("value", "verdict"),
    [(arb("2.564"), "certified"), (arb("2.566"), "refuted"), (arb("2.565 +/- 0.001"), "open")],
)
def test_a_printed_number_is_judged_within_its_rounding(value, verdict):
    assert rounds_to("2.56", value, "It").verdict == verdict


def test_a_claim_is_as_good_as_its_worst_part():
    proved, undecided, refuted = (Evidence(Verdict(v), v) for v in ("proved", "open", "refuted"))
    assert all_of(proved, undecided).verdict == "open"
    assert all_of(undecided, refuted, proved).verdict == "refuted"
    assert refuted.corrected("This", undecided).correction is None
    assert refuted.corrected("This", proved).correction == "This"


def test_a_limit_is_used_only_in_a_model_that_meets_its_hypotheses():
    assert limit_in(first_order["limit"], PARAMETERS, GOMPERTZ) == 1
    with pytest.raises(Refusal):
        limit_in(first_order["limit"], PARAMETERS, {l: Lambda(a, exp(a))})
    with pytest.raises(Refusal):
        limit_in(first_order["limit"], {mu: Rational(30), omega: Rational(20)}, GOMPERTZ)


def test_a_whole_id_brings_its_parts_and_no_neighbours():
    known = dict.fromkeys(["p.eq1", "p.eq10", "p.eq1-b", "p.eq1.row1", "q.eq1"])
    assert run.select(["p.eq1"], known) == ["p.eq1", "p.eq1-b", "p.eq1.row1"]
    assert run.select(["p.e"], known) == list(known)[:4]
    assert run.select([], known) == list(known)
    for unknown in ("r", ""):
        with pytest.raises(InputError, match="no claim or derivation"):
            run.select([unknown], known)


def test_a_changed_verdict_fails_the_run(monkeypatch, cli):
    id = "feichtinger.eq13"
    assert cli(f"verify {id}").status == 0
    monkeypatch.setitem(
        claims_in("feichtinger"), id, Claim(id, "Altered.", lambda: follows(weight_with(+1)))
    )
    result = cli(f"verify {id}")
    assert result.status == 1 and "on record as proved" in " ".join(result.out.split())


def test_a_broken_derivation_fails_the_run_and_what_rests_on_it(monkeypatch):
    @derivation("broken.square", "A false step")
    def broken(proof):
        proof.step("expand", equal((x + 1) ** 2, x**2 + 1), algebra)

    id = "feichtinger.eq13"
    monkeypatch.setitem(run.derivations(), broken.id, broken)
    claim = Claim(id, "It rests on that.", lambda: follows(weight_with(-1), broken.result))
    monkeypatch.setitem(claims_in("feichtinger"), id, claim)
    audit = run.audit([id, broken.id])
    assert not audit.as_recorded
    assert [f.verdict for f in audit.claims] == ["open", "open"]
    assert all("expand" in f.failure and "residual: 2*x" in f.failure for f in audit.claims)


def test_a_second_process_finds_the_same():
    ids = ["feichtinger.eq45", "births.peak"]
    with parallel.started(ids) as wait:
        here = [replace(finding, formulas=()) for finding in run.audit(ids).claims]
        assert wait() == here
    with parallel.started(["no such id"]) as wait:
        assert wait() == []


def test_the_verdicts_are_the_same_without_asserts(cli, root):
    line = "verify --format json feichtinger.eq45 feichtinger.eq13 feichtinger.births"
    command = [sys.executable, "-O", "-m", "pseudostable", *line.split()]
    assert subprocess.run(command, cwd=root, capture_output=True, text=True).stdout == cli(line).out


@pytest.mark.parametrize(
    ("smooth", "words"),
    [
        (0, "f is continuous"),
        (1, "f is continuously differentiable"),
        (2, "f is twice continuously differentiable"),
    ],
)
def test_the_smoothness_of_a_function_is_among_the_hypotheses(smooth, words):
    f = arbitrary("f", Lambda(x, x**2), smooth=smooth)
    fact = Proof("smooth").step("twice", equal(2 * f(x) - f(x), f(x)), algebra)
    assert in_words(fact) == (words,)
