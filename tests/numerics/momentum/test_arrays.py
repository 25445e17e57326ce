import tracemalloc
from decimal import Decimal

import numpy as np
import pytest

from pseudostable import InputError, Model, curve, evaluate
from pseudostable.numerics.momentum import arrays
from pseudostable.numerics.momentum.arrays import TOLERANCES
from pseudostable.numerics.momentum.estimated import estimates
from pseudostable.numerics.momentum.point import enclose
from pseudostable.numerics.momentum.results import CURVE_QUANTITIES
from tests.numerics.reference import LAWS, model_of, quantities

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("law", LAWS)
def test_floats_err_by_less_than_they_estimate(law):
    rng, model = np.random.default_rng(7), model_of(law)
    k = rng.choice([-1, -1, 1], 60) * 10 ** rng.uniform(-6, 0, 60)
    t = rng.choice([-1, 1], 60) * 10 ** rng.uniform(-1, 2.7, 60)
    points = [enclose(model, *point, 96) for point in zip(k, t, strict=True)]
    for names in (["M"], list(TOLERANCES)):
        for name, estimate in estimates(model, k, t, names).items():
            truth = np.array([float(point[name]) for point in points])
            usable = arrays.within_tolerance(name, estimate) & np.isfinite(truth)
            assert usable.mean() > 0.8
            assert (abs(estimate.value[usable] - truth[usable]) <= estimate.error[usable]).all()


@pytest.mark.parametrize(
    ("k", "t"),
    [(-0.2, 200), (-0.02, 10.269735381232), (-1000, 15), (-1, 1e4), (1000, 1e4), (1e-40, 1e39)],
)
def test_every_quantity_is_within_its_tolerance_or_out_of_range(k, t):
    found = evaluate(k, t, quantities=CURVE_QUANTITIES)
    for name, truth in quantities(Model(), repr(k), repr(t), 200).items():
        assert found[name] == pytest.approx(float(truth), rel=TOLERANCES[name], abs=1e-307)


def test_the_usual_domain_needs_no_help_and_memory_stays_flat(monkeypatch):
    monkeypatch.setattr(arrays, "_by_arb", None)
    k = np.linspace(-0.2, -1e-9, 500)[:, None]
    evaluate(k, [-200, 0, 200])
    overheads = []
    for columns in (100, 1000):
        tracemalloc.start()
        result = evaluate(k, np.linspace(-200, 200, columns))["M"]
        overheads.append(tracemalloc.get_traced_memory()[1] - result.nbytes)
        tracemalloc.stop()
    assert overheads[1] < 1.3 * overheads[0]
    assert result[-1, 0] == pytest.approx(float(quantities(Model(), "-1e-9", -200)["M"]), rel=1e-12)
    assert result[0, -1] == pytest.approx(float(quantities(Model(), "-0.2", 200)["M"]), rel=1e-12)


def test_shapes_and_kinds_of_number():
    assert evaluate(0, 5)["M"] == pytest.approx(1, rel=1e-14)
    assert evaluate([], [])["M"].shape == (0,)
    grid = evaluate(np.array([[-0.01, -0.02], [-0.03, -0.04]]).T, 3)["M"]
    assert grid[0, 1] == pytest.approx(evaluate("−0.03", Decimal(3))["M"], rel=1e-14)
    assert evaluate([-1e-40, -1], [1e39, 1])["M"].shape == (2,)


@pytest.mark.parametrize("digits", [1, 6, 12])
def test_the_numpy_engine_gives_the_certified_digits(digits):
    grid = ["-0.2", "-1e-400", "0.003"], range(-300, 300, 70)
    fast, certified = (curve(*grid, digits=digits, engine=e).rows for e in ("numpy", "arb"))
    for row, truth in zip(fast, certified, strict=True):
        assert not row.certified
        assert [str(getattr(row, name)) for name in CURVE_QUANTITIES] == [
            str(getattr(truth, name)) for name in CURVE_QUANTITIES
        ]


@pytest.mark.parametrize(
    ("k", "t", "cause"),
    [
        ([0, np.nan], 0, "k must be finite"),
        (0, [np.inf], "t must be finite"),
        (1j, 0, "must be a number"),
        ([True], 0, "must be a number"),
        ("1e-400", 0, "range of floats"),
        ([[1], [1, 2]], 0, "rectangular"),
        ([1, 2], [1, 2, 3], "broadcast"),
        (np.ma.array([1, 2], mask=[0, 1]), 0, "masked"),
        (1e7, 0, "at most"),
        ([-1, -1], [0, 1e9], "at most"),
        (np.zeros((10**5, 1)), np.zeros(10**5), "too many points"),
        (range(10**12), 0, "too many points"),
    ],
)
def test_bad_input(k, t, cause):
    with pytest.raises(InputError, match=cause):
        evaluate(k, t)
