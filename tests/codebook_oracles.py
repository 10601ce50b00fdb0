"""Slow, plain answers for weighted items and rules. Nothing here uses the engine's methods."""

import heapq
import json
import random
import string
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from math import inf
from pathlib import Path

import pytest

KEYBOARD = [1, 1, 1.2, 1.2, 1.5, 1.5, 2, 2]


def published():
    """(source, costs, weights, least cost) for each problem with a known answer."""
    cases = json.loads((Path(__file__).parent / "engine/codebooks/optima.json").read_text())
    for case in cases:
        weights = [weight for weight, times in case["weights"] for _ in range(times)]
        yield case["source"], case["costs"], weights, case["cost"]


def no_repeats(letters):
    return {(letter, letter): None for letter in letters}


def zipf(n, top=10**7):
    return [top // k for k in range(1, n + 1)]


def measured_keys(seed, keys=30):
    """Keys of 110 to 290 ms, and up to 120 ms more for each pair: (costs, other arguments)."""
    rng, letters = random.Random(seed), string.ascii_letters[:keys]
    costs = [rng.randint(110, 290) for _ in letters]
    pairs = {pair: rng.randint(0, 120) for pair in product(letters, repeat=2)}
    return costs, {"letters": letters, "pairs": pairs}


def steep_keyboard(seed):
    """26 keys of 105 to 260 ms, pairs of up to 90 ms more, and 6,000 weights that fall steeply."""
    rng, letters = random.Random(seed), string.ascii_lowercase
    costs = [rng.randint(105, 260) for _ in letters]
    pairs = {pair: rng.randint(0, 90) for pair in product(letters, repeat=2)}
    weights = [10**16 // (k + 300) ** 3 for k in range(6000)]
    return costs, {"letters": letters, "pairs": pairs}, weights


def huffman_cost(weights, r=2):
    heap = sorted(weights) + [0] * (-(len(weights) - 1) % (r - 1))
    heapq.heapify(heap)
    cost = 0
    while len(heap) > 1:
        merged = sum(heapq.heappop(heap) for _ in range(r))
        heapq.heappush(heap, merged)
        cost += merged
    return cost


def exact(number):
    number = Fraction(str(number))
    return number.numerator if number.denominator == 1 else number


def least_cost(costs, weights, pairs=None, max_length=None, keep_order=False):
    """Try every way to share every set of items among every node's letters. None if none works."""
    letters, pairs = "abcdefgh"[: len(costs)], pairs or {}
    costs, weights = list(map(exact, costs)), list(map(exact, weights))
    if max_length is None:
        max_length = len(weights) * (len(costs) + 1 if pairs else 1)

    @cache
    def tree(items, last, left):
        if len(items) == 1:
            return 0
        return forest(items, last, left, 0) if left else None

    @cache
    def forest(items, last, left, a):
        if not items or a == len(letters):
            return None if items else 0
        options = [forest(items, last, left, a + 1)]
        if (extra := pairs.get((last, letters[a]), 0)) is not None:
            for part, rest in shares(items):
                below = tree(part, letters[a] if pairs else "", left - 1)
                beside = forest(rest, last, left, a + 1)
                if below is not None and beside is not None:
                    weight = sum(weights[k] for k in part)
                    options.append((costs[a] + exact(extra)) * weight + below + beside)
        return min((cost for cost in options if cost is not None), default=None)

    @cache
    def shares(items):
        if keep_order:
            return [(items[:k], items[k:]) for k in range(1, len(items) + 1)]
        ways = [[], []]
        for sides in list(product([0, 1], repeat=len(items)))[:-1]:
            for side in (0, 1):
                ways[side].append(tuple(k for k, s in zip(items, sides, strict=True) if s == side))
        return list(zip(*ways, strict=True))

    return tree(tuple(range(len(weights))), "", max_length)


def check_code(book, costs, weights, pairs=None, max_length=None, keep_order=False):
    """The words are prefix-free, keep the rules, and cost what the book says."""
    words, pairs = list(book.values()), pairs or {}
    assert len(words) == len(weights)
    assert not any(b.startswith(a) for a, b in pairwise(sorted(words)))
    assert max(map(len, words)) <= (max_length or inf)
    assert not keep_order or words == sorted(words)
    price = dict(zip(book.letters, map(exact, costs), strict=True))
    extras = {pair: exact(extra) for pair, extra in pairs.items() if extra is not None}
    cost = 0
    for word, weight in zip(words, weights, strict=True):
        assert all(pairs.get(pair, 0) is not None for pair in pairwise(word))
        depth = sum(map(price.get, word)) + sum(extras.get(pair, 0) for pair in pairwise(word))
        cost += exact(weight) * depth
    assert book.cost == cost
    assert book.lower_bound <= book.cost


def random_tasks(seed, count, most=6):
    """(costs, weights, rules) with every mix of rules, and zero, tied and extreme numbers."""
    rng = random.Random(seed)
    cost_pools = [range(1, 4), range(1, 9), range(3), [1, 1, 20, 1000], [0.1, 0.25, "1/3", 2**0.5]]
    weight_pools = [
        range(1, 10),
        range(3),
        [1],
        [0.1, 12.702, 1 / 3, 2 / 3, 1e-9],
        [10**30 + k for k in range(4)],
        [3**k for k in range(0, 90, 9)],
    ]
    for _ in range(count):
        letters = "abcd"[: rng.choice([2, 2, 3, 3, 4])]
        costs = rng.choices(rng.choice(cost_pools), k=len(letters))
        weights = rng.choices(rng.choice(weight_pools), k=rng.randint(1, most))
        rules = {}
        if rng.random() < 0.5:
            extras = rng.choice([[None], [None, 1, 5], [0, 0.5, 2, 30]])
            some = rng.sample(list(product(letters, repeat=2)), rng.randint(1, 2 * len(letters)))
            rules["pairs"] = {pair: rng.choice(extras) for pair in some}
        if rng.random() < 0.4:
            rules["max_length"] = rng.randint(1, 5)
        if not rules and rng.random() < 0.4:
            rules["keep_order"] = True
        yield costs, weights, rules


def each_task(seed, how_many, most=6):
    """Runs a test once for each of these random tasks."""
    tasks = list(random_tasks(seed, how_many, most))
    return pytest.mark.parametrize(("costs", "weights", "rules"), tasks, ids=range(len(tasks)))
