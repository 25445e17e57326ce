"""Ways to reduce a goal that has integrals."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice, permutations

import sympy as sp
from sympy import Dummy, Expr, Integral, Mul, Pow, Symbol, oo

from ..kernel import rules
from ..kernel.algebra.equations import vanishes, with_integrals_replaced
from ..kernel.algebra.normal_form import factored, normal
from ..kernel.errors import Refusal
from ..kernel.rules.integral import improper_value, split_over
from ..kernel.rules.iterated import exchanged
from ..kernel.signs.convergence import outermost_integrals
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Relation, between, equal
from ..kernel.terms.calculus import substitute, unfold
from ..kernel.terms.named import Named, free, fresh, integral_parts, is_infinite, unknowns
from .algebraic_tactics import Attempts
from .primitives import primitives
from .products import candidates, combination
from .search import Goal

_MOST_GUESSES = 6


def integrals_of(relation: Relation) -> list[Integral]:
    sides = map(unfold, relation.terms)
    return list(dict.fromkeys(part for side in sides for part in outermost_integrals(side)))


def _ranges(goal: Goal) -> list[tuple[Symbol, Expr, Expr]]:
    """Each with a variable that is not in use."""
    parts = map(integral_parts, integrals_of(goal.relation))
    ranges = {(low, high): x for _, x, low, high in parts}
    return [(_unused(goal, x), *ends) for ends, x in ranges.items()]


def _unused(goal: Goal, like: Symbol) -> Symbol:
    plain = like if like.is_Dummy or fresh(like, ()) == like else Symbol(f"{like}'", real=True)
    return goal.context.fresh(plain, *goal.relation.terms)


def closing_rule(relation: Relation) -> rules.Rule:
    return rules.substitution if relation.op == "=" else rules.sign


def by_one_rule(goal: Goal) -> Attempts:
    """The rules that need no primitive."""
    if not (integrals := integrals_of(goal.relation)):
        return
    if goal.relation.op == "=":
        yield partial(goal.by, rules.additivity)
    for x, low, high in _ranges(goal):
        rule = rules.pointwise(x, low, high, closing_rule(goal.relation))
        yield partial(_at_variable(goal, x).by, rule)
    if any(integral.function.has(Integral) or integral.limits[1:] for integral in integrals):
        yield partial(goal.by, rules.order_of_integration)
    if goal.relation.op == "=":
        yield from _changes_of_variable(goal)
    else:
        yield from _cauchy_schwarz(goal, integrals)
        yield from _jensen(goal, integrals)


def _at_variable(goal: Goal, x: Symbol) -> Goal:
    """A cited fact about one symbol that occurs nowhere else is meant for the bound variable."""
    in_use = goal.relation.symbols.union(*(h.symbols for h in goal.hypotheses))
    facts = []
    for fact in goal.facts:
        stated = fact.statement.symbols if isinstance(fact.statement, Relation) else frozenset()
        own = stated - in_use
        with suppress(Refusal):
            fact = fact.at({min(own, key=str): x}) if len(own) == 1 and x not in own else fact
        facts.append(fact)
    return replace(goal, facts=tuple(facts))


def _changes_of_variable(goal: Goal) -> Attempts:
    sides = [list(outermost_integrals(unfold(side))) for side in goal.relation.terms]
    if [len(side) for side in sides] == [1, 1]:
        (left,), (right,) = sides
        for path in islice(dict.fromkeys(_paths(left, right)), _MOST_GUESSES):
            yield partial(_with_path, goal, goal.relation, path)
        for path in islice(dict.fromkeys(_paths(right, left)), _MOST_GUESSES):
            yield partial(_with_path, goal, equal(goal.relation.rhs, goal.relation.lhs), path)


def _with_path(goal: Goal, relation: Relation, path: Expr) -> Fact:
    fact = goal.showing(relation, rules.change_of_variable(path))
    return fact if relation == goal.relation else goal.by(rules.substitution, fact)


def _paths(old: Integral, new: Integral) -> Iterator[Expr]:
    (_, _, low, high), (integrand, z, start, end) = integral_parts(old), integral_parts(new)
    if not any(map(is_infinite, (low, high, start, end))):
        yield low + (z - start) * factored((high - low) / (end - start))
    elif not (is_infinite(low) or is_infinite(start)):
        yield low + z - start
    calls = sorted(integrand.atoms(Named), key=str) + sorted(
        integrand.atoms(sp.Function, Pow), key=str
    )
    for call in calls:
        for inner in (
            (-call.exp, call.exp, call) if isinstance(call, sp.exp) else (*call.args, call)
        ):
            if z in free(inner) and inner != z and free(inner) <= free(integrand):
                yield inner


def _cauchy_schwarz(goal: Goal, integrals: list[Integral]) -> Attempts:
    stated = (part for known in goal.relations for part in integrals_of(known))
    parts = list(map(integral_parts, dict.fromkeys([*integrals, *stated])))
    for x, low, high in _ranges(goal):
        own = [substitute(f, {y: x}) for f, y, *ends in parts if ends == [low, high]]
        for mixed, first, second in permutations([*own[:5], sp.S.One], 3):
            if str(first) < str(second) and vanishes(mixed**2 - first * second):
                yield partial(goal.by, rules.by_cauchy_schwarz(mixed, first, second, x, low, high))


def _jensen(goal: Goal, integrals: list[Integral]) -> Attempts:
    u = Dummy("u", real=True)
    outside = unfold(goal.relation.gap).xreplace(names := {part: Dummy() for part in integrals})
    back = {name: part for part, name in names.items()}
    for integral in integrals:
        integrand, x, low, high = integral_parts(integral)
        for curve, value in _curves(integrand, u):
            weight = factored(integrand / substitute(curve, {u: value}))
            means = (mean.xreplace(back) for same, mean in _curves(outside, u) if same == curve)
            for mean in means if x in free(value) and x not in free(curve) else ():
                for ends in ((-oo, oo), (0, oo)):
                    arguments = curve, u, *ends, value, weight, mean, x, low, high
                    yield partial(goal.by, rules.by_jensen(*arguments))


def _curves(expr: Expr, u: Symbol) -> Iterator[tuple[Expr, Expr]]:
    for part in sorted(expr.atoms(sp.exp, sp.log, Pow), key=str):
        if free(part) <= free(expr):
            yield part.func(u, *part.args[1:]), part.args[0]


def by_its_value(goal: Goal) -> Attempts:
    """An equation for one integral of known functions is most likely its value."""
    integrals = integrals_of(goal.relation)
    if goal.relation.op == "=" and len(integrals) == 1 and not unknowns(integrals[0]):
        yield partial(_through_values, goal)


def by_primitives(goal: Goal) -> Attempts:
    """The fundamental theorem for a whole side, then the integrals one by one."""
    for x, low, high in _ranges(goal):
        integrand, _ = split_over(goal.relation.gap, x, low, high, through_names=True)
        if integrand != 0 and not vanishes(integrand):
            guesses = candidates(integrand, x)
            if (whole := combination(integrand, x, guesses)) is not None:
                yield from _fundamental_theorem(goal, whole, x, low, high)
            elif unknowns(integrand):
                for guess in guesses[:_MOST_GUESSES]:
                    yield from _fundamental_theorem(goal, guess, x, low, high)
                    if any(not isinstance(h, Relation) for h in goal.hypotheses):
                        yield from islice(_fundamental_theorem(goal, -guess, x, low, high), 1)
    if integrals_of(goal.relation):
        yield partial(_through_values, goal)


def _fundamental_theorem(goal: Goal, primitive: Expr, x: Symbol, low: Expr, high: Expr) -> Attempts:
    varying = [factor for factor in Mul.make_args(primitive) if x in free(factor)]
    if varying[1:] and integrals_of(goal.relation)[1:]:
        yield partial(goal.by, rules.by_parts(varying[0], primitive / varying[0], x))
        return
    if not (is_infinite(low) or is_infinite(high)):
        yield partial(goal.by, rules.antiderivative(primitive, x))
    yield partial(goal.by, rules.improper_integral(primitive, x))


def value_of(integral: Integral, goal: Goal) -> Fact:
    """The fact that gives the value of an integral."""
    integrand, variable, low, high = integral_parts(integral)
    x = goal.context.fresh(_unused(goal, variable), integral)
    integrand = substitute(integrand, {variable: x})
    reason = Refusal(f"no antiderivative of {integrand} was found")
    for primitive in _primitives(integrand, x):
        if not (is_infinite(low) or is_infinite(high)):
            with suppress(Refusal):
                value = substitute(primitive, {x: high}) - substitute(primitive, {x: low})
                return goal.showing(equal(integral, value), rules.antiderivative(primitive, x))
        try:
            value = improper_value(integral, primitive, x, goal.context)
            return goal.showing(equal(integral, value), rules.improper_integral(primitive, x))
        except Refusal as refusal:
            reason = refusal
    raise reason


def _primitives(integrand: Expr, x: Symbol) -> Iterator[Expr]:
    if not (unknowns(integrand) or integrand.has(Integral)):
        yield from islice(primitives(integrand, x), _MOST_GUESSES)
    elif (whole := combination(integrand, x, candidates(integrand, x))) is not None:
        yield whole


def _through_values(goal: Goal) -> Fact:
    values = []
    for integral in integrals_of(goal.relation):
        with suppress(Refusal):
            values.append(value_of(integral, goal))
    if not values:
        raise Refusal("no integral could be evaluated")
    if values[0].statement == goal.relation:
        return values[0]
    return _rewritten(goal, *values)


def _rewritten(goal: Goal, *equations: Fact) -> Fact:
    """Conclude from the equations, at once or by way of the goal with their right sides."""
    with suppress(Refusal):
        return goal.by(closing_rule(goal.relation), *equations)
    relations = [fact.relation for fact in equations]
    simpler = goal.relation.map(partial(with_integrals_replaced, equations=relations))
    if simpler == goal.relation.map(unfold):
        raise Refusal("the equations do not bear on the goal")
    lemma = goal.deeper().citing(*equations).lemma(simpler)
    return goal.by(closing_rule(goal.relation), *equations, lemma)


def by_lemmas(goal: Goal) -> Attempts:
    """Search for a relation between integrands, or for another form of one integral."""
    if not goal.depth or not (integrals := integrals_of(goal.relation)):
        return
    shapes = set(map(normal, integrals))
    for fact in goal.facts:
        if isinstance(known := fact.statement, Relation) and known.op == "=":
            is_about_one = isinstance(lhs := unfold(known.lhs), Integral) and normal(lhs) in shapes
            if is_about_one:
                yield partial(_rewritten, goal, fact)
    for x, low, high in _ranges(goal):
        yield partial(_under_the_integral, goal, x, low, high)
    for integral in integrals:
        if integral_parts(integral)[0].has(Integral):
            yield partial(_with_inner_values, goal, integral)
            yield partial(_in_the_other_order, goal, integral)


def _under_the_integral(goal: Goal, x: Symbol, low: Expr, high: Expr) -> Fact:
    integrand, rest = split_over(goal.relation.gap, x, low, high, through_names=True)
    if not (is_infinite(low) or is_infinite(high)):
        integrand += rest / (high - low)
    inner = _at_variable(goal.deeper(), x)
    lemma = inner.lemma(Relation(integrand, goal.relation.op, 0), *between(x, low, high))
    return goal.by(rules.pointwise(x, low, high, closing_rule(goal.relation)), lemma)


def _with_inner_values(goal: Goal, integral: Integral) -> Fact:
    integrand, variable, low, high = integral_parts(integral)
    x = goal.context.fresh(_unused(goal, variable), integral)
    integrand = substitute(integrand, {variable: x})
    inside = replace(goal, hypotheses=(*goal.hypotheses, *between(x, low, high)))
    values = [value_of(part, inside) for part in outermost_integrals(integrand) if x in free(part)]
    simpler = with_integrals_replaced(integrand, [fact.relation for fact in values])
    same = equal(integral, Integral(simpler, (x, low, high)))
    rule = rules.pointwise(x, low, high, rules.substitution)
    return _rewritten(goal, goal.showing(same, rule, *values))


def _in_the_other_order(goal: Goal, integral: Integral) -> Fact:
    for same in exchanged(integral, goal.context):
        return _rewritten(goal, goal.showing(same, rules.order_of_integration))
    raise Refusal("there is no other order")
