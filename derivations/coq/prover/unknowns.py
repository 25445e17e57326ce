"""The continuity and the smoothness of arbitrary functions, and of those put in their place."""

from __future__ import annotations

from .evidence import Evidence, Stuck, pair
from .scopes import Motion, Scope
from .trees import Tree, call, function, number, variable

_DERIVED = ("Derive", "partial_1", "partial_2")


def root_of(head: Tree) -> Tree:
    """The function that this one is a derivative of, or itself."""
    return root_of(head.parts[0]) if head.calls(*_DERIVED) else head


def as_derivative(term: Tree) -> Tree | None:
    """A derivative of a particular function at its arguments, as an ordinary derivative."""
    head, *arguments = term.parts
    if root_of(head).kind != "fun":
        return None
    i, x = int(head.calls("partial_2")), variable(object())
    moved = head.parts[0](*arguments[:i], x, *arguments[i + 1 :])
    return call("Derive", function(x, moved), arguments[i])


def smoothness(scope: Scope, head: Tree) -> tuple[int, Evidence]:
    """How many continuous derivatives an arbitrary function, or one of its derivatives, has."""
    if head.calls(*_DERIVED):
        n, proof = smoothness(scope, head.parts[0])
        if n:
            return n - 1, Evidence(f"smooth_{head.label}", proof)
    for law, proof in scope.laws:
        if law.calls("smooth", "smooth_2") and law.parts[1] is head:
            return law.parts[0].label, proof
    raise Stuck("a function is not known to be differentiable")


def regular(scope: Scope, claim: Tree) -> Evidence:
    """That a function is continuous everywhere, or smooth to some order."""
    f, is_binary = claim.parts[-1], claim.calls("smooth_2", "jointly_continuous")
    stem = "smooth_2" if is_binary else "smooth"
    order = claim.parts[0].label if claim.calls(stem) else None
    if f.kind == "fun":
        return (_of_two if is_binary else _of_one)(scope, f, order)
    n, proof = smoothness(scope, f)
    if order is None:
        return Evidence(f"{stem}_continuous", proof)
    if n < order:
        raise Stuck("a function has too few derivatives")
    for _ in range(n - order):
        proof = Evidence(f"{stem}_less", proof)
    return proof


def _of_one(scope: Scope, f: Tree, order: int | None) -> Evidence:
    inner, x = scope.opened()
    if not order:
        return inner.prove(call("continuous", f, x)).given(x)
    value, proof = inner.slope(f, x)
    rest = scope.prove(call("smooth", number(order - 1), slope := function(x, value)))
    return Evidence("smooth_by", order - 1, f, slope, proof.given(x), rest)


def _of_two(scope: Scope, f: Tree, order: int | None) -> Evidence:
    outer, x = scope.opened()
    inner, y = outer.opened()
    if order is None:
        first = inner.motion(call("around", x))
        joint = Motion(inner.opened()[0], call("beside", first.way, y), first)
        value, proof = joint.limit(f(*joint.points))
        same = inner.prove(Tree("relation", "=", value, f(x, y)))
        return Evidence("by_pairs", f, Evidence("tends_value", proof, same).given(x, y))
    continuous = scope.prove(call("jointly_continuous", f))
    if not order:
        return pair(continuous, Evidence("Logic.I"))
    found = inner.slope(function(x, f(x, y)), x), inner.slope(f(x), y)
    slopes = [function(x, function(y, slope.value)) for slope in found]
    rest = (scope.prove(call("smooth_2", number(order - 1), slope)) for slope in slopes)
    each = pair(*(slope.proof for slope in found)).given(x, y)
    return Evidence("smooth_2_by", order - 1, f, *slopes, continuous, each, *rest)
