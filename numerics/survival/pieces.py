"""Survival piece by piece, as plain trees that every engine evaluates without SymPy."""

from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias


class Call(NamedTuple):
    """`name` is "age", "add", "mul", "pow", "pi", or a function of the arithmetic."""

    name: str
    arguments: tuple["Tree", ...] = ()


Tree: TypeAlias = Call | Fraction
AGE = Call("age")


def call(name: str, *arguments: Tree) -> Call:
    return Call(name, arguments)


def evaluate(tree: Tree, m: Any, age: Any) -> Any:
    """The tree's value at `age` in the arithmetic `m`."""
    if isinstance(tree, Fraction):
        return m.number(tree)
    if tree.name == "age":
        return age
    first, *rest = tree.arguments or (None,)
    if first is None:
        return getattr(m, tree.name)()
    value = evaluate(first, m, age)
    if tree.name == "pow":
        (exponent,) = rest
        if isinstance(exponent, Fraction) and exponent.denominator == 1:
            return m.whole_power(value, int(exponent))
        return m.power(value, evaluate(exponent, m, age))
    if tree.name not in ("add", "mul"):
        return getattr(m, tree.name)(value)
    for argument in rest:
        other = evaluate(argument, m, age)
        value = value + other if tree.name == "add" else value * other
    return value


EVERYONE = Fraction(1)
"""The formula of a piece in which nobody has died yet."""


class Piece(NamedTuple):
    """l(a) on a range of ages where one formula holds."""

    start: Fraction
    end: Fraction
    formula: Tree
