"""What --column and --only say about one file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import PurePath

from .words import folded


class Given:
    """Settings by the name or position of a column. `FILE:NAME` is for that file alone."""

    def __init__(self, settings: Mapping[str, str], file: str, files: Sequence[str]) -> None:
        self.found: set[str] = set()
        """The settings that have met their column."""
        self._settings, self._keys = settings, dict[str, str]()
        for key in settings:
            scopes = {
                name: key.removeprefix(prefix).strip()
                for name in files
                for prefix in (f"{PurePath(name).name}:", f"{name}:")
                if key.startswith(prefix)
            }
            if file in scopes:
                self._keys[scopes[file]] = key
            elif not scopes:
                self._keys.setdefault(key, key)

    def at(self, index: int, width: int, names: Iterable[str]) -> str | None:
        """A number is a position if the table is that wide, and otherwise a name such as 2020."""
        words = (x for x in names if not (x.isdecimal() and len(x) < 6 and 0 < int(x) <= width))
        return next(filter(None, map(self.named, (str(index + 1), *words))), None)

    def named(self, name: str) -> str | None:
        """`lx` and `Lx` may stand side by side, so there the case counts."""
        loose = (x for x in self._keys if folded(x) == folded(name) != "lx")
        if not name or (match := name if name in self._keys else next(loose, None)) is None:
            return None
        self.found.add(self._keys[match])
        return self._settings[self._keys[match]]
