from decimal import Decimal

import pytest
from flint import arb, ctx

from pseudostable import Model, probe, table
from tests.numerics.reference import model_of, quantities, rounds_to

pytestmark = pytest.mark.xdist_group("probe")


@pytest.fixture(scope="module")
def papers():
    return probe(digits=18)


def test_the_limit_is_the_closed_form(papers):
    still = quantities(Model(), 0, 0)
    with ctx.workprec(200):
        mean, square = still["mean_age"], still["variance"] + still["mean_age"] ** 2
        assert rounds_to((square - 300) / (2 * mean - 30) - 15, papers.neutral_time_limit, 18)
        assert rounds_to(-30 / (mean - 15), papers.conditioning, 18)


def test_the_approach_is_smooth_and_monotone(papers):
    last = papers.approach[-1]
    assert last.k == Decimal("-1e-30")
    assert papers.monotone
    assert last.neutral_time == papers.neutral_time_limit
    assert last.distance / last.k == papers.neutral_time_slope
    assert last.sensitivity * last.k == papers.conditioning


def test_the_sensitivity_is_what_a_change_of_e0_does(papers):
    row = papers.approach[3]
    e0 = table(row.k, digits=25).e0 * (1 + Decimal("1e-15"))
    moved, own = (table(row.k, model=m, digits=25).rows[0] for m in (Model(e0=e0), Model()))
    change = (moved.neutral_time - own.neutral_time) * 10**15
    assert float(change) == pytest.approx(float(row.sensitivity), rel=1e-8)


def test_one_e0_gives_every_printed_neutral_time(papers):
    def squares(e0):
        rows = zip(table(model=Model(e0=e0)).rows, papers.fit, strict=True)
        return sum((row.neutral_time - fit.printed) ** 2 for row, fit in rows)

    best, step = papers.fitted_e0, Decimal("0.00001")
    assert round(best, 2) == Decimal("79.33")
    assert squares(best - step) > squares(best) < squares(best + step)
    assert len(papers.fit) == 11
    assert papers.largest_residual == max(abs(row.residual) for row in papers.fit) < 0.005


def test_the_printed_inflection_times_follow_the_true_neutral_time(papers):
    # 22.7341 - 21.804 at k = -0.0002, and 22.5734 - 22.503 at k = -0.005.
    distances = papers.inflection_distance, papers.inflection_distance_fast
    assert distances == (Decimal("0.930"), Decimal("0.070"))
    assert papers.neutral_step == Decimal("0.01")


def test_only_the_prefactor_fits(papers):
    assert [(c.name, c.column) for c in papers.causes if c.fits] == [("prefactor", "neutral_time")]
    residuals = {(c.name, c.column): c.residual for c in papers.causes}
    # Floats are enough, so they miss the first row by what the true value does.
    assert residuals["double precision", "neutral_time"] == round(
        Decimal("22.7375") - Decimal("18.06"), 2
    )
    tried = {"age grid", "truncation at omega", "root tolerance", "finite differences"}
    assert tried <= {name for name, _ in residuals}


def test_a_neutral_time_that_does_not_move():
    found = probe(model=model_of("rectangular", omega=60), digits=8)
    assert (found.neutral_time_limit, found.neutral_time_slope, found.monotone) == (15, 0, False)
    assert {row.distance for row in found.approach} == {None}
    assert rounds_to(arb(-2), found.conditioning, 8)


def test_a_wrong_prefactor_has_no_limit():
    found = probe(model=Model(30, model_of("rectangular").survival, 79), digits=5)
    assert found.neutral_time_limit is None
    assert "1/k" in found.reasons["neutral_time_limit"]
    assert found.approach[-1].neutral_time < Decimal("-1e27")


def test_a_short_life_has_no_neutral_time():
    found = probe(model=model_of("makeham", gamma="0.1"), digits=5)
    assert (found.approach, found.neutral_time_limit) == ((), None)
    assert "e0 is below mu" in found.reasons["approach"]
