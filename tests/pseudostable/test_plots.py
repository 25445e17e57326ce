import pytest

CURVE = "curve --k -0.02,0 --t 0:20:10 --digits 4"


@pytest.mark.parametrize(
    ("name", "start"), [("a.pdf", b"%PDF"), ("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml")]
)
def test_a_plot_comes_beside_the_numbers(cli, tmp_path, name, start):
    status, out, _ = cli(f"{CURVE} --plot", tmp_path / name)
    assert (status, out) == cli(CURVE)[:2]
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(("name", "words"), [("a.csv", "ends in"), ("no/a.pdf", "no folder")])
def test_a_bad_name_is_refused(cli, tmp_path, name, words):
    status, out, err = cli(f"{CURVE} --plot", tmp_path / name)
    assert (status, out) == (2, "") and words in err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("line", ["fit example", "project example --k -0.05 --until 10"])
def test_a_population_is_drawn_under_its_name(cli, tmp_path, line):
    assert cli(f"{line} --plot", tmp_path / "a.svg").status == 0
    assert "<!-- Synthetica" in (tmp_path / "a.svg").read_text(encoding="utf-8")
