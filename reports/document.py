"""A document apart from its format. A `str` in it is always plain text, never markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias


class Maths(NamedTuple):
    latex: str
    text: str = ""
    """What stands in for it where mathematics cannot be set."""


class Code(NamedTuple):
    text: str


class Strong(NamedTuple):
    text: str


class Reference(NamedTuple):
    """The number of a labelled heading or equation, or `text` if the document lacks it."""

    label: str
    text: str


class Paragraph(NamedTuple):
    """A block, or several runs that stand for one, as in a cell."""

    runs: tuple[Run, ...]


Run: TypeAlias = str | Decimal | Maths | Code | Strong | Reference | Paragraph


class Heading(NamedTuple):
    text: str
    level: int = 1
    label: str | None = None


class Equation(NamedTuple):
    """Displayed mathematics, numbered if it has a label."""

    latex: str
    label: str | None = None
    reason: Run | None = None
    """Why it holds, set beside it."""


class Aside(NamedTuple):
    """Routine detail on a labelled heading: folded away on a page, and in an appendix in print."""

    topic: str
    about: Reference
    text: Run


class Figure(NamedTuple):
    name: str
    caption: Run
    pdf: bytes
    svg: bytes

    @property
    def file(self) -> str:
        return f"figure-{self.name}.pdf"


class Column(NamedTuple):
    title: Run
    prose: bool = False
    """Whether its cells may be wrapped."""


class Grid(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Run]]
    keys: int = 1
    """How many leading columns say which row this is."""
    group: int = 1
    """How many of the other columns at a time belong together."""
    facets: Sequence[Mapping[str, str]] = ()
    """For each row, the values by which the reader of a page can filter it."""

    def column(self, index: int) -> list[Run]:
        return [self.columns[index].title, *(row[index] for row in self.rows)]

    def is_numeric(self, index: int) -> bool:
        return any(isinstance(row[index], Decimal) for row in self.rows)

    def split(self, room: float, width: Callable[[Run], float]) -> Iterator[Grid]:
        """Narrower grids that each repeat the keys, so that no number has to be cut."""
        if any(column.prose for column in self.columns):
            yield self
            return
        widths = [max(map(width, self.column(i))) for i in range(len(self.columns))]
        chosen = list(range(self.keys))
        for start in range(self.keys, len(widths), self.group):
            group = range(start, start + self.group)
            if len(chosen) > self.keys and sum(widths[i] for i in (*chosen, *group)) > room:
                yield self._only(chosen)
                chosen = chosen[: self.keys]
            chosen.extend(group)
        yield self._only(chosen)

    def _only(self, chosen: list[int]) -> Grid:
        rows = [[row[i] for i in chosen] for row in self.rows]
        return Grid([self.columns[i] for i in chosen], rows, self.keys, self.group)


Block: TypeAlias = Heading | Paragraph | Equation | Grid | Aside | Figure


class Document(NamedTuple):
    title: str
    subtitle: str
    blocks: Sequence[Block]


def paragraph(*runs: Run) -> Paragraph:
    return Paragraph(runs)


def listed(items: Iterable[Run], separator: str = ", ") -> list[Run]:
    return [run for item in items for run in (separator, item)][1:]


def plain(run: Run) -> str:
    if isinstance(run, Decimal):
        # str never pads with zeros, so every digit shown is a digit known.
        return str(run).lower()
    if isinstance(run, Paragraph):
        return "".join(map(plain, run.runs))
    return run if isinstance(run, str) else run.text


def labelled(blocks: Iterable[Block]) -> dict[str, Heading | Equation]:
    """Those that have a number to refer to."""
    numbered = (b for b in blocks if not (isinstance(b, Heading) and b.level > 2))
    return {b.label: b for b in numbered if isinstance(b, Heading | Equation) and b.label}
