"""The tactic for changing the order of two integrals."""

from __future__ import annotations

from contextlib import suppress

from .. import trees
from ..claims import remembering
from ..evidence import Evidence, Stuck, pair
from ..scopes import Scope
from ..tails import continuous_from
from ..trees import ONE, UP, Tree, call, function, relation, substituted, variable
from .goals import Goal, concluded, null, outermost, tactic, with_value, without_names


@tactic("order of integration")
def _order_of_integration(goal: Goal) -> Evidence:
    scope = goal.informed
    for integral in dict.fromkeys(outermost(scope, goal.claim)):
        with suppress(Stuck):
            change = _unbounded if integral.calls("Improper") else _bounded
            scope = change(scope, integral)
    if scope is goal.informed:
        raise Stuck("the order of no two integrals could be changed")
    return concluded(goal, scope)


def _inner(scope: Scope, f: Tree, x: Tree) -> tuple[Tree, Tree]:
    """An integral within the integrand that depends on x, and the factor beside it."""
    body = without_names(f(x))
    inner = next((area for area in outermost(scope, body) if x in area.free), None)
    if inner is None:
        raise Stuck("there is no integral within another")
    return inner, substituted(body, {inner: ONE}) - substituted(body, {inner: trees.ZERO})


def _bounded(scope: Scope, integral: Tree) -> Scope:
    """Both orders start from 0, and grow alike as the outer range does."""
    f, low, high = integral.parts
    x, y, reach = (variable(object()) for _ in range(3))
    inner, factor = _inner(scope, f, x)
    g, start, stop = inner.parts
    if x not in start.free | stop.free:
        outer, within = (start, stop), (low, reach)
    elif (start, stop) in ((low, x), (x, high)):
        outer, within = (low, reach), (y, reach) if stop is x else (low, y)
        stop = stop if stop is x else reach
    else:
        raise Stuck("the region is no rectangle and no triangle")
    orders = (
        call("Integral", function(x, factor * call("Integral", g, start, stop)), low, reach),
        call(
            "Integral", function(y, call("Integral", function(x, factor * g(y)), *within)), *outer
        ),
    )
    gap = function(reach, substituted(orders[0] - orders[1], {}))
    between, z, where = scope.between(low, high)
    slope, proof = between.slope(gap, z)
    flat = Evidence("derives_value", proof, between.prove(relation(slope, "=", trees.ZERO)))
    same = Evidence("stays_put", gap, low, high, flat.given(z, where))
    return scope.knowing(null(gap(high), gap(low), same))


def _unbounded(scope: Scope, integral: Tree) -> Scope:
    """Over the triangle of x < y, for an integrand f(x) g(y)."""
    body, low, high = integral.parts
    inside, x, where = scope.inside(low, high)
    inner, factor = _inner(scope, body, x)
    if high is not UP or x in inner.parts[0].free or inner.parts[1:] not in ((x, UP), (low, x)):
        raise Stuck("the region is no triangle, or the integrand is no product")
    beside = function(x, inside.normal(factor, False).right)
    f, g = (beside, inner.parts[0])[:: 1 if inner.calls("Improper") else -1]
    first = call("converges", function(x, f(x) * call("Improper", g, x, UP)), low, UP)
    second = call("converges", function(x, g(x) * call("Integral", f, low, x)), low, UP)
    sizes = [call("Rabs", part(x)) for part in (f, g)]
    whole = sizes[1] * call("Integral", function(x, sizes[0]), low, x)
    absolute = call("converges", function(x, whole), low, UP)
    given: list[Tree | Evidence] = [f, g, low, *(continuous_from(scope, h, low) for h in (f, g))]
    given.append(proof := scope.prove(of_inner := call("converges", g, low, UP)))
    scope = remembering(scope, of_inner, proof)
    try:
        converges = scope.prove(absolute)
    except Stuck:
        signs = pair(*(inside.prove(relation(part(x), ">=", trees.ZERO)) for part in (f, g)))
        converges = Evidence("other_order", *given, signs.given(x, where), scope.prove(first))
    both = Evidence("triangle", *given, converges)
    left, right = (call("Improper", *order.parts) for order in (first, second))
    scope = remembering(scope, second, Evidence("proj1", both))
    return with_value(scope, left, right, Evidence("proj2", both))
