"""Propositions, by their form. These are the side conditions, and the hypotheses of cited facts."""

from __future__ import annotations

from contextlib import suppress

from .convergence import by_growth, dominated
from .evidence import Assumed, Evidence, Stuck, component, pair
from .improper import by_guess, combined
from .integrals import Area, split
from .limits import continuity
from .scopes import Scope, gap_of, to_relation, unfolded
from .trees import TRUE, Tree, call, function
from .unknowns import regular


def prove(scope: Scope, claim: Tree) -> Evidence:
    for law, proof in scope.laws:
        if law is claim:
            return proof
    return scope.once(claim, lambda: (_by_form(scope, claim).of(claim),))[0]


def remembering(scope: Scope, claim: Tree, proof: Evidence) -> Scope:
    """Keep each part of what makes a cited statement defined. Convergence becomes a law."""
    if claim.kind == "and":
        for i, part in enumerate(claim.parts):
            scope = remembering(scope, part, component(proof, i, len(claim.parts)))
        return scope
    scope.keep(claim, (proof := proof.of(claim),))
    if claim.kind == "defined":
        return remembering(scope, unfolded(claim), proof)
    return scope.given(claim, proof) if claim.calls("converges") else scope


def assuming(scope: Scope, claim: Tree) -> Scope:
    if claim.calls("between", "inside"):
        return scope.in_range(claim)
    return _taking(scope.assuming(claim), claim, Assumed(claim))


def _taking(scope: Scope, claim: Tree, proof: Evidence) -> Scope:
    scope = scope.given(claim, proof)
    if claim.calls("if_defined"):
        needs, inner = claim.parts
        with suppress(Stuck):
            scope = _taking(scope, inner, proof(scope.prove(needs)).of(inner))
    if claim.calls("dominated"):
        f, point, *ends = claim.parts
        with suppress(Stuck):
            in_order = scope.prove(call("Rbar_lt", *ends))
            proof = Evidence("@dominated_converges", *claim.parts, in_order, proof)
            scope = remembering(scope, call("converges", f(point), *ends), proof)
    return scope


def _by_form(scope: Scope, claim: Tree) -> Evidence:
    if claim is TRUE:
        return Evidence("Logic.I")
    if claim.kind == "relation":
        return to_relation(claim, scope.show(*gap_of(claim)))
    if claim.kind == "and":
        return pair(*map(scope.prove, claim.parts))
    if claim.kind == "defined":
        return scope.prove(unfolded(claim))
    if claim.kind == "implies":
        premise, conclusion = claim.parts
        return assuming(scope, premise).prove(conclusion).given(premise)
    if claim.calls("if_defined"):
        return scope.prove(claim.parts[1]).given(claim.parts[0])
    if claim.kind == "forall":
        inner, x = scope.opened()
        return inner.prove(claim.parts[0](x)).given(x)
    if claim.calls("eventually"):
        return _eventually(scope, *claim.parts)
    if claim.calls("differentiable"):
        return Evidence("derives_differentiable", scope.slope(*claim.parts).proof)
    if claim.calls("integrable"):
        return Evidence("continuous_integrable", scope.prove(call("continuous_on", *claim.parts)))
    if claim.calls("continuous_on"):
        inner, x, where = scope.between(claim.parts[1], claim.parts[2])
        return continuity(inner, claim.parts[0], x).given(x, where)
    if claim.calls("continuous"):
        return continuity(scope, *claim.parts)
    if claim.calls("continuous_everywhere", "jointly_continuous", "smooth", "smooth_2"):
        return regular(scope, claim)
    if claim.calls("converges"):
        if (f := claim.parts[0]) in (asked := scope.shop.converging):
            raise Stuck("a question leads back to itself")
        asked.add(f)
        try:
            return _converges(scope, *claim.parts)
        finally:
            asked.remove(f)
    if claim.calls("inside"):
        low, high, x = claim.parts
        return pair(scope.prove(call("Rbar_lt", low, x)), scope.prove(call("Rbar_lt", x, high)))
    if claim.calls("Rbar_lt"):
        low, high = claim.parts
        if low.calls("m_infty", "p_infty") or high.calls("m_infty", "p_infty"):
            if low.calls("p_infty") or high.calls("m_infty"):
                raise Stuck("a range is empty")
            return Evidence("@Datatypes.id", claim, "Logic.I")
        return Evidence("finite_ends", low, high, scope.prove(Tree("relation", "<", low, high)))
    raise Stuck(f"nothing shows that {claim.label} holds")


def _converges(scope: Scope, *parts: Tree) -> Evidence:
    for evaluate in combined, by_guess, _term_by_term:
        with suppress(Stuck):
            _, value, proof = evaluate(scope, *parts)
            return Evidence("ex_intro", call("converges_to", *parts), value, proof)
    with suppress(Stuck):
        return dominated(scope, call("Improper", *parts))[1][0]
    return by_growth(scope, *parts)


def _term_by_term(scope: Scope, f: Tree, low: Tree, high: Tree) -> Area:
    inner, x, _ = scope.inside(low, high)
    parts = split(inner, inner.normal(f(x), True).right, x)
    if len(parts) < 2:
        raise Stuck("an integrand is no sum")
    for claim in (call("converges", function(x, part), low, high) for part in parts):
        scope = scope.given(claim, scope.prove(claim))
    return combined(scope, f, low, high)


def _eventually(scope: Scope, way: Tree, f: Tree) -> Evidence:
    """What needs nothing of the moving variable is proved once, for every point."""
    if (everywhere := scope.recalled(("everywhere", f))) is None:
        motion = scope.motion(way)
        proof = motion.near.prove(claim := f(motion.variable))
        if not proof.uses.isdisjoint(motion.acquired):
            return motion.closed(claim, proof)
        stated = proof.given(motion.variable).of(Tree("forall", None, f))
        everywhere = scope.keep(("everywhere", f), (stated,))
    return Evidence("always", way, f, everywhere[0])
