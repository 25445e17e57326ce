import pytest
import sympy
from sympy import (
    Derivative,
    Dummy,
    E,
    Integral,
    Lambda,
    Rational,
    Symbol,
    erf,
    exp,
    oo,
    pi,
    sqrt,
    symbols,
)

from pseudostable.derivations.kernel.statements.forms import (
    Approach,
    Eventually,
    ForAll,
    Relation,
    Tends,
    chain,
)
from pseudostable.derivations.kernel.terms.named import arbitrary, define, zero_of
from pseudostable.reports.document import Equation
from pseudostable.reports.formats.latex import as_fragment
from pseudostable.reports.maths.breaking import LINE_WIDTH, lines
from pseudostable.reports.maths.spelling import look
from pseudostable.reports.maths.statements import (
    definition_latex,
    hypotheses_latex,
    quantities,
    statement_latex,
)
from pseudostable.reports.maths.terms import TermPrinter
from pseudostable.reports.maths.width import width

a, k, t, x, mu = symbols("a k t x mu", real=True)
l = arbitrary("l", Lambda(a, 1 + a**2))
g = define("g", (t,), lambda: exp(k * t), given=(k,))
total = define(
    "total", (t,), lambda: Integral(l(a) * g(t - a), (a, 0, mu)), given=(k, mu), latex="N"
)
gamma = define("gamma", (t,), lambda: t, latex="G")


def latex(term):
    return TermPrinter([term]).latex(term)


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (t - a, "t - a"),
        (-k * (a + t), r"-k\, (a + t)"),
        (-k * (a - t), r"k\, (t - a)"),
        (-k / (a - t), r"-\frac{k}{a - t}"),
        (-k * (a - t) ** 3, r"-k\, (a - t)^{3}"),
        (sqrt(2) * sqrt(pi) * k, r"\sqrt{2 \pi} k"),
        (Integral(l(a), (a, 0, 1)) * k, r"k\, \int_{0}^{1} l(a)\,\mathrm{d}a"),
        (-(k + 1) / mu, r"\frac{-k - 1}{\mu}"),
        (Rational(-3, 2) * k / (mu * (a + 1)), r"-\frac{3 k}{2 \mu\, (a + 1)}"),
        (1 / sqrt(x), r"\frac{1}{\sqrt{x}}"),
        ((a + 1) ** -2, r"\frac{1}{(a + 1)^{2}}"),
        ((-k) ** Rational(3, 2), "(-k)^{3/2}"),
        (Rational(1, 2) ** x, r"\biggl(\frac{1}{2}\biggr)^{x}"),
        (3 * 2**x, r"3 \cdot 2^{x}"),
        (exp(k * t / (2 * mu)), r"e^{k t/(2 \mu)}"),
        (exp(x / a**2), "e^{x/(a^{2})}"),
        (erf(x) ** 2, r"\bigl(\operatorname{erf}(x)\bigr)^{2}"),
        (Integral(a + 1, (a, 0, mu)), r"\int_{0}^{\mu} (a + 1)\,\mathrm{d}a"),
        (g(t), "g(t)"),
        (g(t, -x), "g(t; k=-x)"),
        (gamma(t), "G(t)"),
        (Derivative(g(t), t, 2), "g''(t)"),
        (Derivative(g(t), k), r"\frac{\partial g(t)}{\partial k}"),
        (Derivative(g(2 * t), t), r"\frac{\partial g(2 t)}{\partial t}"),
        (Derivative(g(t, t), t), r"\frac{\partial g(t; k=t)}{\partial t}"),
        (Derivative(t * g(t), t), r"\frac{\partial}{\partial t} \bigl[t\, g(t)\bigr]"),
    ],
    ids=str,
)
def test_terms(term, expected):
    assert latex(term) == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *(("x^*", "x^{*}"), ("e^dagger", r"e^{\dagger}"), ("e†", r"e^{\dagger}")),
        *(("λ_1", r"\lambda_{1}"), ("lambda1", r"\lambda_{1}"), ("λ₁", r"\lambda_{1}")),
        *(("NRR", r"\mathrm{NRR}"), ("TFR_t", r"\mathrm{TFR}_{t}"), ("r_max", r"r_{\mathrm{max}}")),
        *(
            ("mubar", r"\bar{\mu}"),
            ("μ̄", r"\bar{\mu}"),
            ("x_hat", r"\hat{x}"),
            (r"\hat{x}", r"\hat{x}"),
        ),
        *(("edot_0", r"\dot{e}_{0}"), ("e_0^o", "e_{0}^{o}"), ("x__2_i", "x_{i}^{2}")),
        *(("_nq_x", "{}_{n}q_{x}"), ("nqx", "{}_{n}q_{x}"), ("ₙqₓ", "{}_{n}q_{x}")),
        *(("5q0", "{}_{5}q_{0}"), ("_{10}p_{x+t}", "{}_{10}p_{x+t}"), ("n_L_x", "{}_{n}L_{x}")),
        *(("l'", "l'"), ("pi", r"\varpi"), (r"\mu_x", r"\mu_{x}"), ("m_x_t", "m_{x,t}")),
        *(("50% off", r"\text{50\% off}"), ("x_{$}", r"\text{x\_${\{}$\$${\}}$}")),
        ("größe", r"\text{gr\"{o}\ss{}e}"),
    ],
)
def test_a_name_is_read_by_its_grammar(name, expected):
    assert latex(Symbol(name)) == expected


