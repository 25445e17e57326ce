"""Precision is global in mpmath, flint and decimal. A call neither uses nor changes it."""

import decimal
import sys
from concurrent.futures import ThreadPoolExecutor

import mpmath
import pytest
from flint import ctx

import pseudostable as ps
from pseudostable.numerics.engines import arb_engine
from tests.numerics.reference import model_of, quantities, rounds_to


@pytest.fixture
def odd_precision(monkeypatch):
    """Coarse settings, which must still be in force when the test ends."""
    monkeypatch.setattr(ctx, "prec", 9)
    monkeypatch.setattr(ctx, "cap", 2)
    with mpmath.workprec(11), decimal.localcontext(prec=2):
        yield
        assert (ctx.prec, ctx.cap, mpmath.mp.prec, mpmath.iv.prec) == (9, 2, 11, 53)


@pytest.mark.parametrize("engine", ["arb", "mpmath", "numpy"])
def test_the_callers_precision_does_not_matter(odd_precision, engine):
    model = model_of("rectangular", omega=50)
    assert str(ps.table(-1, model=model, digits=6, engine=engine).rows[0].neutral_time) == "13.6128"
    assert str(ps.curve(-0.02, -800, digits=5, engine=engine).rows[0].dM) == "9.5457E-8"
    assert str(ps.zeros(-0.02, -650, -600, digits=7)[0].t) == "-623.0198"


@pytest.mark.parametrize("error", [KeyboardInterrupt, ps.PrecisionError])
def test_an_error_deep_inside_leaves_it_too(odd_precision, monkeypatch, error):
    def fail(*arguments):
        raise error

    with monkeypatch.context() as patch, pytest.raises(error):
        patch.setattr(arb_engine, "_truncation", fail)
        ps.table()
    assert str(ps.table(-0.02, digits=6).rows[0].neutral_time) == "22.0929"


def test_threads_each_get_their_own_digits():
    model = model_of("makeham", mu=28)
    requests = [(digits, engine) for digits in (5, 60, 12, 35) for engine in ("arb", "mpmath")]

    def work(request):
        digits, engine = request
        rows = ps.curve(-0.05, [3] * 6, model=model, digits=digits, engine=engine).rows
        return {row.d2M for row in rows}

    interval, before = sys.getswitchinterval(), ctx.prec
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(len(requests)) as pool:
            answers = list(pool.map(work, requests))
    finally:
        sys.setswitchinterval(interval)
    truth = quantities(model, "-0.05", 3)["d2M"]
    assert ctx.prec == before
    for (digits, _), (value,) in zip(requests, answers, strict=True):
        assert rounds_to(truth, value, digits)
