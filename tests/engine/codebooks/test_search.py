import random
import string
import tracemalloc
from fractions import Fraction
from itertools import chain, count, product, repeat

import pytest

from codebook_oracles import (
    KEYBOARD,
    check_code,
    each_task,
    huffman_cost,
    least_cost,
    no_repeats,
    published,
    random_tasks,
    zipf,
)
from prefix_engine import Problem, ProblemError, codebook, solve
from prefix_engine.codebooks import clock, search
from prefix_engine.codebooks.classic.simpler import simpler_codes
from prefix_engine.codebooks.counting import branching, programme
from prefix_engine.codebooks.counting import search as counting_search
from prefix_engine.codebooks.counting.building import build
from prefix_engine.codebooks.counting.classes import Classes, CountedTree
from prefix_engine.codebooks.task import Task
from prefix_engine.progress import Phase, watch
from sweeps import FULL, sweep

ENGLISH = list(published())[3][2]


def checked(costs, weights, time_limit=None, **rules):
    book = codebook(costs, weights, time_limit=time_limit, **rules)
    check_code(book, costs, [1] * weights if isinstance(weights, int) else weights, **rules)
    return book


def proved(costs, weights, **rules):
    book = checked(costs, weights, **rules)
    assert book.optimal
    return book.cost


def solvable_tasks(seed, how_many, most=6):
    for costs, weights, rules in random_tasks(seed, how_many, most):
        if (least := least_cost(costs, weights, **rules)) is not None:
            yield costs, weights, rules, least


@pytest.fixture
def no_first_codes(monkeypatch):
    """As for very many items, the model gets no code to start from."""
    monkeypatch.setattr(search, "FEW_ITEMS", 0)


def check_against_all_trees(costs, weights, rules):
    if (least := least_cost(costs, weights, **rules)) is None:
        with pytest.raises(ProblemError, match="the rules leave"):
            codebook(costs, weights, **rules)
    else:
        assert proved(costs, weights, **rules) == least


@each_task(1, sweep(30, 250), most=5)
def test_small_problems_match_a_search_over_all_trees(costs, weights, rules):
    check_against_all_trees(costs, weights, rules)


@each_task(2, sweep(20, 120), most=sweep(5, 6))
def test_the_model_alone_matches_it_too(costs, weights, rules, no_first_codes):
    check_against_all_trees(costs, weights, rules)


@each_task(3, sweep(15, 40), most=11)
def test_kept_order_matches_it_on_longer_lists(costs, weights, rules):
    check_against_all_trees(costs, weights, {"keep_order": True})


@pytest.mark.parametrize(("source", "costs", "weights", "least"), list(published()))
def test_published_optima(source, costs, weights, least):
    assert proved(costs, weights) == least


@pytest.mark.parametrize(
    ("costs", "weights", "rules", "least"),
    [
        ([1, 2], [9, 8, 8, 6, 6], {}, "123"),
        ([1, 1], [4, 1, 6, 2, 3], {"keep_order": True}, "37"),
        ([1, 1, 1, 1], 256, {"pairs": no_repeats("abcd")}, "1246"),
        (KEYBOARD, 26, {}, "57.6"),
        (KEYBOARD, 26, {"pairs": no_repeats("abcdefgh")}, "60.2"),
        (KEYBOARD, 55, {"max_length": 2}, "148.9"),
    ],
)
def test_known_answers(costs, weights, rules, least):
    assert proved(costs, weights, **rules) == Fraction(least)


@pytest.mark.skipif(not FULL, reason="it takes seconds")
def test_a_million_items():
    book = codebook([1, 2], zipf(10**6), time_limit=None)
    assert (book.cost, book.optimal, len(set(book.words.packed))) == (2766621874, True, 10**6)


@pytest.mark.parametrize("rules", [{}, {"max_length": 100}], ids=["directly", "by the model"])
def test_equal_costs_match_huffman(rules, no_first_codes):
    rng = random.Random(4)
    for r, top in product([2, 3, 5], [10, 10**17, 10**30]):
        weights = [rng.randint(0, top) for _ in range(rng.randint(2, 60))]
        assert proved([3] * r, weights, **rules) == 3 * huffman_cost(weights, r)
    doubling = [2**k for k in range(60)]
    assert proved([1, 1], doubling, **rules) == huffman_cost(doubling)


