"""A sex that only a note states: the table is read for that sex, or refused with a way forward."""

import pandas as pd
import pytest

from pseudostable import InputError, momentum
from pseudostable.readers import delimited
from tests.pseudostable.readers.samples import (
    MALE,
    NRR,
    SINGLE,
    assert_known,
    only_row,
    plain,
    rows,
    text,
)

HEADER = ["age", "mx"]
MEN, WOMEN = rows("age mx", SINGLE, MALE), rows("age mx")
PLACES = {
    "below": lambda note: text(HEADER, *MEN, f'"{note}"'),
    "far below": lambda note: text(HEADER, *MEN, "", "Source: none", "", note, "Printed 2024"),
    "among the titles": lambda note: text(f'"Note: {note}"', "", HEADER, *MEN),
    "beside": lambda note: text([*HEADER, "remarks"], [*MEN[0], f'"{note}"'], *MEN[1:]),
    "in a sheet": lambda note: {"Table": [HEADER, *MEN, [], [None, note]]},
    "on its own sheet": lambda note: {"About": [[note]], "Table": [HEADER, *MEN]},
    "below a stray number": lambda note: text(HEADER, *MEN, "", "a,b,c", "e0,20.5,3", note),
}


def assert_only_for_men(data, **options):
    with pytest.raises(InputError, match=r"by the note .*give --sex male"):
        momentum(data, **options)
    assert float(only_row(data, sex="male", **options).e0) == pytest.approx(1 / MALE)


@pytest.mark.parametrize("place", PLACES)
def test_wherever_the_note_stands(save, place):
    assert_only_for_men(save(PLACES[place]("The figures are for men only.")))


@pytest.mark.parametrize(
    "note",
    [
        "Note: males",
        "* Men's rates",
        "(1) Males, per 100,000 live births",
        "Sex: M",
        "The chance that a man dies",
        "Life table of male births",
        "Champ : hommes, France entière.",
        "Anmerkung: Sterblichkeit bei Männern",
        "Nota: población masculina",
        "Fonte: tábua de mortalidade dos homens, 2020",
        "Rounded. " * 70 + "All are men.",
    ],
)
def test_however_it_is_worded(save, note):
    assert_only_for_men(save(PLACES["below"](note)))


def test_in_a_frame_a_large_file_and_one_without_a_header(save, monkeypatch):
    path = save(text(HEADER, *MEN, "Note: men only"))
    assert_only_for_men(pd.read_csv(path))
    assert_only_for_men(save(text(*MEN, "Note: men only")), columns={1: "age", 2: "mx"})
    monkeypatch.setattr(delimited, "LARGE", 200)
    monkeypatch.setattr(delimited, "_HEAD", 30)
    assert_only_for_men(path)


@pytest.mark.parametrize(
    "note", ["For women, see table 2.", "Women are in table 2; these are men.", "Excludes women"]
)
def test_a_note_that_leaves_the_sex_in_doubt(save, note):
    path = save(PLACES["below"](note))
    for sex in ("female", "male", "both"):
        with pytest.raises(InputError, match=r"in doubt.*--column notes=ignore"):
            momentum(path, sex=sex)
    row = only_row(path, sex="male", columns={"notes": "ignore"})
    assert float(row.e0) == pytest.approx(1 / MALE)


@pytest.mark.parametrize(
    "note", ["Both sexes.", "Note: men and women combined", "Note: total population"]
)
def test_both_sexes_are_not_the_women(save, note):
    with pytest.raises(InputError, match="give --sex both"):
        momentum(save(PLACES["below"](note)))


@pytest.mark.parametrize(
    "note",
    [
        "Note: women only",
        "105 boys are born per 100 girls.",
        "Fertility counts births of both sexes.",
        "Both columns are rounded.",
        "Source: Isle of Man (b)",
    ],
)
def test_a_note_that_is_no_objection(save, note):
    assert_known(only_row(save(plain() + note)))


def test_a_title_goes_before_a_note(save):
    assert_known(only_row(save(text("Females", HEADER, *WOMEN, "Men live less long."))), "e0")


@pytest.mark.parametrize("form", ["Note: {}", "These figures are for {}.", "{}"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_note_below_each_of_two_tables(save, form, order):
    blocks = [[HEADER, *MEN, form.format("men"), ""], [HEADER, *WOMEN, form.format("women"), ""]]
    path = save(text(*(line for block in blocks[::order] for line in block)))
    assert_known(only_row(path), "e0")
    assert float(only_row(path, sex="male").e0) == pytest.approx(1 / MALE)


def test_a_note_above_each_of_two_tables(save):
    assert_known(
        only_row(save(text("Note: men", HEADER, *MEN, "Note: women", HEADER, *WOMEN))), "e0"
    )


def test_headings_are_not_taken_for_the_notes_of_the_table_above(save):
    lines = [HEADER, *rows("age mx", SINGLE, 0.045), "Males", *MEN, "Females", *WOMEN]
    assert_known(only_row(save(text(*lines, "Men in the army are counted."))), "e0")


def test_daughters_in_a_note(save):
    path = save(plain() + "Note: female births only")
    with pytest.raises(InputError, match="--births"):
        momentum(path)
    assert float(only_row(path, births="daughters").nrr) == pytest.approx(2.05 * NRR)
