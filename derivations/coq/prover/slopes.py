"""Derivatives: those of a term's standard form near the point."""

from __future__ import annotations

from collections.abc import Callable

from ...kernel.terms.sign_sets import POSITIVE
from .convergence import dominated
from .evidence import Evidence, Stuck, pair
from .identities import not_null
from .limits import as_value, beside, jointly
from .scopes import Scope, Slope
from .tails import slope_at_end
from .trees import ONE, TWO, ZERO, Tree, call, function, inverse, number, relation, substituted
from .unknowns import smoothness

_TABLE: dict[str, Callable[[Tree], Tree]] = {
    "exp": lambda u: call("exp", u),
    "sin": lambda u: call("cos", u),
    "cos": lambda u: -call("sin", u),
    "atan": lambda u: inverse(ONE + u**2),
    "erf": lambda u: TWO / call("sqrt", call("PI")) * call("exp", -(u**2)),
    "sqrt": lambda u: inverse(TWO * call("sqrt", u)),
    "Rabs": lambda u: call("Rabs", u) / u,
    "log_size": inverse,
    "inv": lambda u: -(inverse(u) ** 2),
}


def slope(scope: Scope, f: Tree, point: Tree) -> Slope:
    def find() -> Slope:
        if (anywhere := scope.recalled(("slope", f))) is None:
            motion = scope.motion(call("around", point))
            x, near = motion.variable, motion.near
            standard = near.normal(f(x), x)
            found = _derived(near, standard.right, x)
            g, d = function(x, standard.right), function(x, found.value)
            claim = Tree(
                "and", None, relation(f(x), "=", standard.right), call("derives", g, x, found.value)
            )
            proof = pair(standard.proof, found.proof)
            if not proof.uses.isdisjoint(motion.acquired):
                whole = Evidence("derives_near", f, g, d, point, motion.closed(claim, proof))
                return Slope(d(point), whole.of(call("derives", f, point, d(point))))
            whole = Evidence("derives_everywhere", f, g, d, proof.given(x))
            stated = Tree("forall", None, function(x, call("derives", f, x, found.value)))
            anywhere = scope.keep(("slope", f), Slope(d, whole.of(stated)))
        return Slope(anywhere.value(point), anywhere.proof(point))

    return scope.once(("slope", f, point), find)


def _derived(scope: Scope, term: Tree, x: Tree) -> Slope:
    if term is x or x not in term.free:
        return (
            Slope(ONE, Evidence("derives_id", x))
            if term is x
            else Slope(ZERO, Evidence("derives_const", term, x))
        )

    def find() -> Slope:
        value, proof = _by_rules(scope, term, x)
        return Slope(value, proof.of(call("derives", function(x, term), x, value)))

    return scope.once(("derived", term, x), find)


def _by_rules(scope: Scope, term: Tree, x: Tree) -> Slope:
    if term.calls("Integral"):
        return _leibniz(scope, term, x)
    if term.calls("Improper"):
        return _of_improper(scope, term, x)
    if term.kind == "at":
        return _of_unknown(scope, term, x)
    if term.kind == "named" or any(part.kind == "fun" for part in term.parts):
        raise Stuck("a function is not known to be differentiable")
    (d, of_first), *rest = (_derived(scope, part, x) for part in term.parts)
    u = term.parts[0]
    if term.kind == "+":
        return Slope(d + rest[0].value, Evidence("derives_add", of_first, rest[0].proof))
    if term.kind == "-":
        return Slope(-d, Evidence("derives_opp", of_first))
    if term.kind == "*":
        v, (e, of_second) = term.parts[1], rest[0]
        if x not in u.free:
            return Slope(u * e, Evidence("derives_after", u, of_second))
        if x not in v.free:
            return Slope(d * v, Evidence("derives_before", v, of_first))
        return Slope(d * v + u * e, Evidence("derives_mul", of_first, of_second))
    if term.kind == "^":
        outer, proof = (
            number(term.label) * u ** (term.label - 1),
            Evidence("slope_of_power", term.label - 1, u),
        )
    elif (name := "inv" if term.kind == "/" else term.label) in _TABLE:
        need: Evidence | Tree = u
        if name in ("inv", "log_size", "Rabs", "sqrt"):
            need = scope.shown(u, POSITIVE) if name == "sqrt" else not_null(scope, u).proof
        outer, proof = _TABLE[name](u), Evidence(f"slope_of_{name}", need)
    else:
        raise Stuck("a function is not in the table of derivatives")
    return Slope(d * outer, Evidence("derives_chain", of_first, proof))


def _of_unknown(scope: Scope, term: Tree, x: Tree) -> Slope:
    head, *arguments = term.parts
    n, smooth = smoothness(scope, head)
    if not n:
        raise Stuck("a function has too few derivatives")
    values, proofs = zip(*(_derived(scope, argument, x) for argument in arguments), strict=True)
    if len(arguments) == 1:
        outer = Evidence("smooth_derives", smooth, *arguments)
        return Slope(
            values[0] * call("Derive", head)(*arguments), Evidence("derives_chain", *proofs, outer)
        )
    first, second = (call(f"partial_{i + 1}", head)(*arguments) * d for i, d in enumerate(values))
    return Slope(first + second, Evidence("derives_chain_2", *proofs, smooth))


def _of_improper(scope: Scope, integral: Tree, x: Tree) -> Slope:
    f, *ends = integral.parts
    if x in f.free:
        value, proofs = dominated(scope, integral)
        return Slope(value, proofs[-1])
    side = int(x in ends[1].free)
    if x in ends[1 - side].free:
        raise Stuck("an improper integral may move at one end alone")
    inner, outer = scope.slope(function(x, ends[side]), x), slope_at_end(scope, f, ends, side)
    return Slope(inner.value * outer.value, Evidence("derives_chain", inner.proof, outer.proof))


def _leibniz(scope: Scope, integral: Tree, x: Tree) -> Slope:
    f, low, high = integral.parts
    (dlow, of_low), (dhigh, of_high) = (_derived(scope, end, x) for end in (low, high))
    motion = scope.motion(call("around", x))
    joint, point, where = beside(motion, low, high)
    u, b = joint.points
    moved = substituted(f, {x: u})
    inner = _tidy(joint.near, _derived(joint.near, moved(b), u), u)
    df = function(u, function(b, inner.value))
    each = pair(
        jointly(joint, moved, f(point)),
        as_value(joint, joint.limit(inner.value), df(x, point)).proof,
        joint.closed(call("derives", function(u, moved(b)), u, inner.value), inner.proof),
    )
    value, functions = call("Integral", df(x), low, high), (function(u, moved), df)
    if x not in low.free | high.free:
        proof = Evidence("under_the_integral", *functions, low, high, x, each.given(point, where))
    else:
        value = -(f(low) * dlow) + value + f(high) * dhigh
        proof = Evidence("leibniz", *functions, of_low, of_high, each.given(point, where))
    return _tidy(scope, Slope(value, proof), x)


def _tidy(scope: Scope, found: Slope, x: Tree) -> Slope:
    standard = scope.normal(found.value, x)
    return Slope(standard.right, Evidence("derives_value", found.proof, standard.proof))
