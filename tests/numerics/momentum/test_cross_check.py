from fractions import Fraction

import pytest

from pseudostable.numerics.engines.floats import moments
from pseudostable.numerics.engines.quadrature.moments import Quadrature
from pseudostable.numerics.momentum import cross_check


@pytest.fixture(autouse=True)
def small_grid(monkeypatch):
    """`report` runs the whole one."""
    monkeypatch.setattr(cross_check, "_RATES", (Fraction(-1, 50),))
    monkeypatch.setattr(cross_check, "_GRID", ((Fraction(-1, 50), Fraction(7)),))


def test_every_method_agrees():
    found = cross_check.cross_check()
    assert found.agrees
    methods = {row.method for row in found.comparisons if row.quantity == "d2M"}
    assert {"mpmath engine", "numpy engine", "central difference of M"} < methods


def test_a_fault_in_an_engine_shows(monkeypatch):
    apply, integrate = moments._apply, Quadrature._shares

    def spoiled(*arguments):
        found = integrate(*arguments)
        return found and [found[0] + found[0] // 10**27, *found[1:]]

    monkeypatch.setattr(moments, "_apply", lambda *given: apply(*given) + 1e-9)
    monkeypatch.setattr(Quadrature, "_shares", spoiled)
    # A model of its own, as engines keep what they have worked out.
    found = cross_check.cross_check(cross_check.Model(mu="29.5"))
    wrong = {row.method for row in found.comparisons if not row.agrees}
    assert wrong == {"mpmath engine", "numpy engine"}
