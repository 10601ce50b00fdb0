"""Fixed words, and old words that are kept where they can be."""

import random
from itertools import combinations, product

import pytest

from codebook_oracles import zipf
from prefix_engine import ProblemError, codebook
from prefix_engine.codebooks.proof import FoundBy
from prefix_engine.codebooks.search import best
from prefix_engine.progress import watch
from rule_oracles import (
    check_book,
    clashes,
    is_allowed,
    least_cost,
    random_ruled_task,
    room,
    word_cost,
)
from sweeps import sweep

OLD = {"save": "a", "open": "ba", "quit": "bb"}
WEIGHTS = {"save": 9, "open": 5, "quit": 1}


def changes(book):
    return [(change.item, change.old, change.reason, change.rule) for change in book.changes]


def test_in_a_full_tree_the_lightest_item_shares_its_branch():
    book = codebook([1, 2], WEIGHTS | {"find": 7}, keep=OLD)
    assert book == {"save": "a", "open": "ba", "quit": "bbb", "find": "bba"}
    assert book.changes == (("quit", "bb", "bbb", "had to make room", None),)
    assert book.optimal


def test_a_new_item_takes_the_word_of_one_that_is_gone():
    book = codebook([1, 2], {"open": 5, "quit": 1, "find": 7}, keep=OLD)
    assert (book, book.changes) == ({"open": "ba", "quit": "bb", "find": "a"}, ())


@pytest.mark.parametrize("seed", range(sweep(60, 600)))
def test_a_gone_word_is_used_only_if_no_other_is_as_good(seed):
    rng = random.Random(seed)
    costs = rng.choices([1, 1, 2], k=3)
    rules = rng.choice([{}, {"min_length": 2}, {"avoid": ["aa"], "min_length": 2}])
    old = codebook(costs, rng.choices(range(1, 9), k=rng.randint(2, 6)), **rules)
    kept = {k: word for k, word in old.items() if rng.random() < 0.5}
    gone = [word for k, word in old.items() if k not in kept]
    weights = {k: rng.randint(1, 9) for k in [*kept, *"xyz"[: rng.randint(1, 3)]]}
    book = codebook(costs, weights, keep=old, **rules)
    assert book.optimal and book.cost == codebook(costs, weights, keep=kept, **rules).cost
    words = ("".join(word) for length in range(1, 5) for word in product("abc", repeat=length))
    free = [x for x in words if not any(clashes(x, y) for y in [*gone, *book.values()])]
    spare = {word_cost(word, costs, rules) for word in free if is_allowed(word, rules)}
    assert spare.isdisjoint(word_cost(word, costs, rules) for word in book.values() if word in gone)


def test_a_gone_word_that_must_be_used_is_a_branch_if_that_is_as_good():
    for gone, other in "ab", "ba":
        book = codebook([1, 1], {"x": 9, "y": 1, "z": 1}, keep={"old": gone})
        assert book == {"x": other, "y": gone + "a", "z": gone + "b"}


def test_of_two_equal_abbreviations_the_gone_word_is_left_alone():
    task = {"costs": [1] * 4, "letters": "gpfu", "mnemonic": True}
    weights = {"go-up": 1, "git-pull-force": 1}
    assert codebook(**task, weights=weights)["git-pull-force"] == "gp"
    assert codebook(**task, weights=weights, keep={"git-push": "gp"})["git-pull-force"] == "gf"


def test_words_are_kept_however_the_weights_have_changed():
    book = codebook([1, 2], {"save": 1, "open": 5, "quit": 9}, keep=OLD)
    assert (book, book.cost, book.optimal) == (OLD, 52, True)
    assert book.proof.method is FoundBy.ALL_PINNED


def test_with_no_old_item_left_the_code_is_a_fresh_one():
    assert dict(codebook([1, 1], [5, 3, 2], keep=OLD)) == dict(codebook([1, 1], [5, 3, 2]))


def test_a_lone_old_item_gives_up_the_empty_word():
    book = codebook([1, 2], {"x": 5, "y": 1}, keep=codebook([1, 2], {"x": 5}))
    assert (book, changes(book)) == ({"x": "a", "y": "b"}, [("x", "", "had to make room", None)])


def test_of_equal_weights_the_cheapest_word_makes_room():
    book = codebook([1, 2], dict.fromkeys([*OLD, "find"], 1), keep=OLD)
    assert [change.item for change in book.changes] == ["save"]


def test_a_lighter_word_that_would_free_nothing_stays():
    book = codebook([1, 2], WEIGHTS | {"find": 7}, keep=OLD, max_length=2)
    assert [change.item for change in book.changes] == ["save"]


