"""Looking for an instance of hypotheses. Nothing here is trusted: `Instance.meets` decides."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import islice, pairwise, product
from math import ceil, floor
from typing import Any

from sympy import Expr, Integral, Rational, Symbol, exp

from ..algebra.equations import vanishes
from ..algebra.normal_form import as_term, normal
from ..algebra.polynomials import Polynomial
from ..effort import OutOfBudget, budget
from ..errors import Refusal
from ..signs.context import Context
from ..statements.facts import instance, is_function_for, needs_of_value, special_case
from ..statements.forms import Hypothesis, Relation
from ..statements.names import joined, names_of
from ..terms.balls import Point, ball_signs, enclose
from ..terms.calculus import substitute, unfold
from ..terms.gate import admit, admitted_function
from ..terms.named import Arbitrary, Witness, free, function_of, term, unknowns
from ..terms.sign_sets import ANY_SIGN, NEGATIVE, POSITIVE, sign_of
from ..terms.symbols import declared_signs, is_continuum
from .instances import Functions, Instance, Root
from .sampling import draw, examples_of

Hint = tuple[tuple[Any, Expr], ...]
"""Values for some of the symbols and functions. The search finds the rest."""

_BUDGET_OF_A_GUESS = 120_000
_MOST_GUESSES = 24
_POINTS_PER_GUESS = 14
_ROOTS_PER_GUESS = 3
_HALVINGS = 16
_SCAN = sorted({sign * Rational(2) ** n for sign in (-1, 0, 1) for n in range(-3, 8)})


def as_hint(values: object) -> Hint:
    if not isinstance(values, Mapping):
        raise Refusal("an instance maps symbols to terms, and arbitrary functions to Lambdas")
    hint = []
    for name, value in values.items():
        if isinstance(name, Symbol):
            admit(value := term(value))
        elif is_function_for(name, value):
            value = admitted_function(value)
        else:
            raise Refusal(f"{name} is neither a symbol nor an arbitrary function with a Lambda")
        hint.append((name, value))
    return tuple(hint)


@lru_cache(1024)
def find_instance(
    hypotheses: tuple[Hypothesis, ...],
    hints: tuple[Hint, ...] = ((),),
    symbols: frozenset[Symbol] = frozenset(),
) -> Instance | None:
    """One that agrees with one of the hints, and that also gives values to `symbols`."""
    unbound, rest = _beside_zeros(hypotheses)
    terms = (side for hypothesis in rest for side in hypothesis.terms)
    kinds = sorted(frozenset().union(*map(unknowns, terms)), key=str)
    if not all(issubclass(kind, Arbitrary) for kind in kinds):
        return None
    symbols = symbols.union(*(h.symbols for h in rest), *map(free, unbound.values()))
    for hint in map(dict, hints):
        if not all(_allows(h, hint) for h in hypotheses if h not in rest):
            continue
        for functions in islice(_guesses(kinds, hint, rest), _MOST_GUESSES):
            with suppress(Refusal, OutOfBudget), budget(_BUDGET_OF_A_GUESS):
                for guess in _clearest_first(_completions(rest, symbols, functions, hint), rest):
                    if (whole := replace(guess, unbound=unbound)).meets(rest):
                        return whole
    return None


def _clearest_first(
    guesses: Iterator[Instance], hypotheses: Sequence[Hypothesis]
) -> Iterator[Instance]:
    """A guess of which the first enclosures say nothing takes long to decide, and seldom fits."""
    blurred: list[Instance] = []
    for guess in guesses:
        if not guess.root and _is_blurred(guess, hypotheses):
            blurred.append(guess)
        else:
            yield guess
    yield from blurred


def _is_blurred(guess: Instance, hypotheses: Sequence[Hypothesis]) -> bool:
    with suppress(Refusal):
        for h in hypotheses:
            if isinstance(h, Relation) and isinstance(case := guess.case_of(h), Relation):
                if not free(gap := unfold(case.gap)) <= guess.point.keys():
                    return False
                signs = ball_signs(enclose(gap, guess.point))
                if not signs & case.signs:
                    return False
                if signs == ANY_SIGN and gap.has(Integral) and not vanishes(gap):
                    return True
    return False


def _beside_zeros(hypotheses: Sequence[Hypothesis]) -> tuple[Point, list[Hypothesis]]:
    """Set aside each `x < zero` whose x may be any real number and occurs nowhere else."""
    unbound, rest = {}, []
    for i, h in enumerate(hypotheses):
        others = (*hypotheses[:i], *hypotheses[i + 1 :])
        if (
            isinstance(h, Relation)
            and isinstance(x := h.lhs, Symbol)
            and isinstance(h.rhs, Witness)
        ):
            is_alone = x not in free(h.rhs).union(*(other.symbols for other in others))
            if is_alone and is_continuum(x) and declared_signs(x) == ANY_SIGN:
                unbound[x] = h.rhs + max(h.signs)
                continue
        rest.append(h)
    return unbound, rest


def _allows(beside_zero: Hypothesis, hint: Mapping[Any, Expr]) -> bool:
    """Whether a hypothesis that was set aside holds of the value that the hint gives, if any."""
    if (x := beside_zero.terms[0]) not in hint:
        return True
    needs = *needs_of_value(x, hint[x]), instance(beside_zero, {x: hint[x]})
    return all(map(Context().meets, needs))


def _guesses(
    kinds: Sequence[Any], hint: Mapping[Any, Expr], hypotheses: Sequence[Hypothesis]
) -> Iterator[Functions]:
    """The script's examples first, then those scaled freely, then a few of our own."""
    taken = joined(map(names_of, hypotheses))
    names = (name for n in range(1, 999) if (name := f"C_{n}") not in taken)
    choices = []
    for kind in kinds:
        scale, slope = (Symbol(next(names), real=True) for _ in range(2))
        x = kind.parameters[0]
        own = [(example.variables, example.expr) for example in examples_of(kind)]
        own += [(variables, scale * body) for variables, body in own[:2]]
        bodies = (scale, scale * exp(-x), scale + slope * x, scale * exp(-(x**2)), scale * exp(x))
        own += [(kind.parameters, body) for body in bodies]
        choices.append([hint[kind]] if kind in hint else [function_of(*pair) for pair in own])
    places = islice(product(*(range(len(shapes)) for shapes in choices)), 4096)
    for chosen in sorted(places, key=sum):
        yield {kind: shapes[i] for kind, shapes, i in zip(kinds, choices, chosen, strict=True)}


