"""That an improper integral converges, by comparison at each end or by a dominated derivative."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ...kernel.effort import OutOfBudget, share_of_budget
from ...kernel.terms.sign_sets import NEGATIVE, POSITIVE
from .evidence import (
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    Assumed,
    Evidence,
    Stuck,
    component,
    has,
    pair,
)
from .improper import no_deeper
from .limits import equality, factors_of
from .quotients import powers_of
from .scopes import Motion, Scope, truth
from .trees import DOWN, ONE, TWO, UP, Tree, call, function, relation, substituted

_MOST_DERIVATIVES = 2
_BUDGET_OF_AN_ATTEMPT = 60_000


def by_growth(scope: Scope, f: Tree, low: Tree, high: Tree) -> Evidence:
    inner, x, where = scope.inside(low, high)
    in_order = scope.prove(call("Rbar_lt", low, high))
    needs = [in_order, inner.prove(call("continuous", f, x)).given(x, where)]
    for side, way in enumerate((call("from_above", low), call("from_below", high))):
        end = Motion(scope, way)
        end.derivatives_left = _MOST_DERIVATIVES
        stays = component(Evidence("@stays_inside", low, high, in_order), side, 2)
        inside = call("inside", low, high, end.variable)
        end.near = end.near.in_range(inside, end.assume(inside, stays))
        needs.append(_settles(end, f, (low, high)))
    return Evidence("settled", f, low, high, *needs)


def _settles(end: Motion, f: Tree, span: tuple[Tree, Tree]) -> Evidence:
    """That the pieces of the integral become small towards the end."""
    x, near, point = end.variable, end.near, end.way.parts[0]
    is_high = end.way.calls("from_below")
    for law, proof in no_deeper(end.outer, f):
        if law.parts[1 + is_high] is point:
            with _attempt():
                settles = component(Evidence("settles_both", proof), is_high, 2)
                return _by_ratio(end, f, law.parts[0], settles)
    if point not in (UP, DOWN):
        with _attempt():
            return _by_ratio(end, f, *_slope_of_bounded(end, x))
    factors = list(factors_of(near.normal(f(x), x).right))
    tame = [(u, n) for u, n in factors if x not in u.free or not _may_be_bounded(u)]
    if tame != factors:
        with _attempt():
            return _by_bound(end, f, function(x, powers_of(tame)), span)
        if near.order_of(f(x)).signs >= NONZERO:
            with _attempt():
                return _by_bound(end, f, function(x, call("Rabs", f(x))), span)
    with _attempt():
        return _by_rate(end, f, span)
    raise Stuck("an integral is not shown to converge")


@contextmanager
def _attempt() -> Iterator[None]:
    """A limit that does not exist would use up the budget of the whole step."""
    with suppress(Stuck, OutOfBudget), share_of_budget(_BUDGET_OF_AN_ATTEMPT):
        yield


def _may_be_bounded(factor: Tree) -> bool:
    return any(part.kind == "at" or part.calls("sin", "cos") for part in factor.within())


def _by_bound(end: Motion, f: Tree, like: Tree, span: tuple[Tree, Tree]) -> Evidence:
    x, near = end.variable, end.near
    g = like if 1 in near.order_of(like(x)).signs else function(x, -like(x))
    gaps = (near.shown(gap, NONNEGATIVE) for gap in (g(x) - f(x), g(x) + f(x)))
    proof = pair(near.prove(call("continuous", f, x)), *gaps)
    bounded = end.closed(call("bounded_by", f, g, x), proof)
    return Evidence("settles_by_bound", f, g, end.is_one_sided, _settles(end, g, span), bounded)


def _derivative(end: Motion, f: Tree) -> tuple[Tree, Tree, Evidence]:
    """As a function, with the claim that it is that, and the evidence."""
    x = end.variable
    slope, proof = end.near.slope(f, x)
    same = end.near.normal(slope, x)
    proof = Evidence("derives_value", proof, same.proof)
    return function(x, same.right), call("derives", f, x, same.right), proof


def _slope_of_bounded(end: Motion, primitive: Tree) -> tuple[Tree, Evidence]:
    """The derivative of what has a limit, and that it settles."""
    x = end.variable
    value, bounded = end.limit(primitive)
    if value in (UP, DOWN):
        raise Stuck("the integral diverges")
    g, derives, proof = _derivative(end, whole := function(x, primitive))
    continuous = call("continuous", g, x)
    nearby = end.closed(
        Tree("and", None, derives, continuous), pair(proof, end.near.prove(continuous))
    )
    return g, Evidence("settles_by_primitive", whole, g, end.is_one_sided, bounded, nearby)


def _by_rate(end: Motion, f: Tree, span: tuple[Tree, Tree]) -> Evidence:
    """The elasticity of f tells which power of the distance it stays below."""
    x, near, point = end.variable, end.near, end.way.parts[0]
    is_high, is_far = end.way.calls("from_below"), point in (UP, DOWN)
    w = x if is_far else point - x
    df, slope_of_f, of_f = _derivative(end, f)
    power = end.limit(near.normal(w * df(x) / f(x), x).right).value
    if power is UP:
        raise Stuck("the integral diverges")
    if power is DOWN:
        primitive = ONE / x if is_far else x
    else:
        halfway = (ONE + (power if is_far else -power)) / TWO
        primitive = call("exp", halfway * call("ln", w if is_high else -w))
    g, settles = _slope_of_bounded(end, primitive)
    dg, slope_of_g, of_g = _derivative(end, g)
    is_positive = 1 in near.order_of(g(x)).signs
    lead = w * (df(x) / f(x) - dg(x) / g(x))
    standard = near.normal(lead, x)
    sides = (NEGATIVE, POSITIVE)
    signs = (f(x), NONZERO), (g(x), sides[is_positive]), (w, sides[is_high])
    claims = slope_of_f, slope_of_g, *(has(s, u) for u, s in signs), has(NEGATIVE, lead)
    falls = standard.carry(near.show(standard.right, NEGATIVE)).weakened(NEGATIVE)
    each = pair(of_f, of_g, *(near.shown(*sign) for sign in signs), falls)
    functions = f, df, g, dg, function(x, w)
    needs = (
        end.outer.prove(call("Rbar_lt", *span)),
        settles,
        end.closed(Tree("and", None, *claims), each),
    )
    return Evidence(
        "settles_by_rate", *functions, *span, truth(is_high), truth(is_positive), *needs
    )


def _by_ratio(end: Motion, f: Tree, g: Tree, settles: Evidence) -> Evidence:
    x, near = end.variable, end.near
    if f is g:
        return settles
    size = near.order_of(g(x))
    signs = NONNEGATIVE if 1 in size.signs else NONPOSITIVE
    # Common factors are cancelled, though they may be 0: only the product is claimed.
    top, bottom = (near.atoms.value(near.normal(h(x), x).right) for h in (f, g))
    if not bottom.top:
        raise Stuck("an integrand is 0")
    ratio = near.atoms.of(near.atoms.cancelled(top * near.atoms.power(bottom, -1)))
    value, bounded = end.limit(ratio)
    if value in (UP, DOWN):
        raise Stuck("an integrand is of a larger order")
    claims = call("continuous", f, x), relation(f(x), "=", ratio * g(x))
    each = pair(*map(near.prove, claims), size.weakened(signs))
    nearby = end.closed(Tree("and", None, *claims, has(signs, g(x))), each)
    needs = truth(1 in signs), end.is_one_sided, settles, bounded, nearby
    return Evidence("settles_by_ratio", f, g, function(x, ratio), *needs)


def dominated(scope: Scope, integral: Tree) -> tuple[Tree, list[Evidence]]:
    """Close to a point at which the derivative of the integrand is known to be dominated.

    It gives the integral of that derivative, and the evidence that the two converge and that one
    is the derivative of the other.
    """
    f, low, high = integral.parts
    for motion in scope.motions:
        s, point = motion.variable, motion.way.parts[-1]
        if not motion.way.calls("around") or s not in f.free - low.free - high.free:
            continue
        for law, bound in scope.laws:
            if not law.calls("dominated") or law.parts[1:] != (point, low, high):
                continue
            slope = call("Improper", law.parts[0](s), low, high)
            claims = [call("converges", *area.parts) for area in (integral, slope)]
            claims.append(call("derives", function(s, integral), s, slope))
            if (claim := Tree("and", None, *claims)) not in motion.acquired:
                inner, x, where = motion.near.inside(low, high)
                try:
                    value, proof = inner.slope(moved := function(s, f(x)), s)
                    same = equality(inner, value, slope.parts[0](x))
                except Stuck:
                    continue
                needs = call("continuous", f, x), call("derives", moved, s, same.right)
                each = pair(inner.prove(needs[0]), Evidence("derives_value", proof, same.proof))
                inside = Tree("implies", None, where, Tree("and", None, *needs))
                there = call("converges", substituted(f, {s: point}), low, high)
                parts = (
                    motion.outer.prove(call("Rbar_lt", low, high)),
                    bound,
                    motion.outer.prove(there),
                    motion.closed(Tree("forall", None, function(x, inside)), each.given(x, where)),
                )
                motion.assume(
                    claim, Evidence("under_the_improper_integral", function(s, f), *parts)
                )
            return slope, [component(Assumed(claim), i, 3) for i in range(3)]
    raise Stuck("the derivative of an integrand is not known to be dominated")
