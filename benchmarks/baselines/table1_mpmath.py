"""Table 1 as a careful mpmath user would first write it. Usage: python table1_mpmath.py DIGITS"""

# ruff: noqa: B023, SIM905

import sys

from mpmath import exp, expm1, findroot, log, mp, mpf, nstr, quad

DIGITS = int(sys.argv[1])
mp.dps = DIGITS + 10
MU, ALPHA, BETA = mpf(30), mpf("1e-5"), mpf("0.11")
AGES = [0, 30, 60, 85, 109]
RATES = "-0.0001 -0.0002 -0.0005 -0.001 -0.002 -0.005 -0.01 -0.02 -0.05 -0.1 -0.2".split()


def survival(a):
    return exp(-ALPHA / BETA * expm1(BETA * a))


E0 = quad(survival, AGES)


def moments(k, t, count):
    def g(a):
        return exp(k * a * (a - MU - 2 * t) / (2 * MU))

    young = [quad(lambda a: a**n * g(a), [0, MU]) for n in range(count)]
    everyone = [quad(lambda a: a**n * g(a) * survival(a), AGES) for n in range(count)]
    return young, everyone


def log_momentum(k, t):
    n, d = moments(k, t, 1)
    return log(E0 / MU * n[0] / d[0]) / k


def curvature(k, t):
    n, d = moments(k, t, 3)
    mean, young_mean = d[1] / d[0], n[1] / n[0]
    return (mean - young_mean) ** 2 - (d[2] / d[0] - mean**2) + (n[2] / n[0] - young_mean**2)


for k in map(mpf, RATES):
    neutral = findroot(lambda t: log_momentum(k, t), 21)
    inflection = findroot(lambda t: curvature(k, t), 20 + 0.2 / k)
    print(nstr(k, 4), nstr(neutral, DIGITS), nstr(inflection, DIGITS))
