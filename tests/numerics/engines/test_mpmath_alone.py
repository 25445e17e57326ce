"""The mpmath engine stands on its own: its rules, its panels and its rounding."""

import csv
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy as sp

from pseudostable import InputError, Model, Survival, curve, table
from pseudostable.numerics.enclosures import intervals
from pseudostable.numerics.engines.quadrature.legendre import gauss_legendre
from tests.numerics.reference import model_of

WITHOUT_FLINT = """
import sys
sys.modules["flint"] = None
from pseudostable.cli.main import run
sys.exit(run(sys.argv[1:]))
"""
TIMES = ("neutral_time", "inflection_time")
a = sp.Symbol("a")


def without_flint(line):
    command = [sys.executable, "-c", WITHOUT_FLINT, *line.split()]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def times(rows):
    return [[Decimal(row[name]) for name in TIMES] for row in rows]


@pytest.fixture(scope="module")
def table_one():
    assert "flint" in without_flint("table --k -0.02").stderr
    run = without_flint("table --digits 50 --engine mpmath --format csv")
    assert run.returncode == 0, run.stderr
    return times(csv.DictReader(run.stdout.splitlines()))


@pytest.mark.xdist_group("table one")
def test_table_one_with_arb_broken_is_arbs(table_one):
    assert table_one == times(map(vars, table(digits=50).rows))


@pytest.mark.xdist_group("table one")
def test_table_one_with_arb_broken_is_the_reference(table_one, shared):
    lines = (shared / "claims" / "table1.csv").read_text().splitlines()
    assert table_one == times(csv.DictReader(lines))


@pytest.mark.parametrize(("order", "bits"), [(8, 60), (40, 128), (90, 700)])
def test_a_rule_is_exact_to_twice_its_order(order, bits):
    rule, unit = gauss_legendre(order, bits), 1 << bits
    for power in (0, 2, 2 * order - 2):
        total = sum(w * x**power for x, w in zip(rule.nodes, rule.weights, strict=True))
        assert abs(Fraction(total, unit ** (power + 1)) - Fraction(1, power + 1)) * unit < 4 * order


@pytest.mark.parametrize(
    "expr",
    [
        1 - (1 + sp.erf(30 * (a - 41))) / 10**12,
        (1 + sp.exp(-(10**7) * a)) / 2,
        1 - sp.tanh(a),
    ],
    ids=["a tiny step between nodes", "a fall before the first node", "a formula that cancels"],
)
def test_what_hides_from_the_nodes_is_found(expr):
    expr = expr - expr.subs(a, 0) + 1
    model = Model(30, Survival.from_expression(expr, a, 60))
    by_arb, by_mpmath = (
        vars(curve(-1, 35, model=model, digits=16, engine=engine).rows[0]) | {"certified": None}
        for engine in ("arb", "mpmath")
    )
    assert by_mpmath == by_arb


@pytest.mark.parametrize(
    ("number", "digits", "rounded"),
    [
        ("15", 1, "2e1"),
        ("-25", 1, "-2e1"),
        ("0.35", 1, "0.4"),
        ("9.9996", 4, "10.00"),
        ("1", 2, "1.0"),
    ],
)
def test_ties_and_carries(number, digits, rounded):
    def enclose(bits):
        with intervals.precision(bits):
            return intervals.interval(Fraction(number) / 3) * 3

    assert intervals.settle(enclose, digits, "x").as_tuple() == Decimal(rounded).as_tuple()


@pytest.mark.parametrize("k", ["-0.02", "0.02"])
def test_a_curvature_that_symmetry_makes_zero_is_zero(k):
    model = model_of("rectangular", omega=60)
    assert curve(k, 15, model=model, engine="mpmath").rows[0].d2M == 0


@pytest.mark.parametrize(
    ("model", "k"),
    [
        (Model(), 0),
        (Model(e0=20), "-0.02"),
        (Model(e0="29.9999"), "-0.02"),
        (model_of("siler"), -8),
    ],
    ids=["constant", "below 1", "two crossings", "several inflections"],
)
def test_the_same_times_and_reasons_as_arb(model, k):
    by_arb, by_mpmath = (
        vars(table(k, model=model, digits=8, engine=engine).rows[0]) | {"certified": None}
        for engine in ("arb", "mpmath")
    )
    assert by_mpmath == by_arb


def test_a_slip_is_named():
    with pytest.raises(InputError, match="write log"):
        table(model=model_of("gompertz", beta="1.1"), engine="mpmath")
