"""Options and fixtures for every test folder."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def pytest_addoption(parser):
    parser.addoption(
        "--all-mutants",
        action="store_true",
        help="corrupt every step of every derivation, instead of a seeded sample",
    )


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
