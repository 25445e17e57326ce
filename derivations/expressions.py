"""The results as ordinary SymPy expressions, read off the facts that the derivations prove."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import sympy as sp
from sympy import Expr
from sympy.core.relational import Relational

from .classical import approximations, replacement, survival_gain
from .classical.paths import CLOSED
from .kernel.proof.steps import Derivation
from .kernel.statements.facts import Fact
from .kernel.statements.forms import ForAll, Hypothesis, Relation, equal
from .kernel.terms.calculus import meaning
from .kernel.terms.named import Defined, Named
from .momentum import model, neutral_time, rectangular, remote_times, slow_decline
from .momentum.abrupt_decline import abrupt_limit
from .momentum.age_structure import M, momentum
from .momentum.births import B, birth_path
from .momentum.derivatives import A, A_young, bend, slope, variance, variance_young
from .momentum.formulas import in_moments
from .public_symbols import SYMBOLS, e0, function
from .symbols import t


class Assumed(NamedTuple):
    """A hypothesis, which holds wherever the conditions do."""

    relation: Relational
    conditions: tuple[Relational, ...] = ()


@dataclass(frozen=True)
class Formula:
    name: str
    title: str
    derivation: str
    expression: Expr
    hypotheses: tuple[Assumed, ...]
    is_exact: bool
    """The derivation of an approximation gives what it leaves out."""


class Source(NamedTuple):
    title: str
    derivation: Derivation
    step: str | None = None
    """By default, the last."""
    read: Callable[[Fact], Expr] = lambda fact: fact.value
    is_exact: bool = True


def _in_every_case(_: Fact) -> Expr:
    pieces = []
    for step in abrupt_limit.proof().steps:
        (when,) = (quantity.args[0] for quantity in step.statement.terms[0].atoms(M))
        conditions = step.local if when == t else (equal(t, when),)
        pieces.append(
            (_plain(step.fact.value), sp.And(*(_assumed(x).relation for x in conditions)))
        )
    return sp.Piecewise(*pieces)


def _shortcut(title: str, derivation: Derivation, expr: Expr) -> Source:
    return Source(f"{title}, an approximation", derivation, None, lambda _: expr, False)


_M11 = CLOSED["yadava-m11"]
_MOMENTS = {
    "mean_age": ("The mean age", "mean age"),
    "mean_age_young": ("The mean age below mu, without mortality", "mean age of the young"),
    "variance": ("The variance of age", "variance"),
    "variance_young": ("The variance below mu, without mortality", "variance of the young"),
}
MOMENTUM = {
    "births": Source("Births, B(t)/B(0)", birth_path, "births", lambda fact: fact.value / B(0)),
    "M": Source("The momentum", momentum, "momentum"),
    "dM": Source("M′, the slope of the momentum in time", slope),
    "d2M": Source("M″, the curvature of the momentum in time", bend, "curvature"),
    "M_rectangular": Source("M if all live to omega", rectangular.closed_form, "momentum"),
    **{name: Source(title, in_moments, step) for name, (title, step) in _MOMENTS.items()},
    "M_past_limit": Source("M as t → -∞", remote_times.remote_past),
    "M_future_limit": Source("M as t → ∞", remote_times.remote_future),
    "M_abrupt_limit": Source("M as k → -∞", abrupt_limit, "it is aged mu", _in_every_case),
    "M_slow_limit": Source("M as k → 0", slow_decline.first_order, "limit"),
    "M_slow_slope": Source("The slope of M in k as k → 0", slow_decline.first_order),
    "neutral_time_abrupt_limit": Source("The neutral time as k → -∞", neutral_time.abrupt),
    "neutral_time_limit": Source("The neutral time as k → 0", neutral_time.slow, "limit"),
    "neutral_time_slope": Source(
        "The neutral time's slope in k as k → 0", neutral_time.slow, "slope"
    ),
}
CLASSICAL = {
    "preston-guillot": Source(replacement.preston_guillot.title, replacement.preston_guillot),
    "keyfitz": Source(replacement.keyfitz.title, replacement.keyfitz),
    "mitra": Source(replacement.mitra.title, replacement.mitra),
    "frauenthal": _shortcut("Frauenthal's", approximations.frauenthal, approximations.FRAUENTHAL),
    "coale-long": _shortcut(
        "Coale's for long declines", approximations.coale, approximations.COALE_LONG
    ),
    "coale-short": _shortcut(
        "Coale's for short declines", approximations.coale, approximations.COALE_SHORT
    ),
    **{name: Source(derivation.title, derivation) for name, derivation in CLOSED.items()},
    **dict.fromkeys(("kumar-linear", "yadava-m12"), Source(_M11.title, _M11)),
    "yadava-m4": Source(approximations.linear_tail.title, approximations.linear_tail),
    "yadava-m5": _shortcut("M5", approximations.coale, approximations.M5),
    "yadava-m6": Source(survival_gain.gain.title, survival_gain.gain),
    "yadava-m7": _shortcut("M7", survival_gain.shortcuts, survival_gain.M7),
}
SOURCES = MOMENTUM | CLASSICAL


@cache
def formula(name: str) -> Formula:
    """This runs the derivation, and those that it rests on."""
    title, derivation, step, read, is_exact = SOURCES[name]
    fact = derivation.result if step is None else derivation[step]
    expression = _plain(read(fact))
    hypotheses = list(map(_assumed, fact.hypotheses))
    if name in MOMENTUM and any(x.has(e0) for x in (expression, *(h.relation for h in hypotheses))):
        hypotheses.append(Assumed(sp.Eq(e0, _plain(meaning(model.e0)), evaluate=False)))
    return Formula(name, title, derivation.id, expression, tuple(hypotheses), is_exact)


def _plain(expr: Expr) -> Expr:
    """With every definition written out but e0, and the ages in terms of the moments of g."""
    if expr == model.e0:
        return e0
    if isinstance(expr, (A, A_young, variance, variance_young)):
        facts = (step.fact for step in in_moments.proof().steps)
        return _plain(next(fact.value for fact in facts if fact.relation.lhs == expr))
    if isinstance(expr, Defined):
        return _plain(meaning(expr))
    if isinstance(expr, Named):
        return function(type(expr).__name__)(*map(_plain, expr.args))
    if expr.is_Symbol:
        return SYMBOLS.get(expr.name.replace("_", ""), expr)
    return expr.func(*map(_plain, expr.args)) if expr.args else expr


def _assumed(hypothesis: Hypothesis) -> Assumed:
    if isinstance(hypothesis, ForAll):
        return Assumed(_relation(hypothesis.relation), tuple(map(_relation, hypothesis.conditions)))
    if not isinstance(hypothesis, Relation):
        raise ValueError(f"SymPy has no relation for {hypothesis}")
    return Assumed(_relation(hypothesis))


def _relation(relation: Relation) -> Relational:
    operator = "==" if relation.op == "=" else relation.op
    return sp.Rel(_plain(relation.lhs), _plain(relation.rhs), operator, evaluate=False)