@pytest.mark.parametrize("rules", [{}, {"max_length": 999}, {"keep_order": True}])
def test_equal_weights_match_solve(rules, no_first_codes):
    for costs, n in product([[1, 2], [5, 2, 2], [1, 20], KEYBOARD], [2, 10, 300]):
        assert proved(costs, [7] * n, **rules) == 7 * solve(Problem(costs, n)).cost


def test_ties_that_floats_cannot_see_are_broken_exactly():
    rng = random.Random(5)
    for _ in range(sweep(4, 15)):
        weights = [rng.choice([1, 2, 3]) * 10**40 + rng.randint(0, 9) for _ in range(6)]
        assert proved([1, 2, 3], weights) == least_cost([1, 2, 3], weights), weights


def test_ordinary_problems_are_proved():
    rng, keys = random.Random(6), string.ascii_letters[:30]
    table = {pair: rng.randint(0, 10) / 10 for pair in product(keys, repeat=2)}
    costs = [rng.randint(10, 25) / 10 for _ in keys]
    book = codebook(costs, zipf(200), letters=keys, pairs=table, time_limit=None)
    assert book.optimal
    assert book.cost == sum(map(lambda w, word: w * book.task.depth(word), zipf(200), book.words))
    assert proved([1, 2], [w / 10_001 for w in ENGLISH]) == pytest.approx(58599 / 10_001)
    assert proved([1, 1.41421, 1.73205], ENGLISH) < proved([1, 1.5, 1.75], ENGLISH)


def test_items_of_weight_0_get_short_words(no_first_codes):
    book = checked([1, 2], [9, 5, *[0] * 64])
    assert (book.cost, max(map(len, book.values()))) == (24, 8)


def test_a_finished_solve_gives_the_same_words():
    rules = {"pairs": no_repeats("abcdefgh")}
    assert codebook(KEYBOARD, ENGLISH, **rules) == codebook(KEYBOARD, ENGLISH, **rules)


@pytest.mark.parametrize("few_items", [0, 100])
@each_task(10, sweep(8, 25), most=4)
def test_a_search_cut_at_any_moment_is_honest_and_repeatable(
    costs, weights, rules, few_items, monkeypatch
):
    monkeypatch.setattr(search, "FEW_ITEMS", few_items)
    monkeypatch.setattr(search, "GRACE", 0)
    if (least := least_cost(costs, weights, **rules)) is None:
        pytest.skip("the rules leave too few words")
    task, looks = Task(costs, weights, **rules), count()
    whole = search.best(task, None, lambda: next(looks) < 0)
    for cut in range(0, min(next(looks), 100), sweep(7, 1)):
        answers = chain(repeat(False, cut), repeat(True))
        book = search.best(task, None, answers.__next__)
        check_code(book, costs, weights, **rules)
        assert book.lower_bound <= least
        assert book == whole or not book.optimal


@each_task(7, sweep(20, 150), most=sweep(150, 400))
def test_with_no_time_the_code_is_valid_and_no_worse_than_a_simpler_one(
    costs, weights, rules, monkeypatch
):
    monkeypatch.setattr(search, "GRACE", 60)
    try:
        book = checked(costs, weights, time_limit=0, **rules)
    except ProblemError as error:
        assert "the rules leave" in str(error)
    else:
        assert all(code.broken or book.cost <= code.cost for code in simpler_codes(book.task))


def test_the_bound_holds_wherever_the_time_runs_out(monkeypatch):
    monkeypatch.setattr(clock, "monotonic", count().__next__)  # each look takes a second
    rng, unfinished = random.Random(8), 0
    for costs, weights, rules, least in solvable_tasks(8, sweep(30, 150), most=sweep(4, 5)):
        book = checked(costs, weights, time_limit=rng.randint(0, 150), **rules)
        assert book.lower_bound <= least <= book.cost, (costs, weights, rules)
        unfinished += not book.optimal
    assert unfinished > sweep(1, 10)


def test_a_model_that_is_too_large_gives_an_honest_near_optimum(monkeypatch):
    costs = [1, 2**0.5, 3**0.5, 5**0.5]
    least = proved(costs, ENGLISH)
    monkeypatch.setattr(counting_search, "MAX_DEPTHS", 60)
    book = checked(costs, ENGLISH)
    assert 0.98 * least < book.lower_bound < least <= book.cost < 1.005 * least


