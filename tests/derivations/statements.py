"""Statements with known answers, none of which SymPy is allowed to evaluate."""

from sympy import (
    Abs,
    Derivative,
    E,
    I,
    Integral,
    Limit,
    Max,
    Mul,
    Rational,
    Symbol,
    atan,
    besselj,
    cos,
    cosh,
    erf,
    erfc,
    exp,
    expint,
    factorial,
    gamma,
    log,
    oo,
    pi,
    sec,
    sin,
    sqrt,
    symbols,
    tan,
)
from sympy.core.relational import Relational

x, y, z = symbols("x y z", real=True)
a, b, c = symbols("a b c", positive=True)
k = Symbol("k", negative=True)
n = Symbol("n", integer=True, positive=True)
odd = Symbol("o", odd=True, positive=True)
w, v = symbols("w v")
TINY = Rational(1, 10**300)
HALF = Rational(1, 2)
ERF_RATIO = (erf(x + 1) - erf(x)) / (erf(x + 2) - erf(x))
_STEEP = [erf(sqrt(-k) * (a + step)) for step in range(3)]
STEEP_RATIO = (_STEEP[1] - _STEEP[0]) / (_STEEP[2] - _STEEP[0])


def stated(left, op, right):
    return Relational(left, right, op, evaluate=False)


TRUE = {
    "Pythagoras": (sin(x) ** 2 + cos(x) ** 2, "==", 1),
    "half angle": (sin(x), "==", 2 * sin(x / 2) * cos(x / 2)),
    "erf and erfc, complex": (erf(w) + erfc(w), "==", 1),
    "Euler": (exp(I * w), "==", cos(w) + I * sin(w)),
    "de Moivre": ((cos(x) + I * sin(x)) ** 3, "==", cos(3 * x) + I * sin(3 * x)),
    "the same poles": (1 + tan(x) ** 2, "==", sec(x) ** 2),
    "the same complex poles": (1 / w + 1 / v, "==", (w + v) / (w * v)),
    "a constant derivative": (atan(a) + atan(1 / a), "==", pi / 2),
    "nested root": (sqrt(3 + 2 * sqrt(2)), "==", 1 + sqrt(2)),
    "tangent of exp": (exp(x), ">=", 1 + x),
    "Taylor": (exp(x), ">=", 1 + x + x**2 / 2 + x**3 / 6),
    "no zero": (exp(x), "!=", 2 * x),
    "logarithm": (log(1 + a), ">", a / (1 + a)),
    "soft maximum": (log(1 + exp(x)), ">", x),
    "AM-GM": ((a + b) / 2, ">=", sqrt(a * b)),
    "AM-GM of three": ((a + b + c) / 3, ">=", (a * b * c) ** Rational(1, 3)),
    "Nesbitt": (a / (b + c) + b / (a + c) + c / (a + b), ">=", Rational(3, 2)),
    "quadratic form": (x**2 + y**2 + z**2, ">=", x * y + y * z + z * x),
    "roots": (sqrt(a + b), "<", sqrt(a) + sqrt(b)),
    "triangle": (Abs(x + y), "<=", Abs(x) + Abs(y)),
    "maximum": (Max(x, y), ">=", (x + y) / 2),
    "cosine": (cos(x), ">=", 1 - x**2 / 2),
    "amplitude": (sin(x) + cos(x), "<=", sqrt(2)),
    "catenary": (cosh(x), ">=", 1 + x**2 / 2),
    "by enclosures": (x**2 + cos(3 * x), ">", -HALF),
    "Mills": (erfc(a), "<", exp(-(a**2)) / (a * sqrt(pi))),
    "entropy": (a**a, ">=", exp(-1 / E)),
    "whole numbers": (n**2, ">=", n),
    "true by 1e-300": (exp(x) + TINY, ">", 1 + x),
    "where SymPy's sign is wrong": (log(1 + pi / 10**30), ">", Rational(1, 10**40)),
    "derivative": (Derivative(a**a, a), "==", a**a * (log(a) + 1)),
    "derivative of an integral": (
        Derivative(Integral(exp(-(y**4)), (y, 0, x)), x),
        "==",
        exp(-(x**4)),
    ),
    "integral": (Integral(sin(w) ** 2, (w, 0, pi)), "==", pi / 2),
    "unordered limits": (Integral(sin(x), (x, y, z)), "==", cos(y) - cos(z)),
    "kink": (Integral(Abs(x), (x, -1, 2)), "==", Rational(5, 2)),
    "Gauss, where SymPy's sign is wrong": (
        Integral(exp(k * x**2 + y * x), (x, -oo, oo)),
        "==",
        sqrt(-pi / k) * exp(-(y**2) / (4 * k)),
    ),
    "mean lifetime": (Integral(x * a * exp(-a * x), (x, 0, oo)), "==", 1 / a),
    "singular end": (Integral(x**a * log(x), (x, 0, 1)), "==", -1 / (a + 1) ** 2),
    "double integral": (Integral(x * y, (y, 0, x), (x, 0, 1)), "==", Rational(1, 8)),
    "divergence": (Integral(1 / x, (x, 1, oo)), "==", oo),
    "no antiderivative": (Integral(exp(-(x**4)), (x, 0, a)), "<", a),
    "sinc": (Limit(sin(w) / w, w, 0, "+-"), "==", 1),
    "from the left": (Limit(Abs(x) / x, x, 0, "-"), "==", -1),
    "third order": (Limit((x - sin(x)) / x**3, x, 0), "==", Rational(1, 6)),
    "interest": (Limit((1 + y / n) ** n, n, oo), "==", exp(y)),
    "erf ratio, far left": (Limit(ERF_RATIO, x, -oo), "==", 0),
    "erf ratio, steep decline": (Limit(STEEP_RATIO, k, -oo), "==", 1),
    "gamma": (gamma(a + 1), "==", a * gamma(a)),
    "seventh order": (Limit((sin(tan(x)) - tan(sin(x))) / x**7, x, 0), "==", Rational(-1, 30)),
    "beyond e": (Limit(((1 + x) ** (1 / x) - E) / x, x, 0), "==", -E / 2),
    "roots that cancel": (
        Limit(x ** (3 * HALF) * (sqrt(x + 1) + sqrt(x - 1) - 2 * sqrt(x)), x, oo),
        "==",
        -HALF / 2,
    ),
    "Stirling": (Limit(factorial(n) ** (1 / n) / n, n, oo), "==", 1 / E),
    "an alternating sequence": (Limit((-1) ** n / n, n, oo), "==", 0),
    "whole turns": (cos(pi * n, evaluate=False), "==", (-1) ** n),
    "odd quarter turns": (cos(pi * odd / 2, evaluate=False), "==", 0),
    "a Fourier coefficient": (Integral(x * sin(n * x), (x, 0, pi)), "==", pi * (-1) ** (n + 1) / n),
    "no half is whole": (2 * n, "!=", 7),
    "Euler's integral": (Integral(x ** (a - 1) * exp(-b * x), (x, 0, oo)), "==", gamma(a) / b**a),
    "the exponential integral": (Integral(exp(-a * x) / x, (x, 1, oo)), "==", expint(1, a)),
    "a tail without a primitive": (Integral(exp(-(x**2)) / (1 + x), (x, 0, oo)), "<", 1),
    "exact floats": (0.5 * x + 0.25 * x, "==", 3 * x / 4),
    "floats either way": (x**2 + 0.1, ">", 0),
}