def test_two_things_never_print_alike(typeset_cleanly):
    names = ["x1", "x_1", "lambda", "λ", "e", "pi", "varpi", "sigma", "sigma^2", "N", "NRR"]
    names += ["x^*^*", "_nq_x", "nqx", "e^dagger", "x_hat^2"]
    named = {name: Symbol(name, real=True) for name in names}
    smooth = arbitrary("l", Lambda(a, a), smooth=1)
    things = [*named.values(), E, pi, exp(x), named["e"] ** x, named["sigma"] ** 2]
    things += [Derivative(smooth(a), a), define("l'", (a,), lambda: a)(a)]
    things += [
        sympy.gamma(x),
        define("Gamma", (x,), lambda: x)(x),
        define("n", (), lambda: 1, latex="N")(),
    ]
    printer = TermPrinter(things)
    written = [printer.latex(thing) for thing in things]
    assert [text for text in written if list(map(look, written)).count(look(text)) > 1] == []
    body = as_fragment([Equation(text) for text in written])
    typeset_cleanly(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )


def test_the_derivatives_of_an_unknown_function():
    one, two = arbitrary("f", Lambda(a, a), smooth=4), arbitrary("mu", Lambda((a, t), a), smooth=1)
    assert latex(one(a).diff(a).subs(a, 0)) == "f'(0)"
    assert latex(two(a, t).diff(t)) == r"\frac{\partial \mu(a, t)}{\partial t}"
    assert latex(two(a, t).diff(t).subs(a, t)) == r"\partial_{2} \mu(t, t)"
    assert latex(sympy.expint(1, x) * sympy.uppergamma(k, x)) == r"\Gamma(k, x)\, \mathrm{E}_{1}(x)"


def test_a_true_equation_is_printed_as_an_equation():
    assert statement_latex(Relation(x, "=", x)) == "x = x"


def test_dummies_are_told_apart_without_their_numbers():
    first, second = Dummy("a"), Dummy("a")
    assert statement_latex(Relation(a + first**2, "<=", second)) == r"{a'}^{2} + a \le a''"


def test_limits_show_their_side():
    assert (
        statement_latex(Tends(k + 1, Approach(k, 0, -1), 1)) == r"\lim_{k \to {0}^{-}} (k + 1) = 1"
    )
    assert r"t \to -\infty" in statement_latex(Eventually(Relation(t, "<", 0), Approach(t, -oo)))


def test_hypotheses_join_into_chains():
    general = ForAll((a,), chain(0, "<=", a, "<", mu), Relation(l(a), ">", 0))
    assert hypotheses_latex([*chain(0, "<", mu, "<", x), Relation(k, "!=", 0), general]) == [
        r"0 < \mu < x",
        r"k \ne 0",
        r"l(a) > 0 \text{ for } 0 \le a < \mu",
    ]


def test_a_name_is_defined_after_those_it_uses():
    assert list(quantities([total(t)])) == [g, l, total]
    assert definition_latex(g) == "g(t) = e^{k t}"
    assert definition_latex(l) is None
    root = type(zero_of("root", g(t) - 2, t, 0, mu, latex="r"))
    assert definition_latex(root) == r"g(t) - 2 = 0 \qquad \text{at } {t = r}, \qquad 0 < r < \mu"


def test_a_symbols_name_is_never_a_command():
    assert latex(symbols(r"\input{x}")) == r"\text{${\backslash}$input${\{}$x${\}}$}"


LONG_SUM = sum(n * x**n * l(a + n) for n in range(1, 16))
LONG = [
    LONG_SUM,
    LONG_SUM / (1 + x),
    x / LONG_SUM,
    sqrt(LONG_SUM),
    exp(LONG_SUM),
    Integral(LONG_SUM * g(t), (a, 0, mu)),
    Derivative(LONG_SUM * g(t), t),
    l(a) * erf(x) * g(t) * (LONG_SUM + 1),
]


@pytest.mark.parametrize("term", LONG, ids=range(len(LONG)))
def test_breaking_loses_nothing(term):
    whole = statement_latex(Relation(x, "=", term))
    broken = lines(whole)
    assert len(broken) > 1
    assert max(map(width, broken)) <= LINE_WIDTH
    rejoined = "".join(broken).replace(r"\times", r"\,")
    assert rejoined.replace(" ", "") == whole.replace(" ", "")


def test_long_formulas_fit_a_bare_article(typeset_cleanly):
    blocks = [Equation(statement_latex(Relation(x, "=", e)), f"e{i}") for i, e in enumerate(LONG)]
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    assert typeset_cleanly(f"{preamble}\n{as_fragment(blocks)}\\end{{document}}")[:4] == b"%PDF"