@pytest.mark.parametrize(
    ("rules", "change"),
    [
        ({"avoid": ["bb"]}, ("quit", "bb", "holds the avoided run 'bb'", "avoid")),
        (
            {"reserved": ["bab"]},
            ("open", "ba", "is the start of the reserved word 'bab'", "reserved"),
        ),
        ({"fixed": {"quit": "c"}}, ("quit", "bb", "is not its fixed word", "fixed")),
        ({"min_length": 2}, ("save", "a", "is shorter than 2 letters", "min_length")),
        ({"match": ".*a|c"}, ("quit", "bb", "does not match .*a|c", "match")),
        (
            {"keep": OLD | {"quit": "bz"}},
            ("quit", "bz", "has 'z', which is not a letter", "letters"),
        ),
        (
            {"keep": OLD | {"quit": "ab"}},
            ("quit", "ab", "starts with the old word of 'save'", "keep"),
        ),
    ],
    ids=lambda value: value[-1] if isinstance(value, tuple) else "",
)
def test_an_old_word_that_cannot_stay_says_why(rules, change):
    assert changes(codebook([1, 2, 3], WEIGHTS, **{"keep": OLD} | rules)) == [change]


def test_a_fixed_word_beats_an_old_one():
    book = codebook([1, 2, 3], WEIGHTS | {"find": 1}, keep=OLD, fixed={"find": "a"})
    assert changes(book) == [("save", "a", "is the fixed word of 'find'", "fixed")]


def test_an_old_book_is_read_by_its_own_separator():
    old = codebook([1, 2], WEIGHTS)
    book = codebook([1, 2, 3], WEIGHTS | {"find": 1}, letters=["a", "b", "tab"], keep=old)
    assert book == {"save": "a", "open": "b.a", "quit": "b.b", "find": "tab"}


@pytest.mark.parametrize("seed", range(sweep(40, 500)))
def test_the_lightest_give_up_their_words_and_no_more_than_need_to(seed):
    costs, weights, rules = random_ruled_task(seed, most=6)
    rng, letters, n = random.Random(seed), "abc"[: len(costs)], len(weights)
    rules["max_length"] = 5 - len(costs) + rng.randint(0, 1)
    rules.pop("fixed", None)
    if (words := room(letters, rules)) < n:
        with pytest.raises(ProblemError, match=f"only {words} word" if words else "no word"):
            codebook(costs, weights, keep={0: "a"}, **rules)
        return
    old = codebook(costs, rng.choices(range(1, 9), k=rng.randint(1, n)))
    book = codebook(costs, weights, keep=old, time_limit=None, **rules)

    allowed = {k: word for k, word in old.items() if is_allowed(word, rules)}
    kept = {k: word for k, word in old.items() if book[k] == word}
    made_room = allowed.keys() - kept.keys()
    assert {change.item for change in book.changes} == old.keys() - kept.keys()

    def has_room(given_up):
        fixed = {k: word for k, word in allowed.items() if k not in given_up}
        return room(letters, rules | {"fixed": fixed}) >= n - len(fixed)

    if made_room:
        heaviest = max(weights[k] for k in made_room)
        lighter = {k for k in allowed if weights[k] < heaviest}
        assert not has_room(lighter)
        assert not any(map(has_room, combinations(lighter | made_room, len(made_room) - 1)))
    check_book(book, costs, weights, rules | {"fixed": kept})
    assert book.lower_bound == book.cost == least_cost(costs, weights, rules | {"fixed": kept})


def test_old_words_that_clash_go_to_the_heavier_items():
    rng = random.Random(1)
    old = {k: "".join(rng.choices("ab", k=rng.randint(2, 6))) for k in range(40)}
    book = codebook([1, 2, 9], zipf(40), keep=old)
    for k, word in old.items():
        assert (book[k] == word) == (
            not any(book[j] == old[j] and clashes(old[j], word) for j in range(k))
        )


def test_ten_more_items_change_one_word_in_a_large_book():
    old = codebook([1, 2], zipf(3000))
    book = codebook([1, 2], zipf(3000) + zipf(10, top=10**5), keep=old, time_limit=None)
    assert [k for k in old if book[k] != old[k]] == [2999]
    assert book.optimal
    fresh = best(book.task.without("keep"), 60)
    assert fresh.lower_bound == fresh.cost == codebook([1, 2], book.task.weights).cost < book.cost


def test_costs_and_bounds_along_the_way_include_the_fixed_words():
    heard = []
    with watch(lambda progress: heard.append(progress.doing)):
        book = codebook([1, 2], [10**6, *zipf(30, top=99)], fixed={0: "bb"})
    bounds = [int(text.split()[-1].replace(",", "")) for text in heard if "bound " in text]
    proof = book.proof
    assert proof.pinned_cost == 4 * 10**6 < min(bounds) <= max(bounds) <= book.cost
    assert 4 * 10**6 < proof.first_bound <= proof.fractional_bound <= book.cost <= proof.first_cost
