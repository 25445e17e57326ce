"""The algebraic normal form: a term as a polynomial in atoms.

Every rewriting here is an identity wherever the term is defined, so a zero polynomial proves
a zero term. The converse fails: a non-zero polynomial proves nothing.

Linearity may split a convergent integral into atoms that diverge. That is harmless to equations,
as the integral extends to a linear map on all functions. No such map keeps order, so the sign
prover gives an atom a sign only once it is shown to converge.
"""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, lru_cache
from math import floor

import sympy as sp
from sympy import Add, Derivative, Dummy, Expr, Function, Integral, Mul, Pow, Rational, Symbol

from ..errors import Refusal
from ..terms.calculus import evaluate_derivatives, substitute
from ..terms.evaluation import applied, signs_of_base
from ..terms.functions import ABBREVIATIONS
from ..terms.named import CACHE_SIZE, Named, free, integral_parts, is_infinite
from ..terms.sign_sets import NEGATIVE, POSITIVE
from ..terms.symbols import is_whole
from .polynomials import ONE, UNIT, Exponent, Monomial, Polynomial, factorise, in_order, times

_MOST_REPEATS = 12
_LONGEST_RECURRENCE = 200


class Bracket(Function):  # type: ignore[misc]
    """A sum in a denominator. Its exponent is a negative integer."""


class Radical(Function):  # type: ignore[misc]
    """A non-negative term under a root. Its exponent lies between 0 and 1."""


class Growth(Function):  # type: ignore[misc]
    """The exponential of a monomial. Its exponent is any rational number."""


class LogSize(Function):  # type: ignore[misc]
    """The logarithm of an absolute value, which splits over products whatever their signs."""


def _atom(kind: type, argument: Expr, exponent: Exponent = 1) -> Polynomial:
    return Polynomial.atom(Expr.__new__(kind, argument), exponent)


@lru_cache(CACHE_SIZE)
def atom_term(atom: Expr, exponent: Exponent = 1) -> Expr:
    power = Rational(exponent)
    if isinstance(atom, Bracket | Radical):
        return applied(Pow, atom.args[0], power)
    if isinstance(atom, Growth):
        return applied(sp.exp, power * atom.args[0])
    if isinstance(atom, LogSize):
        inner = atom.args[0]
        size = inner if _plainly_positive(normal(inner)) else sp.Abs(inner, evaluate=False)
        return applied(sp.log, size) ** power
    return atom**power


@lru_cache(CACHE_SIZE)
def as_term(polynomial: Polynomial) -> Expr:
    return Add(*(Mul(Rational(c), *(atom_term(*pair) for pair in m)) for m, c in polynomial))


def factored(expr: Expr) -> Expr:
    """The normal form as a product of powers of sums."""
    coefficient, monomial, sums = factors_of(normal(expr))
    powers = (as_term(factor) ** n for factor, n in sums.items())
    return Mul(as_term(Polynomial.of(monomial, coefficient)), *powers)


@lru_cache(CACHE_SIZE)
def normal(expr: Expr) -> Polynomial:
    if isinstance(expr, Rational):
        return Polynomial.of(UNIT, Fraction(expr.p, expr.q))
    if isinstance(expr, Symbol) or expr is sp.pi:
        return Polynomial.atom(expr)
    if expr is sp.E:
        return _exponential(ONE)
    if isinstance(expr, Add):
        return Polynomial.sum(map(normal, expr.args))
    if isinstance(expr, Mul):
        return product(map(normal, expr.args))
    if isinstance(expr, Pow):
        base, exponent = normal(expr.base), expr.exp
        if isinstance(exponent, Rational):
            return power(base, Fraction(exponent.p, exponent.q))
        varying = normal(exponent)
        if signs_of_base(expr) == NEGATIVE and varying.is_whole:
            size = _exponential(product([varying, _logarithm(-base)]))
            return product([_sine_and_cosine(varying * normal(sp.pi))[1], size])
        if signs_of_base(expr) != POSITIVE:
            raise Refusal(f"{expr} is not shown to be a real number")
        fixed = varying.terms.get(UNIT, Fraction(0))
        growth = _exponential(product([varying - ONE.scaled(fixed), _logarithm(base)]))
        return product([power(base, fixed), growth])
    if isinstance(expr, Integral):
        return _integral(expr)
    if isinstance(expr, Derivative):
        return normal(evaluate_derivatives(expr))
    if isinstance(expr, Named):
        return Polynomial.atom(expr.func(*(as_term(normal(arg)) for arg in expr.args)))
    return _function(expr)


