"""Deciding one relation: what is tried, in which order, and what each success means."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from sympy import Expr, I, Integral, Limit, Pow, Symbol, oo, pi
from sympy.core.relational import Relational

from ..kernel.effort import OutOfBudget, budget
from ..kernel.errors import Refusal
from ..kernel.proof.sampling import has_declared_properties
from ..kernel.signs.context import Context
from ..kernel.statements.domain import conditions
from ..kernel.statements.forms import Relation, as_relation
from ..kernel.terms.balls import Point
from ..kernel.terms.evaluation import require_rightly_judged
from ..kernel.terms.named import is_infinite
from ..verdicts import Verdict
from . import candidates
from .imaginary import as_real_equations
from .outcome import Outcome
from .poles import common_poles, require_meromorphic
from .proving import rules_that_prove
from .reading import Reading, exact_readings, read, read_whole, replaced
from .refuting import algebraic_zero, failure_at, is_real_at
from .values import NoValue, require_no_oscillation, value_of

_SHALLOW, _FOR_CONDITIONS, _DEEP = range(1), range(3), range(1, 9)
_MOST_INSTANCES = 8
_FIRST_LOOK = 20_000


def decide(statement: Relational) -> Outcome:
    """The verdict, in this process and with no time limit."""
    readings = exact_readings(as_relation(statement))
    outcomes = {name: _decide(relation) for name, relation in readings.items()}
    first, *others = outcomes.values()
    if any(other.verdict != first.verdict for other in others):
        both = " but ".join(f"{outcome.verdict} {name}" for name, outcome in outcomes.items())
        return Outcome(Verdict.OPEN, f"it depends on how its Floats are read: {both}; use Rational")
    # The stand-ins for the user's symbols print with an underscore.
    return replace(first, reason=re.sub(r"\b_(?=\w)", "", first.reason))


def _decide(relation: Relation) -> Outcome:
    try:
        reading, whole = read(relation), None
        with suppress(Refusal):
            whole = read_whole(relation)
    except Refusal as refusal:
        return Outcome(Verdict.OPEN, str(refusal))
    # What rests on periods is not true of all real numbers, and the search for that is long.
    if whole and _is_periodic(relation) and (outcome := _by_stages(whole)):
        return outcome
    outcome = _by_stages(reading)
    if whole and outcome.verdict == Verdict.OPEN and not _is_periodic(relation):
        return _by_stages(whole) or outcome
    return outcome


def _is_periodic(relation: Relation) -> bool:
    powers = (power for side in relation.terms for power in side.atoms(Pow))
    return any(side.has(pi) for side in relation.terms) or any(p.base.is_negative for p in powers)


def _by_stages(reading: Reading) -> Outcome:
    obstacle = "neither a proof nor a counterexample was found"
    for stage in (_as_written, _oscillating, _with_values, _at_instances):
        try:
            if (outcome := stage(reading)) is not None:
                return outcome
        except Refusal as refusal:
            obstacle = str(refusal)
    return Outcome(Verdict.OPEN, obstacle)


def _has(reading: Reading, *kinds: type) -> bool:
    return any(side.has(*kinds) for side in reading.relation.terms)


def _as_written(reading: Reading) -> Outcome | None:
    if _has(reading, Limit) or any(map(is_infinite, reading.relation.terms)):
        return None
    if _has(reading, Integral):
        # Before any guess at a primitive, for SymPy may search for one without end.
        points = islice(candidates.simple_points(list(reading.originals)), _MOST_INSTANCES)
        if _has(reading, oo, -oo):
            # Enclosing an improper integral is slow, and most have a primitive.
            with suppress(Refusal, OutOfBudget), budget(_FIRST_LOOK):
                found = _counterexample(reading, islice(points, 1), False)
                return (
                    found if found is not None or reading.originals else _proof(reading, _SHALLOW)
                )
            return None
        if (found := _counterexample(reading, points, False)) is not None:
            return found
        with suppress(Refusal):
            return _proof(reading, _SHALLOW)
        return None
    return None if _has(reading, oo, -oo) else _settled(reading)


def _oscillating(reading: Reading) -> Outcome | None:
    if any(
        not x.is_integer or x.is_even is not None or x.is_prime or x.is_composite
        for x in reading.sequences
    ):
        return None
    for side, other in (reading.relation.terms, reading.relation.terms[::-1]):
        if isinstance(side, Limit) and not other.has(Limit, Integral):
            try:
                require_no_oscillation(side, Context(reading.hypotheses), bool(reading.sequences))
            except NoValue as error:
                return _without_a_value(reading, error, other)
    return None


def _with_values(reading: Reading) -> Outcome | None:
    if not _has(reading, Integral, Limit, oo, -oo):
        return None
    context = Context(reading.hypotheses)
    sides: list[Expr | NoValue] = []
    for side in reading.relation.terms:
        try:
            sides.append(value_of(side, context))
        except NoValue as error:
            sides.append(error)
    left, right = sides
    if isinstance(left, NoValue) or isinstance(right, NoValue):
        return _without_a_value(reading, left, right)
    values = zip(("left", "right"), reading.relation.terms, sides, strict=True)
    found = "".join(
        f"the {name} side is {value}; " for name, side, value in values if side != value
    )
    if is_infinite(left) or is_infinite(right):
        return _beside_an_infinity(reading, left, right)
    evaluated = Relation(left, reading.relation.op, right)
    outcome = _settled(Reading(evaluated, reading.originals, source=reading.relation))
    return None if outcome is None else replace(outcome, reason=found + outcome.reason)


def _beside_an_infinity(reading: Reading, left: Expr, right: Expr) -> Outcome:
    """All real numbers compare alike with it."""
    Context(reading.hypotheses).require_defined(*(t for t in (left, right) if not is_infinite(t)))
    found = f"the left side is {left}, and the right side is {right}"
    first, second = ({oo: 1, -oo: -1}.get(side, 0) for side in (left, right))
    if (first > second) - (first < second) in reading.relation.signs:
        require_meromorphic(reading.relation, reading.complex_symbols)
        return Outcome(Verdict.PROVED, f"by the kernel's limit laws, {found}")
    for point in _admissible(reading, candidates.simple_points(list(reading.originals))):
        return _refuted(reading, point, found)
    raise Refusal("no value was found that the symbols' assumptions allow")


def _without_a_value(reading: Reading, *sides: Expr | NoValue) -> Outcome | None:
    """What does not exist is neither equal to a number nor on one side of it."""
    error, other = sorted(sides, key=lambda side: not isinstance(side, NoValue))
    if reading.relation.op != "!=" and not isinstance(other, NoValue):
        for point in _admissible(reading, candidates.simple_points(list(reading.originals))):
            if is_infinite(other) or is_real_at(other, point):
                return _refuted(reading, point, str(error))
    raise Refusal(str(error))


def _at_instances(reading: Reading) -> Outcome | None:
    """A limit or an integral that is out of reach in general may be found for given numbers."""
    if reading.originals and _has(reading, Integral, Limit):
        points = _admissible(reading, candidates.simple_points(list(reading.originals)))
        for point in islice(points, _MOST_INSTANCES):
            with suppress(Refusal):
                case = reading.relation.map(lambda side: replaced(side, point))  # noqa: B023
                outcome = _with_values(Reading(case, {}))
                if outcome is not None and outcome.verdict == Verdict.REFUTED:
                    return _refuted(reading, point, outcome.reason)
    return None


def _settled(reading: Reading) -> Outcome | None:
    """The cheap attempts of both kinds come before the costly ones."""
    symbols = list(reading.originals)
    if (found := _counterexample(reading, candidates.simple_points(symbols), False)) is not None:
        return found
    obstacle = None
    try:
        if (outcome := _proof(reading, _SHALLOW)) is not None:
            return outcome
    except Refusal as refusal:
        obstacle = refusal
    if (found := _counterexample(reading, _unlikely_points(reading), True)) is not None:
        return found
    if len(symbols) == 1 and reading.originals[symbols[0]].is_rational is None:
        with suppress(Refusal):
            root = algebraic_zero(reading.relation, symbols[0])
            for point in _admissible(reading, [] if root is None else [{symbols[0]: root}]):
                return _refuted(reading, point, "the two sides are equal")
    if obstacle:
        raise obstacle
    return _proof(reading, _DEEP)


def _unlikely_points(reading: Reading) -> Iterator[Point]:
    symbols, relation = list(reading.originals), reading.relation
    yield from islice(candidates.simple_points(symbols), 6)
    if symbols and not _has(reading, Integral):
        with suppress(Refusal):
            yield from candidates.special_points(relation, symbols)
        yield from candidates.wide_points(symbols)
        if reading.complex_symbols and reading.source is None:
            yield from candidates.complex_points(symbols, reading.complex_symbols)
        if relation.op not in ("=", "!="):
            with suppress(Refusal):
                yield from candidates.descents(relation, list(candidates.simple_points(symbols)))


def _admissible(reading: Reading, points: Iterable[Point]) -> Iterator[Point]:
    for point in points:
        if all(_may_be(reading.originals[x], value) for x, value in point.items()):
            yield point


def _may_be(x: Symbol, value: Expr) -> bool:
    with suppress(Refusal):
        require_rightly_judged(value)
        return has_declared_properties(x, value)
    return False


def _counterexample(reading: Reading, points: Iterable[Point], thorough: bool) -> Outcome | None:
    for point in _admissible(reading, points):
        if failure := failure_at(reading.relation, point, thorough):
            return _refuted(reading, point, failure)
    return None


def _refuted(reading: Reading, point: Point, failure: str) -> Outcome:
    values = {original: point[x] for x, original in reading.originals.items()}
    where = ", ".join(f"{x} = {value}" for x, value in values.items())
    return Outcome(Verdict.REFUTED, f"at {where}, {failure}" if where else failure, values)


def _proof(reading: Reading, depths: range) -> Outcome | None:
    """Raises `Refusal` where no search can help, because a side may not be a real number."""
    relation = reading.relation
    require_meromorphic(reading.source or relation, reading.complex_symbols)
    if _has(reading, I):
        parts = [
            rules_that_prove(part, reading.hypotheses, depths)
            for part in as_real_equations(relation)
        ]
        return _proved([*parts[0], *parts[1]], ()) if all(parts) else None
    poles = common_poles(relation, reading.complex_symbols)
    hypotheses = (*reading.hypotheses, *poles)
    points = _admissible(reading, candidates.simple_points(list(reading.originals)))
    if poles and not any(all(is_real_at(side, p) for side in relation.terms) for p in points):
        raise Refusal("no point was found at which the sides have a value")
    for need in (need for side in relation.terms for need in conditions(side)):
        if not Context(hypotheses).meets(need):
            claim = need.relation
            if not (
                isinstance(claim, Relation)
                and not need.ranges
                and rules_that_prove(claim, hypotheses, _FOR_CONDITIONS)
            ):
                raise Refusal(f"cannot show that both sides are real numbers, which needs {need}")
            hypotheses += (claim,)
    rules = rules_that_prove(relation, hypotheses, depths)
    return _proved(rules, poles) if rules else None


def _proved(rules: Iterable[str], poles: tuple[Relation, ...]) -> Outcome:
    reason = f"by the kernel's rules ({', '.join(dict.fromkeys(rules))})"
    if poles:
        reason += f", wherever {' and '.join(map(str, poles))}; elsewhere neither side has a value"
    return Outcome(Verdict.PROVED, reason)
