"""Rules that hold in whole messages, against a trial of all small codes."""

import pickle
import random
import re
from itertools import combinations, count, pairwise, permutations, product

import pytest

from prefix_engine import LimitError, ProblemError, codebook
from prefix_engine.codebooks.across_words import SearchAcrossWords
from prefix_engine.codebooks.counting.search import CountingSearch
from prefix_engine.codebooks.search import best
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.word_costs import rule_breakers
from prefix_engine.codebooks.words import Words
from sweeps import sweep

THREES = ["AAA", "CCC", "GGG", "TTT"]
BASES = {"costs": [1] * 4, "weights": 256, "letters": "ACGT", "across_words": True}


def unsafe_words(words, runs):
    """Walk every join: all the ends that a safe message can have, and each word after each."""
    reach = max(map(len, runs))
    ends, unsafe = {""}, set()
    waiting = [""]
    while waiting:
        end = waiting.pop()
        for word in words:
            if any(run in end + word for run in runs):
                unsafe.add(word)
            elif (after := (end + word)[-reach:]) not in ends:
                ends.add(after)
                waiting.append(after)
    return unsafe


def runs_of(rules):
    never = [a + b for (a, b), extra in rules.get("pairs", {}).items() if extra is None]
    return [*rules.get("avoid", []), *never]


def least_cost(costs, weights, rules):
    """Of every safe code within `max_length`, or None if there is none."""
    price, runs = dict(zip("abc", costs, strict=False)), runs_of(rules)

    def depth(word):
        extras = (rules.get("pairs", {}).get(pair) or 0 for pair in pairwise(word))
        return sum(map(price.get, word)) + sum(extras)

    def is_allowed(word):
        is_taken = any(word.startswith(x) or x.startswith(word) for x in rules.get("reserved", []))
        is_clean = not any(run in word for run in runs)
        return is_clean and not is_taken and re.fullmatch(rules.get("match", ".*"), word)

    lengths = range(rules.get("min_length", 1), rules["max_length"] + 1)
    words = filter(is_allowed, ("".join(w) for k in lengths for w in product(price, repeat=k)))
    fixed, best = rules.get("fixed", {}), None
    for code in combinations(sorted(words), len(weights)):
        if any(b.startswith(a) for a, b in pairwise(code)) or unsafe_words(code, runs):
            continue
        for dealt in permutations(code):
            if all(dealt[k] == word for k, word in fixed.items()):
                cost = sum(w * depth(word) for w, word in zip(weights, dealt, strict=True))
                best = cost if best is None else min(best, cost)
    return best


def random_task(rng):
    letters = rng.choice(["ab", "ab", "abc"])

    def word(least, most):
        return "".join(rng.choices(letters, k=rng.randint(least, most)))

    rules = {"max_length": 5 if letters == "ab" else 3}
    if rng.random() < 0.8:
        rules["avoid"] = [word(2, 4) for _ in range(rng.randint(1, 3))]
    if "avoid" not in rules or rng.random() < 0.3:
        rules["pairs"] = {tuple(word(2, 2)): 2, tuple(word(2, 2)): None}
    others = {
        "match": rng.choice(["a.*", ".*b", "(..)*"]),
        "min_length": 2,
        "reserved": [word(2, 3)],
        "fixed": {0: word(1, 3)},
    }
    rules |= {name: value for name, value in others.items() if rng.random() < 0.2}
    weights = [rng.choice([0, 1, 1, 2, 5, 20]) for _ in range(rng.randint(1, 3))]
    return [rng.choice([0, 1, 1, 1, 2, 3]) for _ in letters], weights, rules


