"""That a term is 0, by eliminating atoms with the equations that are known."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from sympy import Symbol

from ...kernel.algebra.polynomials import Polynomial
from ...kernel.terms.sign_sets import ZERO
from . import trees
from .evidence import Equal, Evidence, Known, Stuck, equal, known
from .identities import Multiple, identity_given, without_squares
from .laws import instances
from .quotients import Quotient, cleared
from .scopes import Level, Scope
from .trees import Tree, function, substituted, variable

_LONGEST_DIVISOR = 4
Equation = tuple[Known, frozenset[Symbol]]
"""A polynomial that is 0, and the atoms that it was written to give."""


def rewritten(scope: Scope, term: Tree) -> Equal:
    """With each variable or named quantity replaced that is the left side of an equation."""
    whole = Equal(term, term)
    for fact in reversed(scope.facts * 2):
        left, gap = fact.left, fact.known.term
        if left is None or fact.known.signs != ZERO or left.kind not in ("var", "named", "at"):
            continue
        hole = variable(object())
        if hole in (frame := substituted(whole.right, {left: hole})).free:
            right, lemma = (
                (trees.ZERO, "order_has") if gap is left else (gap.parts[1].parts[0], "gap_has")
            )
            around = function(hole, frame)
            proof = Evidence(lemma, fact.known.proof).of(trees.relation(left, "=", right))
            whole = whole.then(equal(whole.right, around(right), "f_equal", around, proof))
    return whole


def _null(scope: Scope, top: Polynomial, multiples: Sequence[Multiple]) -> Known:
    term = scope.atoms.of_polynomial(top)
    return identity_given(scope, term, trees.ZERO, multiples).carry(
        known(trees.ZERO, ZERO, "has_number", 0)
    )


def _numerator(scope: Scope, whole: Quotient) -> tuple[Polynomial, Quotient]:
    """A polynomial, and what the quotient is multiplied by to give it."""
    top, monomial = cleared(whole.top)
    scale = Polynomial.of(monomial)
    for factor, n in whole.sums:
        scale *= factor**n
    return top, Quotient(scale)


def _equations(scope: Scope, goal: Tree, level: Level) -> Iterator[Equation]:
    atoms = scope.atoms
    found = [(f.home, f.known, f.left) for f in scope.facts if f.known.signs == ZERO]
    found[:0] = [(scope, case, case.term.parts[0]) for case in instances(scope, [goal], ZERO)]
    for home, fact, left in found:
        with suppress(Stuck):
            standard = home.normal(fact.term, level)
            top, scale = _numerator(scope, atoms.value(standard.right))
            given = atoms.value(home.normal(left, level).right).top.atoms if left else []
            if top:
                yield _null(scope, top, [(standard.reversed.carry(fact), scale)]), frozenset(given)


def _divided(
    whole: Polynomial, by: dict[int, Polynomial], atom: Symbol
) -> tuple[Polynomial, Polynomial, int]:
    """The remainder and the quotient of c^n·whole by c·atom + d, and n."""
    quotient, n = Polynomial(), 0
    while whole and (degree := max(powers := whole.by_powers(atom))) > 0:
        step = powers[degree] * Polynomial.atom(atom, degree - 1)
        whole = whole * by[1] - step * (by[1] * Polynomial.atom(atom) + by.get(0, Polynomial()))
        quotient, n = quotient * by[1] + step, n + 1
    return whole, quotient, n


def _is_nonzero(scope: Scope, factor: Polynomial) -> bool:
    term = scope.atoms.of_polynomial(factor)
    if scope.recalled(("not 0", term)):
        return True
    return len(factor) <= _LONGEST_DIVISOR and 0 not in scope.signs(term).signs


def _solvable(scope: Scope, equation: Equation) -> tuple[Symbol, dict[int, Polynomial]] | None:
    atoms, (null, given) = scope.atoms, equation
    top = atoms.value(null.term).top
    in_order = sorted(
        top.atoms, key=lambda x: (x not in given, atoms.tree(x).kind == "var", atoms.tree(x).order)
    )
    for atom in in_order:
        powers = {int(n): part for n, part in top.by_powers(atom).items()}
        if 1 in powers and set(powers) <= {0, 1}:
            _, factors = atoms.factors(Quotient(powers[1]))
            if all(_is_nonzero(scope, factor) for factor in sorted(factors, key=len)):
                return atom, powers
    return None


def vanishing(scope: Scope, term: Tree, level: Level) -> Known:
    atoms, standard = scope.atoms, scope.normal(term, level)
    goal, scale = _numerator(scope, atoms.value(standard.right))
    weight = atoms.power(scale, -1)
    multiples: list[Multiple] = []
    pending = list(_equations(scope, standard.right, level)) if goal else []
    while goal and pending:
        equation = pending.pop()
        if (solved := _solvable(scope, equation)) is None:
            continue
        (atom, powers), null = solved, equation[0]
        goal, quotient, n = _divided(goal, powers, atom)
        if n:
            weight *= atoms.power(Quotient(powers[1]), -n)
            multiples.append((null, weight * Quotient(quotient)))
            reduced, squares = without_squares(scope, Quotient(goal))
            if not reduced.sums:
                goal = reduced.top
                multiples += [(zero, weight * factor) for zero, factor in squares]
        for i, (other, given) in enumerate(pending):
            rest, quotient, n = _divided(atoms.value(other.term).top, powers, atom)
            if n:
                parts = [(other, Quotient(powers[1] ** n)), (null, Quotient(-quotient))]
                pending[i] = _null(scope, rest, parts), given
    if goal:
        raise Stuck("the equations do not make it 0")
    same = standard.then(identity_given(scope, standard.right, trees.ZERO, multiples))
    return same.carry(known(trees.ZERO, ZERO, "has_number", 0))
