"""The neutral time near k = 0, and what can explain the printed Table 1."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal

from pseudostable.audit.feichtinger.probe.results import FAST, Probe

from ..document import Block, Column, Grid, Heading, Maths, Run, paragraph
from ..formats.records import Record
from .settings import E0, K, model_blocks, model_record, or_missing, yes_or_no

_SCALARS = (
    "digits",
    "e0",
    "neutral_time_limit",
    "neutral_time_slope",
    "conditioning",
    "monotone",
    "fitted_e0",
    "fitted_e0_relative_error",
    "largest_residual",
    "neutral_step",
    "inflection_distance",
    "inflection_distance_fast",
)
_TABLES = {
    "approach": ("k", "neutral_time", "distance", "sensitivity"),
    "columns": ("k", "neutral_time", "neutral_distance", "inflection_distance"),
    "fit": ("k", "printed", "fitted", "residual"),
    "causes": ("name", "column", "experiment", "best_setting", "residual", "fits"),
}
_EPSILON = Maths(r"\varepsilon", "ε")


def record(probe: Probe) -> Record:
    tables = {
        name: [{field: getattr(row, field) for field in fields} for row in getattr(probe, name)]
        for name, fields in _TABLES.items()
    }
    scalars = {name: getattr(probe, name) for name in _SCALARS}
    return {"model": model_record(probe.model), **scalars, **tables, "reasons": dict(probe.reasons)}


def blocks(probe: Probe) -> Iterator[Block]:
    yield from model_blocks(probe.model, probe.e0)
    yield from _approach(probe)
    yield from _columns(probe)
    yield from _fit(probe)
    yield from _causes(probe)
    missing: dict[str, list[str]] = {}
    for name, reason in probe.reasons.items():
        missing.setdefault(reason.rstrip("."), []).append(name.replace("_", " "))
    for reason, names in missing.items():
        yield paragraph(f"Missing ({', '.join(names)}): {reason}.")


def _grid(fields: tuple[str, ...], rows: Iterable[object]) -> Grid:
    columns = [Column(K if field == "k" else field.replace("_", " ")) for field in fields]
    return Grid(columns, [[or_missing(getattr(row, name)) for name in fields] for row in rows])


def _approach(probe: Probe) -> Iterator[Block]:
    yield Heading("The true neutral time near k = 0", 2)
    if probe.neutral_time_limit is not None:
        slope = probe.neutral_time_slope
        rest: tuple[Run, ...] = () if slope is None else (", with slope ", slope, " in ", K)
        yield paragraph("As ", K, " → 0 it tends to ", probe.neutral_time_limit, *rest, ".")
    if probe.conditioning is not None:
        yield paragraph(
            *("A relative error ", _EPSILON, " in the prefactor ", E0, " moves it by about "),
            *(probe.conditioning, Maths(r"\,\varepsilon/k", " ε/k"), " years."),
        )
    if probe.approach:
        yield _grid(_TABLES["approach"], probe.approach)
        yield paragraph(
            "Distance: the neutral time less its limit. Sensitivity: years per relative error in ",
            *(E0, f". Monotone along these rates: {yes_or_no(bool(probe.monotone))}."),
        )


def _columns(probe: Probe) -> Iterator[Block]:
    step, worst, fast = (
        probe.neutral_step,
        probe.inflection_distance,
        probe.inflection_distance_fast,
    )
    if step is None or worst is None or fast is None:
        return
    yield Heading("Fact: both printed columns follow the true neutral time", 2)
    yield _grid(_TABLES["columns"], probe.columns)
    near = sum(abs(row.neutral_distance) < 2 * step for row in probe.columns)
    yield paragraph(
        "Distance: the printed time less the true neutral time, in years. Every printed neutral ",
        *("time is a multiple of ", step, f", and {near} of them are less than two such steps "),
        "from the true one. The printed inflection times follow the true neutral time, not the ",
        *(
            "true inflection time: they are within ",
            worst,
            " years of it in every row, and within ",
        ),
        *(fast, " for ", Maths(rf"|k| \ge {FAST}", f"|k| ≥ {FAST}"), ". "),
        "That they come from a search for the neutral time is only an inference.",
    )


def _fit(probe: Probe) -> Iterator[Block]:
    fitted, error, worst = probe.fitted_e0, probe.fitted_e0_relative_error, probe.largest_residual
    if fitted is None or error is None or worst is None:
        return
    yield Heading("Inference: one prefactor fitted to the printed neutral times", 2)
    yield paragraph(
        *("With ", E0, " = ", fitted, ", a relative error of ", error),
        *(", no printed neutral time is missed by more than ", worst, " years. "),
        "This is an inference from a fit, not knowledge of the authors' code.",
    )
    yield _grid(_TABLES["fit"], probe.fit)


def _causes(probe: Probe) -> Iterator[Block]:
    for column in dict.fromkeys(cause.column for cause in probe.causes):
        causes = [cause for cause in probe.causes if cause.column == column]
        yield Heading(f"Inference: possible causes of the printed {column.replace('_', ' ')}s", 2)
        rows: list[list[str | Decimal]] = [
            [f"{c.name}: {c.experiment}", c.best_setting, c.residual, yes_or_no(c.fits)]
            for c in causes
        ]
        prose = [Column("cause and experiment", prose=True), Column("best setting", prose=True)]
        yield Grid([*prose, Column("residual"), Column("fits")], rows)
        unknown = (
            "" if any(c.fits for c in causes) else " Nothing tried fits: the cause is unknown."
        )
        yield paragraph(f"Residual: the largest miss at the best setting, in years.{unknown}")
