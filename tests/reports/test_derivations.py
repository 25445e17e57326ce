import pytest
from sympy import Integral, Symbol, sqrt

from pseudostable.derivations.kernel.proof.steps import Derivation
from pseudostable.derivations.kernel.rules import algebra, improper_integral, sign
from pseudostable.derivations.kernel.statements.forms import Relation, equal
from pseudostable.derivations.kernel.terms.named import define
from pseudostable.reports.document import Document
from pseudostable.reports.errors import CheckFailure
from pseudostable.reports.formats.html import as_html
from pseudostable.reports.formats.latex import as_document, as_fragment
from pseudostable.reports.views.derivations import blocks

x = Symbol("x", real=True)
square = define("square", (x,), lambda: x**2, latex="S")


def positive(proof):
    proof.assume(Relation(x, "<", 5))
    opened = proof.step("the definition", equal(square(x), x**2), algebra)
    with proof.suppose(Relation(x, ">", 1)):
        proof.step("x is away from 0", Relation(square(x), ">", 0), sign, opened)
    proof.step("100% sure", Relation(square(x), ">=", 0), sign, opened)


FIRST = Derivation("demo.first", "Squares & signs", positive)
SECOND = Derivation(
    "demo.second",
    "More",
    lambda proof: (
        proof.assume(Relation(x, "<", 5)),
        proof.step("add one", Relation(square(x) + 1, ">", 0), sign, FIRST.result),
    ),
)


def test_a_derivation_reads_in_order_with_its_hypotheses():
    text = as_fragment(list(blocks([FIRST])))
    parts = [
        r"\subsection{Squares \& signs}\label{pseudostable:demo.first}",
        "Assume }$x < 5$",
        "S(x) = x^{2}",
        "The definition: algebra}",
        r"Suppose }$x > 1$.",
        r"$x$ is away from 0: signs, from \eqref{pseudostable:demo.first:the-def",
        r"In general}",
        r"100\% sure",
    ]
    places = [text.index(part) for part in parts]
    assert places == sorted(places)


def test_a_result_is_cited_by_number_if_present_and_by_name_if_not():
    together, alone = (as_fragment(list(blocks(ds))) for ds in ([FIRST, SECOND], [SECOND]))
    assert r"Add one: signs, from \eqref{pseudostable:demo.first:100+25-sure}" in together
    assert together.count("Define") == 1
    assert r"from ``100\% sure'' in demo.first" in alone
    assert "S(x) = x^{2}" in alone


def test_a_false_derivation_is_never_typeset():
    false = Derivation("demo.false", "No", lambda p: p.step("slip", equal(x + 1, x), algebra))
    with pytest.raises(CheckFailure, match="slip"):
        list(blocks([false]))


def test_side_conditions_go_to_the_appendix_or_fold_away():
    def invert(proof):
        proof.assume(x > 3)
        proof.step("invert", Relation(1 / (x - 2), ">", 0), sign)

    page = Document("", "", list(blocks([Derivation("demo.invert", "Invert", invert)])))
    body, appendix = as_document(page).split(r"\appendix")
    assert r"x - 2 \ne 0" in appendix and r"\ne" not in body.replace("\\new", "")
    assert "<details><summary>Side conditions" in as_html(page)


def test_an_improper_integral_is_not_said_to_be_regular_at_its_ends():
    u = Symbol("u", real=True)

    def root(proof):
        area = equal(Integral(1 / sqrt(x), (x, 0, 1)), 2)
        proof.step("area", area, improper_integral(2 * sqrt(u), u))

    page = Document("", "", list(blocks([Derivation("demo.root", "Root", root)])))
    document = as_document(page)
    assert r"x \in (0, 1)" in document and "converges" in document and "[0, 1]" not in document
