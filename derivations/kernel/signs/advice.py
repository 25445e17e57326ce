"""What would supply a side condition. Nothing here is trusted."""

from sympy import Expr

from ..statements.domain import Condition, Inside, Near
from ..statements.forms import Converges, Dominated, Relation
from ..terms.named import free, shown


def advice_on(need: Condition, obstacle: tuple[Expr, list[Expr]] | None) -> str:
    """`obstacle` is an end of an integral, with terms that would do if they were negative."""
    claim, is_general = need.relation, bool(need.ranges)
    while isinstance(claim, Inside | Near):
        claim, is_general = claim.condition.relation, True
    if isinstance(claim, Relation):
        if is_general:
            return "Assume it with ForAll, or assume bounds that keep the range clear of its fault"
        return "Assume it, or prove it in an earlier step and cite that"
    end, doubts = obstacle or (None, [])
    wishes = dict.fromkeys(_wish(doubt) for doubt in doubts if _is_of_parameters(doubt))
    rules = "`improper_integral` or `comparison`" if isinstance(claim, Converges) else ""
    return "".join(
        [
            f"The integral may diverge at {end}. " if end is not None else "",
            f"It may follow from {' and '.join(wishes)}. " if wishes else "",
            "To move a parameter, the integrand needs a bound. " * isinstance(claim, Dominated),
            f"Assume {'it' if is_general else claim}",
            f", or prove it by {rules} and cite that" if rules else "",
        ]
    )


def _is_of_parameters(doubt: Expr) -> bool:
    return bool(free(doubt)) and not any(x.is_Dummy for x in free(doubt))


def _wish(doubt: Expr) -> str:
    constant, rest = doubt.as_coeff_Add()
    if rest.could_extract_minus_sign():
        return f"{shown(-rest)} > {constant}"
    return f"{shown(rest)} < {-constant}"
