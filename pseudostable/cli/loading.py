"""The commands by name. Each is loaded when it is asked for, so that a run starts sooner."""

from collections.abc import Iterator, Mapping
from importlib import import_module

import click

_MODULES = {
    **dict.fromkeys(("report", "verify", "latex", "coq"), "proofs"),
    "formula": "formulas",
    **dict.fromkeys(("table", "scenario"), "classical"),
    **dict.fromkeys(("curve", "zeros", "probe"), "numbers"),
    "structure": "structure",
    **dict.fromkeys(("inspect", "momentum", "fit", "project"), "populations"),
}


class Commands(Mapping[str, click.Command]):
    def __getitem__(self, name: str) -> click.Command:
        command: click.Command = getattr(import_module(f".{_MODULES[name]}", __package__), name)
        return command

    def __iter__(self) -> Iterator[str]:
        return iter(_MODULES)

    def __len__(self) -> int:
        return len(_MODULES)