@pytest.mark.parametrize("seed", range(sweep(60, 400)))
def test_no_safe_code_costs_less(seed):
    costs, weights, rules = random_task(random.Random(seed))
    least = least_cost(costs, weights, rules)
    if least is None:
        with pytest.raises(ProblemError):
            codebook(costs, weights, across_words=True, **rules)
        return
    book = codebook(costs, weights, across_words=True, time_limit=None, **rules)
    assert (book.cost, book.optimal) == (least, True)
    assert not unsafe_words(book.values(), runs_of(rules))

    longest = rules.pop("max_length")
    free = codebook(costs, weights, across_words=True, time_limit=None, **rules)
    assert free.optimal and not unsafe_words(free.values(), runs_of(rules))
    assert free.cost == least if max(map(len, free.values())) <= longest else free.cost <= least

    hasty = codebook(costs, weights, across_words=True, time_limit=0, **rules)
    assert hasty.lower_bound <= free.cost <= hasty.cost
    assert not unsafe_words(hasty.values(), runs_of(rules))


def task_with_many_tails(seed):
    rng = random.Random(seed)
    runs = [rng.choice(["aaa", "bbb"]), rng.choice(["abab", "abba", "baab", "baba"])]
    return Task([1, 2], [rng.randint(1, 30) for _ in range(5)], avoid=runs, across_words=True)


def stopped_at_many_moments(task):
    """The books from searches that are stopped ever later. The last was never stopped."""
    for moment in (int(1.3**k) for k in count()):
        asked = count()
        yield best(task, None, lambda asked=asked, moment=moment: next(asked) >= moment)
        if next(asked) <= moment:
            return


@pytest.mark.parametrize("seed", range(sweep(3, 20)))
def test_the_bound_is_true_whenever_the_search_stops(seed):
    *hasty, finished = stopped_at_many_moments(task_with_many_tails(seed))
    assert finished.optimal
    assert all(book.lower_bound <= finished.cost <= book.cost for book in hasty)


@pytest.mark.parametrize("seed", range(sweep(20, 100)))
def test_branch_and_bound_needs_no_good_code_to_start_from(monkeypatch, seed):
    """With weights of 1 many codes nearly tie, so a bound that is too high by 1 shows."""
    rng = random.Random(seed)
    rules = {"avoid": ["".join(rng.choices("ab", k=k)) for k in (3, 4)], "max_length": 4}
    monkeypatch.setattr(SearchAcrossWords, "_climb", lambda search: None)
    if least := least_cost([1, 2], [1] * 3, rules):
        book = codebook([1, 2], 3, across_words=True, time_limit=None, **rules)
        assert book.cost == book.lower_bound == least
    else:
        with pytest.raises(ProblemError):
            codebook([1, 2], 3, across_words=True, **rules)


@pytest.mark.parametrize("raises", [False, True])
def test_sets_that_are_too_large_to_search_are_not_ruled_out(monkeypatch, raises):
    def give_up(search, is_quick):
        if raises:
            raise LimitError("too large")

    tasks = list(map(task_with_many_tails, range(sweep(6, 20))))
    optima = [best(task, None).cost for task in tasks]
    monkeypatch.setattr(CountingSearch, "run", give_up)
    missed = 0
    for task, least in zip(tasks, optima, strict=True):
        books = list(stopped_at_many_moments(task))
        assert all(book.lower_bound <= least for book in books)
        missed += books[-1].cost > least
    assert missed  # or a false claim could not have shown


@pytest.mark.parametrize(
    ("arguments", "cost"),
    [
        (BASES | {"avoid": ["AA", "CC", "GG", "TT"]}, 1468),
        (BASES | {"pairs": {(x, x): None for x in "ACGT"}}, 1468),
        (BASES | {"avoid": THREES}, 1138),
        (BASES | {"avoid": [*THREES, "GAATTC"]}, 1141),
        (
            BASES
            | {"costs": [1, 1], "letters": "01", "weights": 16, "avoid": ["11", "101", "0" * 8]},
            132,
        ),
    ],
)
def test_known_optima(arguments, cost):
    book = codebook(**arguments, time_limit=None)
    assert (book.cost, book.optimal) == (cost, True)
    assert not unsafe_words(book.values(), runs_of(arguments))
    assert pickle.loads(pickle.dumps(book)) == book


def test_fifty_runs_give_a_safe_code_even_with_no_time():
    rng = random.Random(1)
    runs = ["".join(rng.choices("ACGT", k=6)) for _ in range(50)]
    book = codebook(**BASES, avoid=runs, time_limit=0)
    assert not book.optimal and not unsafe_words(book.values(), runs)


