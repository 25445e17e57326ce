"""`scenario`, and `table` for the other papers."""

import csv
import json
import subprocess
import sys

import pytest

CHILE = "scenario --birth-rate 0.0334 --r 0.0235 --e0 62.7 --nrr 1.95 --mu 29.1"
WHOLE = f"{CHILE} --variance 49.4 --years 20 --digits 6"


def test_json_has_strings_and_a_reason_for_each_null(cli):
    status, out, _ = cli(f"{WHOLE} --format json")
    rows = json.loads(out)["rows"]
    assert status == 0
    assert (rows[0]["model"], rows[0]["value"]) == ("keyfitz", "1.49191")
    for row in rows:
        nulls = {key for key, value in row.items() if value is None} - {"error_against"}
        assert nulls <= set(row["reasons"])
        assert row["in_range"] != ("in_range" in row["reasons"])


def test_a_shrinking_population_with_a_pasted_minus(cli):
    line = "scenario --birth-rate 0.008 --r \N{MINUS SIGN}0.01 --e0 80 --nrr 0.75 --mu 28"
    first, *_ = csv.DictReader(cli(f"{line} --format csv").out.splitlines())
    assert float(first["value"]) == pytest.approx(0.64 / 0.28 / 3)


def test_text_says_what_is_left_out_and_out_of_range(cli):
    text = " ".join(cli(f"{CHILE} --years 20").out.split())
    assert "Left out, as it needs variance: mitra-normal" in text
    assert "ends by the first age: ryder, kulkarni-linear" in text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (CHILE.replace("0.0334", "33.4"), "per 1000"),
        (CHILE.replace("1.95", "0.95"), "contradict"),
        (CHILE.replace("--mu 29.1", ""), "--mu"),
        (f"{CHILE} --years __import__('os')", "must be a number"),
        ("table --paper mitra --k -0.02", "--k does not apply"),
        ("table --paper coale", "--paper"),
    ],
)
def test_bad_input_gets_one_line(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_the_tables_of_the_other_papers(cli):
    record = json.loads(cli("table --paper yadava --digits 6 --format json").out)
    first = record["rows"][0]
    assert [first[key] for key in ("printed", "recomputed", "status")] == [
        "1.229",
        "1.36027",
        "wrong",
    ]
    assert "Table 1" in cli("table --paper mitra").out


def test_their_latex_fits_the_page(typeset_cleanly):
    from pseudostable import published_tables, scenario
    from pseudostable.reports.document import Document
    from pseudostable.reports.formats.latex import as_document
    from pseudostable.reports.views import published
    from pseudostable.reports.views import scenario as view

    found = scenario(birth_rate=0.0334, r=0.0235, e0=62.7, nrr=1.95, mu=29.1, variance=49, years=20)
    blocks = [*view.blocks(found), *published.blocks(published_tables("yadava"))]
    assert typeset_cleanly(as_document(Document("Tables", "", blocks))).startswith(b"%PDF")


def test_they_run_without_sympy():
    script = (
        "import sys; from pseudostable.cli.main import run; "
        f"assert run('table --paper mitra'.split()) == run({WHOLE!r}.split()) == 0; "
        "assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
