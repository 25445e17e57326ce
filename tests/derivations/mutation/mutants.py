"""Corrupting a step, and asking its rule alone whether it still goes through."""

from dataclasses import dataclass, replace
from random import Random

from sympy import Add, Integral, Mul, Rational, oo, preorder_traversal

from pseudostable.derivations.kernel.errors import Refusal
from pseudostable.derivations.kernel.signs.context import Context
from pseudostable.derivations.kernel.statements.forms import (
    Convergence,
    Eventually,
    Relation,
    Tends,
)
from pseudostable.derivations.kernel.terms.calculus import meaning
from pseudostable.derivations.kernel.terms.named import Defined, integral_parts

KINDS = ("sign", "factor", "limit", "strictness", "assumption")


@dataclass(frozen=True)
class Mutant:
    kind: str
    statement: object
    hypotheses: tuple
    dropped: object = None

    def __str__(self):
        return f"{self.kind}: {self.statement}" + (f" without {self.dropped}" * bool(self.dropped))


def mutants(step):
    """At least one of each kind that applies, and each assumption dropped in turn."""
    random, hypotheses = Random(str(step.fact.origin)), step.fact.hypotheses
    changed = {
        statement: kind
        for kind, statement in _statements(step.statement, random)
        if statement != step.statement
    }
    return [
        *(Mutant(kind, statement, hypotheses) for statement, kind in changed.items()),
        *(
            Mutant("assumption", step.statement, tuple(h for h in hypotheses if h != gone), gone)
            for gone in dict.fromkeys(hypotheses)
        ),
    ]


def is_accepted(mutant, step):
    """No sampling here: it would refuse a false mutant that the rule had let through."""
    try:
        Context().admitting(*mutant.hypotheses)
        step.rule.check(mutant.statement, Context(mutant.hypotheses, step.cited))
    except Refusal:
        return False
    return True


def _statements(statement, random):
    if isinstance(statement, Eventually):
        for kind, relation in _statements(statement.relation, random):
            yield kind, replace(statement, relation=relation)
        return
    if isinstance(statement, Convergence):
        integrand, *span = integral_parts(statement.integral)
        for kind, changed in (
            ("sign", _with_a_sign(integrand, random)),
            ("factor", span[0] * integrand),
        ):
            yield kind, replace(statement, integral=Integral(changed, tuple(span)))
        return
    fields = ("expr", "value") if isinstance(statement, Tends) else ("lhs", "rhs")
    for kind, change in (
        ("sign", _with_a_sign),
        ("factor", _with_a_factor),
        ("limit", _with_a_limit),
    ):
        changes = [(field, change(getattr(statement, field), random)) for field in fields]
        changes = [(field, side) for field, side in changes if side != getattr(statement, field)]
        for field, side in random.sample(changes, min(1, len(changes))):
            yield kind, replace(statement, **{field: side})
    if isinstance(statement, Relation):
        if statement.op[0] in "<>":
            yield "sign", Relation(statement.rhs, statement.op, statement.lhs)
        if statement.op in ("<=", ">="):
            yield "strictness", replace(statement, op=statement.op[0])
    elif statement.value not in (oo, -oo):
        yield "factor", replace(statement, value=statement.value + Rational(1, 2))


def _with_a_sign(side, random):
    """Flip one term of one sum, or the whole side if it has no sum."""
    sums = [part for part in preorder_traversal(side) if isinstance(part, Add)]
    if not sums:
        return -side
    chosen = random.choice(sums)
    return _swapped(side, chosen, chosen - 2 * random.choice(chosen.args))


def _with_a_factor(side, random):
    products = [part for part in preorder_traversal(side) if isinstance(part, Mul)]
    chosen = random.choice([side, *products])
    return _swapped(side, chosen, chosen * random.choice((2, Rational(1, 2))))


def _with_a_limit(side, random):
    """Move one end of one integral, writing names out until there is one."""
    written = side
    while not written.has(Integral):
        if not (names := sorted(written.atoms(Defined), key=str)):
            return side
        name = random.choice(names)
        if (following := _swapped(written, name, meaning(name))) == written:
            return side
        written = following
    chosen = random.choice(sorted(written.atoms(Integral), key=str))
    integrand, x, *ends = integral_parts(chosen)
    moved = random.randrange(2)
    finite = all(end.is_finite is not False for end in ends)
    ends[moved] = (ends[0] + ends[1]) / 2 if finite else Rational(1, 2)
    changed = _swapped(written, chosen, Integral(integrand, (x, *ends)))
    return side if changed == written else changed


def _swapped(whole, old, new):
    return whole.xreplace({old: new})
