"""The verdicts on the classical texts, and that they follow the evidence."""

import pytest
from sympy import Rational

from pseudostable.audit.evidence.ultimate_size import same
from pseudostable.audit.yadava import consistency, tables
from pseudostable.audit.yadava import printed as yadava
from pseudostable.derivations.classical.paths import CLOSED

pytestmark = pytest.mark.xdist_group("audit")

EXPECTED = {
    "proved": "feichtinger.eq1 feichtinger.eq2 feichtinger.eq6 notes.keyfitz notes.preston-guillot "
    "notes.stable-equivalent mitra.eq13 mitra.eq14 mitra.eq16 mitra.eq22 mitra.eq30 mitra.series "
    "yadava.eq5 yadava.eq7 yadava.m21 yadava.m3 yadava.m31 yadava.males yadava.eq40 mitra.gradual "
    "mitra.series-converges",
    "refuted": "feichtinger.eq5 notes.discrete notes.frauenthal-example mitra.eq26 mitra.eq27 "
    "mitra.table1.type3 mitra.shortfall yadava.m1 yadava.m11 yadava.m12 yadava.m13 yadava.m2 "
    "yadava.m6 yadava.eq41 yadava.inputs yadava.table1 yadava.table2 "
    "yadava.appendix",
    "approximation": "notes.frauenthal notes.split mitra.eq20 yadava.eq2 yadava.eq3 yadava.m4 "
    "yadava.m5 yadava.m7",
    "certified": "notes.world mitra.table1.normal mitra.trial-values yadava.excess",
    "not-checkable": "notes.western-asia yadava.table1.m2",
}


@pytest.fixture
def found(full_audit):
    return {finding.id: finding for finding in full_audit.claims}


@pytest.mark.parametrize("verdict", EXPECTED)
def test_the_main_verdicts(found, verdict):
    assert [id for id in EXPECTED[verdict].split() if found[id].verdict != verdict] == []


def test_a_refutation_is_of_the_copy_at_hand(found):
    refuted = [f for id, f in found.items() if f.verdict == "refuted" and "feichtinger" not in id]
    assert refuted
    assert all("as printed in the available text" in finding.statement for finding in refuted)


@pytest.mark.parametrize(("id", "error"), [("yadava.m11", "-1.29 %"), ("yadava.m13", "-1.53 %")])
def test_the_small_errors_are_measured(found, id, error):
    assert error in found[id].witness


def test_the_smallest_change_to_a_right_formula_refutes_it():
    fact = CLOSED["kulkarni-linear"].result
    assert same(yadava.KULKARNI_LINEAR, fact).verdict == "proved"
    assert same(yadava.KULKARNI_LINEAR + Rational(1, 10**20), fact).verdict == "refuted"


def test_agreement_in_the_example_alone_proves_nothing():
    hidden = yadava.KULKARNI_LINEAR + (yadava.A - 10) ** 2
    assert same(hidden, CLOSED["kulkarni-linear"].result).verdict == "refuted"


def test_inputs_that_are_possible_are_not_refuted(monkeypatch):
    """A normal curve has K = mu - r·variance; Q is 1/2 in both rows."""
    monkeypatch.setattr(tables, "STABLE_MEAN_AGE", "27.20")
    rows = [
        {"asfr": f, "eligible": "0.800", "m": m} for f, m in (("0.16", "0.5"), ("0.24", "0.75"))
    ]
    monkeypatch.setattr(tables, "APPENDIX", rows)
    monkeypatch.setitem(tables.INPUTS, "b", "0.0260")
    assert [claim.test().verdict for claim in consistency.CLAIMS] == ["open"] * 3
