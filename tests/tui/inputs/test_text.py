from fractions import Fraction

import pytest

from prefix_engine import ProblemError
from prefix_tui.inputs.text import read_costs, read_problem


@pytest.mark.parametrize(
    "text", ["1 2 3 4 5 6", "1,2,3 4,5,6", "1,2,3, 4,5,6", "1, 2, 3 4, 5, 6", "1;2;3\n4;5;6\n"]
)
def test_pasted_rows_of_costs(text):
    assert read_costs(text) == (list("123456"), None)


@pytest.mark.parametrize(
    "text", ["1,5 2,5", "1 2,5", "1 500, 2 500", "1,234,567 2,345,678", "1.234,5 2", "1 1/2, 2"]
)
def test_a_gap_that_may_be_inside_a_number(text):
    with pytest.raises(ProblemError, match="ambiguous"):
        read_costs(text)


def test_costs_without_numbers():
    assert read_problem("equal", "9", "fjd").costs == (1, 1, 1)
    rising = read_problem("rising", "9", "fjdk").costs
    assert rising == (1, Fraction(4, 3), Fraction(5, 3), 2)


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("asdfjkl;gh", list("asdfjkl;gh")),
        ("nm,./", list("nm,./")),
        ("f j ;", list("fj;")),
        ("up,down", ["up", "down"]),
        ("dot dash", ["dot", "dash"]),
    ],
)
def test_letters_with_no_costs_to_count(text, letters):
    assert list(read_problem("equal", "9", text).letters) == letters


@pytest.mark.parametrize(
    ("costs", "letters"),
    [("1,2", "u\u0308x\u0301"), ("u\u0308=1,x\u0301=2", ""), ("equal", "üx\u0301")],
)
def test_an_accent_stays_with_its_letter(costs, letters):
    assert read_problem(costs, "9", letters).letters == ("ü", "x\u0301")
