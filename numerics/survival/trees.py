"""Building trees with their exact constants worked out, and reading them as polynomials."""

from fractions import Fraction
from math import prod

from flint import fmpq, fmpq_poly

from .pieces import AGE, Tree, call

_MAX_DEGREE = 64
_MAX_BITS = 20_000
_EXACT_VALUES = {
    **dict.fromkeys((("exp", 0), ("cos", 0), ("erfc", 0)), 1),
    **dict.fromkeys((("log", 1), ("sin", 0), ("atan", 0), ("erf", 0)), 0),
}


def folded(name: str, *arguments: Tree) -> Tree:
    """A call, or what it plainly comes to. A factor of 0 switches off even an undefined one."""
    arguments = _cancelled(arguments) if name == "add" else arguments
    numbers = [x for x in arguments if isinstance(x, Fraction)]
    others = [x for x in arguments if not isinstance(x, Fraction)]
    if name in ("add", "mul"):
        number, neutral = (sum(numbers), 0) if name == "add" else (prod(numbers), 1)
        if not others or (name == "mul" and number == 0):
            return Fraction(number)
        kept = [Fraction(number)] * (number != neutral) + others
        tree = call(name, *kept) if kept[1:] else kept[0]
    elif name == "pow":
        base, exponent = arguments
        if exponent == 1 or base == 1 or (base == 0 and not others and numbers[1] > 0):
            return base
        tree = Fraction(1) if exponent == 0 else call(name, *arguments)
    else:
        known = _EXACT_VALUES.get((name, *numbers))  # type: ignore[arg-type]
        return call(name, *arguments) if known is None else Fraction(known)
    polynomial = as_polynomial(tree)
    return as_fraction(polynomial[0]) if polynomial is not None and len(polynomial) < 2 else tree


def _cancelled(terms: tuple[Tree, ...]) -> tuple[Tree, ...]:
    """Balls cannot show that a + (60 - a) is constant, so such terms are added up exactly."""
    parts = [as_polynomial(term) for term in terms]
    total = sum((part for part in parts if part is not None), fmpq_poly([]))
    rest = (term for term, part in zip(terms, parts, strict=True) if part is None)
    return (as_fraction(total[0]), *rest) if len(total) < 2 else terms


def as_polynomial(tree: Tree) -> fmpq_poly | None:
    """In the age, with rational coefficients; None if it is no such thing, or a very large one."""
    if isinstance(tree, Fraction):
        return fmpq_poly([as_fmpq(tree)])
    if tree == AGE:
        return fmpq_poly([0, 1])
    if tree.name not in ("add", "mul", "pow"):
        return None
    parts = []
    for argument in tree.arguments:
        if (part := as_polynomial(argument)) is None:
            return None
        parts.append(part)
    if tree.name == "pow":
        return _power(parts[0], tree.arguments[1])
    result: fmpq_poly = sum(parts[1:], parts[0]) if tree.name == "add" else prod(parts)  # type: ignore[assignment]
    return result if result.degree() <= _MAX_DEGREE else None


def _power(base: fmpq_poly, exponent: Tree) -> fmpq_poly | None:
    if not isinstance(exponent, Fraction) or exponent.denominator != 1:
        return None
    n, bits = int(exponent), base.numer().height_bits() + base.denom().bit_length()
    if abs(n) * base.degree() > _MAX_DEGREE or abs(n) * bits > _MAX_BITS:
        return None
    if n < 0:
        return fmpq_poly([base[0] ** n]) if base.degree() == 0 else None
    return base**n


def from_polynomial(polynomial: fmpq_poly) -> Tree:
    tree: Tree = Fraction(0)
    for coefficient in reversed(polynomial.coeffs()):
        tree = folded("add", as_fraction(coefficient), folded("mul", tree, AGE))
    return tree


def has_age(tree: Tree) -> bool:
    return not isinstance(tree, Fraction) and (tree == AGE or any(map(has_age, tree.arguments)))


def at_age(tree: Tree, age: Fraction) -> Tree:
    if isinstance(tree, Fraction) or not tree.arguments:
        return age if tree == AGE else tree
    return folded(tree.name, *(at_age(x, age) for x in tree.arguments))


def as_fmpq(number: Fraction) -> fmpq:
    return fmpq(number.numerator, number.denominator)


def as_fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))
