"""Limits by the limit laws, and by l'Hôpital's rule where a form is indeterminate."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from ...kernel.terms.sign_sets import NEGATIVE, POSITIVE, ZERO
from . import tails, trees
from .evidence import NONZERO, Equal, Evidence, Stuck, has, pair
from .identities import not_null
from .normal import expanded
from .quotients import powers_of
from .scopes import Limit, Motion, Scope, truth
from .trees import DOWN, ONE, TWO, UP, Tree, call, function, relation

_HALF_PI = call("PI") / TWO
_AT_INFINITY = {
    **{("exp", UP): UP, ("exp", DOWN): trees.ZERO, ("ln", UP): UP, ("sqrt", UP): UP},
    **{("Rabs", UP): UP, ("Rabs", DOWN): UP, ("log_size", UP): UP, ("log_size", DOWN): UP},
    **{("erf", UP): ONE, ("erf", DOWN): -ONE, ("atan", UP): _HALF_PI, ("atan", DOWN): -_HALF_PI},
}
_CONTINUITY = {
    **{name: f"continuous_{name}" for name in ("exp", "sqrt", "sin", "cos", "atan", "erf")},
    "Rabs": "continuous_abs",
}


def _finite(value: Tree) -> bool:
    return value not in (UP, DOWN)


def limit(motion: Motion, term: Tree) -> Limit:
    if term in motion.points:
        return motion.points[term]
    if term.free.isdisjoint(motion.points):
        return Limit(term, Evidence("tends_const", motion.way, term))
    key = motion.derivatives_left, len(motion.limits), term
    if key not in motion.answers:
        motion.answers[key] = None
        shared = "limit", motion.way, tuple(motion.points), term
        if (found := motion.outer.recalled(shared)) is None:
            value, proof = _cited(motion, term, False) or _by_laws_or_else(motion, term)
            claim = call("tends", motion.way, motion.function(term), value)
            found = motion.outer.keep(shared, Limit(value, proof.of(claim)))
        motion.answers[key] = found
    if motion.answers[key] is None:
        raise Stuck("no limit law applies")
    return motion.answers[key]  # type: ignore[no-any-return]


def through(motion: Motion, same: Equal, found: Limit | None = None) -> Limit:
    """The limit of a term that is equal to another close to the point."""
    value, proof = found or motion.limit(same.right)
    if same.evidence is None:
        return Limit(value, proof)
    nearby = motion.closed(relation(same.left, "=", same.right), same.evidence)
    return Limit(value, Evidence("tends_ext", motion.function(same.left), nearby, proof))


def _cited(motion: Motion, term: Tree, level: bool) -> Limit | None:
    for other, found in motion.limits:
        if other is term:
            return found
        with suppress(Stuck):
            mine, theirs = (motion.near.normal(part, level) for part in (term, other))
            if mine.right is theirs.right:
                return through(motion, mine.then(theirs.reversed), found)
    return None


def _by_laws_or_else(motion: Motion, term: Tree) -> Limit:
    for top, bottom in list(_as_quotients(motion, term))[:1] if motion.derivatives_left else ():
        # The sign of what is above the line would take long to find, and is likely to be 0.
        with suppress(Stuck):
            below = motion.limit(bottom).value
            if _finite(below) and motion.outer.normal(below, False).right is trees.ZERO:
                return _as_ratio(motion, term, top, bottom)
    try:
        return _by_laws(motion, term)
    except Stuck:
        if motion.way.calls("around", "beside"):
            raise
    if found := _cited(motion, term, True):
        return found
    for other in _rearranged(motion, term):
        with suppress(Stuck):
            return through(motion, other, _by_laws(motion, other.right))
    for top, bottom in _as_quotients(motion, term) if motion.derivatives_left else ():
        with suppress(Stuck):
            return _as_ratio(motion, term, top, bottom)
    raise Stuck("no limit law applies")


def _as_ratio(motion: Motion, term: Tree, top: Tree, bottom: Tree) -> Limit:
    found = lhopital(motion, top, bottom)
    return through(motion, equality(motion.near, term, top / bottom), found)


def equality(scope: Scope, left: Tree, right: Tree) -> Equal:
    return Equal(left, right, None if left is right else scope.prove(relation(left, "=", right)))


def _rearranged(motion: Motion, term: Tree) -> Iterator[Equal]:
    """Multiplied out, or with one term of each sum taken out of it."""
    if term.kind not in ("+", "*"):
        return
    near, atoms, x = motion.near, motion.outer.atoms, motion.variable
    with suppress(Stuck):
        standard = near.normal(term, x)
        if standard.right is not term:
            yield standard
        whole = atoms.value(standard.right)
        for pick in (max, min):
            parts, front = [], atoms.value(ONE)
            for factor, n in [(whole.top, 1), *((f, -n) for f, n in whole.sums)]:
                varying = (
                    frozenset(p for p in m if x in atoms.tree(p[0]).free)
                    for m, _ in atoms.in_order(factor)
                )
                lead = pick(
                    varying, key=lambda m: _growth(motion, atoms.pairs(m)), default=frozenset()
                )
                size = atoms.value(powers_of(atoms.pairs(lead)))
                front *= atoms.power(size, n)
                parts.append((atoms.of_polynomial(factor * atoms.power(size, -1).top), n))
            other = powers_of([(atoms.of(front), 1), *parts])
            if other is not term:
                with suppress(Stuck):
                    yield equality(near, term, other)


def _growth(motion: Motion, pairs: list[tuple[Tree, int]]) -> tuple[int, ...]:
    kinds = (lambda u: u.calls("exp"), lambda u: u is motion.variable, lambda u: True)
    return tuple(sum(n for u, n in pairs if is_kind(u)) for is_kind in kinds)


def factors_of(term: Tree, n: int = 1) -> Iterator[tuple[Tree, int]]:
    if term.kind in ("*", "/"):
        for part in term.parts:
            yield from factors_of(part, -n if term.kind == "/" else n)
    elif term.kind == "-":
        yield from ((-ONE, 1), *factors_of(term.parts[0], n))
    else:
        yield term, n


def _as_quotients(motion: Motion, term: Tree) -> Iterator[tuple[Tree, Tree]]:
    factors = list(factors_of(term))
    varying = [pair for pair in factors if motion.variable in pair[0].free]
    choices = [
        [pair for pair in varying if pair[1] < 0],
        *([pair] for pair in varying if len(varying) > 1),
    ]
    for below in filter(None, choices[:4]):
        yield (
            powers_of(pair for pair in factors if pair not in below),
            powers_of((u, -n) for u, n in below),
        )


def lhopital(motion: Motion, top: Tree, bottom: Tree) -> Limit:
    near, x = motion.near, motion.variable
    motion.derivatives_left -= 1
    try:
        below = motion.limit(bottom)
        if _finite(below.value):
            ends = [as_value(motion, end, trees.ZERO).proof for end in (motion.limit(top), below)]
        f, g = function(x, top), function(x, bottom)
        df, dg = near.slope(f, x), near.slope(g, x)
        slopes = [near.normal(d.value, x) for d in (df, dg)]
        ratio = slopes[0].right / slopes[1].right
        proofs = [
            Evidence("derives_value", d.proof, same.proof)
            for d, same in zip((df, dg), slopes, strict=True)
        ]
        claims = [call("derives", h, x, same.right) for h, same in zip((f, g), slopes, strict=True)]
        for u in (slopes[1].right, bottom):
            claims.append(has(NONZERO, u))
            proofs.append(not_null(near, u).proof)
        value, proof = motion.limit(ratio)
    finally:
        motion.derivatives_left += 1
    if not _finite(value):
        raise Stuck("the limit of the slopes is infinite")
    side = motion.is_one_sided
    nearby = motion.closed(Tree("and", None, *claims), pair(*proofs))
    functions = f, g, *(function(x, same.right) for same in slopes)
    if _finite(below.value):
        return Limit(value, Evidence("lhopital_null", *functions, side, nearby, proof, *ends))
    return Limit(
        value,
        Evidence(
            "lhopital_infinite",
            *functions,
            side,
            nearby,
            proof,
            truth(below.value is UP),
            below.proof,
        ),
    )


def as_value(motion: Motion, found: Limit, value: Tree) -> Limit:
    """The same limit, with its value as stated."""
    if found.value is value:
        return found
    if not (_finite(value) and _finite(found.value)):
        raise Stuck("the limit is another")
    return Limit(
        value,
        Evidence("tends_value", found.proof, equality(motion.outer, found.value, value).proof),
    )


def _by_laws(motion: Motion, term: Tree) -> Limit:
    if term in motion.points or term.free.isdisjoint(motion.points):
        return motion.limit(term)
    if (inner := expanded(term)) is not None:
        return motion.limit(inner)
    if term.calls("Integral"):
        return _of_integral(motion, term)
    if term.calls("Derive"):
        value, proof = motion.near.slope(*term.parts)
        return through(motion, Equal(term, value, Evidence("derivative_is", proof)))
    if term.calls("Rmax", "Rmin", "root_power"):
        return through(motion, motion.near.normal(term, False))
    if term.calls("Improper"):
        with suppress(Stuck):
            return tails.limit(motion, term)
        if (same := motion.near.normal(term, True)).right is not term:
            return through(motion, same)
    if term.kind == "named" or any(part.kind == "fun" for part in term.parts):
        raise Stuck("a term is not known to be continuous")
    parts = [motion.limit(part) for part in term.parts[term.kind == "at" :]]
    if not all(_finite(part.value) for part in parts):
        return _with_infinity(motion, term, parts)
    values, proofs = zip(*parts, strict=True)
    value = Tree(term.kind, term.label, *term.parts[: term.kind == "at"], *values)
    lemmas = {
        "+": "tends_add",
        "*": "tends_mul",
        "-": "tends_negated",
        "^": f"tends_pow {term.label}",
    }
    if term.kind in lemmas:
        return Limit(value, Evidence(lemmas[term.kind], *proofs))
    outer, u = motion.outer, values[0]
    if term.kind == "at" and len(values) == 2:
        continuous = outer.prove(call("jointly_continuous", term.parts[0]))
        return Limit(value, Evidence("tends_apply_2", term.parts[0], *proofs, continuous))
    if term.kind == "at":
        continuous = outer.prove(call("continuous_everywhere", term.parts[0]))(u)
        return Limit(value, Evidence("tends_apply", term.parts[0], *proofs, continuous))
    if term.label in _CONTINUITY:
        return Limit(
            value,
            Evidence("tends_apply", term.label, *proofs, Evidence(_CONTINUITY[term.label], u)),
        )
    if term.kind != "/" and not term.calls("ln", "log_size"):
        raise Stuck("no limit law applies")
    if not motion.way.calls("around", "beside") and outer.signs(u).signs == ZERO:
        null = as_value(motion, parts[0], trees.ZERO).proof
        side = motion.near.order_of(term.parts[0])
        signs = POSITIVE if 1 in side.signs or term.kind != "/" else NEGATIVE
        nearby = motion.closed(has(signs, side.term), side.weakened(signs))
        if term.kind == "/":
            return Limit(
                UP if signs == POSITIVE else DOWN,
                Evidence("inv_null", truth(signs == POSITIVE), null, nearby),
            )
        return Limit(DOWN, Evidence(f"{term.label}_null", null, nearby))
    if term.kind == "/":
        return Limit(value, Evidence("tends_inv", *proofs, not_null(outer, u).proof))
    if term.calls("ln"):
        continuous = Evidence("continuous_log", outer.shown(u, POSITIVE))
    else:
        continuous = Evidence("continuous_log_size", not_null(outer, u).proof)
    return Limit(value, Evidence("tends_apply", term.label, *proofs, continuous))


def _with_infinity(motion: Motion, term: Tree, parts: list[Limit]) -> Limit:
    values, proofs = zip(*parts, strict=True)
    infinite = [value for value in values if not _finite(value)]
    up = infinite[0] is UP
    if term.kind == "-":
        return Limit(DOWN if up else UP, Evidence("tends_opp", *proofs))
    if term.kind == "/":
        return Limit(trees.ZERO, Evidence("inv_infinite", truth(up), *proofs))
    if term.kind == "+" and len(set(infinite)) == 1:
        return Limit(infinite[0], Evidence("tends_sum", infinite[0], *proofs, "eq_refl"))
    if term.kind == "^" and term.label:
        return Limit(
            UP if up or term.label % 2 == 0 else DOWN,
            Evidence("power_infinite", truth(up), term.label - 1, *proofs),
        )
    if term.kind == "*" and len(infinite) == 2:
        sides = (truth(value is UP) for value in values)
        return Limit(
            UP if len(set(infinite)) == 1 else DOWN, Evidence("both_infinite", *sides, *proofs)
        )
    if term.kind == "*":
        is_first = not _finite(values[0])
        large, other = parts if is_first else parts[::-1]
        scale = motion.outer.order_of(other.value)
        positive = 1 in scale.signs
        proof = (
            truth(up),
            truth(positive),
            large.proof,
            other.proof,
            scale.weakened(POSITIVE if positive else NEGATIVE),
        )
        return Limit(
            UP if up == positive else DOWN,
            Evidence("infinite_times" if is_first else "times_infinite", *proof),
        )
    if term.kind == "call" and (key := (term.label, infinite[0])) in _AT_INFINITY:
        lemma = f"{term.label}_{'up' if up else 'down'}"
        return Limit(_AT_INFINITY[key], Evidence("tends_through", term.label, *proofs, lemma))
    raise Stuck("a form is indeterminate")


def continuity(scope: Scope, f: Tree, point: Tree) -> Evidence:
    motion = scope.motion(call("around", point))
    return as_value(motion, motion.limit(f(motion.variable)), f(point)).proof


def beside(motion: Motion, low: Tree, high: Tree) -> tuple[Motion, Tree, Tree]:
    """With one more variable, which goes to any point of a range; that point; and its range."""
    scope, point, where = motion.outer.opened()[0].between(low, high)
    return Motion(scope, call("beside", motion.way, point), motion), point, where


def jointly(joint: Motion, f: Tree, there: Tree) -> Evidence:
    """That an integrand is jointly continuous in the moving variables, and nearby in its own."""
    x = joint.variable
    nearby = joint.closed(call("continuous", f, x), continuity(joint.near, f, x))
    return pair(as_value(joint, joint.limit(f(x)), there).proof, nearby)


def _of_integral(motion: Motion, integral: Tree) -> Limit:
    f, *ends = integral.parts
    (low, from_low), (high, from_high) = map(motion.limit, ends)
    if not (_finite(low) and _finite(high)):
        return tails.limit(motion, integral)
    joint, point, where = beside(motion, low, high)
    there = joint.limit(f(joint.variable)).value
    if not _finite(there):
        raise Stuck("an integrand is unbounded")
    g = function(point, there)
    continuous = motion.outer.prove(call("continuous_on", g, low, high))
    each = jointly(joint, f, there).given(point, where)
    proof = Evidence("tends_Integral", motion.function(f), g, from_low, from_high, continuous, each)
    return Limit(call("Integral", g, low, high), proof)
