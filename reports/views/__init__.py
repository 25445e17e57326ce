"""What is said about each kind of result, as blocks that any format can render."""

from importlib import import_module
from types import ModuleType


def view_named(name: str) -> ModuleType:
    """A command loads only its own view, as some of them need SymPy."""
    return import_module(f".{name}", __package__)
