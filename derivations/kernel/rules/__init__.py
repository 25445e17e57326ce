"""The rules of inference. Each checks its own hypotheses, and refuses where they fail."""

from .algebraic import algebra, cases, differentiation, sign, substitution
from .analytic import barrier, intermediate_value, mean_value, monotone, rolle
from .asymptotic import dominant_terms, eventually, lhopital, limit_laws, squeeze
from .enclosing import subdivision
from .integral import additivity, antiderivative, change_of_variable, improper_integral, pointwise
from .rule import Rule
