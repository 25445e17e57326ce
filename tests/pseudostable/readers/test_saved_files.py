"""One table as people save it. Each form must give the result that is known for it."""

import re

import pytest

from pseudostable import InputError, momentum
from pseudostable.readers import delimited
from tests.pseudostable.readers.samples import assert_known, only_row, rows, text

NAME = "Côte d'Ivoire"
HEADER = "country,year,age,mx,asfr,population"
CLEAN = text(HEADER, *rows(before=[NAME, 2000]))
CONTINENTAL = CLEAN.replace(",", ";").replace(".", ",")


def grouped(table, mark, separator, quote=""):
    pattern = rf"(\d+)(\d{{3}}{re.escape(mark)}\d+)$"
    return re.sub(pattern, rf"{quote}\1{separator}\2{quote}", table, flags=re.MULTILINE)


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "decomposed accents": CLEAN.replace("ô", "o\N{COMBINING CIRCUMFLEX ACCENT}", 7),
    "one name in capitals": CLEAN.replace(NAME, NAME.upper(), 1),
    "decimal commas": "sep=;\n" + CONTINENTAL,
    "thousands points": grouped(CONTINENTAL, ",", "."),
    "thousands spaces": grouped(CONTINENTAL, ",", "\N{NBSP}"),
    "thousands commas": grouped(CLEAN, ".", ",", '"'),
    "capitals": CLEAN.replace(HEADER, HEADER.upper()),
    "spaces": CLEAN.replace(",", " , "),
    "quotes": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "empty rows and columns": CLEAN.replace("\n", ",\n\n,,,\n \n"),
    "titles and notes": f"Rates by age, 2000\nExported:,2024-01-05\n\n{CLEAN}\n1 Provisional\n",
    "units": CLEAN.replace(HEADER, HEADER + "\n,,years,rate,per woman,thousands"),
    "total": CLEAN + f"{NAME},2000,Total,,,2500000\n",
    "merged cells": CLEAN.replace(f"\n{NAME},2000", "\n,").replace("\n,", f"\n{NAME},2000", 1),
    "Markdown": text(
        *(f"|{x}|" for x in CLEAN.replace("\n", "\n-,-,-,-,-,-\n", 1).splitlines())
    ).replace(",", "|"),
}


@pytest.fixture(params=["small", "large"])
def size(request, monkeypatch):
    """A large file has its body read by pandas, in chunks."""
    if request.param == "large":
        monkeypatch.setattr(delimited, "LARGE", 200)
        monkeypatch.setattr(delimited, "_CHUNK", 50)
        monkeypatch.setattr(delimited, "_HEAD", 30)


@pytest.mark.parametrize("form", FORMS)
def test_a_form_gives_the_clean_result(save, size, form):
    row = only_row(save(FORMS[form]))
    assert (row.location, row.year) == (NAME, "2000")
    assert float(row.total_population) == pytest.approx(2_500_000)
    assert_known(row)


@pytest.mark.parametrize(
    ("name", "page"), [("Россия", "cp1251"), ("Ελλάδα", "cp1253"), ("Małopolska", "cp1250")]
)
def test_code_pages_are_told_and_stated(save, name, page):
    result = momentum(save(CLEAN.replace(NAME, name).encode(page)))
    assert result.rows[0].location == name
    assert f"read as {page} (--encoding)" in " ".join(result.assumptions)


def test_a_code_page_that_cannot_be_told_is_asked_for(save):
    path = save(CLEAN.replace(NAME, "中华").encode("gbk"))
    with pytest.raises(InputError, match=r"line 2: .*--encoding"):
        momentum(path)
    assert only_row(path, encoding="gbk").location == "中华"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2000,70,0.04,", "2000,70,0,04,", "line 72: the cells do not line up"),
        ("2000,70,0.04,", "2000,70,0,04,7,", "line 72: the cells do not line up"),
        ("2000,70,0.04,", "2000,70,about 4,", "line 72: mx 'about 4' at age 70 .* not a number"),
        ("2000,70,0.04,", "2000,70,inf,", "line 72: mx 'inf' at age 70 .* not a number"),
        ("2000,70,0.04,", "2000,70,,", "line 72: mx at age 70 .* missing"),
        ("2000,70,0.04,", "2000,70,-0.04,", "line 72: .* negative"),
        ("2000,70,", "2000,69,", "line 72: age 69 appears twice.*--column"),
        ("2000,70,", "2000,Oct-14,", "line 72: the age is 'Oct-14'"),
        ("2000,70,", "20o0,70,", "line 72: the year is '20o0'"),
        ("2000,70,", '2000,"70,', "a quote is never closed"),
    ],
)
def test_a_bad_cell_is_named_with_its_line(save, size, old, new, message):
    with pytest.raises(InputError, match=message):
        momentum(save(CLEAN.replace(old, new)))


def test_a_line_break_in_a_cell_does_not_shift_line_numbers(save, size):
    table = CLEAN.replace(NAME, '"Ivory\nCoast"', 3).replace(NAME, "Ivory Coast")
    with pytest.raises(InputError, match="line 75: "):
        momentum(save(table.replace("2000,70,0.04", "2000,70,x")))
