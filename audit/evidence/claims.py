"""A claim of a paper, and the evidence that a run finds for or against it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Hypothesis, Statement
from pseudostable.derivations.verdicts import Verdict

from ..findings import Fault
from ..observations import Observations
from .hypotheses import in_words, marked, shared

Item = TypeVar("Item")


@dataclass(frozen=True)
class Evidence:
    verdict: Verdict
    text: str
    formulas: tuple[Statement, ...] = ()
    derivations: tuple[str, ...] = ()
    witness: str | None = None
    correction: str | None = None
    settings: tuple[tuple[Hypothesis, ...], ...] = ()
    """Each set of hypotheses under which a part of it was checked."""
    facts: tuple[Fact, ...] = ()
    """The kernel's facts that the verdict rests on, with the printed statement's own step."""
    hypotheses: tuple[str, ...] = ()
    consequence: str | None = None
    """Whether an error matters in practice, where saying so takes numbers from the run."""

    def corrected(self, correction: str, check: "Evidence", *more: "Evidence") -> "Evidence":
        """Attach a correction to a refutation. One that fails its checks is left out."""
        support = all_of(check, *more)
        if self.verdict != Verdict.REFUTED or not support.holds:
            return self
        added = (text for text in support.hypotheses if text not in self.hypotheses)
        return replace(
            self.assuming(*(marked(text, "for the correction") for text in added)),
            correction=correction,
            derivations=distinct([self.derivations, support.derivations]),
            facts=distinct([self.facts, support.facts]),
        )

    def resting_on(self, *facts: Fact) -> "Evidence":
        """Facts that give its terms their meaning. It inherits their hypotheses."""
        return replace(
            self.assuming(*distinct(map(in_words, facts))),
            derivations=distinct([self.derivations, (fact.origin[0] for fact in facts)]),
            facts=distinct([self.facts, facts]),
        )

    def assuming(self, *hypotheses: str) -> "Evidence":
        every = distinct([self.hypotheses, hypotheses])
        kept = (text for text in every if text.rpartition(" [")[0] not in every)
        return replace(self, hypotheses=tuple(kept))

    def in_practice(self, consequence: str) -> "Evidence":
        return replace(self, consequence=consequence)

    def adding(self, sentence: str) -> "Evidence":
        return replace(self, text=f"{self.text} {sentence}")

    @property
    def holds(self) -> bool:
        return self.verdict in (Verdict.PROVED, Verdict.CERTIFIED)


@dataclass(frozen=True)
class Claim:
    id: str
    statement: str
    test: Callable[[], Evidence]
    fault: Fault | None = None
    """What kind of error it is, if the test refutes it."""
    consequence: str | None = None
    """Whether that error matters in practice, unless the evidence says so."""
    part_of: str | None = None
    """The claim that this one repeats or follows from. An id such as `a.b` is part of `a`."""
    ours: bool = False
    """Whether it is a result of our own, which the text does not claim."""
    on_data: Callable[[Observations], Evidence] | None = None
    """The test to use in place of `test` when there are files of data."""


# From the verdict that outweighs all others to the one that any other outweighs.
_PRECEDENCE = (
    Verdict.REFUTED,
    Verdict.OPEN,
    Verdict.NOT_CHECKABLE,
    Verdict.APPROXIMATION,
    Verdict.CERTIFIED,
    Verdict.PROVED,
    Verdict.DEFINITION,
)


def all_of(*parts: Evidence) -> Evidence:
    """The evidence on a claim with several parts: it is as good as its worst."""
    worst = min(parts, key=lambda part: _PRECEDENCE.index(part.verdict))
    alike = dict.fromkeys(part.text for part in parts if part.verdict == worst.verdict)
    return replace(
        worst,
        text=" ".join(alike),
        formulas=tuple(dict.fromkeys(formula for part in parts for formula in part.formulas)),
        derivations=distinct(part.derivations for part in parts),
        settings=distinct(part.settings for part in parts),
        facts=distinct(part.facts for part in parts),
        hypotheses=shared([part.hypotheses for part in parts if part.hypotheses], "in part"),
    )


def unpublished(what: str) -> Callable[[], Evidence]:
    return lambda: Evidence(Verdict.NOT_CHECKABLE, f"The text does not give {what}.")


def distinct(groups: Iterable[Iterable[Item]]) -> tuple[Item, ...]:
    return tuple(dict.fromkeys(name for group in groups for name in group))
