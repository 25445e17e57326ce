"""Publishers' own files, against published figures."""

import csv
from decimal import Decimal

import pytest

from pseudostable import fit, life_table, momentum, project
from tests.pseudostable.readers.samples import only_row

COLOMBIA = "data/wpp/wpp2024_single_age_female_colombia.csv"


def assert_printed(row, **printed):
    for name, value in printed.items():
        assert getattr(row, name).quantize(Decimal(value)) == Decimal(value), name


def test_colombia_1985(shared):
    ratios = shared / "data/wpp/wpp2024_annual_indicators.csv"
    row = only_row(shared / COLOMBIA, ratios, location="Colombia", year=1985)
    assert_printed(row, srb="1.045", e0="68.519", nrr="1.4438", mu="27.644", r="0.013438")
    assert_printed(row, keyfitz="1.3146", preston_guillot="1.6424")


def test_colombia_from_each_column(shared):
    names = {"mx", "qx", "px"}
    for name in names:
        ignored = dict.fromkeys(names - {name}, "ignore")
        row = only_row(shared / COLOMBIA, year=1985, srb=1.045, columns=ignored)
        assert float(row.e0) == pytest.approx(68.5193, abs=0.005)
        assert_printed(row, nrr="1.4438", preston_guillot="1.642")


def test_the_fit_for_colombia(shared):
    path = shared / "data/wpp/wpp2022_annual_nrr.csv"
    (row,) = fit(path, location="Colombia", years=(1985, 2020)).rows
    assert_printed(row, k="-0.01908", replacement_year="2008.95")
    assert (row.last_year_above, row.first_year_below) == (2007, 2008)


def test_the_papers_experiment(shared):
    """Its Figure 4: the two paths of births "match remarkably well"."""
    result = project(shared / COLOMBIA, year=1985, k=-0.0191)
    assert result.largest_births_error < 0.02
    peak = max(result.rows, key=lambda row: row.births).t
    assert abs(peak + result.mu / 2) < 1.5


def test_the_textbook(shared):
    folder = shared / "data/textbook"
    row = only_row(folder / "box73_western_asia_1995_2000.csv", e0=70.3, total_population=87176)
    assert_printed(row, nrr="1.70282", mu="26.600428", preston_guillot="1.609443")
    assert_printed(row, birth_rate="0.0291919", frauenthal_observed="1.572653")
    row = only_row(folder / "box71_egypt_1997.csv")
    assert_printed(row, nrr="1.527414", r="0.01424406", stable_mean_age="29.47248")


def test_abridged_rates_give_the_published_e0(shared):
    folder = shared / "data/wpp"
    names = ("mortality_female", "fertility", "population_female")
    found = momentum([folder / f"wpp2019_5y_{name}.csv" for name in names]).rows
    with (folder / "wpp2019_5y_indicators.csv").open(encoding="utf-8") as file:
        for row, published in zip(found, csv.DictReader(file), strict=True):
            assert float(row.e0) == pytest.approx(float(published["e0_female"]), abs=0.08)
            assert row.preston_guillot is not None


def test_each_format(shared):
    folder = shared / "data/formats"
    pair = momentum([folder / "hmd_USA_fltper_1x1.txt", folder / "hfd_USAasfrRR.txt"]).rows
    assert [row.year for row in pair] == ["2018", "2019"]
    assert_printed(pair[0], e0="81.35", tfr="1.73")
    assert_printed(only_row(folder / "hmd_USA_fltper_5x1.txt", year=1991), e0="78.98")
    assert life_table(folder / "hmd_USA_fltper_5x1.txt", year=1991).pieces[1].end == 5
    lines = (folder / "hmd_AUS_Population.txt").read_text().splitlines()
    women = sum(float(line.split()[2]) for line in lines if line.startswith("  2010"))
    row = only_row(folder / "hmd_AUS_Population.txt", year=2010)
    assert float(row.total_population) == pytest.approx(women)
    tables = momentum(folder / "ons_nationallifetables3yearuk.xlsx").rows
    assert (len(tables), tables[-1].location) == (38, "United Kingdom")
    assert_printed(tables[-1], e0="83.06")
    indicators = folder / "wpp2019_Period_Indicators_Medium.csv"
    assert_printed(only_row(indicators, location="68", year=1950), nrr="1.887", e0="41.07")
