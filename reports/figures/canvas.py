"""One style for every figure, and the same bytes from every run."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure as MatplotlibFigure

from pseudostable.numerics.errors import InputError

from ..document import Figure, Run

Canvas = MatplotlibFigure
Drawing = Callable[[Canvas], None]
GUIDE: dict[str, Any] = {"color": "0.6", "linewidth": 0.6, "linestyle": "-", "zorder": 0}
_WIDTH = 6.45
"""In inches: the width of the report's text, so that type is not scaled."""
_COLOURS = ("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9")
_DASHES = ("-", "--", "-.", ":", (0, (7, 2)), (0, (3, 1, 1, 1, 1, 1)))
_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=_COLOURS) + cycler(linestyle=_DASHES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 9,
    "font.family": "STIXGeneral",
    "font.size": 9,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "lines.linewidth": 1.2,
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "savefig.dpi": 160,
    "svg.hashsalt": "pseudostable",
}
_UNDATED: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
    "png": {},
}


def as_float(value: Decimal | None) -> float:
    """A missing value leaves a gap in the line."""
    return float("nan" if value is None else value)


def panels(canvas: Canvas, count: int = 1, height: float = 2.4) -> list[Axes]:
    """That many axes side by side."""
    canvas.set_figheight(height)
    return list(canvas.subplots(1, count, squeeze=False)[0])


def rendered(draw: Drawing, *formats: str) -> list[bytes]:
    # The defaults come first, so that a user's own matplotlibrc changes nothing.
    defaults = {key: v for key, v in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | _STYLE):
        canvas = Canvas(figsize=(_WIDTH, 2.4), layout="constrained")
        draw(canvas)
        files = {form: BytesIO() for form in formats}
        for form, file in files.items():
            canvas.savefig(file, format=form, metadata=_UNDATED[form])
    return [file.getvalue() for file in files.values()]


def figure(name: str, caption: Run, draw: Drawing) -> Figure:
    return Figure(name, caption, *rendered(draw, "pdf", "svg"))


def save(draw: Drawing, path: Path) -> None:
    (content,) = rendered(draw, path.suffix.lower().removeprefix("."))
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
