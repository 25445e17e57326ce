"""Building terms with SymPy's automatic evaluation, checked where that rests on floating point.

SymPy takes the sign of a constant from a few uncertified digits, and simplifies with it: it
turns |log(1 + π/10**30) - 1/10**40| into the negative of the right answer.
"""

from collections.abc import Callable
from functools import lru_cache

from sympy import (
    Abs,
    Add,
    Dummy,
    Expr,
    Function,
    I,
    Integral,
    Max,
    Min,
    Mul,
    Pow,
    Rational,
    S,
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atanh,
    cosh,
    erf,
    erfc,
    exp,
    expint,
    factor_terms,
    log,
    logcombine,
)
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..errors import Refusal
from .balls import constant_signs, rational_bounds
from .digits import has_wrong_digits
from .discrete import call, is_discrete, widened
from .functions import ABBREVIATIONS, DERIVATIVES, GAMMAS, RADICANDS, is_split, raised_to, root
from .named import CACHE_SIZE, Named, free, integral_parts
from .sign_sets import ANY_SIGN, POSITIVE, Signs

_MOST_BITS = 1 << 20
_INVERSES = (asin, acos, atan, asinh, acosh, atanh)


@lru_cache(CACHE_SIZE)
def require_rightly_judged(expr: Expr) -> None:
    """Refuse a term if what SymPy claims of a part, from digits or wholeness, is not confirmed."""
    if not (_has_irrational(expr) or is_discrete(expr)):
        return
    if not hasattr(expr, "variables"):
        for part in expr.args:
            require_rightly_judged(part)
    constant = Add(*(part for part in Add.make_args(expr) if _is_constant(part)))
    # Only a product of powers of plain numbers is safe: a sum may lose all its digits.
    if constant.has(Function, Integral, Add):
        excluded = _excluded(constant)
        if excluded and excluded & constant_signs(constant):
            raise Refusal(f"SymPy may misjudge the sign of {constant}")
    # For x ≥ 0, SymPy signs log(x + c) or (x + 1)*c - 1 by the digits of c - 1, a new constant.
    # It also takes an integral for 0 by the digits of its integrand, or of its range's length.
    if isinstance(expr, Add | Function | Integral) and not _is_constant(expr):
        excluded = _excluded(expr) - {0}
        if excluded and not excluded <= _excluded(_without_digits(widened(expr))):
            raise Refusal(f"SymPy may misjudge the sign of {expr}")


@lru_cache(CACHE_SIZE)
def _require_right_digits_in_any_form(argument: Expr) -> None:
    """SymPy may sign its sums at any later time, or those that regrouping it makes."""
    if not (isinstance(argument, Expr) and any(map(_has_irrational, argument.atoms(Add)))):
        return
    forms = argument, *argument.as_numer_denom()
    for form in dict.fromkeys((*forms, *map(factor_terms, forms))):
        if _is_constant(argument):  # Its signs can be confirmed outright.
            require_rightly_judged(form)
            continue
        for total in form.atoms(Add):
            if len(constants := [*filter(_is_constant, total.args)]) > 1:
                _require_right_digits(Add(*constants, evaluate=False))


@lru_cache(CACHE_SIZE)
def _require_right_digits(expr: Expr) -> None:
    """SymPy counts the digits that a sum or a product loses, but not those of other operations."""
    if not (expr.args and _has_irrational(expr)):
        return
    for part in expr.args:
        _require_right_digits(part)
    is_operation = isinstance(expr, Function | Pow | Integral)
    if is_operation and _is_constant(expr) and has_wrong_digits(expr):
        raise Refusal(f"SymPy may misjudge a sign, as it has wrong digits for {expr}")


def _excluded(expr: Expr) -> Signs:
    """The signs that SymPy rules out."""
    claims = {-1: expr.is_negative, 0: expr.is_zero, 1: expr.is_positive}
    excluded = frozenset(sign for sign, possible in claims.items() if possible is False)
    # A term without a real value has no sign; the side conditions refuse it.
    return frozenset() if excluded == ANY_SIGN else excluded


def _without_digits(expr: Expr) -> Expr:
    """The term with an unknown, bounded by Arb, in the place of each irrational constant."""
    if not _has_irrational(expr):
        return expr
    if _is_constant(expr):
        signs = constant_signs(expr)
        if signs not in ({1}, {-1}):
            return Dummy(real=True)
        (sign,) = signs
        least = min((sign * bound for bound in rational_bounds(expr) or ()), default=0)
        return sign * (Rational(max(least, 0)) + Dummy(positive=True))
    if hasattr(expr, "variables"):
        return Dummy(real=True)
    args = map(_without_digits, expr.args)
    return expr.func(*args, evaluate=isinstance(expr, Add | Mul | Pow))


