"""Coq accepts true steps and rejects false ones. The tests share one run of it."""

import re
import runpy
import subprocess
from functools import partial
from pathlib import Path
from random import Random

import pytest
from sympy import Abs, Derivative, Integral, Mul, Pow, Rational, Symbol, log, sqrt

from pseudostable.derivations.catalogue import derivations
from pseudostable.derivations.coq import running, statements
from pseudostable.derivations.coq.project import OPTIONS, Origin, Project
from pseudostable.derivations.coq.prover.search import proof_of
from pseudostable.derivations.coq.prover.tactics.goals import TACTICS
from pseudostable.derivations.coq.sources import library
from pseudostable.derivations.coq.statements import Vocabulary
from pseudostable.derivations.kernel import rules
from pseudostable.derivations.kernel.proof import steps
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.proofs import Derivation, Relation, equal
from tests.derivations.kernel import analysis, test_rules
from tests.derivations.mutation.mutants import mutants
from tests.derivations.mutation.oracle import judge

pytestmark = pytest.mark.xdist_group("coq")
HERE = Path(__file__).parent
FAULTS = ("integer_symbol", "variable_out_of_range", "same_name")
# Of the kernel's own examples, some for each rule that the textbook script does not use.
EXAMPLES = {
    "convergence": ["gamma", "Gompertz", "Pareto", "whole line", "bounded unknown", "discounted"],
    "comparison": ["by a law"],
    "differentiation": ["assumed bound"],
    "improper_integral": ["gamma"],
    "change_of_variable": ["a shift"],
    "order_of_integration": ["rectangle", "triangle", "Tonelli", "Fubini"],
    "by_cauchy_schwarz": ["unknowns"],
    "by_jensen": ["convex", "concave"],
    "limit_laws": ["what is left", "the whole"],
    "squeeze": ["to infinity"],
    "monotone": ["from infinity"],
}
MUTATED = ("births.path", "births.peak", "limits.bell", "ages.cohort-weight")


def of_script(path):
    return [item for item in runpy.run_path(str(path)).values() if isinstance(item, Derivation)]


def past_the_kernel(fault):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(steps, "check_step", lambda *_, **__: 0)
        patch.setattr(steps.Proof, "_with_names", lambda *_: {})
        patch.setattr(steps, "contradict_each_other", lambda *_: False)
        (derivation,) = of_script(HERE.parent / "faults" / f"{fault}.py")
        return derivation.result


def require_accepted(lines, folder):
    opening = "From Coq Require Import Lra. Require Import Pseudostable.Terms."
    for name, text in (("Terms", library("Terms")), ("Test", "\n".join([opening, *lines]))):
        (folder / f"{name}.v").write_text(text, encoding="utf-8")
        run = subprocess.run(["coqc", *OPTIONS, f"{name}.v"], cwd=folder, capture_output=True)
        assert run.returncode == 0, run.stderr.decode()


def false_mutants(count):
    """Each with the step that it corrupts. Separate code shows that it is false."""
    own = (step for id in MUTATED for step in derivations()[id].proof().steps if not step.cited)
    cases = [(step, mutant) for step in own for mutant in mutants(step)]
    Random(1).shuffle(cases)
    false = (case for case in cases if judge(*_parts(case[1]))[1])
    return [next(false) for _ in range(count)]


def _parts(mutant):
    return mutant.statement, mutant.hypotheses, mutant.dropped


@pytest.fixture(scope="module")
def project(coq):
    true = of_script(HERE / "textbook.py")
    results = {own.id: [step.fact for step in own.proof().steps] for own in true}
    origins = {own.id: Origin("textbook", own.proof().hints) for own in true}
    results |= {f"fault.{name}": [past_the_kernel(name)] for name in FAULTS}
    for group, names in EXAMPLES.items():
        rows = test_rules.ACCEPTED.get(group, {}) | analysis.ACCEPTED.get(group, {})
        for name in names:
            rule, claim, *hypotheses = rows[name]
            step = steps._recorded((group, name), claim, rule, Context(tuple(hypotheses)))
            results.setdefault(f"rule.{group}", []).append(step.fact)
    originals = {}
    for i, (step, mutant) in enumerate(false_mutants(6)):
        context = Context(mutant.hypotheses)
        for way in ("own", "borrowed"):
            forged = steps._recorded((way, str(i)), mutant.statement, step.rule, context)
            results[f"{way}{i}"] = [forged.fact]
        originals[f"borrowed{i}"] = step
    project = Project(results, origins)
    for item in project.items:
        if item.group in originals and item.kind == "step":
            item.find = partial(proof_of, originals[item.group])
    running.check(project)
    return project


