"""The marks of Coq in `verify`, and the `coq` command. Coq itself is hidden from these tests."""

import json
import re
import shutil

import pytest

from pseudostable.derivations.coq import record

SCRIPT = """
from sympy import Symbol, gamma
from pseudostable.proofs import Relation, algebra, derivation, equal, sign

x = Symbol("x). Axiom cheat : False. (*", positive=True)

@derivation("mine *) Admitted.", "A square")
def square(proof):
    proof.step("expand", equal((x + 1) ** 2, x**2 + 2 * x + 1), algebra)
    known = proof.step("recurrence", equal(gamma(x + 1), x * gamma(x)), algebra)
    proof.step("onward", equal(gamma(x + 1) / x, gamma(x)), sign, known)
"""
MUST_BE_RECHECKED = (
    "eq11 eq13 eq21 eq34 eq56 prop1a prop1b prop1c-rectangular prop1d eq25-rectangular eq26 "
    "eq27-infinity beyond-unimodal beyond-abrupt-limit beyond-neutral-limit"
)


@pytest.fixture(autouse=True)
def _without_coq(monkeypatch):
    which = shutil.which
    monkeypatch.setattr(shutil, "which", lambda name: None if name == "coqc" else which(name))


def test_the_record_covers_the_central_claims_and_most_steps(full_audit):
    rechecked = {finding.id for finding in full_audit.claims if finding.rechecked}
    assert {f"feichtinger.{name}" for name in MUST_BE_RECHECKED.split()} <= rechecked
    assert full_audit.recheck["closed"] >= 0.85 * full_audit.recheck["steps"]
    assert all(f.verdict == "proved" for f in full_audit.claims if f.rechecked)


def test_a_mark_from_the_record_says_so(cli):
    result = json.loads(cli("verify births.path --format json").out)
    assert result["recheck"] == {"closed": 4, "steps": 4, "source": "record"}
    assert [claim["rechecked"] for claim in result["claims"]] == [True]
    assert "By the record of an earlier run" in cli("verify births.path").out


def test_a_claim_loses_its_mark_with_any_step_below_it(cli, monkeypatch):
    lost = record.recorded().closed["births_path__births"]
    closed = {name: digest for name, digest in record.recorded().closed.items() if digest != lost}
    fewer = record.Outcome(closed, {})
    monkeypatch.setattr("pseudostable.audit.rechecking.recorded", lambda: fewer)
    result = json.loads(cli("verify feichtinger.eq11 --format json").out)
    assert result["claims"][0]["rechecked"] is False
    assert result["recheck"]["closed"] < result["recheck"]["steps"]


def test_a_run_without_coq_says_how_to_install_it(cli):
    outcome = cli("verify --coq births.path")
    assert outcome.status == 2
    assert "apt-get install coq libcoq-coquelicot libcoq-interval" in outcome.err


def test_a_project_is_written_without_coq_and_cites_theorems(cli, tmp_path):
    for _ in range(2):
        assert cli("coq births.peak --out", tmp_path).status == 0
    listed = (tmp_path / "_CoqProject").read_text().splitlines()[2:]
    assert sorted(listed) == sorted(path.name for path in tmp_path.glob("*.v"))
    births = (tmp_path / "Births.v").read_text()
    assert len(re.findall(r"^Theorem births_peak__(?!hypotheses)", births, re.MULTILINE)) == 4
    assert "(Certificates_Births.births_peak__peak births_peak__bell_shape)" in births
    assert "Theorem births_peak__hypotheses_can_be_met" in births


def test_a_users_text_stays_out_of_coq_and_what_does_not_close_is_listed(cli, tmp_path):
    (script := tmp_path / "mine.py").write_text(SCRIPT)
    outcome = cli("coq", script, "--out", tmp_path / "out")
    assert outcome.status == 0
    assert "has not tried 1 of them" in outcome.out
    sources = "".join(path.read_text() for path in (tmp_path / "out").glob("*.v"))
    assert not re.search(r"\b(Admitted|admit|Axiom|Parameter|Unset)\b", sources)
    first, second = (tmp_path / "out" / "left-out.txt").read_text().splitlines()
    assert "recurrence: no proof was found" in first
    assert "onward: it cites" in second
    assert not json.loads(cli("verify --format json", script).out)["claims"][0]["rechecked"]


def test_a_file_of_the_users_is_not_overwritten(cli, tmp_path):
    (mine := tmp_path / "_CoqProject").write_text("mine")
    assert cli("coq births.path --out", tmp_path).status == 2
    assert mine.read_text() == "mine"
