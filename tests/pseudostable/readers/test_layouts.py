"""Each publisher's layout, on a population whose measures are known."""

import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from pseudostable import InputError, momentum
from tests.pseudostable.readers.samples import (
    ABRIDGED,
    E0,
    FEMALE,
    FIVES,
    MALE,
    NRR,
    RATE,
    SINGLE,
    assert_known,
    columns,
    labels,
    only_row,
    plain,
    rows,
    text,
)

STAMP = "\tLast modified: 15 Mar 2023;  Methods Protocol: v6 (2017)"


def database(title, header, body):
    return text(title + STAMP, "", "  " + header, *body, separator="    ")


def hfd(country="Ruritania"):
    ages = ["12-", *range(13, 55), "55+"]
    body = [[2018, age, RATE * (age in range(20, 35))] for age in ages]
    title = f"{country}, Period fertility rates by calendar year and age (Lexis squares)"
    return text(title, "Last modified: 27/06/2022", "Year  Age  ASFR", *body, separator="  ")


def by_sex(name, ages=SINGLE, year=2018):
    cells = zip(labels(ages), columns(ages)[name], columns(ages, MALE)[name], strict=True)
    return [[year, age, female, male, 0.045] for age, female, male in cells]


@pytest.mark.parametrize("ages", [SINGLE, ABRIDGED])
def test_hmd_life_table_and_population_with_hfd(save, ages):
    title = "The United States of America, Life tables (period 1x1), Females"
    body = rows("label mx qx lx Lx ex", ages, before=[2018])
    life = save(database(title, "Year Age mx qx lx Lx ex", body))
    title = "U.S.A., Population size (abridged)"
    body = by_sex("population", year="2018-")[:50] + by_sex("population", year="2018+")
    women = save(database(title, "Year Age Female Male Total", body))
    row = only_row(life, save(hfd("United States")), women)
    assert (row.location, row.year) == ("The United States of America", "2018")
    assert_known(row)


def test_hmd_death_rates_with_nobody_left_at_the_oldest_ages(save):
    body = by_sex("mx", list(range(111)))
    for line, value in zip(body[-4:], ("0.000000", ".", "6.0", "."), strict=True):
        line[2] = value
    title = "France, Total Population, Death rates (period 1x1), "
    path = save(database(title, "Year Age Female Male Total", body))
    assert only_row(path).location == "France"
    assert_known(only_row(path), "e0")
    assert float(only_row(path, sex="male").e0) == pytest.approx(1 / MALE)


@pytest.mark.parametrize(("title", "sex"), [("Males", "male"), ("Total", "both")])
def test_a_life_table_of_another_sex_needs_its_flag(save, title, sex):
    body = rows("label mx", before=[2018])
    path = save(database(f"Chile, Life tables (period 1x1), {title}", "Year Age mx", body))
    with pytest.raises(InputError, match=f"--sex {sex}"):
        momentum(path)
    assert_known(only_row(path, sex=sex), "e0")


@pytest.mark.parametrize("title", ["Deaths (period 1x1)", "Births (period 1x1)"])
def test_counts_of_events_are_no_population(save, title):
    title = f"France, Total Population, {title}"
    with pytest.raises(InputError, match="--column"):
        momentum(save(database(title, "Year Age Female Male Total", by_sex("population"))))


