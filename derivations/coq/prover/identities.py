"""Identities of arithmetic, and the equations that hold of roots and other such atoms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import reduce

from ...kernel.algebra.polynomials import Polynomial
from ...kernel.terms.sign_sets import ZERO
from . import trees
from .evidence import NONNEGATIVE, NONZERO, ByTactic, Equal, Evidence, Known, Stuck, equal, known
from .printing import written
from .quotients import ARITHMETIC, Quotient
from .scopes import Scope
from .trees import ONE, Bound, Tree, call, relation, variable

Multiple = tuple[Known, Quotient]
"""A term that is 0, and what it is multiplied by."""


def identity(scope: Scope, left: Tree, right: Tree) -> Equal:
    """Coq's `field` proves it for any values of the atoms at which no denominator is 0."""
    if left is right:
        return Equal(left, right)
    letters: dict[Tree, Tree] = {}
    denominators: dict[Tree, None] = {}
    general: dict[Tree, Tree] = {}

    def in_letters(term: Tree) -> Tree:
        if term.kind not in ARITHMETIC:
            return letters.setdefault(term, variable(Bound(len(letters) + 1)))
        if term not in general:
            general[term] = Tree(term.kind, term.label, *map(in_letters, term.parts))
            if term.kind == "/":
                denominators.update(dict.fromkeys(_factors(term.parts[0])))
        return general[term]

    claim = relation(in_letters(left), "=", in_letters(right))
    claim = trees.implication(
        [relation(in_letters(u), "!=", trees.ZERO) for u in denominators], claim
    )
    values = _listed("value", (f"arg{i + 1}" for i in range(len(letters))))
    forms = _listed("form", (_form(in_letters(u)) for u in denominators))
    names = [f"nonzero{i + 1}" for i in range(len(denominators))]
    given = reduce(lambda rest, name: f"(conj {name} {rest})", names[::-1], "Logic.I")
    sides = " ".join(_form(in_letters(side)) for side in (left, right))
    theorem = f"by_identity {values} {forms} {sides} _ {given}"
    tactic = f"intros {' '.join(names)}; refine ({theorem}); vm_compute; reflexivity"
    general_proof = ByTactic(claim, tactic).given(*letters.values())
    nonzero = (Evidence("nonzero", not_null(scope, u).proof) for u in denominators)
    return equal(left, right, "", general_proof, *letters, *nonzero)


def _listed(kind: str, items: Iterable[str]) -> str:
    return reduce(
        lambda rest, item: f"(and_{kind} {item} {rest})", list(items)[::-1], f"no_{kind}s"
    )


def _form(term: Tree) -> str:
    def leaf(part: Tree) -> str | None:
        if part.kind == "number":
            return f"numeral {part.label}"
        return f"letter {part.label.height}" if part.kind == "var" else None

    return f"({written(term, leaf)})"


def _factors(term: Tree) -> Iterator[Tree]:
    if term.kind in ("*", "-", "/", "^"):
        for part in term.parts:
            yield from _factors(part)
    elif term.kind != "number":
        yield term


def not_null(scope: Scope, term: Tree) -> Known:
    return scope.once(("not 0", term), lambda: Known(term, NONZERO, scope.shown(term, NONZERO)))


def identity_given(scope: Scope, left: Tree, right: Tree, multiples: Sequence[Multiple]) -> Equal:
    """That the two sides differ by multiples of terms that are 0."""
    if not multiples:
        return identity(scope, left, right)
    rest: Known | None = None
    for null, factor in multiples:
        term = null.term * scope.atoms.of(factor)
        part = Known(term, ZERO, Evidence("null_times", term.parts[1], null.proof))
        rest = known(rest.term + term, ZERO, "has_add", rest.proof, part.proof) if rest else part
    assert rest
    return equal(
        left, right, "plus_null", rest.proof, identity(scope, left, right + rest.term).proof
    )


def square_of(scope: Scope, atom: Tree) -> tuple[Known, Tree] | None:
    """What the square of a root, an absolute value or a cosine is, and that the gap is 0."""
    if not atom.calls("sqrt", "Rabs", "cos"):
        return None
    (u,) = atom.parts
    if atom.calls("sqrt"):
        return known(atom**2 - u, ZERO, "root_squared", scope.shown(u, NONNEGATIVE)), u
    square = u**2 if atom.calls("Rabs") else ONE - call("sin", u) ** 2
    return known(
        atom**2 - square, ZERO, "abs_squared" if atom.calls("Rabs") else "pythagoras", u
    ), square


def without_squares(scope: Scope, whole: Quotient) -> tuple[Quotient, list[Multiple]]:
    """An equal quotient with no such square above the line, and what it differs by."""
    atoms = scope.atoms
    multiples: list[Multiple] = []
    for symbol in whole.top.atoms:
        if not (atom := atoms.tree(symbol)).calls("sqrt", "Rabs", "cos"):
            continue
        powers = whole.top.by_powers(symbol)
        if set(powers) <= {0, 1} or (atom.calls("cos") and min(powers) < 0):
            continue
        with suppress(Stuck):
            null, square = square_of(scope, atom)  # type: ignore[misc]
            value, below = atoms.value(square), Quotient(Polynomial.of(), whole.sums)
            reduced = factor = Quotient(Polynomial())
            for n, part in powers.items():
                pairs, odd = divmod(int(n), 2)
                rest = Quotient(part * Polynomial.atom(symbol, odd))
                reduced += rest * atoms.power(value, pairs)
                for i in range(min(pairs, 0), max(pairs, 0)):
                    step = Quotient(Polynomial.atom(symbol, 2 * i)) * atoms.power(
                        value, pairs - 1 - i
                    )
                    factor += rest * (step if pairs > 0 else -step)
            whole, more = without_squares(scope, reduced * below)
            return whole, [*multiples, (null, factor * below), *more]
    return whole, multiples


def tidied(scope: Scope, flat: Tree) -> Equal:
    """The standard form of a term that is arithmetic in standard atoms."""
    value, multiples = without_squares(scope, scope.atoms.value(flat))
    return identity_given(scope, flat, scope.atoms.of(scope.atoms.cancelled(value)), multiples)