def _function(expr: Expr) -> Polynomial:
    kind = type(expr)
    if kind in ABBREVIATIONS:
        return normal(ABBREVIATIONS[kind](*expr.args))
    if kind is sp.gamma:
        return _gamma(normal(expr.args[0]))
    if kind is sp.uppergamma:
        return _upper_gamma(*map(normal, expr.args))
    if kind not in (sp.exp, sp.log, sp.erfc, sp.erf, sp.atan, sp.sin, sp.cos, sp.Abs):
        raise Refusal(f"{expr} is not a real term that the kernel knows")
    argument = normal(expr.args[0])
    if kind is sp.exp:
        return _exponential(argument)
    if kind is sp.log:
        return _logarithm(argument)
    if kind is sp.erfc:
        return ONE - _odd(sp.erf, argument)
    if kind in (sp.sin, sp.cos):
        return _sine_and_cosine(argument)[kind is sp.cos]
    return _absolute(argument) if kind is sp.Abs else _odd(kind, argument)


def _steps_above(s: Polynomial, lowest: int) -> int:
    """By how many whole steps the constant of `s` exceeds the range from `lowest` to one more."""
    steps = floor(s.terms.get(UNIT, 0)) - lowest
    return steps if abs(steps) <= _LONGEST_RECURRENCE else 0


def _gamma(s: Polynomial) -> Polynomial:
    """Γ(s + 1) = sΓ(s) leads to one argument of each family, and never to one that may be ≤ 0."""
    varying = s - ONE.scaled(s.terms.get(UNIT, 0))
    if not varying and s.terms.get(UNIT, 0) <= 0:
        raise Refusal("gamma needs a positive argument")
    if varying and not _plainly_positive(varying):
        steps = min(_steps_above(s, 5), 0)
    else:
        steps = _steps_above(s, 0 if varying else 1)
    base = s - ONE.scaled(steps)
    exact = {ONE: ONE, ONE.scaled(Fraction(3, 2)): normal(sp.sqrt(sp.pi) / 2)}
    factors = [base + ONE.scaled(n) for n in range(min(steps, 0), max(steps, 0))]
    scale = (power(factor, 1 if steps > 0 else -1) for factor in factors)
    return product([exact.get(base) or _atom(sp.gamma, as_term(base)), *scale])


def _upper_gamma(s: Polynomial, x: Polynomial) -> Polynomial:
    """Γ(s + 1, x) = sΓ(s, x) + x**s·exp(-x) holds for every s. Only a number is divided by."""

    def edge(order: Polynomial) -> Polynomial:
        return product([normal(applied(Pow, as_term(x), as_term(order))), _exponential(-x)])

    steps = _steps_above(s, -1 if s.atoms else 0)
    if steps > 0:
        return product([s - ONE, _upper_gamma(s - ONE, x)]) + edge(s - ONE)
    if steps < 0 and not s.atoms:
        return product([_upper_gamma(s + ONE, x) - edge(s), power(s, -1)])
    if s == ONE.scaled(Fraction(1, 2)):
        return product([normal(sp.sqrt(sp.pi)), ONE - _odd(sp.erf, power(x, Fraction(1, 2)))])
    return Polynomial.atom(Expr.__new__(sp.uppergamma, as_term(s), as_term(x)))


def _odd(kind: type, argument: Polynomial) -> Polynomial:
    if not argument:
        return argument
    if argument.leading_coefficient < 0:
        return -_atom(kind, as_term(-argument))
    if kind is sp.atan and argument == ONE:
        return normal(sp.pi / 4)
    return _atom(kind, as_term(argument))


