"""The verdicts on the pseudostable paper, against those that were found independently."""

import re

import pytest

PREFIX = "feichtinger."
EXPECTED = {
    "proved": "eq11 eq13 eq21 eq26 eq31 eq34 eq44 eq46 eq56 eq25-rectangular eq27-infinity prop1a "
    "prop1b prop1c-rectangular prop1d lemma-a1 lemma-a2 momentum-at-replacement beyond-unimodal "
    "prop1e-rectangular prop2-inflection prop2-steeper-rising-hazard limit-omega eq54-cases",
    "refuted": "eq25 eq27-zero eq45 eq54 prop1c prop1e prop2-monotone table1-neutral "
    "table1-inflection characteristic-equation births-mu prop2-steeper",
    "certified": "figure9 footnote1 beyond-inflection-constant fast-decline",
    "approximation": "tipping-point",
}


@pytest.fixture
def found(full_audit):
    return {f.id.removeprefix(PREFIX): f for f in full_audit.claims if f.id.startswith(PREFIX)}


@pytest.mark.parametrize("verdict", EXPECTED)
def test_verdicts(found, verdict):
    ids = EXPECTED[verdict].split()
    assert {id: found[id].verdict for id in ids} == dict.fromkeys(ids, verdict)


def test_the_run_is_as_recorded(full_audit):
    assert [(f.id, f.verdict, f.failure) for f in full_audit.claims if not f.as_recorded] == []


def test_every_equation_has_a_claim(found):
    numbers = {int(match[1]) for id in found if (match := re.match(r"eq(\d+)", id))}
    assert numbers >= set(range(1, 58))


def test_every_cell_of_the_table_has_a_claim(found):
    assert sum(bool(re.fullmatch(r"table1-\w+\.row\d+", id)) for id in found) == 22


def test_a_refutation_is_complete(full_audit):
    refuted = [f for f in full_audit.claims if f.verdict == "refuted"]
    assert refuted
    for finding in refuted:
        assert finding.witness and re.search(r"\d", finding.witness), finding.id
        assert finding.correction and finding.fault and finding.consequence, finding.id


@pytest.mark.parametrize(
    ("id", "figure"),
    [
        ("prop1c", "9.54566"),
        ("prop1e", "-730.93"),
        ("prop1e", "10.2697"),
        ("eq27-zero", "22.7409090593592707"),
        ("prop2-monotone", "12.0148"),
        ("ceiling", "2.6453269"),
    ],
)
def test_witnesses(found, id, figure):
    assert figure in found[id].witness


def test_conjectures_and_misprints_are_not_called_wrong_results(found):
    faults = [found[id].fault for id in ("prop1c", "prop1e", "eq45", "eq27-zero")]
    assert faults == ["conjecture", "conjecture", "misprint", "wrong result"]


def test_the_overshoot_with_infant_mortality(found):
    assert "-1.91087" in found["prop1c"].consequence