def _completions(
    hypotheses: Sequence[Hypothesis],
    symbols: frozenset[Symbol],
    functions: Functions,
    hint: Mapping[Any, Expr],
) -> Iterator[Instance]:
    symbols = symbols.union(*(function.free_symbols for function in functions.values()))
    given = {x: hint[x] for x in sorted(symbols, key=str) if x in hint}
    symbols = symbols.union(*map(free, given.values()))
    special = [instance(special_case(h, functions), given).map(unfold) for h in hypotheses]
    solved, equations = _eliminated(special, given)
    if len(equations) > 1:
        return
    relations = [instance(h, solved) for h in special if isinstance(h, Relation) and h.op != "="]
    loose = symbols - solved.keys()
    for attempt in range(_ROOTS_PER_GUESS if equations else _POINTS_PER_GUESS if loose else 1):
        if (point := draw(loose, relations, attempt)) is None:
            continue
        if not equations:
            yield _tidy(Instance(point, functions, solved))
        for x in _unknowns_of(equations, relations):
            fixed = {y: value for y, value in point.items() if y != x}
            for root in islice(_roots(equations[0], x, fixed), 2):
                yield Instance(fixed, functions, solved, root)


def _unknowns_of(equations: Sequence[Expr], relations: Sequence[Relation]) -> list[Symbol]:
    """The symbols in which to look for a zero: those that are least bound first."""
    symbols = filter(is_continuum, frozenset().union(*map(free, equations)))
    return sorted(symbols, key=lambda x: (sum(x in r.symbols for r in relations), x.name))[:2]


def _tidy(guess: Instance) -> Instance:
    """Write out the values that need no integral."""
    values = {x: as_term(normal(substitute(v, guess.point))) for x, v in guess.solved.items()}
    plain = {x: value for x, value in values.items() if not value.has(Integral)}
    solved = {x: value for x, value in guess.solved.items() if x not in plain}
    return replace(guess, point={**guess.point, **plain}, solved=solved)


def _eliminated(hypotheses: Sequence[Hypothesis], given: Point) -> tuple[Point, list[Expr]]:
    """Solve the equations that are linear in a symbol. The gaps of the others are returned."""
    solved, unsolved = dict(given), []
    for h in hypotheses:
        if isinstance(h, Relation) and h.op == "=":
            gap = substitute(h.gap, solved)
            if found := _linear_solution(gap, h.lhs):
                solved = {x: substitute(value, found) for x, value in solved.items()} | found
            else:
                unsolved.append(h)
    gaps = (unfold(instance(h, solved).gap) for h in unsolved)
    return solved, [gap for gap in gaps if not vanishes(gap)]


def _linear_solution(gap: Expr, preferred: Expr) -> dict[Symbol, Expr]:
    whole = normal(gap)
    for x in sorted(free(gap), key=lambda x: (x != preferred, x.name)):
        powers = whole.by_powers(x)
        lowest = min(powers, default=0)
        if set(powers) in ({1}, {lowest, lowest + 1}):
            offset, slope = (as_term(powers.get(max(powers) - n, Polynomial())) for n in (1, 0))
            if x not in free(offset) | free(slope):
                return {x: -offset / slope}
    return {}


def _roots(gap: Expr, x: Symbol, point: Point) -> Iterator[Root]:
    def signs(value: Rational) -> frozenset[int]:
        return ball_signs(enclose(gap, {**point, x: value}))

    ranges = pairwise(value for value in _SCAN if sign_of(value) <= declared_signs(x))
    for low, high in sorted(ranges, key=lambda ends: abs(sum(ends))):
        if {first := signs(low), signs(high)} == {POSITIVE, NEGATIVE}:
            for _ in range(_HALVINGS):
                # Off the middle, so as not to land on a round zero.
                middle = (6 * low + 7 * high) / 13
                low, high = (middle, high) if signs(middle) == first else (low, middle)
            yield Root(
                x, gap, Rational(floor(low * 2**30), 2**30), Rational(ceil(high * 2**30), 2**30)
            )
