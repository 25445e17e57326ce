"""Signs by linear arithmetic over monomials, from the facts and from the elementary bounds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from itertools import combinations, combinations_with_replacement, product

from ...kernel.algebra.polynomials import (
    UNIT,
    Monomial,
    Polynomial,
    in_order,
    monomial_order,
    times,
)
from ...kernel.signs.linear import Row, cancellable, certificate
from ...kernel.terms.sign_sets import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Signs,
    added,
    multiplied,
    sign_of,
)
from . import constants, trees
from .evidence import NONNEGATIVE, NONZERO, Assumed, Evidence, Known, Stuck, has, known, signs_tree
from .identities import identity
from .laws import instances
from .quotients import powers_of, rational
from .scopes import Fact, Level, Scope
from .trees import ONE, TWO, Tree, call

Rows = dict[Row, Known]
"""Each with a term that is equal to it."""
_MOST_ROWS, _MOST_PAIRED, _MOST_COMPARED, _LONGEST_DIVIDED = 1200, 30, 6, 4


def opposite(fact: Known) -> Known:
    return known(-fact.term, frozenset(-s for s in fact.signs), "has_opp", fact.proof)


def product_of(first: Known, second: Known) -> Known:
    signs = multiplied(first.signs, second.signs)
    return known(first.term * second.term, signs, "has_mul", first.proof, second.proof)


def sum_of(first: Known, second: Known) -> Known:
    signs = added(first.signs, second.signs)
    return known(first.term + second.term, signs, "has_add", first.proof, second.proof)


def size_of(signs: Signs) -> Signs:
    return frozenset(map(abs, signs))


def arithmetic(term: Tree, parts: list[Known]) -> Known:
    """The signs of an operation, from those of its parts."""
    if term.kind == "number":
        return known(term, sign_of(term.label), "has_number", term.label)
    first = parts[0]
    if term.kind in ("+", "*"):
        return (sum_of if term.kind == "+" else product_of)(*parts)
    if term.kind != "^":
        return (
            opposite(first)
            if term.kind == "-"
            else known(term, first.signs, "has_inv", first.proof)
        )
    pairs, is_odd = divmod(term.label, 2)
    if is_odd:
        return known(term, first.signs, "has_odd_power", pairs, first.proof)
    if not pairs:
        return known(term, POSITIVE, "has_number", 1)
    return known(term, size_of(first.signs), "has_even_power", pairs - 1, first.proof)


def by_parts(term: Tree, of_factor: Callable[[Tree], Known]) -> Known:
    """The signs of a product of powers, from those of its factors."""
    if term.kind in ("*", "/", "-", "^", "number"):
        return arithmetic(term, [by_parts(part, of_factor) for part in term.parts])
    return of_factor(term)


def _sides(fact: Known, polynomial: Polynomial) -> Rows:
    strict = 0 not in fact.signs
    above = {Row(polynomial, strict): fact} if -1 not in fact.signs else {}
    return above | ({Row(-polynomial, strict): opposite(fact)} if 1 not in fact.signs else {})


def _rows_of(scope: Scope, fact: Known, level: Level, reduced: bool = False) -> Rows:
    """With its denominators cleared, and also with all its factors of known sign divided out."""
    atoms, rows = scope.atoms, Rows()
    with suppress(Stuck):
        fact = scope.normal(fact.term, level).reversed.carry(fact)
        whole = atoms.value(fact.term)
        choices = [dict(whole.sums)]
        if reduced and whole.top:
            factors = atoms.factors(whole)[1]
            definite = [
                f
                for f in factors
                if len(f) <= _LONGEST_DIVIDED
                and scope.signs(atoms.of_polynomial(f)).signs in (POSITIVE, NEGATIVE)
            ]
            choices.append({f: -n for f, n in factors.items() if n < 0 or f in definite})
            choices.append(
                {f: -n for f, n in factors.items() if n < 0 or (f in definite and len(f) == 1)}
            )
        for powers in choices:
            if not powers:
                rows |= _sides(fact, whole.top)
                continue
            scale = by_parts(atoms.of_factors(Fraction(1), powers), scope.signs)
            scaled = atoms.cancelled(whole * atoms.from_factors(Fraction(1), powers))
            if not scaled.sums:
                rows = _sides(product_of(fact, scale), scaled.top) | rows
    return rows


def fact_rows(scope: Scope, level: Level) -> Rows:
    rows = Rows()
    for fact in scope.facts:
        if fact.known.signs != NONZERO:
            if level not in fact.derived:
                fact.derived[level] = _rows_of(fact.home, fact.known, level, reduced=True)
            rows |= fact.derived[level]
    return rows


def _elementary(scope: Scope, goal: Polynomial) -> Iterator[Known]:
    """Bounds and monotonicity of the functions that occur in the goal."""
    atoms = scope.atoms
    present = list(map(atoms.tree, goal.atoms))
    growths = (
        [u.parts[0] * rational(n) for u, n in atoms.pairs(m) if u.calls("exp")]
        for m, _ in atoms.in_order(goal)
    )
    exponents = list(dict.fromkeys([trees.ZERO, *map(trees.total, growths)]))[:_MOST_COMPARED]
    for v, u in combinations(exponents, 2):
        order = scope.signs(u - v)
        yield known(call("exp", u) - call("exp", v), order.signs, "exp_order", order.proof)
        if v is trees.ZERO:
            own = scope.signs(u)
            yield known(call("exp", u) - (ONE + u), size_of(own.signs), "exp_tangent", own.proof)
    for atom in present:
        if atom.calls("sin", "cos", "erf", "atan"):
            bound = call("PI") / TWO if atom.calls("atan") else ONE
            signs = NONNEGATIVE if atom.calls("sin", "cos") else POSITIVE
            both = Evidence(f"{atom.label}_bounds", *atom.parts)
            yield from (
                known(bound - atom, signs, "proj1", both),
                known(bound + atom, signs, "proj2", both),
            )
        elif atom.calls("Rabs"):
            both, u = Evidence("abs_bound", *atom.parts), atom.parts[0]
            yield from (
                known(atom - u, NONNEGATIVE, "proj1", both),
                known(atom + u, NONNEGATIVE, "proj2", both),
            )
        elif atom.calls("log_size") and (own := scope.signs(u := atom.parts[0])).signs == POSITIVE:
            past = scope.signs(u - ONE)
            yield known(
                u - (ONE + call("ln", u)), size_of(past.signs), "ln_tangent", own.proof, past.proof
            )
    for name in ("erf", "atan", "log_size", "sqrt"):
        alike = [atom.parts[0] for atom in present if atom.calls(name)][:_MOST_COMPARED]
        for u, v in combinations(alike, 2):
            with suppress(Stuck):
                head, domain = {"log_size": ("ln", POSITIVE), "sqrt": (name, NONNEGATIVE)}.get(
                    name, (name, None)
                )
                needs = [scope.signs(w).weakened(domain) for w in (u, v) if domain]
                order = scope.signs(u - v)
                yield known(
                    call(head, u) - call(head, v), order.signs, f"{head}_order", *needs, order.proof
                )
    for monomial, _ in atoms.in_order(goal):
        if monomial and not (term := powers_of(atoms.pairs(monomial))).free:
            yield from constants.bounds(scope, term)


def _monomial(scope: Scope, monomial: Monomial) -> Known:
    """From what is known of its atoms already, or follows from simpler facts."""
    term = powers_of(scope.atoms.pairs(monomial))
    if found := scope.recalled(("monomial", term)):
        return found  # type: ignore[no-any-return]
    found = by_parts(term, partial(readily, scope))
    return scope.keep(("monomial", term), found) if len(found.signs) < 2 else found


def readily(scope: Scope, atom: Tree) -> Known:
    found = scope.recalled(("signs", atom)) or scope.answers.get(("signs", atom))
    return found or scope.plain.signs(atom)


def _with_monomials(scope: Scope, rows: Rows, more: Iterable[Monomial] = ()) -> Rows:
    monomials = dict.fromkeys([*(m for row in rows for m in row.polynomial.terms), *more, UNIT])
    own = Rows()
    for monomial in monomials:
        # The signs of its atoms may have been narrowed since it was last looked at.
        key = monomial, *(readily(scope, scope.atoms.tree(x)).signs for x, _ in in_order(monomial))
        if key not in scope.answers:
            scope.answers[key] = _sides(_monomial(scope, monomial), Polynomial.of(monomial))
        own |= scope.answers[key]
    return own | rows


def _multiples(scope: Scope, rows: Rows, targets: Iterable[Monomial]) -> Rows:
    """Each row times the monomials of known sign that turn one of its terms into a target."""
    found = Rows()
    for (row, fact), target in product(rows.items(), sorted(targets, key=monomial_order)):
        for monomial, _ in row.polynomial:
            ratio = times(target, monomial, -1)
            if ratio and all(n > 0 or scope.atoms.tree(x).calls("exp") for x, n in ratio):
                multiple = product_of(fact, _monomial(scope, ratio))
                found |= _sides(multiple, row.polynomial * Polynomial.of(ratio))
        if len(found) > _MOST_ROWS:
            break
    return found


def _stages(scope: Scope, goal: Polynomial, rows: Rows) -> Iterator[Rows]:
    yield rows
    multiples = _multiples(scope, rows, goal.terms)
    yield (once := multiples | rows)
    reached = {monomial for row in multiples for monomial, _ in row.polynomial}
    yield _multiples(scope, rows, reached - set(goal.terms)) | once
    single = [frozenset({(atom, 1)}) for atom in goal.atoms]
    near = [
        (r, f)
        for r, f in _with_monomials(scope, rows, single).items()
        if {*goal.atoms} >= {*r.polynomial.atoms}
    ]
    for (r, f), (s, g) in combinations_with_replacement(near[:_MOST_PAIRED], 2):
        once = _sides(product_of(f, g), r.polynomial * s.polynomial) | once
    yield once


def _connected(rows: Rows, goal: Polynomial) -> Rows:
    """Those that a chain of common monomials joins to the goal."""
    reached, kept = set(goal.terms) - {UNIT}, Rows()
    while new := [r for r in rows if r not in kept and not reached.isdisjoint(r.polynomial.terms)]:
        kept |= {row: rows[row] for row in new}
        reached = reached.union(*(row.polynomial.terms for row in new)) - {UNIT}
    return kept


def refuted(scope: Scope, rows: Rows) -> Evidence | None:
    """A contradiction: a positive sum of multiples of the rows that comes to 0."""
    if not (weights := certificate(cancellable(rows))):
        return None
    parts = (product_of(scope.signs(rational(w)), rows[row]) for row, w in weights.items())
    whole = reduce(sum_of, parts)
    return Evidence(
        "absurd_sum", whole.weakened(POSITIVE), identity(scope, whole.term, trees.ZERO).proof
    )


def contradiction(scope: Scope, level: Level) -> Evidence | None:
    rows = fact_rows(scope, level)
    rows |= _law_rows(scope, [fact.term for fact in rows.values()], level)
    return refuted(scope, _with_monomials(scope, rows))


def _law_rows(scope: Scope, terms: list[Tree], level: Level) -> Rows:
    rows = Rows()
    for case in instances(scope, terms):
        rows |= _rows_of(scope, case, level)
    return rows


def by_rows(scope: Scope, goal: Polynomial, level: Level, wanted: tuple[Signs, ...] = ()) -> Known:
    """The signs of a polynomial. With some that are wanted, products of rows are tried too."""
    atoms = scope.atoms
    term = atoms.of_polynomial(goal)
    found = known(term, ANY_SIGN, "has_any", term)
    rows = fact_rows(scope, level)
    for atom in dict.fromkeys(x for row in rows for x in row.polynomial.atoms) if wanted else ():
        scope.signs(atoms.tree(atom))
    if any(atoms.tree(x).kind == "at" for x in goal.atoms):
        others = dict.fromkeys(atoms.tree(x) for row in rows for x in row.polynomial.atoms)
        rows |= _law_rows(scope, [term, *others], level)
    for bound in _elementary(scope, goal) if len(goal) > 1 else ():
        rows |= _rows_of(scope, bound, level)
    for fact in scope.facts:
        if fact.known.signs == NONZERO:
            found = found.meet(_as_multiple(scope, fact, term, level) or found)
    for stage in _stages(scope, goal, rows) if wanted else [rows]:
        if len(goal) == 1 and not any({*goal.atoms} & {*row.polynomial.atoms} for row in stage):
            break
        stage = _with_monomials(scope, _connected(stage, goal), goal.terms)
        useful = {row: stage[row] for row in cancellable(stage, beside=goal)}
        for side in (NEGATIVE, POSITIVE):
            for trial in (side, side | ZERO):
                if len(found.signs) > 1 and found.signs & trial:
                    supposed = Known(term, trial, Assumed(claim := has(trial, term)))
                    if (absurd := refuted(scope, _sides(supposed, goal) | useful)) is None:
                        break
                    proof = signs_tree(trial), term, absurd.given(claim)
                    found = found.meet(known(term, ANY_SIGN - trial, "has_others", *proof))
        if len(found.signs) < 2 or any(found.signs <= enough for enough in wanted):
            break
    return found


def _as_multiple(scope: Scope, fact: Fact, term: Tree, level: Level) -> Known | None:
    """That a term is not 0, if it is a factor of one that is not."""
    atoms = scope.atoms
    with suppress(Stuck):
        standard = fact.home.normal(fact.known.term, level)
        rest = atoms.cancelled(atoms.value(standard.right) * atoms.power(atoms.value(term), -1))
        before = atoms.factors(atoms.value(standard.right))[1]
        if all(n >= min(before.get(f, 0), 0) for f, n in atoms.factors(rest)[1].items()):
            split = standard.then(identity(scope, standard.right, term * atoms.of(rest)))
            return known(term, NONZERO, "factor_nonzero", fact.known.proof, split.proof)
    return None
