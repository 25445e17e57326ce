"""Laurent polynomials with rational coefficients, in atoms that are treated as unrelated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import chain
from math import lcm
from operator import attrgetter, itemgetter, mul

from flint import fmpq, fmpq_mpoly_ctx
from sympy import Dummy, Expr, preorder_traversal

from ..effort import spend
from ..errors import Refusal
from ..terms.evaluation import require_moderate_power
from ..terms.named import CACHE_SIZE, Named, shown

Exponent = int | Fraction
Monomial = frozenset[tuple[Expr, Exponent]]
UNIT: Monomial = frozenset()
_LARGEST_FACTORED_DEGREE = 60
_ONE = Fraction(1)
_NUMERATOR, _SECOND = attrgetter("numerator"), itemgetter(1)


def whole_if_possible(number: Exponent) -> Exponent:
    """Integers hash and compare many times faster than fractions."""
    return number.numerator if number.denominator == 1 else number


@lru_cache(CACHE_SIZE)
def times(left: Monomial, right: Monomial, power: int = 1) -> Monomial:
    """`left` times a power of `right`."""
    exponents = dict(left)
    for atom, exponent in right:
        exponents[atom] = whole_if_possible(exponents.get(atom, 0) + power * exponent)
    return frozenset(filter(_SECOND, exponents.items()))


@lru_cache(CACHE_SIZE)
def atoms_in(monomial: Monomial) -> frozenset[Expr]:
    return frozenset(atom for atom, _ in monomial)


def _joined(left: Monomial, right: Monomial) -> Monomial:
    """The product of two monomials. A union of sets hashes nothing anew."""
    return left | right if atoms_in(left).isdisjoint(atoms_in(right)) else times(left, right)


@lru_cache(CACHE_SIZE)
def atom_order(atom: Expr) -> tuple[str, list[int]]:
    """An order that does not depend on hashes, which differ from run to run."""
    alike = (x for x in preorder_traversal(atom) if isinstance(x, Dummy | Named))
    return shown(atom), [x.serial if isinstance(x, Named) else x.dummy_index for x in alike]


@lru_cache(CACHE_SIZE)
def in_order(monomial: Monomial) -> list[tuple[Expr, Exponent]]:
    return sorted(monomial, key=lambda pair: atom_order(pair[0]))


@lru_cache(CACHE_SIZE)
def monomial_order(monomial: Monomial) -> list[tuple[tuple[str, list[int]], Exponent]]:
    return sorted((atom_order(atom), exponent) for atom, exponent in monomial)


def _product(c: Fraction, d: Exponent) -> Fraction:
    """Most coefficients are a few small numbers, and arithmetic on fractions is slow."""
    if d is _ONE:
        return c
    above, below = c.numerator * d.numerator, c.denominator * d.denominator
    return _small_fraction(above, below) if abs(above) + below < 1 << 20 else c * d


@lru_cache(4096)
def _small_fraction(above: int, below: int) -> Fraction:
    return _ONE if above == below else Fraction(above, below)


class Polynomial:
    __slots__ = ("_atoms", "_hash", "_marks", "_varying", "terms")

    def __init__(self, terms: Iterable[tuple[Monomial, Fraction]] = ()) -> None:
        collected: dict[Monomial, Fraction] = {}
        for monomial, coefficient in terms:
            earlier = collected.get(monomial)
            collected[monomial] = coefficient if earlier is None else earlier + coefficient
        self.terms = {monomial: c for monomial, c in collected.items() if c}
        self._marks: tuple[frozenset[int], frozenset[int]] | None = None
        self._varying: frozenset[int] | None = None
        self._hash: int | None = None
        self._atoms: list[Expr] | None = None

    @staticmethod
    def of(monomial: Monomial = UNIT, coefficient: Exponent = 1) -> Polynomial:
        return Polynomial([(monomial, _ONE if coefficient == 1 else Fraction(coefficient))])

    @staticmethod
    @lru_cache(CACHE_SIZE)
    def atom(atom: Expr, exponent: Exponent = 1) -> Polynomial:
        return Polynomial.of(times(UNIT, frozenset({(atom, exponent)})))

    @staticmethod
    def sum(parts: Iterable[Polynomial]) -> Polynomial:
        return Polynomial(chain.from_iterable(parts))

    def __iter__(self) -> Iterator[tuple[Monomial, Fraction]]:
        return iter(self.terms.items())

    def __len__(self) -> int:
        return len(self.terms)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return False
        if self.terms is not other.terms:
            if self.terms != other.terms:
                return False
            # The same pairs are compared again and again, and sharing makes that instant.
            other.terms = self.terms
        return True

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(
                frozenset(zip(self.terms, map(_NUMERATOR, self.terms.values()), strict=True))
            )
        return self._hash

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial.sum((self, other))

    def __neg__(self) -> Polynomial:
        return _negated(self)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial) -> Polynomial:
        if self is ONE or other is ONE:
            return other if self is ONE else self
        if (size := len(self.terms) * len(other.terms)) > 16:
            spend(size // 4)
        return Polynomial((_joined(m, n), _product(c, d)) for m, c in self for n, d in other)

    def __pow__(self, exponent: int) -> Polynomial:
        if exponent < 0:
            raise Refusal("a polynomial has no negative powers")
        if exponent < 2:
            return self if exponent else ONE
        for c in self.terms.values() if exponent > 64 else ():
            require_moderate_power(max(abs(c.numerator), c.denominator), exponent)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def scaled(self, factor: Exponent) -> Polynomial:
        if factor == 1:
            return self
        return Polynomial((monomial, _product(c, factor)) for monomial, c in self)

    @property
    def atoms(self) -> list[Expr]:
        if self._atoms is None:
            found = frozenset().union(*map(atoms_in, self.terms))
            self._atoms = sorted(found, key=atom_order) if len(found) > 1 else list(found)
        return self._atoms

    @property
    def marks(self) -> tuple[frozenset[int], frozenset[int]]:
        """Hashes of its monomials with their signs, and with the opposite signs, for searches."""
        if self._marks is None:
            own = frozenset(hash(m) if c.numerator > 0 else ~hash(m) for m, c in self)
            self._marks = own, frozenset(~mark for mark in own)
        return self._marks

    @property
    def varying(self) -> frozenset[int]:
        """Hashes of its monomials other than 1, for searches."""
        if self._varying is None:
            self._varying = frozenset(map(hash, filter(None, self.terms)))
        return self._varying

    @property
    def leading_coefficient(self) -> Fraction:
        return self.terms[max(self.terms, key=monomial_order)]

    @property
    def is_whole(self) -> bool:
        """Whether it is a whole number by its form."""
        return all(
            c.denominator == 1 and all(x.is_Symbol and x.is_integer and n > 0 for x, n in monomial)
            for monomial, c in self
        )

    def by_powers(self, atom: Expr) -> dict[Exponent, Polynomial]:
        """The coefficient of each power of `atom`."""
        groups: dict[Exponent, list[tuple[Monomial, Fraction]]] = {}
        for monomial, c in self:
            exponent = dict(monomial).get(atom, 0)
            groups.setdefault(exponent, []).append((monomial - {(atom, exponent)}, c))
        return {exponent: Polynomial(terms) for exponent, terms in groups.items()}


ONE = Polynomial.of()


@lru_cache(CACHE_SIZE)
def _negated(polynomial: Polynomial) -> Polynomial:
    return polynomial.scaled(-1)


@lru_cache(CACHE_SIZE)
def factorise(whole: Polynomial) -> tuple[Fraction, Monomial, tuple[tuple[Polynomial, int], ...]]:
    """A coefficient, a monomial and monic factors, whose product is checked to be `whole`."""
    if len(whole) == 1:
        ((monomial, coefficient),) = whole
        return coefficient, monomial, ()
    lowest = zip(whole.atoms, map(min, zip(*_exponents(whole), strict=True)), strict=True)
    content = frozenset(pair for pair in lowest if pair[1])
    rest = whole * Polynomial.of(times(UNIT, content, -1)) if content else whole
    factors = [(f.scaled(1 / f.leading_coefficient), n) for f, n in _guess_factors(rest)]
    product = ONE
    for factor, multiplicity in factors:
        product *= factor**multiplicity
    coefficient = rest.leading_coefficient / product.leading_coefficient
    if product.scaled(coefficient) != rest:
        raise Refusal("a factorisation did not multiply out")
    return coefficient, content, tuple(factors)


def _exponents(whole: Polynomial) -> list[list[Exponent]]:
    """For each monomial, the exponent of each of the polynomial's atoms."""
    places = {atom: place for place, atom in enumerate(whole.atoms)}
    table: list[list[Exponent]] = [[0] * len(places) for _ in whole.terms]
    for row, monomial in zip(table, whole.terms, strict=True):
        for atom, exponent in monomial:
            row[places[atom]] = exponent
    return table


