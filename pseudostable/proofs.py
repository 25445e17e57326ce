"""Your own derivations: the proof kernel's public face. See docs/tutorial.md."""

from __future__ import annotations

from collections.abc import Callable

from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.steps import Derivation, Proof, StepFailure
from pseudostable.derivations.kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    barrier,
    by_parts,
    cases,
    change_of_variable,
    comparison,
    convergence,
    differentiation,
    dominant_terms,
    eventually,
    improper_integral,
    intermediate_value,
    lhopital,
    limit_laws,
    mean_value,
    order_of_integration,
    pointwise,
    rolle,
    sign,
    squeeze,
    substitution,
)
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Converges,
    Dominated,
    Eventually,
    ForAll,
    Relation,
    Tends,
    chain,
    equal,
)
from pseudostable.derivations.kernel.terms.named import arbitrary, define, zero_of
from pseudostable.numerics.formulas.evaluator import Evaluator as evaluator
from pseudostable.reports.formats.notebook import as_notebook
from pseudostable.reports.views.derivations import blocks

__all__ = [
    "Approach",
    "Converges",
    "Dominated",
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
    "by_parts",
    "cases",
    "chain",
    "change_of_variable",
    "comparison",
    "convergence",
    "define",
    "derivation",
    "differentiation",
    "dominant_terms",
    "equal",
    "evaluator",
    "eventually",
    "improper_integral",
    "intermediate_value",
    "lhopital",
    "limit_laws",
    "mean_value",
    "order_of_integration",
    "pointwise",
    "rolle",
    "sign",
    "squeeze",
    "substitution",
    "zero_of",
]


class OwnDerivation(Derivation):
    is_sampled = True

    def _repr_latex_(self) -> str:
        return as_notebook(blocks([self]))


def derivation(id: str, title: str) -> Callable[[Callable[[Proof], object]], OwnDerivation]:
    """Make a function of a `Proof` into a derivation, which runs when it is first used."""
    return lambda script: OwnDerivation(id, title, script)
