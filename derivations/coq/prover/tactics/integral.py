"""Tactics for the rules about integrals."""

from __future__ import annotations

from contextlib import suppress

from sympy import Expr, Symbol

from ....kernel.rules import Rule
from .. import improper, integrals, trees
from ..evidence import (
    Evidence,
    Known,
    Stuck,
    known,
    pair,
    signs_tree,
)
from ..limits import as_value, continuity, equality
from ..scopes import Motion, Scope, gap_of, is_abbreviation, to_relation, truth, unfolded
from ..tails import converging
from ..trees import DOWN, UP, Tree, call, function, relation
from .goals import (
    Goal,
    both_ends,
    by_rule,
    concluded,
    limit_of,
    null,
    outermost,
    smooth,
    tactic,
    with_value,
)


def _integrals_in(scope: Scope, claim: Tree) -> list[Tree]:
    """Those of its standard form."""
    whole = scope.atoms.value(scope.normal(gap_of(claim)[0], True).right)
    symbols = [x for part in (whole.top, *dict(whole.sums)) for x in part.atoms]
    return [
        atom for atom in map(scope.atoms.tree, dict.fromkeys(symbols)) if atom.calls("Integral")
    ]


@tactic("additivity of the integral")
def _additivity(goal: Goal) -> Evidence:
    scope = goal.informed
    return concluded(goal, scope, *integrals.adding_up(scope, _integrals_in(scope, goal.claim)))


@tactic("change of variable")
def _change_of_variable(goal: Goal, old_value: Expr) -> Evidence:
    scope = goal.informed
    old, new = (next(outermost(scope, side)) for side in goal.claim.parts)
    g = goal.cited.function(goal.moving, old_value)
    f, (_, start, stop) = old.parts[0], new.parts
    if "Improper" in (old.label, new.label):
        return _to_open_range(goal, old, g, start, stop)
    inner, z, where = scope.between(start, stop)
    slope, derives = smooth(inner, g, z)
    each = Evidence("conj", derives, continuity(inner, f, g(z))).given(z, where)
    left = call("Integral", f, g(start), g(stop))
    right = call("Integral", function(z, slope(z) * f(g(z))), start, stop)
    return concluded(
        goal,
        scope,
        null(left, right, Evidence("change_of_variable", f, g, slope, start, stop, each)),
    )


def _to_open_range(goal: Goal, old: Tree, g: Tree, start: Tree, stop: Tree) -> Evidence:
    scope, (f, low, high) = goal.informed, old.parts
    inner, z, where = scope.inside(start, stop)
    slope, derives = smooth(inner, g, z)
    each = pair(derives, inner.prove(call("inside", low, high, g(z)))).given(z, where)
    motions = [Motion(scope, call(*way)) for way in (("from_above", start), ("from_below", stop))]
    whole, new = call("Improper", f, low, high), (function(z, slope(z) * f(g(z))), start, stop)
    for ends, size in ((low, high), whole), ((high, low), -whole):
        with suppress(Stuck):
            limits = (
                as_value(m, limit_of(m, g, 3), end) for m, end in zip(motions, ends, strict=True)
            )
            needs = (
                scope.prove(call("Rbar_lt", start, stop)),
                each,
                *(found.proof for found in limits),
            )
            change = g, slope, start, stop, truth(size is whole)
            proof = Evidence(
                "improper_substitution", *converging(scope, *old.parts), *change, *needs
            )
            return concluded(goal, with_value(scope, call("Improper", *new), size, proof))
    raise Stuck("the new range is not shown to cover the old one")


def _split(
    scope: Scope, term: Tree, x: Tree, low: Tree, high: Tree, through_names: bool
) -> Tree | None:
    """The integrand of the term's integrals over the range, if it has any."""
    if is_abbreviation(term) and through_names:
        return _split(scope, unfolded(term), x, low, high, through_names)
    if term.calls("Integral", "Improper"):
        ends = zip(term.parts[1:], (low, high), strict=True)
        is_same = all(scope.normal(u, False).right is scope.normal(v, False).right for u, v in ends)
        return term.parts[0](x) if is_same else None
    parts = [
        _split(scope, part, x, low, high, through_names)
        for part in term.parts
        if term.kind in ("+", "-", "*")
    ]
    if not any(parts):
        return None
    if term.kind == "*":
        return parts[0] * term.parts[1] if parts[0] else term.parts[0] * (parts[1] or x)
    whole = trees.total(filter(None, parts))
    return -whole if term.kind == "-" else whole


