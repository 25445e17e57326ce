"""The derived results as plain expressions, ready to be compiled."""

from sympy import Expr, Integral, Symbol, exp

from ..guessing import solved
from ..kernel.terms.calculus import meaning, substitute
from ..kernel.terms.evaluation import rebuild
from ..kernel.terms.named import Defined
from ..symbols import a, k, mu, r, u
from . import approximations, inequalities, observed, shapes, survival_gain
from .paths import CLOSED, PATHS
from .replacement import J, generation, keyfitz, mitra, stable_start
from .symbols import R0, R1, L, T, e0, e1, nu, sigma

GENERATION = Symbol("T", real=True)


def plain(expr: Expr, mean: Expr | None = None) -> Expr:
    """Without names, but for T. Given the final mean age, the form for a growth rate of 0."""
    if expr == T:
        return GENERATION
    if isinstance(expr, type(J)) and mean is not None:
        return plain(substitute(stable_start["if stationary"].value, {nu: mean}))
    if isinstance(expr, Defined):
        return plain(meaning(expr), mean)
    return rebuild(expr, lambda part: plain(part, mean))


def _raised() -> Expr:
    """The net reproduction rate after a gain in survival, for a normal curve that meets Lotka's
    equation. Its logarithm has the factor r + k, as it must if the size is to have a limit."""
    exponent = shapes.normal["discount"].value.exp
    lotka_mean = solved(substitute(exponent, {u: r}) + r * T, mu)
    gain = substitute(exponent, {u: -k}) - substitute(exponent, {u: r})
    return exp(substitute(gain, {mu: lotka_mean}).factor())


def _sizes() -> dict[str, tuple[Expr, Expr]]:
    """Each ultimate size with J in it, and the limit of J as growth stops: the final mean age."""
    for derivation in CLOSED.values():
        derivation.proof()
    abrupt = {
        "keyfitz": (keyfitz.result.value, {L: 1 / R0}, mu),
        "mitra": (mitra.result.value, {}, nu),
        "survival-gain": (
            survival_gain.gain.result.value,
            {L: 1 / R1, r: r + k},
            (_raised().exp / (r + k)).cancel(),
        ),
    }
    sizes = {}
    for name, (size, values, mean) in abrupt.items():
        start = substitute(J, values)
        sizes[name] = (size / meaning(start)).cancel() * start, mean
    sizes |= {name: (path.size, path.ending.get(nu, nu)) for name, (_, path) in PATHS.items()}
    return sizes | {"yadava-m4": (approximations.linear_tail.result.relation.lhs, mu)}


def _shortcuts() -> dict[str, Expr]:
    for derivation in (approximations.frauenthal, approximations.coale, survival_gain.shortcuts):
        derivation.proof()
    return {
        "frauenthal": approximations.FRAUENTHAL,
        "coale-long": approximations.COALE_LONG,
        "coale-short": approximations.COALE_SHORT,
        "yadava-m5": approximations.M5,
        "yadava-m7": survival_gain.M7,
    }


def _curves() -> dict[str, Expr]:
    """L and the stable mean age for each curve. Lotka's equation takes the place of R0."""
    mean = shapes.normal["mean age"].value
    gamma = {fact.relation.lhs: fact.value for fact in map(shapes.gamma_moments.__getitem__, _FIT)}
    pearson = shapes.pearson_fit()
    return {
        "normal-L": shapes.normal.result.value,
        "normal-nu": substitute(mean, {u: r}),
        "gamma-L": (shapes.gamma_discount(2 * r) / shapes.gamma_discount(r)).xreplace(gamma),
        "gamma-nu": shapes.gamma_mean(r).xreplace(gamma),
        "beta-L": (shapes.pearson_discount(2 * r) / shapes.pearson_discount(r)).xreplace(pearson),
        "beta-L-series": R0 * shapes.pearson_discount(2 * r).xreplace(pearson),
        "beta-nu": shapes.pearson_mean(r).xreplace(pearson),
        "beta-R_0": 1 / shapes.pearson_discount(r).xreplace(pearson),
        **{f"beta-{exponent}": value for exponent, value in pearson.items()},
        f"gain-{R1}": _raised(),
        "gain-nu": substitute(mean, {u: -k}),
        # Nothing but e0 is known of the life table, so everyone is taken to live that long.
        f"gain-{e1}": Integral(exp(k * a), (a, 0, e0)),
    }


_FIT = ("rate", "shape")


def formulas() -> dict[str, Expr]:
    """Each formula by name. One with `-stationary` after it holds where the other is 0/0."""
    found = _shortcuts() | _curves()
    found |= {"T": meaning(T), "T-stationary": substitute(generation.result.value, {nu: mu})}
    stationary = {inequalities.mean(0): mu, inequalities.spread(0): sigma**2}
    found |= {
        "lowest-birth-rate": 1 / inequalities.birth_rate.result.value,
        "highest-stable-mean-age": inequalities.mean_age_gap.result.value.xreplace(stationary),
        "group-age": observed.groups["its part of the mean age"].value,
        "group-momentum": observed.groups.result.value,
    }
    for name, (size, mean) in _sizes().items():
        found |= {name: size, f"{name}-stationary": plain(size, mean)}
    for name, (_, path) in PATHS.items():
        for number, (multiplier, end) in enumerate(path.stretches):
            found |= {f"{name}-fertility{number}": multiplier, f"{name}-end{number}": end}
    return {name: plain(formula) for name, formula in found.items()}
