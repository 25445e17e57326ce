"""The claims of Feichtinger, Rau and Novák, VID Working Paper 01/2023."""

import re
from dataclasses import replace

from numerics.audit.claims import Claim
from numerics.audit.feichtinger import appendix, beyond, equations, propositions, table, text


def claims() -> list[Claim]:
    """The numbered equations in order, then the rest."""
    modules = (equations, appendix, propositions, table, text, beyond)
    found = sorted((claim for module in modules for claim in module.CLAIMS), key=_number)
    return [replace(claim, id=f"feichtinger.{claim.id}") for claim in found]


def _number(claim: Claim) -> float:
    numbered = re.match(r"eq(\d+)", claim.id)
    return int(numbered[1]) if numbered else float("inf")
