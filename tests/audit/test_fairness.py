"""Findings are counted once, blame only what is the author's, and keep their hypotheses."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

from pseudostable.audit import tally
from pseudostable.audit.catalogue import claims
from pseudostable.audit.feichtinger.examples import CRISIS_RATES, steepest_in_crisis
from pseudostable.audit.findings import Finding
from pseudostable.derivations.verdicts import Verdict
from pseudostable.reports.document import plain
from pseudostable.reports.formats.records import as_json
from pseudostable.reports.views import audit as view

COPY = "notes.nrr mitra.eq8 mitra.gamma-nrr mitra.eq26 mitra.eq27 yadava.eq10"
SETTLE = (
    "feichtinger.eq1 feichtinger.eq2 notes.preston-guillot notes.stable-equivalent mitra.eq3 "
    "mitra.eq13 mitra.eq30 yadava.eq13 yadava.eq39 yadava.eq5"
)


@pytest.fixture
def found(full_audit):
    return {finding.id: finding for finding in full_audit.claims}


def test_a_finding_is_counted_once_and_only_against_its_author():
    def refuted(id, **more):
        return Finding(id, Verdict.REFUTED, "", "", **{"fault": "misprint", **more})

    cell = refuted("mitra.table.cell", part_of="mitra.table")
    ours = Finding("mitra.more", Verdict.PROVED, "", "", ours=True)
    findings = [cell, refuted("mitra.table"), refuted("mitra.x", fault="transcription"), ours]
    findings += [refuted("notes.y", fault="scope"), replace(ours, id="births.peak", ours=False)]
    assert tally.counts(findings) == {
        "notes": {"scope": 1},
        "mitra": {"refuted": 1, "transcription": 1},
        "ours": {"proved": 1},
        "derivations": {"proved": 1},
    }
    assert [f.id for f in tally.grouped(findings)[:2]] == ["mitra.table", "mitra.table.cell"]
    assert tally.counts([cell]) == {"mitra": {"refuted": 1}}


def test_a_part_belongs_to_a_whole_that_is_no_part():
    wholes = {claim.part_of for claim in claims().values()} - {None}
    assert wholes and all(claims()[id].part_of is None for id in wholes)


def test_no_whole_hides_a_refuted_part(found):
    parts = [f for f in found.values() if f.part_of and f.verdict == "refuted"]
    assert parts and all(found[part.part_of].verdict == "refuted" for part in parts)


def test_nothing_is_open_and_what_is_missing_is_named(found):
    assert [id for id, finding in found.items() if finding.verdict == "open"] == []
    for finding in found.values():
        if finding.verdict == "not-checkable":
            assert re.search("Get |does not give|missing", finding.evidence), finding.id


def test_what_is_not_the_authors_fault(found):
    assert {found[id].fault for id in COPY.split()} == {"transcription"}
    assert {found[f"feichtinger.{id}"].fault for id in ("eq25", "prop2-steeper")} == {"scope"}
    assert found["yadava.stable-mean-age"].verdict == "not-checkable"


def test_no_measured_number_is_typed_into_a_consequence():
    typed = [c.id for c in claims().values() if re.search(r"\d[.,]\d|%", c.consequence or "")]
    assert typed == []


def test_no_witness_is_a_random_point(found):
    assert [id for id, f in found.items() if "left side minus" in (f.witness or "")] == []


@pytest.mark.parametrize("name", ["eq5", "eq7", "m21", "m3", "m31", "eq19", "m4"])
def test_a_path_keeps_the_hypothesis_of_its_theorem(found, name):
    assert "A <= alpha" in found[f"yadava.{name}"].hypotheses


def test_what_is_taken_on_trust_is_inherited(found):
    settling = {id for id, f in found.items() if any("Lotka" in text for text in f.hypotheses)}
    assert settling >= set(SETTLE.split())
    assert not settling & {"feichtinger.eq21", "mitra.eq14"}
    assert any("term by term" in text for text in found["mitra.eq25"].hypotheses)


def test_an_inflection_exists_with_no_hypothesis_beyond_the_model(found):
    existence, limit = (found[f"feichtinger.{id}"] for id in ("prop1e-existence", "prop1b"))
    assert set(existence.hypotheses) == set(limit.hypotheses)


def test_the_readme_the_page_and_the_json_have_the_same_counts(root, full_audit):
    readme = " ".join((root / "README.md").read_text(encoding="utf-8").split())
    lines = [plain(line) for line in view.tallies(full_audit.claims)]
    assert [line for line in lines if line not in readme and "Derivations" not in line] == []
    counts = json.loads(as_json(view.record(full_audit)))["counts"]
    assert f"{counts['feichtinger']['refuted']} refuted" in lines[0]


@pytest.mark.xdist_group("audit")
@pytest.mark.parametrize("rate", CRISIS_RATES)
def test_the_steepest_slope_of_the_counterexample(rate):
    ages = (np.arange(20_000) + 0.5) / 200
    alive = np.interp(ages, [33, 34], [1, 0.001])

    def momentum(t):
        cohorts = np.exp(float(rate) * (ages - t - 15) ** 2 / 60)
        return alive.mean() * 100 / 30 * cohorts[ages < 30].sum() / (cohorts @ alive)

    slopes = np.diff([momentum(t) for t in np.arange(0, 80, 0.1)]) / 0.1
    assert float(steepest_in_crisis(rate)) == pytest.approx(slopes.min(), rel=1e-3)
