"""Blocks as one HTML page that needs no network: the mathematics is MathML."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from html import escape
from importlib.resources import files
from itertools import count

from latex2mathml.converter import convert

from ..document import (
    Aside,
    Block,
    Code,
    Document,
    Equation,
    Figure,
    Grid,
    Heading,
    Maths,
    Paragraph,
    Reference,
    Run,
    Strong,
    plain,
)
from ..maths.breaking import lines


def as_html(document: Document) -> str:
    style = files(__package__).joinpath("page.css").read_text(encoding="utf-8")
    title = escape(document.title)
    head = (
        '<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>\n{style}</style>"
    )
    front = f"<h1>{title}</h1>\n<p>{escape(document.subtitle)}</p>"
    body = _Writer(document.blocks).write()
    if any(isinstance(block, Grid) and block.facets for block in document.blocks):
        script = files(__package__).joinpath("filter.js").read_text(encoding="utf-8")
        body += f"\n<script>\n{script}</script>"
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<head>\n{head}\n</head>\n'
        f"<body>\n{front}\n{body}\n</body>\n</html>\n"
    )


def _numbers(blocks: Sequence[Block]) -> Iterator[str]:
    """The number of each block, the same as LaTeX gives it."""
    counters, figures = [0, 0, 0], count(1)
    for block in blocks:
        if isinstance(block, Figure):
            yield str(next(figures))
            continue
        depth = 0
        if isinstance(block, Heading) and block.level < 3:
            depth = block.level
        elif isinstance(block, Equation) and block.label:
            depth = 3
        if depth:
            counters[depth - 1 :] = [counters[depth - 1] + 1, *[0] * (3 - depth)]
        yield ".".join(map(str, counters[:depth]))


class _Writer:
    def __init__(self, blocks: Sequence[Block]) -> None:
        self._numbered = list(zip(blocks, _numbers(blocks), strict=True))
        self._targets = {
            block.label: f"({number})" if isinstance(block, Equation) else number and f"§{number}"
            for block, number in self._numbered
            if isinstance(block, Heading | Equation) and block.label
        }

    def write(self) -> str:
        contents = "".join(
            f'<a href="#section-{number}">{number} {escape(block.text)}</a>'
            for block, number in self._numbered
            if isinstance(block, Heading) and block.level == 1
        )
        parts = (self._block(block, number) for block, number in self._numbered)
        return "\n".join([f"<nav>{contents}</nav>", *parts])

    def _block(self, block: Block, number: str) -> str:
        match block:
            case Heading(text, level, label):
                anchor = f'<a id="section-{number}"></a>' if level == 1 else ""
                tag = f"h{level + 1}"
                return f"{anchor}<{tag}{_id(label)}>{number} {escape(text)}</{tag}>"
            case Paragraph():
                return f"<p>{self._run(block)}</p>"
            case Equation(latex, label, reason):
                why = "" if reason is None else f"<small>{self._run(reason)}</small>"
                maths = "".join(_mathml(line, "block") for line in lines(latex))
                tag = f"<span>({number})</span>" if label else ""
                return f'<div class="equation"{_id(label)}>{why}<div>{maths}</div>{tag}</div>'
            case Aside(topic, _, text):
                return (
                    f"<details><summary>{escape(topic)}</summary><p>{self._run(text)}</p></details>"
                )
            case Figure(_, caption, _, svg):
                source = f"data:image/svg+xml;base64,{b64encode(svg).decode()}"
                picture = f'<img src="{source}" alt="{escape(plain(caption))}">'
                legend = f"<figcaption>Figure {number}: {self._run(caption)}</figcaption>"
                return f"<figure>{picture}{legend}</figure>"
            case Grid(columns, rows, _, _, facets):
                head = self._row(block, [column.title for column in columns], "", tag="th")
                marks = map(_marks, rows, facets) if facets else [""] * len(rows)
                body = "\n".join(map(partial(self._row, block, tag="td"), rows, marks))
                form = _filter(facets) if facets else ""
                return f'{form}<div class="grid"><table>\n{head}\n{body}\n</table></div>'

    def _row(self, grid: Grid, cells: Sequence[Run], marks: str, *, tag: str) -> str:
        kinds = (
            "prose" if column.prose else "number" if grid.is_numeric(index) else "word"
            for index, column in enumerate(grid.columns)
        )
        pairs = zip(kinds, map(self._run, cells), strict=True)
        return (
            f"<tr{marks}>"
            + "".join(f'<{tag} class="{k}">{cell}</{tag}>' for k, cell in pairs)
            + "</tr>"
        )

    def _run(self, run: Run) -> str:
        match run:
            case Paragraph(runs):
                return "".join(map(self._run, runs))
            case Decimal():
                return plain(run).replace("-", "−")
            case Maths(latex):
                return _mathml(latex, "inline")
            case Code(text):
                return f"<code>{escape(text)}</code>"
            case Strong(text):
                return f"<strong>{escape(text)}</strong>"
            case Reference(label, text) if label in self._targets:
                return f'<a href="#{escape(label)}">{self._targets[label] or escape(text)}</a>'
            case _:
                return escape(plain(run))


def _marks(row: Sequence[Run], facets: Mapping[str, str]) -> str:
    """The words are plain, so that a search for mu finds the Greek letter."""
    marks = {**facets, "words": " ".join([*map(plain, row), *facets.values()]).lower()}
    return "".join(f' data-{name}="{escape(value)}"' for name, value in marks.items())


def _filter(facets: Sequence[Mapping[str, str]]) -> str:
    menus = ""
    for name in facets[0]:
        values = map(escape, dict.fromkeys(row[name] for row in facets))
        options = "".join(f"<option>{value}</option>" for value in values)
        menu = f'<select name="{name}"><option value="">all</option>{options}</select>'
        menus += f"<label>{name.capitalize()} {menu}</label>"
    search = '<label>Search <input type="search" name="search"></label>'
    return f'<form class="filter" hidden>{search}{menus}<output aria-live="polite"></output></form>'


def _id(label: str | None) -> str:
    return f' id="{escape(label)}"' if label else ""


def _mathml(latex: str, display: str) -> str:
    # The converter takes \big and \bigg, but not their left and right forms.
    markup = convert(re.sub(r"(\\bigg?)[lr]", r"\1", latex), display=display)
    return str(markup).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
