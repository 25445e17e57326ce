"""`check` as a caller meets it: arguments, the worker process and the time limit."""

import ast
import json
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy as sp
from sympy import Eq, Function, Integral, Limit, Mul, Rational, Sum, exp, srepr

from pseudostable.derivations.automatic import workers
from pseudostable.derivations.automatic.checking import check
from pseudostable.derivations.automatic.trees import flatten, unflatten
from tests.derivations.statements import n, stated, w, x, y, z

pytestmark = pytest.mark.xdist_group("check")

AMPLE = 600
# True, and with more terms when multiplied out than any computer could hold.
ENDLESS = stated(
    (x + y + z + 1) ** 20000, "==", (x**2 + (y + z + 1) * (2 * x + y + z + 1)) ** 10000
)


def verdict(statement, time_limit=AMPLE):
    return check(statement, time_limit=time_limit).verdict


def test_the_counterexample_is_in_the_callers_own_symbols():
    dummy = sp.Dummy("u", real=True)
    outcome = check(stated((dummy - 3) ** 2 + (n - 7) ** 2, ">", 0), time_limit=AMPLE)
    assert outcome.counterexample == {dummy: 3, n: 7}
    assert str(outcome) == "refuted: at u = 3, n = 7, the two sides are equal"


def test_only_a_proof_is_true():
    statements = (x**2 + 1 >= 2 * x, x**2 >= x, w**2 + 1 >= 2 * w)
    assert [bool(check(s, time_limit=AMPLE)) for s in statements] == [True, False, False]


def test_the_statement_arrives_unevaluated():
    hole = Mul(x, 1 / x, evaluate=False)
    statement = stated(
        Integral(hole, (x, 1, 2)) + Limit(hole, x, 0, "+-"), "==", sp.sqrt(4, evaluate=False)
    )
    assert srepr(unflatten(pickle.loads(pickle.dumps(flatten(statement))))) == srepr(statement)
    assert verdict(stated(hole, "==", 1)) == "refuted"
    assert verdict(stated(x, "==", x)) == "proved"


def test_what_sympy_has_decided_is_not_taken_on_trust():
    """The integral is about 6e-5."""
    statement = Integral(exp(-(10**8) * (3 * x - 1) ** 2), (x, 0, 100)) < Rational(1, 10**10)
    assert statement is sp.true
    for decided in (statement, sp.false):
        outcome = check(decided)
        assert outcome.verdict == "open"
        assert "evaluate=False" in outcome.reason


class exp_of_mine(Function):
    """A class that the worker could not import."""


@pytest.mark.parametrize(
    "term",
    [
        Function("f")(x),
        exp_of_mine(x),
        Sum(n, (n, 1, 3)),
        sp.Piecewise((1, x > 0), (0, True)),
        sp.zoo,
        sp.nan,
    ],
)
def test_a_term_outside_the_kernel_is_open(term):
    assert verdict(stated(term, "==", term)) == "open"


def test_a_deeply_nested_term_is_open_and_no_crash():
    term = x
    for _ in range(3000):
        term = sp.Basic.__new__(sp.sin, term)
    assert verdict(sp.Basic.__new__(Eq, term, x)) == "open"


@pytest.mark.parametrize("statement", ["x > 0", x + 1, None, x == x, (x > 0) & (x < 1), [x > 0]])
def test_the_statement_must_be_one_relation(statement):
    with pytest.raises(TypeError, match="statement"):
        check(statement)


@pytest.mark.parametrize(
    "time_limit", [0, -1, float("nan"), float("inf"), 10**400, "5", None, True]
)
def test_the_time_limit_must_be_a_positive_number(time_limit):
    with pytest.raises((TypeError, ValueError), match="time_limit"):
        check(x > 0, time_limit=time_limit)


def test_threads_get_their_own_answers_and_a_time_out_harms_no_other():
    jobs = [(ENDLESS, 0.2), *((stated((x - i) ** 2, ">", 0), AMPLE) for i in range(6))]
    with ThreadPoolExecutor(2) as pool:
        late, *others = pool.map(lambda job: check(job[0], time_limit=job[1]), jobs)
    assert (late.verdict, late.reason) == ("open", "not decided within the time limit of 0.2 s")
    assert [outcome.counterexample for outcome in others] == [{x: i} for i in range(6)]


def test_a_worker_is_kept_and_is_replaced_once_it_has_died():
    workers.dismiss()
    assert verdict(x**2 + 1 >= x) == "proved"
    (first,) = workers._own_idle()
    assert verdict(x**2 + 2 >= x) == "proved"
    assert workers._own_idle() == [first]
    first.kill()
    assert verdict(x**2 + 3 >= x) == "proved"


def test_a_worker_that_cannot_start_gives_open(monkeypatch, tmp_path):
    monkeypatch.setattr(workers, "_idle", {})
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    assert "could not be started" in check(x > 0).reason


SCRIPT = """
import json, sys
sys.path.insert(0, sys.argv[1])
from pseudostable import check
from pseudostable.derivations.automatic.decision import decide
from tests.derivations.statements import FALSE_AT_A_POINT, FALSE_OTHERWISE, TRUE, stated

false = [*FALSE_AT_A_POINT.values(), *(row for row, _ in FALSE_OTHERWISE.values())]
print(json.dumps({
    "optimised": not __debug__,
    "worker": check(stated(*TRUE["Pythagoras"]), time_limit=600).verdict,
    "true": list({decide(stated(*row)).verdict for row in list(TRUE.values())[::12]}),
    "false": list({decide(stated(*row)).verdict for row in false[::5]}),
}))
"""


def test_a_script_without_a_main_guard_gets_the_same_verdicts_under_python_O(root, tmp_path):
    """A module in the working folder must not shadow one that the worker needs."""
    (tmp_path / "script").mkdir()
    (tmp_path / "script" / "mine.py").write_text(SCRIPT, encoding="utf-8")
    (tmp_path / "random.py").write_text("raise SystemExit(1)", encoding="utf-8")
    command = [sys.executable, "-O", "script/mine.py", str(root)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    expected = {"optimised": True, "worker": "proved", "true": ["proved"], "false": ["refuted"]}
    assert (json.loads(done.stdout), done.stderr) == (expected, "")


def test_no_assert_statement_carries_soundness(root):
    sources = [
        path
        for name in ("kernel", "automatic")
        for path in (root / "derivations" / name).rglob("*.py")
    ]
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in sources]
    assert trees
    assert not any(isinstance(node, ast.Assert) for tree in trees for node in ast.walk(tree))
