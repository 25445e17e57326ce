"""The classical derivations, in the order in which a reader should meet them."""

from derivations.classical import (
    approximations,
    inequalities,
    observed,
    paths,
    replacement,
    reproductive_value,
    shapes,
    single_age,
    survival_gain,
    transition,
)
from derivations.kernel.proof import Derivation

_ABRUPT = (reproductive_value, replacement, observed, inequalities, shapes, transition)
_MEMBERS = (
    *(member for module in _ABRUPT for member in vars(module).values()),
    *paths.CLOSED.values(),
    *(m for module in (approximations, survival_gain, single_age) for m in vars(module).values()),
)

DERIVATIONS = tuple(dict.fromkeys(member for member in _MEMBERS if isinstance(member, Derivation)))
