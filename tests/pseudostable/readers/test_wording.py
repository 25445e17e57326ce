"""Words in a title or a header that are about something else than they seem."""

import pandas as pd
import pytest

from pseudostable import InputError
from tests.pseudostable.readers.samples import (
    FIVES,
    NRR,
    assert_known,
    columns,
    only_row,
    plain,
    rows,
    text,
)


def scaled(title, **factors):
    table = columns(FIVES)
    body = [[factor * x for x in table[name]] for name, factor in factors.items()]
    return text(title, ["age", *factors], *zip(FIVES, *body, strict=True))


@pytest.mark.parametrize(
    ("title", "year"), [("Death rates per 1000", None), ("Death rates per 1000 in 2019", "2019")]
)
def test_per_1000_is_no_year(save, title, year):
    row = only_row(save(scaled(title, mx=1000)))
    assert row.year == year
    assert_known(row, "e0")


def test_a_radix_in_the_title_is_no_unit(save):
    title = "Life table per 10000 births"
    assert_known(only_row(save(scaled(title, lx=0.1, asfr=1000))), "e0", "nrr")
    with pytest.raises(InputError, match="--mortality-per"):
        only_row(save(scaled(title, qx=1000)))


def test_a_title_with_two_units(save):
    path = save(scaled("Death rates per 10000 and births per 1000 women", mx=10_000, asfr=1000))
    with pytest.raises(InputError, match=r"several units.*--mortality-per"):
        only_row(path, fertility_per=1000)
    with pytest.raises(InputError, match=r"several units.*--fertility-per"):
        only_row(path, mortality_per=10_000)
    assert_known(only_row(path, mortality_per=10_000, fertility_per=1000), "e0", "nrr")


@pytest.mark.parametrize("unit", [1000, 100_000])
def test_the_unit_that_a_refusal_suggests_settles_it(save, unit):
    path = save(scaled("Life table", qx=unit))
    with pytest.raises(InputError, match=f"--mortality-per {unit} if"):
        only_row(path)
    assert_known(only_row(path, mortality_per=unit), "e0")


def test_the_age_code_999_is_no_age():
    ages = [*range(0, 101, 10), 999]
    assert only_row({"age": ages, "population": [70] * 11 + [770]}).total_population == 770


MOTHERS = range(15, 50, 5)
RATES = [20, 80, 110, 90, 40, 10, 2]


@pytest.mark.parametrize("summary", ["TFR (15-49)", "Indicateur conjoncturel", "Edad media"])
def test_a_summary_among_the_ages_is_passed_over(summary):
    table = {"age": [*MOTHERS, summary], "asfr per 1000": [*RATES, 1.8]}
    assert float(only_row(table).tfr) == pytest.approx(5 * sum(RATES) / 1000)


@pytest.mark.parametrize("women", [2000, 200_000])
def test_female_births_beside_male_births_are_a_count(women):
    births = [rate * women // 2000 for rate in RATES]
    table = {"age": MOTHERS, "Male births": births, "Female births": births, "Women": [women] * 7}
    assert float(only_row(table).tfr) == pytest.approx(5 * sum(RATES) / 1000)


@pytest.mark.parametrize(("cause", "is_named"), [("Cancer", True), ("All causes", False)])
def test_an_unknown_label_of_every_row_is_named(cli, save, cause, is_named):
    path = save(text(["age", "cause", "mx"], *([age, cause, 0.04] for age in FIVES)))
    assert (f"{cause!r} in column 'cause'" in cli("momentum", path).out) == is_named


def test_deaths_of_several_years_over_a_population_need_a_flag():
    table = {"year": "2019-2021", "age": FIVES, "deaths": 120, "population": 1000}
    table = pd.DataFrame(table)
    with pytest.raises(InputError, match="--mortality-per 3 if the counts are summed"):
        only_row(table)
    assert_known(only_row(table, mortality_per=3), "e0")
    assert_known(only_row(table.assign(deaths=40), mortality_per=1), "e0")
    assert_known(only_row(table.drop(columns="population").assign(exposure=3000)), "e0")


@pytest.mark.parametrize("name", ["Population ('000)", "Population (000s)"])
def test_a_population_in_thousands_under_deaths(name):
    assert_known(only_row(pd.DataFrame({"age": FIVES, "deaths": 80, name: 2})), "e0")


def test_men_per_100_women_are_no_men():
    counts = {"Population": 50, "Males": 20, "Females": 30, "Males per 100 females": 66.7}
    assert only_row(pd.DataFrame({"age": FIVES} | counts)).total_population == 30 * len(FIVES)


def test_death_rates_in_per_cent_with_no_unit():
    percent = [0.3, 0.02, 0.04, 0.1, 0.2, 0.5, 0.9, 2.5, 12]
    with pytest.raises(InputError, match=r"at age 70 .*--mortality-per"):
        only_row({"age": range(0, 81, 10), "mx": percent})


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("", "ASFR (sons and daughters)"),
        ("", "ASFR (daughters and sons)"),
        ("Fertility rates: male and female births", "ASFR"),
    ],
)
def test_sons_and_daughters_are_all_births(save, title, name):
    assert_known(only_row(save(text(title, f"age,mx,{name}", *rows("age mx asfr")))), "nrr")


