"""Words that someone brings."""

from random import Random

import pytest

from drafts import random_draft
from prefix_engine import Problem, ProblemError
from prefix_tui.model.spelling import read_words, write_words

ABC = Problem([2, 2, 5], 10)


@pytest.mark.parametrize(
    "letters",
    [
        "abc",
        ",.-",
        ", ;",
        "a b",
        ["dot", "dash", "d"],
        ["a,", ".", "-/|"],
        ["[/]", "漢", "e\u0301"],
    ],
)
def test_words_come_back_whatever_the_letters(letters):
    rng = Random(1)
    for n in range(1, 12):
        problem = Problem([3, 1, 2], n, letters)
        words = sorted(random_draft(problem, rng).words)
        assert read_words(problem, write_words(problem, words)) == words


@pytest.mark.parametrize("text", ["aa,ab,b", "aa, ab, b", "aa ab b", " aa,ab,b,\n"])
def test_spaces_and_commas_both_part_words(text):
    assert read_words(ABC, text) == [(1, 1), (1, 2), (2,)]


@pytest.mark.parametrize(
    ("problem", "text", "message"),
    [
        (ABC, "abc,b,ca,ab", "not prefix-free: 'ab' is the start of 'abc'"),
        (ABC, "a,b,a", "'a' is repeated"),
        (ABC, "aa,axb", "'x' in 'axb' is not a letter; use 'a' 'b' 'c', with commas between"),
        (ABC, "a\x1b", r"'\x1b' in 'a\x1b' is not a letter"),
        (ABC, "a" * 251, "has over 250 letters"),
        (ABC, "a," * 201, "up to 200 words, not 201"),
        (Problem([1, 2], 2, "a "), "a,, ", "a word is missing"),
        (Problem([1, 2], 2, ",."), ",, x", "with spaces between"),
        (Problem([1, 2, 3], 2, ["a", "b", "ab"]), "aab", "'aab' could be 'a.a.b' or 'a.ab'"),
    ],
)
def test_a_fault_is_named(problem, text, message):
    with pytest.raises(ProblemError) as caught:
        read_words(problem, text)
    assert message in str(caught.value)
