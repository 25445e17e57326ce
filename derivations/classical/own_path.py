"""The general result for a path of fertility that a user writes."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import sympy as sp
from sympy import Dummy, Expr, Piecewise, Symbol
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from ..guessing import solved
from ..kernel.errors import Refusal
from ..kernel.proof.steps import Derivation, StepFailure
from ..kernel.statements.domain import conditions
from ..kernel.statements.forms import Relation, as_relation, chain
from ..kernel.terms.calculus import substitute, unfold
from ..kernel.terms.named import free
from ..symbols import mu, r
from ..verdicts import Verdict
from .paths import Path, derive
from .symbols import R0, A, T, b, e0, s

_MODEL = {"A": A, "r": r, "R0": R0, "R_0": R0, "b": b, "e0": e0, "e_0": e0, "mu": mu, "T": T}
_NAMES = {A: "A", r: "r", R0: "R0", b: "b", e0: "e0", mu: "mu"}
_LARGEST_POWER = 20
_MOST_OPERATIONS = 200


@dataclass(frozen=True)
class ClosedForm:
    formula: Expr
    """The ultimate size over the present size, for A up to the first age of childbearing."""
    verdict: Verdict
    """`proved`, or `open` where the formula still has the integral of the general result."""
    conditions: tuple[Boolean, ...]
    """What else the formula needs, such as r ≠ 0."""
    reason: str | None
    """Why it is open."""
    _path: Path = field(repr=False)


def closed_form(written: Expr, time: Symbol) -> ClosedForm:
    """`written` has passed the gate of the engines. Raises ValueError if it is not a path."""
    _require_small(written)
    inward = {x: _MODEL.get(x.name) or _real(x) for x in free(written) - {time}}
    outward = {own: Symbol(name) for own, name in _NAMES.items()}
    outward |= {own: x for x, own in inward.items() if own != T} | {s: Dummy("s")}
    path = Path(_stretches(substitute(written, {**inward, time: A * s})))
    ends = [0, *(end for _, end in path.stretches)]
    order = [x for i in range(1, len(ends)) for x in chain(ends[i - 1], "<=", ends[i])]
    proof = Derivation("path.own", "A path of one's own", lambda proof: derive(proof, path))
    try:
        formula, needs, reason = proof.result.value, proof.proof().assumptions, None
    except (ValueError, StepFailure) as failure:
        formula, needs = path.size, (Relation(r, "!=", 0),)
        reason = f"no closed form was found: {str(failure).splitlines()[0]}"
    relations = (as_relation(need).map(unfold) for need in (*needs, *order))
    stated = (sp.Rel(x.lhs, x.rhs, "==" if x.op == "=" else x.op) for x in relations)
    return ClosedForm(
        unfold(formula).xreplace(outward),
        Verdict.OPEN if reason else Verdict.PROVED,
        tuple(dict.fromkeys(x.xreplace(outward) for x in stated if x is not sp.true)),
        reason,
        path,
    )


def _require_small(written: Expr) -> None:
    powers = (abs(power.exp) for power in written.atoms(sp.Pow) if power.exp.is_Integer)
    if sp.count_ops(written) > _MOST_OPERATIONS or max(powers, default=0) > _LARGEST_POWER:
        raise ValueError(
            f"a path may have {_MOST_OPERATIONS} operations, and powers up to {_LARGEST_POWER}"
        )


def _real(symbol: Symbol) -> Symbol:
    return Dummy(symbol.name, **{**symbol.assumptions0, "real": True})


def _stretches(multiplier: Expr) -> tuple[tuple[Expr, Expr], ...]:
    folded = sp.piecewise_fold(multiplier.rewrite((sp.Min, sp.Max, sp.Abs), Piecewise))
    pieces: Any = folded.args if isinstance(folded, Piecewise) else ((folded, sp.true),)
    if len(pieces) == 2 and pieces[1][1] is sp.true and _slope(pieces[0][1]).is_negative:
        pieces = (pieces[1][0], ~pieces[0][1]), (pieces[0][0], sp.true)
    stretches = tuple((piece, _end(condition)) for piece, condition in pieces)
    if stretches[-1][1] != 1:
        raise ValueError("the last piece of a path must have the condition True")
    # Whatever follows the end of the transition is replaced by m/R0.
    stretches = stretches[: 1 + [end for _, end in stretches].index(1)]
    ends = [sp.S.Zero, *(end for _, end in stretches)]
    if any((later - earlier).is_negative for earlier, later in pairwise(ends)):
        raise ValueError("the pieces of a path must follow each other in time, from 0 to A")
    try:
        for piece, _ in stretches:
            conditions(piece)
    except Refusal as refusal:
        raise ValueError(str(refusal)) from None
    return stretches


def _slope(condition: Boolean) -> Expr:
    """Positive if a condition holds until some time, negative if from some time on."""
    if not isinstance(condition, Relational) or not hasattr(condition, "lts"):
        return sp.S.Zero
    slope = (condition.lts - condition.gts).diff(s).xreplace({A: Dummy(positive=True)})
    return sp.S.Zero if slope.has(s) else slope


def _end(condition: Boolean) -> Expr:
    """The share of the transition until which a condition such as t < 5 holds."""
    if condition is sp.true:
        return sp.S.One
    if _slope(condition).is_positive:
        return solved(condition.lts - condition.gts, s)
    raise ValueError("each piece of a path but the last needs a condition such as t < 5 or t < A/2")
