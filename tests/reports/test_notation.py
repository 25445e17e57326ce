import pytest

from pseudostable.reports.document import Maths, plain
from pseudostable.reports.notation import notation, with_greek


@pytest.mark.parametrize(
    ("text", "maths"),
    [
        ("M′(-800) is [9.5e-8 +/- 3]", ["M'", "{-800}", r"9.5\times 10^{-8}", r"\pm"]),
        ("e0/mu at xi_1", ["e_0", r"\mu", r"\xi_1"]),
        ("A*r**2 in l(a)", ["A", r"{\cdot}", "r", "{}^{2}", "l", "a"]),
        ("A slip: see M1, yadava-m5, S-shaped, --paper", []),
        ("Mitra's much-used Table 1(a), i.e. l'Hôpital, isn't M11", []),
    ],
)
def test_symbols_become_mathematics_and_words_do_not(text, maths):
    sentence = notation(text)
    assert [run.latex for run in sentence.runs if isinstance(run, Maths)] == maths
    assert plain(sentence) == text


def test_a_heading_gets_greek_letters():
    assert with_greek("much below e0/mu") == "much below e₀/μ"
