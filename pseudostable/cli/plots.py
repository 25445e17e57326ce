"""The flag --plot."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import click

from pseudostable.numerics.errors import InputError

_SUFFIXES = (".pdf", ".png", ".svg")


def _checked(_context: click.Context, _option: click.Parameter, name: str | None) -> Path | None:
    """Refuse a bad name before the work, not after."""
    if name is None:
        return None
    path = Path(name)
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"--plot needs a file that ends in {', '.join(_SUFFIXES)}, not {name!r}")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    return path


plot_option = click.option(
    "--plot", metavar="FILE", callback=_checked, help="Also draw it, to a .pdf, .png or .svg file."
)


def write_plot(draw: Callable[[Any, Any], None], result: object, path: Path) -> None:
    from pseudostable.reports.figures.canvas import save

    save(partial(draw, result), path)
