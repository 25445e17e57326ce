"""The standard form of a term, with the evidence that the two are equal."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from ...kernel.terms.sign_sets import POSITIVE
from . import elementary, improper, integrals, trees
from .evidence import Equal, Evidence, Stuck, equal
from .identities import tidied
from .quotients import ARITHMETIC
from .scopes import Level, Scope, has_integrals, has_names, is_abbreviation, unfolded
from .trees import ONE, TWO, UP, Tree, call, function, variable
from .unknowns import as_derivative

_CONGRUENCES = {"+": "add_eq", "*": "mul_eq", "-": "opp_eq", "/": "inv_eq", "^": "pow_eq"}
_T = variable(object())
# Coq defines these so, and sees by itself that the two sides are the same.
BY_DEFINITION: dict[str, Callable[..., Tree]] = {
    "erfc": lambda u: ONE - call("erf", u),
    "Rpower": lambda u, v: call("exp", v * call("ln", u)),
    "sinh": lambda u: (call("exp", u) - call("exp", -u)) / TWO,
    "cosh": lambda u: (call("exp", u) + call("exp", -u)) / TWO,
    "tanh": lambda u: call("sinh", u) / call("cosh", u),
    "gamma_between": lambda s, low, high: _over(
        call("Rpower", _T, s - ONE) * call("exp", -_T), low, high
    ),
    "exponential_integral": lambda n, x: _over(
        call("exp", -x * _T) / call("Rpower", _T, n), ONE, UP
    ),
    "arcsinh": lambda u: call("ln", u + call("sqrt", u**2 + ONE)),
}


def _over(integrand: Tree, low: Tree, high: Tree) -> Tree:
    return call("Improper", function(_T, integrand), low, high)


def expanded(term: Tree) -> Tree | None:
    """What a definition, of ours or of Coq's, stands for."""
    if is_abbreviation(term):
        return unfolded(term)
    if term.kind == "at":
        return as_derivative(term)
    return BY_DEFINITION[term.label](*term.parts) if term.calls(*BY_DEFINITION) else None


def normal(scope: Scope, term: Tree, level: Level) -> Equal:
    if isinstance(level, Tree) and level not in term.free:
        level = False
    if term.kind in ("var", "number"):
        return Equal(term, term)

    def find() -> Equal:
        flat = (
            _flat(scope, term, level) if term.kind in ARITHMETIC else _of_atom(scope, term, level)
        )
        return flat.then(tidied(scope, flat.right))

    # An absolute value is resolved wherever its sign is known, which may be here alone.
    here = scope if any(part.calls("Rabs", "Rmax", "Rmin") for part in term.within()) else None
    convergent = tuple(law for law, _ in scope.laws if law.calls("converges"))
    return scope.once(("normal", term, level, here, has_integrals(term) and convergent), find)


def _flat(scope: Scope, term: Tree, level: Level) -> Equal:
    """Arithmetic in standard atoms, which divides by none but standard factors."""
    if term.kind not in ARITHMETIC or term.kind == "number":
        return normal(scope, term, level)
    inner = _as_denominator if term.kind == "/" else _flat
    return _congruent(term, [inner(scope, part, level) for part in term.parts])


def _as_denominator(scope: Scope, term: Tree, level: Level) -> Equal:
    if term.kind in ("*", "^"):
        return _congruent(term, [_as_denominator(scope, part, level) for part in term.parts])
    return elementary.factored(scope, term, level)


def _congruent(term: Tree, parts: list[Equal]) -> Equal:
    right = Tree(term.kind, term.label, *(part.right for part in parts))
    if not any(part.evidence for part in parts):
        return Equal(term, right)
    power = [term.label] * (term.kind == "^")
    return equal(term, right, _CONGRUENCES[term.kind], *power, *(part.proof for part in parts))


def _of_atom(scope: Scope, term: Tree, level: Level) -> Equal:
    inner = expanded(term)
    if inner is not None and (level is not False or term.kind != "named"):
        return Equal(term, inner).then(normal(scope, inner, level))
    if term.calls("Integral"):
        return integrals.value(scope, term, level)
    if term.calls("Improper"):
        with suppress(Stuck):
            _, value, proof = improper.combined(scope, *term.parts)
            if not _is_itself(value, term):
                return equal(term, value, "improper_is", proof).then(normal(scope, value, level))
    if term.calls("Derive") and (level is not False or not has_names(term.parts[0])):
        value, proof = scope.slope(*term.parts)
        return equal(term, value, "derivative_is", proof).then(normal(scope, value, level))
    if term.calls("Rmax", "Rmin"):
        (u, v), name = term.parts, term.label[1:]
        size = call("Rabs", u - v)
        right = (u + v + (size if name == "max" else -size)) / TWO
        return equal(term, right, f"{name}_by_abs", u, v).then(normal(scope, right, level))
    if term.calls("root_power"):
        u, q = term.parts
        right = call("Rpower", u, q)
        step = equal(term, right, "root_of_positive", q, scope.shown(u, POSITIVE))
        return step.then(normal(scope, right, level))
    if term.kind == "call" and term.label in elementary.FUNCTIONS:
        return elementary.FUNCTIONS[term.label](scope, term.parts[0], level)
    return with_arguments(term, lambda argument: normal(scope, argument, level))


def _is_itself(value: Tree, integral: Tree) -> bool:
    return value is trees.ZERO + ONE * integral


def with_arguments(term: Tree, change: Callable[[Tree], Equal]) -> Equal:
    """The same function of equal arguments. Those that are functions come first, and stay."""
    count = len(term.label.parameters) if term.kind == "named" else len(term.parts) - 1
    if term.kind == "call" and term.label != "Derive":
        count = 0 if term.label in ("Improper", "some_zero") else len(term.parts)
    first = len(term.parts) - count
    fixed, parts = term.parts[:first], list(map(change, term.parts[first:]))
    right = Tree(term.kind, term.label, *fixed, *(part.right for part in parts))
    if not any(part.evidence for part in parts):
        return Equal(term, right)
    proof = Evidence("@eq_refl _", Tree(term.kind, term.label, *fixed))
    for part in parts:
        proof = Evidence("apply_eq", proof, part.proof)
    return equal(term, right, "", proof)
