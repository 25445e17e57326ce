"""SymPy terms as LaTeX, in the notation and the order that one would write by hand.

Brackets have fixed sizes instead of \\left and \\right, so that a line can break inside them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import sympy as sp
from sympy import Add, Basic, Derivative, Expr, Integral, Mul, Pow, Symbol
from sympy.printing.latex import LatexPrinter

from pseudostable.derivations.kernel.terms.named import Named, Partial, free, integral_parts

from ..escaping import latex_text
from .spelling import Thing, look, may_take_primes, spellings, things_in
from .width import width

# In ems. Nothing wider goes in a fraction, a root or an exponent, where it could not be broken.
_WIDEST_STACK = 21.0
_WIDEST_EXPONENT = 9.0
# A word or a left subscript would run into its neighbour.
_WORD = re.compile(r"\\mathrm\{\w\w|\\text|\{\}_")
_OPERATOR_NAMES = {"exp": r"\exp", "log": r"\log", "sin": r"\sin", "cos": r"\cos", "tan": r"\tan"}
_OPERATOR_NAMES |= {"gamma": r"\Gamma", "uppergamma": r"\Gamma", "lowergamma": r"\gamma"}


def bracketed(latex: str, left: str = "(", right: str = ")") -> str:
    if any(tall in latex for tall in (r"\frac", r"\int")):
        return rf"\biggl{left}{latex}\biggr{right}"
    if "(" in latex or "^" in latex:
        return rf"\bigl{left}{latex}\bigr{right}"
    return f"{left}{latex}{right}"


class TermPrinter(LatexPrinter):  # type: ignore[misc]
    """Prints terms that stand together, and `beside` other things, each in a way of its own."""

    def __init__(self, terms: Iterable[Basic] = (), beside: frozenset[Thing] = frozenset()) -> None:
        super().__init__()
        self._written = spellings(things_in(terms) | beside)
        self._in_exponent = False

    def _spelling(self, thing: Thing) -> str:
        return self._written.get(thing) or spellings(frozenset({thing}))[thing]

    def latex(self, term: Basic) -> str:
        return self._print(term)

    def _print(self, term: Basic, **options: Any) -> str:
        # SymPy dispatches on the class name, and a quantity may be called gamma or exp.
        if term is sp.E:
            return r"\mathrm{e}"  # Upright, for e is life expectancy.
        if isinstance(term, Partial):
            return self._partial(term)
        if isinstance(term, Named):
            return self._named(term)
        return str(super()._print(term, **options))

    def _print_Symbol(self, symbol: Symbol, style: str = "plain") -> str:
        return self._spelling(symbol)

    _print_Dummy = _print_Symbol

    def _print_Rational(self, number: sp.Rational) -> str:
        return str(number.p) if number.q == 1 else self._print_Mul(number)

    def _print_Add(self, expr: Add, order: Any = None) -> str:
        terms = [self._summand(term) for term in expr.as_ordered_terms()]
        # a - b reads better than -b + a.
        lead = next((i for i, term in enumerate(terms) if not term.startswith("-")), 0)
        first = terms.pop(lead)
        return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in terms)

    def _summand(self, term: Expr) -> str:
        return bracketed(self.latex(term)) if isinstance(term, Add) else self.latex(term)

    def _print_Mul(self, expr: Expr) -> str:
        coefficient, rest = expr.as_coeff_Mul(rational=True)
        above, below = [sp.Integer(abs(coefficient.p))], [sp.Integer(coefficient.q)]
        for factor in Mul.make_args(rest):
            if isinstance(factor, Pow) and factor.exp.is_Rational and factor.exp < 0:
                inverse = Pow(factor.base, -factor.exp, evaluate=False)
                below.append(factor.base if factor.exp == -1 else inverse)
            else:
                above.append(factor)
        above, below = ([factor for factor in part if factor != 1] for part in (above, below))
        sign = "-" if coefficient < 0 else ""
        # (b - a) c reads better than -(a - b) c.
        differences = (i for i, factor in enumerate(above) if _is_difference(factor))
        if sign and (index := next(differences, None)) is not None:
            above[index], sign = Add(*(-term for term in above[index].args)), ""
        return sign + (self._quotient(above, below) if below else self._product(above))

    def _quotient(self, above: list[Expr], below: list[Expr]) -> str:
        if self._in_exponent:
            return self._slashed(above, below)
        top, bottom = self._stacked(above), self._stacked(below)
        if width(bottom) > _WIDEST_STACK:
            return self._slashed(above, below)
        # An integral follows its coefficient, unless it is divided by another.
        apart = [factor for factor in above if _is_operator(factor) and r"\int" not in bottom]
        if width(top) > _WIDEST_STACK:
            apart = [factor for factor in above if not factor.is_Atom]
        if not apart:
            return rf"\frac{{{top}}}{{{bottom}}}"
        top = self._stacked([factor for factor in above if factor not in apart])
        return rf"\frac{{{top}}}{{{bottom}}}\, {self._product(apart)}"

    def _stacked(self, factors: list[Expr]) -> str:
        return self.latex(factors[0]) if len(factors) == 1 else self._product(factors)

    def _slashed(self, above: list[Expr], below: list[Expr]) -> str:
        alone = len(below) == 1 and isinstance(below[0], sp.Integer | Symbol | Named)
        divisor = self._stacked(below) if alone else bracketed(self._stacked(below))
        return f"{self._product(above, closed=True)}/{divisor}"

    def _product(self, factors: list[Expr], *, closed: bool = False) -> str:
        """`closed` says that something follows the last factor."""
        roots = [f for f in factors if isinstance(f, Pow) and f.exp == sp.S.Half and f.base.is_Atom]
        if len(roots) > 1:
            merged = Pow(
                Mul(*(root.base for root in roots), evaluate=False), sp.S.Half, evaluate=False
            )
            factors = [merged, *(factor for factor in factors if factor not in roots)]
        factors = sorted(factors, key=lambda factor: (_rank(factor), self.latex(factor)))
        latex = ""
        for index, factor in enumerate(factors):
            part = self.latex(factor)
            followed = closed or index < len(factors) - 1
            open_ended = followed and isinstance(factor, Derivative) and _is_operator(factor)
            if isinstance(factor, Add) or part.startswith("-") or open_ended:
                part = bracketed(part)
            if index and (part[0].isdigit() or factor.is_Rational):
                latex += r" \cdot "
            elif index:
                is_tight = _rank(factor) <= _SYMBOL and not _WORD.search(latex[-30:] + part)
                latex += " " if is_tight else r"\, "
            latex += part
        return latex or "1"

    def _print_Pow(self, expr: Pow) -> str:
        base, exponent = expr.args
        if exponent.is_Rational and exponent < 0:
            return self._print_Mul(expr)
        latex = self.latex(base)
        if exponent == sp.S.Half and width(latex) <= _WIDEST_STACK:
            return rf"\sqrt{{{latex}}}"
        if latex == "e" or not (
            isinstance(base, Symbol | Named) or base == sp.pi or latex.isdigit()
        ):
            latex = bracketed(latex)
        elif not latex.endswith(")") and ("'" in latex or "^" in latex):
            latex = f"{{{latex}}}"
        return f"{latex}^{{{self._exponent(exponent)}}}"

    def _exponent(self, expr: Expr) -> str:
        outer, self._in_exponent = self._in_exponent, True
        latex = self.latex(expr)
        self._in_exponent = outer
        return re.sub(r"\\big+[lr]", "", latex)

    def _print_exp(self, expr: Expr) -> str:
        exponent = self._exponent(expr.args[0])
        if width(exponent) <= _WIDEST_EXPONENT and not expr.args[0].has(sp.exp, Integral):
            is_taken = any(re.match(r"e($|\^|')", look(name)) for name in self._written.values())
            return f"{self.latex(sp.E) if is_taken else 'e'}^{{{exponent}}}"
        return self._print_Function(expr)

    def _print_Abs(self, expr: Expr) -> str:
        return bracketed(self.latex(expr.args[0]), "|", "|")

    def _print_Function(self, expr: Expr) -> str:
        name = type(expr).__name__
        head = _OPERATOR_NAMES.get(name, rf"\operatorname{{{latex_text(name)}}}")
        return head + bracketed(", ".join(map(self.latex, expr.args)))

    _print_log = _print_gamma = _print_uppergamma = _print_lowergamma = _print_Function

    def _print_expint(self, expr: Expr) -> str:
        order, argument = expr.args
        return rf"\mathrm{{E}}_{{{self._exponent(order)}}}{bracketed(self.latex(argument))}"

    def _partial(self, slope: Partial) -> str:
        whole, order = slope.of(*slope.args), sum(slope.orders)
        if len(slope.args) == 1 and order <= 3 and self._may_take_primes(whole, order):
            return self._named(whole, order)
        if all(arg.is_Symbol for arg in slope.args) and len(set(slope.args)) == len(slope.args):
            pairs = (pair for pair in zip(slope.args, slope.orders, strict=True) if pair[1])
            return self.latex(Derivative(whole, *pairs))
        places = "".join(rf"\partial_{{{i}}}" * n for i, n in enumerate(slope.orders, 1))
        return f"{places} {self._named(whole)}"

    def _head(self, quantity: Named, primes: int) -> str:
        head = self._spelling(type(quantity))
        if primes:
            head = (f"{{{head}}}" if "'" in head or "^" in head else head) + "'" * primes
        return head

    def _may_take_primes(self, quantity: Named, primes: int) -> bool:
        return may_take_primes(type(quantity), self._head(quantity, primes), self._written)

    def _named(self, quantity: Named, primes: int = 0) -> str:
        head = self._head(quantity, primes)
        shown = ", ".join(map(self.latex, quantity.args[: quantity.visible]))
        hidden = list(quantity.bindings().items())[quantity.visible :]
        changed = ", ".join(
            f"{self.latex(name)}={self.latex(value)}" for name, value in hidden if value != name
        )
        arguments = "; ".join(filter(None, (shown, changed)))
        return head + (bracketed(arguments) if arguments else "")

    def _print_Integral(self, integral: Integral) -> str:
        integrand, variable, low, high = integral_parts(integral)
        limits = f"_{{{self._exponent(low)}}}^{{{self._exponent(high)}}}"
        body = self.latex(integrand)
        if isinstance(integrand, Add) or body.startswith("-"):
            body = bracketed(body)
        return rf"\int{limits} {body}\,\mathrm{{d}}{self.latex(variable)}"

    def _print_Derivative(self, derivative: Derivative) -> str:
        inner, order = derivative.expr, len(derivative.variables)
        if _takes_primes(derivative) and self._may_take_primes(inner, order):
            return self._named(inner, order)
        below = r"\,".join(
            rf"\partial {self.latex(Pow(variable, count))}"
            for variable, count in reversed(derivative.variable_count)
        )
        above = r"\partial" + (f"^{{{order}}}" if order > 1 else "")
        body = self.latex(inner)
        if isinstance(inner, Named | Symbol):
            return rf"\frac{{{above} {body}}}{{{below}}}"
        if not isinstance(inner, Integral):
            body = bracketed(body, "[", "]")
        return rf"\frac{{{above}}}{{{below}}} {body}"


_SYMBOL = 2


def _rank(factor: Expr) -> int:
    """Where a factor stands in a product: numbers, letters, sums, functions, operators."""
    if factor.is_Rational:
        return 0
    if factor.is_number and not isinstance(factor, sp.Function) and not factor.has(Integral):
        return 1
    base = factor.base if isinstance(factor, Pow) else factor
    if isinstance(base, Symbol) or (isinstance(base, Named) and not base.visible):
        return _SYMBOL
    if factor.has(Integral) or _is_operator(factor):
        return 7 if isinstance(factor, Derivative) else 6
    if isinstance(base, Add):
        return 3
    return 5 if isinstance(base, Named | Derivative) else 4


def _is_difference(factor: Expr) -> bool:
    return isinstance(factor, Add) and any(term.as_coeff_Mul()[0] < 0 for term in factor.args)


def _is_operator(factor: Expr) -> bool:
    """Whether the factor is written as an operator that acts on what follows it."""
    if isinstance(factor, Derivative):
        return not isinstance(factor.expr, Named | Symbol)
    return isinstance(factor, Integral)


def _takes_primes(derivative: Derivative) -> bool:
    """Whether this is the derivative of f(x) in x itself, so that f'(x) means the same."""
    inner = derivative.expr
    if not isinstance(inner, Named) or inner.visible != 1 or len(derivative.variables) > 3:
        return False
    argument, *hidden = inner.args
    return set(derivative.variables) == {argument} and all(argument not in free(h) for h in hidden)
