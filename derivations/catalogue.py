"""Every derivation of ours, in the order in which a reader should meet them."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from types import ModuleType

from .kernel.proof.steps import Derivation

_TOPICS = {
    "momentum": "model births age_structure derivatives gaussian slow_decline formulas "
    "concentration windows remote_times abrupt_decline shape neutral_time inflection rectangular "
    "error_integrals one_inflection steepest_time steepness mean_values",
    "classical": "reproductive_value replacement observed inequalities shapes transition paths "
    "approximations survival_gain single_age",
}


@cache
def derivations(*subjects: str) -> dict[str, Derivation]:
    """Those of the subjects, or of all, by id. None of them has run yet."""
    return found_in(
        import_module(f".{subject}.{topic}", __package__)
        for subject in subjects or _TOPICS
        for topic in _TOPICS[subject].split()
    )


def found_in(modules: Iterable[ModuleType]) -> dict[str, Derivation]:
    """The derivations that the modules name, alone or as the values of a dict."""
    named = (member for module in modules for member in vars(module).values())
    found = (x for item in named for x in (item.values() if isinstance(item, dict) else [item]))
    return {member.id: member for member in found if isinstance(member, Derivation)}