def _absolute(argument: Polynomial) -> Polynomial:
    """The product of the absolute values of the factors."""
    coefficient, monomial, sums = factors_of(argument)
    parts = [ONE.scaled(abs(coefficient))]
    for atom, n in in_order(monomial):
        as_it_is = isinstance(atom, Radical | sp.Abs) or _positive_atom(atom)
        parts.append(Polynomial.atom(atom, n) if as_it_is else _atom(sp.Abs, atom_term(atom), n))
    for factor, n in sums.items():
        as_it_is = _plainly_positive(factor)
        parts.append(power(factor, n) if as_it_is else _atom(sp.Abs, as_term(factor), n))
    return product(parts)


def _sine_and_cosine(angle: Polynomial) -> tuple[Polynomial, Polynomial]:
    sine, cosine = Polynomial(), ONE
    for monomial, c in angle:
        turns = Polynomial.of(times(monomial, frozenset({(sp.pi, 1)}), -1), c)
        if turns.is_whole:
            flip = _alternating(turns)
            sine, cosine = sine * flip, cosine * flip
            continue
        repeats = int(abs(c)) if c.denominator == 1 and abs(c) <= _MOST_REPEATS else 1
        part = as_term(Polynomial.of(monomial, abs(c) / repeats))
        if (12 * part / sp.pi).is_Integer:
            s, co = normal(sp.sin(part)), normal(sp.cos(part))
        else:
            s, co = _atom(sp.sin, part), _atom(sp.cos, part)
        s = s if c > 0 else -s
        for _ in range(repeats):
            sine, cosine = sine * co + cosine * s, cosine * co - sine * s
    return _reduced(sine), _reduced(cosine)


def _alternating(turns: Polynomial) -> Polynomial:
    """The cosine of π times a whole monomial, which is 1 or -1."""
    ((_, c),) = turns
    if c % 2 == 0 or any(x.is_even for x in turns.atoms):
        return ONE
    unknown = [x for x in turns.atoms if not x.is_odd]
    return _atom(sp.cos, Mul(sp.pi, *unknown)) if unknown else -ONE


@lru_cache(CACHE_SIZE)
def is_alternating(atom: Expr) -> bool:
    return isinstance(atom, sp.cos) and is_whole(atom.args[0] / sp.pi)


def product(factors: Iterable[Polynomial]) -> Polynomial:
    result = ONE
    for factor in factors:
        result = _reduced(result * factor)
    return result


