"""The filters of a page, in a browser."""

import re
import shutil
import subprocess

import pytest

from pseudostable.reports.document import Column, Document, Grid
from pseudostable.reports.formats.html import as_html

ROWS = [("a", "one", "proved"), ('b"<i>', "one", "refuted"), ("c mu", "two", "refuted")]
GRID = Grid(
    [Column("id")],
    [[name] for name, _, _ in ROWS],
    facets=[{"text": text, "verdict": verdict} for _, text, verdict in ROWS],
)
PAGE = as_html(Document("Title", "", [GRID]))
USER = """<script>
const form = document.querySelector("form"), seen = [];
for (const [name, value] of [["verdict", "refuted"], ["search", "MU"], ["text", "one"]]) {
  form.elements[name].value = value;
  form.elements[name].dispatchEvent(new Event("input", {bubbles: true}));
  seen.push([...document.querySelectorAll("td")].filter((cell) => cell.offsetParent).length);
}
document.title = `${form.hidden} ${seen}`;
</script>"""


def test_without_scripts_every_row_shows_and_the_form_does_not():
    assert re.findall(r"<(\w+)[^<>]* hidden>", PAGE) == ["form"]
    assert "<i>" not in PAGE


def test_the_filters_combine(tmp_path):
    if not (browser := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    (page := tmp_path / "page.html").write_text(PAGE + USER, encoding="utf-8")
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    command = [browser, *flags, f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert "<title>false 2,1,0</title>" in done.stdout
