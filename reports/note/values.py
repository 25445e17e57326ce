"""The formulas and numbers of the note, as LaTeX, and rounded as a journal prints them."""

from __future__ import annotations

from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Decimal

from sympy import Expr

from pseudostable.audit import tally
from pseudostable.audit.evidence.numeric import about
from pseudostable.audit.feichtinger import examples
from pseudostable.audit.feichtinger.beyond import INFLECTION_CONSTANT
from pseudostable.audit.feichtinger.probe.results import FAST, Probe
from pseudostable.audit.feichtinger.propositions import FINITE_LIMIT
from pseudostable.audit.feichtinger.table1 import ROWS
from pseudostable.derivations.kernel.statements.forms import equal
from pseudostable.derivations.kernel.terms.calculus import meaning
from pseudostable.derivations.momentum.abrupt_decline import abrupt_limit
from pseudostable.derivations.momentum.age_structure import D, M, N, g
from pseudostable.derivations.momentum.derivatives import slope
from pseudostable.derivations.momentum.rectangular import limits_in_k
from pseudostable.derivations.symbols import a, t
from pseudostable.numerics.inputs import as_decimal
from pseudostable.numerics.momentum.model import PAPERS_MODEL, Model

from ..escaping import latex_text
from ..maths.statements import statement_latex
from ..maths.terms import TermPrinter
from ..study import Study

_OUTCOMES = {
    "proved": "are proved",
    "certified": "are numbers that we confirm",
    "definition": "are definitions",
    "approximation": "hold approximately",
    "scope": "hold in the paper's setting but not beyond it",
    "not-checkable": "need data that it does not print",
    "transcription": "may be slips of our copy",
    "open": "are open",
    "refuted": "do not hold as printed",
}
_SINGULAR = {"are proved": "is proved", "hold approximately": "holds approximately"}


def values(study: Study) -> dict[str, object]:
    versions = {"version": "pseudostable", "sympy": "sympy", "flint": "python-flint"}
    named = {key: latex_text(study.versions[name]) for key, name in versions.items()}
    return named | _formulas() | _examples() | _table(study) | _probe(study.probe) | _counts(study)


def _places(value: Decimal | None, places: int, rounding: str = ROUND_HALF_EVEN) -> str:
    assert value is not None
    return f"{value.quantize(Decimal(10) ** -places, rounding):f}"


def _term(expr: Expr) -> str:
    return TermPrinter([expr]).latex(expr)


def _formulas() -> dict[str, object]:
    names = {"cohort": g(a, t), "momentum": M(t), "numerator": N(t), "denominator": D(t)}
    limits = zip(("early", "middle", "jump", "late"), abrupt_limit.proof().steps, strict=True)
    return {
        **{key: statement_latex(equal(name, meaning(name))) for key, name in names.items()},
        **{f"abrupt_{key}": rf"\displaystyle {_term(step.fact.value)}" for key, step in limits},
        "slope": statement_latex(slope.result.statement),
        "slow_limit": statement_latex(FINITE_LIMIT),
        "rectangular_limit": _term(limits_in_k.result.value),
    }


def _parameters(model: Model) -> dict[str, str]:
    return {name: f"{as_decimal(value):f}" for name, value in model.survival.parameters}


def _examples() -> dict[str, object]:
    usual = examples.peak(PAPERS_MODEL, examples.USUAL_RATE)
    fast = examples.peak(examples.SILER, examples.FAST_RATE)
    bends = examples.zeros_of(PAPERS_MODEL, examples.USUAL_RATE, examples.REMOTE, -examples.REMOTE)
    early, late = bends["d2M"]
    own, siler = _parameters(PAPERS_MODEL), _parameters(examples.SILER)
    slower, faster = map(examples.steepest_in_crisis, examples.CRISIS_RATES)
    return {
        "mu": PAPERS_MODEL.mu,
        "omega": own["omega"],
        "hazard": r"{alpha}\,e^{{{beta}a}}".format(**own),
        "siler": r"{a1}\,e^{{-{b1}a}}+{a2}+{a3}\,e^{{{b3}a}}".format(**siler).replace("-1a", "-a"),
        "siler_omega": siler["omega"],
        "usual_rate": examples.USUAL_RATE,
        "usual_peak": _places(-usual.time, 0),
        "usual_nrr": about(usual.nrr, 2),
        "usual_excess": about(usual.excess, 1),
        "fast_rate": examples.FAST_RATE,
        "fast_peak": _places(-fast.time, 1),
        "fast_excess": about(fast.excess, 2),
        "early_inflection": _places(early.t, 1),
        "late_inflection": _places(late.t, 1),
        "inflection_constant": INFLECTION_CONSTANT,
        "crisis_age": examples.CRISIS_AGE,
        "crisis_omega": examples.CRISIS_OMEGA,
        "crisis_survivors": examples.CRISIS_SURVIVORS,
        "crisis_slow_rate": examples.CRISIS_RATES[0],
        "crisis_fast_rate": examples.CRISIS_RATES[1],
        "crisis_slower": about(slower),
        "crisis_faster": about(faster),
    }


def _table(study: Study) -> dict[str, object]:
    lines, gaps = [], []
    for row, fit, (k, *printed) in zip(study.long_table.rows, study.probe.fit, ROWS, strict=True):
        assert row.neutral_time is not None and row.inflection_time is not None
        neutral, inflection = (_places(x, 3) for x in (row.neutral_time, row.inflection_time))
        cells = k, printed[0], neutral, printed[1], inflection, _places(fit.fitted, 2)
        lines.append(" & ".join(f"${cell}$" for cell in cells) + r" \\")
        gaps.append(row.neutral_time - row.inflection_time)
    least = _places(min(gaps), 1, ROUND_DOWN)
    return {"table": "\n".join(lines), "rows": len(lines), "least_gap": least}


def _probe(probe: Probe) -> dict[str, object]:
    error = probe.fitted_e0_relative_error
    assert error is not None
    worst = max(abs(row.neutral_distance) for row in probe.columns if -row.k >= FAST)
    return {
        "e0": _places(probe.e0, 2),
        "e0_long": _places(probe.e0, 4),
        "fitted_e0": _places(probe.fitted_e0, 4),
        "e0_error": _places(100 * abs(error), 2),
        "neutral_limit": _places(probe.neutral_time_limit, 2),
        "conditioning": _places(probe.conditioning, 2),
        "largest_residual": _places(probe.largest_residual, 3, ROUND_UP),
        "neutral_step": probe.neutral_step,
        "neutral_error": _places(worst, 1, ROUND_UP),
        "inflection_distance": _places(probe.inflection_distance, 2),
        "inflection_distance_fast": _places(probe.inflection_distance_fast, 2),
        "fast": FAST,
    }


def _counts(study: Study) -> dict[str, object]:
    counts = tally.counts(study.audit.claims)
    own = counts["feichtinger"]
    *most, last = (
        f"{own[kind]} {_SINGULAR.get(words, words) if own[kind] == 1 else words}"
        for kind, words in _OUTCOMES.items()
        if kind in own
    )
    return {
        "claims": sum(own.values()),
        "tally": f"{', '.join(most)}, and {last}",
        "closed_steps": study.audit.recheck["closed"],
        "steps": study.audit.recheck["steps"],
        "ours": sum(counts[tally.OURS].values()),
    }
