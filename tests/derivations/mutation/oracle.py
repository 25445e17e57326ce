"""Whether a statement is true, by trying it in worlds where its hypotheses hold."""

from functools import cache
from itertools import product
from random import Random

import numpy as np
from flint import arb
from sympy import Function, oo

from pseudostable.derivations.kernel.statements.forms import (
    Convergence,
    Dominated,
    Eventually,
    ForAll,
    Relation,
    Tends,
)
from pseudostable.derivations.kernel.terms.named import Defined, integral_parts
from pseudostable.derivations.precision import working_precision
from tests.derivations.mutation.evaluation import BITS, PLAIN_SHAPE, World, compiled, unknowns

WORLDS = 3
_TOLERANCE = 1e-7
_SOLVED = 1e-12
_RESTARTS, _REPAIRS = 24, 40
_DISTANCES = (4, 16, 64, 256, 1024)


def judge(statement, hypotheses, dropped=None):
    """The number of worlds tried, and one in which the statement is false, if there is one.

    Where a hypothesis was dropped, the worlds in which it fails are the ones that matter.
    """
    with working_precision(BITS):
        can_fail = dropped and _worlds(_basic(hypotheses, dropped), dropped)
        worlds = (can_fail and _worlds(hypotheses, dropped)) or _worlds(hypotheses, None)
        needed = _unknowns_of([statement])
        for seed, world in enumerate(worlds):
            world = World({**_drawn(needed, seed), **world.numbers}, world.example)
            # A steep integrand can be too much for the first, short Gauss sum.
            if _is_false(statement, world) and _is_false(statement, world.moving({}, nodes=160)):
                return seed + 1, world
    return len(worlds), None


def _basic(hypotheses, dropped):
    """Those that many steps share, so that it is found only once if they imply the dropped one."""
    own = set(_unknowns_of([dropped]))
    return tuple(h for h in hypotheses if isinstance(h, ForAll) or own >= set(_unknowns_of([h])))


def _unknowns_of(parts):
    return sorted(frozenset().union(*(unknowns(t) for part in parts for t in part.terms)), key=str)


def _gap(relation, world, bound=None):
    """The left side minus the right, relative to their size; not a number if either is none."""
    left, right = (compiled(side)(world, bound or {}) for side in relation.terms)
    if not (left.is_finite() and right.is_finite()):
        return float("nan")
    return float(((left - right) / (abs(left) + abs(right) + 1e-3)).mid())


def _is_false(statement, world):
    if isinstance(statement, Convergence):
        return not _has_a_value(statement, world)
    if isinstance(statement, Tends):
        return not _converges(statement, world)
    if isinstance(statement, Eventually):
        far = _approaching(statement.approach, world)[-1]
        return _is_false(statement.relation, far)
    gap = _gap(statement, world)
    if abs(gap) <= _TOLERANCE and 0 not in statement.signs:
        left, right = map(world.value, statement.terms)
        return bool((left - right).contains(0))
    return not (abs(gap) <= _TOLERANCE or np.sign(gap) in statement.signs)


def _approaching(approach, world):
    if approach.is_infinite:
        points = [-approach.side * distance for distance in _DISTANCES]
    else:
        points = [world.value(approach.point) + arb(approach.side) / d**2 for d in _DISTANCES]
    nodes = 256 if approach.is_infinite else None
    return [world.moving({approach.variable: point}, nodes) for point in points]


def _converges(claim, world):
    """The error must be tiny, or still falling fast, at the closest point that gives a number."""
    values = [near.value(claim.expr) for near in _approaching(claim.approach, world)]
    values = [value for value in values if value.is_finite()]
    if len(values) < 2:
        return False
    if claim.value in (oo, -oo):
        direction = 1 if claim.value == oo else -1
        return bool(direction * values[-1] > 1.1 * abs(values[-2]))
    before, last = (abs(value - world.value(claim.value)).mid() for value in values[-2:])
    return bool(last < _TOLERANCE or last < 0.8 * before)


def _has_a_value(claim, world):
    """Towards each end, the integrand must shrink against the reciprocal of the distance."""
    integrand, x, *ends = integral_parts(claim.integral)
    cases = [{}]
    if isinstance(claim, Dominated):
        cases = [{claim.variable: world.value(claim.point) + h} for h in (-0.01, 0.01)]
    world, (low, high) = world.moving({}, nodes=8), map(world.value, ends)
    way = 1 if low < high else -1
    for case, (end, inwards) in product(cases, ((low, way), (high, -way))):
        scales = [arb(2) ** n for n in ((-20, -40) if end.is_finite() else (6, 9))]
        places = (end + inwards * h if end.is_finite() else -inwards * h for h in scales)
        sizes = (abs(compiled(integrand)(world, {**case, x: place})) for place in places)
        first, last = (h * size for h, size in zip(scales, sizes, strict=True))
        if not (last < 1e-9 or last < 0.8 * first):
            return False
    return True


def _holds(hypothesis, world, bound=None):
    if isinstance(hypothesis, Convergence | Tends):
        return not _is_false(hypothesis, world)
    if isinstance(hypothesis, ForAll):
        return all(
            _holds(hypothesis.relation, world, case)
            for case in _cases(hypothesis, world)
            if all(_holds(condition, world, case) for condition in hypothesis.conditions)
        )
    gap = _gap(hypothesis, world, bound)
    if abs(gap) <= _SOLVED * 10:
        return 0 in hypothesis.signs
    return abs(gap) > _TOLERANCE * 10 and np.sign(gap) in hypothesis.signs