def test_un_long_files_with_sexes_variants_and_namesakes(save):
    keys = "LocID,Location,Variant,Time,MidPeriod,"
    life, births, women = [], [], []
    for code in (904, 1830):
        place = [code, '"America, Latin"', "Medium", "1950-1955", 1953]
        for sex, hazard in (("Male", MALE), ("Female", FEMALE), ("Total", 0.045)):
            body = rows("label age mx qx px lx Lx ex", ABRIDGED, hazard, [*place, sex])
            life += [[*x[:8], {0: 1, 1: 4, 100: -1}.get(x[7], 5), *x[8:]] for x in body]
        for variant, rate in (("High", 400), ("Medium", 1000 * RATE)):
            place[2] = variant
            births += [[*place, f"{a}-{a + 4}", rate * (20 <= a < 35), 1] for a in range(15, 50, 5)]
        place[3] = 1950
        women += [[*place, x[1], x[3], x[2], 7] for x in by_sex("population", FIVES)]
    files = [
        save(text(keys + "Sex,AgeGrp,AgeGrpStart,AgeGrpSpan,mx,qx,px,lx,Lx,ex", *life)),
        save(gzip.compress(text(keys + "AgeGrp,ASFR,PASFR", *births).encode())),
        save(text(keys + "AgeGrp,PopMale,PopFemale,PopTotal", *women)),
    ]
    found = momentum(files).rows
    assert [row.location for row in found] == ["America, Latin (904)", "America, Latin (1830)"]
    assert_known(only_row(*files, location="1830", year=1954))
    high = only_row(files[1], location="904", variant="high")
    assert float(high.tfr) == pytest.approx(0.4 * 15)


def un_sheet(title, names, values, year=1985, variant="Estimates"):
    return [
        ["United Nations"],
        ["Population Division"],
        ["World Population Prospects 2022"],
        [f"File POP/02-3: {title}, region, subregion and country, annually for 1950-2100"],
        ["Suggested citation: United Nations, Population Division (2022)."],
        [],
        ["Index", "Variant", "Region, subregion, country or area *", "Type", "Year", *names],
        [1, variant, "Geographic regions", "Label/Separator", "", *["…"] * len(names)],
        [2, variant, "Peru", "Country/Area", year, *values],
    ]


def test_un_sheets_with_ages_across(save):
    table, ages = columns(FIVES), labels(FIVES)
    counts = "Female population by five-year age group (thousands)", ages, table["population"]
    rates = [1000 * x for x in table["asfr"][3:10]]
    life = un_sheet("Female abridged life table", [], [])[:6]
    life += [["Location", "Year", "Age (x)", "Age interval (n)", "Central death rate m(x,n)"]]
    life[-1] += ["Number of survivors l(x)", "Number of person-years lived L(x,n)"]
    life += [
        ["Peru", 1985, x[0], 5 if x[0] < 100 else -1, *x[1:]] for x in rows("age mx lx Lx", FIVES)
    ]
    births = un_sheet("Age-specific fertility rates (births per 1,000 women)", ages[3:10], rates)
    women = {"Estimates": un_sheet(*counts), "Medium": un_sheet(*counts, 1985, "Medium variant")}
    women |= {"High": un_sheet(*counts, 2030, "High variant"), "NOTES": [["(1) A note."]]}
    assert_known(
        only_row(save({"Estimates": life}), save(text(*births, separator=";")), save(women))
    )


def test_years_across(save):
    body = [[age, FEMALE, MALE] for age in labels(ABRIDGED)]
    path = save(text("age,1950-1955,1955-1960", *body))
    with pytest.raises(InputError, match=r"--column '\*=mx'"):
        momentum(path)
    found = momentum(path, columns={"*": "mx"}).rows
    assert [(x.year, round(x.e0, 5)) for x in found] == [("1950-1955", 25), ("1955-1960", 20)]


@pytest.mark.parametrize(
    "header",
    [
        [["Age", "Males", "", "", "", "Females"], ["x", "qx", "lx", "ex", "", "qx", "lx", "ex"]],
        [["", "", "Men", "", "", "", "Women"], ["age", "qx", "lx", "ex", "age", "qx", "lx", "ex"]],
        [["age", "qx_m", "lx_m", "ex_m", "", "qx_f", "lx_f", "ex_f"]],
        [["Age", "Male qx", "Male lx", "Male ex", "", "Female qx", "Female lx", "Female ex"]],
        [
            ["", "Males", "", "", "", "Females", "", ""],
            ["Age", "qx", "lx", "ex", "", "qx", "lx", "ex"],
            ["years", "rate", "no.", "years", "", "rate", "no.", "years"],
        ],
        [
            ["", "Male", "", "", "", "Female"],
            ["Exact age", *["Death probability", "Number of lives", "Life expectancy", ""] * 2],
        ],
    ],
)
@pytest.mark.parametrize("as_workbook", [False, True])
def test_sexes_side_by_side(save, header, as_workbook):
    pairs = zip(rows("age qx lx ex", hazard=MALE), rows("age qx lx ex"), strict=True)
    titles = [["National Life Tables, Ruritania"], ["Based on data for the years 2017-2019"], []]
    grid = [*titles, *header, *(male + female for male, female in pairs), [], ["Source: 2020"]]
    row = only_row(save({"Table 1": grid} if as_workbook else text(*grid)))
    assert (row.location, row.year) == ("Ruritania", "2017-2019")
    assert_known(row, "e0")


