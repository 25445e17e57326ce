"""`make generated`: print the formulas as Python, and put the verdicts of a new run on record."""

import json

from pseudostable.numerics.formulas.family import Family
from pseudostable.numerics.formulas.functions import CLASSICAL, MOMENTUM

from .catalogue import RECORD, claims
from .run import audit
from .texts import FOLDER, having, part_of, texts


def families() -> list[Family]:
    return [MOMENTUM, CLASSICAL, *(part_of(name, "cells").PRINTED for name in having("cells"))]


if __name__ == "__main__":
    for family in families():
        family.path.write_text(family.source(), encoding="utf-8", newline="\n")
    findings = audit(claims()).claims
    if failures := [finding.failure for finding in findings if finding.failure]:
        raise SystemExit(failures[0])
    for name in texts():
        verdicts = {f.id: f.verdict for f in findings if f.id.startswith(f"{name}.")}
        record = json.dumps(verdicts, indent=1) + "\n"
        (FOLDER / name / RECORD).write_text(record, encoding="utf-8", newline="\n")
