"""What a fact rests on, in words: its hypotheses, and the theorems that are taken on trust."""

from collections.abc import Iterable, Iterator, Sequence

from sympy import Symbol

from pseudostable.derivations.kernel.statements.facts import Fact
from pseudostable.derivations.kernel.statements.forms import Hypothesis, Relation
from pseudostable.derivations.kernel.terms.named import Arbitrary, free, unknowns
from pseudostable.derivations.kernel.terms.sign_sets import ANY_SIGN
from pseudostable.derivations.kernel.terms.symbols import declared_signs

_LOTKA = "births settle to a stable path (Lotka's convergence theorem, taken on trust)"
_JUMPS = "reproductive value is also conserved where a rate jumps (taken on trust)"
_STABLE = "the population is stable at time 0, with the birth rate b"
_MEAN = "the mean age in the divisor, nu or mu, is that of the final net maternity function"
_ON_TRUST = {
    "value.stable-births": (_LOTKA,),
    "value.stable-equivalent": (_LOTKA,),
    "observed.split": (_LOTKA,),
    "replacement.preston-guillot": (_LOTKA,),
    "single-age.bounds": (_LOTKA,),
    "replacement.stable-start": (_STABLE, _MEAN, _LOTKA, _JUMPS),
    "transition.general": (_STABLE, _MEAN, _LOTKA, _JUMPS),
    "shape.gamma": ("two gamma curves have equal areas in either order (by symmetry)",),
    "shape.beta": ("the exponential series may be integrated term by term (taken on trust)",),
    "steepness.rising-hazard": (
        "M′ has a least value, which is continuous in k and rises with k if M′ does so wherever "
        "it is least (the envelope theorem, taken on trust)",
    ),
}
"""By the derivation whose result means what its title says only if this is true."""


def in_words(fact: Fact) -> tuple[str, ...]:
    """Those that the kernel lists, and those that it reads off the symbols and the functions."""
    terms = [side for part in (fact.statement, *fact.hypotheses) for side in part.terms]
    functions = {f for side in terms for f in unknowns(side) if issubclass(f, Arbitrary)}
    symbols = sorted(frozenset().union(*map(free, terms)), key=str)
    signed = (x for x in symbols if declared_signs(x) != ANY_SIGN)
    stated = (*fact.hypotheses, *(Relation.of_sign(x, declared_signs(x)) for x in signed))
    smooth = sorted(f"{f.__name__} is {smoothness_in_words(f.smooth)}" for f in functions)
    return tuple(dict.fromkeys([*map(_worded, stated), *smooth]))


def smoothness_in_words(order: int) -> str:
    times = {1: "", 2: "twice "}.get(order, f"{order} times ")
    return f"{times}continuously differentiable" if order else "continuous"


def _worded(hypothesis: Hypothesis) -> str:
    """Two symbols stand with the smaller one first, as the texts have them."""
    of_symbols = all(isinstance(x, Symbol) for x in hypothesis.terms)
    if isinstance(hypothesis, Relation) and of_symbols and ">" in hypothesis.op:
        return str(Relation(hypothesis.rhs, hypothesis.op.replace(">", "<"), hypothesis.lhs))
    return str(hypothesis)


def shared(parts: Sequence[Sequence[str]], remark: str) -> tuple[str, ...]:
    """Those of all the parts, and then the others, which need not hold together, with a remark."""
    every = dict.fromkeys(text for part in parts for text in part)
    common = [text for text in every if all(text in part for part in parts)]
    rest = (text for text in every if text not in common)
    return tuple(dict.fromkeys([*common, *(marked(text, remark) for text in rest)]))


def marked(text: str, remark: str) -> str:
    return text if text.endswith("]") else f"{text} [{remark}]"


def on_trust(facts: Iterable[Fact]) -> tuple[str, ...]:
    """What these facts take on trust, themselves or through all that they cite."""
    origins = dict.fromkeys(fact.origin[0] for fact in _ancestry(facts))
    return tuple(dict.fromkeys(text for origin in origins for text in _ON_TRUST.get(origin, ())))


def _ancestry(facts: Iterable[Fact]) -> Iterator[Fact]:
    waiting, seen = [fact.general for fact in facts], set()
    while waiting:
        if id(fact := waiting.pop()) not in seen:
            seen.add(id(fact))
            waiting += (cited.general for cited in fact.step.cited)
            yield fact