@pytest.mark.parametrize("again", [["age,mx"], []])
def test_one_sex_below_the_other(save, again):
    lines = ["Males", "age,mx", *rows("age mx", hazard=MALE), "", "Females", *again]
    assert_known(only_row(save(text(*lines, *rows("age mx")))), "e0")


def test_one_indicator_a_row(save):
    ages = ["Y_LT1", *(f"Y{age}" for age in range(1, 100)), "Y_GE100"]
    body = [
        [indicator, sex, age, "AT", 2020, value]
        for indicator, values in (("LIFEXP", (20, 25)), ("DEATHRATE", (MALE, FEMALE)))
        for sex, value in zip("MF", values, strict=True)
        for age in sorted(ages)
    ]
    assert_known(only_row(save(text("indic_de,sex,age,geo,TIME_PERIOD,OBS_VALUE", *body))), "e0")


@pytest.mark.parametrize(
    ("name", "source"),
    [
        *(("nMx", "mx"), ("m(x)", "mx"), ("Death rate", "mx"), ("nqx", "qx"), ("q_x", "qx")),
        *(("Probability of dying", "qx"), ("npx", "px"), ("l(x)", "lx"), ("Survivors", "lx")),
        *(("LX", "lx"), ("Lx", "lx"), ("Lx", "Lx"), ("nLx", "Lx"), ("NLX", "Lx"), ("5Lx", "Lx")),
    ],
)
@pytest.mark.parametrize("ages", [SINGLE, ABRIDGED, [0, 1, 3, 8, 20, 24, 35, 50, 75, 90]])
def test_any_column_of_a_life_table(name, source, ages):
    table = columns(ages)
    assert_known(only_row({"Age": ages, name: table[source], "fx": table["asfr"]}), "e0", "nrr")


@pytest.mark.parametrize("radix", [1, 1000, 12345])
def test_any_radix(radix):
    table = columns(radix=radix)
    assert_known(only_row({key: table[key] for key in ("age", "lx")}), "e0")
    assert_known(only_row({key: table[key] for key in ("age", "Lx", "lx")}), "e0")
    assert_known(only_row({key: table[key] for key in ("age", "Lx")}, radix=radix), "e0")


@pytest.mark.parametrize(
    "spelling",
    [
        ["<1", "1-4", *(f"{a}-{a + 4}" for a in FIVES[1:-1]), "100+"],
        ["0–1", "1–5", *(f"{a}–{a + 5}" for a in FIVES[1:-1]), "100 and over"],
        ["Under 1 year", "1 to 4 years", *(f"{a} to {a + 4} years" for a in FIVES[1:-1]), "100-"],
        [f"{age}-" for age in ABRIDGED],
    ],
)
def test_spellings_of_ages(spelling):
    assert_known(only_row(columns(ABRIDGED) | {"age": spelling}))


@pytest.mark.parametrize(
    ("name", "factor", "options"),
    [
        ("asfr", 1000, {}),
        ("Births per 1,000 women", 1000, {"columns": {"births per 1,000 women": "asfr"}}),
        ("ASFR (per 10 000)", 10_000, {}),
        ("maternity", 1 / 2.05, {}),
        ("daughters per woman", 1 / 2.05, {}),
        ("asfr", 1000 / 2.05, {"births": "daughters"}),
        ("asfr", 2.2 / 2.05, {"srb": 1.2}),
    ],
)
def test_units_of_fertility(name, factor, options):
    table = columns()
    table[name] = [factor * rate for rate in table.pop("asfr")]
    assert_known(only_row(table, **options))


