"""How rules are read, described and refused."""

import inspect
import pickle
import tracemalloc
from operator import mul
from types import SimpleNamespace

import pytest

from prefix_engine import LimitError, ProblemError, codebook
from prefix_engine.codebooks import limits, search
from prefix_engine.codebooks.counting.branching import Branching
from prefix_engine.codebooks.rules import pattern
from prefix_engine.codebooks.rules.definitions import RULES, Rule
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Words

EXAMPLES = {
    "pairs": {("a", "a"): None},
    "match": ".*b",
    "avoid": ["ab"],
    "min_length": 3,
    "max_length": 2,
    "reserved": ["a"],
    "fixed": {"cab": "bbb"},
    "keep": {"cab": "bbb"},
    "keep_order": True,
    "mnemonic": True,
    "across_words": True,
}


def example(name):
    """The rule, after any that it needs."""
    return ({"avoid": ["cc"]} if name == "across_words" else {}) | {name: EXAMPLES[name]}


def test_every_rule_is_an_argument_of_codebook():
    others = {"costs", "weights", "letters", "time_limit"}
    assert inspect.signature(codebook).parameters.keys() - others == RULES.keys() == EXAMPLES.keys()


@pytest.mark.parametrize("forgotten", ["summaries", "fault", "automaton"])
def test_a_rule_cannot_leave_out_a_method(forgotten):
    methods = {"__init__", "summaries", "fault", "automaton"} - {forgotten}
    with pytest.raises(TypeError, match=forgotten):
        type("Careless", (Rule,), dict.fromkeys(methods, lambda self: None))()


@pytest.mark.parametrize("name", RULES)
def test_no_classic_method_overlooks_a_rule(name):
    weights = dict(zip(["cab", *"stuvwxy"], [1, 2, 4, 8, 16, 32, 33, 34], strict=True))
    book, huffman = (codebook([1] * 3, weights, **rules) for rules in (example(name), {}))
    assert name in {breach.rule for k in range(8) if (breach := book.task.breach(huffman.words, k))}
    assert not any(book.task.breach(book.words, k) for k in range(8))


@pytest.mark.parametrize("name", RULES)
def test_a_rule_is_part_of_a_task_and_of_its_pickles(name):
    costs, weights = [1, 2, 2], {"cab": 1, "x": 9, "y": 2}
    book = codebook(costs, weights, **example(name))
    again = pickle.loads(pickle.dumps(book))
    assert (again, hash(again), list(again.task.rules)) == (book, hash(book), list(example(name)))
    assert book.task == Task(costs, weights, **book.task.rules) != Task(costs, weights)
    assert pickle.loads(pickle.dumps(book.task)) == book.task


def test_a_rule_that_asks_for_nothing_is_none():
    empty = {"pairs": {("a", "b"): 0}, "avoid": [], "reserved": (), "fixed": {}, "keep": {}}
    assert not Task([1, 2], 3, keep_order=False, match=None, **empty).rules


def test_rules_do_not_change_with_what_they_were_read_from():
    fixed = {0: "a"}
    rules = Task([1, 2], 3, fixed=fixed).rules
    fixed[0] = "b"
    assert rules["fixed"] == {0: "a"}
    with pytest.raises(TypeError):
        rules["fixed"][0] = "b"


@pytest.mark.parametrize(
    ("given", "value"),
    [
        ("dot.dash", ("dot.dash",)),
        ([["dot", "dash"], "dash", ("dash",)], ("dot.dash", "dash")),
        ({"dot", "dash"}, ("dash", "dot")),
    ],
)
def test_words_are_spelled_or_lists_of_letters(given, value):
    assert Task([1, 3], 2, letters=["dot", "dash"], avoid=given).rules["avoid"] == value


