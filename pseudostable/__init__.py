"""The momentum of pseudostable populations: checked derivations and certified numbers.

The names listed here and in `pseudostable.proofs` are the whole public API. SymPy and NumPy load
only when a call needs them.
"""

from derivations.verdicts import Verdict
from numerics.errors import InputError, PrecisionError
from numerics.model import Model
from numerics.survival import Survival
from pseudostable.api import (
    closed_form,
    curve,
    evaluate,
    probe,
    published_tables,
    scenario,
    table,
    zeros,
)
from pseudostable.checking import check, latex, report, verify
from pseudostable.populations import fit, life_table, momentum, project
from pseudostable.version import VERSION as __version__
from reports.errors import CheckFailure

__all__ = [
    "CheckFailure",
    "InputError",
    "Model",
    "PrecisionError",
    "Survival",
    "Verdict",
    "__version__",
    "check",
    "closed_form",
    "curve",
    "evaluate",
    "fit",
    "latex",
    "life_table",
    "momentum",
    "probe",
    "project",
    "published_tables",
    "report",
    "scenario",
    "table",
    "verify",
    "zeros",
]
