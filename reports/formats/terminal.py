"""Blocks on a terminal. Text goes to Rich as `Text`, so it is never read as markup."""

from __future__ import annotations

from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..document import Block, Code, Grid, Heading, Paragraph, Run, Strong, plain

_GAP = 3
_NARROWEST_PROSE = 24
_WIDTH_OF_A_PIPE = 120
_STYLES: dict[type, str] = {Strong: "bold", Code: "cyan"}


def show(blocks: Iterable[Block]) -> None:
    """Print to stdout. A formula has no place on a terminal, and is left out."""
    console = Console(highlight=False)
    before: Block | None = None
    for block in blocks:
        if before is not None and (isinstance(block, Heading | Grid) or isinstance(before, Grid)):
            console.line()
        if isinstance(block, Heading):
            console.print(Text(block.text, "bold"), soft_wrap=True)
        elif isinstance(block, Paragraph):
            console.print(Text.assemble(*map(_text, block.runs)), soft_wrap=True)
        elif isinstance(block, Grid):
            _show_grid(block, console)
        before = block


def _text(run: Run) -> Text:
    return Text(plain(run), _STYLES.get(type(run), ""))


def _show_grid(grid: Grid, console: Console) -> None:
    room = console.width if console.is_terminal else _WIDTH_OF_A_PIPE
    # In a pipe a row stays on one line, however long.
    parts = grid.split(room + _GAP, _spaced_width) if console.is_terminal else [grid]
    for number, part in enumerate(parts):
        if number:
            console.line()
        widths = _widths(part, room)
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for index, column in enumerate(part.columns):
            table.add_column(
                _text(column.title),
                justify="right" if part.is_numeric(index) else "left",
                overflow="fold",
                width=widths[index] - _GAP,
            )
        for row in part.rows:
            table.add_row(*map(_text, row))
        # A console as wide as the table needs, because Rich would cut cells to fit the real one.
        Console(width=sum(widths), height=console.height).print(table)


def _spaced_width(run: Run) -> int:
    return len(plain(run)) + _GAP


def _widths(grid: Grid, room: int) -> list[int]:
    """Every column at its full width, except that prose shares what is left."""
    widths = [max(map(_spaced_width, grid.column(i))) for i in range(len(grid.columns))]
    prose = [i for i, column in enumerate(grid.columns) if column.prose]
    left = room - sum(width for i, width in enumerate(widths) if i not in prose)
    for index in prose:
        widths[index] = min(widths[index], max(_NARROWEST_PROSE, left // len(prose)))
    return widths
