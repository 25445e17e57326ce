"""The sign prover: which signs a defined term can have, given some relations.

It may leave a sign possible that is not, but it never excludes a sign that is possible.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import combinations_with_replacement, product, starmap

import sympy as sp
from sympy import Add, Expr, Integral, Mul, Pow, Symbol

from ..algebra.normal_form import (
    Bracket,
    Growth,
    LogSize,
    Radical,
    as_term,
    factors_of,
    is_alternating,
    is_zero,
    normal,
)
from ..algebra.normal_form import product as multiply
from ..algebra.polynomials import ONE, Monomial, Polynomial, in_order, monomial_order, times
from ..effort import spend
from ..statements.forms import ForAll, Hypothesis, Relation, between
from ..terms.balls import constant_signs
from ..terms.calculus import meaning, substitute, unfold
from ..terms.evaluation import signs_of_base
from ..terms.functions import GAMMAS
from ..terms.named import (
    CACHE_SIZE,
    Arbitrary,
    Defined,
    Named,
    free,
    fresh,
    integral_parts,
    is_infinite,
    unknowns,
)
from ..terms.sign_sets import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Signs,
    added,
    multiplied,
    raised,
    sign_of,
)
from ..terms.symbols import declared_signs
from . import elementary
from .elementary import rows_of
from .linear import Row, cancellable, contradictory, linked

_MOST_ROWS = 1200
_MOST_PAIRED_ROWS = 30
_DEEPEST_QUESTION = 40
_MOST_TERMS_OF_EQUATION = 8

Existence = Callable[[tuple[Hypothesis, ...], Integral], bool]
"""Whether the hypotheses show that an integral converges."""


@lru_cache(4096)
def prover(known: tuple[Hypothesis, ...], exists: Existence) -> SignProver:
    return SignProver(known, exists)


class SignProver:
    def __init__(
        self, known: tuple[Hypothesis, ...], exists: Existence, reduces: bool = True
    ) -> None:
        self.known, self._exists, self._reduces = known, exists, reduces
        self._relations = [fact for fact in known if isinstance(fact, Relation)]
        self._laws = [fact for fact in known if isinstance(fact, ForAll)]
        self.plain = tuple(fact for fact in known if not mentions_integrals(fact))
        # Most signs follow from less, and the prover of that serves many steps.
        fewer = self.plain if self.plain != known else tuple(filter(_is_elementary, known))
        self._simpler = prover(fewer, exists) if len(fewer) < len(known) else None
        self._settled: dict[Expr, Signs] = {}
        self._provisional: dict[Expr, Signs] = {}
        self._depth = 0
        self._hard_won: dict[tuple[Polynomial, bool], Signs] = {}
        self._definite: dict[Monomial, Signs] = {}
        self._fact_rows: dict[bool, list[Row]] = {}
        self._mentioned: dict[bool, frozenset[Expr]] = {}

    def signs(self, expr: Expr) -> Signs:
        """A quick answer, by the term's structure and by linear arithmetic."""
        if (found := self._settled.get(expr)) is not None:
            return found
        if (found := self._provisional.get(expr)) is not None:
            return found
        is_worth_asking = len(self.plain) < len(self.known) or not unknowns(expr)
        if self._simpler and is_worth_asking and len(simply := self._simpler.signs(expr)) < 2:
            self._settled[expr] = simply
            return simply
        # A question can lead back to itself. It then gets no information, and the weaker
        # answers built on that are forgotten when the outermost question ends.
        if self._depth >= _DEEPEST_QUESTION:
            return ANY_SIGN  # Renaming a bound variable can make the same question look new.
        spend(4)
        outermost = not self._provisional
        self._depth += 1
        self._provisional[expr] = ANY_SIGN
        try:
            found = self._by_structure(expr)
            for unfolded in () if self._is_multiple_of_settled(expr) else _levels(expr):
                if len(found) > 1:
                    found &= self._by_algebra(_at_level(expr, unfolded), unfolded, hard=False)
            (self._settled if outermost or len(found) < 2 else self._provisional)[expr] = found
        finally:
            self._depth -= 1
            if outermost:
                self._provisional.clear()
        return found

    def _is_multiple_of_settled(self, expr: Expr) -> bool:
        """Algebra would find no more of it than it did of that term."""
        if not (isinstance(expr, Mul) and len(expr.args) == 2):
            return False
        return bool(expr.args[0].is_Rational) and expr.args[1] in self._settled

    def shows(self, expr: Expr, wanted: Signs) -> bool:
        """Whether the term has one of the wanted signs, trying products of what is known too."""
        found = self.signs(expr)
        for unfolded in dict.fromkeys([*_levels(expr), self._has_definitions]):
            if not found <= wanted:
                key = _at_level(expr, unfolded), unfolded
                # A long equation that algebra did not prove is mistyped, and should fail soon.
                if wanted == ZERO and len(key[0]) > _MOST_TERMS_OF_EQUATION:
                    continue
                if key not in self._hard_won:
                    self._hard_won[key] = self._by_algebra(*key, hard=True)
                found &= self._hard_won[key]
        return found <= wanted

    def cases_of_laws(self, expr: Expr) -> Iterator[Relation]:
        """What the laws say at the arguments of the term's functions, where they are not bound."""
        arguments = dict.fromkeys(_arguments(expr))
        for law in self._laws:
            for values in product(arguments, repeat=len(law.variables)):
                case = _case_of(law, values)
                if all(self.signs(part.gap) <= part.signs for part in case.conditions):
                    yield case.relation

    def is_contradictory(self) -> bool:
        return any(not self.signs(fact.gap) & fact.signs for fact in self._relations) or any(
            contradictory(self._with_monomials(self._rows(unfolded))) for unfolded in (False, True)
        )

    @property
    def _has_definitions(self) -> bool:
        return any(fact.gap.has(Defined) for fact in self._relations)

    def _by_structure(self, expr: Expr) -> Signs:
        if isinstance(expr, sp.Rational):
            return sign_of(expr)
        if isinstance(expr, Symbol):
            return declared_signs(expr)
        if isinstance(expr, Add):
            found = ZERO
            for part in expr.args:
                if found != ANY_SIGN:  # Nothing that is added could narrow that.
                    found = added(found, self.signs(part))
            return found
        if isinstance(expr, Mul):
            return reduce(multiplied, map(self.signs, expr.args))
        if expr is sp.pi or expr is sp.E or isinstance(expr, sp.exp | sp.erfc | Growth):
            return POSITIVE
        if type(expr) in GAMMAS:
            return NEGATIVE if isinstance(expr, sp.Ei) else POSITIVE
        if isinstance(expr, Pow):
            if isinstance(expr.exp, sp.Rational):
                return raised(self.signs(expr.base), Fraction(expr.exp.p, expr.exp.q))
            return POSITIVE if signs_of_base(expr) == POSITIVE else ANY_SIGN
        if is_alternating(expr):
            return POSITIVE | NEGATIVE
        if isinstance(expr, sp.Abs | Radical):
            return frozenset(map(abs, self.signs(expr.args[0])))
        if isinstance(expr, sp.erf | sp.atan | Bracket):
            return self.signs(expr.args[0])
        if isinstance(expr, sp.log | LogSize) and self.signs(expr.args[0]) == POSITIVE:
            return self.signs(expr.args[0] - 1)
        if isinstance(expr, sp.sin | sp.cos) and free(expr):
            return elementary.signs_of_wave(expr, self.signs)
        if isinstance(expr, Integral):
            return self._of_integral(expr)
        if isinstance(expr, Defined):
            return self.signs(meaning(expr))
        return ANY_SIGN

    def _of_integral(self, integral: Integral) -> Signs:
        """A continuous integrand of one sign inside the range gives the integral that sign."""
        integrand, variable, low, high = integral_parts(integral)
        width = self.width(low, high)
        # Facts about integrals stay outside, or their signs would be asked for without end.
        taken = free(integral).union(*(fact.symbols for fact in self.plain))
        x = fresh(variable, taken)
        found = width & ZERO
        for direction in width - ZERO:
            start, end = (low, high)[::direction]
            inside = prover((*self.plain, *between(x, start, end)), self._exists)
            pointwise = inside.signs(substitute(integrand, {variable: x}))
            if pointwise >= {-1, 1}:
                return ANY_SIGN
            found |= multiplied(frozenset({direction}), pointwise)
        # The normal form may have split a convergent integral into divergent ones.
        return found if self._exists(self.plain, integral) else ANY_SIGN

    def width(self, low: Expr, high: Expr) -> Signs:
        """The signs of the length of a range, whose ends may be infinite."""
        if is_infinite(low) or is_infinite(high):
            return POSITIVE if high == sp.oo or low == -sp.oo else NEGATIVE
        return self.signs(high - low)

    def _atom_signs(self, atom: Expr) -> Signs:
        if isinstance(atom, Bracket | Radical | Growth | LogSize):
            return self._by_structure(atom)
        return self.signs(atom)

    def _monomial_signs(self, monomial: Monomial) -> Signs:
        if monomial in self._definite:
            return self._definite[monomial]
        found = POSITIVE
        for atom, n in in_order(monomial):
            found = multiplied(found, raised(self._atom_signs(atom), n))
        if len(found) < 2 or all(atom in self._settled for atom, _ in monomial):
            self._definite[monomial] = found
        return found

    def _by_algebra(self, whole: Polynomial, unfolded: bool, hard: bool) -> Signs:
        if is_zero(whole):
            return ZERO
        is_constant = not any(free(atom) or unknowns(atom) for atom in whole.atoms)
        if is_constant and len(enclosed := constant_signs(unfold(as_term(whole)))) == 1:
            return enclosed
        coefficient, monomial, sums = factors_of(whole)
        found = scale = sign_of(coefficient)
        undecided = ONE
        asked: dict[tuple[Polynomial, bool], Signs] = {}

        def by_rows(goal: Polynomial, hard: bool) -> Signs:
            if (goal, hard) not in asked:
                asked[goal, hard] = self._by_rows(goal, unfolded, hard)
            return asked[goal, hard]

        parts = [
            (Polynomial.atom(atom), n, self._atom_signs(atom)) for atom, n in in_order(monomial)
        ]
        for factor, n, own in [*parts, *((f, n, ANY_SIGN) for f, n in sums.items())]:
            if len(own) > 1:
                own &= by_rows(factor, hard=hard)
            own = raised(own, n)
            found = multiplied(found, own)
            if own in (POSITIVE, NEGATIVE):
                scale = multiplied(scale, own)
            else:
                undecided = multiply([undecided, factor if n % 2 else factor * factor])
        if len(found) > 1 and all(n.denominator == 1 or _grows(a) for a, n in monomial):
            found &= multiplied(scale, by_rows(undecided, hard=hard))
        if len(found) > 1 and whole != undecided:
            found &= by_rows(whole, hard=False)
        return found

    def _by_rows(self, goal: Polynomial, unfolded: bool, hard: bool) -> Signs:
        if not hard and self._is_out_of_reach(goal, unfolded):
            return ANY_SIGN
        rows = [*self._rows(unfolded), *self._law_rows(goal, unfolded)]
        if len(goal) > 1:
            rows += elementary.elementary_rows(goal, self.signs)
        found = ANY_SIGN - ZERO if elementary.misses_zero(goal) else ANY_SIGN
        for fact in self._relations:
            if fact.op == "!=" and _at_level(fact.gap, unfolded) in (goal, -goal):
                found -= ZERO
        if len(goal.atoms) == 1 and len(goal) > 1:
            found &= elementary.signs_by_roots(goal, self._about_its_atoms(goal, rows))
        if hard and len(found) > 1:
            found &= elementary.signs_by_discriminant(goal, self.signs)
        for stage in self._stages(goal, rows) if hard else [rows]:
            if len(found) > 1:
                relevant = self._with_monomials(linked(stage, goal), goal.terms)
                found = _not_excluded(goal, found, frozenset(relevant))
            if len(found) < 2 or (hard and not found >= {-1, 1} and stage is not rows):
                break
        return found

    def _is_out_of_reach(self, goal: Polynomial, unfolded: bool) -> bool:
        """Whether the goal is one term whose atoms no fact and no law mentions."""
        if unfolded not in self._mentioned:
            facts = (_at_level(fact.gap, unfolded) for fact in self._relations)
            self._mentioned[unfolded] = frozenset().union(*map(_atoms_within, facts))
        return len(goal) == 1 and not any(
            atom in self._mentioned[unfolded] or (self._laws and isinstance(atom, Arbitrary))
            for atom in goal.atoms
        )

    def _stages(self, goal: Polynomial, rows: list[Row]) -> Iterator[list[Row]]:
        """Ever larger sets of consequences: multiples aimed at the goal, then products."""
        yield rows
        once = [*rows, *self._multiples(rows, goal.terms)]
        yield once
        reached = {monomial for row in once[len(rows) :] for monomial, _ in row.polynomial}
        yield [*once, *self._multiples(rows, reached - set(goal.terms))][:_MOST_ROWS]
        near = self._about_its_atoms(goal, rows)
        pairs = combinations_with_replacement(near[:_MOST_PAIRED_ROWS], 2)
        yield [*once, *(_times(*pair) for pair in pairs)]

    def _about_its_atoms(self, goal: Polynomial, rows: list[Row]) -> list[Row]:
        """The rows that have no atoms but the goal's, and the signs of such monomials."""
        atoms = set(goal.atoms)
        near = [row for row in rows if atoms.issuperset(row.polynomial.atoms)]
        every = dict.fromkeys([*_monomials_of(rows), *_atoms_of(goal)])
        return [*near, *self._signed(m for m in every if all(atom in atoms for atom, _ in m))]

    def _multiples(self, rows: list[Row], targets: Iterable[Monomial]) -> list[Row]:
        """Each row times the monomials of known sign that turn one of its terms into a target."""
        multiples: list[Row] = []
        known, ordered = set(rows), sorted(targets, key=monomial_order)
        for row in rows:
            is_equation = Row(-row.polynomial, False) in known
            pairs = product(ordered, row.polynomial.terms)
            for ratio in filter(None, starmap(_quotient, pairs)):
                if is_equation:  # It may be multiplied by anything.
                    sides = [Row(Polynomial.of(ratio), False)]
                else:
                    sides = _monomial_rows(ratio, self._monomial_signs(ratio))
                multiples += [_times(row, side) for side in sides]
        return list(dict.fromkeys(multiples))

    def _with_monomials(self, rows: list[Row], more: Iterable[Monomial] = ()) -> list[Row]:
        return [*rows, *self._signed(dict.fromkeys([*_monomials_of(rows), *more]))]

    def _signed(self, monomials: Iterable[Monomial]) -> list[Row]:
        return [row for m in monomials if m for row in _monomial_rows(m, self._monomial_signs(m))]

    def _rows(self, unfolded: bool) -> list[Row]:
        """The known relations, as they stand and with their factors of known sign divided out."""
        if unfolded not in self._fact_rows:
            facts = [(_at_level(fact.gap, unfolded), fact.signs) for fact in self._relations]
            rows = [row for fact in facts for row in rows_of(*fact)]
            if self._reduces:
                # Reducing a fact asks for signs, which must not inherit a question in progress.
                helper = SignProver(self.known, self._exists, reduces=False)
                rows += [row for fact in facts for row in helper._reduced_rows(*fact)]
            self._fact_rows[unfolded] = rows
        return self._fact_rows[unfolded]

    def _reduced_rows(self, whole: Polynomial, signs: Signs) -> list[Row]:
        coefficient, monomial, sums = factors_of(whole)
        if not coefficient or [*(n for _, n in monomial), *sums.values()] == [1]:
            return []  # It has no factor to divide out.
        signs = multiplied(signs, sign_of(coefficient))
        parts = [(Polynomial.atom(a), n, self._atom_signs(a)) for a, n in in_order(monomial)]
        parts += [(f, n, self.signs(as_term(f))) for f, n in sums.items() if n < 0]
        above = {f: n for f, n in sums.items() if n > 0}
        # A lone sum among factors of known sign is what the fact is about: do not ask for its sign.
        lone = len(above) == 1 and all(part[2] in (POSITIVE, NEGATIVE) for part in parts)
        parts += [(f, n, ANY_SIGN if lone else self.signs(as_term(f))) for f, n in above.items()]
        kept = [part for part in parts if part[2] not in (POSITIVE, NEGATIVE)]
        # The fact may be what settled the sign of its own main factor, so keep that in any case.
        kept = kept or [part for part in parts if len(part[0]) > 1 and part[1] > 0][:1]
        rest = ONE
        for part in parts:
            factor, n, own = part
            if part not in kept:
                signs = multiplied(signs, raised(own, n))
            elif n.denominator != 1:
                return []
            else:
                rest = multiply([rest, factor if n % 2 else factor * factor])
        return rows_of(rest, signs)

    def _law_rows(self, goal: Polynomial, unfolded: bool) -> Iterator[Row]:
        """The hypotheses on arbitrary functions, at the arguments that occur."""
        if not any(isinstance(atom, Arbitrary) for atom in goal.atoms):
            return
        mentioned = [*goal.atoms, *(a for row in self._rows(unfolded) for a in row[0].atoms)]
        arguments = dict.fromkeys(u for a in mentioned if isinstance(a, Arbitrary) for u in a.args)
        for law in self._laws:
            for values in product(arguments, repeat=len(law.variables)):
                case = _case_of(law, values)
                if all(self.signs(part.gap) <= part.signs for part in case.conditions):
                    yield from rows_of(_at_level(case.relation.gap, unfolded), case.relation.signs)


