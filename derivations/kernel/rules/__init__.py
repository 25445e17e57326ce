"""The rules of inference. Each checks its own hypotheses, and refuses where they fail."""

from derivations.kernel.rules.algebraic import algebra, cases, differentiation, sign, substitution
from derivations.kernel.rules.analytic import (
    barrier,
    intermediate_value,
    mean_value,
    monotone,
    rolle,
)
from derivations.kernel.rules.asymptotic import (
    dominant_terms,
    eventually,
    lhopital,
    limit_laws,
    squeeze,
)
from derivations.kernel.rules.enclosing import subdivision
from derivations.kernel.rules.integral import (
    additivity,
    antiderivative,
    change_of_variable,
    improper_integral,
    pointwise,
)
from derivations.kernel.rules.rule import Rule

__all__ = [
    "Rule",
    "additivity",
    "algebra",
    "antiderivative",
    "barrier",
    "cases",
    "change_of_variable",
    "differentiation",
    "dominant_terms",
    "eventually",
    "improper_integral",
    "intermediate_value",
    "lhopital",
    "limit_laws",
    "mean_value",
    "monotone",
    "pointwise",
    "rolle",
    "sign",
    "squeeze",
    "subdivision",
    "substitution",
]
