"""Every claim of the paper: the numbered equations in order, then the rest."""

import re

from ..evidence.claims import Claim
from . import appendix, beyond, equations, propositions, review, sentences, table_claims, un_data


def _number(claim: Claim) -> float:
    numbered = re.match(r"eq(\d+)", claim.id)
    return int(numbered[1]) if numbered else float("inf")


_PARTS = (review, equations, appendix, propositions, table_claims, sentences, un_data, beyond)
CLAIMS = sorted((claim for part in _PARTS for claim in part.CLAIMS), key=_number)
