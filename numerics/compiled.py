"""The formulas of the momentum, as every engine evaluates them."""

from collections.abc import Mapping
from typing import Any

from numerics.families import Family

_TOPICS = "model births age_structure derivatives gaussian slow_decline formulas"


def _derive() -> Mapping[str, Any]:
    from derivations.momentum.formulas import formulas
    from numerics.tilt_formulas import with_tilt_formulas

    return with_tilt_formulas(formulas())


MOMENTUM = Family(
    "numerics.generated",
    ("symbols.py", "guessing.py", *(f"momentum/{topic}.py" for topic in _TOPICS.split())),
    _derive,
)
formula = MOMENTUM.formula
