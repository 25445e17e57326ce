"""The results as ordinary SymPy expressions, and the command that prints them."""

import doctest
import json
import pickle

import pytest
import sympy as sp

import pseudostable as ps
from pseudostable import InputError, expression, formulas
from pseudostable import symbols as s
from pseudostable.derivations.expressions import SOURCES

pytestmark = pytest.mark.xdist_group("audit")
LINEAR = 1 - s.a / 100
POINT = {s.k: sp.Rational(-1, 50), s.t: 10, s.mu: 30, s.omega: 100, s.e0: 50}


@pytest.mark.parametrize("name", SOURCES)
def test_each_is_plain_sympy_and_its_python_builds_it_again(name, cli):
    expr = expression(name)
    kinds = {type(node).__module__ or "sympy" for node in sp.preorder_traversal(expr)}
    assert {module.partition(".")[0] for module in kinds} == {"sympy"}
    assert expr.atoms(sp.Symbol) <= {getattr(s, x) for x in s.__all__}
    assert pickle.loads(pickle.dumps(expr)) == expr
    script = {}
    exec(cli("formula --format python", name).out, script)
    rebuilt = script[name.replace("-", "_")]
    assert not rebuilt.atoms(sp.Float)
    assert rebuilt == expr or sp.expand(rebuilt - expr) == 0
    assert sp.latex(expr) in cli("formula --format latex", name).out


def at_the_point(expr):
    numbers = expr.subs(s.l, sp.Lambda(s.a, LINEAR)).subs(POINT)
    return float(numbers.xreplace({x: x.evalf(20) for x in numbers.atoms(sp.Integral)}).evalf())


def test_subs_evalf_and_diff_give_the_engines_values():
    model = ps.Model(30, ps.Survival.from_expression(LINEAR, s.a, 100))
    (row,) = ps.curve(-0.02, 10, model=model, digits=15).rows
    names = "births M dM d2M mean_age mean_age_young variance variance_young"
    for name in names.split():
        assert at_the_point(expression(name)) == pytest.approx(float(getattr(row, name)), 1e-13)
    assert at_the_point(expression("M").diff(s.t)) == pytest.approx(float(row.dM), 1e-13)


def test_the_erf_form_is_m_without_deaths():
    general = expression("M").subs(s.l, sp.Lambda(s.a, 1)).subs(s.e0, s.omega)
    assert not expression("M_rectangular").has(sp.Integral)
    assert at_the_point(expression("M_rectangular")) == pytest.approx(at_the_point(general), 1e-13)


@pytest.mark.parametrize("function", [expression, ps.lambdify])
@pytest.mark.parametrize("name", ["m", 3, None, ["M"]], ids=repr)
def test_an_unknown_name_gets_the_list(function, name):
    with pytest.raises(InputError, match=r"unknown formula .*births, M, dM.*keyfitz"):
        function(name)


def test_the_command_lists_and_prints(cli):
    listed = json.loads(cli("formula --format json").out)["formulas"]
    assert [row["name"] for row in listed] == list(SOURCES)
    assert "rectangular.erf" in cli("formula").out
    for form in ("text", "python", "json"):
        printed = cli(f"formula M_rectangular --format {form}").out
        assert all(part in printed for part in ("erf(", "k < 0", "rectangular.erf"))
    assert cli("formula nothing").status == cli("formula --format latex").status == 2


def test_the_latex_compiles(cli, typeset_cleanly):
    body = "".join(cli(f"formula {name} --format latex").out for name in ("M", "M_abrupt_limit"))
    typeset_cleanly(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )


def test_the_docstrings_show_the_naive_way_failing():
    failed, attempted = doctest.testmod(formulas)
    assert attempted
    assert not failed
