"""What a rule may use: the hypotheses in force, and the cited facts whose hypotheses hold."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from itertools import count, filterfalse

from sympy import (
    Abs,
    Dummy,
    Expr,
    Integral,
    Max,
    Min,
    Pow,
    Rational,
    Symbol,
    log,
    oo,
)
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..algebra.equations import follows_by_elimination, rewritten, vanishes, with_integrals_replaced
from ..errors import Refusal
from ..statements.domain import (
    Condition,
    Demands,
    Inside,
    Near,
    Regularity,
    conditions,
    may_be_improper,
    premises,
    premises_as_written,
)
from ..statements.facts import Fact, require_unrestricted
from ..statements.forms import (
    Convergence,
    Dominated,
    Eventually,
    ForAll,
    Hypothesis,
    Relation,
    Statement,
    Tends,
    admit_whole,
    between,
    chain,
)
from ..terms.calculus import substitute, unfold
from ..terms.evaluation import applied, rebuild
from ..terms.functions import ABBREVIATIONS, GAMMAS
from ..terms.named import CACHE_SIZE, free, fresh, integral_parts, is_infinite, unknowns
from ..terms.sign_sets import NEGATIVE, POSITIVE, Signs
from ..terms.symbols import is_continuum
from .advice import advice_on
from .convergence import Known, carried, converges, implied_convergence, path_to
from .growth import Gauge
from .prover import SignProver, mentions_integrals, prover

Need = Condition | Hypothesis | Inside | Near


@dataclass(frozen=True)
class Context:
    hypotheses: tuple[Hypothesis, ...] = ()
    cited: tuple[Fact, ...] = ()

    def assuming(self, *more: Hypothesis) -> Context:
        return Context((*self.hypotheses, *more), self.cited)

    def forgetting(self, x: Symbol) -> Context:
        """Drop what is assumed of a symbol, before it is used as a bound variable."""
        return Context(tuple(h for h in self.hypotheses if x not in h.symbols), self.cited)

    def fresh(self, like: Symbol, *terms: Expr) -> Symbol:
        """A variable of which nothing is assumed, and on which the terms do not depend."""
        taken = frozenset().union(*map(free, terms), *(h.symbols for h in self.hypotheses))
        return fresh(like, taken)

    def require_unused(self, x: Symbol, *terms: Expr) -> None:
        if self.fresh(x, *terms) != x:
            raise Refusal(f"{x} must be a real variable that is not otherwise in use")

    @cached_property
    def established(self) -> tuple[Statement, ...]:
        """The statements of the cited facts that apply here. Each may use those before it."""
        found: list[Statement] = []
        for fact in self.cited:
            if Context((*self.hypotheses, *_usable(found))).unmet(fact) is None:
                found.append(fact.statement)
        return tuple(found)

    @cached_property
    def known(self) -> tuple[Hypothesis, ...]:
        stated = (*self.hypotheses, *_usable(self.established))
        implied = dict.fromkeys(claim for part in stated for claim in implied_convergence(part))
        return *stated, *(claim for claim in implied if claim not in stated)

    @cached_property
    def prover(self) -> SignProver:
        return prover(tuple(h for h in self.known if not isinstance(h, Tends)), _exists)

    def unmet(self, fact: Fact) -> Condition | Hypothesis | None:
        """The first hypothesis of a fact that cannot be shown here."""
        needs: tuple[Condition | Hypothesis, ...] = (*fact.provisos, *fact.hypotheses)
        return next((need for need in needs if not self.meets(need)), None)

    def meets(self, need: Need) -> bool:
        if need in self.hypotheses:
            return True
        # Routine conditions follow from little, and the prover slows down with all that it knows.
        return any(_meets(context, need) for context in self._widening)

    @cached_property
    def _widening(self) -> tuple[Context, ...]:
        plain = tuple(h for h in self.hypotheses if not mentions_integrals(h))
        return tuple(dict.fromkeys([Context(plain), Context(self.hypotheses), self]))

    def _checks(self, need: Need) -> bool:
        try:
            if isinstance(need, Relation):
                return self.shows(need)
            if isinstance(need, Condition):
                return self._throughout(need)
            if isinstance(need, Inside):
                return self._within(need)
            if isinstance(need, Near):
                return self._nearby(need)
            if isinstance(need, Convergence):
                return need in self.known or self.obstacle_to(need) is None
            if isinstance(need, Tends):
                return any(_is_same_limit(need, known, self) for known in self.known)
            anew = {x: Dummy(x.name, real=True) for x in need.variables}
            law = need.map(lambda side: substitute(side, anew))
            return self.assuming(*law.conditions).shows(law.relation)
        except Refusal:
            return False

    def _throughout(self, condition: Condition) -> bool:
        if not condition.ranges:
            return self._checks(condition.relation)
        (variable, low, high), *inner = condition.ranges
        rest = Condition(condition.relation, tuple(inner))
        x = self.fresh(variable, low, high, *(rest.symbols - {variable}))
        rest = rest.at({variable: x})
        if (low, high) == (-oo, oo):
            return self._throughout(rest)
        width = self.signs(high - low)
        orders = [(low, high)] * (1 in width or width == {0}) + [(high, low)] * (-1 in width)
        return all(
            self.assuming(*chain(start, "<=", x, "<=", end))._throughout(rest)
            for start, end in orders
        )

    def _within(self, need: Inside) -> bool:
        x, low, high = self._bound_variable(need.variable, need.symbols), need.low, need.high
        places = [inside for inside, _ in self.insides(x, low, high)]
        if 0 in self.width(low, high):
            # Anything holds inside an empty range. But the normal form takes constant factors
            # out of the integral, and they are real only if the integrand is real somewhere.
            places.append(self.assuming(Relation(low, "=", high), *between(x, low, low + 1)))
        condition = need.condition.at({need.variable: x})
        return all(place.meets(condition) for place in places)

    def _bound_variable(self, like: Symbol, taken: Iterable[Symbol]) -> Symbol:
        return self.fresh(Symbol(like.name, real=True), *taken)

    def insides(self, x: Symbol, low: Expr, high: Expr) -> Iterator[tuple[Context, int]]:
        """For each way that a range may run, the context strictly inside it, and that way."""
        for way in sorted(self.width(low, high) - {0}):
            yield self.assuming(*between(x, *(low, high)[::way])), way

    def width(self, low: Expr, high: Expr) -> Signs:
        if is_infinite(low) or is_infinite(high):
            return self.prover.width(low, high)
        return self.signs(high - low)

    def _nearby(self, need: Near) -> bool:
        s, point = self._bound_variable(need.variable, need.symbols), need.point
        signs = self.signs(point)
        radii = [min(signs) * point / 2] if signs in (POSITIVE, NEGATIVE) else []
        condition = need.condition.at({need.variable: s})
        return any(
            self.assuming(*between(s, point - radius, point + radius)).meets(condition)
            for radius in (*radii, Rational(1, 100))
        )

    def obstacle_to(self, claim: Convergence) -> tuple[Expr, list[Expr]] | None:
        """An end at which convergence is not shown, and terms whose signs might show it."""
        integrand, variable, low, high = integral_parts(claim.integral)
        x, s = self._bound_variable(variable, claim.symbols), Dummy("s", real=True)
        renamed, moving = {variable: x}, {}
        if isinstance(claim, Dominated):
            renamed[claim.variable], moving = s, {s: claim.point}
        integrand = substitute(integrand, renamed)
        demands = frozenset({(x, Regularity.CONTINUOUS), (s, Regularity.INTERIOR)})
        for inside, way in self.insides(x, low, high):
            for end, side in ((low, way), (high, -way)):
                if not is_infinite(end) and inside._is_regular(
                    integrand, demands, {x: end} | moving
                ):
                    continue
                y = self.far_variable(claim.integral)
                ends = (low, high)[::way]
                far = self.assuming(Relation(y, ">", 1), *between(path_to(end, side, y), *ends))
                gauge = far.gauge(y, moving)
                known = list(self._known_integrands(end, side, gauge, _depth(claim.integral)))
                if not converges(carried(integrand, x, end, side, y), gauge, known):
                    return end, [substitute(doubt, moving) for doubt in gauge.doubts]
        return None

    def _is_regular(self, expr: Expr, demands: Demands, point: dict[Symbol, Expr]) -> bool:
        with suppress(Refusal):
            return all(self.meets(need.at(point)) for need in conditions(expr, demands))
        return False

    def far_variable(self, *terms: Expr) -> Symbol:
        """A positive variable that is not in use."""
        taken = frozenset().union(*map(free, terms), *(h.symbols for h in self.known))
        return next(y for y in map(_far_variable, count()) if y not in taken)

    def gauge(self, y: Symbol, moving: dict[Symbol, Expr] | None = None) -> Gauge:
        return Gauge(y, self.signs, partial(self._majorants, y), moving or {})

    def _majorants(self, y: Symbol, expr: Expr) -> Iterator[Expr]:
        if isinstance(expr, Integral):
            # What is left of a convergent integral stays bounded.
            integrand, _, *ends = integral_parts(expr)
            fixed, moves = sorted(ends, key=lambda end: y in free(end))
            if y not in free(integrand) | free(fixed) and _exists(self.prover.plain, expr):
                is_small = not is_infinite(fixed) and self.gauge(y).dies_out(moves - fixed)
                if is_small or ((moves / y).is_Rational and moves / y * oo == fixed):
                    yield Rational(1)
            return
        sides = (side for law in self.prover.cases_of_laws(expr) for side in law.terms)
        for bound in dict.fromkeys([*(unfold(u) for u in sides), Rational(1)]):
            is_simpler = not unknowns(bound)
            if is_simpler and all(-1 not in self.signs(bound + way * expr) for way in (1, -1)):
                yield bound

    def _known_integrands(self, end: Expr, side: int, gauge: Gauge, depth: int) -> Iterator[Known]:
        """Those of the integrals that are known to converge at this end, and from this side."""
        for claim in self.known:
            # The sign of a deeper one would lead back to this question.
            if not isinstance(claim, Convergence) or _depth(claim.integral) > depth:
                continue
            integrand, x, low, high = integral_parts(claim.integral)
            width = self.width(low, high)
            own = low if width == {side} else high if width == {-side} else None
            if own is None or not self._is_same_place(own, end):
                continue
            if isinstance(claim, Dominated):
                near = (s for s, at in gauge.moving.items() if self._is_same_place(at, claim.point))
                integrand = substitute(claim.integral, {claim.variable: next(near, claim.point)})
                integrand, x, *_ = integral_parts(integrand)
            integrand = carried(integrand, x, end, side, gauge.y)
            is_absolute = isinstance(claim, Dominated) or not gauge.signs(integrand) >= {-1, 1}
            if is_absolute or not gauge.moving:
                yield Known(integrand, is_absolute)

    def _is_same_place(self, first: Expr, second: Expr) -> bool:
        if is_infinite(first) or is_infinite(second):
            return bool(first == second)
        return self.signs(first - second) == {0}

    def signs(self, expr: Expr) -> Signs:
        plain = self._widening[0].prover.signs(expr)
        return plain if len(plain) < 2 else plain & self.prover.signs(expr)

    def shows(self, relation: Relation) -> bool:
        """Whether a relation between defined terms follows by algebra and sign arguments."""
        if relation in self.prover.known:
            return True
        gap = self.without_absolute_values(relation.gap)
        equations = [h for h in self.prover.known if isinstance(h, Relation) and h.op == "="]
        views = dict.fromkeys([gap, rewritten(gap, equations)])
        if relation.op == "=" and (
            any(map(vanishes, views))
            or any(follows_by_elimination(view, equations, self.signs) for view in views)
        ):
            return True
        return (
            any(self.signs(view) <= relation.signs for view in views)
            or any(self.prover.shows(view, relation.signs) for view in reversed(views))
            or (relation.op == "=" and self._vanishes_at_last(gap, equations))
        )

    def _vanishes_at_last(self, gap: Expr, equations: list[Relation]) -> bool:
        """By laws, the values of integrals, multiple angles, or the rules for positive bases."""
        if any(isinstance(h, ForAll) and h.relation.op == "=" for h in self.known):
            cases = (law for view in (gap, unfold(gap)) for law in self.prover.cases_of_laws(view))
            if laws := [law for law in dict.fromkeys(cases) if law.op == "="]:
                equations = [*equations, *laws]
                views = dict.fromkeys(rewritten(u, equations) for u in (gap, unfold(gap)))
                if any(follows_by_elimination(u, equations, self.signs) for u in (gap, *views)):
                    return True
        if equations and unfold(gap).has(Integral):
            gap = with_integrals_replaced(rewritten(gap, equations), equations)
            if follows_by_elimination(gap, equations, self.signs):
                return True
        gap = unfold(gap)
        angles = [wave.args[0].as_coeff_Mul() for wave in gap.atoms(TrigonometricFunction)]
        if halved := {x: c.q for c, x in sorted(angles, key=str) if x.is_Symbol and 1 < c.q < 7}:
            whole = {x: n * Dummy(x.name, real=True) for x, n in halved.items()}
            if vanishes(substitute(gap, whole)):
                return True
        if not (gap.has(log, *GAMMAS) or any(not p.exp.is_Integer for p in gap.atoms(Pow))):
            return False
        plain = (x for x in sorted(free(gap), key=str) if is_continuum(x) and not x.is_positive)
        positive = {x: Dummy(x.name, positive=True) for x in plain if self.signs(x) == POSITIVE}
        return bool(positive) and vanishes(substitute(gap, positive))

    def without_absolute_values(self, expr: Expr) -> Expr:
        """An equal term, in which each absolute value of known sign is resolved."""
        if not expr.has(Abs, Max, Min):
            return expr

        def resolve(part: Expr) -> Expr:
            if hasattr(part, "variables"):
                return part
            if isinstance(part, Max | Min):
                return resolve(ABBREVIATIONS[type(part)](*part.args))
            if isinstance(part, Abs):
                inner = resolve(part.args[0])
                signs = self.signs(inner)
                return (
                    inner if -1 not in signs else -inner if 1 not in signs else applied(Abs, inner)
                )
            return rebuild(part, resolve)

        return resolve(unfold(expr))

    def require(self, relation: Relation, purpose: str = "") -> None:
        if not self.shows(relation):
            raise Refusal(f"cannot show {relation}{purpose and ', '}{purpose}")

    def require_defined(self, *terms: Expr) -> None:
        for expr in terms:
            self._require_either(partial(conditions, expr, frozenset()))

    def require_premises(self, claim: Convergence) -> None:
        try:
            self._require_either(partial(premises, claim))
        except Unmet:
            # A proper integral may have an empty range, whatever lies beyond its ends.
            if isinstance(claim, Dominated) or not all(map(self.meets, conditions(claim.integral))):
                raise

    def require_as_written(self, part: Statement | ForAll) -> None:
        """A claim of convergence writes its integral out, but it is made of what was given."""
        if isinstance(part, Convergence):
            self._require_either(partial(premises_as_written, part))

    def _require_either(self, needs: Callable[[bool], Iterable[Condition]]) -> None:
        """An integral over a finite range is proper, or else it converges."""
        proper = tuple(needs(False))
        try:
            self.require_conditions(proper)
        except Refusal as refusal:
            with suppress(Refusal):
                if (improper := tuple(needs(True))) != proper and all(map(self.meets, improper)):
                    return
            raise refusal from None

    def require_regular(
        self, expr: Expr, x: Symbol, low: Expr, high: Expr, level: Regularity
    ) -> None:
        """Require the regularity in `x` throughout the closed range."""
        require_unrestricted((x,))
        self.require_defined(low, high)
        needs = conditions(expr, frozenset({(x, level)}))
        self.require_conditions(tuple(need.throughout(x, low, high) for need in needs))

    def require_conditions(self, needs: tuple[Condition, ...]) -> None:
        for need in needs:
            if not self.meets(need):
                raise Unmet(need, self)

    def admitting(self, *hypotheses: Hypothesis) -> Context:
        """Add hypotheses, each of which must make sense given those before it."""
        context = self
        for hypothesis in hypotheses:
            admit_whole(hypothesis)
            if isinstance(hypothesis, ForAll):
                context._require_sense(hypothesis)
            elif isinstance(hypothesis, Convergence):
                context.require_as_written(hypothesis)
                context.require_premises(hypothesis)
            elif isinstance(hypothesis, Tends):
                # That the term is real near the point is part of what is assumed.
                context.require_defined(*filterfalse(is_infinite, hypothesis.terms[1:]))
            else:
                context.require_defined(*hypothesis.terms)
            context = context.assuming(hypothesis)
        return context

    def _require_sense(self, law: ForAll) -> None:
        """The side conditions are read before renaming, which would carry out a derivative."""
        require_unrestricted(law.variables)
        anew = {x: Dummy(x.name, real=True) for x in law.variables}

        def needs(side: Expr, open_ends: bool) -> Iterator[Condition]:
            return (need.at(anew) for need in conditions(side, frozenset(), open_ends))

        context = self
        for part in (*law.conditions, law.relation):
            for side in part.terms:
                context._require_either(partial(needs, side))
            context = context.assuming(part.map(partial(substitute, values=anew)))


class Unmet(Refusal):
    """A side condition that is not shown. A search may yet supply it."""

    def __init__(self, need: Condition, context: Context) -> None:
        self.need, self.context = need, context

    def __str__(self) -> str:
        claim = self.need.relation
        obstacle = None
        if isinstance(claim, Convergence) and not self.need.ranges:
            with suppress(Refusal):
                obstacle = self.context.obstacle_to(claim)
        return f"cannot show the side condition {self.need}. {advice_on(self.need, obstacle)}"


@cache
def _far_variable(number: int) -> Symbol:
    return Dummy(f"y{number}", positive=True)


@lru_cache(CACHE_SIZE)
def _depth(expr: Expr) -> int:
    """How deeply its integrals are nested."""
    if isinstance(expr := unfold(expr), Integral):
        integrand, _, low, high = integral_parts(expr)
        return 1 + max(map(_depth, (integrand, low, high)))
    return max(map(_depth, expr.args), default=0)


def _usable(statements: Iterable[Statement]) -> Iterator[Hypothesis]:
    return (part for part in statements if not isinstance(part, Eventually))


def _is_same_limit(need: Tends, known: Hypothesis, context: Context) -> bool:
    return (
        isinstance(known, Tends)
        and (expr := known.on_the_way(need.approach)) is not None
        and vanishes(expr - need.expr)
        and context._is_same_place(known.value, need.value)
    )


@lru_cache(CACHE_SIZE)
def _meets(context: Context, need: Need) -> bool:
    return context._checks(need)


@lru_cache(CACHE_SIZE)
def _exists(known: tuple[Hypothesis, ...], integral: Integral) -> bool:
    """Whether an integral is a real number, given that its integrand has a value inside."""
    with suppress(Refusal):
        if not may_be_improper(integral):
            return True
        for open_ends in (False, True):
            needs = conditions(integral, frozenset(), open_ends)
            if all(Context(known).meets(need) for need in needs if not need.is_plain):
                return True
    return False