@pytest.mark.parametrize("seed", range(sweep(50, 300)))
def test_the_words_that_break_a_rule_at_a_join(seed):
    rng = random.Random(seed)
    runs = ["".join(rng.choices("ab", k=rng.randint(2, 6))) for _ in range(2)]
    words = list({"".join(rng.choices("ab", k=rng.randint(1, 6))) for _ in range(4)})
    words = [word for word in words if not any(run in word for run in runs)] or ["a"]
    task = Task([1, 1], len(words), avoid=runs, across_words=True)
    code = Words.of([tuple(map(" ab".index, word)) for word in words])
    broken = rule_breakers(task, code.packed)
    assert {words[k] for k in broken} == unsafe_words(words, runs)
    for k in broken:
        run, end = re.fullmatch(
            r"makes '(.*)' when it follows '(.*)' .*", task.breach(code, k).reason
        ).groups()
        assert run in runs and run in end + words[k]


@pytest.mark.parametrize("n", range(2, 9))
def test_the_lightest_words_are_given_up_until_there_is_a_safe_code(n):
    task = BASES | {"avoid": ["AA", "CC", "GG", "TT"], "max_length": 3}
    weights = range(n + 1, 0, -1)
    old = codebook(**task | {"weights": weights[:n]})
    book = codebook(**task | {"weights": weights}, keep=old)
    assert not unsafe_words(book.values(), task["avoid"])
    changed = [change.item for change in book.changes]
    assert changed == [k for k in old if old[k] != book[k]]
    assert pickle.loads(pickle.dumps(book)).changes == book.changes
    if changed:  # neither the lighter words alone, nor fewer of these, would have made room
        fewer = [set(changed) - {k} for k in changed]
        for given_up in range(changed[0] + 1, n), *fewer:
            fixed = {k: word for k, word in old.items() if k not in given_up}
            with pytest.raises(ProblemError):
                codebook(**task | {"weights": weights}, fixed=fixed)


@pytest.mark.parametrize("seed", range(sweep(20, 200)))
def test_old_words_that_are_unsafe_together_are_given_up(seed):
    rng = random.Random(seed)
    runs = ["".join(rng.choices("ACG", k=rng.randint(2, 3))) for _ in range(2)]
    task = BASES | {"weights": rng.choices(range(1, 9), k=rng.randint(2, 7)), "avoid": runs}
    old = codebook(**task | {"across_words": False})
    book = codebook(**task, keep=old, fixed=rng.choice([{}, {0: "TT"}]))
    assert not unsafe_words(book.values(), runs)
    pinned = [book[k] for k in book.task.pinned]
    for change in book.changes:
        if change.rule == "across_words" and change.reason.endswith("in a message"):
            assert unsafe_words([*pinned, change.old], runs) or "make room" in str(book.changes)


def test_a_full_book_makes_room_for_a_new_item_and_stays_safe():
    rules = {"letters": "01", "avoid": ["11", "101", "0" * 8], "across_words": True}
    old = {zeros: "0" * zeros + "1" for zeros in range(2, 8)}
    book = codebook([1, 1], {zeros: 9 - zeros for zeros in range(2, 9)}, keep=old, **rules)
    assert [change.item for change in book.changes] == [7]
    assert not unsafe_words(book.values(), rules["avoid"])


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({}, "no run is avoided and no pair is forbidden"),
        ({"pairs": {("a", "a"): 1}}, "no run is avoided and no pair is forbidden"),
        ({"avoid": ["aa"], "mnemonic": True}, "cannot be combined with rules across"),
        ({"avoid": ["aa"], "fixed": {"x": "a"}}, "word 'a' makes 'aa' when it follows 'a'"),
        ({"avoid": ["aa", "bb"]}, "no code of 2 words keeps the rules wherever words meet"),
    ],
)
def test_refusals(rules, message):
    with pytest.raises(ProblemError, match=message) as refusal:
        codebook([1, 1], {"x": 1, "y": 1}, across_words=True, **rules)
    assert refusal.value.field == "across_words"
