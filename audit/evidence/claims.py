"""A claim of a paper, and the evidence that a run finds for or against it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Hypothesis, Statement
from pseudostable.derivations.verdicts import Verdict

from ..findings import Fault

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

    def corrected(self, correction: str, *support: "Evidence") -> "Evidence":
        """Attach a correction to a refutation, unless what supports it fails."""
        if self.verdict != Verdict.REFUTED or not all(part.holds for part in support):
            return self
        sources = distinct(part.derivations for part in (self, *support))
        return replace(self, correction=correction, derivations=sources)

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
    """Whether that error matters in practice."""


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
    )


def unpublished(what: str) -> Callable[[], Evidence]:
    return lambda: Evidence(Verdict.NOT_CHECKABLE, f"The paper does not give {what}.")


def distinct(groups: Iterable[Iterable[Item]]) -> tuple[Item, ...]:
    return tuple(dict.fromkeys(name for group in groups for name in group))
