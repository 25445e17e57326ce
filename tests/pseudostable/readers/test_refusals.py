"""What cannot be read with certainty gets one line: file, line, cause and remedy."""

import csv
import gzip
import io
import json
import re
import zipfile

import pytest

from pseudostable import InputError, fit, momentum, project
from pseudostable.readers import decoding
from pseudostable.reports.document import Document
from pseudostable.reports.formats import bulk
from pseudostable.reports.formats.html import as_html
from pseudostable.reports.formats.latex import as_document
from pseudostable.reports.views import fit as fit_view
from pseudostable.reports.views import momentum as momentum_view
from pseudostable.reports.views import projection as projection_view
from tests.pseudostable.readers.samples import (
    ABRIDGED,
    FIVES,
    SINGLE,
    assert_known,
    columns,
    only_row,
    plain,
    rows,
    text,
)


def changed(names, age, value, ages=SINGLE):
    """The last of the columns has this value at this age."""
    body = rows(names, ages)
    body[ages.index(age)][-1] = value
    return text(names.split(), *body)


def without(names, age, ages):
    lines = plain(names, ages).splitlines()
    del lines[ages.index(age) + 1]
    return text(*lines)


def shortened_zip():
    """Its directory points to before its start."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("table.csv", plain())
    return packed.getvalue()[:100] + packed.getvalue()[104:]


CASES = {
    "survivors rise": (changed("age lx", 40, 90000), "line 42: lx '90000' .* rise.*--column"),
    "in a second column": (changed("age qx lx", 40, 90000), "line 42: lx .* rise"),
    "years lived rise": (changed("age Lx", 40, 400000, FIVES), "line 10: nLx .* rise"),
    "qx above 1": (changed("age qx", 40, 1.2), "line 42: qx '1.2' .* above 1.*--mortality-per"),
    "at the last age": (changed("age mx qx", 100, 1.2), "line 102: qx '1.2' .* above 1"),
    "qx of 1": (changed("age qx", 40, 1), "line 42: qx '1' .* leaves nobody"),
    "hole at 85": (changed("age mx", 85, ""), "line 87: mx .* missing"),
    "midpoints": ("age,asfr\n17.5,0.1\n22.5,0.2\n", "line 2: .* middles.*--irregular-ages"),
    "mx per 1000": (plain("age mx").replace("0.04", "40"), "line 2: .*--mortality-per 1000"),
    "gap": (without("age mx", 40, SINGLE), "line 42: a gap .* 39 .* 41.*--irregular-ages"),
    "gap at the start": (without("age mx", 1, SINGLE), "line 3: a gap"),
    "gap at the end": (without("age mx", 99, SINGLE), "line 101: a gap"),
    "abridged gap": (without("age mx", 5, ABRIDGED), "line 4: a gap"),
    "labelled gap": (without("label mx", 40, ABRIDGED), "line 11: a gap .* 40 .* 45"),
    "no 1-4": (without("label mx", 1, ABRIDGED), "line 3: a gap"),
    "late start": (without("age qx", 0, SINGLE), "line 2: qx .* from age 0"),
    "late survivors": (without("age lx", 0, SINGLE), "line 2: lx .* from age 0.*--radix"),
    "late population": (without("age population", 0, FIVES), "line 2: population .* age 0"),
    "mx is fertility": (plain("age lx asfr").replace("asfr", "mx"), "not agree.*--column"),
    "two of a kind": (plain("age mx qx").replace("qx", "nMx"), "line 1: .* both hold mx"),
    "no fertility at 25": (changed("age mx asfr", 25, ""), "line 27: asfr .* missing"),
    "cut fertility": ("age,asfr\n15,0.1\n20,0.2\n25,0.2\n", "line 4: .* cut off"),
    "percentages": ("age,asfr\n15,20\n25,50\n35,30\n", "line 2: .*--fertility-per"),
    "whose sex": (plain("age asfr").replace("asfr", "asfr_female"), "line 2: .*--births"),
    "radix": ("age,nLx\n0,2400\n1,2390\n2,2380\n", "line 2: .*--radix"),
    "mark": ("age;population\n0;1.234\n5;987\n", r"line 2: 1\.234 .*--decimal"),
    "sexes as numbers": ("age,sex,mx\n0,0,0.1\n0,1,0.1\n", "line 2: the sex is '0'.*--only 2=0"),
    "NRR twice": ("year,nrr\n2000,1.1\n2000,1.2\n", "line 3: a second nrr"),
    "empty": ("", "empty"),
    "no rows": ("age,mx\n", "no rows of data"),
    "unknown names": ("a,b\n1,2\n", "--column 1=age"),
    "not text": (bytes(range(256)) * 9, ""),
    "broken zip": (b"PK\3\4 and no more", "damaged"),
    "shortened zip": (shortened_zip(), "damaged"),
    "old Excel": (b"\xd0\xcf\x11\xe0", r"save it as \.xlsx"),
}


@pytest.mark.parametrize("case", CASES)
def test_refusal(cli, save, case):
    content, message = CASES[case]
    path = save(content)
    status, out, err = cli("momentum", path)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert str(path) in err
    assert re.search(message, err), err


def test_the_flags_settle_it(save):
    assert_known(only_row(save(CASES["gap"][0]), irregular_ages=True), "e0")
    assert_known(only_row(save(CASES["mx per 1000"][0]), mortality_per=1000), "e0")
    assert_known(only_row(save(CASES["mx is fertility"][0]), columns={"mx": "asfr"}), "e0", "nrr")
    assert_known(only_row(save(CASES["in a second column"][0]), columns={"lx": "ignore"}), "e0")
    assert_known(only_row(save(without("age lx asfr", 0, SINGLE)), radix=100_000), "nrr")
    assert only_row(save(CASES["mark"][0] + "75;1\n"), decimal="comma").total_population == 2222


@pytest.mark.parametrize("name", ["mx", "qx", "lx", "Lx"])
def test_a_table_that_stops_at_50_gives_the_nrr_but_no_e0(name):
    row = only_row({key: columns()[key][:50] for key in ("age", name, "asfr", "population")})
    assert_known(row, "nrr")
    assert (row.e0, row.keyfitz, row.preston_guillot) == (None, None, None)
    assert "--e0" in row.reasons["e0"]
    assert "--total-population" in row.reasons["total_population"]


def test_two_files_that_disagree(save):
    with pytest.raises(InputError, match=r"file2, line 2: mortality .* also in .*file1, line 2"):
        momentum([save(plain("age mx")), save(changed("age mx", 3, 0.03))])


def test_a_batch_reports_the_bad_year_and_does_the_rest(cli, save):
    body = [row for year in (2000, 2001, 2002) for row in rows("age qx", before=["Peru", year])]
    body[150][-1] = 7
    status, out, err = cli("momentum --format json", save(text("country,year,age,qx", *body)))
    result = json.loads(out)
    assert [(x["year"], x["e0"]) for x in result["rows"]] == [
        (x, "25.000000") for x in ("2000", "2002")
    ]
    assert [problem["year"] for problem in result["problems"]] == ["2001"]
    assert status == 2
    assert re.fullmatch(r"pseudostable: .*line 152: .* \[Peru 2001\]\n", err)


def test_size_limits(save, monkeypatch):
    path = save("")
    with path.open("wb") as file:
        file.truncate(decoding.MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 1,024 MiB"):
        momentum(path)
    monkeypatch.setattr(decoding, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="limit of 1 MiB"):
        momentum(save(gzip.compress(b" " * 2**21)))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("momentum nowhere.csv", "nowhere.csv: No such file"),
        ("momentum example --location Synthetika", "--location takes Synthetica"),
        ("momentum example --year 1900", "--year takes 1980 to 2020"),
        ("momentum example --srb 105", "boys per girl"),
        ("momentum example --e0 70", "--e0 is for one population"),
        ("momentum example --year 1985 --total-population 5", "the file counts"),
        ("momentum example --column deaths=mx", "which no file has"),
        ("momentum example --column mx=rate", "role is one of"),
        ("momentum example --encoding rot13", "unknown encoding"),
        ("fit example --years 2000:2000", "two years"),
        ("fit example --years 2000", "FROM:TO"),
        ("project example --k 0.01", "k must be negative"),
        ("project example --k -1e-6", "at most 5,000 years"),
        ("table --life-table example", "--year: 1980 to 2020"),
        ("table --year 1985", "--year needs --life-table"),
        ("table --life-table example --survival rectangular:omega=80", "not both"),
    ],
)
def test_bad_flags(cli, line, message):
    status, out, err = cli(line)
    assert (status, out) == (2, "")
    assert message in err.splitlines()[-1]


HOSTILE = "=1+1 \\input{x} <b>&_%$ [red]\x1b[31m\x07"
SHOWN = "=1+1 \\input{x} <b>&_%$ [red]"


@pytest.mark.parametrize("long", [2, 1000])
def test_a_name_stays_text(cli, save, monkeypatch, long):
    monkeypatch.setattr(bulk, "LONG", long)
    body = [row for year in (2000, 2001) for row in rows(before=[HOSTILE, year])]
    path = save(text("country,year,age,mx,asfr,population", *body))
    out = {x: cli("momentum --format", x, path).out for x in ("text", "json", "csv", "latex")}
    assert SHOWN in out["text"]
    assert "\x1b" not in out["text"]
    assert json.loads(out["json"])["rows"][0]["location"] == SHOWN
    assert next(csv.DictReader(io.StringIO(out["csv"])))["location"] == "'" + SHOWN
    assert r"\input" not in out["latex"]
    assert r"\&\_\%\$" in out["latex"]


def test_long_output_says_the_same(cli, save, monkeypatch):
    extra = save(text("country,year,age,qx", *rows("age qx", before=['"Peru, ""Sur"""', 2000])))

    def outputs():
        out = [cli("momentum example --format", x, extra).out for x in ("json", "csv", "text")]
        return json.loads(out[0]), out[1], out[2].replace("─", "").split()

    usual = outputs()
    monkeypatch.setattr(bulk, "LONG", 2)
    assert outputs() == usual


def test_a_name_stays_text_in_documents(typeset_cleanly):
    data = columns() | {"country": [HOSTILE] * len(SINGLE)}
    blocks = [
        *momentum_view.blocks(momentum(data)),
        *fit_view.blocks(fit("example", years=(2000, 2010))),
        *projection_view.blocks(project(data, k=-0.1, until=10)),
    ]
    document = Document("Title", "Subtitle", blocks)
    assert "&lt;b&gt;&amp;" in as_html(document)
    assert "<b>&" not in as_html(document)
    assert typeset_cleanly(as_document(document)).startswith(b"%PDF")
