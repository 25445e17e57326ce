"""Rows for `test_rules`: improper integrals, differentiable unknowns and the gamma functions."""

from sympy import (
    Abs,
    Integral,
    Lambda,
    Rational,
    cos,
    exp,
    expint,
    gamma,
    log,
    lowergamma,
    oo,
    sin,
    sqrt,
    symbols,
    uppergamma,
)
from sympy import Derivative as D

from pseudostable.derivations.kernel.rules import (
    additivity,
    algebra,
    antiderivative,
    by_cauchy_schwarz,
    by_jensen,
    by_parts,
    change_of_variable,
    comparison,
    convergence,
    differentiation,
    improper_integral,
    limit_laws,
    order_of_integration,
    pointwise,
    sign,
    squeeze,
    substitution,
)
from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Converges,
    Dominated,
    ForAll,
    Tends,
    equal,
)
from pseudostable.derivations.kernel.statements.forms import Relation as R
from pseudostable.derivations.kernel.terms.named import arbitrary, define

x, y, r, t, u = symbols("x y r t u", real=True)
p, q = symbols("p q", positive=True)
f, g = (arbitrary(name, Lambda(x, exp(-x))) for name in "fg")
l, m = (arbitrary(name, Lambda(x, exp(-x)), smooth=1) for name in "lm")
rough = arbitrary("rough", Lambda((x, t), exp(-x * t)))
once, twice = (arbitrary(f"c{n}", Lambda((x, t), exp(-x * t)), smooth=n) for n in (1, 2))
UP = Approach(x, oo)


def tail(integrand, low=0, variable=x):
    return Integral(integrand, (variable, low, oo))


def area(integrand, low=0, high=1, variable=x):
    return Integral(integrand, (variable, low, high))


def always(lhs, op, rhs):
    return ForAll((x,), (R(x, ">=", 0),), R(lhs, op, rhs))


def itself(term):
    return equal(term, term)


def jensen(curve, start, end, value, weight=1):
    return by_jensen(
        curve, u, start, end, value, weight, area(weight * value) / area(weight), x, 0, 1
    )


F_POSITIVE, F_CONVERGES = always(f(x), ">", 0), Converges(tail(f(x)))
LAPLACE = define("L", (r,), lambda: tail(exp(-r * x) * f(x)))
TRIANGLE = equal(tail(tail(f(y), x, y)), tail(y * f(y), 0, y))
SKEW = (x - y) / (x + y) ** 3
PARTS = equal(area(l(x) * D(m(x), x)), l(1) * m(1) - l(0) * m(0) - area(D(l(x), x) * m(x)))
MEAN_AGE_AT_DEATH = equal(-tail(x * D(l(x), x)), tail(l(x)))
SQUARES = R(area(f(x) * g(x)) ** 2, "<=", area(f(x) ** 2) * area(g(x) ** 2))

