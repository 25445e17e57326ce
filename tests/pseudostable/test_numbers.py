import csv
import json
from decimal import Decimal

import mpmath
import pytest

from pseudostable.numerics.errors import PrecisionError
from pseudostable.numerics.momentum import tabulate


@pytest.fixture
def as_json(cli):
    def command(line):
        status, out, _ = cli(f"{line} --format json")
        assert status == 0
        return json.loads(out, parse_float=lambda text: pytest.fail(f"{text} is not a string"))

    return command


@pytest.mark.parametrize("engine", ["arb", "mpmath"])
def test_table_1_to_the_last_of_50_digits(cli, shared, engine):
    with (shared / "claims" / "table1.csv").open() as file:
        expected = list(csv.DictReader(file))
    out = cli(f"table --digits 50 --engine {engine} --format csv").out
    rows = list(csv.DictReader(out.splitlines()))
    assert [{key: row[key] for key in expected[0]} for row in rows] == expected
    assert {row["certified"] for row in rows} == {json.dumps(engine == "arb")}


def test_the_papers_model_is_shown_beside_the_printed_values(as_json, cli):
    table = as_json("table --k −0.02,-0.03 --digits 6")
    assert (table["schema_version"], table["engine"], table["e0"]) == (1, "arb", "79.3574")
    printed, other = table["rows"]
    assert printed["inflection_time"] == "10.2697"
    assert printed["inflection_time_printed"] == "22.044"
    assert printed["inflection_time_difference"] == "11.774"
    assert other["neutral_time_printed"] is None
    assert "neutral_time_printed" in other["reasons"]
    words = ["-0.02", "22.0929", "22.070", "-0.023", "10.2697", "22.044", "11.774"]
    assert words in [line.split() for line in cli("table --k=-0.02 --digits 6").out.splitlines()]


def test_another_model_is_not_compared(as_json):
    (row,) = as_json("table --k -0.1 --digits 6 --survival rectangular:omega=50")["rows"]
    assert row["neutral_time"] == "12.0148"
    assert "neutral_time_printed" not in row


def test_the_fitted_e0_reproduces_the_printed_neutral_times(as_json):
    rows = as_json("table --e0 79.3259")["rows"]
    assert len(rows) == 11
    assert max(abs(Decimal(row["neutral_time_difference"])) for row in rows) < Decimal("0.007")


def test_a_missing_neutral_time_has_its_reason(as_json, cli):
    model = "--k -0.02 --survival gompertz:alpha=0.05,beta=0.01,omega=60"
    (row,) = as_json(f"table {model}")["rows"]
    assert row["neutral_time"] is None
    assert row["reasons"]["neutral_time"].rstrip(".") in cli(f"table {model}").out


def test_constant_fertility_has_no_momentum(as_json):
    assert [Decimal(row["M"]) for row in as_json("curve --k 0 --t -5,7")["rows"]] == [1, 1]


@pytest.mark.parametrize("engine", ["arb", "mpmath", "numpy"])
@pytest.mark.parametrize("k", ["-0.02", "0.02"])
def test_momentum_agrees_with_plain_quadrature(as_json, engine, k):
    def births(age):
        born = 10 - age
        return mpmath.exp(float(k) * born * (born + 30) / 60)

    expected = 80 / 30 * mpmath.quad(births, [0, 30]) / mpmath.quad(births, [0, 30, 80])
    line = f"curve --k {k} --t 10 --survival rectangular:omega=80 --digits 10 --engine {engine}"
    assert float(as_json(line)["rows"][0]["M"]) == pytest.approx(float(expected), rel=1e-9)


def test_zeros_finds_the_peak_and_both_inflections(as_json):
    rows = as_json("zeros --k -0.02 --from -1000 --to 100 --digits 6")["rows"]
    assert {(row["quantity"], row["t"], row["status"]) for row in rows} == {
        ("d2M", "-730.935", "unique"),
        ("dM", "-623.020", "unique"),
        ("d2M", "10.2697", "unique"),
    }


def test_a_range_without_zeros(cli):
    assert "no zero" in cli("zeros --k -0.02 --from 20 --to 30").out
    assert cli("zeros --k -0.02 --from 20 --to 30 --format csv").out.startswith("quantity,t,")


def test_probe_in_another_model_gives_the_limit_and_no_fit(as_json, cli):
    line = "probe --survival rectangular:omega=90 --digits 5"
    probe = as_json(line)
    assert Decimal(probe["neutral_time_limit"]) == 90 / 3 - 30 / 6
    assert probe["fitted_e0"] is None
    assert probe["reasons"]["fitted_e0"].rstrip(".") in cli(line).out


@pytest.mark.parametrize(
    "line",
    [
        "table",
        "table --k -0.02 --digits 200",
        "curve --k -0.02 --t -500:500:25",
        "zeros --k -0.02 --from 0 --to 20",
    ],
)
def test_latex_tables_fit_a_manuscript(cli, typeset_cleanly, line):
    table = cli(f"{line} --format latex").out
    assert r"\toprule" in table
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs}\begin{document}"
    typeset_cleanly(f"{preamble}\n{table}\\end{{document}}")


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (PrecisionError("out of reach"), 1, "out of reach"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_a_run_that_stops_says_why(cli, monkeypatch, error, status, words):
    def fail(*arguments):
        raise error

    monkeypatch.setattr(tabulate, "table", fail)
    outcome = cli("table")
    assert (outcome.status, outcome.out) == (status, "")
    assert outcome.err.strip() == f"pseudostable: {words}"
