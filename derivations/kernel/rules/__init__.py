"""The rules of inference. Each checks its own hypotheses, and refuses where they fail."""

from .algebraic import algebra, cases, differentiation, sign, substitution
from .analytic import barrier, intermediate_value, mean_value, monotone, rolle
from .asymptotic import dominant_terms, eventually, lhopital, limit_laws, squeeze
from .convergent import comparison, convergence
from .enclosing import subdivision
from .inequalities import by_cauchy_schwarz, by_jensen
from .integral import (
    additivity,
    antiderivative,
    by_parts,
    change_of_variable,
    improper_integral,
    pointwise,
)
from .iterated import order_of_integration
from .rule import Rule
