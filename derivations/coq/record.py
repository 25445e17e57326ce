"""What a run of Coq has shown, kept so that it can be reported where Coq is not installed."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import cache, cached_property
from pathlib import Path

from ..kernel.proof.steps import Step
from ..kernel.statements.facts import Fact
from .sources import digest, theorem_of
from .statements import Untranslatable

PATH = Path(__file__).with_name("record.json")


@dataclass(frozen=True)
class Outcome:
    """Theorems by name, each with the digest of its statement."""

    closed: dict[str, str]
    left_out: dict[str, str]

    @cached_property
    def digests(self) -> frozenset[str]:
        return frozenset(self.closed.values())

    def text(self) -> str:
        return json.dumps(asdict(self), indent=0, sort_keys=True) + "\n"


@cache
def recorded() -> Outcome:
    return Outcome(**json.loads(PATH.read_bytes()))


def steps_under(facts: Iterable[Fact]) -> list[Step]:
    """The steps that proved the facts, and all that they cite. Each follows those that it cites."""
    found: dict[int, Step] = {}

    def visit(step: Step) -> None:
        if id(step) not in found:
            for fact in step.cited:
                visit(fact.general.step)
            found[id(step)] = step

    for fact in facts:
        visit(fact.general.step)
    return list(found.values())


def digest_of(step: Step) -> str | None:
    try:
        return digest(theorem_of(step))
    except Untranslatable:
        return None
