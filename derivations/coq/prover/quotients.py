"""Quotients of polynomials in atoms, and the one way in which each is written."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm

from sympy import Symbol

from ...kernel.algebra.polynomials import ONE, UNIT, Monomial, Polynomial, factorise, times
from . import trees
from .evidence import Stuck
from .trees import Tree, number

Powers = dict[Polynomial, int]
ARITHMETIC = ("+", "*", "-", "/", "^", "number")


@dataclass(frozen=True)
class Quotient:
    """A Laurent polynomial over powers of irreducible sums."""

    top: Polynomial
    sums: tuple[tuple[Polynomial, int], ...] = ()

    def __add__(self, other: Quotient) -> Quotient:
        if self.sums == other.sums:
            return Quotient(self.top + other.top, self.sums)
        mine, others = Counter(dict(self.sums)), Counter(dict(other.sums))
        common = mine | others
        top = self.top * multiplied_out(common - mine) + other.top * multiplied_out(common - others)
        return Quotient(top, tuple(common.items()))

    def __mul__(self, other: Quotient) -> Quotient:
        sums = Counter(dict(self.sums)) + Counter(dict(other.sums))
        return Quotient(self.top * other.top, tuple(sums.items()))

    def __neg__(self) -> Quotient:
        return Quotient(-self.top, self.sums)

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other


def multiplied_out(powers: Powers) -> Polynomial:
    whole = ONE
    for factor, n in powers.items():
        whole *= factor**n
    return whole


def rational(value: Fraction | int) -> Tree:
    size = number(abs(value.numerator))
    size = size if value.denominator == 1 else size / number(value.denominator)
    return -size if value < 0 else size


def powers_of(pairs: Iterable[tuple[Tree, int]], scale: Fraction | int = 1) -> Tree:
    """A multiple of a product of powers, as a fraction."""
    listed = [(number(abs(scale.numerator)), 1), (number(scale.denominator), -1), *pairs]
    above, below = (
        [
            u if abs(n) == 1 else u ** abs(n)
            for u, n in listed
            if n * side > 0 and u is not trees.ONE
        ]
        for side in (1, -1)
    )
    size = trees.product(above) / trees.product(below) if below else trees.product(above)
    return -size if scale < 0 else size


class Atoms:
    """The atoms of one proof, each of which stands for a symbol in the polynomials."""

    def __init__(self) -> None:
        self._trees: dict[Symbol, Tree] = {}
        self._values: dict[Tree, Quotient] = {}
        self._factors: dict[Quotient, tuple[Fraction, Powers]] = {}

    def value(self, term: Tree) -> Quotient:
        """Of a term that is arithmetic in atoms."""
        if term not in self._values:
            self._values[term] = self._value(term)
        return self._values[term]

    def _value(self, term: Tree) -> Quotient:
        if term.kind == "number":
            return Quotient(Polynomial.of(UNIT, term.label))
        if term.kind not in ARITHMETIC:
            self._trees[symbol := Symbol(f"atom{len(self._trees):04}")] = term
            return Quotient(Polynomial.atom(symbol))
        first, *rest = map(self.value, term.parts)
        if term.kind in "+*":
            return first + rest[0] if term.kind == "+" else first * rest[0]
        return (
            -first
            if term.kind == "-"
            else self.power(first, term.label if term.kind == "^" else -1)
        )

    def power(self, base: Quotient, n: int) -> Quotient:
        if n >= 0:
            return Quotient(base.top**n, tuple((f, m * n) for f, m in base.sums if n))
        scale, factors = self.factors(base)
        if not scale:
            raise Stuck("division by zero")
        return self.from_factors(scale**n, {f: m * n for f, m in factors.items()})

    def from_factors(self, scale: Fraction, factors: Powers) -> Quotient:
        top = multiplied_out({f: n for f, n in factors.items() if n > 0}).scaled(scale)
        for atom, n in factors.items():
            if n < 0 and len(atom) == 1:
                top *= Polynomial.atom(atom.atoms[0], n)
        return Quotient(top, tuple((f, -n) for f, n in factors.items() if n < 0 and len(f) > 1))

    def factors(self, whole: Quotient) -> tuple[Fraction, Powers]:
        """A number, and atoms and irreducible sums with their exponents. Zero has the number 0."""
        if not whole.top:
            return Fraction(0), {}
        if whole not in self._factors:
            scale, monomial, sums = factorise(whole.top)
            found = Counter({Polynomial.atom(atom): int(n) for atom, n in monomial})
            for factor, n in sums:
                content = self._content(factor)
                scale *= content**n
                found[factor.scaled(1 / content)] += n
            found.subtract(dict(whole.sums))
            in_order = sorted(found, key=lambda factor: self.of_polynomial(factor).order)
            self._factors[whole] = scale, {f: found[f] for f in in_order if found[f]}
        return self._factors[whole]

    def _content(self, whole: Polynomial) -> Fraction:
        """What leaves whole coefficients without a common factor, the first of them positive."""
        values = list(whole.terms.values())
        size = Fraction(gcd(*(c.numerator for c in values)), lcm(*(c.denominator for c in values)))
        return size if self.in_order(whole)[0][1] > 0 else -size

    def cancelled(self, whole: Quotient) -> Quotient:
        return self.from_factors(*self.factors(whole)) if whole.sums else whole

    def tree(self, symbol: Symbol) -> Tree:
        return self._trees[symbol]

    def symbol(self, atom: Tree) -> Symbol:
        return self.value(atom).top.atoms[0]

    def pairs(self, monomial: Monomial) -> list[tuple[Tree, int]]:
        return sorted(
            ((self._trees[x], int(n)) for x, n in monomial), key=lambda pair: pair[0].order
        )

    def in_order(self, whole: Polynomial) -> list[tuple[Monomial, Fraction]]:
        return sorted(whole, key=lambda term: [(u.order, n) for u, n in self.pairs(term[0])])

    def of_polynomial(self, whole: Polynomial) -> Tree:
        terms = [powers_of(self.pairs(m), c) for m, c in self.in_order(whole)]
        # A long sum is folded in halves, as deep trees are slow in Python and in Coq.
        while len(terms) > 16:
            terms = [trees.total(terms[i : i + 8]) for i in range(0, len(terms), 8)]
        return trees.total(terms)

    def of_factors(self, scale: Fraction, factors: Powers) -> Tree:
        return powers_of([(self.of_polynomial(f), n) for f, n in factors.items()], scale)

    def below(self, whole: Quotient) -> list[tuple[Tree, int]]:
        pairs = ((self.of_polynomial(factor), -n) for factor, n in whole.sums)
        return sorted(pairs, key=lambda pair: pair[0].order)

    def of(self, whole: Quotient) -> Tree:
        term = powers_of([(self.of_polynomial(whole.top), 1), *self.below(whole)])
        self._values.setdefault(term, whole)
        return term


def cleared(whole: Polynomial) -> tuple[Polynomial, Monomial]:
    """A multiple with no negative powers, and the monomial that it was multiplied by."""
    lowest = ((atom, min(whole.by_powers(atom))) for atom in whole.atoms)
    scale = times(UNIT, frozenset((atom, n) for atom, n in lowest if n < 0), -1)
    return whole * Polynomial.of(scale), scale
