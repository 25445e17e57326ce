"""The slope and the limits of an improper integral as one of its ends moves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from .evidence import Evidence, Stuck, component
from .scopes import Limit, Motion, Scope, Slope, truth
from .trees import DOWN, ONE, TWO, UP, ZERO, Tree, call, function, relation, variable


def converging(scope: Scope, f: Tree, low: Tree, high: Tree) -> list[Tree | Evidence]:
    """The first arguments of the lemmas about an integral that is known to converge."""
    inner, x, where = scope.inside(low, high)
    continuous = inner.prove(call("continuous", f, x)).given(x, where)
    in_order, converges = (call("Rbar_lt", low, high), call("converges", f, low, high))
    return [f, low, high, scope.prove(in_order), continuous, scope.prove(converges)]


def continuous_from(scope: Scope, f: Tree, low: Tree) -> Evidence:
    x = variable(object())
    each = Tree("implies", None, relation(low, "<=", x), call("continuous", f, x))
    return scope.prove(Tree("forall", None, function(x, each)))


def _of_end(scope: Scope, f: Tree, ends: list[Tree], side: int) -> Evidence:
    """The slope, and the limits from above and from below, as the end on one side moves."""
    return component(Evidence("moving_ends", *converging(scope, f, *ends)), side, 2)


def _wider(scope: Scope, f: Tree, ends: list[Tree], side: int) -> Iterator[list[Tree]]:
    """Ranges that may reach beyond the end on one side."""
    known = (law.parts for law, _ in scope.laws if law.calls("converges"))
    end = ends[side]
    further = (end + ONE, end * TWO) if side else (end - ONE, ZERO, end / TWO)
    for other in (*(parts[1 + side] for parts in known if parts[0] is f), *further):
        yield [ends[0], other] if side else [other, ends[1]]


def slope_at_end(scope: Scope, f: Tree, ends: list[Tree], side: int) -> Slope:
    end = ends[side]
    for wider in _wider(scope, f, ends, side):
        with suppress(Stuck):
            inside = scope.prove(call("inside", *wider, end))
            proof = component(_of_end(scope, f, wider, side), 0, 3)(end, inside)
            return Slope(f(end) if side else -f(end), proof)
    raise Stuck("an integral is not shown to converge beyond its moving end")


def limit(motion: Motion, integral: Tree) -> Limit:
    f, *ends = integral.parts
    outer = motion.outer
    moves = [not part.free.isdisjoint(motion.points) for part in integral.parts]
    if moves not in ([False, True, False], [False, False, True]):
        raise Stuck("an improper integral may move at one end alone")
    side = int(moves[2])
    moving, (ends[side], tends) = ends[side], motion.limit(ends[side])
    if ends[side] not in (UP, DOWN) and integral.calls("Improper"):
        with suppress(Stuck):
            continuous = Evidence("derives_continuous", slope_at_end(outer, f, ends, side).proof)
            return Limit(call("Improper", f, *ends), Evidence("tends_apply _", tends, continuous))
        same = outer.normal(ends[side], False)
        ends[side], tends = same.right, Evidence("tends_value", tends, same.proof)
    if integral.calls("Integral"):
        if ends[1] is not UP:
            raise Stuck("the end of a range is unbounded")
        converges = Evidence("converges_itself", outer.prove(call("converges", f, *ends)))
        whole = Evidence("sum_ends", continuous_from(outer, f, ends[0]), converges)
        return Limit(call("Improper", f, *ends), Evidence("tends_through _", tends, whole))
    is_empty = ends[0] is ends[1]
    start = [ONE if end in (UP, DOWN) and i == side else end for i, end in enumerate(ends)]
    for wider in _wider(outer, f, start, side) if is_empty else [ends]:
        with suppress(Stuck):
            is_up = bool(side) != is_empty
            inside = motion.closed(
                where := call("inside", *wider, moving), motion.near.prove(where)
            )
            there = component(_of_end(outer, f, wider, side), 1 + is_up, 3)
            proof = Evidence("reaches", *wider, truth(is_up), inside, tends, there)
            return Limit(ZERO if is_empty else call("Improper", f, *ends), proof)
    raise Stuck("an integral is not shown to converge")
