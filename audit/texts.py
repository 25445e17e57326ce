"""The audited texts. A folder here is one if its `__init__.py` has a `TEXT`."""

from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

FOLDER = Path(__file__).parent


class Text(NamedTuple):
    title: str
    possessive: str
    """What stands before the number of one of its equations."""
    place: int = 99
    """In every list of texts."""
    ocr: bool = False
    """Whether it was at hand only as an OCR copy, so that a slip may be the copy's."""
    on_its_tables: str = ""


@cache
def texts() -> dict[str, Text]:
    """By the name of the folder, which is the start of each claim's id."""
    names = sorted(path.parent.name for path in FOLDER.glob("*/__init__.py"))
    folders = {name: import_module(f".{name}", __package__) for name in names}
    found = {name: folder.TEXT for name, folder in folders.items() if hasattr(folder, "TEXT")}
    return dict(sorted(found.items(), key=lambda item: item[1].place))


def having(part: str) -> list[str]:
    """The texts whose folder has a module of that name."""
    return [name for name in texts() if (FOLDER / name / f"{part}.py").exists()]


def part_of(name: str, part: str) -> ModuleType:
    return import_module(f".{name}.{part}", __package__)
