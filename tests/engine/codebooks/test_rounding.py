"""Costs as people measure them: so fine that the bound comes from a model with rounded ones."""

import random
from fractions import Fraction

import pytest

from codebook_oracles import least_cost, measured_keys, random_tasks, steep_keyboard, zipf
from prefix_engine import codebook
from prefix_engine.codebooks.counting import rounding
from prefix_engine.codebooks.counting import search as counting_search
from prefix_engine.codebooks.counting.groups import Groups
from prefix_engine.codebooks.counting.prices import FRACTION_BITS
from prefix_engine.codebooks.task import Task
from sweeps import FULL, sweep


@pytest.mark.parametrize("most_classes", [1000, 12], ids=["true costs", "on a grid"])
@pytest.mark.parametrize("seed", range(sweep(2, 20)))
def test_any_prices_give_a_true_bound(seed, most_classes, monkeypatch):
    monkeypatch.setattr(rounding, "MAX_CLASSES", most_classes)
    rng, useful = random.Random(seed), 0
    for costs, weights, rules in random_tasks(seed, 20, most=4):
        costs = [rng.randint(11, 29) for _ in costs]
        rules.pop("keep_order", None)
        if len(weights) < 2 or not (least := least_cost(costs, weights, **rules)):
            continue
        task = Task(costs, weights, **rules)
        scale = Fraction(rng.randint(80, 120), 10) / task.unit
        q = sorted(
            (rng.randint(0, 2 * max(task.whole_weights)) << FRACTION_BITS for _ in range(6)),
            reverse=True,
        )
        true_classes = rounding.TrueClasses(task.forest(), Groups(task.whole_weights), lambda: None)
        bound = true_classes.bound(range(6), q, scale)
        assert task.exact(true_classes.bound(range(6), q, scale / 2)) <= least  # from one listing
        assert task.exact(bound) <= least, (costs, weights, rules)
        useful += bound > 0
    assert useful


@pytest.mark.parametrize("seed", range(sweep(1, 10)))
def test_a_search_that_starts_from_rounded_costs_finds_the_optimum(seed, monkeypatch):
    monkeypatch.setattr(counting_search, "_QUICK_DEPTHS", 0)
    rng, rounded = random.Random(seed), 0
    for costs, weights, rules in random_tasks(seed, 20, most=4):
        costs = [rng.randint(11, 29) for _ in costs]
        if (least := least_cost(costs, weights, **rules)) is not None:
            book = codebook(costs, weights, time_limit=None, **rules)
            assert (book.cost, book.lower_bound) == (least, least), (costs, weights, rules)
            rounded += book.proof.rounded_bound is not None
    assert rounded


@pytest.mark.parametrize("seed", range(sweep(1, 3)))
def test_the_gap_is_small_before_the_true_model_is_solved(seed, monkeypatch):
    costs, rules = measured_keys(seed, keys=sweep(10, 30))
    monkeypatch.setattr(counting_search, "MAX_DEPTHS", 150)  # too few for the true costs
    book = codebook(costs, zipf(sweep(500, 5000)), time_limit=None, **rules)
    assert book.proof.rounded_bound == book.lower_bound / book.task.unit
    assert book.lower_bound < book.cost < 1.003 * book.lower_bound


@pytest.mark.skipif(not FULL, reason="it takes some seconds")
def test_a_longest_word_does_not_cost_the_finer_rounding(monkeypatch):
    costs, rules, weights = steep_keyboard(1)
    monkeypatch.setattr(counting_search, "MAX_DEPTHS", 150)  # too few for the true costs
    book = codebook(costs, weights, max_length=4, time_limit=None, **rules)
    assert book.cost < 1.001 * book.lower_bound