@lru_cache(CACHE_SIZE)
def _has_irrational(expr: Expr) -> bool:
    if isinstance(expr, Expr) and _is_constant(expr) and expr != I:
        return bool(expr.is_NumberSymbol or expr.args)
    return any(map(_has_irrational, expr.args))


def _is_constant(expr: Expr) -> bool:
    return not free(expr) and not expr.has(Named)


def _size(expr: Expr) -> Expr:
    """The absolute value, by the signs of the factors as they stand, which are the ones confirmed.

    SymPy's own regroups the term, and so signs new constants: it takes a - b out of a/x - b/x.
    """
    signed: list[Expr] = []
    others: list[Expr] = []
    for factor in Mul.make_args(expr):
        if factor.is_extended_nonnegative or factor.is_extended_nonpositive:
            signed.append(factor if factor.is_extended_nonnegative else -factor)
        else:
            others.append(factor)
    return Mul(*signed, Abs(Mul(*others), evaluate=not others))


def _is_regrouped(expr: Expr) -> bool:
    """Whether SymPy's absolute value of it rests on more than the signs that are confirmed."""
    is_at_risk = (_has_irrational(expr) or is_discrete(expr)) and expr.is_extended_real
    return bool(is_at_risk) and Abs(expr) not in (_size(expr), _size(-expr))


@lru_cache(CACHE_SIZE)
def _has_unsafe_power(product: Expr) -> bool:
    """Under a root, SymPy takes the size of an even power's base, and the angle of another's."""
    for factor in Mul.make_args(product):
        if isinstance(factor, Pow) and (_has_irrational(factor.base) or is_discrete(factor.base)):
            if factor.exp.is_even:
                if _is_regrouped(factor.base):
                    return True
            elif not factor.base.is_negative and (factor**S.Half).as_coeff_Mul()[0] < 0:
                return True
    return False


def _is_unsafe_base(base: Expr, exponent: Expr) -> bool:
    is_opened = not exponent.is_Integer and (exponent.is_Rational or isinstance(base, Pow))
    return is_opened and _has_unsafe_power(base)


def _is_unsafe_exponent(part: Expr) -> bool:
    """SymPy makes a power of exp(c*log(u)), after it has joined the logarithms at every depth."""
    # A logarithm alone gets its c when the exponential is multiplied by itself.
    is_multiple = isinstance(part, Mul | log) and part.has(log)
    if not is_multiple or sum(not u.is_number for u in Mul.make_args(part)) > 1:
        return False
    roots = (u for u in part.atoms(Pow) if not u.exp.is_Integer)
    inner = (u for u in (*part.atoms(Function, Max, Min), *roots) if not isinstance(u, log | Named))
    return any(_has_unsafe_power(u.args[0]) for u in part.atoms(log)) or any(
        map(_has_logarithms_to_join, inner)
    )


def _has_logarithms_to_join(expr: Expr) -> bool:
    if not (expr.has(log) and (_has_irrational(expr) or is_discrete(expr))):
        return False
    _require_moderate((expr,))
    return bool(logcombine(expr) != expr)


def _is_unsafe_exponential(exponent: Expr) -> bool:
    return any(map(_is_unsafe_exponent, Add.make_args(exponent)))


def _is_unsafe_power(base: Expr, exponent: Expr) -> bool:
    """SymPy multiplies the exponents of a power's power, and writes u**(v/log(u)) as exp(v)."""
    if exponent.is_Integer:
        return False
    if base is S.Exp1 or isinstance(base, exp):
        return _is_unsafe_exponential(base.as_base_exp()[1] * exponent)
    if exponent.has(log) and (_has_irrational(exponent) or is_discrete(exponent)):
        regrouped, logarithm = factor_terms(exponent, sign=False), log(base, evaluate=False)
        if regrouped.has(1 / logarithm) and (
            regrouped != exponent or _is_unsafe_exponential(exponent * logarithm)
        ):
            return True
    return _is_unsafe_base(base, exponent) or (
        isinstance(base, Pow) and _is_unsafe_power(base.base, base.exp * exponent)
    )


