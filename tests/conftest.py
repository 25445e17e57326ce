"""Options and fixtures for every test folder."""

import gc
import os
import re
import shlex
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).resolve().parent.parent

# As the command does. With the defaults, the proofs take half as long again.
os.environ.setdefault("SYMPY_CACHE_SIZE", "20000")
gc.set_threshold(200_000)


def pytest_addoption(parser):
    parser.addoption(
        "--all-mutants",
        action="store_true",
        help="corrupt every step of every derivation, instead of a seeded sample",
    )


@pytest.fixture(scope="session", autouse=True)
def _sample_our_own_steps():
    from pseudostable.derivations.kernel.proof.steps import Derivation

    Derivation.is_sampled = True


@pytest.fixture(scope="session")
def root() -> Path:
    """The checkout."""
    return ROOT


@pytest.fixture(scope="session")
def shared() -> Path:
    """The reference material beside the checkout, which is not part of the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "claims").is_dir():
        pytest.skip("the reference material is not in ../shared")
    return folder


@pytest.fixture(scope="session")
def full_audit():
    """One run of the whole audit, for every test that needs it."""
    from pseudostable.audit.run import audit

    return audit()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the tests that share a costly fixture on one worker, so that it is made once."""
    for item in items:
        if {"full_audit", "installed_report"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.xdist_group("audit"))


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run a command line in this process."""
    from pseudostable.cli.main import run

    def command(line: str, *more: object) -> Outcome:
        capsys.readouterr()
        status = run([*shlex.split(line), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return command


@pytest.fixture(scope="session")
def typeset_cleanly():
    """Compile LaTeX, and fail on an undefined reference or a line past the margin."""
    from pseudostable.reports.pdf import TexMissing, typeset

    def compile_(latex: str, pictures=None) -> bytes:
        try:
            pdf, log = typeset(latex, pictures)
        except TexMissing as missing:
            pytest.skip(str(missing))
        assert re.findall(r"Overfull .*|.*undefined.*|.*multiply.defined.*", log) == []
        return pdf

    return compile_
