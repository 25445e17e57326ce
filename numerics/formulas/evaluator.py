"""Any proved equation or limit as a function that gives certified digits."""

from __future__ import annotations

from decimal import Decimal

from flint import arb
from sympy import Add, Derivative, Expr, Integral, Lambda, Mul, Rational, Symbol, exp, log

from pseudostable.derivations.automatic.values import with_closed_integrands
from pseudostable.derivations.kernel.algebra.equations import vanishes
from pseudostable.derivations.kernel.algebra.normal_form import as_term, normal
from pseudostable.derivations.kernel.effort import OutOfBudget, budget
from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.limits.laws import Neighbourhood
from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.derivations.kernel.rules import dominant_terms
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Relation, Tends, bound_variables
from pseudostable.derivations.kernel.terms.balls import enclose
from pseudostable.derivations.kernel.terms.calculus import unfold
from pseudostable.derivations.kernel.terms.evaluation import applied, rebuild
from pseudostable.derivations.kernel.terms.functions import GAMMAS
from pseudostable.derivations.kernel.terms.named import Arbitrary, Named, free, unknowns

from ..enclosures.rounding import settle
from ..errors import InputError, PrecisionError
from ..inputs import DEFAULT_DIGITS, Number, check_digits, exact
from .gate import admit_function

_BUDGET = 1_500_000
_CALCULUS = (Integral, Derivative, Named, *GAMMAS)


class Evaluator:
    """The right side of a result. Its arguments are named as its symbols and functions are."""

    def __init__(self, result: Fact | Derivation) -> None:
        fact = result.result if isinstance(result, Derivation) else result
        if not isinstance(fact, Fact):
            raise InputError("an evaluator needs a derivation, or the fact that a step returned")
        statement = fact.statement
        is_equation = isinstance(statement, Relation) and statement.op == "="
        if not (
            is_equation or (isinstance(statement, Tends) and statement.value.is_finite is not False)
        ):
            raise InputError(f"{statement} is neither an equation nor a finite limit")
        needed = free(fact.value).union(*(h.symbols for h in fact.hypotheses))
        terms = (fact.value, *(side for h in fact.hypotheses for side in h.terms))
        functions = frozenset().union(*map(unknowns, terms))
        if not all(issubclass(function, Arbitrary) for function in functions):
            raise InputError(f"{statement} rests on a point that is only known to exist")
        self._fact = fact
        self._parameters: dict[str, Symbol | type[Named]] = {
            **{symbol.name: symbol for symbol in needed - bound_variables(statement)},
            **{function.__name__: function for function in functions},
        }
        if len(self._parameters) < len(needed - bound_variables(statement)) + len(functions):
            raise InputError(f"two symbols of {statement} have the same name")

    def __call__(self, *, digits: int = DEFAULT_DIGITS, **arguments: Number | Lambda) -> Decimal:
        """The value, if the arguments meet what the result assumes."""
        digits = check_digits(digits)
        if set(arguments) != set(self._parameters):
            wanted, given = (", ".join(sorted(names)) for names in (self._parameters, arguments))
            raise InputError(f"the arguments are {wanted or 'none'}, not {given or 'none'}")
        try:
            value = self._value(arguments)
            if vanishes(value):
                return Decimal(0)
            value = _with_tame_exponentials(value)
            with budget(_BUDGET * max(1, digits // DEFAULT_DIGITS) ** 2):
                return settle(lambda bits: _real(value, bits), digits, "the value")
        except OutOfBudget:
            raise PrecisionError(
                "its integrals take too long: pass a function in closed form where one is "
                "integrated within another, or ask for fewer digits"
            ) from None
        except Refusal as refusal:
            raise InputError(f"the result does not apply here: {refusal}") from None

    def _value(self, arguments: dict[str, Number | Lambda]) -> Expr:
        functions, numbers = {}, {}
        for name, parameter in self._parameters.items():
            if isinstance(parameter, Symbol):
                numbers[parameter] = Rational(exact(arguments[name], name))
            elif isinstance(arguments[name], Lambda):
                functions[parameter] = admit_function(arguments[name], name, *_CALCULUS)
            else:
                raise InputError(f"{name} is a function: give a SymPy Lambda")
        fact = (self._fact.where(functions) if functions else self._fact).at(numbers)
        if stray := free(fact.value):
            raise Refusal(f"{', '.join(sorted(map(str, stray)))} has no value")
        statement, needs, context = fact.statement, (*fact.provisos, *fact.hypotheses), Context()
        # A hypothesis on the variable of a limit must hold on the way there: 0 < x < a bounds a.
        if isinstance(statement, Tends) and any(
            statement.approach.variable in need.symbols for need in needs
        ):
            near = Neighbourhood.of(Context(cited=(fact,)), statement.approach)
            context = Context(near.context.hypotheses)
        for need in needs:
            if isinstance(need, Tends):
                dominant_terms.check(need, context)
            elif not (context.meets(need) or context.meets(need.map(_closed))):
                raise Refusal(f"cannot show {need}")
        return _closed(fact.value)


def _closed(term: Expr) -> Expr:
    return with_closed_integrands(unfold(term))


def _with_tame_exponentials(value: Expr) -> Expr:
    """A ball around a tiny exponential holds 0, where its logarithm is not analytic."""
    value = rebuild(value, _with_tame_exponentials)
    if isinstance(value, Mul) and len(growing := [u for u in value.args if isinstance(u, exp)]) > 1:
        # Exponentials that cancel would each be too large or too small to bound.
        exponent = as_term(normal(Add(*(u.args[0] for u in growing))))
        return Mul(applied(exp, exponent), *(u for u in value.args if not isinstance(u, exp)))
    return as_term(normal(value)) if isinstance(value, log) and value.has(exp) else value


def _real(value: Expr, bits: int) -> arb:
    ball = enclose(value, {}, bits)
    return ball.real if ball.is_finite() and ball.imag.contains(0) else arb.nan()
