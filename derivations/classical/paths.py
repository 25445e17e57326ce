"""The published gradual declines. Each is only a path, put into the one general result."""

from dataclasses import dataclass
from functools import cached_property

from sympy import Add, Dummy, Expr, Integral, Lambda, Max, Poly, Rational, S, Symbol, exp, log

from ..kernel.algebra.equations import vanishes
from ..kernel.proof.steps import Derivation, Proof
from ..kernel.rules import antiderivative, substitution
from ..kernel.statements.domain import conditions
from ..kernel.statements.forms import Relation, equal
from ..kernel.terms.calculus import derivative, meaning, substitute
from ..kernel.terms.named import define, free
from ..symbols import a, alpha, k, r, u, v
from .exponentials import primitive, tidy
from .replacement import GROWS, J, final, level, proportional_ending
from .symbols import R0, R1, A, L, T, b, c, c0, c1, d, e0, nu, s, theta
from .transition import LATE_START, elders, elders_value, general, h, stretch

OLDER_FALL_MORE = exp(-r * a)
"""Mitra's multiplier of fertility at age a."""
_BENT_RAMP = Lambda(a, Max(a - alpha, 0) * (c + d * a))
_HALVING = {**LATE_START, final: _BENT_RAMP, R0: 2, L: Rational(1, 2), theta: Rational(1, 2)}
"""An instance of the general result's hypotheses, in which fertility falls by half."""


@dataclass(frozen=True)
class Path:
    """Fertility as a multiple of the old schedule, at age a and the share s of the transition."""

    stretches: tuple[tuple[Expr, Expr], ...]
    """Each multiplier, with the share at which it ends."""
    age_dependent: bool = False
    """Whether fertility ends at Mitra's schedule, rather than at the old one over R0."""

    def at(self, values: dict[Symbol, Expr | int]) -> "Path":
        changed = (tuple(substitute(part, values) for part in pair) for pair in self.stretches)
        return Path(tuple((first, second) for first, second in changed), self.age_dependent)

    @cached_property
    def ending(self) -> dict[Symbol, Expr]:
        return {} if self.age_dependent else proportional_ending()

    @cached_property
    def surpluses(self) -> tuple[Expr, ...]:
        """The integral of the general result, stretch by stretch, each under a name."""
        (whole,) = general.result.value.atoms(Integral)
        starts = (S.Zero, *(end for _, end in self.stretches))
        integrand = substitute(whole.function, self.ending)
        parts = (
            Integral(integrand.xreplace({h(s): _level(multiplier)}), (s, start, end))
            for (multiplier, end), start in zip(self.stretches, starts, strict=False)
            if end != start
        )
        return tuple(_named(f"S_{number}", part) for number, part in enumerate(parts, 1))

    @cached_property
    def size(self) -> Expr:
        """The ultimate size. Unlike its closed form, it has no quotient that can be 0/0 but J."""
        (whole,) = general.result.value.atoms(Integral)
        surplus = Dummy()
        outline = substitute(general.result.value.xreplace({whole: surplus}), self.ending)
        return outline.xreplace({surplus: Add(*self.surpluses)})


def _named(name: str, integral: Integral) -> Expr:
    return define(name, (), lambda: integral, given=tuple(sorted(free(integral), key=str)))()


def _level(multiplier: Expr) -> Expr:
    if not multiplier.has(a):
        return substitute(level.result.value, {c0: multiplier, c1: 0})
    older = Dummy()
    slope, constant = Poly(multiplier.xreplace({OLDER_FALL_MORE: older}), older).all_coeffs()
    if slope.has(a) or constant.has(a):
        raise ValueError(f"{multiplier} is not a mixture of the two schedules")
    return substitute(level.result.value, {c0: constant, c1: slope})


def _with_reproduction(expr: Expr) -> Expr:
    """Write R0 for exp(r T)."""

    def split(exponent: Expr) -> Expr:
        times = exponent.expand().coeff(r * T)
        whole = times if times.is_Integer else 0
        return R0**whole * exp((exponent - whole * r * T).expand().factor())

    return expr.replace(exp, split)


