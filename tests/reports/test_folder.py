import errno
import os
from pathlib import Path

import pytest

from pseudostable.numerics.errors import InputError
from pseudostable.reports.errors import CheckFailure
from pseudostable.reports.folder import MANIFEST, ReportFolder
from pseudostable.reports.pdf import TexMissing, typeset

NAMES = ("a.tex", "a.pdf")
FIRST = {"a.tex": b"one", "a.pdf": b"two"}
SECOND = {"a.tex": b"three", "a.pdf": b"four"}


def contents(path):
    return {file.name: file.read_bytes() for file in path.iterdir()}


@pytest.fixture
def folder(tmp_path):
    folder = ReportFolder(tmp_path / "deep" / "out", NAMES)
    folder.replace(FIRST)
    (folder.path / "notes.txt").write_bytes(b"mine")
    return folder


def test_a_new_report_replaces_its_own_files_only(folder):
    folder.replace({"a.tex": b"three"})
    found = contents(folder.path)
    del found[MANIFEST]
    assert found == {"a.tex": b"three", "notes.txt": b"mine"}


@pytest.mark.parametrize("failing", range(6))
@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_failure_at_any_move_leaves_the_earlier_report_whole(folder, monkeypatch, failing, error):
    before, moves, replace = contents(folder.path), iter(range(99)), Path.replace

    def flaky(source, target):
        if next(moves) == failing:
            raise error
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", flaky)
    with pytest.raises((KeyboardInterrupt, InputError)):
        folder.replace(SECOND)
    assert contents(folder.path) == before


def test_a_figure_of_an_earlier_report_goes_unless_it_was_edited(folder):
    folder.replace({**FIRST, "old.pdf": b"old", "edited.pdf": b"ours"})
    (folder.path / "edited.pdf").write_bytes(b"theirs")
    folder.replace(SECOND)
    assert set(contents(folder.path)) == {*NAMES, MANIFEST, "notes.txt", "edited.pdf"}
    with pytest.raises(InputError, match=r"edited\.pdf is not as an earlier report left it"):
        folder.replace({**FIRST, "edited.pdf": b"ours"})


def test_an_edited_file_is_not_overwritten(folder):
    (folder.path / "a.tex").write_bytes(b"my edits")
    before = contents(folder.path)
    with pytest.raises(InputError, match=r"a\.tex is not as an earlier report left it"):
        folder.replace(SECOND)
    assert contents(folder.path) == before


def test_somebody_elses_file_of_the_same_name_is_not_overwritten(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"thesis")
    with pytest.raises(InputError, match=r"a\.pdf"):
        ReportFolder(tmp_path, NAMES).replace(FIRST)
    assert contents(tmp_path) == {"a.pdf": b"thesis"}


def test_checking_creates_nothing(tmp_path):
    ReportFolder(tmp_path / "new", NAMES).check()
    assert list(tmp_path.iterdir()) == []


def test_a_read_only_folder_is_refused(tmp_path):
    tmp_path.chmod(0o500)
    try:
        if os.access(tmp_path, os.W_OK):
            pytest.skip("this user can write to a read-only folder")
        with pytest.raises(InputError, match="cannot write"):
            ReportFolder(tmp_path / "out", NAMES).check()
    finally:
        tmp_path.chmod(0o700)


@pytest.mark.parametrize(
    ("body", "error", "words"),
    [
        (r"\usepackage{nosuchpackage}\relax", TexMissing, "lacks nosuchpackage.sty"),
        (r"\begin{document}\nosuchcommand", CheckFailure, "Undefined control sequence"),
    ],
)
def test_an_incomplete_tex_is_told_from_a_broken_document(typeset_cleanly, body, error, words):
    typeset_cleanly(r"\documentclass{article}\begin{document}x\end{document}")
    with pytest.raises(error, match=words):
        typeset(r"\documentclass{article}" + body)