FALSE_AT_A_POINT = {
    "off by 1e-300": (sin(x) ** 2 + cos(x) ** 2, "==", 1 + TINY),
    "short by 1e-300": (exp(x), ">=", 1 + x + TINY),
    "at zero only": (exp(x), ">", 1 + x),
    "at one fraction only": ((113 * x - 355) ** 2, ">", 0),
    "at pi only": ((x - pi) ** 2, ">", 0),
    "at a root of a quintic only": ((x**5 - x - 1) ** 2, ">", 0),
    "at one point of the plane": ((x - 3) ** 2 + (7 * y - 17) ** 2, ">", 0),
    "on a diagonal": ((a + b) / 2, ">", sqrt(a * b)),
    "on a stretch of 1e-300": ((x - 1) * (x - 1 - TINY), ">=", 0),
    "in a narrow dip": (2 * exp(-(10**6) * (x - 1234) ** 2), "<", 1),
    "only far out": (exp(-(x**2)), ">", TINY),
    "only very far out": (a**100 + 1, ">", exp(a / 10**6)),
    "at one whole number": (n**2, "!=", 1234321),
    "for negative values": (sqrt(x**2), "==", x),
    "on another branch": (atan(k) + atan(1 / k), "==", pi / 2),
    "for complex values": (log(exp(w)), "==", w),
    "Euler's sign": (exp(I * x), "==", cos(x) - I * sin(x)),
    "for odd numbers": (cos(pi * n, evaluate=False), "==", 1),
    "near gamma's minimum": (gamma(a), ">", Rational(9, 10)),
    "almost an integer": (exp(pi * sqrt(163)), "==", 262537412640768744),
}