ACCEPTED = {
    "convergence": {
        "exponential": (convergence, Converges(tail(x**5 * exp(-p * x)))),
        "assumed rate": (convergence, Converges(tail(exp(-r * x) * sin(x))), R(r, ">", 0)),
        "gamma": (convergence, Converges(tail(x ** (p - 1) * exp(-x)))),
        "Weibull": (convergence, Converges(tail(exp(-((x / q) ** p))))),
        "Gompertz": (convergence, Converges(tail(exp(r * x - p * (exp(q * x) - 1))))),
        "Pareto": (convergence, Converges(tail((1 + x) ** -r)), R(r, ">", 1)),
        "log squared": (convergence, Converges(tail(1 / (x * log(x) ** 2), 2))),
        "whole line": (convergence, Converges(Integral(exp(r * x - x**2), (x, -oo, oo)))),
        "beta": (convergence, Converges(area(x ** (p - 1) * (1 - x) ** (q - 1)))),
        "bounded unknown": (
            convergence,
            Converges(tail(exp(-x) * f(x))),
            F_POSITIVE,
            always(f(x), "<=", 1),
        ),
        "discounted": (convergence, Converges(LAPLACE(p)), F_POSITIVE, F_CONVERGES),
        "a later start": (convergence, Converges(tail(f(x), t)), F_CONVERGES),
        "a sum": (
            convergence,
            Converges(tail(f(x) + 2 * g(x))),
            F_CONVERGES,
            Converges(tail(g(x))),
        ),
        "dominated": (convergence, Dominated(tail(x * exp(-r * x)), r), R(r, ">", 0)),
    },
    "comparison": {
        "by a law": (
            comparison(g(y), y),
            Converges(tail(f(x))),
            F_POSITIVE,
            always(f(x), "<=", g(x)),
            Converges(tail(g(x))),
        ),
    },
    "algebra": {
        "linearity": (
            algebra,
            equal(tail(f(x) + exp(-x)), tail(f(x)) + tail(exp(-x))),
            F_CONVERGES,
        ),
        "gamma": (algebra, equal(gamma(p + 2), p * (p + 1) * gamma(p))),
        "gamma of any": (algebra, equal(gamma(r + 1), r * gamma(r)), R(r, ">", 0)),
        "upper": (algebra, equal(uppergamma(r + 1, p), r * uppergamma(r, p) + p**r * exp(-p))),
        "lower": (algebra, equal(lowergamma(q + 1, p), q * lowergamma(q, p) - p**q * exp(-p))),
        "expint": (algebra, equal(r * expint(r + 1, p), exp(-p) - p * expint(r, p))),
        "expint 3": (algebra, equal(2 * expint(3, p), exp(-p) - p * expint(2, p))),
    },
    "sign": {
        "positive": (sign, R(tail(f(x)), ">", 0), F_POSITIVE, F_CONVERGES),
        "singular end": (sign, R(area(x ** (p - 1)), ">", 0)),
        "gamma": (sign, R(gamma(p) + expint(1, q), ">", 0)),
        "two arguments": (
            sign,
            R(rough(1, t), ">", 0),
            ForAll((x, y), (R(x, ">", 0),), R(rough(x, y), ">", 0)),
        ),
    },
    "substitution": {
        "a law": (
            substitution,
            equal(D(l(t), t) / l(t), -f(t)),
            always(l(x), ">", 0),
            always(D(l(x), x), "=", -f(x) * l(x)),
            R(t, ">", 0),
        ),
    },
    "additivity": {
        "a tail": (additivity, equal(tail(f(x)), area(f(x), 0, t) + tail(f(x), t)), F_CONVERGES)
    },
    "differentiation": {
        "chain rule": (differentiation, equal(D(l(t**2), t), 2 * t * l(x).diff(x).subs(x, t**2))),
        "mixed": (differentiation, equal(D(twice(x, t), x, t), D(twice(x, t), t, x))),
        "under the sign": (differentiation, equal(D(area(once(x, t)), t), area(D(once(x, t), t)))),
        "a moving start": (differentiation, equal(D(tail(f(x), t), t), -f(t)), F_CONVERGES),
        "Laplace": (
            differentiation,
            equal(D(LAPLACE(r), r), -tail(x * exp(-r * x) * f(x))),
            R(r, ">", 0),
            F_POSITIVE,
            F_CONVERGES,
        ),
        "assumed bound": (
            differentiation,
            equal(D(tail(once(x, t)), t), tail(D(once(x, t), t))),
            Converges(tail(once(x, t))),
            Dominated(tail(D(once(x, t), t)), t),
        ),
        "expint": (differentiation, equal(D(expint(r, p), p), -expint(r - 1, p))),
    },
    "antiderivative": {
        "an unknown": (antiderivative(l(x), x), equal(area(D(l(x), x), 0, t), l(t) - l(0))),
        "by a law": (
            antiderivative(-l(x), x),
            equal(area(f(x) * l(x)), l(0) - l(1)),
            always(D(l(x), x), "=", -f(x) * l(x)),
        ),
    },
    "improper_integral": {
        "gamma": (
            improper_integral(-uppergamma(p, x), x),
            equal(tail(x ** (p - 1) * exp(-x)), gamma(p)),
        ),
        "on the right": (improper_integral(-exp(-p * x) / p, x), equal(1, p * tail(exp(-p * x)))),
        "deaths": (
            improper_integral(l(x), x),
            equal(tail(D(l(x), x)), -l(0)),
            Tends(l(y), Approach(y, oo), 0),
        ),
        "convergence": (
            improper_integral(sin(x) / x, x),
            Converges(tail(cos(x) / x - sin(x) / x**2, 1)),
        ),
    },
    "by_parts": {
        "unknowns": (by_parts(l(x), m(x), x), PARTS),
        "to infinity": (
            by_parts(x, l(x), x),
            MEAN_AGE_AT_DEATH,
            Converges(tail(l(x))),
            Tends(x * l(x), UP, 0),
        ),
    },
    "change_of_variable": {
        "a shift": (
            change_of_variable(t + y),
            equal(tail(f(x), t), tail(f(t + y), 0, y)),
            F_CONVERGES,
        ),
        "to a finite range": (
            change_of_variable(-log(y)),
            equal(Integral(-f(x), (x, oo, 0)), area(f(-log(y)) / y, 0, 1, y)),
            F_CONVERGES,
        ),
    },
    "pointwise": {
        "discounting": (
            pointwise(x, 0, oo),
            R(LAPLACE(p), "<", tail(f(x))),
            F_POSITIVE,
            F_CONVERGES,
        ),
    },
    "order_of_integration": {
        "rectangle": (
            order_of_integration,
            equal(area(area(rough(x, y), 0, t, y)), area(area(rough(x, y)), 0, t, y)),
        ),
        "triangle": (
            order_of_integration,
            equal(area(area(f(y), 0, x, y), 0, t), area((t - y) * f(y), 0, t, y)),
        ),
        "convolution": (
            order_of_integration,
            equal(area(area(f(y), 0, t - x, y), 0, t), area((t - y) * f(y), 0, t, y)),
        ),
        "Tonelli": (order_of_integration, TRIANGLE, F_POSITIVE, Converges(tail(x * f(x)))),
        "Fubini": (order_of_integration, TRIANGLE, Converges(tail(x * Abs(f(x))))),
    },
    "by_cauchy_schwarz": {
        "unknowns": (by_cauchy_schwarz(f(x) * g(x), f(x) ** 2, g(x) ** 2, x, 0, 1), SQUARES)
    },
    "by_jensen": {
        "convex": (jensen(exp(u), -oo, oo, f(x)), R(exp(area(f(x))), "<=", area(exp(f(x))))),
        "concave": (
            jensen(log(u), 0, oo, f(x)),
            R(log(area(f(x))), ">=", area(log(f(x)))),
            F_POSITIVE,
        ),
    },
    "limit_laws": {
        "what is left": (limit_laws, Tends(tail(f(y), x, y), UP, 0), F_CONVERGES),
        "the whole": (limit_laws, Tends(area(f(y), 0, x, y), UP, tail(f(x))), F_CONVERGES),
    },
    "squeeze": {"to infinity": (squeeze(x - 1, oo), Tends(x + sin(x), UP, oo))},
}

