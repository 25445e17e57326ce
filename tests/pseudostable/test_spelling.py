"""Output that is redirected under a narrow encoding, as on Windows."""

import os
import subprocess
import sys

import pytest

from pseudostable.cli.spelling import _spelled


@pytest.mark.parametrize(
    ("encoding", "line", "text"),
    [
        ("cp1252", "zeros --k -0.02 --from 0 --to 20", "Every zero of M' and M'' at"),
        ("ascii", "curve --k -0.02 --t 0", " M'' "),
        ("cp1252", "table --k 1→2", "not '1->2'"),
    ],
)
def test_the_text_is_readable(encoding, line, text):
    command = [sys.executable, "-m", "pseudostable", *line.split()]
    run = subprocess.run(
        command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": encoding}
    )
    printed = (run.stdout + run.stderr).decode(encoding)
    assert text in printed
    assert "\\u" not in printed


def test_letters_and_signs():
    assert [*map(_spelled, "≤μΔλ²₀ř")] == ["<=", "mu", "Delta", "lambda", "^2", "_0", "r"]


def test_every_sign_in_our_own_texts_has_a_spelling(root):
    folders = ("audit", "derivations", "numerics", "reports/views", "pseudostable/cli")
    texts = (path.read_text("utf-8") for name in folders for path in (root / name).rglob("*.py"))
    signs = {sign for text in texts for sign in text if not sign.isascii()}
    assert [sign for sign in signs if "\\" in _spelled(sign)] == []
