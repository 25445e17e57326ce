"""Everything that the report presents, computed once for all its formats."""

from __future__ import annotations

import platform
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version

from pseudostable.audit.evidence.cells import published_tables
from pseudostable.audit.feichtinger.probe.results import Probe
from pseudostable.audit.feichtinger.probe.run import probe
from pseudostable.audit.feichtinger.table1 import RATES
from pseudostable.audit.findings import Audit
from pseudostable.audit.mitra.tables import INPUTS
from pseudostable.audit.published import PublishedTables
from pseudostable.audit.run import audit
from pseudostable.audit.texts import having
from pseudostable.audit.yadava.cells import PRINTED
from pseudostable.numerics.classical.inputs import Inputs
from pseudostable.numerics.classical.results import Scenario
from pseudostable.numerics.classical.scenario import scenario
from pseudostable.numerics.momentum.cross_check import cross_check
from pseudostable.numerics.momentum.further_results import CrossCheck, Structure
from pseudostable.numerics.momentum.results import Table
from pseudostable.numerics.momentum.structure import structure
from pseudostable.numerics.momentum.tabulate import table
from pseudostable.numerics.progress import Progress

from .errors import CheckFailure
from .export import require_as_recorded
from .formats.records import Record
from .views import audit as audit_view
from .views import cross_check as cross_check_view
from .views import populations as populations_view
from .views import probe as probe_view
from .views import published as published_view
from .views import scenario as scenario_view
from .views import structure as structure_view
from .views import table as table_view

_DIGITS_TO_READ = 10
_DIGITS_TO_KEEP = 50
_DIGITS_TO_COMPARE = 6
_TRANSITION_YEARS = 10
_LIBRARIES = ("sympy", "mpmath", "python-flint", "numpy", "matplotlib")


@dataclass(frozen=True)
class Study:
    versions: dict[str, str]
    audit: Audit
    table: Table
    long_table: Table
    probe: Probe
    structure: Structure
    cross_check: CrossCheck
    published: tuple[PublishedTables, ...]
    scenario: Scenario
    """Every classical model, for the first country of Mitra's table."""
    transitions: tuple[Scenario, ...]
    """The same for transitions of other lengths."""
    observed: populations_view.Observed | None

    def record(self) -> Record:
        return {
            "versions": self.versions,
            "table": table_view.record(self.long_table),
            "probe": probe_view.record(self.probe),
            "structure": structure_view.record(self.structure),
            "cross_check": cross_check_view.record(self.cross_check),
            "published": {tables.paper: published_view.record(tables) for tables in self.published},
            "scenario": scenario_view.record(self.scenario),
            "verify": audit_view.record(self.audit),
            **({"data": populations_view.record(self.observed)} if self.observed else {}),
        }


def run_study(
    own_version: str,
    stage: Callable[[str], Progress | None],
    observed: populations_view.Observed | None,
) -> Study:
    """`stage` is told the name of each part as it starts, and may return its progress callback."""
    found = audit(progress=stage("Checking the paper"))
    require_as_recorded(found)
    checked = cross_check(progress=stage("Cross-checking the engines"))
    for row in checked.comparisons:
        if not row.agrees:
            raise CheckFailure(f"{row.quantity} by {row.method} is off by {row.difference}")
    versions = {"pseudostable": own_version, "python": platform.python_version()}
    return Study(
        versions=versions | {name: version(name) for name in _LIBRARIES},
        audit=found,
        long_table=table(RATES, digits=_DIGITS_TO_KEEP, progress=stage("Regenerating Table 1")),
        table=table(RATES, digits=_DIGITS_TO_READ),
        probe=probe(digits=_DIGITS_TO_READ, progress=stage("Probing k near 0")),
        structure=_at_the_neutral_time("-0.025"),
        cross_check=checked,
        published=tuple(published_tables(paper, _DIGITS_TO_COMPARE) for paper in having("cells")),
        scenario=_first_country(_TRANSITION_YEARS),
        observed=observed,
        transitions=tuple(map(_first_country, range(0, 41, 5))),
    )


def _at_the_neutral_time(k: str) -> Structure:
    neutral = table(k, digits=_DIGITS_TO_COMPARE).rows[0].neutral_time
    assert neutral is not None
    return structure(k, neutral, digits=_DIGITS_TO_COMPARE)


def _first_country(years: int) -> Scenario:
    names = {
        "birth_rate": "b",
        "r": "r",
        "e0": "e_0",
        "nrr": "R_0",
        "mu": "mu",
        "variance": "variance",
    }
    inputs = {name: INPUTS[symbol][0] for name, symbol in names.items()}
    return scenario(Inputs.read(**inputs, years=years), _DIGITS_TO_COMPARE, PRINTED)