@tactic("monotonicity of the integral")
def _pointwise(goal: Goal, symbol: Symbol, start: Expr, stop: Expr, then: Rule) -> Evidence:
    try:
        return _integrated(goal, symbol, start, stop, then, through_names=False)
    except Stuck:
        return _integrated(goal, symbol, start, stop, then, through_names=True)


def _integrated(
    goal: Goal, symbol: Symbol, start: Expr, stop: Expr, then: Rule, through_names: bool
) -> Evidence:
    scope, (gap, signs) = goal.informed, gap_of(goal.claim)
    low, high, atoms = goal.cited.term(start), goal.cited.term(stop), goal.scope.atoms
    x = scope.opened()[1]
    is_proper = {low, high}.isdisjoint({UP, DOWN})
    integrand = _split(scope, gap, x, low, high, through_names) or trees.ZERO
    area = call("Integral", function(x, integrand), low, high)
    if is_proper and (rest := scope.normal(gap - area, through_names).right) is not trees.ZERO:
        width = atoms.value(scope.normal(high - low, False).right)
        integrand += atoms.of(atoms.cancelled(atoms.value(rest) * atoms.power(width, -1)))

    def inside(inner: Scope, x: Tree) -> Known:
        claim = relation(integrand, goal.claim.label, trees.ZERO)
        proof = by_rule(Goal(inner, claim, goal.cited.moving(symbol, x), []), then)
        return known(integrand, signs, "has_order", signs_tree(signs), integrand, proof)

    of, head = (integrals, "Integral") if is_proper else (improper, "Improper")
    whole = of.sign(scope, call(head, function(x, integrand), low, high), inside)
    return to_relation(goal.claim, equality(scope, gap, whole.term).carry(whole))


@tactic("antiderivative", "improper integral")
def _antiderivative(goal: Goal, primitive: Expr, symbol: Symbol) -> Evidence:
    scope, whole = goal.informed, goal.cited.function(symbol, primitive)
    integrals = [call("Improper", *goal.claim.parts)] if goal.claim.calls("converges") else []
    failure = Stuck("there is nothing to integrate")
    for integral in dict.fromkeys(integrals or outermost(scope, goal.claim)):
        try:
            if integral.calls("Improper"):
                scope = _to_the_ends(goal, scope, whole, symbol, integral)
            else:
                _, low, high = integral.parts
                inner, x, where = goal.informed.between(low, high)
                slope, proof = smooth(inner, whole, x)
                proof = Evidence(
                    "fundamental_theorem", whole, slope, low, high, proof.given(x, where)
                )
                area = call("Integral", slope, low, high)
                scope = scope.knowing(null(area, whole(high) - whole(low), proof), area)
        except Stuck as stuck:
            failure = stuck
    if scope is goal.informed:
        raise failure
    return concluded(goal, scope)


@tactic("integration by parts")
def _by_parts(goal: Goal, first: Expr, second: Expr, symbol: Symbol) -> Evidence:
    return _antiderivative(goal, first * second, symbol)


def _to_the_ends(goal: Goal, scope: Scope, whole: Tree, symbol: Symbol, integral: Tree) -> Scope:
    """Knowing the integral of a derivative over an open range, which may be this very integral."""
    f, low, high = integral.parts
    inner, x, where = goal.informed.inside(low, high)
    inner = goal.cited.moving(symbol, x).into(inner)
    try:
        value, proof = inner.slope(whole, x)
        each = pair(
            Evidence("derives_value", proof, equality(inner, value, f(x)).proof),
            continuity(inner, f, x),
        )
    except Stuck:
        f, each = smooth(inner, whole, x)
    first, last = (limit_of(motion, whole, 3) for motion in both_ends(goal, symbol, low, high))
    if {first.value, last.value} & {UP, DOWN}:
        raise Stuck("the integral diverges")
    in_order, size = scope.prove(call("Rbar_lt", low, high)), last.value - first.value
    proof = Evidence(
        "by_primitive", whole, f, low, high, in_order, each.given(x, where), first.proof, last.proof
    )
    return with_value(scope, call("Improper", f, low, high), size, proof)
