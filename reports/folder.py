"""Replacing the files of a report together, and never touching anybody else's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from pseudostable.numerics.errors import InputError

MANIFEST = ".pseudostable-files"
"""The checksum of each file that a report wrote here, in the format of sha256sum."""


class ReportFolder:
    """A folder that holds, or will hold, the files `names`, and perhaps others of ours."""

    def __init__(self, path: Path, names: tuple[str, ...]) -> None:
        self.path, self._names = path, names

    def check(self, more: Iterable[str] = ()) -> None:
        """Refuse a folder that cannot take the report, before the long work; leave no trace."""
        with self._refusing():
            nearest = next(p for p in (self.path, *self.path.parents) if _is_taken(p))
            if not nearest.is_dir():
                raise InputError(f"cannot write to {self.path}: {nearest} is not a folder")
            TemporaryFile(dir=nearest).close()
            for path in (self.path / name for name in (MANIFEST, *self._names, *more)):
                if _is_taken(path) and not self._is_ours(path):
                    raise InputError(
                        f"{path} is not as an earlier report left it: move it, or write elsewhere"
                    )

    def replace(self, files: Mapping[str, bytes]) -> None:
        """Put `files` in place of the earlier report. On any failure that one is put back."""
        self.check(files)
        manifest = "".join(f"{_entry(name, content)}\n" for name, content in files.items())
        with self._refusing():
            self.path.mkdir(parents=True, exist_ok=True)
            # Inside the folder, so that every move is a rename on one file system.
            with TemporaryDirectory(prefix=".pseudostable-", dir=self.path) as name:
                stage = Path(name)
                for file, content in {**files, MANIFEST: manifest.encode()}.items():
                    (stage / file).write_bytes(content)
                listed = {entry.partition("  ")[2] for entry in self._entries()} | {MANIFEST}
                present = (path for path in sorted(self.path.iterdir()) if path.name in listed)
                earlier = [path.name for path in present if self._is_ours(path)]
                _move_all(
                    [(self.path / n, stage / f"earlier-{n}") for n in earlier]
                    + [(stage / n, self.path / n) for n in (MANIFEST, *files)]
                )

    def _entries(self) -> list[str]:
        manifest = self.path / MANIFEST
        if not manifest.is_file():
            return []
        return manifest.read_text(encoding="utf-8", errors="replace").splitlines()

    def _is_ours(self, path: Path) -> bool:
        if path.is_symlink() or not path.is_file():
            return False
        return path.name == MANIFEST or _entry(path.name, path.read_bytes()) in self._entries()

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"cannot write to {self.path}: {error.strerror or error}") from error


def _is_taken(path: Path) -> bool:
    return path.is_symlink() or path.exists()


def _entry(name: str, content: bytes) -> str:
    return f"{sha256(content).hexdigest()}  {name}"


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    begun = []
    try:
        for source, target in moves:
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            # The last move may not have happened.
            with suppress(FileNotFoundError):
                target.replace(source)
        raise
