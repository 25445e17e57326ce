"""How the things that stand together are written, so that no two of them look alike."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy import Basic, Derivative, Dummy, Symbol

from pseudostable.derivations.kernel.terms.named import Defined, Named, Partial

from ..escaping import latex_text
from .names import name_latex

Thing = Any
"""A symbol, a kind of named quantity, or one of SymPy's functions."""

_HEADS = {sp.gamma: r"\Gamma", sp.uppergamma: r"\Gamma", sp.lowergamma: r"\gamma"}


def things_in(terms: Iterable[Basic]) -> frozenset[Thing]:
    return frozenset(thing for term in terms for thing in _things(term))


def _things(term: Basic) -> Iterator[Thing]:
    yield from term.atoms(Symbol)
    for part in term.atoms(Named, *_HEADS):
        yield part.of if isinstance(part, Partial) else type(part)


def _name(thing: Thing) -> str:
    if isinstance(thing, Dummy):
        return "u" if thing.name.startswith("Dummy_") else str(thing.name.lstrip("_"))
    return str(thing.name if isinstance(thing, Symbol) else thing.__name__)


def _is_given(thing: Thing) -> bool:
    return not isinstance(thing, Symbol) and thing.latex != thing.__name__


def look(latex: str) -> str:
    """What is left of it on the page."""
    return re.sub(
        r"\\(?:mathrm|text|operatorname)\b|[{} ]", lambda m: "~" * (m[0][0] == "\\"), latex
    )


@lru_cache(1024)
def spellings(things: frozenset[Thing]) -> dict[Thing, str]:
    """Where two would look alike, the later one keeps its name as text. A dummy gains primes."""
    own = [thing for thing in things if thing not in _HEADS]
    functions = {look(_HEADS[thing]) for thing in things if thing in _HEADS}
    owners: dict[str, str] = {}
    found: dict[Thing, str] = {}
    for thing in sorted((thing for thing in own if not isinstance(thing, Dummy)), key=_precedence):
        name = _name(thing)
        latex = thing.latex if _is_given(thing) else name_latex(name)
        # σ² beside σ would read as its square.
        power = re.fullmatch(r"(.+)\^(\d+|[A-Za-z])", look(latex))
        is_power = power and not _is_given(thing) and power[1] in owners
        is_function = isinstance(thing, type) and look(latex) in functions
        if is_power or is_function or owners.setdefault(look(latex), name) != name:
            latex = rf"\texttt{{{latex_text(name)}}}"
        found[thing] = latex
    dummies = (thing for thing in own if isinstance(thing, Dummy))
    for dummy in sorted(dummies, key=lambda dummy: (dummy.name, dummy.dummy_index)):
        name = _name(dummy)
        while look(latex := name_latex(name)) in owners:
            name += "'"
        owners[look(latex)], found[dummy] = name, latex
    return found


def _precedence(thing: Thing) -> tuple[bool, bool, str]:
    return not _is_given(thing), "^" in name_latex(_name(thing)), _name(thing)


def may_take_primes(kind: type[Named], primed: str, written: dict[Thing, str]) -> bool:
    """Whether nothing but this function's derivative is written so."""
    rivals = (thing for thing, latex in written.items() if look(latex) == look(primed))
    return all(
        isinstance(thing, type)
        and issubclass(thing, Defined)
        and isinstance(body := thing.body(), Derivative)
        and isinstance(body.expr, kind)
        for thing in rivals
    )
