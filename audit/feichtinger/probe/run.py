"""The whole probe."""

from dataclasses import fields
from typing import Any

from pseudostable.numerics.errors import Missing
from pseudostable.numerics.inputs import DEFAULT_DIGITS, check_digits
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model
from pseudostable.numerics.momentum.slow_decline import RATES, approach, near_zero
from pseudostable.numerics.momentum.tabulate import prefactor
from pseudostable.numerics.progress import Progress

from .columns import columns
from .fit import fit
from .results import Probe

_LISTS = ("approach", "fit", "causes", "columns")
_OF_THE_PRINTED_TABLE = (
    "fitted_e0",
    "fitted_e0_relative_error",
    "largest_residual",
    "neutral_step",
    "inflection_distance",
    "inflection_distance_fast",
    *_LISTS[1:],
)
_STEPS = len(RATES) + 2


def probe(
    model: Model = PAPERS_MODEL, digits: int = DEFAULT_DIGITS, progress: Progress | None = None
) -> Probe:
    """The neutral time as k rises to 0 and, in the paper's model, the causes of its table."""
    check_digits(digits)
    values: dict[str, Any] = {f.name: () if f.name in _LISTS else None for f in fields(Probe)}
    reasons: dict[str, str] = {}
    values |= {"model": model, "digits": digits, "e0": prefactor(model, digits), "reasons": reasons}

    def advance(done: int) -> None:
        if progress:
            progress(done, _STEPS)

    try:
        values |= approach(model, digits, reasons, advance)
        values |= near_zero(model, digits, reasons)
    except Missing as reason:
        names = ("neutral_time_limit", "neutral_time_slope", "conditioning", "approach", "monotone")
        reasons |= dict.fromkeys(names, f"there is no single neutral time near k = 0: {reason}")
    advance(_STEPS - 2)
    if model.is_papers:
        from .causes import causes

        values |= columns() | fit()
        advance(_STEPS - 1)
        values["causes"] = causes(values["fitted_e0"], values["largest_residual"])
    else:
        reasons |= dict.fromkeys(_OF_THE_PRINTED_TABLE, "Table 1 is for the paper's model only")
    advance(_STEPS)
    return Probe(**values)
