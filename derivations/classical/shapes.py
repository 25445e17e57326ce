"""Normal, gamma and Pearson type I maternity functions, each with mean mu and variance sigma².

For each curve, `discount` is its integral against exp(-u a) when its own integral is 1. Mitra's L
is R0 times that at u = 2r, and Lotka's equation says that R0 times that at u = r is 1.
"""

from sympy import (
    Derivative,
    Expr,
    Integral,
    Symbol,
    erf,
    exp,
    expand_log,
    factor,
    fraction,
    hyper,
    log,
    oo,
    pi,
    sqrt,
)

from ..guessing import solved
from ..kernel.proof.steps import Proof, derivation
from ..kernel.rules import (
    algebra,
    antiderivative,
    improper_integral,
    lhopital,
    limit_laws,
    pointwise,
    sign,
    squeeze,
    substitution,
)
from ..kernel.statements.forms import Approach, Relation, Tends, as_relation, chain, equal
from ..kernel.terms.calculus import meaning, substitute
from ..kernel.terms.named import define
from ..symbols import a, alpha, beta, mu, r, u, x, y, z
from .symbols import R0, c, d, m1, m2, p, sigma


@derivation("shape.normal", "A normal maternity function")
def normal(proof: Proof) -> None:
    exponent = -u * a - (a - mu) ** 2 / (2 * sigma**2)
    peak = solved(exponent.diff(a), a).expand()
    height = exp(substitute(exponent, {a: peak}).expand())
    bell = exp(exponent) / (sigma * sqrt(2 * pi))
    area = height * erf((x - peak) / (sqrt(2) * sigma)) / 2
    ages = peak * area - sigma**2 * substitute(bell, {a: x})
    whole = equal(Integral(bell, (a, -oo, oo)), height)
    proof.step("discount", whole, improper_integral(area, x))
    moment = equal(Integral(a * bell / height, (a, -oo, oo)), peak)
    proof.step("mean age", moment, improper_integral(ages / height, x))
    with proof.suppose(equal(R0 * substitute(height, {u: r}), 1)):
        twice = R0 * substitute(height, {u: 2 * r})
        proof.step("by Lotka's equation", equal(twice, exp(r**2 * sigma**2) / R0), substitution)


def _gamma(rate: Expr, age: Expr) -> Expr:
    """The gamma density, but for the constant Gamma(p), which cancels wherever it is used."""
    return rate**p * age**p * exp(-rate * age) / age


_ENDS = {"first": Approach(x, 0, 1), "last": Approach(x, oo)}
_HUMP = exp(p * log(x) - c * x)
_lead = define("f", (x,), lambda: x * exp(-c * x / 2), given=(c,))


@derivation("shape.gamma-moments", "The mean and the variance of a gamma maternity function")
def gamma_moments(proof: Proof) -> None:
    """Ages count from alpha."""
    slow = proof.step("growth is slow", Tends(p * log(x) / x, _ENDS["last"], 0), lhopital())
    exponent = Tends(x * (p * log(x) / x - c), _ENDS["last"], -oo)
    falls = proof.step("decay wins", exponent, limit_laws, slow)
    ends = [
        proof.step(f"at {name}", Tends(_HUMP, end, 0), limit_laws, falls)
        for name, end in _ENDS.items()
    ]
    mean, variance = p / c, p / c**2
    centred = Integral((a - mean) * _gamma(c, a), (a, 0, oo))
    proof.step("mean age", equal(centred, 0), improper_integral(-(c ** (p - 1)) * _HUMP, x), *ends)
    squares = Integral(((a - mean) ** 2 - variance) * _gamma(c, a), (a, 0, oo))
    parts = -(c ** (p - 1)) * (x * _HUMP + (1 / c - mean) * _HUMP)
    half = proof.step(
        "half the decay suffices", Tends(meaning(_lead(x)), _ENDS["last"], 0), lhopital()
    )
    wider = Tends(_lead(x) * substitute(_HUMP, {c: c / 2}), _ENDS["last"], 0)
    ends.append(proof.step("with one more factor", wider, limit_laws, half, ends[1].at({c: c / 2})))
    proof.step("variance", equal(squares, 0), improper_integral(parts, x), *ends)
    with proof.suppose(equal(alpha + mean, mu), equal(variance, sigma**2)):
        shape = solved(alpha + mean - mu, p)
        rate = solved(variance.subs(p, shape) - sigma**2, c)
        proof.step("rate", equal(c, rate), substitution)
        proof.step("shape", equal(p, factor(shape.subs(c, rate))), substitution)


