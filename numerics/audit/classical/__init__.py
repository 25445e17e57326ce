"""The claims of the classical texts, and the pseudostable paper's review of them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from numerics.audit.claims import Claim, Evidence
from numerics.audit.classical import mitra, notes, review, yadava

_CAVEAT = "as printed in the available text"


def claims() -> list[Claim]:
    """Those of the three texts, which are OCR copies: a slip may be the copy's."""
    return [*_of("notes", notes.CLAIMS), *_of("mitra", mitra.CLAIMS), *_of("yadava", yadava.CLAIMS)]


def review_claims() -> list[Claim]:
    """Equations (1) to (6) of the pseudostable paper."""
    return [replace(claim, id=f"feichtinger.{claim.id}") for claim in review.CLAIMS]


def _of(text: str, listed: tuple[Claim, ...]) -> Iterator[Claim]:
    for claim in listed:
        statement = f"{claim.statement[:-1]}, {_CAVEAT}." if claim.fault else claim.statement
        yield replace(
            claim, id=f"{text}.{claim.id}", statement=statement, test=partial(_test, claim)
        )


def _test(claim: Claim) -> Evidence:
    found = claim.test()
    return replace(found, text=f"{found.text} The claim is taken {_CAVEAT}.")
