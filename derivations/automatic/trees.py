"""Copying a statement exactly as it was written.

Rebuilding a SymPy term, as unpickling and `subs` do, evaluates it: x/x loses its pole, and a
relation becomes True on the strength of a few digits.
"""

from collections.abc import Callable, Sequence

from sympy import Basic, Derivative, Expr, Integral, Limit, Tuple
from sympy.core.function import Application
from sympy.core.operations import AssocOp
from sympy.core.power import Pow
from sympy.core.relational import Relational

Flat = list[Basic | tuple[type, list[int]]]
"""Atoms, and operations on earlier entries. The last entry is the whole."""


class ForeignTerm(Exception):
    """A part of a statement that cannot be copied, and that the kernel would not know."""


def verbatim(kind: type, args: Sequence[Basic]) -> Expr:
    """The operation on exactly these arguments."""
    evaluating = issubclass(kind, AssocOp | Pow | Application | Relational)
    return kind(*args, evaluate=False) if evaluating else kind(*args)


def changed(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """Apply `change` to the direct subterms, and evaluate nothing."""
    args = tuple(map(change, expr.args))
    return expr if args == expr.args else verbatim(type(expr), args)


def flatten(statement: Basic) -> Flat:
    """A list that pickles without recursion, and holds each shared subterm once."""
    flat: Flat = []
    positions: dict[int, int] = {}
    pending = [statement]
    while pending:
        node = pending.pop()
        if id(node) in positions:
            continue
        _require_copyable(node)
        if missing := [arg for arg in node.args if id(arg) not in positions]:
            pending += [node, *missing]
            continue
        positions[id(node)] = len(flat)
        flat.append((type(node), [positions[id(arg)] for arg in node.args]) if node.args else node)
    return flat


def _require_copyable(node: Basic) -> None:
    operations = AssocOp | Pow | Application | Relational | Derivative | Integral | Limit | Tuple
    is_sympys = (type(node).__module__ or "").startswith("sympy.")
    if not (is_sympys and (isinstance(node, operations) or getattr(node, "is_Atom", False))):
        raise ForeignTerm(f"the kernel does not reason about {type(node).__name__}")


def unflatten(flat: Flat) -> Basic:
    nodes: list[Basic] = []
    for entry in flat:
        if isinstance(entry, tuple):
            kind, positions = entry
            entry = verbatim(kind, [nodes[i] for i in positions])
        nodes.append(entry)
    return nodes[-1]