def test_girls_and_boys_are_sexes(save):
    path = save(plain("age mx asfr").replace("asfr", "ASFR (girls only)"))
    with pytest.raises(InputError, match="--births"):
        only_row(path)
    assert float(only_row(path, births="daughters").nrr) == pytest.approx(2.05 * NRR)
    with pytest.raises(InputError, match="--sex male"):
        only_row(save(plain("age mx").replace("mx", "mx (boys)")))


@pytest.mark.parametrize("name", ["Survival probability", "Probability of surviving to age x"])
def test_survival_from_birth_is_not_px(name):
    table = columns(radix=1)
    from_birth = {"age": table["age"], name: table["lx"]}
    with pytest.raises(InputError, match="--column 2=lx or --column 2=px"):
        only_row(from_birth)
    assert_known(only_row(from_birth, columns={name: "lx"}), "e0")
    assert_known(only_row({"age": table["age"], name: table["px"]}), "e0")


def test_a_sex_ratio_in_the_male_rows_alone(save):
    sexes = (["female", ""], ["male", 1.05])
    body = [row for before in sexes for row in rows("age mx", before=before)]
    assert_known(only_row(save(text("sex,srb,age,mx", *body))), "e0")


@pytest.mark.parametrize(
    "name", ["qx (SE)", "Var(qx)", "qx (95% CI)", "1-qx", "Cumulative (qx)", "logit qx"]
)
def test_a_number_made_from_a_measure_is_not_the_measure(name):
    table = columns()
    typed = {"age": table["age"], name: [q / 7 for q in table["qx"]]}
    with pytest.raises(InputError, match="--column"):
        only_row(typed)
    assert_known(only_row({**typed, "qx": table["qx"]}), "e0")


@pytest.mark.parametrize("name", ["ASFR (first births)", "ASFR (marital)"])
def test_some_births_are_not_all_births(name):
    table = columns()
    assert only_row({"age": table["age"], "mx": table["mx"], name: table["asfr"]}).nrr is None


def test_ages_in_months_are_not_years(save):
    with pytest.raises(InputError, match="--column"):
        only_row(save(plain("age mx").replace("age", "Age (months)")))


@pytest.mark.parametrize(("female", "male"), [("mx (F)", "mx (M)"), ("mx [w]", "mx [m]")])
def test_a_letter_in_brackets_is_a_sex(female, male):
    table = columns()
    men = {"age": table["age"], male: [1.2 * m for m in table["mx"]]}
    with pytest.raises(InputError, match="--sex male"):
        only_row(men)
    assert_known(only_row({**men, female: table["mx"]}), "e0")


@pytest.mark.parametrize("name", ["1000qx", "1000 q(x)", "1000*qx", "qx*1000", "qx (\u00d71000)"])
def test_a_factor_in_the_name_is_the_unit(name):
    table = columns()
    assert_known(only_row({"age": table["age"], name: [1000 * q for q in table["qx"]]}), "e0")


@pytest.mark.parametrize(
    ("name", "per"), [("Births per 1,000 women", 1000), ("Live births per woman", 1)]
)
def test_births_a_woman_are_fertility(name, per):
    table = columns()
    typed = {"age": table["age"], "mx": table["mx"], name: [per * f for f in table["asfr"]]}
    assert_known(only_row(typed), "nrr")