def test_each_rule_has_a_summary():
    rules = EXAMPLES | {"keep_order": False, "max_length": 9, "match": r"\w*b"}
    assert Task([1, 2], {"cab": 1}, mnemonic=True).rules.summaries() == ["abbreviations"]
    assert Task([1, 2], {"cab": 1}, **rules | {"mnemonic": False}).rules.summaries() == [
        "1 pair rule",
        r"matches \w*b",
        "avoids ab",
        "across words",
        "length ≥ 3",
        "length ≤ 9",
        "a reserved",
        "1 fixed word",
        "old words given",
    ]


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("pairs", "has 'a' straight after 'a'"),
        ("match", "does not match .*b"),
        ("avoid", "holds the avoided run 'ab'"),
        ("max_length", "is longer than 2 letters"),
        ("reserved", "starts with the reserved word 'a'"),
        ("fixed", "is not its fixed word 'bbb'"),
        ("keep", "is not its old word 'bbb'"),
    ],
)
def test_a_breach_names_its_rule(name, reason):
    task = Task([1, 2], {"cab": 1, "x": 1}, **example(name))
    assert task.breach(Words.of([(1, 1, 2, 1), (2,)]), 0) == (name, reason)


@pytest.mark.parametrize(
    ("rules", "field", "cause"),
    [
        ({"match": "a(b"}, "match", "at position 1: missing ), unterminated subpattern"),
        ({"match": "ab**"}, "match", "at position 3: multiple repeat"),
        ({"match": r"[ab](.)\1"}, "match", "position 7: a back-reference"),
        ({"match": "(?P<x>a)(?P=x)"}, "match", "position 8: a back-reference"),
        ({"match": "a(?!b).*"}, "match", "position 1: a lookahead or lookbehind"),
        ({"match": "(a)?(?(1)a|b)"}, "match", "position 4: a conditional group"),
        ({"match": "b(?>a*)"}, "match", "position 1: an atomic group"),
        ({"match": "ba*+"}, "match", "position 2: a possessive repeat"),
        ({"match": r".*\b"}, "match", "position 2: a word boundary"),
        ({"match": r"a\B."}, "match", "position 1: a word boundary"),
        ({"match": "a[bz].*"}, "match", "position 3: 'z' is not a letter"),
        ({"match": "a{99999999999}"}, "match", "too large"),
        ({"match": ""}, "match", "is empty"),
        ({"match": b"a"}, "match", "must be a string, not bytes"),
        ({"match": ".*", "letters": ["a", "tab"]}, "match", "one character, unlike 'tab'"),
        ({"avoid": ["az"]}, "avoid", "'z' in 'az' is not a letter; the letters are a, b"),
        ({"avoid": ["ab"], "letters": ["a", "tab"]}, "avoid", "letters are joined by '.'"),
        ({"avoid": [""]}, "avoid", "is empty"),
        ({"avoid": 5}, "avoid", "must be a list of words, not int"),
        ({"reserved": [5]}, "reserved", "a string or a list of letters, not '5'"),
        ({"reserved": ["a\nb"]}, "reserved", "is not a letter"),
        ({"min_length": 0}, "min_length", "whole number from 1"),
        ({"fixed": ["a"]}, "fixed", "must be a mapping from item to word, not list"),
        ({"keep": "old.json"}, "keep", "must be a mapping from item to word, not str"),
        ({"fixed": {7: "a"}}, "fixed", "'7' has a fixed word but is not an item"),
        ({"fixed": {0: "z"}}, "fixed", "'z' is not a letter"),
        ({"fixed": {0: "ab", 1: "a"}}, "fixed", "'a' of '1' is the start of the fixed word 'ab'"),
        ({"fixed": {0: "a", 1: "a"}}, "fixed", "'a' of '0' is also the fixed word 'a' of '1'"),
        ({"fixed": {0: "a"}, "match": ".*b"}, "fixed", "word 'a' of '0' does not match .*b"),
        ({"fixed": {0: "a"}, "reserved": "ab"}, "fixed", "is the start of the reserved word 'ab'"),
        ({"match": ".*", "keep_order": True}, "keep_order", "cannot be combined"),
        ({"match": "ab*"}, "match", "only 1 word for 3 items"),
        ({"match": "ab*", "max_length": 9, "reserved": "b"}, "match", "only 1 word for 3 items"),
        ({"match": "a*b", "max_length": 2}, "max_length", "only 2 words for 3 items"),
        ({"match": "a+", "avoid": ["a"]}, "match", "meets the rules (matches a+, avoids a)"),
        ({"match": "[x-z].*", "reserved": "a"}, "match", "meets the rules (matches [x-z].*);"),
        ({"min_length": 3, "max_length": 2}, "max_length", "(length ≥ 3, length ≤ 2); change"),
        ({"reserved": ["a", "b"]}, "reserved", "no words for 3 items"),
        ({"fixed": {0: "a", 1: "b"}}, "fixed", "no words for the other item"),
        ({"fixed": {0: "a", 1: "ba"}, "reserved": ["bb"]}, "fixed", "no words for the other"),
        (
            {"fixed": {0: "aa"}, "max_length": 2, "reserved": "b"},
            "fixed",
            "only 1 word for the other 2",
        ),
    ],
    ids=str,
)
def test_a_bad_rule_is_refused_with_its_cause(rules, field, cause):
    with pytest.raises(ProblemError) as refusal:
        codebook([1, 2], 3, **rules)
    assert cause in str(refusal.value)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("rules", "limit"),
    [
        ({"match": ".*a.{12}"}, "5,000 states"),
        ({"match": ".*a.{40}"}, "5,000 states"),
        ({"match": "((a{999}){999}){999}"}, "50,000 parts"),
        ({"match": "(){1000000000}"}, "50,000 parts"),
        ({"match": "(a?){4000}"}, "steps to build"),
        ({"match": "(" * 5000 + ")" * 5000}, "nested"),
        ({"match": "(.{97})*", "min_length": 4999, "avoid": ["aa"]}, "5,000 states"),
        ({"min_length": 10**100}, "length is past the limit of 4,999"),
        ({"min_length": 5000}, "length is past the limit of 4,999"),
        ({"reserved": ["ab" * 50_000]}, "100,000,000 letters"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_rules_that_are_too_large_are_refused(rules, limit):
    with pytest.raises(LimitError, match=limit) as refusal:
        codebook([1, 2], 3, **rules)
    assert refusal.value.field in rules


@pytest.mark.parametrize("is_anchor", [False, True])
def test_syntax_from_a_later_python_is_refused(monkeypatch, is_anchor):
    tree, novelty = pattern._parse("^"), SimpleNamespace(name="NOVELTY")
    tree[0] = (tree[0][0], novelty) if is_anchor else (novelty, None)
    monkeypatch.setattr(pattern, "_parse", lambda text: tree)
    with pytest.raises(ProblemError, match="Python calls NOVELTY is not supported"):
        codebook([1, 2], 3, match="^")


@pytest.mark.parametrize("rules", [{"min_length": 300}, {"match": "a|b{300}.{16}"}], ids=str)
def test_too_many_letters_are_refused_before_they_are_spelled(monkeypatch, rules):
    monkeypatch.setattr(limits, "MAX_TOTAL_LETTERS", 100_000)
    monkeypatch.setattr(search, "FEW_ITEMS", 0)
    codebook([1, 2], [3, 2, 1], time_limit=None)  # loads the search
    task = Task([1, 1], 60_000, **rules)
    tracemalloc.start()
    try:
        with pytest.raises(LimitError, match="100,000 letters"):
            search.best(task, time_limit=None)
        assert tracemalloc.get_traced_memory()[1] < 60_000 * 300 / 4
    finally:
        tracemalloc.stop()


def test_a_longest_word_that_does_not_bind_leaves_the_proof_within_reach():
    free = codebook([1, 2], 100, min_length=400, time_limit=None)
    limited = codebook([1, 2], 100, min_length=400, max_length=600, time_limit=None)
    assert (limited.cost, limited.optimal) == (free.cost, True)


@pytest.mark.parametrize("costs", [[1, 1, 2], [2, 3, 5]], ids=str)
def test_a_pattern_whose_words_grow_slowly_is_proved(costs):
    weights = [10**6 // k for k in range(1, 1001)]
    assert codebook(costs, weights, match="(aa[^a])*.", time_limit=None).optimal


def test_a_chain_is_proved_without_solving_at_every_horizon(monkeypatch):
    runs, run = [], Branching.run
    monkeypatch.setattr(Branching, "run", lambda *given: runs.append(run) or run(*given))
    weights = [10**6 // k for k in range(1, 151)]
    book = codebook([1, 1], weights, match="(aab)*.", time_limit=None)
    lengths = [3 * k + 1 for k in range(149)] + [3 * 148 + 1]  # b, aabb, …, and the last ends in a
    assert book.lower_bound == book.cost == sum(map(mul, weights, lengths))
    assert len(runs) <= 9
