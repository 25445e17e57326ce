"""Every derivation, in the order in which a reader should meet them."""

from functools import cache
from importlib import import_module

from derivations.classical.catalogue import DERIVATIONS as CLASSICAL
from derivations.kernel.proof import Derivation

_MODULES = (
    "momentum.model",
    "momentum.births",
    "momentum.age_structure",
    "momentum.derivatives",
    "momentum.gaussian",
    "momentum.slow_decline",
    "momentum.formulas",
    "momentum.concentration",
    "momentum.windows",
    "momentum.remote_times",
    "momentum.abrupt_decline",
    "momentum.shape",
    "momentum.neutral_time",
    "momentum.inflection",
    "momentum.rectangular",
    "momentum.error_integrals",
    "momentum.mean_values",
)


@cache
def derivations() -> dict[str, Derivation]:
    """The derivations by id. None of them has run yet."""
    members = (vars(import_module(f"derivations.{name}")).values() for name in _MODULES)
    found = (member for module in members for member in module if isinstance(member, Derivation))
    return {derivation.id: derivation for derivation in (*found, *CLASSICAL)}
