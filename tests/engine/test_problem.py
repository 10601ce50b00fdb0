import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import count

import pytest

from prefix_engine import LimitError, Problem, ProblemError, solve


def test_every_kind_of_number_is_read_exactly():
    problem = Problem([0.1, Decimal("0.2"), "0.3", Fraction(1, 3), "1/4", 2], "1e3")
    assert problem.costs == tuple(map(Fraction, ["1/10", "1/5", "3/10", "1/3", "1/4", "2"]))
    assert problem.n == 1000


def test_floats_tie_as_they_are_written():
    assert list(solve(Problem([0.1, 0.2, 0.3], 40))) == list(solve(Problem([1, 2, 3], 40)))


def test_letters_keep_their_costs_and_ties_their_order():
    problem = Problem([5, 2, 2], 10, "xzy")
    assert [(problem.letter(i), problem.cost(i)) for i in (1, 2, 3)] == [
        ("z", 2),
        ("y", 2),
        ("x", 5),
    ]


def test_default_letters_stay_unambiguous():
    problem = Problem([1] * 800, 2000)
    assert problem.letters[25:28] == ("z", "aa", "ab")
    assert len(set(solve(problem))) == 2000


def test_problems_are_values():
    problem = Problem([1, 0.5], 4)
    assert {problem} == {Problem(["1", "1/2"], 4, "ab"), pickle.loads(pickle.dumps(problem))}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([1, -1], 3), "negative"),
        (([1, float("nan")], 3), "NaN"),
        (([1, "inf"], 3), "infinite"),
        (([1, "x"], 3), "'x' is not a number"),
        (([1, None], 3), "not a number"),
        (([1, True], 3), "not a number"),
        (([1, "1/0"], 3), "divides by zero"),
        (([1], 3), "two letters"),
        (("12", 3), "list"),
        ((12, 3), "list"),
        (({1: 5, 2: 7}, 3), "list, not dict"),
        (([1, 2], 0), "at least 1"),
        (([1, 2], -4), "at least 1"),
        (([1, 2], 2.5), "whole"),
        (([1, 2], 3, "aa"), "repeated"),
        (([1, 2], 3, "abc"), "differ in number"),
        (([1, 2], 3, ["a", ""]), "empty"),
        (([1, 2], 3, ["a", 1]), "not a string"),
        (([1, 2], 3, "a\x1b"), "control character"),
        (([1, 2], 3, "a\u202e"), "control character"),
    ],
)
def test_invalid_input_names_its_cause(arguments, cause):
    with pytest.raises(ProblemError, match=cause):
        Problem(*arguments)


def test_input_past_a_limit_is_refused_before_it_is_built():
    for costs, n in [
        ([1, "1e999999999"], 3),
        ([1, "1e-999999999"], 3),
        ([1, "1e" + "9" * 30], 3),
        ([1, "9" * 9000], 3),
        ([Fraction(1, k) for k in range(1, 999)], 3),
        (count(), 3),
        ([1, 2], "1e999999999"),
        ([1, 2], 10**1000 + 1),
        ([1, 2], 10**9000),
    ]:
        with pytest.raises(LimitError, match="limit"):
            Problem(costs, n)
