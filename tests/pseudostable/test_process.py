"""What only a whole process shows: its imports, its streams and its signals."""

import os
import shutil
import signal
import subprocess
import sys

import pytest

from pseudostable.cli.main import commands

COMMAND = [sys.executable, "-m", "pseudostable"]


@pytest.mark.parametrize(
    ("line", "unwanted"),
    [
        ("--help", {"sympy", "matplotlib", "numpy", "flint", "mpmath", "rich"}),
        ("table --k -0.02", {"sympy", "numpy", "mpmath", "rich"}),
        ("curve --k -0.02 --t 0 --format json", {"sympy", "numpy", "rich.table"}),
        ("table --k -0.02 --engine mpmath", {"sympy", "numpy", "flint"}),
    ],
)
def test_a_command_imports_only_what_it_needs(line, unwanted):
    script = (
        "import sys; from pseudostable.cli.main import run; "
        "assert run(sys.argv[1:]) == 0; print(*sys.modules, file=sys.stderr)"
    )
    command = [sys.executable, "-c", script, *line.split()]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert "click" in modules
    assert not unwanted & set(modules)


@pytest.mark.parametrize("flags", ["--k -0.02,0,-0.03", "--k -0.1 --mu 27 --digits 30"])
def test_a_table_in_a_pipe_is_what_rich_would_write(cli, monkeypatch, flags):
    quick = cli(f"table {flags}").out
    monkeypatch.setattr("pseudostable.cli.output._is_a_plain_pipe", lambda: False)
    assert quick == cli(f"table {flags}").out


@pytest.mark.parametrize("name", commands.commands)
def test_help_has_an_example(cli, name):
    status, out, _ = cli(f"{name} --help")
    assert status == 0
    assert f"Example:\n    pseudostable {name}" in out


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_long_work_shows_progress_and_ctrl_c_ends_it_quietly():
    with subprocess.Popen(
        [*COMMAND, "curve", "--k", "-0.02", "--t", "0:900:0.01", "--digits", "100"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        first = process.stderr.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert first.startswith("Evaluating: ")
    assert (process.returncode, out) == (130, "")
    assert err.endswith("pseudostable: interrupted\n")
    assert "Traceback" not in err


def test_an_ascii_console_still_gets_the_numbers():
    line = [*COMMAND, "curve", "--k", "-0.02", "--t", "0"]
    run = subprocess.run(line, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert run.returncode == 0
    assert b"-0.02" in run.stdout


def test_a_users_scripts_may_have_the_names_of_our_folders(root, tmp_path):
    for name in ("numerics", "reports", "audit"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module was imported')")
    shutil.copy(root / "examples" / "stable_mean_age.py", tmp_path / "derivations.py")
    script = (
        "import pseudostable, sympy; x = sympy.Symbol('x', real=True); "
        "print(pseudostable.check(x**2 + 1 >= 2 * x).verdict)"
    )
    for command in ([*COMMAND, "verify", "derivations.py"], [sys.executable, "-c", script]):
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert run.returncode == 0, run.stderr
        assert "proved" in run.stdout
