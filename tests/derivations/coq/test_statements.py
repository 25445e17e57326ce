"""The text of exported statements, their names and their digests. None of this needs Coq."""

import ast
import inspect
import re

import pytest
from sympy import Derivative, Integral, Lambda, Rational, Symbol, exp, floor, log, oo, sqrt, symbols

from pseudostable.derivations.coq import statements
from pseudostable.derivations.coq.names import Names, suggestions
from pseudostable.derivations.coq.project import LIBRARY
from pseudostable.derivations.coq.running import foreign_axioms
from pseudostable.derivations.coq.sources import digest, library
from pseudostable.derivations.coq.statements import IDENTIFIER, Vocabulary
from pseudostable.proofs import Approach, ForAll, Relation, Tends, arbitrary, define, equal, zero_of

x, y, t = symbols("x y t", real=True)
p = Symbol("p", positive=True)


def text(claim, *hypotheses):
    theorem = statements.theorem(claim, hypotheses, False)
    return " ".join(Vocabulary().statement(theorem).split())


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        (equal(x / y, 1), r"forall (x y : R), x / y = 1 /\ y <> 0"),
        (Relation(log(x), "!=", sqrt(y)), r"forall (x y : R), ln x <> sqrt y /\ x > 0 /\ y >= 0"),
        (equal(x - (y + 1) ** 2, -x / 2), r"forall (x y : R), x - (1 + y) ^ 2 = - (x / 2) /\ True"),
        (equal(p**x, 1), r"forall (p x : R), p > 0 -> Rpower p x = 1 /\ p > 0"),
        (equal(x ** Rational(1, 3), 1), r"forall (x : R), root_power x (1 / 3) = 1 /\ x >= 0"),
        (
            equal(Integral(1 / x, (x, 1, y)), 0),
            r"forall (y : R), Integral (fun x : R => 1 / x) 1 y = 0 "
            r"/\ (forall x : R, between 1 y x -> x <> 0) /\ integrable (fun x : R => 1 / x) 1 y",
        ),
        (
            equal(Derivative(log(x), x), 1),
            r"forall (x : R), Derive (fun x : R => ln x) x = 1 /\ eventually (around x) "
            r"(fun x : R => x > 0) /\ differentiable (fun x : R => ln x) x",
        ),
        (
            Tends(1 / x, Approach(x, oo), 0),
            r"tends (from_below p_infty) (fun x : R => 1 / x) 0 "
            r"/\ eventually (from_below p_infty) (fun x : R => x <> 0)",
        ),
    ],
)
def test_a_statement_also_says_that_its_terms_are_defined(claim, expected):
    assert text(claim) == expected


def test_a_hypothesis_says_nothing_where_coq_gives_it_no_value():
    n, f = Symbol("n", integer=True), arbitrary("f", Lambda(x, 1))
    alternating = text(Relation(x, ">", 0), Relation((-1) ** n * x, ">", 0))
    assert "if_defined (- 1 > 0) (x * Rpower (- 1) n > 0) ->" in alternating
    law = ForAll((x,), (Relation(sqrt(x), "<=", 1),), Relation(1 / f(x), ">", 0))
    assert "x >= 0 -> sqrt x <= 1 -> if_defined (f x <> 0) (1 / f x > 0)" in text(equal(y, 0), law)


def test_an_instance_must_make_its_hypotheses_defined():
    met = Vocabulary().statement(statements.existence([equal(1 / x, 0)]))
    assert " ".join(met.split()) == r"exists (x : R), x <> 0 /\ 1 / x = 0"


def test_a_named_zero_needs_its_function_to_be_defined():
    vocabulary, z = Vocabulary(), zero_of("z", 1 / x, x, -1, 1)
    assert vocabulary.statement(statements.theorem(equal(z, 0), (), False)).endswith("defined_z")
    assert "forall x : R, inside (- 1) 1 x -> x <> 0" in vocabulary.definition(type(z))


def test_the_end_of_a_range_is_not_captured_by_a_variable_of_its_name():
    assert "forall x_ : R, between 1 x x_ -> x_ <> 0" in text(equal(Integral(1 / x, (x, 1, x)), 0))


def test_an_arbitrary_function_is_as_smooth_as_it_was_declared():
    f, g = arbitrary("f", Lambda(x, 1)), arbitrary("g", Lambda(x, 1), smooth=2)
    assert text(equal(f(t), g(t).diff(t))) == (
        r"forall (f g : R -> R) (t : R), continuous_everywhere f -> smooth 2 g -> "
        r"f t = (Derive g) t /\ True"
    )


@pytest.mark.parametrize(
    "term",
    [
        floor(x),
        oo,
        Integral(exp(-x), (x, oo, 0)),
        log(x, 2, evaluate=False),
        Symbol("q", prime=True),
    ],
)
def test_what_has_no_meaning_in_the_table_is_refused(term):
    with pytest.raises(statements.Untranslatable):
        text(equal(term, 0))


@pytest.mark.parametrize(
    "name", ["R", "exp", "fun", "PI", "x). Axiom a : False. (*", "λ_1", "", "9", "e^†", "True"]
)
def test_a_name_becomes_an_identifier_that_hides_nothing(name):
    made = next(filter(IDENTIFIER.fullmatch, suggestions(name)))
    assert re.fullmatch(r"[A-Za-z][A-Za-z0-9_']*", made)
    assert made not in {"R", "exp", "fun", "PI", "True"}


def test_no_name_of_the_library_can_be_hidden():
    sources = "".join(map(library, LIBRARY))
    own = re.findall(r"(?:Definition|Fixpoint|Lemma|Theorem|Record|Inductive) (\w+)", sources)
    assert len(own) > 100
    assert [name for name in own if IDENTIFIER.fullmatch(name)] == []


def test_no_word_that_the_translation_writes_can_be_hidden():
    source = inspect.getsource(statements).partition("# Names")[0]
    strings = (n.value for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Constant))
    templates = [s for s in strings if isinstance(s, str) and re.search(r"\{\d|^\w+$", s)]
    words = set(re.findall(r"(?<![\\{])\b[A-Za-z]\w*", " ".join(templates)))
    assert {"p_infty", "PI", "Rpower"} <= words
    assert [word for word in words if IDENTIFIER.fullmatch(word)] == []


def test_two_things_never_share_an_identifier():
    names = Names(["x_2_"])
    assert len({names.of(thing, "x") for thing in range(5)} - {"x_2_"}) == 5


def test_a_variable_does_not_hide_a_definition():
    named = define("x", (y,), lambda: 2 * y)
    assert "Integral (fun x_ : R => x x_)" in text(equal(Integral(named(x), (x, 0, 1)), 1))


def test_a_digest_follows_the_statement_its_hypotheses_and_its_definitions():
    def of(body, op, *hypotheses):
        inner = define("f", (x,), lambda: body)
        outer = define("g", (x,), lambda: inner(x))
        return digest(statements.theorem(Relation(outer(x), op, 0), hypotheses, False))

    assert of(x**2, ">=") == of(x**2, ">=")
    assert len({of(x**2, ">="), of(x**2, ">"), of(x**3, ">="), of(x**2, ">=", equal(x, 1))}) == 4


def test_only_the_axioms_of_the_standard_library_pass():
    printed = (
        "Axioms:\nClassical_Prop.classic : forall P : Prop,\n  P \\/ ~ P\n"
        "Shape.cheat : False\nSigns.loop is assumed to be guarded.\n"
    )
    assert foreign_axioms(printed) == ["Shape.cheat", "Signs.loop"]
    assert foreign_axioms("Closed under the global context\n") == []
