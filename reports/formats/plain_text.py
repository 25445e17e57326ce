"""Blocks as plain text, a column at a time, where Rich would take longer than the job."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from ..document import Block, Grid, plain

_GAP = "   "


def column_texts(column: Sequence[Any], form: str, other: Callable[[Any], str]) -> list[str]:
    """A Decimal goes into `form`; anything else is worked out once for each object."""
    if set(map(type, column)) == {Decimal}:
        return ("\n".join([form] * len(column)) % tuple(column)).lower().split("\n")
    objects = dict(zip(map(id, column), column, strict=True))
    known = {
        key: form % plain(value) if isinstance(value, Decimal) else other(value)
        for key, value in objects.items()
    }
    return [known[id(value)] for value in column]


def long_text(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if not isinstance(block, Grid):
            yield "".join(map(plain, getattr(block, "runs", ())))
            continue
        titles, columns, forms = [plain(column.title) for column in block.columns], [], []
        for index, cells in enumerate(zip(*block.rows, strict=True)):
            columns.append(column_texts(cells, "%s", plain))
            width = max(len(titles[index]), *map(len, columns[-1]))
            forms.append(f"%{'' if block.is_numeric(index) else '-'}{width}s")
        form = _GAP.join(forms)
        head = form % tuple(titles)
        yield "\n".join([head, "─" * len(head), *map(form.__mod__, zip(*columns, strict=True)), ""])


def spaced_text(blocks: Iterable[Block]) -> str:
    """Paragraphs and grids without prose, as `terminal.show` writes them to a pipe."""
    blocks = list(blocks)
    texts = zip(blocks, long_text(blocks), strict=True)
    return "\n".join("\n" * isinstance(block, Grid) + text for block, text in texts).replace(
        "\n\n\n", "\n\n"
    )