def derive(proof: Proof, path: Path) -> None:
    """Integrate each stretch, and add them up. A closed form needs its divisors not to vanish."""
    primitives = [primitive(meaning(part).function, s) for part in path.surpluses]
    for part, found in zip(path.surpluses, primitives, strict=True):
        # The kernel would refuse this too, but only after a long search.
        if not vanishes(derivative(found, s) - meaning(part).function):
            raise ValueError(f"{found} is not seen to be an antiderivative")
    needs = (need for found in primitives for need in conditions(found) if s not in need.symbols)
    relations = (need.relation for need in needs if isinstance(need.relation, Relation))
    divisors = (relation for relation in relations if not relation.gap.is_positive)
    proof.assume(*dict.fromkeys([GROWS, Relation(A, ">", 0), *(d for d in divisors if d.lhs != A)]))
    stretches = []
    for number, (part, found) in enumerate(zip(path.surpluses, primitives, strict=True), 1):
        _, start, end = meaning(part).limits[0]
        increase = substitute(found, {s: end}) - substitute(found, {s: start})
        name = f"surplus of births, stretch {number}" if primitives[1:] else "surplus of births"
        surplus = equal(part, tidy(_with_reproduction(increase)))
        stretches.append(proof.step(name, surplus, antiderivative(found, s)))
    scale, abrupt = (substitute(term, path.ending) for term in (b * e0 / (nu * r), J))
    known = {fact.relation.lhs: fact.value for fact in stretches} | {abrupt: meaning(abrupt)}
    closed = tidy(path.size.xreplace(known) / scale)
    proof.step("ultimate size", equal(path.size, scale * closed), substitution, *stretches)


def apply_general_theorem(proof: Proof, path: Path) -> None:
    """The closed form is the ultimate size only under the hypotheses of the general result."""
    derive(proof, path)
    closed = proof.steps[-1].fact
    starts = (S.Zero, *(end for _, end in path.stretches))
    parts = [
        stretch.result.at({u: start, v: end, **path.ending}).where(
            {h: Lambda(s, substitute(_level(m), path.ending))}
        )
        for (m, end), start in zip(path.stretches, starts, strict=False)
        if end != start
    ]
    old = elders_value.result.at(path.ending)
    needs = (need for fact in (old, *parts) for need in fact.hypotheses)
    with proof.suppose(
        *dict.fromkeys(x for x in needs if x.symbols and x not in proof.assumptions)
    ):
        proof.instance(_HALVING)
        worth = b * elders + Add(*(part.relation.lhs for part in parts))
        size = substitute(e0 / nu, path.ending) * worth
        same = proof.step("the general theorem", equal(size, path.size), substitution, old, *parts)
        proof.step("its closed form", equal(size, closed.value), substitution, same, closed)


_END = S.One
_LINEAR = 1 - s + s / R0
_GEOMETRIC = exp(-r * T * s)

M1 = Path(((1 - s + s * OLDER_FALL_MORE, theta), (_GEOMETRIC, _END)), age_dependent=True)
M2 = Path(((exp(-k * A * s) * _LINEAR, _END),))
M3 = Path(((R1 / R0, _END),))

PATHS: dict[str, tuple[str, Path]] = {
    "kulkarni-linear": ("Kulkarni's linear decline", Path(((_LINEAR, _END),))),
    "kulkarni-exponential": ("Kulkarni's exponential decline", Path(((_GEOMETRIC, _END),))),
    "ryder": ("An abrupt fall half way", Path(((S.One, Rational(1, 2)), (1 / R0, _END)))),
    "kumar-exponential": (
        "An exponential decline to the level of Mitra's schedule",
        Path(((exp(s * log(L)), _END),), age_dependent=True),
    ),
    "yadava-m1": ("M1: linear, then exponential, to Mitra's schedule", M1),
    "yadava-m11": ("M11 and M12, Kumar's linear decline to Mitra's schedule", M1.at({theta: 1})),
    "yadava-m13": ("M13: exponential, then Mitra's schedule", M1.at({theta: 0})),
    "yadava-m2": ("M2: a linear decline with exponential damping", M2),
    "yadava-m21": ("M21: M2 without damping", M2.at({k: 0})),
    "yadava-m3": ("M3: two steps", M3),
    "yadava-m31": ("M31: M3 with a first step to replacement", M3.at({R1: 1})),
}


def _derivation(name: str, title: str, path: Path) -> Derivation:
    return Derivation(f"path.{name}", title, lambda proof: apply_general_theorem(proof, path))


CLOSED = {name: _derivation(name, title, path) for name, (title, path) in PATHS.items()}
