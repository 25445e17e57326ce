"""What every numeric view says: the model, the digits, and why a value is missing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING

from pseudostable.numerics.inputs import as_decimal
from pseudostable.numerics.momentum.model import Model
from pseudostable.numerics.momentum.results import Curve, Table

from ..document import Block, Column, Grid, Maths, Paragraph, Run, paragraph, plain

if TYPE_CHECKING:
    from ..formats.records import Record

K = Maths("k", "k")
T = Maths("t", "t")
E0 = Maths("e_0", "e0")
MU = Maths(r"\mu", "mu")
_DIGITS_IN_PROSE = 20


def model_record(model: Model) -> Record:
    parameters = {name: as_decimal(value) for name, value in model.survival.parameters}
    assumed = {"assumptions": list(notes)} if (notes := model.survival.assumptions) else {}
    return {
        "mu": as_decimal(model.mu),
        "survival": {"law": model.survival.name, "parameters": parameters, **assumed},
        "e0_is_given": model.e0 is not None,
    }


def settings_record(result: Table | Curve) -> Record:
    model = model_record(result.model)
    return {"model": model, "digits": result.digits, "engine": result.engine, "e0": result.e0}


def model_paragraph(model: Model, e0: Decimal | None = None) -> Paragraph:
    runs: list[Run] = ["The paper's model: " if model.is_papers else "Model: "]
    runs += [MU, " = ", as_decimal(model.mu), f"; survival {model.survival.name}"]
    for name, value in model.survival.parameters:
        runs += [f", {name} = ", as_decimal(value)]
    if model.e0 is not None:
        runs += ["; ", E0, " set to ", as_decimal(model.e0)]
    elif e0 is not None:
        runs += ["; ", E0, " = ", e0]
    return paragraph(*runs, ".", *(f" {note}" for note in model.survival.assumptions))


def model_blocks(model: Model, e0: Decimal) -> Iterator[Block]:
    """A long e0 gets a grid, as a number cannot be broken inside a paragraph."""
    if model.e0 is not None or len(e0.as_tuple().digits) <= _DIGITS_IN_PROSE:
        yield model_paragraph(model, e0)
    else:
        yield model_paragraph(model)
        yield Grid([Column(E0)], [[e0]])


def digits_paragraph(digits: int, engine: str, certified: Iterable[bool]) -> Paragraph:
    flags = list(certified)
    status = "all certified" if all(flags) else "partly certified" if any(flags) else "uncertified"
    plural = "" if digits == 1 else "s"
    return paragraph(f"{digits} significant digit{plural}, {status} ({engine} engine).")


def or_missing(value: Decimal | None) -> Run:
    return "missing" if value is None else value


def reason_paragraphs(
    rows: Iterable[tuple[Mapping[str, Decimal], Mapping[str, str]]],
) -> Iterator[Paragraph]:
    """One note for each reason, from each row's coordinates and reasons."""
    places: dict[tuple[str, str], list[str]] = {}
    for coordinates, reasons in rows:
        place = ", ".join(f"{name} = {plain(value)}" for name, value in coordinates.items())
        for field, reason in reasons.items():
            places.setdefault((field, reason), []).append(place)
    for (field, reason), (first, *others) in places.items():
        where = f" at {first}" if first else ""
        where += f" and {len(others)} more" if others else ""
        yield paragraph(f"No {field.replace('_', ' ')}{where}: {reason.rstrip('.')}.")


def yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"