def _excess(atom: Expr, exponent: Exponent) -> int:
    """The whole power that a bracket, radical, absolute value or ±1 has beyond its range."""
    if isinstance(atom, sp.Abs) or (isinstance(atom, sp.cos) and is_alternating(atom)):
        return 2 * (exponent // 2)
    if isinstance(atom, Radical) or (isinstance(atom, Bracket) and exponent > 0):
        return floor(exponent)
    return 0


@lru_cache(CACHE_SIZE)
def _has_excess(monomial: Monomial) -> bool:
    return any(_excess(atom, e) for atom, e in monomial)


def _reduced(polynomial: Polynomial) -> Polynomial:
    if not any(map(_has_excess, polynomial.terms)):
        return polynomial
    parts = []
    for monomial, c in polynomial:
        excess = frozenset((atom, n) for atom, e in monomial if (n := _excess(atom, e)))
        part = Polynomial.of(times(monomial, excess, -1) if excess else monomial, c)
        if excess:
            inner = ((atom.args[0], n) for atom, n in in_order(excess) if not is_alternating(atom))
            part = product([part, *(power(normal(base), n) for base, n in inner)])
        parts.append(part)
    return Polynomial.sum(parts)


@lru_cache(CACHE_SIZE)
def factors_of(polynomial: Polynomial) -> tuple[Fraction, Monomial, dict[Polynomial, int]]:
    """A coefficient, a monomial and sums with integer exponents. Zero has coefficient 0."""
    exponents: Counter[Polynomial] = Counter()
    while bracket := next((a for a in polynomial.atoms if isinstance(a, Bracket)), None):
        inner, groups = normal(bracket.args[0]), polynomial.by_powers(bracket)
        depth = -int(min(groups))
        exponents[inner] -= depth
        polynomial = Polynomial.sum(
            product([part, power(inner, depth + n)]) for n, part in groups.items()
        )
    if not polynomial:
        return Fraction(0), UNIT, {}
    coefficient, monomial, sums = factorise(polynomial)
    for factor, multiplicity in sums:
        exponents[factor] += multiplicity
    return coefficient, monomial, {factor: n for factor, n in exponents.items() if n}


@lru_cache(CACHE_SIZE)
def is_zero(polynomial: Polynomial) -> bool:
    coefficient, _, sums = factors_of(polynomial)
    return not coefficient or any(n > 0 and not without_cosines(f) for f, n in sums.items())


def without_cosines(polynomial: Polynomial) -> Polynomial:
    """Replace each squared cosine by one minus the squared sine."""
    for atom in polynomial.atoms:
        if isinstance(atom, sp.cos) and min(polynomial.by_powers(atom), default=0) >= 0:
            square = ONE - _atom(sp.sin, atom.args[0], 2)
            polynomial = Polynomial.sum(
                part * (square ** (int(n) // 2) * Polynomial.atom(atom, n % 2))
                for n, part in polynomial.by_powers(atom).items()
            )
    return polynomial


def power(base: Polynomial, exponent: Exponent) -> Polynomial:
    if exponent.denominator != 1:
        return _root(base, exponent)
    if exponent >= 0:
        return _reduced(base ** int(exponent))
    coefficient, monomial, sums = factors_of(base)
    if not coefficient:
        raise Refusal("division by zero")
    parts = [_atom(Bracket, as_term(factor), -n) for factor, n in sums.items()]
    inverse = product([Polynomial.of(times(UNIT, monomial, -1), 1 / coefficient), *parts])
    return power(inverse, -exponent)


def _positive_atom(atom: Expr) -> bool:
    if isinstance(atom, Bracket | Radical):
        return _plainly_positive(normal(atom.args[0]))
    return (
        isinstance(atom, Growth) or atom == sp.pi or (isinstance(atom, Symbol) and atom.is_positive)
    )


def _plainly_positive(polynomial: Polynomial) -> bool:
    return (
        bool(polynomial)
        and all(c > 0 for _, c in polynomial)
        and all(map(_positive_atom, polynomial.atoms))
    )


def _prime_powers(number: Fraction) -> list[tuple[Expr, int]]:
    return [
        (sp.Integer(prime), sign * n)
        for sign, part in ((1, abs(number.numerator)), (-1, number.denominator))
        for prime, n in sp.factorint(part, limit=1000).items()
    ]


def _root(base: Polynomial, exponent: Exponent) -> Polynomial:
    """A fractional power. Only plainly positive factors leave the root."""
    coefficient, monomial, sums = factors_of(base)
    if not coefficient:
        if exponent < 0:
            raise Refusal("division by zero")
        return Polynomial()
    outside = [_atom(Radical, prime, n * exponent) for prime, n in _prime_powers(coefficient)]
    inside = [ONE if coefficient > 0 else -ONE]
    for atom, n in in_order(monomial):
        if not _positive_atom(atom):
            inside.append(Polynomial.atom(atom, n))
        elif isinstance(atom, Growth | Radical):
            outside.append(Polynomial.atom(atom, n * exponent))
        else:
            outside.append(_atom(Radical, atom, n * exponent))
    for factor, n in sums.items():
        if _plainly_positive(factor):
            outside.append(_atom(Radical, as_term(factor), n * exponent))
        else:
            inside.append(power(factor, n))
    rest = product(inside)
    if rest == -ONE:
        raise Refusal("root of a negative number")
    if rest != ONE and exponent.denominator == 2 and (half := _half_of_square(rest)):
        return product([*outside, power(_absolute(half), exponent.numerator)])
    return product(outside if rest == ONE else [*outside, _atom(Radical, as_term(rest), exponent)])


def _half_of_square(square: Polynomial) -> Polynomial | None:
    """A term of which this one is plainly the square."""
    coefficient, monomial, sums = factors_of(square)
    if coefficient != 1 or any(n % 2 for _, n in (*monomial, *sums.items())):
        return None
    halved = Polynomial.of(frozenset((atom, n // 2) for atom, n in monomial))
    return product([halved, *(power(factor, n // 2) for factor, n in sums.items())])


def _exponential(exponent: Polynomial) -> Polynomial:
    factors = []
    for monomial, c in exponent:
        atom, n = next(iter(monomial)) if len(monomial) == 1 else (None, 0)
        if n == 1 and isinstance(atom, LogSize):
            inner = normal(atom.args[0])
            factors.append(power(inner if _plainly_positive(inner) else _absolute(inner), c))
        else:
            factors.append(_atom(Growth, as_term(Polynomial.of(monomial)), c))
    return product(factors)


def _logarithm(argument: Polynomial) -> Polynomial:
    coefficient, monomial, sums = factors_of(argument)
    if not coefficient:
        raise Refusal("logarithm of zero")
    parts = [_atom(LogSize, prime).scaled(n) for prime, n in _prime_powers(coefficient)]
    parts += [_atom(LogSize, as_term(factor)).scaled(n) for factor, n in sums.items()]
    for atom, n in in_order(monomial):
        if isinstance(atom, Growth):
            parts.append(normal(atom.args[0]).scaled(n))
        elif isinstance(atom, Radical | sp.Abs):
            parts.append(_logarithm(normal(atom.args[0])).scaled(n))
        else:
            parts.append(_atom(LogSize, atom_term(atom)).scaled(n))
    return Polynomial.sum(parts)


@lru_cache(CACHE_SIZE)
def _nesting(expr: Expr) -> int:
    own = len(expr.limits) if isinstance(expr, Integral) else 0
    return own + max(map(_nesting, expr.args), default=0)


@cache
def _bound_variable(nesting: int) -> Dummy:
    """One variable for each depth makes integrals that differ only in its name the same atom."""
    return Dummy(f"s{nesting or ''}", real=True)


@cache
def _stand_ins() -> tuple[Dummy, Dummy]:
    """For the variable of a plain integrand, and of one that binds variables of its own."""
    return _bound_variable(0), Dummy("s", real=True)


def _integral(integral: Integral) -> Polynomial:
    """Use linearity, and integrate plain powers of the variable."""
    integrand, variable, low, high = integral_parts(integral)
    is_bounded = not (is_infinite(low) or is_infinite(high))
    lower, upper = (
        Polynomial.atom(end) if is_infinite(end) else normal(end) for end in (low, high)
    )
    if lower == upper:
        return Polynomial()
    inner = _stand_ins()[integrand.has(Integral, Derivative)]
    if inner in free(integrand) - {variable}:
        inner = Dummy("s", real=True)
    parts = []
    for monomial, c in normal(substitute(integrand, {variable: inner})):
        varying = frozenset(pair for pair in monomial if inner in free(pair[0]))
        degree = dict(varying).get(inner, 0)
        if is_bounded and degree >= 0 and varying <= {(inner, degree)}:
            area = (power(upper, degree + 1) - power(lower, degree + 1)).scaled(
                Fraction(1, int(degree) + 1)
            )
        else:
            body = as_term(Polynomial.of(varying))
            area = Polynomial.atom(_bind(body, inner, as_term(lower), as_term(upper)))
        parts.append(product([Polynomial.of(monomial - varying, c), area]))
    return Polynomial.sum(parts)


def _bind(body: Expr, variable: Symbol, low: Expr, high: Expr) -> Integral:
    standard = _bound_variable(_nesting(body))
    if standard in free(body) - {variable}:
        standard = variable
    return Integral(substitute(body, {variable: standard}), (standard, low, high))
