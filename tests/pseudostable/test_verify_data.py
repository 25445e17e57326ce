"""`verify --data`: files decide a claim, and only the right ones can refute it."""

import json
import math

import pytest

import pseudostable

FIGURE1 = "feichtinger.un-figures.figure1"
LISTED = {
    "Afghanistan": [1950],
    "Cambodia": [1975],
    "Mali": [1950, 1955],
    "Rwanda": [1990],
    "Yemen": [1950, 1955],
}


def series(path, k=-0.0191, location="Colombia"):
    name, header = (f"{location},", "location,") if location else ("", "")
    rows = (f"{name}{year},{math.exp(k * (year - 2008)):.6f}\n" for year in range(1985, 2021))
    path.write_text(f"{header}year,nrr\n{''.join(rows)}")
    return path


def finding(id, data, **options):
    return pseudostable.verify(id, data=data, **options).claims[0]


def test_without_data_the_reason_names_the_file():
    assert "WPP2022_Demographic_Indicators" in finding(FIGURE1, None).evidence
    assert "box73" in finding("notes.western-asia", None).evidence


@pytest.mark.parametrize(
    ("name", "k", "verdict", "words"),
    [
        ("WPP2022.csv", -0.0191, "certified", "WPP 2022"),
        ("WPP2022.csv", -0.02, "refuted", "2.0000"),
        ("wpp2024.csv", -0.02, "not-checkable", "WPP 2024"),
        ("mine.csv", -0.02, "not-checkable", "no revision is named"),
    ],
)
def test_only_the_cited_revision_refutes(tmp_path, name, k, verdict, words):
    found = finding(FIGURE1, series(tmp_path / name, k))
    assert (found.verdict, found.as_recorded) == (verdict, True)
    assert words in found.evidence
    assert any(name in text for text in found.hypotheses)


def test_revisions_are_kept_apart_and_the_cited_one_decides(tmp_path, cli):
    files = series(tmp_path / "wpp2024.csv"), series(tmp_path / "wpp2022.csv", -0.02)
    status, out, _ = cli(f"verify {FIGURE1} --format json --data", *files)
    assert (status, json.loads(out)["claims"][0]["verdict"]) == (0, "refuted")
    assert finding(FIGURE1, tmp_path).verdict == "refuted"


def test_a_file_without_a_location_is_not_taken_for_any_country(tmp_path):
    unnamed = series(tmp_path / "wpp2022_brazil.csv", location=None)
    assert finding(FIGURE1, unnamed).verdict == "not-checkable"
    assert finding(FIGURE1, unnamed, location="Colombia").verdict == "certified"
    assert (
        finding(FIGURE1, unnamed.rename(tmp_path / "wpp2022_colombia.csv")).verdict == "certified"
    )


def test_the_extremes(tmp_path):
    rows = 'Nigeria,2021,2.1\nNiger,2021,2.9372\n"China, Hong Kong SAR",2021,0.3578\n'
    (tmp_path / "wpp2022.csv").write_text(f"location,year,nrr\n{rows}")
    assert finding("feichtinger.un-figures.extremes", tmp_path).verdict == "certified"


@pytest.mark.parametrize(("others", "verdict"), [(200, "certified"), (5, "not-checkable")])
def test_the_footnote_needs_every_country(tmp_path, others, verdict):
    countries = {
        **LISTED,
        **{f"Land {chr(65 + i // 26)}{chr(65 + i % 26)}x": [] for i in range(others)},
    }
    rows = (
        f"{name},{year}-{year + 5},{27 if year in short else 50},29\n"
        for name, short in countries.items()
        for year in (1950, 1955, 1975, 1990)
    )
    (tmp_path / "wpp2019.csv").write_text(f"location,period,e0,mac\n{''.join(rows)}")
    found = finding("feichtinger.un-figures.footnote3", tmp_path)
    assert found.verdict == verdict
    assert "Rwanda 1990-1995" in found.evidence


@pytest.mark.parametrize(
    ("flags", "verdict"),
    [
        ("--e0 70.3 --total-population 87176", "certified"),
        ("--e0 79.3 --total-population 87176", "refuted"),
        ("", "not-checkable"),
    ],
)
def test_western_asia(cli, shared, flags, verdict):
    files = sorted((shared / "data" / "textbook").iterdir())
    status, out, _ = cli(f"verify notes.western-asia {flags} --format json --data", *files)
    (claim,) = json.loads(out)["claims"]
    assert (status, claim["verdict"]) == (0, verdict)
    assert "1.70282" in claim["evidence"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--data nowhere.csv", "nowhere.csv"),
        ("--e0 70", "applies to data"),
        ("--data example --e0 -1", "e0"),
    ],
)
def test_bad_input_is_refused(cli, line, words):
    status, _, err = cli(f"verify notes.western-asia {line}")
    assert status == 2 and words in err
