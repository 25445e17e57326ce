"""Blocks as Markdown, for the page of findings in the docs."""

from __future__ import annotations

from collections.abc import Iterable

from ..document import Block, Code, Document, Equation, Grid, Heading, Paragraph, Run, Strong, plain
from ..escaping import markdown_text


def as_markdown(document: Document) -> str:
    front = [f"# {markdown_text(document.title)}", markdown_text(document.subtitle)]
    return "\n\n".join([*front, *map(_block, document.blocks)]) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * (level + 1)} {markdown_text(text)}"
        case Paragraph(runs):
            return "".join(map(_run, runs))
        case Equation(latex):
            return f"```math\n{latex}\n```"
        case Grid(columns, rows):
            head = _row(column.title for column in columns)
            return "\n".join([head, "|---" * len(columns) + "|", *map(_row, rows)])
    raise TypeError(f"Markdown has no place for a {type(block).__name__}")


def _row(cells: Iterable[Run]) -> str:
    return f"| {' | '.join(map(_run, cells))} |"


def _run(run: Run) -> str:
    if isinstance(run, Code):
        return f"`{run.text}`"
    text = markdown_text(plain(run))
    return f"**{text}**" if isinstance(run, Strong) else text
