"""Your own derivations: the proof kernel's public face. See docs/tutorial.md."""

from __future__ import annotations

from collections.abc import Callable
from difflib import get_close_matches
from typing import Any, cast

from pseudostable.audit.catalogue import derivations as _ours
from pseudostable.derivations.automatic.stepping import SearchingProof as Proof
from pseudostable.derivations.automatic.theorems import cauchy_schwarz, jensen
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.proof.steps import Derivation, StepFailure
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
    "cauchy_schwarz",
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
    "jensen",
    "lhopital",
    "limit_laws",
    "mean_value",
    "order_of_integration",
    "ours",
    "pointwise",
    "rolle",
    "sign",
    "squeeze",
    "substitution",
    "zero_of",
]


class OwnDerivation(Derivation):
    kind_of_proof = Proof
    is_sampled = True

    def _repr_latex_(self) -> str:
        return as_notebook(blocks([self]))


def derivation(id: str, title: str) -> Callable[[Callable[[Proof], object]], OwnDerivation]:
    """Make a function of a `Proof` into a derivation, which runs when it is first used."""
    return lambda script: OwnDerivation(id, title, cast(Callable[[Any], object], script))


def ours(id: str) -> Derivation:
    """One of our derivations, by the id that `verify` and `latex` know it by.

    >>> slope = ours("momentum.slope")
    >>> M, t = slope.named("M t")
    >>> slope["slope"].relation.rhs.has(M(t))
    True
    """
    known = _ours()
    if not isinstance(id, str) or id not in known:
        close = get_close_matches(str(id), known, cutoff=0.4)
        advice = (
            f"the nearest are {', '.join(close)}" if close else "`pseudostable verify` lists them"
        )
        raise Refusal(f"no derivation has the id {id!r}: {advice}")
    return known[id]
