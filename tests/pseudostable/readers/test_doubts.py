"""Redundancy in the data, counts in place of rates, and the way forward from a refusal."""

import json
import re
import shlex
import zipfile

import pytest

from pseudostable import InputError, inspect, momentum
from tests.pseudostable.readers.samples import (
    ABRIDGED,
    FEMALE,
    FIVES,
    MALE,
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
from tests.pseudostable.readers.test_cases import FOLDER

WOMEN, MEN = (columns(FIVES, hazard)["population"] for hazard in (FEMALE, MALE))
BOTH = [women + men for women, men in zip(WOMEN, MEN, strict=True)]
TOTAL = 2_500_000


def table(header, *cells, ages=FIVES):
    return text(header, *zip(labels(ages), *cells, strict=True))


def blocks(header, *names):
    hazards = zip(names, (MALE, FEMALE), strict=True)
    return text(header, *(x for name, m in hazards for x in rows("age mx", SINGLE, m, [name])))


SETTLED = {
    "no header": (text(*rows("age qx")), 0),
    "an unknown name": (plain("age mx").replace("mx", "sterfte"), 0),
    "unknown sexes in the rows": (blocks("geslacht,age,mx", "Mannen", "Vrouwen"), 1),
    "unknown labels of sex": (blocks("sex,age,mx", "Mannen", "Vrouwen"), 1),
    "two qualifiers": (table("age,mx (rokers),mx (anderen)", [MALE] * 21, [FEMALE] * 21), 1),
    "a total of unknown parts": (
        table("age,mx,mx man,mx vrouw", *([x] * 21 for x in (0.045, MALE, FEMALE))),
        1,
    ),
    "an unknown indicator": (blocks("indicator,age,value", "AAA", "BBB").replace("AAA", "TFR"), 0),
}


@pytest.mark.parametrize("case", SETTLED)
def test_the_flag_in_a_refusal_settles_it(cli, save, case):
    content, choice = SETTLED[case]
    status, _, err = cli("momentum", path := save(content))
    assert status == 2
    flag = re.findall(r"--(?:column|only) (?:'[^']*'|[^\s,]+)", err)[choice]
    status, out, _ = cli("momentum --format json", path, *shlex.split(flag))
    assert float(json.loads(out)["rows"][0]["e0"]) == pytest.approx(1 / FEMALE)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (table("age,population,men,women", BOTH, MEN, BOTH), "does not make that of both"),
        (table("age,population,Mannen,Vrouwen", BOTH, MEN, WOMEN), "looks like the total"),
        (table("age,population,population (men)", BOTH, MEN), "--sex both"),
        (table("age,population", WOMEN) + "80+,5\n", "'80\\+' is not the sum of its parts"),
        (table("Males,population", MEN), "--sex male"),
        ("age,asfr\n15,0.1\n20,0.25\n25,0.3\n30,0.2\n35,0.1\n40,0.05\n", "add up to 1;"),
        ("age,asfr\n15,300\n20,1200\n25,1500\n30,900\n35,400\n40,90\n", "--fertility-per 10000"),
        (plain("age mx").replace("mx", "asfr"), "no age of childbearing"),
        (table("age,deaths", WOMEN), "need exposures"),
        ("age,population\n0,5\n5,4\n10,3\n", "no result: .*--total-population"),
    ],
)
def test_what_would_be_misread_is_refused(save, content, message):
    with pytest.raises(InputError, match=message):
        momentum(save(content))


@pytest.mark.parametrize(
    "content",
    [
        table("Edad,Población,H,M", BOTH, MEN, WOMEN),
        table("age,population", WOMEN) + f"0-14,{sum(WOMEN[:3])}\n65+,{sum(WOMEN[13:])}\n",
        table("age,population", WOMEN).replace("100+", "over 100"),
        table("age,population", WOMEN).replace("100+", "over 99"),
        table("age,population (urban),population (1 July)", MEN, WOMEN),
        table("Males,population", MEN) + table("Females,population", WOMEN),
        table("age,population\nMen,1", MEN) + table("Women,1", WOMEN),
        table("age,population", WOMEN).replace("50-54", "\nage,population\n50-54"),
    ],
)
def test_the_women_are_found(save, content):
    assert float(only_row(save(content)).total_population) == pytest.approx(TOTAL)


