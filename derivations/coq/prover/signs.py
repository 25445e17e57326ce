"""The signs of a term: by its structure, by its factors, and by linear arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial

from ...kernel.effort import spend
from ...kernel.terms.sign_sets import ANY_SIGN, NEGATIVE, POSITIVE, ZERO, Signs, multiplied
from . import constants, improper, integrals
from .equations import rewritten, vanishing
from .evidence import NONNEGATIVE, NONZERO, Equal, Evidence, Known, Stuck, known
from .identities import identity
from .normal import expanded
from .quotients import ARITHMETIC
from .rows import arithmetic, by_parts, by_rows, contradiction, product_of, size_of
from .scopes import Level, Scope, has_names
from .trees import ONE, Tree

_DEEPEST_QUESTION = 60


def _unknown(term: Tree) -> Known:
    return known(term, ANY_SIGN, "has_any", term)


def levels(term: Tree) -> list[bool]:
    """Named quantities are tried as atoms first, then written out."""
    return [False, True] if has_names(term) else [False]


def signs(scope: Scope, term: Tree) -> Known:
    if term.kind == "number":
        return arithmetic(term, [])
    if found := scope.recalled(("signs", term)) or scope.answers.get(("signs", term)):
        return found  # type: ignore[no-any-return]
    if scope.shop.depth > _DEEPEST_QUESTION:
        return _unknown(term)
    spend(4)
    # A question that leads back to itself gets what is known so far. A question never asks the
    # linear arithmetic of its own scope about anything but its own parts, so little is lost.
    found = scope.answers["signs", term] = _unknown(term)
    scope.shop.depth += 1
    try:
        attempts: list[Callable[[Scope, Tree], Known]] = [_quickly, _by_structure]
        attempts += [partial(_by_algebra, level=level, wanted=None) for level in levels(term)]
        for attempt in attempts:
            if len(found.signs) > 1:
                with suppress(Stuck):
                    found = scope.answers["signs", term] = found.meet(attempt(scope, term))
    finally:
        scope.shop.depth -= 1
    return scope.keep(("signs", term), found) if len(found.signs) < 2 else found


def _quickly(scope: Scope, term: Tree) -> Known:
    """From a fact about this very term, or from the simpler facts alone."""
    found = _unknown(term)
    for fact in scope.facts:
        if fact.known.term is term:
            found = found.meet(fact.known)
    if len(found.signs) > 1 and (simpler := scope.simpler(term)):
        found = found.meet(simpler.signs(term))
    return found


def _by_structure(scope: Scope, term: Tree) -> Known:
    with suppress(Stuck):
        if term.kind == "+":
            return _of_sum(scope, term)
        if term.kind in ARITHMETIC:
            return by_parts(term, scope.signs)
        if term.calls("PI", "exp"):
            return known(term, POSITIVE, f"has_{term.label.lower()}", *term.parts)
        if (inner := expanded(term)) is not None:
            return Equal(term, inner).carry(scope.signs(inner))
        if term.calls("Integral", "Improper"):
            sign = integrals.sign if term.calls("Integral") else improper.sign
            return sign(scope, term, lambda inside, x: inside.plain.signs(term.parts[0](x)))
        if term.calls("Rabs", "sqrt", "erf", "atan"):
            own = scope.signs(term.parts[0])
            of_root = POSITIVE if own.signs <= POSITIVE else NONNEGATIVE
            found = {"Rabs": size_of(own.signs), "sqrt": of_root}.get(term.label, own.signs)
            return known(term, found, f"has_{term.label.removeprefix('R')}", own.proof)
        if term.calls("ln", "log_size"):
            (u,) = term.parts
            past = scope.signs(u - ONE)
            return known(
                term, past.signs, f"has_{term.label}", scope.signs(u).weakened(POSITIVE), past.proof
            )
    return _unknown(term)


def _of_sum(scope: Scope, term: Tree) -> Known:
    if term.kind != "+":
        return by_parts(term, scope.signs)
    first = _of_sum(scope, term.parts[0])
    if first.signs >= NONZERO:
        return _unknown(term)
    return arithmetic(term, [first, _of_sum(scope, term.parts[1])])


def _by_algebra(scope: Scope, term: Tree, level: Level, wanted: Signs | None) -> Known:
    atoms, standard = scope.atoms, scope.normal(term, level)
    whole = atoms.value(standard.right)
    scale, factors = atoms.factors(whole)
    if not factors:
        return standard.carry(by_parts(standard.right, _unknown))
    if not standard.right.free and (numerical := constants.signs(scope, standard.right)):
        return standard.carry(numerical)
    of_factor: dict[Tree, Known] = {}
    for factor in factors:
        part = atoms.of_polynomial(factor)
        own = scope.signs(part) if len(factor) == 1 or part is not term else _unknown(part)
        if len(own.signs) > 1 and (wanted or part is term or len(factor) == 1):
            own = own.meet(by_rows(scope, factor, level, _any_side(wanted)))
        if 0 in own.signs and (nonzero := scope.recalled(("not 0", part))):
            own = own.meet(nonzero)
        of_factor[part] = own

    def carried(fact: Known) -> Known:
        return standard.then(identity(scope, standard.right, fact.term)).carry(fact)

    found = carried(by_parts(atoms.of_factors(scale, factors), of_factor.__getitem__))
    definite = {
        f: n
        for f, n in factors.items()
        if of_factor[atoms.of_polynomial(f)].signs in (POSITIVE, NEGATIVE)
    }
    below = {f: -n for f, n in whole.sums}
    for outside in (definite, below) if definite != below else (below,):
        rest = atoms.from_factors(scale, {f: n for f, n in factors.items() if f not in outside})
        is_new = len(rest.top) > 1 or len(rest.top.atoms) > 1
        is_new = is_new and (outside is below or len(factors) > len(outside) + 1)
        if (
            len(found.signs) > 1
            and not (wanted and found.signs <= wanted)
            and is_new
            and not rest.sums
        ):
            front = by_parts(atoms.of_factors(Fraction(1), outside), of_factor.__getitem__)
            hard = _any_side(wanted) if outside == definite else ()
            found = found.meet(carried(product_of(front, by_rows(scope, rest.top, level, hard))))
    return found


def _any_side(wanted: Signs | None) -> tuple[Signs, ...]:
    """What may be wanted of a factor, when this is wanted of the product."""
    return (wanted, multiplied(wanted, NEGATIVE)) if wanted else ()


def show(scope: Scope, term: Tree, wanted: Signs) -> Known:
    for fact in scope.facts:
        if fact.known.term is term and fact.known.signs <= wanted:
            return fact.known
    return scope.once(("show", term, wanted), lambda: _first_enough(scope, term, wanted))


def _first_enough(scope: Scope, term: Tree, wanted: Signs) -> Known:
    asked = scope.answers.setdefault("being shown", set())
    if (term, wanted) in asked:
        raise Stuck("a question leads back to itself")
    asked.add((term, wanted))
    try:
        found = _unknown(term)
        for attempt in _attempts(scope, term, wanted):
            if (found := found.meet(attempt)).signs <= wanted:
                return found
    finally:
        asked.remove((term, wanted))
    raise Stuck("a sign is not shown", term, wanted)


def _attempts(scope: Scope, term: Tree, wanted: Signs) -> Iterator[Known]:
    """From the cheap to the costly."""
    if wanted != ZERO:
        yield scope.signs(term)
        if (motion := scope.moving(term)) and (
            eventual := motion.eventual_signs(term, wanted - ZERO)
        ):
            yield eventual
    replaced = rewritten(scope, term)
    views = [Equal(term, term), *[replaced] * (replaced.right is not term)]
    if wanted == ZERO:
        for level in (False, True):
            for view in views:
                with suppress(Stuck):
                    yield view.carry(vanishing(scope, view.right, level))
    for view in views:
        yield view.carry(scope.signs(view.right))
    if term.kind in ("*", "/", "-", "^") and scope.motions:
        yield by_parts(term, scope.order_of)
    for level in (False, True):
        for view in reversed(views):
            with suppress(Stuck):
                yield view.carry(_by_algebra(scope, view.right, level, wanted))


def absurd(scope: Scope, claim: Tree) -> Evidence:
    """Any claim, if the facts contradict each other."""
    for fact in reversed(scope.facts):
        both = fact.known.meet(fact.home.signs(fact.known.term))
        if not both.signs:
            return Evidence("has_never", claim, both.proof)
    for level in (False, True):
        if proof := contradiction(scope, level):
            return Evidence("False_ind", claim, proof)
    raise Stuck("the facts are not shown to contradict each other")
