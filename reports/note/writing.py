"""Filling in `text.tex`, whose every formula and computed number comes from the run."""

from __future__ import annotations

import re
from collections.abc import Mapping
from importlib.resources import files

from pseudostable.audit.findings import Audit
from pseudostable.derivations.verdicts import Verdict

from ..document import Figure
from ..errors import CheckFailure
from ..figures.note import artefact_figure, peak_figure
from ..study import Study
from .values import values

_SAYS = {
    Verdict.PROVED: "eq11 eq14 eq21 eq31 eq56 eq26 eq25-rectangular eq27-infinity prop1a prop1b "
    "prop1c-rectangular prop1d prop1e-existence prop1e-rectangular prop2-inflection "
    "prop2-steeper-rising-hazard momentum-at-replacement momentum-sides births-bell eq6 eq44 "
    "beyond-unimodal beyond-overshoot beyond-abrupt-limit beyond-neutral-limit "
    "beyond-inflection-law",
    Verdict.CERTIFIED: "table1-artefacts beyond-inflection-constant",
    Verdict.REFUTED: "prop1c prop1e eq25 eq27-zero prop2-monotone prop2-steeper table1-neutral "
    "table1-inflection table1-note e0 eq5 births-mu characteristic-equation eq45 eq54",
}
"""The verdicts that the prose takes for granted. It is not written if the run finds another."""


def note(study: Study) -> tuple[str, list[Figure]]:
    """Its LaTeX, and the figures that it has beyond those of the long report."""
    _require_what_it_says(study.audit)
    text = files(__package__).joinpath("text.tex").read_text(encoding="utf-8")
    return _filled(text, values(study)), [peak_figure(), artefact_figure(study.probe)]


def _require_what_it_says(audit: Audit) -> None:
    found = {finding.id: finding.verdict for finding in audit.claims}
    for verdict, names in _SAYS.items():
        for id in (f"feichtinger.{name}" for name in names.split()):
            if found.get(id) != verdict:
                raise CheckFailure(f"the note says that {id} is {verdict}, and the run does not")


def _filled(text: str, known: Mapping[str, object]) -> str:
    return re.sub(r"<<(\w+)>>", lambda name: str(known[name[1]]), text)