@derivation("shape.gamma", "A gamma maternity function")
def gamma(proof: Proof) -> None:
    """Discounting gives a multiple of another gamma curve, and all of those have one area."""
    curve = exp(p * log(x) + p * log(z) - z * x) / z
    between = Integral(curve, (z, c, d))
    with proof.suppose(c < d):
        with proof.suppose(x > 0):
            difference = equal(Derivative(between, x), _gamma(d, x) - _gamma(c, x))
            slope = proof.step("two curves", difference, antiderivative(curve * z / x, z))
            height = exp(p * log(d)) * _HUMP
            with proof.suppose(*chain(c, "<", y, "<", d)):
                power = proof.step("the power rises", Relation(log(y), "<", log(d)), sign)
                exponent = Relation(p * log(y) - y * x, "<", p * log(d) - c * x)
                lower = proof.step("the rest falls", exponent, sign, power)
                capped = Relation(substitute(curve, {z: y}), "<", height / y)
                cap = proof.step("so the integrand is capped", capped, sign, lower)
            bound = height * Integral(1 / z, (z, c, d))
            strip = Relation(between, "<", bound)
            small = proof.step("and so is the integral", strip, pointwise(y, c, d), cap)
        ends = [
            proof.step(
                f"it vanishes at {name}",
                Tends(between, end, 0),
                squeeze(0, bound),
                small,
                gamma_moments[f"at {name}"],
            )
            for name, end in _ENDS.items()
        ]
        difference = Integral(_gamma(d, a) - _gamma(c, a), (a, 0, oo))
        proof.step("equal areas", equal(difference, 0), improper_integral(between, x), slope, *ends)
    with proof.suppose(a > 0, c + u > 0):
        ratio = exp(-u * (alpha + a)) * _gamma(c, a) / _gamma(c + u, a)
        proof.step("discount", equal(ratio, exp(-u * alpha) * c**p / (c + u) ** p), algebra)


def gamma_discount(rate: Expr) -> Expr:
    return substitute(gamma.result.value, {u: rate})


def gamma_mean(rate: Expr) -> Expr:
    """The mean age under a discount rate."""
    centred = gamma_moments["mean age"].relation.lhs.function / _gamma(c, a)
    return alpha + substitute(solved(centred, a), {c: c + rate})


_PEARSON = a**p * (1 - a) ** m2 / (a * (1 - a))


@derivation("shape.beta", "A Pearson type I maternity function")
def pearson(proof: Proof) -> None:
    """Ages are shares of the span from alpha to beta. With p = m1 + i, the first step gives the
    ratio of moment i + 1 to moment i, and so of each term of Mitra's series to the one before."""
    parts = x**p * (1 - x) ** m2
    ratio = solved(expand_log(log(parts), force=True).diff(x), x)
    balance = equal(Integral((a - ratio) * _PEARSON, (a, 0, 1)), 0)
    proof.step("ratio of moments", balance, improper_integral(-parts / (p + m2), x))
    first, second = (substitute(ratio, {p: m1 + i}) for i in (0, 1))
    mean = alpha + (beta - alpha) * first
    variance = (beta - alpha) ** 2 * first * (second - first)
    room = (mu - alpha) * (beta - mu)
    with proof.suppose(*chain(alpha, "<", mu, "<", beta), Relation(sigma**2, "<", room)):
        total = (room / sigma**2 - 1) / (beta - alpha)
        fit = equal(m1, (mu - alpha) * total), equal(m2, (beta - mu) * total)
        with proof.suppose(*fit):
            proof.step("mean age", equal(mean, mu), substitution)
            proof.step("variance", equal(variance, sigma**2), substitution)


def pearson_fit() -> dict[Symbol, Expr]:
    """The exponents that give the mean mu and the variance sigma²."""
    fit = (as_relation(hypothesis) for hypothesis in pearson.result.hypotheses[-2:])
    return {relation.lhs: relation.rhs for relation in fit}


def moment_ratio(order: Expr | int) -> Expr:
    linear = pearson["ratio of moments"].relation.lhs.function / _PEARSON
    return substitute(solved(linear, a), {p: m1 + order})


def _kummer(rate: Expr, order: int = 0) -> Expr:
    """The exponential series, integrated term by term from the moment of that order on."""
    upper, lower = fraction(moment_ratio(order))
    return hyper([upper], [lower], -rate * (beta - alpha))


def pearson_discount(rate: Expr) -> Expr:
    return exp(-rate * alpha) * _kummer(rate)


def pearson_mean(rate: Expr) -> Expr:
    return alpha + (beta - alpha) * moment_ratio(0) * _kummer(rate, 1) / _kummer(rate)