def test_nearly_weightless_items_do_not_spoil_a_model_that_is_too_large(monkeypatch):
    monkeypatch.setattr(counting_search, "MAX_DEPTHS", 55)
    rng, keys = random.Random(1), "abcdefgh"
    table = {pair: rng.randint(0, 10) / 10 for pair in product(keys, repeat=2)}
    weights = [*zipf(60), *(10.0**-k for k in range(1, 40))]
    monkeypatch.setattr(
        counting_search.CountingSearch, "_solve_rounded", lambda self, most_classes: None
    )
    monkeypatch.setattr(counting_search, "_QUICK_CLASSES", 200)
    book = checked(KEYBOARD, weights, pairs=table, time_limit=10)
    assert book.lower_bound < book.cost < 1.01 * book.lower_bound


@pytest.mark.parametrize("rule", ["fixed", "keep"])
def test_pinned_words_do_not_close_the_gap_of_a_search_that_is_cut_short(rule):
    weights, rules = [1000 // k for k in range(1, 41)], {rule: {0: "ab"}}
    hasty, finished = (codebook([2, 5], weights, time_limit=t, **rules) for t in (0, None))
    assert hasty.lower_bound <= finished.cost < hasty.cost


def test_nothing_rests_on_highs_being_right(monkeypatch):
    rng, honest = random.Random(9), programme.Programme.solve

    def unreliable(self):
        outcome, values, prices = honest(self)
        lie = rng.choice([outcome, outcome, programme.Outcome.FAILED, programme.Outcome.INFEASIBLE])
        if outcome is programme.Outcome.SOLVED:
            return lie, values, [price * rng.uniform(0.98, 1.02) for price in prices]
        return outcome, values, prices

    monkeypatch.setattr(programme.Programme, "solve", unreliable)
    for _ in range(sweep(3, 15)):
        weights = [rng.randint(1, 30) for _ in range(sweep(5, 6))]
        assert proved([2, 3], weights) == least_cost([2, 3], weights), weights


def test_a_count_just_below_0_is_not_rounded_to_minus_1():
    assert branching._rounded([1.5, -1e-15, 0.5], 0.5) == [2, 0, 0]


def test_a_watcher_sees_cost_and_bound_in_its_own_units():
    heard = []
    with watch(lambda progress: heard.append(progress.doing)):
        codebook([0.5, 1], ENGLISH)
    searching = [task.replace(",", "").split() for task in heard if "cost" in task]
    costs, bounds = ([float(words[k]) for words in searching] for k in (2, 4))
    assert costs == sorted(costs, reverse=True)
    assert bounds == sorted(bounds)
    assert 28_000 < bounds[0] < bounds[-1] <= 58599 / 2 <= costs[-1] < 32_000


@pytest.mark.parametrize("keep_order", [False, True])
@pytest.mark.parametrize("reports", [0, 10, 40])
def test_a_watcher_cancels_by_raising(keep_order, reports):
    def watcher(progress):
        if next(heard) == reports:
            raise KeyboardInterrupt

    heard = count()
    with watch(watcher), pytest.raises(KeyboardInterrupt):
        codebook([1, 2], zipf(100), keep_order=keep_order)


@pytest.mark.parametrize("keep_order", [False, True])
def test_reports_say_when_a_search_can_be_ended(keep_order):
    def enough():
        asked_in.add(heard[-1].phase)
        return True

    heard, asked_in = [], set()
    with watch(heard.append):
        search.best(Task([1, 2], zipf(2000), keep_order=keep_order), None, enough)
    assert heard[0].phase is Phase.WORK
    assert asked_in == {Phase.SEARCH}


def test_enough_ends_a_search_with_the_code_so_far():
    book = search.best(Task([1, 2], ENGLISH), None, enough=lambda: True)
    assert book.lower_bound < 58599 <= book.cost


def test_nodes_that_no_word_needs_are_never_spelled():
    """Of 10^7 nodes that the dear letters offer above the horizon, the code takes none."""
    forest = Task([1, 1, *[20] * 9998], 1024).forest()
    classes = Classes(forest, 30, 100, lambda: None)
    tree = CountedTree(classes, [1024] * 10 + [0] * (len(classes) - 10))
    tracemalloc.start()
    words = build(tree, 1024)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert set(words) == set(map("".join, product("\1\2", repeat=10)))
    assert peak < 10**6
