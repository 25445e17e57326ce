import csv
import json
import re
from dataclasses import replace

import pytest
from sympy import Symbol

import pseudostable
from pseudostable.audit import run
from pseudostable.audit.findings import Audit, Finding
from pseudostable.derivations.catalogue import derivations
from pseudostable.derivations.verdicts import Verdict
from pseudostable.reports.findings_page import findings_page

SOUND = Finding("demo.claim", Verdict.PROVED, "[red]x", "why", recorded=Verdict.PROVED)


@pytest.fixture
def audited(monkeypatch, full_audit):
    """Commands get the shared audit instead of running their own."""
    monkeypatch.setattr(run, "audit", lambda *arguments, **options: full_audit)
    return full_audit


def test_a_refuted_claim_of_the_paper_is_a_finding_not_a_failure(cli):
    status, out, _ = cli("verify feichtinger.eq45")
    assert status == 0
    assert "feichtinger.eq45: refuted (misprint)" in out
    assert all(part in out for part in ("Witness.", "Correction.", "In practice."))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"verdict": Verdict.OPEN}, "it is now open, and on record as proved"),
        ({"failure": "step 'slip' failed"}, "step 'slip' failed"),
    ],
)
def test_a_surprise_is_exit_status_1(cli, monkeypatch, change, words):
    monkeypatch.setattr(
        run, "audit", lambda *arguments, **options: Audit((replace(SOUND, **change),))
    )
    status, out, _ = cli("verify")
    assert status == 1
    assert f"FAILED demo.claim: {words}" in out
    assert "[red]x" in out
    status, out, _ = cli("verify --format json")
    assert (status, json.loads(out)["as_recorded"]) == (1, False)


def test_every_format_lists_every_claim(cli, audited):
    verdicts = {finding.id: finding.verdict for finding in audited.claims}
    from_json = json.loads(cli("verify --format json").out)["claims"]
    from_csv = csv.DictReader(cli("verify --format csv").out.splitlines())
    for claims in (from_json, from_csv):
        assert {claim["id"]: claim["verdict"] for claim in claims} == verdicts
    starts = {tuple(line.split()[:2]) for line in cli("verify").out.splitlines()}
    assert set(verdicts.items()) <= starts


def test_the_page_of_findings_is_not_stale(root, full_audit):
    page = (root / "docs" / "findings.md").read_text(encoding="utf-8")
    assert page == findings_page(full_audit), "run `make findings`"


def test_a_claim_brings_its_derivations(cli, typeset_cleanly):
    (claim,) = pseudostable.verify("feichtinger.eq21").claims
    status, document, _ = cli("latex feichtinger.eq21")
    assert status == 0
    assert claim.derivations
    assert all(rf"\label{{pseudostable:{name}}}" in document for name in claim.derivations)
    typeset_cleanly(document)


@pytest.mark.usefixtures("full_audit")
def test_every_derivation_fits_a_manuscript_with_amsmath_alone(cli, typeset_cleanly):
    fragment = cli("latex --fragment").out
    steps = sum(len(derivation.proof().steps) for derivation in derivations().values())
    assert len(re.findall(r"&\\label\{", fragment)) == steps
    assert not re.search(r"True|False|Dummy|\\documentclass", fragment)
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    typeset_cleanly(f"{preamble}\n{fragment}\\end{{document}}")


def test_check_proves_and_refutes():
    x = Symbol("x", real=True)
    assert pseudostable.check(x**2 + 1 >= 2 * x).verdict == "proved"
    assert pseudostable.check(x**2 > x).verdict == "refuted"
