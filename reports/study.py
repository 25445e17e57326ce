"""Everything that the report presents, computed once for all its formats."""

from __future__ import annotations

import platform
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version

from numerics.audit.findings import Audit
from numerics.audit.run import audit
from numerics.cross_check import cross_check
from numerics.probe.run import probe
from numerics.results import CrossCheck, Probe, Progress, Table
from numerics.tabulate import table
from reports.errors import CheckFailure
from reports.export import require_as_recorded
from reports.formats.records import Record
from reports.views import audit as audit_view
from reports.views import cross_check as cross_check_view
from reports.views import probe as probe_view
from reports.views import table as table_view

_DIGITS_TO_READ = 10
_DIGITS_TO_KEEP = 50
_LIBRARIES = ("sympy", "mpmath", "python-flint", "numpy")


@dataclass(frozen=True)
class Study:
    versions: dict[str, str]
    audit: Audit
    table: Table
    long_table: Table
    probe: Probe
    cross_check: CrossCheck

    def record(self) -> Record:
        return {
            "versions": self.versions,
            "table": table_view.record(self.long_table),
            "probe": probe_view.record(self.probe),
            "cross_check": cross_check_view.record(self.cross_check),
            "verify": audit_view.record(self.audit),
        }


def run_study(own_version: str, stage: Callable[[str], Progress | None]) -> Study:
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
    )
