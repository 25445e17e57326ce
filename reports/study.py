"""Everything that the report presents, computed once for all its formats."""

from __future__ import annotations

import platform
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version

from derivations.printed.classical_tables import MITRA_INPUTS
from numerics.audit.findings import Audit
from numerics.audit.run import audit
from numerics.classical.published import PAPERS, published_tables
from numerics.classical.results import PublishedTables, Scenario
from numerics.classical.scenario import scenario
from numerics.classical.situation import Situation
from numerics.cross_check import cross_check
from numerics.probe.run import probe
from numerics.results import CrossCheck, Probe, Progress, Table
from numerics.tabulate import table
from reports.errors import CheckFailure
from reports.export import require_as_recorded
from reports.formats.records import Record
from reports.views import audit as audit_view
from reports.views import cross_check as cross_check_view
from reports.views import populations as populations_view
from reports.views import probe as probe_view
from reports.views import published as published_view
from reports.views import scenario as scenario_view
from reports.views import table as table_view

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
        long_table=table(digits=_DIGITS_TO_KEEP, progress=stage("Regenerating Table 1")),
        table=table(digits=_DIGITS_TO_READ),
        probe=probe(digits=_DIGITS_TO_READ, progress=stage("Probing k near 0")),
        cross_check=checked,
        published=tuple(published_tables(paper, _DIGITS_TO_COMPARE) for paper in PAPERS),
        scenario=_first_country(_TRANSITION_YEARS),
        observed=observed,
        transitions=tuple(map(_first_country, range(0, 41, 5))),
    )


def _first_country(years: int) -> Scenario:
    names = {
        "birth_rate": "b",
        "r": "r",
        "e0": "e_0",
        "nrr": "R_0",
        "mu": "mu",
        "variance": "variance",
    }
    inputs = {name: MITRA_INPUTS[symbol][0] for name, symbol in names.items()}
    return scenario(Situation.read(**inputs, years=years), _DIGITS_TO_COMPARE)