def _cases(law, world):
    sides = [side for condition in law.conditions for side in condition.terms]
    marks = [world.value(side) for side in sides if not side.has(*law.variables)] or [arb(0)]
    low, high = min(marks), max(marks)
    inside = [low + (high - low) * i / 8 for i in range(9)]
    grid = [*inside, low + 1e-3, high - 1e-3, low - 1, high + 1, low - 5, high + 5]
    for values in product(grid, repeat=len(law.variables)):
        yield dict(zip(law.variables, values, strict=True))


@cache
def _worlds(hypotheses, broken):
    wanted = [(h, True) for h in hypotheses] + [(broken, False)] * bool(broken)
    found = []
    # A hypothesis may be impossible to break, but those of a step can be met: look longer for that.
    for seed in range(_RESTARTS * (1 if broken else 6)):
        if found and seed >= _RESTARTS:
            break
        if len(found) < WORLDS and (world := _repaired(wanted, seed)):
            found.append(world)
    return found


def _drawn(names, seed):
    return {
        x: PLAIN_SHAPE[x[1]] if isinstance(x, tuple) else _draw(x, Random(f"{x} {seed}"))
        for x in names
    }


def _draw(x, random):
    """Quarters, so that ties and zeros happen."""
    if isinstance(x, tuple):
        return random.choice((PLAIN_SHAPE[x[1]], PLAIN_SHAPE[x[1]], random.randint(-6, 6) / 4))
    while not _is_as_declared(x, value := random.randint(-8, 12) / random.choice((4, 4, 8))):
        pass
    return value


def _is_as_declared(x, value):
    if isinstance(x, tuple):
        return True
    # Newton's method ends beside a zero that it has found, and not on it.
    possible = x.is_zero if abs(value) < 1e-3 else x.is_positive if value > 0 else x.is_negative
    return possible is not False and (not x.is_integer or value == int(value))


def _repaired(wanted, seed):
    """Start at random, and change an unknown of a hypothesis that is not as wanted."""
    random = Random(seed)
    world = World(_drawn(_unknowns_of(h for h, _ in wanted), seed), seed)
    # Plain relations between symbols are mended first, and at next to no cost.
    wanted = sorted(
        wanted, key=lambda pair: len(_unknowns_of([pair[0]])) if _is_plain(pair[0]) else 99
    )
    repairs = 0.0
    while repairs < _REPAIRS:
        wrong = next(((h, held) for h, held in wanted if _holds(h, world) != held), None)
        if wrong is None:
            equations = (h for h, held in wanted if held and _is_equation(h))
            return world if all(_is_at_a_zero(h, world) for h in equations) else None
        hypothesis, held = wrong
        repairs += 0.05 if _is_plain(hypothesis) else 1
        if not (names := _unknowns_of([hypothesis])):
            return None
        if held and _is_equation(hypothesis):
            equations = [h for h, held in wanted if held and _is_equation(h)]
            if solved := _solved(equations, world, random):
                world = solved
                continue
            repairs += 4
        name = random.choice(names)
        far = _has_definitions(hypothesis) and not isinstance(name, tuple) and random.random() < 0.2
        world = world.moving({name: _draw(name, random) * (8 if far else 1)})
    return None


def _is_at_a_zero(equation, world):
    """Far out in a tail both sides are tiny, and yet not equal."""
    nudged = (world.moving({x: world.numbers[x] + 1e-4}) for x in _unknowns_of([equation]))
    gap = abs(_gap(equation, world))
    return gap < 1e-60 or any(gap < 1e-4 * abs(_gap(equation, other)) for other in nudged)


def _has_definitions(hypothesis):
    return any(side.has(Defined) for side in hypothesis.terms)


def _is_equation(hypothesis):
    return isinstance(hypothesis, Relation) and hypothesis.op == "="


@cache
def _is_plain(hypothesis):
    return isinstance(hypothesis, Relation) and all(
        t.is_rational_function() and not t.atoms(Function) for t in hypothesis.terms
    )


def _solved(equations, world, random):
    """Newton's method on the equations together, in a few unknowns of each."""

    def residuals(trial):
        return np.array(
            [float(trial.value(e.lhs).mid() - trial.value(e.rhs).mid()) for e in equations]
        )

    names = []
    for equation in equations:
        own = _unknowns_of([equation])
        levels = [x for x in own if isinstance(x, tuple) and x[1] == "level"]
        names += [*random.sample(own, min(2, len(own))), *levels * random.randrange(2)]
    names = list(dict.fromkeys(names))
    for _ in range(12):
        if all(abs(_gap(equation, world)) < _SOLVED for equation in equations):
            declared = all(_is_as_declared(x, world.numbers[x]) for x in names)
            return world if declared else None
        now = residuals(world)
        nudged = [residuals(world.moving({x: world.numbers[x] + 1e-7})) for x in names]
        slopes = (np.array(nudged) - now).T / 1e-7
        if not np.isfinite(slopes).all():
            return None
        step = np.linalg.lstsq(slopes, -now, rcond=1e-9)[0]
        step /= max(1, abs(step).max())
        world = world.moving(
            {x: world.numbers[x] + float(d) for x, d in zip(names, step, strict=True)}
        )
    return None
