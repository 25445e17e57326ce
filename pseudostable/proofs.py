"""Your own derivations: the proof kernel's public face. See docs/tutorial.md."""

from __future__ import annotations

from collections.abc import Callable

from derivations.kernel import proof as _kernel
from derivations.kernel.errors import Refusal
from derivations.kernel.proof import Proof, StepFailure
from derivations.kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    barrier,
    cases,
    change_of_variable,
    differentiation,
    eventually,
    improper_integral,
    intermediate_value,
    lhopital,
    limit_laws,
    mean_value,
    pointwise,
    rolle,
    sign,
    squeeze,
    substitution,
)
from derivations.kernel.statements import (
    Approach,
    Eventually,
    ForAll,
    Relation,
    Tends,
    chain,
    equal,
)
from derivations.kernel.terms import arbitrary, define, zero_of
from numerics.derived import Evaluator as evaluator
from reports.formats.notebook import as_notebook
from reports.views.derivations import blocks

__all__ = [
    "Approach",
    "Eventually",
    "ForAll",
    "Proof",
    "Refusal",
    "Relation",
    "StepFailure",
    "Tends",
    "additivity",
    "algebra",
    "antiderivative",
    "arbitrary",
    "barrier",
    "cases",
    "chain",
    "change_of_variable",
    "define",
    "derivation",
    "differentiation",
    "equal",
    "evaluator",
    "eventually",
    "improper_integral",
    "intermediate_value",
    "lhopital",
    "limit_laws",
    "mean_value",
    "pointwise",
    "rolle",
    "sign",
    "squeeze",
    "substitution",
    "zero_of",
]


class OwnDerivation(_kernel.Derivation):
    def _repr_latex_(self) -> str:
        return as_notebook(blocks([self]))


def derivation(id: str, title: str) -> Callable[[Callable[[Proof], object]], OwnDerivation]:
    """Make a function of a `Proof` into a derivation, which runs when it is first used."""
    return lambda script: OwnDerivation(id, title, script)
