"""A model that would take minutes is refused, and the message names the likely slip."""

import pytest
import sympy as sp

from pseudostable import InputError, Model, Survival, table
from pseudostable.numerics.survival import effort


@pytest.mark.parametrize(
    ("line", "slip"),
    [
        ("table --survival gompertz:alpha=1e-5,beta=1.1,omega=109", "log(B) = 0.09531"),
        ("table --survival makeham:alpha=1e-5,beta=0.11,gamma=200,omega=109", "write 0.2"),
        ("probe --survival siler:a1=0.2,b1=1.5,a2=0,a3=2e-5,b3=1.09,omega=110", "B in A·B^x"),
        ("curve --k -0.02 --t 0 --survival gompertz:alpha=1e-5,beta=11,omega=109", "write 0.11"),
    ],
)
def test_the_slip_is_named(cli, line, slip):
    status, out, err = cli(line)
    assert (status, out) == (2, "")
    assert slip in err


def test_an_expression_gets_a_general_hint():
    a = sp.Symbol("a")
    with pytest.raises(InputError, match="ages are in years"):
        table(model=Model(30, Survival.from_expression((1 - a / 100) ** 100000, a, 100)))


def test_a_search_that_proves_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr(effort, "MAX_PANELS_OF_A_SEARCH", 200)
    steep = Survival.law("makeham", alpha="1e-5", beta="0.11", gamma=20, omega=109)
    with pytest.raises(InputError, match=r"over 200 panels.*per 1000"):
        table(-0.02, model=Model(30, steep))
    assert table(-0.02).rows[0].certified
