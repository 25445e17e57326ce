"""Which findings Coq has checked again, by a run of its own or by the record of one."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from pseudostable.derivations.coq.record import digest_of, recorded, steps_under

from .findings import Finding


def marked(finding: Finding, closed: Collection[str] | None = None) -> Finding:
    """`closed` has the digests of the statements that Coq proved; by default, those on record."""
    closed = recorded().digests if closed is None else closed
    digests = ((step.fact.origin, digest_of(step)) for step in steps_under(finding.facts))
    steps = {(*origin, digest): digest in closed for origin, digest in digests}
    return replace(finding, steps=steps)
