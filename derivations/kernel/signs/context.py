"""What a rule may use: the hypotheses in force, and the cited facts whose hypotheses hold."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

from sympy import Abs, Dummy, Expr, Max, Min, Symbol, oo

from ..algebra.equations import follows_by_elimination, rewritten, vanishes
from ..errors import Refusal
from ..statements.domain import Condition, Regularity, conditions
from ..statements.facts import Fact, require_unrestricted
from ..statements.forms import ForAll, Hypothesis, Relation, Statement, admit_whole, chain
from ..terms.calculus import substitute, unfold
from ..terms.evaluation import applied, rebuild
from ..terms.functions import ABBREVIATIONS
from ..terms.named import CACHE_SIZE, free, fresh
from ..terms.sign_sets import Signs
from .prover import SignProver, mentions_integrals, prover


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
            relations = (part for part in found if isinstance(part, Relation))
            # Improper integrals can be evaluated, but the algebra of integrals is not theirs.
            if not fact.improper and Context((*self.hypotheses, *relations)).unmet(fact) is None:
                found.append(fact.statement)
        return tuple(found)

    @cached_property
    def prover(self) -> SignProver:
        relations = (part for part in self.established if isinstance(part, Relation))
        return prover((*self.hypotheses, *relations))

    def unmet(self, fact: Fact) -> Condition | Hypothesis | None:
        """The first hypothesis of a fact that cannot be shown here."""
        needs: tuple[Condition | Hypothesis, ...] = (*fact.provisos, *fact.hypotheses)
        return next((need for need in needs if not self.meets(need)), None)

    def meets(self, need: Condition | Hypothesis) -> bool:
        if need in self.hypotheses:
            return True
        # Routine conditions follow from little, and the prover slows down with all that it knows.
        return any(_meets(context, need) for context in self._widening)

    @cached_property
    def _widening(self) -> tuple[Context, ...]:
        plain = tuple(h for h in self.hypotheses if not mentions_integrals(h))
        return tuple(dict.fromkeys([Context(plain), Context(self.hypotheses), self]))

    def _checks(self, need: Condition | Hypothesis) -> bool:
        try:
            if isinstance(need, Relation):
                return self.shows(need)
            if isinstance(need, Condition):
                return self._throughout(need)
            anew = {x: Dummy(x.name, real=True) for x in need.variables}
            law = need.map(lambda side: substitute(side, anew))
            return self.assuming(*law.conditions).shows(law.relation)
        except Refusal:
            return False

    def _throughout(self, condition: Condition) -> bool:
        if not condition.ranges:
            return self.shows(condition.relation)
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
        return any(self.signs(view) <= relation.signs for view in views) or any(
            self.prover.shows(view, relation.signs) for view in reversed(views)
        )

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
            self.require_conditions(conditions(expr))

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
                raise Refusal(f"cannot show the side condition {need}")

    def admitting(self, *hypotheses: Hypothesis) -> Context:
        """Add hypotheses, each of which must make sense given those before it."""
        context = self
        for hypothesis in hypotheses:
            admit_whole(hypothesis)
            if isinstance(hypothesis, ForAll):
                require_unrestricted(hypothesis.variables)
                anew = {x: Dummy(x.name, real=True) for x in hypothesis.variables}
                law = hypothesis.map(lambda side: substitute(side, anew))  # noqa: B023
                context.admitting(*law.conditions, law.relation)
            else:
                context.require_defined(*hypothesis.terms)
            context = context.assuming(hypothesis)
        return context


@lru_cache(CACHE_SIZE)
def _meets(context: Context, need: Condition | Hypothesis) -> bool:
    return context._checks(need)
