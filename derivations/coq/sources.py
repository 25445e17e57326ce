"""The Coq text of definitions and theorems, and the digest by which a statement is known."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from importlib.resources import files
from itertools import groupby

from sympy import Integral, oo

from ..kernel.effort import OutOfBudget, budget
from ..kernel.errors import Refusal
from ..kernel.proof.steps import Step
from ..kernel.signs.context import Context
from ..kernel.statements.domain import conditions
from ..kernel.statements.forms import Convergence, ForAll, Hypothesis, Relation
from ..kernel.terms.calculus import unfold
from ..kernel.terms.named import Named, integral_parts
from . import statements
from .names import Names, identifier
from .statements import Theorem, Untranslatable, definition, written
from .trees import Tree, conjunction

_BUDGET = 50_000


def library(name: str) -> str:
    return (files(__package__) / "library" / f"{name}.v").read_text(encoding="utf-8")


@cache
def theorem_of(step: Step) -> Theorem:
    try:
        _require_one_reading(step.hypotheses)
        digest(theorem := statements.theorem(step.statement, step.hypotheses, step.fact.improper))
    except RecursionError:
        raise Untranslatable("its terms are nested too deeply") from None
    return theorem


@cache
def _require_one_reading(hypotheses: tuple[Hypothesis, ...]) -> None:
    """Over a finite range Coq's integral is the proper one, and the kernel's may not be.

    In a claim that leaves a side condition unproved. In a hypothesis it would go unseen.
    """
    if not hypotheses:
        return
    *earlier, last = hypotheses
    _require_one_reading(tuple(earlier))
    context = Context((*earlier, *(last.conditions if isinstance(last, ForAll) else ())))
    try:
        parts = (part for side in last.terms for part in unfold(side).atoms(Integral))
        finite = [i for i in parts if any(not {oo, -oo} & {*ends} for _, *ends in i.limits)]
        if isinstance(last, Convergence) and last.integral in finite:
            *_, low, high = integral_parts(last.integral)
            context.require(Relation(low, "<", high))
            finite = [part for part in finite if part != last.integral]
        for integral in finite:
            with budget(_BUDGET):
                context.require_conditions(conditions(integral))
    except (Refusal, OutOfBudget):
        raise Untranslatable(
            "a hypothesis has an integral over a finite range that may be improper"
        ) from None


def definitions_in(parts: Iterable[Tree]) -> list[type[Named]]:
    """Each after those that it uses."""
    found: dict[type[Named], None] = {}
    for kind in (tree.label for part in parts for tree in part.within() if tree.kind == "named"):
        if kind not in found:
            found |= dict.fromkeys([*_below(kind), kind])
    return list(found)


@cache
def _below(kind: type) -> list[type[Named]]:
    return definitions_in([definition(kind).body.value])


class Vocabulary:
    """The names of the definitions in one Coq project."""

    def __init__(self) -> None:
        self._names = Names()
        self.used: dict[type[Named], None] = {}

    def name(self, tree: Tree) -> str | None:
        if tree.kind not in ("named", "defined"):
            return None
        self.used |= dict.fromkeys([*_below(tree.label), tree.label])
        own = self._names.of(tree.label, identifier(tree.label.__name__))
        return own if tree.kind == "named" else f"defined_{own}"

    def _writer(
        self, variables: Iterable[Tree], parts: list[Tree], level: int = 98
    ) -> tuple[str, list[str]]:
        """The variables with their types, and the parts. No variable hides a definition."""
        names = Names(filter(None, (self.name(tree) for part in parts for tree in part.within())))

        def name(tree: Tree) -> str | None:
            if tree.kind != "var":
                return self.name(tree)
            text = getattr(tree.label, "__name__", None) or getattr(tree.label, "name", "x")
            return names.of(tree, identifier(str(text)))

        binders = " ".join(
            f"({' '.join(name(x) or '' for x in alike)} : {kind})"
            for kind, alike in groupby(variables, statements.type_of)
        )
        return binders, [written(part, name, level) for part in parts]

    def statement(self, theorem: Theorem) -> str:
        parts = [*theorem.premises, theorem.claim, theorem.defined]
        binders, (*premises, claim, defined) = self._writer(theorem.variables, parts)
        claim = f"({claim})" if theorem.claim.kind == "and" else claim
        if theorem.exists:
            parts = list(theorem.claim.parts) if theorem.claim.kind == "and" else [theorem.claim]
            binders, texts = self._writer(theorem.variables, parts, 79)
            return f"\n  exists {binders}," * bool(binders) + "\n  " + " /\\\n  ".join(texts)
        lines = [f"forall {binders},"] * bool(binders) + [f"{premise} ->" for premise in premises]
        return "".join(f"\n  {line}" for line in [*lines, claim, f"/\\ {defined}"])

    def definition(self, kind: type) -> str:
        functions, parameters, body = definition(kind)
        binders, (value, needs) = self._writer(
            [*functions, *parameters], [body.value, conjunction(body.needs)]
        )
        name = self.name(Tree("named", kind))
        text = f"Definition {name} {binders} : R :=\n  {value}.\n"
        return text + f"Definition defined_{name} {binders} : Prop :=\n  {needs}.\n" * bool(
            body.needs
        )


@cache
def digest(theorem: Theorem) -> str:
    """It changes with the statement, with any definition in it, and with the meaning of terms."""
    vocabulary = Vocabulary()
    text = vocabulary.statement(theorem)
    parts = [_meanings(), text, *map(vocabulary.definition, list(vocabulary.used))]
    return sha256("\n".join(parts).encode()).hexdigest()[:20]


@cache
def _meanings() -> str:
    return library("Terms")