def fates(project, prefix, kind="step"):
    own = (item for item in project.items if item.group.startswith(prefix) and item.kind == kind)
    return {item.label: item.why_not for item in own}


def test_the_tactics_close_a_script_of_textbook_demography(project):
    found = fates(project, "textbook") | fates(project, "textbook", "instance")
    assert len(found) >= 20
    assert {label: why for label, why in found.items() if why} == {}


def test_every_rule_has_a_tactic():
    source = "".join(path.read_text("utf-8") for path in Path(rules.__file__).parent.glob("*.py"))
    names = set(re.findall(r'\brule\(\s*"([^"]+)"', source))
    assert len(names) > 20
    assert names == set(TACTICS)


def test_the_tactics_close_examples_of_the_other_rules(project):
    found = fates(project, "rule.")
    assert len(found) == sum(map(len, EXAMPLES.values()))
    assert {label: why for label, why in found.items() if why} == {}


def test_coq_rejects_a_false_mutant_with_the_proof_of_the_true_step(project):
    assert list(fates(project, "borrowed").values()) == [running.REJECTED] * 6


def test_no_proof_of_a_false_mutant_closes(project):
    assert [bool(why) for why in fates(project, "own").values()] == [True] * 6


def test_no_fault_closes_when_it_is_exported_past_the_kernel(project):
    assert [bool(why) for why in fates(project, "fault").values()] == [True] * len(FAULTS)


def test_coq_refutes_the_faults_as_they_are_exported(coq, tmp_path):
    def exported(fault):
        fact = past_the_kernel(fault)
        return Vocabulary().statement(statements.theorem(fact.statement, fact.hypotheses, False))

    with pytest.raises(statements.Untranslatable, match="one name"):
        exported("same_name")
    unmet = statements.existence(past_the_kernel("vacuous").hypotheses)
    require_accepted(
        [
            f"Goal ~ ({exported('integer_symbol')}). intros H.",
            "destruct (H 1 (ex_intro _ 1%Z eq_refl)) as [One _]. rewrite Rmult_1_r in One.",
            "pose proof (filterlim_filter_le_1 _ (filter_le_within (Rlt PI))",
            "  (continuous_cos PI)) as C.",
            "pose proof (filterlim_locally_unique (F := at_right PI) _ _ _ One C) as E.",
            "rewrite cos_PI in E. lra. Qed.",
            # Its variable is declared positive, and runs over a range of negative numbers.
            f"Goal ~ ({exported('variable_out_of_range')}). intros [_ H].",
            "destruct (filter_ex _ (filter_and (F := at_left 0) _ _ H",
            "  (ex_intro _ (mkposreal 1 Rlt_0_1) (fun t _ (T : t < 0) => T)))) as [t [[K _] T]].",
            "enough (t >= 0) by lra. apply K.",
            "unfold between, Rmin, Rmax. destruct Rle_dec; lra. Qed.",
            f"Goal ~ ({Vocabulary().statement(unmet)}). intros [l [_ [A B]]].",
            "specialize (A 0). specialize (B 0). lra. Qed.",
        ],
        tmp_path,
    )


def test_what_is_true_only_of_total_functions_is_false_as_exported(coq, tmp_path):
    x = Symbol("x", real=True)
    nothing = Pow(0, -1, evaluate=False)
    total = {
        equal(Mul(1, nothing, evaluate=False), 0): "unfold Rdiv; rewrite Rinv_0; ring",
        equal(log(-1, evaluate=False), 0): "unfold ln; destruct Rlt_dec; [exfalso|]; lra",
        equal(Pow(-1, Rational(1, 2), evaluate=False), 0): "apply sqrt_neg_0; lra",
    }
    lines = []
    for claim, proof in total.items():
        theorem = statements.theorem(claim, (), False)
        bare = theorem._replace(defined=statements.TRUE)
        lines.append(f"Goal {Vocabulary().statement(bare)}. split; [{proof}|easy]. Qed.")
        lines.append(f"Goal ~ ({Vocabulary().statement(theorem)}). lra. Qed.")
    for term in (Integral(1 / x, (x, 0, 1)), Derivative(sqrt(x), x) * Abs(x)):
        theorem = statements.theorem(Relation(term, "=", term), (), False)
        at_zero = "apply (K 0); [unfold between, Rmin, Rmax; destruct Rle_dec|]; lra"
        lines.append(f"Goal ~ ({Vocabulary().statement(theorem)}). intros H.")
        if theorem.variables:
            lines.append(
                "destruct (H (-1)) as [_ [K%locally_singleton _]]. cbv beta in K. lra. Qed."
            )
        else:
            lines.append(f"destruct H as [_ [K _]]. {at_zero}. Qed.")
    require_accepted(lines, tmp_path)
