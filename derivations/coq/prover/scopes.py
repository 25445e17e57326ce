"""What a proof may use at some place in it, and the questions that can be asked there."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, Protocol, TypeVar

from ...kernel.effort import spend
from ...kernel.terms.named import Defined
from ...kernel.terms.sign_sets import SIGNS, Signs
from . import trees
from .evidence import (
    Assumed,
    Equal,
    Evidence,
    Known,
    Stuck,
    component,
    has,
    known,
    signs_tree,
)
from .quotients import Atoms
from .reading import definition
from .trees import DOWN, UP, Local, Tree, call, function, substituted, variable

_COST_OF_A_QUESTION = 50
Result = TypeVar("Result", bound=tuple[Any, ...])
Level = bool | Tree
"""Whether definitions are written out: all, none, or those that depend on this variable."""


class Limit(NamedTuple):
    value: Tree
    proof: Evidence


class Slope(NamedTuple):
    value: Tree
    proof: Evidence


class Methods(Protocol):
    """These need each other, so each is reached through the scope."""

    def normal(self, scope: Scope, term: Tree, level: Level) -> Equal: ...
    def signs(self, scope: Scope, term: Tree) -> Known: ...
    def show(self, scope: Scope, term: Tree, wanted: Signs) -> Known: ...
    def prove(self, scope: Scope, claim: Tree) -> Evidence: ...
    def limit(self, motion: Motion, term: Tree) -> Limit: ...
    def slope(self, scope: Scope, f: Tree, point: Tree) -> Slope: ...


@dataclass
class Workshop:
    """What all the scopes of one proof share."""

    methods: Methods
    units: dict[Tree, Fraction]
    """The fraction of each exponent whose exponential is an atom."""
    splits: bool = True
    """Whether an exponential splits over a sum. With numbers for symbols it had better not."""
    atoms: Atoms = field(default_factory=Atoms)
    results: dict[Hashable, list[Any]] = field(default_factory=dict)
    scopes: dict[Hashable, Scope] = field(default_factory=dict)
    depth: int = 0
    """How many questions about signs are open."""
    converging: set[Tree] = field(default_factory=set)
    """The integrands whose convergence is an open question."""


class Fact:
    """A known sign, with the scope of what was known before it."""

    def __init__(self, known: Known, home: Scope, left: Tree | None = None) -> None:
        self.known, self.home, self.left = known, home, left
        self.derived: dict[Hashable, Any] = {}


@dataclass(frozen=True, eq=False)
class Scope:
    shop: Workshop
    depth: int = 0
    """The number of its latest variable."""
    facts: tuple[Fact, ...] = ()
    laws: tuple[tuple[Tree, Evidence], ...] = ()
    """Every other proposition that is given, such as a hypothesis on an arbitrary function."""
    assumed: frozenset[Tree] = frozenset()
    motions: tuple[Motion, ...] = ()

    @cached_property
    def answers(self) -> dict[Hashable, Any]:
        """Those that hold here alone, and failures."""
        return {}

    @property
    def atoms(self) -> Atoms:
        return self.shop.atoms

    def normal(self, term: Tree, level: Level) -> Equal:
        return self.shop.methods.normal(self, term, level)

    def signs(self, term: Tree) -> Known:
        return self.shop.methods.signs(self, term)

    def show(self, term: Tree, wanted: Signs) -> Known:
        return self.shop.methods.show(self, term, wanted)

    def shown(self, term: Tree, wanted: Signs) -> Evidence:
        return self.show(term, wanted).weakened(wanted)

    def prove(self, claim: Tree) -> Evidence:
        return self.shop.methods.prove(self, claim)

    def slope(self, f: Tree, point: Tree) -> Slope:
        return self.shop.methods.slope(self, f, point)

    def allows(self, proof: Evidence) -> bool:
        return all(
            use.kind == "var" or use in self.assumed or any(use in m.acquired for m in self.motions)
            for use in proof.uses
        )

    def recalled(self, key: Hashable) -> Any:
        """A result from any scope, if all that its proof assumes holds here."""
        results = self.shop.results.get(key, ())
        return next((r for r in results if r[-1] is None or self.allows(r[-1])), None)

    def keep(self, key: Hashable, result: Result) -> Result:
        self.shop.results.setdefault(key, []).append(result)
        return result

    def once(self, key: Hashable, find: Callable[[], Result]) -> Result:
        """Find a result whose last part is its evidence, unless it is known or has failed."""
        if (result := self.recalled(key)) is not None:
            return result  # type: ignore[no-any-return]
        if key in self.answers:
            raise Stuck(self.answers[key])
        spend(_COST_OF_A_QUESTION)
        try:
            return self.keep(key, find())
        except Stuck as failure:
            self.answers[key] = failure.args[0]
            raise

    def _changed(self, key: Hashable, make: Callable[[], Scope]) -> Scope:
        if (self, key) not in self.shop.scopes:
            self.shop.scopes[self, key] = make()
        return self.shop.scopes[self, key]

    def opened(self) -> tuple[Scope, Tree]:
        """With one more variable."""
        inner = self._changed("opened", lambda: replace(self, depth=self.depth + 1))
        return inner, variable(Local(inner.depth))

    def knowing(self, fact: Known, left: Tree | None = None) -> Scope:
        return self._changed(
            (fact.term, fact.signs),
            lambda: replace(self, facts=(*self.facts, Fact(fact, self, left))),
        )

    def given(self, claim: Tree, proof: Evidence) -> Scope:
        if claim.kind == "relation":
            return self.knowing(from_relation(claim, proof), claim.parts[0])
        return self._changed(claim, lambda: replace(self, laws=(*self.laws, (claim, proof))))

    def assuming(self, claim: Tree) -> Scope:
        return self._changed(
            ("assuming", claim), lambda: replace(self, assumed=self.assumed | {claim})
        )

    def supposing(self, term: Tree, signs: Signs, left: Tree | None = None) -> Scope:
        claim = has(signs, term)
        return self.assuming(claim).knowing(Known(term, signs, Assumed(claim)), left)

    @cached_property
    def plain(self) -> Scope:
        """Without the facts about integrals, whose signs would be asked for without end."""
        return self._with(tuple(fact for fact in self.facts if not has_integrals(fact.known.term)))

    def simpler(self, term: Tree) -> Scope | None:
        """A scope of fewer facts, which may be enough for the term."""
        if self.plain is not self:
            return self.plain
        facts = tuple(fact for fact in self.facts if _is_elementary(fact.known.term))
        return self._with(facts) if facts != self.facts and _is_elementary(term) else None

    def _with(self, facts: tuple[Fact, ...]) -> Scope:
        if facts == self.facts:
            return self
        key = self.depth, facts, self.laws, self.assumed, self.motions
        return self.shop.scopes.setdefault(key, replace(self, facts=facts))

    def in_range(self, claim: Tree, proof: Evidence | None = None) -> Scope:
        """Knowing, or else assuming, that a term is between two ends or strictly inside them."""
        low, high, x = claim.parts
        inner, where = (self, proof) if proof else (self.assuming(claim), Assumed(claim))
        if claim.calls("inside"):
            for end, gap, lemma in ((low, x - low, "above"), (high, high - x, "below")):
                if end not in (UP, DOWN):
                    inner = inner.knowing(known(gap, SIGNS[">"], f"inside_{lemma}", where))
            return inner
        for start, stop in ((low, high), (high, low)):
            if (width := self.order_of(stop - start)).signs <= SIGNS[">="]:
                both = Evidence("range_upwards", width.weakened(SIGNS[">="]), where)
                for gap, side in ((x - start, "proj1"), (stop - x, "proj2")):
                    inner = inner.knowing(known(gap, SIGNS[">="], side, both))
                return inner
            where = Evidence("between_swap", where)
        return inner

    def order_of(self, gap: Tree) -> Known:
        """Its signs, with those that it takes on close to the point of a limit."""
        found = (self if has_integrals(gap) else self.plain).signs(gap)
        if len(found.signs) > 1 and (motion := self.moving(gap)):
            return motion.eventual_signs(gap) or found
        return found

    def moving(self, term: Tree) -> Motion | None:
        """The motion of the latest variable in the term, if that is moving."""
        latest = max((x.label.number for x in term.free if isinstance(x.label, Local)), default=0)
        return next((m for m in self.motions if variable(Local(latest)) in m.points), None)

    def between(self, low: Tree, high: Tree, kind: str = "between") -> tuple[Scope, Tree, Tree]:
        """The scope of a new variable in a closed range, the variable and the assumption."""
        inner, x = self.opened()
        return inner.in_range(claim := call(kind, low, high, x)), x, claim

    def inside(self, low: Tree, high: Tree) -> tuple[Scope, Tree, Tree]:
        return self.between(low, high, "inside")

    def motion(self, way: Tree) -> Motion:
        """That of a new variable, such as `around p` or `from_above p`."""
        if way not in self.answers:
            self.answers[way] = Motion(self, way)
        return self.answers[way]  # type: ignore[no-any-return]


class Motion:
    """Variables on their way to a point. What is needed of them is shown to hold eventually."""

    def __init__(self, outer: Scope, way: Tree, earlier: Motion | None = None) -> None:
        self.outer, self.way, self.earlier = outer, way, earlier
        inner, self.variable = outer.opened()
        self.acquired: dict[Tree, Evidence] = {}
        """Each assumption, with the evidence that it holds eventually."""
        self.limits: list[tuple[Tree, Limit]] = []
        self.answers: dict[Hashable, Any] = {}
        self.derivatives_left = 0
        point = way.parts[-1]
        if earlier:
            self.points: dict[Tree, Limit] = {
                x: Limit(value, Evidence("tends_first", point, proof))
                for x, (value, proof) in earlier.points.items()
            }
            own = Evidence("tends_second", *way.parts)
        else:
            self.points = {}
            own = Evidence(f"tends_{way.label.removeprefix('from_')}", point)
        self.points[self.variable] = Limit(point, own)
        self._bare = replace(inner, motions=(self, *inner.motions))

    @cached_property
    def near(self) -> Scope:
        """The scope close to the point, with the simple orders that hold there."""
        scope, x, point = self._bare, self.variable, self.way.parts[-1]
        if self.way.calls("from_above", "from_below") and point not in (UP, DOWN):
            side = SIGNS[">" if self.way.calls("from_above") else "<"]
            proof = Evidence(f"stays_{self.way.label.removeprefix('from_')}", point)
            scope = scope.knowing(self.acquire(x - point, side, proof))
        at_rest = {value: y for y, (value, _) in self.points.items() if value.kind == "var"}
        simple = (f.known.term for f in self.outer.plain.facts if 0 not in f.known.signs)
        moved = (substituted(term, at_rest) for term in simple if term.free & at_rest.keys())
        for term in (*self.points, *moved):
            if fact := self.eventual_signs(term):
                scope = scope.knowing(fact)
        return scope

    def function(self, body: Tree) -> Tree:
        for x in reversed(self.points):
            body = function(x, body)
        for _ in range(len(self.points) - 1):
            body = call("on_pairs", body)
        return body

    def limit(self, term: Tree) -> Limit:
        return self.outer.shop.methods.limit(self, term)

    @property
    def is_one_sided(self) -> Evidence:
        return Evidence(f"{self.way.label.removeprefix('from_')}_one_sided", *self.way.parts)

    def assume(self, claim: Tree, eventually: Evidence) -> Evidence:
        self.acquired.setdefault(
            claim, eventually.of(call("eventually", self.way, self.function(claim)))
        )
        return Assumed(claim)

    def acquire(self, term: Tree, signs: Signs, eventually: Evidence) -> Known:
        return Known(term, signs, self.assume(has(signs, term), eventually))

    def eventual_signs(self, term: Tree, *hoped: Signs) -> Known | None:
        """From a limit that is not 0. More effort goes into the signs that are hoped for."""
        try:
            value, proof = self.limit(term)
        except Stuck:
            return None
        if value in (UP, DOWN):
            up = value is UP
            return self.acquire(term, SIGNS["<>"[up]], Evidence("takes_sign", truth(up), proof))
        final = self.outer.order_of(value)
        for signs in hoped:
            with suppress(Stuck):
                final = final if len(final.signs) < 2 else self.outer.show(value, signs)
        if final.signs == SIGNS["!="]:
            return self.acquire(term, final.signs, Evidence("keeps_nonzero", proof, final.proof))
        if final.signs in (SIGNS["<"], SIGNS[">"]):
            up = 1 in final.signs
            return self.acquire(
                term, final.signs, Evidence("keeps_sign", truth(up), proof, final.proof)
            )
        return None

    def closed(self, claim: Tree, proof: Evidence) -> Evidence:
        """That a claim holds eventually, from its proof close to the point."""
        used = [assumption for assumption in self.acquired if assumption in proof.uses]
        together = Evidence("trivially", self.way)
        for assumption in reversed(used):
            together = Evidence("both", self.acquired[assumption], together)
        places = ["place"]
        for _ in range(len(self.points) - 1):
            places[:1] = [f"(fst {places[0]})", f"(snd {places[0]})"]
        each = (component(Evidence("held"), i, len(used) + 1) for i in range(len(used)))
        there = Evidence("fun place held =>", proof.given(*self.points, *used), *places, *each)
        whole = self.function(claim)
        return Evidence("whence", whole, together, there).of(call("eventually", self.way, whole))

    def regardless(self, claim: Tree, proof: Evidence) -> Evidence:
        """A claim that does not mention the moving variable, from its proof close to the point."""
        return Evidence("regardless", claim, self.closed(claim, proof)).of(claim)


def truth(value: bool) -> str:
    return str(value).lower()


def gap_of(claim: Tree) -> tuple[Tree, Signs]:
    left, right = claim.parts
    return left if right is trees.ZERO else left - right, SIGNS[claim.label]


def from_relation(claim: Tree, proof: Evidence) -> Known:
    gap, signs = gap_of(claim)
    if gap is claim.parts[0]:
        return known(gap, signs, "has_order", signs_tree(signs), gap, proof)
    return known(gap, signs, "has_gap", signs_tree(signs), *claim.parts, proof)


def to_relation(claim: Tree, fact: Known) -> Evidence:
    lemma = "order_has" if claim.parts[1] is trees.ZERO else "gap_has"
    return Evidence(lemma, fact.weakened(SIGNS[claim.label])).of(claim)


def is_abbreviation(tree: Tree) -> bool:
    return tree.kind == "named" and issubclass(tree.label, Defined)


@lru_cache(1 << 14)
def unfolded(tree: Tree) -> Tree:
    """The body of a definition at its arguments, or what makes it defined."""
    variables, value, needs = definition(tree.label)
    inner = value if tree.kind == "named" else trees.conjunction(needs)
    return substituted(inner, dict(zip(variables, tree.parts, strict=True)))


def written_out(tree: Tree) -> Iterator[Tree]:
    """Its parts at every depth, and those of its definitions."""
    for part in tree.within():
        yield part
        if is_abbreviation(part):
            yield from written_out(definition(part.label).value)


@lru_cache(1 << 14)
def _is_elementary(tree: Tree) -> bool:
    return not any(part.kind in ("named", "at", "fun") for part in tree.within())


@lru_cache(1 << 14)
def has_names(tree: Tree) -> bool:
    return any(map(is_abbreviation, tree.within()))


@lru_cache(1 << 14)
def has_integrals(tree: Tree) -> bool:
    return any(part.calls("Integral", "Improper") for part in written_out(tree))
