"""A formula is written once: the evaluators and the LaTeX both follow the derivations."""

import json
import shutil
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import pytest
import sympy as sp
from flint import arb

from pseudostable.audit.regenerate import families
from pseudostable.numerics.enclosures.balls import BALLS, precision
from pseudostable.numerics.formulas.printing import module_text
from tests.numerics.reference import model_of, quantities, rounds_to

COMMANDS = """
import sys
from pseudostable.cli.main import run
sys.exit(max(run(line.split()) or print("\\f") or 0 for line in sys.argv[1:]))
"""


# Beside the audit, which has run the same proofs.
@pytest.mark.xdist_group("audit")
@pytest.mark.parametrize("family", families(), ids=lambda family: family.generated)
def test_the_generated_code_is_not_stale(family):
    current = family.path.read_text(encoding="utf-8") == family.source()
    assert current, "run `make generated`"


def test_editing_a_derivation_changes_the_numbers_and_the_latex(root, tmp_path, cli):
    for package in ("derivations", "numerics", "audit", "reports", "pseudostable"):
        shutil.copytree(root / package, tmp_path / package)
    model = tmp_path / "derivations" / "momentum" / "model.py"
    text = model.read_text(encoding="utf-8")
    assert text.count("exp(k * t)") == 1
    model.write_text(text.replace("exp(k * t)", "exp(2 * k * t)"), encoding="utf-8")

    latex = "latex births.quadratic --fragment"
    curve = "curve --k -0.01 --t 10 --format json --engine"
    lines = [latex, *(f"{curve} {engine}" for engine in ("arb", "mpmath", "numpy"))]
    command = [sys.executable, "-c", COMMANDS, *lines]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    assert "derived again" in run.stderr
    edited_latex, *curves, _ = run.stdout.split("\f\n")

    # Twice the rate in the assumption is the old model at twice the k.
    truth = quantities(model_of("gompertz"), "-0.02", 10)
    for output in curves:
        (row,) = json.loads(output)["rows"]
        assert [name for name in truth if not rounds_to(truth[name], Decimal(row[name]), 12)] == []
    assert r"\frac{k}{2 \mu}" in cli(latex).out
    assert r"\frac{k}{2 \mu}" not in edited_latex
    assert r"\frac{k}{\mu}" in edited_latex


def test_printed_code_keeps_every_digit():
    x = sp.Symbol("x", positive=True)
    expr = sp.Rational(1, 3) + x ** sp.Rational(-3, 2) * sp.pi / 7 + x**x + sp.erfc(x) * sp.log(x)
    namespace = {}
    exec(module_text({"f": expr}, None), namespace)
    with precision(300):
        value = namespace["f"](BALLS, SimpleNamespace(x=BALLS.number(Fraction(5, 3))))
        assert abs(value - arb(str(expr.subs(x, sp.Rational(5, 3)).evalf(90)))) < 1e-80