def test_the_sex_ratio_comes_from_a_file_and_is_stated(save):
    ratios = save("Location,Time,SRB\nPeru,2000,110\nChile,2000,104\n")
    with pytest.raises(InputError, match="--location"):
        momentum([save(plain()), ratios])
    result = momentum([save(plain()), ratios], location="peru", year=2000)
    assert float(result.rows[0].nrr) == pytest.approx(NRR * 2.05 / 2.1)
    assert any("srb is column SRB" in note for note in result.assumptions)


def test_what_was_assumed_is_stated(save):
    said = " ".join(momentum(save(plain())).assumptions)
    for words in ("column mx", "names no sex", "per woman", "both sexes", "1.05", "1/mx"):
        assert words in said


def test_different_names_are_joined_only_on_request(save):
    life = save(text("country,year,age,mx", *rows("age mx", before=["Zenda", 2018])))
    apart = momentum([life, save(hfd())])
    assert [row.nrr for row in apart.rows] == [None, None]
    assert "--same-location" in " ".join(apart.assumptions)
    assert_known(only_row(life, save(hfd()), same_location=True), "nrr")


def test_frames_and_arrays(save):
    frame = pd.DataFrame(columns())
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("table.csv", plain())
    arrays = {name: np.array(values) for name, values in columns().items()}
    for data in (
        frame.set_index("age"),
        frame[::-1],
        frame.to_records(),
        arrays,
        save(packed.getvalue()),
    ):
        assert_known(only_row(data))
    sexes = {"Male": pd.DataFrame(columns(hazard=MALE)), "Female": frame}
    assert float(only_row(pd.concat(sexes, axis=1)).e0) == pytest.approx(E0)


def test_un_indicators_in_words(save):
    names = {
        "Total Population, as of 1 July (thousands)": 20000,
        "Total Fertility Rate (live births per woman)": 3.1,
        "Net Reproduction Rate (surviving daughters per woman)": 1.4,
        "Sex Ratio at Birth (males per 100 female births)": 110,
        "Life Expectancy at Birth, both sexes (years)": 68,
        "Male Life Expectancy at Birth (years)": 66,
        "Female Life Expectancy at Birth (years)": 70,
        "Female Life Expectancy at Age 15 (years)": 60,
    }
    path = save({"Estimates": un_sheet("Demographic indicators", names, names.values())})
    row = only_row(path)
    assert (float(row.nrr), row.e0) == (1.4, 70)
    assert float(only_row(path, columns()).srb) == 1.1


def test_long_names_over_symbols(save):
    header = [
        ["Table 3. Life table for females: Ruritania, 2019"],
        [
            *("", "Probability of dying between ages x and x + 1", "Number surviving to age x"),
            *("Person-years lived between ages x and x + 1", "Expectation of life at age x"),
        ],
        ["Age (years)", "qx", "lx", "Lx", "ex"],
    ]
    row = only_row(save(text(*header, *rows("age qx lx Lx ex"))))
    assert row.year == "2019"
    assert_known(row, "e0")


@pytest.mark.parametrize("factor", [1, 100_000])
def test_the_unit_in_a_title_counts_only_where_the_numbers_need_it(save, factor):
    body = [[age, factor * FEMALE] for age in SINGLE]
    assert_known(only_row(save(text("Mortality per 100 000", "age,mx", *body))), "e0")


def test_one_location_of_a_pooled_file_with_a_file_of_another_name(save):
    body = [*rows("age mx", before=["RUR", 2018]), *rows("age mx", SINGLE, MALE, ["ZEN", 2018])]
    pooled = save(text("PopName Year Age mx", *body, separator=" "))
    assert_known(only_row(pooled, save(hfd()), location="RUR", same_location=True), "e0", "nrr")
