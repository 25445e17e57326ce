import csv
import json
from decimal import Decimal
from html.parser import HTMLParser

import pytest

from pseudostable.reports.document import (
    Code,
    Column,
    Document,
    Equation,
    Grid,
    Heading,
    Reference,
    Strong,
    paragraph,
)
from pseudostable.reports.escaping import latex_text
from pseudostable.reports.formats.html import as_html
from pseudostable.reports.formats.latex import as_document, as_fragment
from pseudostable.reports.formats.markdown import as_markdown
from pseudostable.reports.formats.records import as_csv, as_json
from pseudostable.reports.formats.terminal import show
from pseudostable.reports.labels import label
from pseudostable.reports.views.table import difference

AWKWARD = r"[bold]50% & $x_1^2$ #{a} ~ \input{none} <script>y</script> Novák 人 t̂ ≠ M″"
DIGITS = Decimal("0." + "1234567890" * 30)
PAGE = Document(
    AWKWARD,
    AWKWARD,
    [
        Heading(AWKWARD),
        Heading("Part", 2, "part"),
        paragraph(AWKWARD, " ", Strong(AWKWARD), " ", Code(AWKWARD)),
        Equation("x < y", "less"),
        paragraph(Reference("less", "unused"), Reference("absent", "elsewhere")),
        Grid([Column("n"), Column(AWKWARD, prose=True)], [[Decimal(1), AWKWARD]]),
        Grid([Column("n"), Column("x"), Column("y")], [[Decimal("1e-30"), DIGITS, DIGITS]]),
    ],
)


def test_text_stays_text_in_latex(typeset_cleanly):
    source = as_document(PAGE)
    assert source.isascii()
    assert r"\input" not in source
    assert typeset_cleanly(source).startswith(b"%PDF")


def test_latex_keeps_accents_signs_and_double_hyphens():
    assert latex_text("Novák --e0 k ≠ 0") == r"Nov\'{a}k -{}-e0 k ${\ne}$ 0"


def test_a_reference_outside_the_document_becomes_words():
    assert r"\eqref{less}elsewhere" in as_fragment(PAGE.blocks)


def test_text_stays_text_in_html():
    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.handle_data = texts.append
    parser.feed(as_html(PAGE))
    assert "math" in tags
    assert "script" not in tags
    assert AWKWARD in texts
    assert texts.count("(1.1.1)") == 2


def test_text_stays_text_in_markdown():
    page = as_markdown(Document("T", "S", [Grid([Column("a")], [["|k| <b> *x* A_mu"]])]))
    assert r"| \|k\| \<b> \*x\* A_mu |" in page


@pytest.mark.parametrize("terminal", [True, False])
def test_the_terminal_cuts_no_digit_and_reads_no_markup(capsys, monkeypatch, terminal):
    monkeypatch.setenv("COLUMNS", "40")
    monkeypatch.setenv("TTY_COMPATIBLE", str(int(terminal)))
    show(PAGE.blocks)
    out = capsys.readouterr().out
    assert out.count(str(DIGITS)) == 2
    assert AWKWARD in out


def test_csv_defuses_formulas_but_not_negative_numbers():
    row = {"a": "=1+1", "b": Decimal("-1E-30"), "c": None, "d": True, "e": {"x": "why, not"}}
    assert list(csv.reader(as_csv([row]).splitlines()))[1] == [
        *("'=1+1", "-1e-30", "", "true", "x: why, not")
    ]


def test_json_keeps_trailing_zeros_and_adds_none():
    record = json.loads(as_json({"a": Decimal("1.500"), "b": Decimal("2.0E+3")}))
    assert record == {"schema_version": 1, "a": "1.500", "b": "2.0e+3"}


def test_labels_tell_signs_apart():
    assert len({label("d", name) for name in ("M′ < 0", "M′ > 0", "M″ < 0")}) == 3


@pytest.mark.parametrize(
    ("computed", "expected"),
    [("22.7375255", "-4.678"), ("22.7375", "-4.6775"), ("22.738", "-4.678"), ("22.7", "None")],
)
def test_a_difference_shows_only_digits_that_are_known(computed, expected):
    assert str(difference(Decimal("18.060"), Decimal(computed))) == expected
