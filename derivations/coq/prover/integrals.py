"""The linearity and the additivity of the integral, and its sign."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

from ...kernel.terms.sign_sets import POSITIVE, ZERO
from . import trees
from .evidence import (
    NONNEGATIVE,
    NONZERO,
    Equal,
    Evidence,
    Known,
    Stuck,
    equal,
    has,
    known,
    signs_tree,
)
from .identities import identity
from .quotients import Quotient, powers_of
from .scopes import Level, Scope, from_relation
from .trees import Tree, call, function, number


class Area(NamedTuple):
    """That an integrand, over some range, has a value."""

    integrand: Tree
    value: Tree
    proof: Evidence


def _stated(x: Tree, low: Tree, high: Tree, area: Area) -> Area:
    claim = call("integrates", function(x, area.integrand), low, high, area.value)
    return area._replace(proof=area.proof.of(claim))


def _itself(scope: Scope, integral: Tree) -> Evidence:
    return Evidence("integrates_itself", scope.prove(call("integrable", *integral.parts)))


def value(scope: Scope, integral: Tree, level: Level) -> Equal:
    f, *ends = integral.parts
    start, stop = (scope.normal(end, level) for end in ends)
    low, high = start.right, stop.right
    if low is high:
        proof, result = Evidence("integrates_nothing", f, low), trees.ZERO
    else:
        inner, x, where = scope.between(low, high)
        standard = inner.normal(f(x), level)
        if _is_atom(inner, standard.right, x):
            whole = call("Integral", function(x, standard.right), low, high)
            if whole is integral:
                return Equal(integral, integral)
        areas = [
            _area(scope, x, low, high, *part) for part in split(inner, standard.right, x).items()
        ]
        whole_area = reduce(_added, areas or [_area(scope, x, low, high, trees.ONE, trees.ZERO)])
        same = standard.then(identity(inner, standard.right, whole_area.integrand))
        stated = _stated(x, low, high, whole_area)
        proof = Evidence("integrates_ext", f, same.proof.given(x, where), stated.proof)
        result = whole_area.value
    return equal(
        integral,
        result,
        "integral_is",
        Evidence("@integrates_ends", f, *ends, low, high, result, start.proof, stop.proof, proof),
    )


def _is_atom(scope: Scope, integrand: Tree, x: Tree) -> bool:
    return split(scope, integrand, x) == {integrand: trees.ONE} and _degree(integrand, x) is None


def split(scope: Scope, integrand: Tree, x: Tree) -> dict[Tree, Tree]:
    """Each product of factors that vary, with the constant that it is multiplied by."""
    atoms = scope.atoms
    whole = atoms.value(integrand)
    sums = [(f, n, x in atoms.of_polynomial(f).free) for f, n in whole.sums]
    below = atoms.below(Quotient(whole.top, tuple((f, n) for f, n, varies in sums if varies)))
    fixed = tuple((f, n) for f, n, varies in sums if not varies)
    scales: dict[Tree, Quotient] = {}
    for monomial, c in atoms.in_order(whole.top):
        varying = frozenset(pair for pair in monomial if x in atoms.tree(pair[0]).free)
        part = powers_of([*atoms.pairs(varying), *below])
        scale = Quotient(whole.top.of(monomial - varying, c), fixed)
        scales[part] = scales[part] + scale if part in scales else scale
    return {part: atoms.of(scale) for part, scale in scales.items()}


def _degree(part: Tree, x: Tree) -> int | None:
    if part.kind == "^" and part.parts[0] is x:
        return int(part.label)
    return {trees.ONE: 0, x: 1}.get(part)


def _area(scope: Scope, x: Tree, low: Tree, high: Tree, part: Tree, scale: Tree) -> Area:
    if (n := _degree(part, x)) is None:
        result = call("Integral", function(x, part), low, high)
        proof = _itself(scope, result)
    else:
        part, result = x**n, (high ** (n + 1) - low ** (n + 1)) / number(n + 1)
        proof = Evidence("integrates_power", n, low, high)
    return Area(scale * part, scale * result, Evidence("integrates_scale", scale, proof))


def _added(first: Area, second: Area) -> Area:
    proof = Evidence("integrates_add", first.proof, second.proof)
    return Area(first.integrand + second.integrand, first.value + second.value, proof)


def adding_up(scope: Scope, integrals: list[Tree]) -> Iterator[Known]:
    """An equation for each ring of ranges with one integrand."""
    for f in dict.fromkeys(integral.parts[0] for integral in integrals):
        pending = [integral for integral in integrals if integral.parts[0] is f]
        reached: dict[Tree, tuple[Tree, Evidence]] = {}
        while pending:
            integral = next((i for i in pending if reached.keys() & set(i.parts[1:])), None)
            if integral is None:
                integral, origin = pending[0], pending[0].parts[1]
                reached = {origin: (trees.ZERO, Evidence("integrates_nothing", f, origin))}
            pending.remove(integral)
            _, low, high = integral.parts
            size, proof = integral, _itself(scope, integral)
            if low not in reached:
                low, high, size, proof = high, low, -size, Evidence("integrates_back", proof)
            onward = reached[low][0] + size, Evidence("integrates_on", reached[low][1], proof)
            first = reached.setdefault(high, onward)
            if first is not onward:
                claim = trees.relation(first[0], "=", onward[0])
                yield from_relation(claim, Evidence("integrates_alike", first[1], onward[1]))


def sign(scope: Scope, integral: Tree, inside: Callable[[Scope, Tree], Known]) -> Known:
    """From the sign that `inside` finds for the integrand at a point within the range."""
    f, low, high = integral.parts
    width = scope.order_of(high - low)
    if not width.signs <= NONNEGATIVE:
        if 1 in width.signs:
            raise Stuck("the ends of a range are not shown to be in order")
        back = sign(scope, call("Integral", f, high, low), inside)
        swapped = Evidence("integral_is", Evidence("integrates_back", _itself(scope, back.term)))
        opposite = known(-back.term, frozenset(-s for s in back.signs), "has_opp", back.proof)
        return equal(integral, -back.term, "", swapped).carry(opposite)
    inner, x = scope.opened()
    gaps = [x - low, high - x, high - low]
    for gap in gaps:
        inner = inner.supposing(gap, POSITIVE)
    found = inside(inner, x)
    if found.signs >= NONZERO:
        raise Stuck("the integrand is not shown to keep one sign")
    pointwise = found.proof.given(x, *(has(POSITIVE, gap) for gap in gaps))
    continuous = scope.prove(call("continuous_on", f, low, high))
    signs = found.signs | (width.signs & ZERO)
    return known(
        integral,
        signs,
        "@integral_sign",
        *map(_signs, (found, width)),
        f,
        low,
        high,
        continuous,
        width.proof,
        pointwise,
        "eq_refl",
    )


def _signs(fact: Known) -> Tree:
    return signs_tree(fact.signs)
