"""What an audit returns. Every text field is plain text, not LaTeX."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from pseudostable.derivations.verdicts import Verdict

if TYPE_CHECKING:
    from pseudostable.derivations.kernel.proof.steps import Derivation
    from pseudostable.derivations.kernel.statements.facts import Fact
    from pseudostable.derivations.kernel.statements.forms import Statement

Fault = Literal["misprint", "conjecture", "wrong result", "loose wording", "scope", "transcription"]
"""`scope` is true in the setting in which the text proves it, and not beyond. `transcription` may
be the fault of the copy at hand: one letter, sign or digit, which the later steps have right."""


@dataclass(frozen=True)
class Finding:
    """The verdict on one printed claim, or on one derivation of ours."""

    id: str
    verdict: Verdict
    statement: str
    """The claim in words, or the derivation's title."""
    evidence: str
    """Why the verdict is what it is."""
    formulas: tuple[Statement, ...] = ()
    """The formulas as printed, where the claim has any."""
    derivations: tuple[str, ...] = ()
    """The ids of the derivations that the verdict or the correction rests on."""
    witness: str | None = None
    """For a refuted claim, the counterexample with its enclosure."""
    correction: str | None = None
    fault: Fault | None = None
    consequence: str | None = None
    """For a refuted claim, whether it matters in practice."""
    recorded: Verdict | None = None
    """The verdict on record, which this run is compared with."""
    failure: str | None = None
    """The report of a derivation of ours that broke."""
    instance: str | None = None
    """For what is proved, values and functions that are shown to meet its hypotheses."""
    facts: tuple[Fact, ...] = field(default=(), compare=False, repr=False)
    """The kernel's facts that the verdict rests on. They do not leave a second process."""
    hypotheses: tuple[str, ...] = ()
    """All that it rests on, with what it inherits and what is taken on trust."""
    part_of: str | None = None
    """The finding that this one is a part or a repeat of, and is counted with."""
    ours: bool = False
    """Whether it is a result of our own, which the text does not claim."""
    derivation: Derivation | None = field(default=None, compare=False, repr=False)
    """The derivation that it is the verdict on. It does not leave a second process either."""
    steps: Mapping[tuple[str, str, str | None], bool] = field(
        default_factory=dict, compare=False, repr=False
    )
    """Each step that it rests on, down to the bottom, with whether Coq closed it."""

    @property
    def rechecked(self) -> bool:
        """Whether it is proved, and Coq closed every step of the proof."""
        return self.verdict == Verdict.PROVED and bool(self.steps) and all(self.steps.values())

    @property
    def may_be_empty(self) -> bool:
        """Whether it is proved from hypotheses that nothing is known to meet."""
        return self.verdict == Verdict.PROVED and self.instance is None

    @property
    def as_recorded(self) -> bool:
        return self.failure is None and self.verdict == self.recorded


@dataclass(frozen=True)
class Audit:
    claims: tuple[Finding, ...]
    coq_ran: bool = False
    """Whether the marks of Coq come from a run of it, and not from the record."""

    @property
    def recheck(self) -> dict[str, int | str]:
        steps = {step: closed for finding in self.claims for step, closed in finding.steps.items()}
        source = "run" if self.coq_ran else "record"
        return {"closed": sum(steps.values()), "steps": len(steps), "source": source}

    @property
    def as_recorded(self) -> bool:
        return all(finding.as_recorded for finding in self.claims)
