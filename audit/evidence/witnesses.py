"""A counterexample in a chosen population, which must meet the hypotheses."""

from collections.abc import Sequence

from sympy import Expr, Float, Rational, sstr

from pseudostable.derivations.kernel.proof.instances import Instance
from pseudostable.derivations.kernel.statements.facts import special_case
from pseudostable.derivations.kernel.statements.forms import Hypothesis, Relation, Statement
from pseudostable.derivations.kernel.terms.balls import ball_signs, enclose
from pseudostable.derivations.kernel.terms.calculus import unfold
from pseudostable.derivations.kernel.terms.named import shown, unknowns

_DIGITS = 6


def witness_in(example: Instance, formula: Statement, given: Sequence[Hypothesis]) -> str | None:
    """A sentence with the values and both sides, if the formula is false in the example."""
    if not isinstance(formula, Relation):
        return None
    terms = [side for part in (formula, *given) for side in part.terms]
    kinds = frozenset().union(*map(unknowns, terms))
    functions = {kind: body for kind, body in example.functions.items() if kind in kinds}
    symbols = formula.symbols.union(
        *(h.symbols for h in given), *(f.free_symbols for f in functions.values())
    )
    here = Instance({x: value for x, value in example.point.items() if x in symbols}, functions)
    if len(functions) < len(kinds) or not formula.symbols <= here.point.keys():
        return None
    if not (here.meets(given) and here.makes_real(formula.terms, given)):
        return None
    sides = special_case(formula, functions).map(unfold)
    left, right = (enclose(side, here.point) for side in sides.terms)
    if ball_signs(left - right) & formula.signs:
        return None
    values = ", ".join(f"{shown(name)} = {decimal(value)}" for name, value in here.assignments())
    first, second = (side.real.str(_DIGITS) for side in (left, right))
    return f"At {values}, the left side is {first} and the right side {second}."


def decimal(value: Expr) -> str:
    """With each fraction that is a short decimal written as one."""
    fractions = (x for x in value.atoms(Rational) if x.q > 1 and 10**_DIGITS % x.q == 0)
    return str(sstr(value.xreplace({x: Float(x) for x in fractions}), full_prec=False))
