"""An earlier release, unpacked from the history of the checkout, as a baseline."""

import compileall
import subprocess
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import ROOT

COMMIT = "859ffa9"
_PACKAGES = ("pseudostable", "derivations", "numerics", "audit", "reports")


@contextmanager
def unpacked() -> Iterator[Path | None]:
    """Its folder, or None without git or without that commit."""
    with TemporaryDirectory() as name:
        archive = Path(name, "release.zip")
        command = ["git", "archive", f"--output={archive}", COMMIT]
        try:
            subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            yield None
            return
        with zipfile.ZipFile(archive) as files:
            files.extractall(name)
        compile_packages(Path(name))
        yield Path(name)


def compile_packages(root: Path) -> None:
    """As pip does when it installs, so that no run pays for it."""
    for package in _PACKAGES:
        compileall.compile_dir(root / package, quiet=2)