@lru_cache(CACHE_SIZE)
def mentions_integrals(hypothesis: Hypothesis) -> bool:
    """In a way that says something of their values."""
    is_order = isinstance(hypothesis, Relation | ForAll)
    return is_order and any(unfold(side).has(Integral) for side in hypothesis.terms)


@lru_cache(CACHE_SIZE)
def _is_elementary(hypothesis: Hypothesis) -> bool:
    return isinstance(hypothesis, Relation) and not hypothesis.gap.has(Named)


@lru_cache(CACHE_SIZE)
def _not_excluded(goal: Polynomial, possible: Signs, known: frozenset[Row]) -> Signs:
    """Those of the possible signs that linear arithmetic cannot rule out."""
    # A row that is of no use with the goal on either side need not be looked at four times.
    rows = cancellable(known, beside=goal)
    for side in (NEGATIVE, POSITIVE):
        for trial in (side, side | ZERO):
            if len(possible) > 1 and possible & trial:
                if not contradictory([*rows, *rows_of(goal, trial)]):
                    break
                possible -= trial
    return possible


@lru_cache(CACHE_SIZE)
def _monomial_rows(monomial: Monomial, signs: Signs) -> list[Row]:
    return rows_of(Polynomial.of(monomial), signs)


@lru_cache(CACHE_SIZE)
def _atoms_within(polynomial: Polynomial) -> frozenset[Expr]:
    """Its atoms, and those that clearing a denominator or a root may bring out."""
    nested = (a.args[0] for a in polynomial.atoms if isinstance(a, Bracket | Radical | sp.Abs))
    return frozenset(polynomial.atoms).union(*(_atoms_within(normal(u)) for u in nested))


