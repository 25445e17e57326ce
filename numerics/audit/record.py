"""The verdicts of an earlier run, kept only to notice a change.

`python -m numerics.audit.record` rewrites them from a new run.
"""

import json
from functools import cache
from pathlib import Path

from derivations.verdicts import Verdict

RECORD = Path(__file__).with_name("recorded.json")


@cache
def recorded() -> dict[str, Verdict]:
    return {id: Verdict(verdict) for id, verdict in json.loads(RECORD.read_bytes()).items()}


def rewrite() -> None:
    from numerics.audit.run import audit, claims

    findings = audit(claims()).claims
    if failures := [finding.failure for finding in findings if finding.failure]:
        raise SystemExit(failures[0])
    verdicts = {finding.id: finding.verdict for finding in findings}
    RECORD.write_text(json.dumps(verdicts, indent=1) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    rewrite()
