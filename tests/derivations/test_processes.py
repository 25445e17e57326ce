"""A child process finds each module where its parent does."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from pseudostable.derivations.processes import start

REPORT = "import json, sys, colorsys; print(json.dumps([sys.path, colorsys.__file__]))"


@pytest.fixture
def child(tmp_path, monkeypatch):
    """Its search path, and where it finds a module of the standard library."""
    (tmp_path / "script").mkdir()
    (tmp_path / "script" / "report_paths.py").write_text(REPORT)
    monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path / "script")])

    def run():
        with start("report_paths", stdout=subprocess.PIPE) as process:
            paths, found = json.loads(process.communicate()[0])
        return paths, Path(found).parent

    return run


def rival(folder):
    folder.mkdir()
    (folder / "colorsys.py").touch()
    return folder


def test_the_order_is_the_parents(child):
    own = list(dict.fromkeys(str(Path(path).absolute()) for path in sys.path))
    assert child()[0][: len(own)] == own


def test_the_install_folder_does_not_hide_the_standard_library(child, tmp_path, monkeypatch):
    installed = rival(tmp_path / "site")
    monkeypatch.setattr(sys.modules["pseudostable"], "__path__", [str(installed / "pseudostable")])
    paths, found = child()
    assert str(installed) in paths
    assert found == Path(json.__file__).parents[1]


def test_what_the_parent_puts_first_comes_first(child, tmp_path):
    sys.path.insert(0, str(first := rival(tmp_path / "first")))
    assert child()[1] == first
