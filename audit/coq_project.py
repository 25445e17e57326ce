"""The Coq project of some findings. `make coq` checks the whole one against the record."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from pseudostable.derivations.coq import record, running
from pseudostable.derivations.coq.project import Origin, Project
from pseudostable.numerics.progress import Progress

from .catalogue import derivations
from .findings import Audit, Finding
from .rechecking import marked
from .run import audit
from .texts import having, part_of


def project_of(findings: Sequence[Finding]) -> Project:
    """With each text's headline numbers, if the findings include all that those rest on."""
    known = derivations() | {f.id: f.derivation for f in findings if f.derivation}
    steps = record.steps_under(fact for finding in findings for fact in finding.facts)
    used = dict.fromkeys(step.fact.origin[0] for step in steps)
    origins = {id: Origin(known[id].topic, known[id].proof().hints) for id in used if id in known}
    ids = {finding.id for finding in findings}
    texts = (part_of(name, "headline") for name in having("headline"))
    numbers = [case for text in texts if ids >= text.RESTS_ON for case in text.cases()]
    # A step belongs to the first finding that rests on it, so derivations go before claims.
    in_order = sorted(findings, key=lambda finding: finding.derivation is None)
    return Project({finding.id: finding.facts for finding in in_order}, origins, numbers)


def rechecked(findings: Sequence[Finding], progress: Progress | None = None) -> Audit:
    outcome = running.check(project_of(findings), progress)
    return Audit(tuple(marked(finding, outcome.digests) for finding in findings), coq_ran=True)


def _main(arguments: Sequence[str]) -> int:
    project = project_of(audit().claims)
    outcome = running.check(project, _every_tenth())
    for item in project.items:
        if item.why_not:
            print(f"left out: {item.label}: {item.why_not}")
    for kind in ("step", "instance", "number"):
        own = [item for item in project.items if item.kind == kind]
        print(f"Coq closed {sum(not item.why_not for item in own)} of {len(own)} {kind}s.")
    if "--record" in arguments:
        record.PATH.write_text(outcome.text(), encoding="utf-8", newline="\n")
        return 0
    unshown = [
        name for name, digest in record.recorded().closed.items() if digest not in outcome.digests
    ]
    if unshown:
        print(f"The record claims more than this run shows: {', '.join(unshown)}")
    elif outcome != record.recorded():
        print("This run differs from the record. `make coq-record` writes a new one.")
    return bool(unshown)


def _every_tenth() -> Progress:
    shown = set()

    def tell(done: int, total: int) -> None:
        if (tenth := 10 * done // total) not in shown:
            shown.add(tenth)
            print(f"{10 * tenth} %", flush=True)

    return tell


if __name__ == "__main__":
    sys.exit(_main(sys.argv[1:]))