def _ratio(above: int, below: int) -> Exponent:
    return Fraction(above, below) if above % below else above // below


def _guess_factors(whole: Polynomial) -> list[tuple[Polynomial, int]]:
    atoms = whole.atoms
    if not atoms:
        return []
    table = _exponents(whole)
    # With an atom in one term alone, and to the first power, only a monomial could be a factor.
    if any(list(filter(None, column)) == [1] for column in zip(*table, strict=True)):
        return [(whole, 1)]
    steps = [lcm(*(n.denominator for n in column)) for column in zip(*table, strict=True)]
    scales = list(zip(atoms, steps, strict=True))
    terms = {
        tuple(map(int, map(mul, row, steps))): fmpq(c.numerator, c.denominator)
        for row, c in zip(table, whole.terms.values(), strict=True)
    }
    if max(map(max, terms)) > _LARGEST_FACTORED_DEGREE:
        return [(whole, 1)]

    def monomial_of(powers: Iterable[int]) -> Monomial:
        pairs = zip(scales, powers, strict=True)
        return frozenset((atom, _ratio(int(n), step)) for (atom, step), n in pairs if n)

    _, factors = fmpq_mpoly_ctx.get(("x", len(atoms))).from_dict(terms).factor()
    return [
        (Polynomial((monomial_of(n), Fraction(int(c.p), int(c.q))) for n, c in f.terms()), int(m))
        for f, m in factors
    ]
