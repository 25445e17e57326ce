"""A made-up file for each kind of layout that offices publish, with its right answer."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).with_name("layouts")
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_case(cli, monkeypatch, case):
    monkeypatch.chdir(FOLDER)
    status, out, err = cli("", *case["args"], "--format", "json")
    if case["value"] is None or (case["or_refuse"] and status == 2):
        assert (status, out) == (2, "") and "--" in err
    else:
        assert status == 0, err
        found = float(json.loads(out)["rows"][0][case["key"]])
        assert found == pytest.approx(case["value"], rel=case["tolerance"])