FALSE_OTHERWISE = {
    "a removable pole": (((x**2 - 1) / (x - 1), "==", x + 1), "at x = 1, the left side divides"),
    "a pole that SymPy would cancel": ((Mul(x, 1 / x, evaluate=False), "==", 1), "at x = 0"),
    "a pole of the tangent": ((tan(x) * cos(x), "==", sin(x)), "pi/2"),
    "derivative": ((Derivative(sin(x), x), "==", -cos(x)), "at x = "),
    "across a pole": ((Integral(1 / x**2, (x, -1, 1)), "==", -2), "is oo"),
    "principal value": ((Integral(1 / x, (x, -1, 1)), "==", 0), "diverges"),
    "across an irrational pole": ((Integral(1 / cos(x) ** 2, (x, 0, pi)), "==", 0), "is oo"),
    "for some parameters": ((Integral(exp(-y * x), (x, 0, oo)), "==", 1 / y), "at y = -1"),
    "Gauss, off by 1e-300": (
        (Integral(exp(-(x**2)), (x, -oo, oo)), "==", sqrt(pi) + TINY),
        "e-300",
    ),
    "a peak that SymPy misses": (
        (Integral(exp(-(10**8) * (3 * x - 1) ** 2), (x, 0, 100)), "<", Rational(1, 10**10)),
        "e-5",
    ),
    "l'Hôpital without 0/0": ((Limit((x + 1) / (x + 2), x, 0), "==", 1), "is 1/2"),
    "two sides differ": ((Limit(Abs(x) / x, x, 0, "+-"), "==", 1), "-1 from the left"),
    "SymPy's erf ratio": ((Limit(ERF_RATIO, x, -oo), "==", 1), "is 0"),
    "SymPy's steep ratio": ((Limit(STEEP_RATIO, k, -oo), "==", 0), "is 1"),
    "an oscillating integral": ((Integral(cos(x), (x, 0, oo)), "==", 0), "oscillates"),
    "oscillation": ((Limit(sin(1 / x), x, 0), "==", 0), "oscillates"),
    "an alternating sequence": ((Limit((-1) ** n, n, oo), "==", 1), "oscillates"),
    "a wrong term of a series": (
        (Limit((tan(x) - sin(x)) / x**3, x, 0), "==", Rational(1, 3)),
        "is 1/2",
    ),
    "a limit at one parameter": ((Limit(exp(-(y**2) * x), x, oo), "==", 0), "at y = 0"),
}

UNDECIDED = {
    "no limit": ((Limit(sin(x) + sin(pi * x), x, oo), "==", 0), "no limit|indeterminate"),
    "a wave along whole numbers": (
        (Limit(sin(2 * pi * n, evaluate=False), n, oo), "==", 0),
        "indeterminate",
    ),
    "a wave along odd numbers": (
        (Limit(cos(pi * odd, evaluate=False), odd, oo), "==", -1),
        "indeterminate",
    ),
    "a divergent integral that cancels": (
        (2 * Integral(sin(x), (x, 0, oo)), "==", Integral(2 * sin(x), (x, 0, oo))),
        "oscillates",
    ),
    "an order between complex numbers": ((w**2 + 1, ">=", 2 * w), "may be complex"),
    "a complex parameter": (
        (Integral(exp(-(w**2 + 1) * x), (x, 0, oo)), "==", 1 / (w**2 + 1)),
        "may be complex",
    ),
    "complex poles on one side": (((w**4 - 1) / (w**2 + 1), "==", w**2 - 1), "complex poles"),
    "complex poles in a value": (
        (Integral(exp(w * x) * sin(x), (x, 0, pi)), "==", (exp(pi * w) + 1) / (w**2 + 1)),
        "complex poles",
    ),
    "no value at one point": ((sin(x) / x, "<", 1), "needs x != 0"),
    "not real everywhere": ((log(x), "<=", x - 1), "needs x > 0"),
    "defined nowhere": (
        (1 / (sin(x) ** 2 + cos(x) ** 2 - 1), "==", 2 / (sin(x) ** 2 + cos(x) ** 2 - 1)),
        "no point|is 0",
    ),
    "an unknown function": ((besselj(0, a), "<=", 1), "besselj"),
    "a float with two meanings": (
        (0.1 * x, "==", x / 10),
        "proved as decimals but refuted as binary",
    ),
    "a bound variable outside its range": ((Integral(Abs(a), (a, -1, 1)), "==", 0), "declared"),
}