def test_deaths_and_births_over_people_of_other_groups_in_another_file(save):
    lived = columns(ABRIDGED)["population"]
    deaths = save(table("age,deaths", [FEMALE * x for x in lived], ages=ABRIDGED))
    births = [[f"{a}-{a + 4}", RATE * WOMEN[a // 5] * (20 <= a < 35)] for a in range(15, 50, 5)]
    thousands = [x / 1000 for x in columns()["population"]]
    women = save(table("age,female population (thousands)", thousands, ages=SINGLE))
    assert_known(only_row(deaths, save(text("age,births", *births)), women))


def test_commutation_functions_are_no_population(save):
    discounted = [x / 1.02**age for age, x in enumerate(columns()["lx"])]
    sums = [sum(discounted[age:]) for age in SINGLE]
    row = only_row(save(table("x,qx,Dx,Nx", columns()["qx"], discounted, sums, ages=SINGLE)))
    assert_known(row, "e0")
    assert row.total_population is None


def test_guesses_are_stated(save):
    content = blocks("sex,age,mx (Whittaker)", 1, 2)
    result = momentum(save(content))
    assert_known(result.rows[0], "e0")
    assert "1 for men and 2 for women" in " ".join(result.assumptions)
    assert "qualifier 'whittaker' is not known" in " ".join(result.assumptions)


def test_a_file_that_gives_nothing_is_named(cli, save):
    idle = save("age,height\n0,50\n1,75\n2,86\n")
    status, _, err = cli("momentum", save(plain()), idle)
    assert status == 0
    assert f"Warning: nothing is used from {idle}" in err


def test_a_column_of_one_file(save):
    life, births = (save(text(*rows(f"age {name}"))) for name in ("mx", "asfr"))
    roles = {1: "age", f"{life}:2": "mx", f"{births.name}:*": "asfr"}
    assert_known(only_row(life, births, columns=roles), "e0", "nrr")


def test_a_radix_with_a_separator(cli, save):
    path = save(
        text(
            "age\tlx",
            *([a, f"{x:,.0f}"] for a, x in zip(SINGLE, columns()["lx"], strict=True)),
            separator="\t",
        )
    )
    assert float(only_row(path).e0) == pytest.approx(25, rel=1e-3)
    assert_known(only_row(save(plain("age Lx")), radix="100,000"), "e0")


def test_an_open_document(tmp_path):
    def cell(x):
        if isinstance(x, str):
            return f'<table:table-cell office:value-type="string"><text:p>{x}</text:p>'
        return f'<table:table-cell office:value-type="float" office:value="{x}">'

    grid = [["age", "mx"], *([age, FEMALE] for age in SINGLE)]
    lines = ("".join(cell(x) + "</table:table-cell>" for x in row) for row in grid)
    body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
    with zipfile.ZipFile(path := tmp_path / "book", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f'<o><table:table table:name="A">{body}</table:table></o>')
    assert_known(only_row(path), "e0")


def test_inspect_shows_roles_guesses_and_refusals(cli):
    found = inspect([FOLDER / "insee.csv", FOLDER / "qx_qy.csv", FOLDER / "no_header.csv"])
    age, *_, latest, cohort = found.tables[0].columns
    assert (age.role, latest.role, latest.unit, latest.year) == ("age", "asfr", "per 100", "2021")
    assert "cohort" in cohort.left_out
    assert [column.sex for column in found.tables[1].columns] == [None, "male", "female"]
    assert "by its cells" in found.tables[2].columns[0].guessed
    assert "--column" in found.files[2].problems[0]
    for form in ("text", "json", "csv"):
        status, out, _ = cli(f"inspect --format {form}", FOLDER / "ssa.csv")
        assert status == 0 and "commutation" in out


@pytest.mark.parametrize("part", ["of which: women", "darunter weiblich", "dont femmes"])
def test_the_women_among_a_total(save, part):
    row = only_row(save(table(f"age,population,{part}", BOTH, WOMEN)))
    assert float(row.total_population) == pytest.approx(TOTAL)


DEAD = {"men": [MALE * x for x in MEN], "women": [FEMALE * x for x in WOMEN]}
DEAD["all"] = [sum(pair) for pair in zip(*DEAD.values(), strict=True)]


@pytest.mark.parametrize(
    "content",
    [
        table("age,population,waarvan women", BOTH, WOMEN),
        table("age,deaths,male population,female population", DEAD["all"], MEN, WOMEN),
        table("age,male deaths,female deaths,population", DEAD["men"], DEAD["women"], BOTH),
        table("age,male mx,female mx,population", [MALE] * 21, [FEMALE] * 21, BOTH),
    ],
)
def test_a_count_of_no_sex_beside_the_sexes_is_their_total(save, content):
    with pytest.raises(InputError, match=r"is for sex 'both'.* or --column \d="):
        momentum(save(content))


def test_such_a_count_is_the_womens_if_the_user_says_so(save):
    deaths = table("age,deaths,male population,female population", DEAD["women"], MEN, WOMEN)
    assert_known(only_row(save(deaths), columns={2: "deaths"}), "e0")


def test_a_first_and_a_last_year(save):
    body = [*rows("age mx", before=[2017, 2019]), *rows("age mx", SINGLE, MALE, [2020, 2022])]
    found = momentum(save(text("Year1,Year2,Age,m(x)", *body))).rows
    assert [(x.year, round(x.e0, 5)) for x in found] == [("2017-2019", 25), ("2020-2022", 20)]


def test_keys_to_the_right_of_their_numbers(save):
    body = [[*x, 0.2 + age / 200, age] for age, x in enumerate(rows("qx"))]
    assert_known(only_row(save(text("q(x),A(x),x", *body))), "e0")
    cells = rows("qx age", FIVES[:-1])
    folded = ([*right, *left] for left, right in zip(cells[:10], cells[10:], strict=True))
    assert_known(only_row(save(text("qx,age,qx,age", *folded))), "e0")


def test_a_line_of_text_among_the_ages_of_one_place_and_year(save):
    body = rows(before=["Peru", 2000])
    header = "country,year,age,mx,asfr,population"
    assert_known(only_row(save(text(header, *body[:50], "(continued)", *body[50:]))))
