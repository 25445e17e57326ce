from fractions import Fraction

import pytest

import pseudostable
from pseudostable.cli.parsing import number_list


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("table --mu 0", "mu must be positive"),
        ("table --mu -3", "mu must be positive"),
        ("table --mu 109", "below omega"),
        ("table --mu nan", "mu must be finite"),
        ("table --e0 0", "e0 must be positive"),
        ("table --k inf", "k must be finite"),
        ("table --k ''", "k must be a number"),
        ("table --k 1,,2", "k must be a number"),
        ("table --k '2**3'", "k must be a number"),
        ("table --k 1e999999999", "in size"),
        ("table --k 1:2", "from:to:step"),
        ("table --k 1:2:0", "step"),
        ("table --k 2:1:1", "step"),
        ("table --k 0:1:1e-900", "too many points"),
        ("table --digits 0", "from 1 to 10,000"),
        ("table --digits 10001", "from 1 to 10,000"),
        ("table --digits 1.5", "--digits"),
        ("table --digits 30 --engine numpy", "at most"),
        ("table --engine pari", "--engine"),
        ("table --format pdf", "--format"),
        ("table --survival weibull:omega=80", "unknown survival law 'weibull'"),
        ("table --survival rectangular", "missing parameter 'omega'"),
        ("table --survival rectangular:80", "name=value"),
        ("table --survival rectangular:omega=80,name=1", "unknown parameter 'name'"),
        ("table --survival rectangular:omega=80,omega=90", "twice"),
        ("table --survival 'two\nlines'", "unknown survival law"),
        ("table --nonsense", "--nonsense"),
        ("curve --k -0.02", "--t"),
        ("curve --k -1000 --t 1e9", "at most"),
        ("curve --k 1:1000:1 --t 1:1000:1", "too many points"),
        ("zeros --k x --from 0 --to 1", "k must be a number"),
        ("zeros --k -0.02 --from 0 --to 1 --digits 0", "from 1 to 10,000"),
        ("probe --digits 10001", "from 1 to 10,000"),
        ("verify '[bold]nothing'", "[bold]nothing"),
        ("latex nothing", "nothing"),
        ("report --out ''", "--out"),
        ("tabel", "tabel"),
    ],
)
def test_one_line_names_the_cause(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_an_unwritable_folder(cli, tmp_path):
    (tmp_path / "file").touch()
    status, out, err = cli("report --out", tmp_path / "file" / "report")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "is not a folder" in err


def test_a_range_is_exact_and_includes_its_end():
    assert number_list("−0.3:0:0.1,5", "k") == [*(Fraction(n, 10) for n in (-3, -2, -1, 0)), 5]
    assert number_list("3:0:-2", "t") == [3, 1]


@pytest.mark.parametrize(
    "call",
    [
        lambda: pseudostable.table(model="gompertz"),
        lambda: pseudostable.verify(21),
        lambda: pseudostable.evaluate(-0.02, 0, quantities="nothing"),
    ],
)
def test_python_callers_get_an_input_error(call):
    with pytest.raises(pseudostable.InputError):
        call()
