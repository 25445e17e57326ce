"""A result on stdout, in the format asked for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import click


def emit(
    view: Any, result: object, form: str, rows: str = "rows", header: Sequence[str] = ()
) -> None:
    """`view` is a module of `reports.views`; `rows` is the key of its record that CSV shows."""
    if form == "text":
        from reports.formats.terminal import show

        show(view.blocks(result))
    elif form == "latex":
        from reports.formats.latex import as_fragment

        click.echo(as_fragment(list(view.blocks(result))), nl=False)
    else:
        from reports.formats.records import as_csv, as_json

        record = view.record(result)
        click.echo(as_json(record) if form == "json" else as_csv(record[rows], header), nl=False)
