"""Standard forms of the elementary functions: each splits over its argument as far as it can."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from math import gcd, lcm

from sympy import factorint

from ...kernel.terms.sign_sets import POSITIVE
from .evidence import (
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    Equal,
    Evidence,
    Stuck,
    equal,
    known,
)
from .identities import identity, identity_given, not_null, without_squares
from .quotients import powers_of
from .scopes import Level, Scope
from .trees import ONE, TWO, ZERO, Local, Tree, call, inverse, number, substituted, variable

_HIGHEST_POWER = 400


class FinerUnit(Exception):
    """An exponential that is in use has turned out to be a power of another. Start again."""


def factored(scope: Scope, term: Tree, level: Level) -> Equal:
    """A term that is not 0, as a product. That no factor is 0 is kept for later."""
    atoms, standard = scope.atoms, scope.normal(term, level)
    scale, factors = atoms.factors(atoms.value(standard.right))
    if not scale:
        raise Stuck("a denominator is 0")
    for factor in (factor for factor, n in factors.items() if n > 0):
        part = atoms.of_polynomial(factor)
        if scope.recalled(("not 0", part)) or part.calls("exp") or part is term:
            continue
        with suppress(Stuck):
            whole = standard.reversed.carry(not_null(scope, term))
            rest = atoms.of_factors(
                scale, {f: m for f, n in factors.items() if (m := n - (f == factor))}
            )
            split = identity(scope, standard.right, part * rest)
            scope.keep(
                ("not 0", part), known(part, NONZERO, "factor_nonzero", whole.proof, split.proof)
            )
    return standard.then(identity(scope, standard.right, atoms.of_factors(scale, factors)))


def _under(name: str, inner: Equal) -> Equal:
    left, right = call(name, inner.left), call(name, inner.right)
    return (
        equal(left, right, "f_equal", name, inner.evidence)
        if inner.evidence
        else Equal(left, right)
    )


def _exponential(scope: Scope, exponent: Tree, level: Level) -> Equal:
    atoms, standard = scope.atoms, scope.normal(exponent, level)
    value = atoms.value(standard.right)
    if value.top and not scope.shop.splits:
        return _under("exp", standard)
    parts = []
    for monomial, c in atoms.in_order(value.top):
        pairs = [*atoms.pairs(monomial), *atoms.below(value)]
        if (
            len(pairs) == 1
            and pairs[0][1] == 1
            and pairs[0][0].calls("log_size")
            and c.denominator < 3
        ):
            unit, base = Fraction(1, c.denominator), _of_logarithm(scope, pairs[0][0], c, level)
        else:
            unit = _unit(scope, powers_of(pairs), c)
            base = Equal(atom := call("exp", powers_of(pairs, unit)), atom)
        n, u = int(abs(c) / unit), base.left.parts[0]
        if n > _HIGHEST_POWER:
            raise Stuck("an exponent is too large")
        if n > 1:
            base = equal(call("exp", number(n) * u), base.right**n, "exp_times", n, _of_exp(base))
        if c < 0:
            base = equal(
                call("exp", -base.left.parts[0]), inverse(base.right), "exp_opp", _of_exp(base)
            )
        parts.append(base)

    def added(p: Equal, q: Equal) -> Equal:
        left = call("exp", p.left.parts[0] + q.left.parts[0])
        return equal(left, p.right * q.right, "exp_add", _of_exp(p), _of_exp(q))

    split = reduce(added, parts) if parts else equal(call("exp", ZERO), ONE, "exp_0")
    return _under("exp", standard.then(identity(scope, standard.right, split.left.parts[0]))).then(
        split
    )


def _of_exp(known_value: Equal) -> Evidence:
    return known_value.evidence or Evidence("same", known_value.left)


def _of_logarithm(scope: Scope, logarithm: Tree, c: Fraction, level: Level) -> Equal:
    (u,) = logarithm.parts
    nonzero, size = not_null(scope, u).proof, call("Rabs", u)
    if c.denominator == 1:
        step = equal(call("exp", logarithm), size, "exp_log", nonzero)
    else:
        step = equal(call("exp", logarithm / TWO), call("sqrt", size), "exp_half_log", nonzero)
    return step.then(factored(scope, step.right, level))


def _unit(scope: Scope, exponent: Tree, c: Fraction) -> Fraction:
    units = scope.shop.units
    key = substituted(
        exponent, {x: variable("any") for x in exponent.free if isinstance(x.label, Local)}
    )
    unit = units.setdefault(key, abs(c))
    if (c / unit).denominator != 1:
        units[key] = Fraction(
            gcd(c.numerator, unit.numerator), lcm(c.denominator, unit.denominator)
        )
        raise FinerUnit
    return unit


def _primes(scale: Fraction) -> list[tuple[Tree, int]]:
    parts = (abs(scale.numerator), 1), (scale.denominator, -1)
    return [
        (number(int(p)), side * n)
        for whole, side in parts
        for p, n in factorint(whole, 1000).items()
    ]


def _logarithm(scope: Scope, argument: Tree, level: Level) -> Equal:
    step = equal(
        call("ln", argument),
        call("log_size", argument),
        "log_of_positive",
        scope.shown(argument, POSITIVE),
    )
    return step.then(_log_size(scope, argument, level))


def _log_size(scope: Scope, argument: Tree, level: Level) -> Equal:
    atoms, split = scope.atoms, factored(scope, argument, level)
    scale, factors = atoms.factors(atoms.value(split.right))
    pairs = [*_primes(scale), *((atoms.of_polynomial(f), n) for f, n in factors.items())]
    whole = powers_of(pairs, 1 if scale > 0 else -1)

    def nonzero(u: Tree) -> Evidence:
        parts = [nonzero(part) for part in u.parts if u.kind in ("*", "/")]
        lemma = {"*": "has_mul", "/": "has_inv"}.get(u.kind)
        if u.kind == "^":
            return Evidence("power_nonzero", u.label, nonzero(u.parts[0]))
        return Evidence(lemma, *parts) if lemma else not_null(scope, u).proof

    def of(u: Tree) -> Equal:
        left = call("log_size", u)
        if u is ONE:
            return equal(left, ZERO, "log_one")
        if u.calls("exp"):
            return equal(left, u.parts[0], "log_exp", u.parts[0])
        if u.calls("sqrt"):
            half = call("log_size", u.parts[0]) / TWO
            step = equal(left, half, "log_sqrt", scope.shown(u.parts[0], POSITIVE))
            return step.then(scope.normal(half, level))
        if u.kind not in ("*", "/", "-", "^"):
            return Equal(left, left)
        parts = list(map(of, u.parts))
        proofs = [p.evidence or Evidence("same", p.left) for p in parts]
        if u.kind == "-":
            return equal(left, parts[0].right, "log_opp", *proofs)
        needs = map(nonzero, u.parts)
        if u.kind == "^":
            return equal(
                left, number(u.label) * parts[0].right, "log_pow", u.label, *needs, *proofs
            )
        if u.kind == "/":
            return equal(left, -parts[0].right, "log_inv", *needs, *proofs)
        return equal(left, parts[0].right + parts[1].right, "log_mul", *needs, *proofs)

    return _under("log_size", split.then(identity(scope, split.right, whole))).then(of(whole))


def _size(scope: Scope, u: Tree) -> Tree | None:
    """The absolute value of a term whose sign is known."""
    signs = scope.order_of(u).signs
    return u if signs <= NONNEGATIVE else -u if signs <= NONPOSITIVE else None


def _root(scope: Scope, argument: Tree, level: Level) -> Equal:
    atoms, standard = scope.atoms, scope.normal(argument, level)
    scale, factors = atoms.factors(atoms.value(standard.right))
    outside: list[tuple[Tree, int]] = []
    inside: list[tuple[Tree, int]] = []
    side = 1 if scale > 0 else -1
    for u, n in [
        *_primes(scale or Fraction(1)),
        *((atoms.of_polynomial(f), n) for f, n in factors.items()),
    ]:
        size = _size(scope, u)
        if size is None and n % 2:
            inside.append((u, n))
        elif size is None:
            outside.append((call("Rabs", u), n // 2))
        elif u.calls("exp"):
            outside.append((scope.normal(call("exp", u.parts[0] / TWO), level).right, n))
        else:
            side *= 1 if size is u or n % 2 == 0 else -1
            outside += [(size, n // 2), (call("sqrt", size), n % 2)]
    if inside or (side < 0 and scale):
        outside.append((call("sqrt", powers_of(inside, side)), 1))
    root = powers_of(outside) if scale else ZERO
    if root is call("sqrt", standard.right):
        return _under("sqrt", standard)
    rest, multiples = without_squares(scope, atoms.value(standard.right - root**2))
    if rest.top:
        raise Stuck("a root does not simplify")
    squared = standard.then(identity_given(scope, standard.right, root**2, multiples))
    return equal(
        call("sqrt", argument), root, "root_is", scope.shown(root, NONNEGATIVE), squared.proof
    )


def _absolute(scope: Scope, argument: Tree, level: Level) -> Equal:
    left = call("Rabs", argument)
    if size := _size(scope, argument):
        signs = NONNEGATIVE if size is argument else NONPOSITIVE
        lemma = f"abs_of_non{'negative' if size is argument else 'positive'}"
        return equal(left, size, lemma, scope.shown(argument, signs)).then(
            scope.normal(size, level)
        )
    return _symmetric("Rabs", "Rabs_Ropp", "Rabs_R0", False, scope, argument, level)


def _symmetric(
    name: str, mirror: str, at_zero: str, is_odd: bool, scope: Scope, argument: Tree, level: Level
) -> Equal:
    """An odd or an even function, of an argument whose first coefficient is positive."""
    atoms, standard = scope.atoms, scope.normal(argument, level)
    value = atoms.value(standard.right)
    if not value.top:
        there = equal(call(name, ZERO), ONE if name == "cos" else ZERO, at_zero)
        return _under(name, standard).then(there)
    if atoms.in_order(value.top)[0][1] > 0:
        return _under(name, standard)
    u = atoms.of(-value)
    right = -call(name, u) if is_odd else call(name, u)
    flipped = _under(name, standard.then(identity(scope, standard.right, -u)))
    return flipped.then(equal(flipped.right, right, mirror, u))


FUNCTIONS: dict[str, Callable[[Scope, Tree, Level], Equal]] = {
    "exp": _exponential,
    "ln": _logarithm,
    "log_size": _log_size,
    "sqrt": _root,
    "Rabs": _absolute,
    "erf": partial(_symmetric, "erf", "erf_opp", "erf_0", True),
    "atan": partial(_symmetric, "atan", "atan_opp", "atan_0", True),
    "sin": partial(_symmetric, "sin", "sin_neg", "sin_0", True),
    "cos": partial(_symmetric, "cos", "cos_neg", "cos_0", False),
}
