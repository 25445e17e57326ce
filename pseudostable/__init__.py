"""The momentum of pseudostable populations: checked derivations and certified numbers.

The names listed here, in `pseudostable.proofs` and in `pseudostable.symbols` are the whole public
API. SymPy and NumPy load only when a call needs them.
"""

from importlib import import_module as _import_module
from pathlib import Path as _Path

# In a checkout the inner packages stand beside this folder. In a wheel they are inside it.
if not _Path(__path__[0], "numerics").is_dir():
    __path__.append(str(_Path(__path__[0]).parent))

from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.errors import InputError, PrecisionError
from pseudostable.numerics.momentum.model import Model
from pseudostable.numerics.survival.schedule import Survival
from pseudostable.reports.errors import CheckFailure

from .api import (
    closed_form,
    curve,
    evaluate,
    probe,
    published_tables,
    scenario,
    structure,
    table,
    zeros,
)
from .checking import check, coq, latex, report, verify
from .formulas import expression, lambdify
from .populations import fit, inspect, life_table, momentum, project
from .version import VERSION as __version__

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
    "coq",
    "curve",
    "evaluate",
    "expression",
    "fit",
    "inspect",
    "lambdify",
    "latex",
    "life_table",
    "momentum",
    "probe",
    "project",
    "published_tables",
    "report",
    "scenario",
    "structure",
    "table",
    "verify",
    "zeros",
]


def __getattr__(name: str) -> object:
    """`symbols` needs SymPy, so it is loaded on first use."""
    if name != "symbols":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _import_module(f"{__name__}.{name}")
