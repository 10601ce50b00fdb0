"""Patterns and the other rules as automata, with `re` and string methods as the judges."""

import random
import re
from itertools import product
from re import _parser

import pytest

from prefix_engine.codebooks.rules.pattern import pattern_automaton
from prefix_engine.codebooks.task import Task
from rule_oracles import is_allowed, random_pattern, random_ruled_task
from sweeps import sweep


def all_words(letters, longest):
    return ["".join(word) for k in range(longest + 1) for word in product(letters, repeat=k)]


def check_pattern(pattern, letters, longest):
    automaton = pattern_automaton(pattern, {letter: letter for letter in letters})
    words = all_words(letters, longest)
    assert list(filter(automaton.accepts, words)) == list(
        filter(re.compile(pattern).fullmatch, words)
    )


@pytest.mark.parametrize("pattern", [r"\d", r"\D", r"\w", r"(?a)\w", r"\s"])
def test_a_category_outside_a_class_as_later_pythons_parse_it(monkeypatch, pattern):
    tree = _parser.parse(pattern)
    if tree[0][0] is _parser.IN:
        tree[0] = tree[0][1][0]
    assert tree[0][0] is _parser.CATEGORY
    monkeypatch.setattr("prefix_engine.codebooks.rules.pattern._parse", lambda pattern: tree)
    check_pattern(pattern, "k1é ", longest=2)


@pytest.mark.parametrize(
    "pattern",
    [
        r"\d\w*",
        r"(?a)\d\w*",
        r"\w(?a:\w)(?u:\W)?",
        r"[^\W\d]+\s?",
        r"(?i)k+",
        r"(?i)É(?-i:K)[j-l]",
        r"(?x) k \. | 1 +  # a comment",
        r"[]\-.]*",
        r"\x6b\N{DIGIT ONE}\113",
        r"^k*$",
        r"k?^1|k$1?|\A\.\Z",
        r"$^|(^k|1$)+",
        r"(?ms)^.$",
        r"(k*)*1{,2}?",
        r"(|k)+(1?){2,}",
        r"(?P<name>k){0}1(?#note)",
        r"[^\s\S]",
    ],
)
def test_a_pattern_means_what_it_means_to_re(pattern):
    check_pattern(pattern, "kK1٣é .]-", longest=3)


@pytest.mark.parametrize("seed", range(sweep(30, 500)))
def test_random_patterns(seed):
    check_pattern(random_pattern(random.Random(seed), "abc"), "abc", longest=5)


@pytest.mark.parametrize("seed", range(sweep(20, 300)))
def test_the_product_accepts_what_every_rule_allows(seed):
    costs, _, rules = random_ruled_task(seed)
    rules = {name: rules[name] for name in rules.keys() - {"max_length", "reserved", "fixed"}}
    task = Task(costs, 2, **rules)
    packed = {ord(task.problem.letter(i)): i for i in task.alphabet}
    for word in all_words("abc"[: len(costs)], 5):
        assert task.rules.automaton.accepts(word.translate(packed)) == is_allowed(word, rules), word


@pytest.mark.parametrize(
    ("rules", "states"),
    [
        ({}, 1),
        ({"match": "(a|b)*|a+b"}, 1),
        ({"match": "(a{2})*|(a{4})*"}, 2),
        ({"match": ".*a.{8}"}, 512),
        ({"avoid": ["aaa", "baaab"]}, 3),
        ({"avoid": ["aa"], "pairs": {("a", "a"): None}, "match": "b*(ab+)*a?"}, 2),
        ({"match": "a.*|bb", "avoid": ["bb"], "min_length": 1}, 3),
        ({"pairs": {("a", "b"): 1}, "match": ".*"}, 1),
        ({"pairs": {("a", "b"): None}, "match": ".*"}, 2),
        ({"min_length": 3000}, 3001),
    ],
    ids=str,
)
def test_the_automaton_is_minimal(rules, states):
    assert len(Task([1, 2], 2, **rules).rules.automaton.moves) == states
