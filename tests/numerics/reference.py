"""The paper's formulas typed by hand and integrated by Arb's own routine: nothing of ours."""

from decimal import Decimal
from fractions import Fraction

from flint import acb, arb, ctx, fmpq

from pseudostable import Model, Survival

LAWS = {
    "rectangular": {"omega": "80"},
    "gompertz": {"alpha": "1e-5", "beta": "0.11", "omega": "109"},
    "makeham": {"alpha": "3e-5", "beta": "0.1", "gamma": "0.002", "omega": "105"},
    "siler": {"a1": "0.2", "b1": "1.5", "a2": "0.001", "a3": "2e-5", "b3": "0.1", "omega": "110"},
}


def model_of(law, mu=30, **changes):
    return Model(mu, Survival.law(law, **LAWS[law] | changes))


def to_ball(number):
    if isinstance(number, Decimal):
        return arb(str(number))
    return arb(fmpq(*Fraction(number).as_integer_ratio()))


def cumulative_hazard(model):
    p = {name: to_ball(value) for name, value in model.survival.parameters}
    terms = [(p.get("alpha"), p.get("beta")), (p.get("a3"), p.get("b3"))]
    terms.append((p.get("a1"), -p.get("b1", arb(0))))
    constant = p.get("gamma", p.get("a2", 0))
    terms = [(level, slope) for level, slope in terms if level is not None]
    return lambda a: constant * a + sum(x * (b * a).expm1() / b if b else x * a for x, b in terms)


def quantities(model, k, t, bits=300):
    """Balls for every field of a curve's row."""
    with ctx.workprec(bits + 60):
        k, t, mu, omega = map(to_ball, (k, t, model.mu, model.omega))
        hazard = cumulative_hazard(model)

        def integral(order, rate, dying, ends):
            def integrand(a, analytic):
                exponent = rate * a * (a - mu - 2 * t) / (2 * mu)
                return (exponent - dying * hazard(a)).exp() * (a if order else 1) ** order

            options = {"rel_tol": arb(2) ** -bits, "abs_tol": 0, "use_heap": True}
            return acb.integral(integrand, *ends, eval_limit=10**6, **options).real

        e0 = integral(0, 0, 1, (0, omega)) if model.e0 is None else to_ball(model.e0)
        n0, n1, n2 = (integral(j, k, 0, (0, mu)) for j in range(3))
        d0, d1, d2 = (integral(j, k, 1, (0, omega)) for j in range(3))
        momentum, gap = e0 / mu * n0 / d0, d1 / d0 - n1 / n0
        variance, variance_young = d2 / d0 - (d1 / d0) ** 2, n2 / n0 - (n1 / n0) ** 2
        return {
            "M": momentum,
            "dM": k / mu * momentum * gap,
            "d2M": (k / mu) ** 2 * momentum * (gap * gap - variance + variance_young),
            "mean_age": d1 / d0,
            "mean_age_young": n1 / n0,
            "variance": variance,
            "variance_young": variance_young,
            "births": (k * t * (t + mu) / (2 * mu)).exp(),
        }


def rounds_to(truth, value, digits):
    """Whether `value` has that many digits, and all of `truth` is within half its last unit."""
    _, figures, exponent = value.as_tuple()
    with ctx.workprec(4 * digits + 200):
        half_unit = arb(10) ** exponent * arb("0.500001")
        return len(figures) == digits and bool(abs(truth - to_ball(value)) <= half_unit)


def changes_sign(function, root):
    """Whether a function has opposite signs half a unit of the last digit from `root`."""
    half_unit = Fraction(10) ** root.as_tuple().exponent / 2
    before, after = (function(Fraction(root) + side * half_unit) for side in (-1, 1))
    return bool((before < 0 < after) or (after < 0 < before))