def _monomials_of(rows: list[Row]) -> list[Monomial]:
    return [monomial for row in rows for monomial in row.polynomial.terms]


def _atoms_of(polynomial: Polynomial) -> list[Monomial]:
    return [frozenset({(atom, 1)}) for atom in polynomial.atoms]


@lru_cache(CACHE_SIZE)
def _case_of(law: ForAll, values: tuple[Expr, ...]) -> ForAll:
    chosen = dict(zip(law.variables, values, strict=True))
    return law.map(lambda side: substitute(side, chosen))


@lru_cache(CACHE_SIZE)
def _times(left: Row, right: Row) -> Row:
    return Row(multiply([left.polynomial, right.polynomial]), left.strict and right.strict)


def _quotient(target: Monomial, monomial: Monomial) -> Monomial | None:
    """Their ratio, if it divides by nothing but exponentials."""
    if not _plain_atoms(monomial) <= _plain_atoms(target):
        return None
    ratio = times(target, monomial, -1)
    return ratio if all(n > 0 or _grows(atom) for atom, n in ratio) else None


@lru_cache(CACHE_SIZE)
def _plain_atoms(monomial: Monomial) -> frozenset[Expr]:
    """Those above the line, but for exponentials."""
    return frozenset(atom for atom, n in monomial if n > 0 and not _grows(atom))


def _arguments(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Named):
        yield from expr.args[: expr.visible]
    if not isinstance(expr, Integral):
        for part in expr.args:
            yield from _arguments(part)


def _grows(atom: Expr) -> bool:
    return isinstance(atom, Growth)


@lru_cache(CACHE_SIZE)
def _levels(expr: Expr) -> tuple[bool, ...]:
    """Named quantities are tried as atoms first, then written out."""
    return (False, True) if expr.has(Defined, sp.Derivative) else (False,)


@lru_cache(CACHE_SIZE)
def _at_level(expr: Expr, unfolded: bool) -> Polynomial:
    return normal(unfold(expr) if unfolded else expr)
