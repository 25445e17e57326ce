"""A result on stdout, in the format asked for."""

from __future__ import annotations

import sys

import click

from pseudostable.reports.views import view_named


def emit(view_name: str, result: object, form: str, rows: str = "rows") -> None:
    """`rows` is the key of the view's record that CSV shows."""
    view = view_named(view_name)
    if form == "text" and view_name == "table" and _is_a_plain_pipe():
        from pseudostable.reports.formats.plain_text import spaced_text

        click.echo(spaced_text(view.blocks(result)))
    elif form == "text":
        from pseudostable.reports.formats.terminal import show

        show(view.blocks(result))
    elif form == "latex":
        from pseudostable.reports.formats.latex import as_fragment

        click.echo(as_fragment(list(view.blocks(result))), nl=False)
    else:
        from pseudostable.reports.formats.records import as_csv, as_json

        record, header = view.record(result), getattr(view, "HEADER", ())
        click.echo(as_json(record) if form == "json" else as_csv(record[rows], header), nl=False)


def _is_a_plain_pipe() -> bool:
    """Rich then has nothing to fit or to colour, and takes half as long as Table 1 to load."""
    return not sys.stdout.isatty() and (sys.stdout.encoding or "").lower().startswith("utf")