def _may_be_regrouped(kind: type, args: tuple[Expr, ...]) -> bool:
    """Whether SymPy would reach such a term, at once or as it builds another around this one."""
    if kind is Pow:
        return _is_unsafe_power(*args)
    # What these abbreviate, or their derivative, is such a power or exponential.
    if kind is expint:
        return _is_unsafe_power(args[1], args[0] - 1)
    if kind in (erf, erfc):
        return _is_unsafe_exponential(-(args[0] ** 2))
    if kind is exp or issubclass(kind, HyperbolicFunction):
        return _is_unsafe_exponential(args[0])
    if kind not in _INVERSES:
        return False
    u = args[0]
    if kind is acosh and isinstance(u, cosh) and _is_regrouped(u.args[0]):
        return True
    # It writes sin(atan(u)) and the like with the roots of these.
    return any(map(_has_unsafe_power, (1 - u**2, 1 + u**2, u - 1, u + 1)))


def require_safe_arguments(kind: type, args: tuple[Expr, ...]) -> None:
    """Refuse arguments with which SymPy might simplify the operation wrongly."""
    is_function = not (issubclass(kind, Add | Mul | Named) or (kind is Pow and args[1].is_Integer))
    if is_function:
        for arg in args:
            require_rightly_judged(arg)
    if _may_be_regrouped(kind, args):
        raise Refusal(f"SymPy may misjudge a sign as it regroups {kind(*args, evaluate=False)}")
    if is_function and kind not in (Abs, Max, Min):  # The kernel evaluates these itself.
        for arg in args:
            _require_right_digits_in_any_form(arg)
    if kind in RADICANDS:
        require_unsplit(RADICANDS[kind](args[0]), S.Half)


def require_unsplit(base: Expr, exponent: Expr) -> None:
    """Refuse a root that SymPy would split wrongly, as it may when it builds a term around it."""
    if _is_root(exponent) and not base.is_Add and is_split(base**exponent):
        raise Refusal(f"SymPy would split the root of {base}, though a factor may be negative")


def _is_root(exponent: Expr) -> bool:
    return bool(exponent.is_Rational and exponent.q > 1 and exponent > 0)


@lru_cache(CACHE_SIZE)
def applied(kind: type, *args: Expr) -> Expr:
    """An operation on new arguments, with as much of SymPy's own evaluation as is safe."""
    if kind is Pow and _is_unsafe_base(*args):
        args = Abs(args[0], evaluate=False), args[1]
    require_safe_arguments(kind, args)
    # SymPy would compare a maximum's arguments in floating point, or bring in conjugates.
    if kind in (Max, Min) or (kind is Abs and not args[0].is_extended_real):
        return kind(*args, evaluate=False)
    if kind is Abs and _has_irrational(args[0]) and not is_discrete(args[0]):
        return _size(args[0])
    # It would write out a large factorial, or continue these beyond their domains.
    if kind in GAMMAS:
        return kind(*args, evaluate=False)
    # It would choose the branch of acos(cos(c)) from the digits of c.
    if kind in (asin, acos, atan) and args[0].has(TrigonometricFunction) and not free(args[0]):
        return kind(*args, evaluate=False)
    if kind in (Pow, exp):
        _require_moderate(args)
    if kind is Pow:
        return root(*args) if _is_root(args[1]) else raised_to(*args)
    return call(kind, *args) if kind in DERIVATIVES or kind in ABBREVIATIONS else kind(*args)


def _require_moderate(args: tuple[Expr, ...]) -> None:
    """SymPy writes out a power of a number, and no time limit can interrupt that."""
    if (exponent := _largest_number(args[-1])) > 64:
        logarithms = (part.args[0] for part in args[-1].atoms(log))
        for base in (*args[:-1], *logarithms):
            numbers = (max(abs(n.p), n.q) for n in base.atoms(Rational))
            require_moderate_power(max(numbers, default=1), exponent)


@lru_cache(CACHE_SIZE)
def _largest_number(expr: Expr) -> int:
    """The whole part of the largest in size of its rational numbers. A logarithm's are bases."""
    if isinstance(expr, log):
        return 0
    if isinstance(expr, Rational):
        return int(abs(expr.p) // expr.q)
    return max(map(_largest_number, expr.args), default=0)


def require_moderate_power(base: int, exponent: int) -> None:
    if (base.bit_length() - 1) * exponent > _MOST_BITS:
        raise Refusal("a power is too large to be written out")


def signs_of_base(power: Pow) -> Signs:
    """Under an exponent that is not rational, only a constant base can be other than positive."""
    if power.base.has(Named) or free(power.base):
        return POSITIVE
    return constant_signs(power.base)


def rebuild(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """Apply `change` to the direct subterms, leaving a binder's variable alone."""
    if isinstance(expr, Integral):
        integrand, variable, low, high = integral_parts(expr)
        return Integral(change(integrand), (variable, change(low), change(high)))
    args = tuple(map(change, expr.args))
    return expr if args == expr.args else applied(expr.func, *args)
