"""The ultimate size by each classical model."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal

from pseudostable.numerics.classical.results import Scenario, ScenarioRow

from ..document import Block, Code, Column, Grid, Run, Strong, listed, paragraph
from ..formats.records import Record
from .settings import or_missing, yes_or_no

_ASSUMED_BY = {
    "linear_years": "yadava-m1",
    "damping": "yadava-m2",
    "interim_nrr": "yadava-m3",
    "survival_gain": "yadava-m7",
}


def record(scenario: Scenario) -> Record:
    return {
        "inputs": dict(scenario.inputs),
        "digits": scenario.digits,
        "rows": [asdict(row) for row in scenario.rows],
        "skipped": dict(scenario.skipped),
        "notes": list(scenario.notes),
    }


def _per_cent(error: Decimal | None) -> Run:
    if error is None:
        return ""
    sign, digits, exponent = error.as_tuple()
    return Decimal((sign, digits, int(exponent) + 2))


def _cells(row: ScenarioRow) -> list[Run]:
    return [
        row.model,
        or_missing(row.value),
        "" if row.printed is None else row.printed,
        row.kind,
        yes_or_no(row.in_range),
        _per_cent(row.error),
        _per_cent(row.measured_error),
    ]


def blocks(scenario: Scenario) -> Iterator[Block]:
    rows, models = scenario.rows, {row.model for row in scenario.rows}
    used = (
        paragraph(f"{name.replace('_', '-')} = ", value)
        for name, value in scenario.inputs.items()
        if value is not None and _ASSUMED_BY.get(name, "keyfitz") in models
    )
    yield paragraph("Ultimate size over present size, for ", *listed(used), ".")
    yield from (paragraph(Strong("Note. "), note) for note in scenario.notes)
    titles = ("model", "value", "as printed", "kind", "in range", "error %", "measured %")
    cells = [_cells(row) for row in rows]
    filled = [i for i in range(len(titles)) if any(line[i] != "" for line in cells)]
    yield Grid([Column(titles[i]) for i in filled], [[line[i] for i in filled] for line in cells])
    yield paragraph(
        f"{scenario.digits} significant digit{'s' * (scenario.digits > 1)}, all certified. "
        "As printed: the formula of the available text, where it gives another value. "
        "Error: against the exact model of the same scenario. Measured: against the renewal "
        "equation, on a Pearson type I population with this r, mu and variance."
    )
    outside = {row.model: row.reasons["in_range"] for row in rows if not row.in_range}
    for lead, reasons in (("Out of range", outside), ("Left out", scenario.skipped)):
        for reason in dict.fromkeys(reasons.values()):
            names = (Code(name) for name in reasons if reasons[name] == reason)
            yield paragraph(f"{lead}, as {reason}: ", *listed(names), ".")
    scenarios = {
        row.scenario: [x.model for x in rows if x.scenario == row.scenario] for row in rows
    }
    yield Grid(
        [Column("fertility, from the old schedule m", prose=True), Column("models", prose=True)],
        [[text, ", ".join(names)] for text, names in scenarios.items()],
    )
