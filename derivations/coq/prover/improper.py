"""Integrals over an open range, as combinations of those that are known to converge."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from sympy import Integral
from sympy.integrals.manualintegrate import manualintegrate

from ...kernel.terms.gate import is_admitted
from . import trees
from .constants import expression
from .evidence import NONZERO, Evidence, Known, Stuck, known, pair, signs_tree
from .integrals import Area, split
from .quotients import Quotient
from .reading import tree_of
from .scopes import Motion, Scope, is_abbreviation, unfolded
from .trees import DOWN, UP, Tree, call, function, relation, variable


class _Row(NamedTuple):
    """An integrand by its parts, and as a combination of convergent ones by their places."""

    parts: dict[Tree, Quotient]
    weights: dict[int, Quotient]


def no_deeper(scope: Scope, f: Tree) -> Iterator[tuple[Tree, Evidence]]:
    """The integrals that are known to converge. One that nests deeper than f may ask about f."""
    laws = (pair for pair in scope.laws if pair[0].calls("converges"))
    return (pair for pair in laws if _depth(pair[0].parts[0]) <= _depth(f))


def _convergent(scope: Scope, like: Tree, low: Tree, high: Tree, x: Tree) -> Iterator[Area]:
    for law, proof in no_deeper(scope, like):
        if law.parts[2] is high:
            f, start, _ = law.parts
            whole = Area(f(x), call("Improper", *law.parts), Evidence("converges_itself", proof))
            if start is low:
                yield whole
            elif high is UP and DOWN not in (start, low):
                with suppress(Stuck):
                    continuous = scope.prove(call("continuous_everywhere", f))
                    tail = Evidence("converges_from", low, continuous, whole.proof)
                    yield Area(f(x), whole.value - call("Integral", f, start, low), tail)


@lru_cache(1 << 12)
def _depth(term: Tree) -> int:
    """How deeply improper integrals nest in it."""
    parts = [unfolded(term)] if is_abbreviation(term) else term.parts
    return term.calls("Improper") + max(map(_depth, parts), default=0)


def combined(scope: Scope, f: Tree, low: Tree, high: Tree) -> Area:
    """By elimination. The earliest convergent integrals are used, so the value is standard."""
    atoms, (inner, x, where) = scope.atoms, scope.inside(low, high)
    areas = list(_convergent(scope, f, low, high, x))
    pivots: dict[Tree, _Row] = {}

    def reduced(integrand: Tree, weights: dict[int, Quotient]) -> _Row:
        parts = split(inner, inner.normal(integrand, True).right, x)
        row = _Row({part: atoms.value(scale) for part, scale in parts.items()}, weights)
        for part, pivot in pivots.items():
            if part in row.parts and row.parts[part].top:
                ratio = atoms.cancelled(row.parts[part] * atoms.power(pivot.parts[part], -1))
                for mine, theirs in zip(row, pivot, strict=True):
                    for key, value in theirs.items():  # type: ignore[attr-defined]
                        mine[key] = mine.get(key, atoms.value(trees.ZERO)) - ratio * value  # type: ignore[attr-defined,index]
        return row

    for i, area in enumerate(areas):
        with suppress(Stuck):
            row = reduced(area.integrand, {i: atoms.value(trees.ONE)})
            for part, scale in row.parts.items():
                if scale.top and 0 not in scope.signs(atoms.of(atoms.cancelled(scale))).signs:
                    pivots[part] = row
                    break
    rest = reduced(f(x), {})
    if any(scale.top for scale in rest.parts.values()):
        raise Stuck("an integral is not shown to converge")
    whole = Area(trees.ZERO, trees.ZERO, Evidence("converges_nothing", low, high))
    for i, weight in rest.weights.items():
        if weight.top:
            c, (integrand, value, proof) = atoms.of(atoms.cancelled(-weight)), areas[i]
            proof = Evidence("converges_add", whole.proof, Evidence("converges_scale", c, proof))
            whole = Area(whole.integrand + c * integrand, whole.value + c * value, proof)
    same = inner.prove(relation(f(x), "=", whole.integrand)).given(x, where)
    stated = whole.proof.of(
        call("converges_to", function(x, whole.integrand), low, high, whole.value)
    )
    proof = Evidence("converges_ext", f, scope.prove(call("Rbar_lt", low, high)), same, stated)
    return whole._replace(proof=proof.of(call("converges_to", f, low, high, whole.value)))


def by_guess(scope: Scope, f: Tree, low: Tree, high: Tree) -> Area:
    """For an integrand without parameters, such as an instance has, SymPy guesses a primitive."""
    if f.free:
        raise Stuck("an integral is not shown to converge")
    inner, x, where = scope.inside(low, high)
    guess = manualintegrate(expression(f(x)), symbol := expression(x))
    if guess.has(Integral) or not is_admitted(guess):
        raise Stuck("an integral is not shown to converge")
    whole = function(variable(symbol), tree_of(guess))
    slope, derives = inner.slope(whole, x)
    same = Evidence("derives_value", derives, inner.prove(relation(slope, "=", f(x))))
    each = pair(same, inner.prove(call("continuous", f, x))).given(x, where)
    ends = Motion(scope, call("from_above", low)), Motion(scope, call("from_below", high))
    for end in ends:
        end.derivatives_left = 3
    first, last = (end.limit(whole(end.variable)) for end in ends)
    if {first.value, last.value} & {UP, DOWN}:
        raise Stuck("the integral diverges")
    needs = scope.prove(call("Rbar_lt", low, high)), each, first.proof, last.proof
    return Area(
        f(x), last.value - first.value, Evidence("by_primitive", whole, f, low, high, *needs)
    )


def sign(scope: Scope, integral: Tree, inside: Callable[[Scope, Tree], Known]) -> Known:
    f, low, high = integral.parts
    inner, x, where = scope.inside(low, high)
    found = inside(inner, x)
    if found.signs >= NONZERO:
        raise Stuck("the integrand is not shown to keep one sign")
    each = pair(inner.prove(call("continuous", f, x)), found.proof).given(x, where)
    needs = map(scope.prove, (call("Rbar_lt", low, high), call("converges", f, low, high)))
    return known(
        integral,
        found.signs,
        "@improper_sign",
        signs_tree(found.signs),
        f,
        low,
        high,
        *needs,
        each,
        "eq_refl",
    )