REFUSED = {
    "convergence": {
        "harmonic": (convergence, Converges(tail(1 / (1 + x)))),
        "log": (convergence, Converges(tail(1 / (x * log(x)), 2))),
        "a rate of unknown sign": (convergence, Converges(tail(exp(-r * x)))),
        "a rate that may be 0": (convergence, Converges(tail(exp(-r * x))), R(r, ">=", 0)),
        "at the finite end": (convergence, Converges(tail(x ** (r - 1) * exp(-x)))),
        "a pole inside": (convergence, Converges(tail(exp(-x) / (x - 1)))),
        "the other end": (convergence, Converges(Integral(f(x), (x, -oo, 0))), F_CONVERGES),
        "cancelling leaders": (
            convergence,
            Converges(tail(1 / (sqrt(x**2 + 1) - x) / (1 + x) ** 2)),
        ),
        "an oscillating exponent": (convergence, Converges(tail(exp(-x * sin(x))))),
        "a bounded exponent": (convergence, Converges(tail(exp(-p * (1 - exp(-x)))))),
        "a higher moment": (convergence, Converges(tail(x * f(x))), F_POSITIVE, F_CONVERGES),
        "only conditionally": (convergence, Converges(tail(sin(x) * f(x))), F_CONVERGES),
        "a multiple that may be 0": (
            convergence,
            Converges(tail(f(x))),
            F_POSITIVE,
            R(r, ">=", 0),
            Converges(tail(r * f(x))),
        ),
        "a range that may be empty": (
            convergence,
            Converges(area(1 / x)),
            R(t, ">=", 0),
            Converges(area(1 / x, 0, t)),
        ),
        "a part of a sum": (convergence, Converges(tail(f(x))), Converges(tail(f(x) - g(x)))),
        "not near the point": (
            convergence,
            Dominated(LAPLACE(r), r),
            equal(r, 0),
            F_POSITIVE,
            F_CONVERGES,
        ),
        "at another point": (
            convergence,
            Dominated(tail(rough(x, t)), t),
            Dominated(tail(rough(x, t)), t, 0),
        ),
        "outside the declared sign": (convergence, Converges(Integral(exp(Abs(p)), (p, -oo, 0)))),
    },
    "comparison": {
        "a divergent bound": (comparison(1 / y, y), Converges(tail(1 / x, 1))),
        "a rate of unknown sign": (comparison(exp(-r * y), y), Converges(tail(exp(-r * x)))),
        "from above only": (
            comparison(exp(-y), y),
            Converges(tail(f(x))),
            always(f(x), "<=", exp(-x)),
        ),
    },
    "algebra": {
        "a divergent integral is not itself": (algebra, itself(tail(x))),
        "nor is one that may diverge": (algebra, itself(tail(f(x)))),
        "divergent parts": (
            algebra,
            equal(tail(1 / x - 1 / (x + 1), 1), tail(1 / x, 1) - tail(1 / (x + 1), 1)),
        ),
        "gamma at a pole": (algebra, equal(gamma(r + 1), r * gamma(r)), R(r, ">", -1)),
        "gamma beside a pole": (
            algebra,
            equal(gamma(r + 9) * (r + 8), (r + 8) ** 2 * gamma(r + 8)),
            R(r, ">", -9),
        ),
        "expint at 0": (algebra, itself(expint(1, r)), R(r, ">=", 0)),
        "the wrong recurrence": (algebra, equal(uppergamma(r + 1, p), r * uppergamma(r, p))),
    },
    "sign": {
        "divergent": (sign, R(tail(exp(x)), ">", 0)),
        "gamma says nothing of lower arguments": (
            sign,
            R((r + 6) * (r + 5), ">", 0),
            R(r, ">", -7),
            R(gamma(r + 7), ">", 0),
        ),
        "divergent at a finite end": (sign, R(area(1 / x), ">", 0)),
        "signs of divergent parts": (
            sign,
            R(tail((sin(x) ** 2 + cos(x) ** 2 - 1) * f(x) ** 2), "!=", 0),
            F_POSITIVE,
        ),
    },
    "additivity": {"divergent": (additivity, equal(tail(f(x)), area(f(x)) + tail(f(x), 1)))},
    "differentiation": {
        "too few derivatives": (differentiation, itself(D(l(x), x, 2))),
        "too few mixed ones": (differentiation, itself(D(once(x, t), x, t))),
        "none": (differentiation, itself(D(area(rough(x, t)), t))),
        "a kink": (differentiation, itself(D(l(Abs(x)), x))),
        "a kink under the sign": (differentiation, itself(D(tail(Abs(x - t) * exp(-x)), t))),
        "a rate of unknown sign": (differentiation, itself(D(tail(exp(-r * x)), r))),
        "no bound": (
            differentiation,
            itself(D(tail(once(x, t)), t)),
            Converges(tail(once(x, t))),
            Converges(tail(D(once(x, t), t))),
        ),
        "a jump at 0": (differentiation, itself(D(tail(t**3 * exp(-(t**2) * x)), t)), equal(t, 0)),
        "a pole that comes from infinity": (
            differentiation,
            itself(D(tail(exp(-x) / (1 + t * x)), t)),
            R(t, ">=", 0),
        ),
        "a singular start that moves": (
            differentiation,
            itself(D(tail(exp(-x) / sqrt(x), t), t)),
            R(t, ">=", 0),
        ),
    },
    "antiderivative": {
        "too few derivatives": (antiderivative(f(x), x), equal(area(g(x)), f(1) - f(0))),
        "a kink": (antiderivative(l(Abs(x)), x), equal(area(D(l(x), x), -1, 1), 0)),
    },
    "improper_integral": {
        "no limit": (improper_integral(l(x), x), equal(tail(D(l(x), x)), -l(0))),
        "divergent": (improper_integral(log(x), x), Converges(tail(1 / x, 1))),
        "gamma of unknown sign": (
            improper_integral(-uppergamma(r, x), x),
            Converges(tail(x ** (r - 1) * exp(-x))),
        ),
    },
    "by_parts": {
        "too few derivatives": (by_parts(f(x), m(x), x), PARTS),
        "a kink": (by_parts(Abs(x), x, x), equal(area(2 * Abs(x), -1, 1), 2)),
        "no boundary term": (by_parts(x, l(x), x), MEAN_AGE_AT_DEATH, Converges(tail(l(x)))),
        "divergent": (by_parts(x, l(x), x), MEAN_AGE_AT_DEATH, Tends(x * l(x), UP, 0)),
        "a rate of unknown sign": (
            by_parts(x, exp(-r * x), x),
            equal(r * tail(x * exp(-r * x)), tail(exp(-r * x))),
        ),
    },
    "change_of_variable": {
        "divergent": (change_of_variable(2 * y), equal(tail(f(x)), tail(2 * f(2 * y), 0, y))),
        "a rate of unknown sign": (
            change_of_variable(r * y),
            equal(tail(f(x)), tail(r * f(r * y), 0, y)),
            F_CONVERGES,
        ),
        "a path that stops short": (
            change_of_variable(1 - exp(-y)),
            equal(tail(f(x)), tail(f(1 - exp(-y)) * exp(-y), 0, y)),
            F_CONVERGES,
        ),
    },
    "pointwise": {
        "divergent": (pointwise(x, 0, oo), R(tail(f(x)), ">", 0), F_POSITIVE),
        "a constant cannot be spread": (pointwise(x, 0, oo), R(tail(exp(-x)), ">", 2)),
    },
    "order_of_integration": {
        "not absolutely convergent": (
            order_of_integration,
            equal(tail(tail(SKEW, 1, y), 1), tail(tail(SKEW, 1), 1, y)),
        ),
        "a pole in a corner": (
            order_of_integration,
            equal(area(area(SKEW, 0, 1, y)), area(area(SKEW), 0, 1, y)),
        ),
        "divergent": (order_of_integration, TRIANGLE, F_POSITIVE, F_CONVERGES),
        "unknown sign": (order_of_integration, TRIANGLE, F_CONVERGES, Converges(tail(x * f(x)))),
        "a rate of unknown sign": (
            order_of_integration,
            equal(tail(tail(exp(-r * y), x, y)), tail(x * exp(-r * x))),
        ),
        "the other triangle": (
            order_of_integration,
            equal(area(area(f(y), 0, x, y)), area(y * f(y), 0, 1, y)),
        ),
    },
    "by_cauchy_schwarz": {
        "divergent": (
            by_cauchy_schwarz(f(x) * exp(-x), f(x) ** 2, exp(-2 * x), x, 0, oo),
            R(tail(f(x) * exp(-x)) ** 2, "<=", tail(f(x) ** 2) * tail(exp(-2 * x))),
        ),
        "a weight of unknown sign": (
            by_cauchy_schwarz(x * f(x), f(x), x**2 * f(x), x, 0, 1),
            R(area(x * f(x)) ** 2, "<=", area(f(x)) * area(x**2 * f(x))),
        ),
        "strictly": (
            by_cauchy_schwarz(f(x) * g(x), f(x) ** 2, g(x) ** 2, x, 0, 1),
            R(SQUARES.lhs, "<", SQUARES.rhs),
        ),
    },
    "by_jensen": {
        "not convex": (jensen(u**3, -oo, oo, f(x)), R(area(f(x)) ** 3, "<=", area(f(x) ** 3))),
        "outside the convex part": (
            jensen(u**3, 0, oo, f(x)),
            R(area(f(x)) ** 3, "<=", area(f(x) ** 3)),
        ),
        "a rate of unknown sign": (
            jensen(r * u**2, -oo, oo, f(x)),
            R(r * area(f(x)) ** 2, "<=", area(r * f(x) ** 2)),
        ),
        "a kink": (jensen(-Abs(u), -oo, oo, f(x)), equal(Abs(area(f(x))), area(Abs(f(x))))),
        "too few derivatives": (jensen(l(u), -oo, oo, x), R(l(Rational(1, 2)), "<=", area(l(x)))),
        "a weight of unknown sign": (
            jensen(u**2, -oo, oo, x, f(x)),
            R(area(x * f(x)) ** 2, "<=", area(x**2 * f(x))),
            equal(area(f(x)), 1),
        ),
        "divergent": (
            by_jensen(u**2, u, -oo, oo, x, 1 / x**3, 2, x, 1, oo),
            R(2, "<=", tail(1 / x, 1)),
        ),
    },
    "limit_laws": {
        "divergent": (limit_laws, Tends(tail(f(y), x, y), UP, 0)),
        "a convergent integral's integrand": (
            limit_laws,
            Tends(f(x), UP, 0),
            F_POSITIVE,
            F_CONVERGES,
        ),
        "a jump at 0": (limit_laws, Tends(tail(t * exp(-t * x)), Approach(t, 0, 1), 0)),
    },
    "squeeze": {"from the wrong side": (squeeze(-oo, x), Tends(sin(x), UP, oo))},
}
