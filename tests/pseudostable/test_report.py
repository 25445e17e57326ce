"""The report, run as a user runs it: installed, outside the checkout."""

import csv
import json
import math
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

import pytest

from pseudostable.audit.findings import Audit
from pseudostable.numerics.momentum.further_results import Comparison, CrossCheck
from pseudostable.reports import contents as report_contents
from pseudostable.reports import study
from pseudostable.reports.errors import CheckFailure
from pseudostable.reports.note.writing import note

INNER = ("derivations", "numerics", "audit", "reports")
PACKAGES = (*INNER, "pseudostable")
TEXTS = ("note.tex", "report.tex", "index.html", "table1.csv", "results.json")
PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation")

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX paths")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def install(requirement, folder):
    """A new environment that has the project of its own, and borrows only the libraries."""
    venv.create(folder, symlinks=True)
    run(
        *PIP,
        "--python",
        folder / "bin" / "python",
        "install",
        "--ignore-installed",
        *OFFLINE,
        requirement,
        env={**os.environ, "PYTHONPATH": sysconfig.get_path("purelib")},
    )
    (libraries,) = folder.glob("lib/*/site-packages")
    (libraries / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "bin" / "pseudostable"


def sources(folder, *packages):
    files = (path for name in packages for path in (folder / name).rglob("*.*"))
    return {path.relative_to(folder): path.read_bytes() for path in files if path.suffix != ".pyc"}


@pytest.fixture(scope="module")
def project(root, tmp_path_factory):
    """A copy, so that building leaves nothing in the checkout."""
    copy = tmp_path_factory.mktemp("project")
    for name in PACKAGES:
        shutil.copytree(root / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(root / name, copy)
    return copy


@pytest.fixture(scope="module")
def installed_report(project, tmp_path_factory):
    home = tmp_path_factory.mktemp("wheel")
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", home, project)
    (wheel,) = home.glob("*.whl")
    done = run(install(wheel, home / "env"), "report", cwd=home)
    return home / "report", done


@pytest.fixture(scope="module")
def made_once():
    """The slow parts of a report that no test here changes."""

    def once(function):
        made = {}

        def run(*arguments, progress=None, **options):
            if (key := (*arguments, *options.items())) not in made:
                found = function(*arguments, **options)
                made[key] = list(found) if isinstance(found, Iterator) else found
            return made[key]

        return run

    slow = {
        study: ("cross_check", "probe", "published_tables", "_first_country"),
        report_contents: ("papers_figures", "overshoot_figure"),
    }
    return [(owner, name, once(getattr(owner, name))) for owner in slow for name in slow[owner]]


@pytest.fixture
def audited(monkeypatch, full_audit, made_once):
    monkeypatch.setattr(study, "audit", lambda progress: full_audit)
    for part in made_once:
        monkeypatch.setattr(*part)


def contents(folder, pattern="*"):
    return {path.name: path.read_bytes() for path in folder.glob(pattern)}


def test_it_ends_with_the_findings_and_the_files(installed_report):
    folder, done = installed_report
    assert "VID Working Paper 01/2023" in done.stdout
    assert "table1-neutral" in done.stdout
    assert all(str(Path("report", name)) in done.stdout for name in TEXTS)
    assert "Checking the paper" in done.stderr
    assert (folder / "report.pdf").exists() != ("No PDF" in done.stdout)


def test_its_results(installed_report):
    folder, _ = installed_report
    results = json.loads((folder / "results.json").read_text())
    assert {"pseudostable", "sympy", "python-flint"} <= set(results["versions"])
    assert results["table"]["model"]["survival"]["parameters"]["omega"] == "109"
    assert results["cross_check"]["agrees"]
    assert results["probe"]["fitted_e0"].startswith("79.32")
    rows = list(csv.DictReader((folder / "table1.csv").read_text().splitlines()))
    assert rows[7]["neutral_time"] == "22.092888908810943012596567298510240463287454083861"


def test_its_latex_has_no_loose_reference_and_no_long_line(installed_report, typeset_cleanly):
    source = (installed_report[0] / "report.tex").read_text()
    assert "(U+" not in source
    typeset_cleanly(source, contents(installed_report[0], "figure-*.pdf"))


def test_its_note_is_short_prose_that_agrees_with_the_run(installed_report, typeset_cleanly, root):
    folder, _ = installed_report
    source = (folder / "note.tex").read_text()
    results = json.loads((folder / "results.json").read_text())
    assert not re.search(r"<<|\+/-|\\pm|feichtinger\.|prop\d|\d\.\d{6}", source)
    assert "$-0.02$ & $22.070$ & $22.093$ & $22.044$ & $10.270$" in source
    assert f"{results['verify']['counts']['feichtinger']['refuted']} do not hold" in source
    readme = (root / "README.md").read_text(encoding="utf-8")
    assert all(x in source and x in readme for x in ("22.74", "79.3259", "79.3574", "0.93"))
    typeset_cleanly(source, contents(folder, "figure-*.pdf"))
    if shutil.which("pdfinfo"):
        assert int(re.search(r"Pages: +(\d+)", run("pdfinfo", folder / "note.pdf").stdout)[1]) <= 12


def test_the_note_is_not_written_against_the_run(full_audit):
    changed = (
        replace(f, verdict="open") if f.id == "feichtinger.prop1d" else f for f in full_audit.claims
    )
    with pytest.raises(CheckFailure, match="prop1d"):
        note(SimpleNamespace(audit=Audit(tuple(changed))))


def test_its_page_is_offline_and_whole(installed_report):
    page = (installed_report[0] / "index.html").read_text(encoding="utf-8")
    links = re.findall(r'(?:href|src)="(?!data:)([^"]*)"', page)
    assert links
    assert set(links) <= {f"#{name}" for name in re.findall(r' id="([^"]*)"', page)}
    assert not re.search(r"\\[A-Za-z]+", page), "a LaTeX command was not converted"


@pytest.mark.usefixtures("audited")
def test_without_tex_the_rest_is_written_byte_for_byte(
    installed_report, cli, monkeypatch, tmp_path
):
    monkeypatch.setenv("PATH", str(tmp_path))
    status, out, _ = cli("report --out", tmp_path)
    assert status == 0
    assert "No PDF: pdflatex was not found. Install TeX Live" in out
    assert not (tmp_path / "report.pdf").exists()
    for name in TEXTS:
        assert (tmp_path / name).read_bytes() == (installed_report[0] / name).read_bytes(), name


@pytest.mark.usefixtures("audited")
@pytest.mark.parametrize("cause", ["a derivation", "an engine"])
def test_a_failed_run_leaves_the_earlier_report(
    installed_report, full_audit, cli, monkeypatch, cause
):
    folder, _ = installed_report
    before = contents(folder)
    if cause == "a derivation":
        broken = Audit((replace(full_audit.claims[0], id=cause, failure="a step failed"),))
        monkeypatch.setattr(study, "audit", lambda progress: broken)
    else:
        wrong = CrossCheck(None, (Comparison("M", cause, 1, Decimal(1), Decimal("1e-9")),))
        monkeypatch.setattr(study, "cross_check", lambda progress: wrong)
    status, _, err = cli("report --out", folder)
    assert status == 1
    assert cause in err
    assert contents(folder) == before


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_git_url_installs_every_file(project, root, tmp_path):
    git = ("git", "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.org")
    run(*git, "init")
    shutil.copy(root / ".gitignore", project)
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message", "Copy")
    command = install(f"git+{project.as_uri()}", tmp_path / "env")
    (libraries,) = tmp_path.glob("env/lib/*/site-packages")
    inner = {Path("pseudostable", path): text for path, text in sources(project, *INNER).items()}
    assert sources(libraries, "pseudostable") == inner | sources(project, "pseudostable")
    installed = {path.name.partition("-")[0] for path in libraries.iterdir() if path.is_dir()}
    assert installed == {"pseudostable"}
    assert "22.0928889088" in run(command, "table", cwd=tmp_path).stdout


@pytest.mark.usefixtures("audited")
def test_data_add_a_section_whose_names_stay_text(cli, tmp_path):
    name = r"<b>$x_1$ & \input{y}"
    years = "".join(f"{name},{2000 + i},{1.2 * 0.98**i}\n" for i in range(20))
    (tmp_path / "nrr.csv").write_text(f"location,year,nrr\n{years}")
    status, _, err = cli("report --out", tmp_path / "out", "--data", tmp_path / "nrr.csv")
    assert status == 0, err
    data = json.loads((tmp_path / "out" / "results.json").read_text())["data"]
    assert float(data["fit"]["rows"][0]["k"]) == pytest.approx(math.log(0.98))
    assert data["projection"] is None and "mortality" in data["reasons"]["projection"]
    assert (tmp_path / "out" / "figure-fit.pdf").exists()
    assert "<b>" not in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert r"\input" not in (tmp_path / "out" / "report.tex").read_text()


def test_bad_data_are_refused_before_any_work(cli, tmp_path, monkeypatch):
    monkeypatch.delattr(study, "audit")
    status, _, err = cli("report --data nowhere.csv --out", tmp_path / "out")
    assert status == 2 and "nowhere.csv" in err
    assert not (tmp_path / "out").exists()
