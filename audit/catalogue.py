"""Every claim and derivation that an audit checks, and the verdicts on record."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from pseudostable.derivations import catalogue as ours
from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.derivations.verdicts import Verdict

from .evidence.claims import Claim, Evidence
from .texts import FOLDER, having, part_of, texts

RECORD = "recorded.json"
_CAVEAT = "as printed in the available text"


def claims(prefixes: Sequence[str] = ("",)) -> dict[str, Claim]:
    """Those of each text that may have an id with one of the prefixes. No other text is loaded."""
    wanted = (
        name
        for name in texts()
        if any(name.startswith(prefix) or prefix.startswith(f"{name}.") for prefix in prefixes)
    )
    return {id: claim for name in wanted for id, claim in claims_in(name).items()}


@cache
def claims_in(name: str) -> dict[str, Claim]:
    listed = (
        _in_text(name, _of_a_copy(claim) if texts()[name].ocr else claim)
        for claim in part_of(name, "claims").CLAIMS
    )
    return {claim.id: claim for claim in listed}


@cache
def derivations() -> dict[str, Derivation]:
    """Ours, and those that a text keeps in a module `proofs` of its own."""
    return ours.derivations() | ours.found_in(part_of(name, "proofs") for name in having("proofs"))


@cache
def recorded() -> dict[str, Verdict]:
    """The verdicts of an earlier run, kept only to notice a change."""
    records = (json.loads(path.read_bytes()) for path in FOLDER.glob(f"*/{RECORD}"))
    return {id: Verdict(verdict) for record in records for id, verdict in record.items()}


def _in_text(name: str, claim: Claim) -> Claim:
    whole = claim.part_of or claim.id.rpartition(".")[0]
    return replace(claim, id=f"{name}.{claim.id}", part_of=f"{name}.{whole}" if whole else None)


def _of_a_copy(claim: Claim) -> Claim:
    may_fail = claim.fault and not claim.on_data
    statement = f"{claim.statement[:-1]}, {_CAVEAT}." if may_fail else claim.statement
    return replace(claim, statement=statement, test=partial(_with_caveat, claim))


def _with_caveat(claim: Claim) -> Evidence:
    return claim.test().adding(f"The claim is taken {_CAVEAT}.")
