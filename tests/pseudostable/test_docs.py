"""Every example in the README, the manual and the docstrings runs, and shows what it says."""

import doctest
import re
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import pseudostable
from pseudostable import proofs
from pseudostable.cli.main import commands

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def fenced(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.DOTALL | re.MULTILINE)


EXAMPLES = [
    example
    for page in PAGES
    for block in fenced(page, "console")
    for example in re.findall(
        r"^\$ pseudostable ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE
    )
]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """A folder with the examples and with the scripts that the pages say to save."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for script in (block for page in PAGES for block in fenced(page, "python")):
        name = re.match(r"# (\w+\.py)\n", script)
        assert name, "a script in the manual starts with its file name"
        (tmp_path / name[1]).write_text(script)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)


@pytest.mark.parametrize(("line", "shown"), EXAMPLES, ids=[line for line, _ in EXAMPLES])
def test_command(cli, line, shown):
    status, out, err = cli(line.replace("\\\n", ""))
    printed = err if status == 2 else out
    assert doctest.OutputChecker().check_output(shown, printed, FLAGS), printed


@pytest.mark.parametrize("page", [page for page in PAGES if fenced(page, "pycon")])
def test_python(page):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(fenced(page, "pycon")), {}, page, page, 0
    )
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert attempted
    assert not failed


@pytest.mark.parametrize(
    "module", ["pseudostable.api", "pseudostable.populations", "pseudostable.reports.labels"]
)
def test_docstrings(module):
    failed, attempted = doctest.testmod(import_module(module))
    assert attempted
    assert not failed


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", text(page))
    assert [name for name in targets if not ((ROOT / page).parent / name).exists()] == []


def test_everything_public_is_documented():
    flags = {o for c in commands.commands.values() for p in c.params for o in p.opts if o[0] == "-"}
    manual = "".join(map(text, PAGES))
    assert [name for name in (*commands.commands, *flags) if name not in manual] == []
    names = (*pseudostable.__all__, *proofs.__all__)
    assert [name for name in names if not re.search(rf"`{name}\b", manual)] == []
