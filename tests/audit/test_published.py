"""The published tables, and the judgement of a cell."""

import csv
from decimal import Decimal
from fractions import Fraction

import pytest

from pseudostable import InputError, published_tables
from pseudostable.numerics.enclosures.balls import ball, precision
from pseudostable.numerics.enclosures.reaching import reaches, rounding_to
from tests.numerics.classical.groups import Group, preston_guillot


def cells(paper):
    return {(c.table, c.row, c.column): c for c in published_tables(paper, digits=6).rows}


def test_mitras_table():
    found = cells("mitra")
    wrong = {key[1:] for key, cell in found.items() if cell.status == "wrong"}
    countries = ("Chile", "Colombia", "Italy", "US")
    assert wrong == {("type3", c) for c in countries} | {("type1", c) for c in countries[:2]}
    assert {cell.status for cell in found.values()} == {"agrees", "rounding", "wrong"}
    assert found["table1", "type1", "Chile"].recomputed == Decimal("1.52042")
    colombia = found["table1", "keyfitz", "Colombia"]
    assert (colombia.recomputed, colombia.status) == (Decimal("1.58156"), "rounding")
    highest = 0.03885 * 61.75 / (0.02895 * 29.55) * (1 - 1 / 2.315)
    assert float(colombia.high) == pytest.approx(highest, abs=5e-5)


def test_yadavas_tables():
    found = cells("yadava")
    assert [sum(key[0] == table for key in found) for table in ("table1", "table2")] == [31, 6]
    spared = {key[1:]: cell.reading for key, cell in found.items() if cell.status == "rounding"}
    assert spared == {("yadava-m13", "A = 15"): "T = 28", ("yadava-m7", ""): "T = 28"}
    unknown = {key[1] for key, cell in found.items() if cell.status == "not-checkable"}
    assert unknown == {"yadava-m2", "yadava-m3"}
    cell = found["table2", "yadava-m1", "A1 = 0, A2 = 15"]
    assert (cell.recomputed, cell.derived) == (Decimal("-0.131335"), Decimal("1.37524"))


def test_an_unknown_paper_is_refused():
    with pytest.raises(InputError, match="mitra, yadava"):
        published_tables("coale")


@pytest.mark.parametrize(("printed", "answer"), [("0.249", True), ("0.251", False), ("0.10", True)])
def test_a_value_reached_only_inside_the_range_counts(printed, answer):
    """x(1 - x) is 0 at both ends, and 1/4 at most."""
    with precision(64):
        box = {"x": (Fraction(0), Fraction(1))}
        found = reaches(lambda v: ball(v["x"]) * (1 - ball(v["x"])), box, rounding_to(printed))
    assert found is answer


def test_a_value_skipped_at_a_pole_is_not_reached():
    with precision(64):
        box = {"x": (Fraction(-1), Fraction(2))}
        assert not reaches(lambda v: 1 / ball(v["x"]), box, rounding_to("0.1"))


def test_the_textbooks_momentum_of_western_asia(shared):
    (path,) = (shared / "data" / "textbook").glob("*7*3*.csv")
    lines = list(csv.DictReader(path.read_text().splitlines()))
    groups = [
        Group(
            *(Fraction(line["age"]), Fraction(5), Fraction(line["population"]) / 87176),
            *(Fraction(line["nLx"]), Fraction(line["maternity"] or 0)),
        )
        for line in lines
    ]
    with precision(64):
        assert float(preston_guillot(groups, Fraction("70.3"))) == pytest.approx(1.609443, abs=1e-6)
