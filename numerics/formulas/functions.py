"""Our derived formulas, as every engine evaluates them."""

from .family import Family

MOMENTUM = Family(
    "numerics.formulas.tilt", "numerics.formulas.generated.momentum", "derivations/momentum/*.py"
)
CLASSICAL = Family(
    "derivations.classical.formulas",
    "numerics.formulas.generated.classical",
    "derivations/classical/*.py",
)
formula = MOMENTUM.formula
