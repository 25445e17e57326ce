"""A derived result with its hypotheses, in the forms in which a user takes it away."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.printing.str import StrPrinter

from pseudostable.derivations.expressions import MOMENTUM, Assumed, Formula, Source

from ..document import Block, Code, Column, Grid
from ..formats.records import Record

_SIGNS = {"==": "="}
_ULTIMATE_SIZE = "K"
_LEFT_SIDES = {
    "births": r"\frac{B(t)}{B(0)}",
    **dict.fromkeys(("M", "M_rectangular"), "M(t)"),
    "dM": "M'(t)",
    "d2M": "M''(t)",
    "mean_age": "A(t)",
    "mean_age_young": r"A_{\mu}(t)",
    "variance": r"\sigma^{2}(t)",
    "variance_young": r"\sigma^{2}_{\mu}(t)",
    "M_past_limit": r"\lim_{t \to -\infty} M(t)",
    "M_future_limit": r"\lim_{t \to \infty} M(t)",
    "M_abrupt_limit": r"\lim_{k \to -\infty} M(t)",
    "M_slow_limit": r"\lim_{k \to 0^{-}} M(t)",
    "M_slow_slope": r"\lim_{k \to 0^{-}} \frac{M(t) - 1}{k}",
    "neutral_time_abrupt_limit": r"\lim_{k \to -\infty} \hat{t}",
    "neutral_time_limit": r"\lim_{k \to 0^{-}} \hat{t}",
    "neutral_time_slope": r"\lim_{k \to 0^{-}} \frac{\hat{t} - \hat{t}_0}{k}",
}


class _Exact(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: sp.Rational) -> str:
        """Python would make a float of 1/2."""
        return f"Rational({number.p}, {number.q})"


def listing(sources: Mapping[str, Source]) -> list[Record]:
    return [
        {"name": name, "title": source.title, "derivation": source.derivation.id}
        for name, source in sources.items()
    ]


def listing_blocks(sources: Mapping[str, Source]) -> Iterator[Block]:
    columns = [Column("name"), Column("result", prose=True), Column("derivation")]
    yield Grid(columns, [[Code(name), x.title, x.derivation.id] for name, x in sources.items()])


def record(formula: Formula) -> Record:
    return {
        "name": formula.name,
        "title": formula.title,
        "derivation": formula.derivation,
        "text": str(formula.expression),
        "latex": _latex(formula.expression),
        "python": as_python(formula),
        "hypotheses": list(map(_in_words, formula.hypotheses)),
    }


def as_text(formula: Formula) -> str:
    title, *about = _about(formula)
    return "\n".join([title, "", f"{formula.name} = {formula.expression}", "", *about, ""])


def as_python(formula: Formula) -> str:
    """A script that builds the same expression."""
    expr = formula.expression
    ours = {str(x) for x in expr.atoms(sp.Symbol)} | {f.name for f in expr.atoms(AppliedUndef)}
    code = f"S({expr})" if expr.is_Integer else _Exact().doprint(expr)
    used = set(compile(code, formula.name, "eval").co_names)
    imports = [
        f"from {module} import {', '.join(sorted(names))}"
        for module, names in (("sympy", used - ours), ("pseudostable.symbols", ours))
        if names
    ]
    comments = (f"# {line}" for line in _about(formula))
    return "\n".join([*comments, *imports, "", f"{formula.name.replace('-', '_')} = {code}", ""])


def as_latex(formula: Formula) -> str:
    """A fragment that needs amsmath alone."""
    lines = [f"% {formula.name}, from the derivation {formula.derivation}"]
    left = _LEFT_SIDES[formula.name] if formula.name in MOMENTUM else _ULTIMATE_SIZE
    lines += [r"\begin{equation*}", f"{left} = {_latex(formula.expression)}", r"\end{equation*}"]
    if formula.hypotheses:
        lines += ["This assumes", r"\begin{gather*}"]
        lines += [" \\\\\n".join(map(_hypothesis_latex, formula.hypotheses)), r"\end{gather*}"]
    return "\n".join([*lines, ""])


def _latex(expr: sp.Basic) -> str:
    return str(sp.latex(expr))


def _hypothesis_latex(hypothesis: Assumed) -> str:
    conditions = r",\ ".join(map(_latex, hypothesis.conditions))
    return _latex(hypothesis.relation) + (conditions and rf" \quad\text{{where }} {conditions}")


def _about(formula: Formula) -> list[str]:
    role = "Derived in" if formula.is_exact else "What it leaves out is derived in"
    source = f"{role} {formula.derivation}, " + (
        "which assumes:" if formula.hypotheses else "without hypotheses."
    )
    return [f"{formula.title}.", source, *(f"  {_in_words(x)}" for x in formula.hypotheses)]


def _in_words(hypothesis: Assumed) -> str:
    conditions = ", ".join(map(_relation, hypothesis.conditions))
    return _relation(hypothesis.relation) + (conditions and f" wherever {conditions}")


def _relation(relation: Relational) -> str:
    return f"{relation.lhs} {_SIGNS.get(relation.rel_op, relation.rel_op)} {relation.rhs}"
