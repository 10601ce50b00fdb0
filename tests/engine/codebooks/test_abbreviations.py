"""Abbreviations, against their definition and a trial of every choice."""

import pickle
import random
import re
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, count, pairwise, product

import highspy
import pytest

from prefix_engine import ProblemError, codebook
from prefix_engine.codebooks.abbreviations import abbreviations
from prefix_engine.codebooks.counting.programme import Outcome, Programme
from prefix_engine.codebooks.search import best
from prefix_engine.codebooks.task import Task
from sweeps import sweep


def by_definition(name, keys):
    """Each abbreviation, with its fewest inner letters."""
    first = re.search(r"[^\W_]", name)
    starts = {m.start() for m in re.finditer(r"(?<![^\W_])|(?<=[a-z])(?=[A-Z])", name)}
    found = {}
    for more in range(3) if first else ():
        for later in combinations(range(first.end(), len(name)), more):
            chars = [name[at] for at in (first.start(), *later)]
            word = "".join(char if char in keys else char.lower() for char in chars)
            if set(word) <= set(keys):
                found[word] = min(found.get(word, 9), len(set(later) - starts))
    return found


def is_prefix_free(words):
    return not any(b.startswith(a) for a, b in pairwise(sorted(words)))


def random_name(rng, longest):
    return "".join(rng.choices("aaabbcAB-_1", k=rng.randint(1, longest)))


@pytest.mark.parametrize("seed", range(sweep(50, 300)))
def test_the_abbreviations_of_a_name(seed):
    rng = random.Random(seed)
    name, keys = random_name(rng, 9), rng.sample("abcB-1", 4)
    assert abbreviations(name, {key: key for key in keys}) == by_definition(name, keys)


@pytest.mark.parametrize("seed", range(sweep(40, 200)))
def test_no_choice_abbreviates_more_or_better(seed):
    rng = random.Random(seed)
    price = {key: rng.randint(1, 4) for key in "abcxyz"}  # no name has x, y or z, so there is room
    weights = {random_name(rng, 4): rng.randint(0, 30) for _ in range(5)}
    avoided, fixed = rng.choice(["xx", "aa", "b"]), rng.choice([{}, {next(iter(weights)): "ac"}])
    options = {
        name: {
            word: inner
            for word, inner in by_definition(name, price).items()
            if avoided not in word and is_prefix_free([word, *fixed.values()])
        }
        for name in weights.keys() - fixed.keys()
    }

    def score(choice):
        cost = sum(weights[name] * sum(map(price.get, word)) for name, word in choice.items())
        return -len(choice), sum(options[name][word] for name, word in choice.items()), cost

    every = product(*([None, *words] for words in options.values()))
    choices = ({n: w for n, w in zip(options, words, strict=True) if w} for words in every)
    least = min(score(choice) for choice in choices if is_prefix_free(choice.values()))

    rules = {"letters": list(price), "avoid": [avoided], "fixed": fixed, "mnemonic": True}
    for time_limit in None, 0:
        book = codebook(price.values(), weights, time_limit=time_limit, **rules)
        chosen = {name: book[name] for name in options if book[name] in options[name]}
        assert is_prefix_free(book.values()) and fixed.items() <= book.items()
        assert not any(avoided in word for word in book.values())
        assert (score(chosen) == least and book.optimal) or time_limit == 0


def crowded_task(seed):
    """So many names with one first letter that the relaxation often has fractions."""
    rng, keys = random.Random(seed), "abcdefghijklmnop"
    names = ("a" + "".join(rng.choices(keys, k=rng.randint(1, 3))) for _ in range(30))
    weights = {name: rng.randint(1, 30) for name in names}
    return Task([rng.randint(1, 4) for _ in keys], weights, letters=keys, mnemonic=True)


def scores(task):
    """For each item and abbreviation, one number that ranks as the three aims do together."""
    price = dict(zip(task.problem.letters, task.problem.costs, strict=True))
    return {
        (name, word): 10**5 * (inner - 100) + weight * sum(map(price.get, word))
        for name, weight in zip(task.items, task.weights, strict=True)
        for word, inner in by_definition(name, price).items()
    }


def score_of(book):
    score = scores(book.task)
    return sum(score[name, book[name]] for name in abbreviated(book))


def abbreviated(book):
    return [book.task.items[k] for k in book.task.pinning.abbreviated]


@pytest.mark.parametrize("seed", range(sweep(15, 100)))
def test_an_integer_programme_finds_no_better_choice(seed):
    task, highs = crowded_task(seed), highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    takes = {pair: highs.addBinary(score) for pair, score in scores(task).items()}
    for item in task.items:
        highs.addConstr(sum(x for (name, _), x in takes.items() if name == item) <= 1)
    for path in {word for _, word in takes}:
        highs.addConstr(sum(x for (_, word), x in takes.items() if path.startswith(word)) <= 1)
    with ThreadPoolExecutor() as pool:  # so that HiGHS leaves no scheduler on this thread
        pool.submit(highs.run).result()
    book = best(task, None)
    assert is_prefix_free(book.values()) and book.task.pinning.is_best_choice
    assert score_of(book) == round(highs.getObjectiveValue())


def test_a_choice_that_is_cut_short_is_the_best_so_far(monkeypatch):
    def solve(programme):
        solved.append(answer := honest(programme))
        return answer

    honest, solved, gained = Programme.solve, [], 0
    monkeypatch.setattr(Programme, "solve", solve)
    for task in map(crowded_task, range(6)):
        books = []
        while not books or not books[-1].task.pinning.is_best_choice:
            solved.clear()
            books.append(best(task, None, lambda books=books: len(solved) >= len(books)))
        found = list(map(score_of, books))
        assert found == sorted(found, reverse=True)
        gained += len(found) > 1 and found[-2] < found[0]
    assert gained


def test_a_choice_among_only_some_of_the_items_is_not_called_the_best(monkeypatch):
    monkeypatch.setattr("prefix_engine.codebooks.abbreviations.GRACE", 0)
    asked = count()
    book = best(crowded_task(0), None, lambda: next(asked) == 20)  # stops only the greedy choice
    assert abbreviated(book) and not book.task.pinning.is_best_choice


def test_if_highs_fails_the_quick_choice_stands(monkeypatch):
    monkeypatch.setattr(Programme, "solve", lambda programme: (Outcome.FAILED, [], []))
    book = codebook([1] * 4, {"go-to": 2, "go-on": 1}, letters="gton", mnemonic=True, max_length=2)
    assert (book["go-to"], book["go-on"]) == ("gt", "go")
    assert not book.task.pinning.is_best_choice


@pytest.mark.parametrize(
    ("weights", "words"),
    [
        ({"aa": 5, "bb": 4, "quit": 1}, {"aa": "a", "bb": "bb", "quit": "ba"}),
        ({"aa": 5, "b": 4, "quit": 1}, {"aa": "aa", "b": "b", "quit": "ab"}),
    ],
)
def test_in_a_full_tree_a_longer_abbreviation_makes_the_room(weights, words):
    book = codebook([1, 1], weights, mnemonic=True)
    assert dict(book) == words and len(abbreviated(book)) == 2


def test_kept_words_come_first_and_an_abbreviation_makes_the_room():
    weights = {"apple": 1, "banana": 9, "cherry": 5}
    book = codebook([1, 1], weights, keep={"apple": "a"}, mnemonic=True)
    assert dict(book) == {"apple": "a", "banana": "ba", "cherry": "bb"}
    assert not book.changes
    assert pickle.loads(pickle.dumps(book)) == book


@pytest.mark.parametrize("time_limit", [None, 0])
def test_in_a_tie_the_earlier_letters_of_a_name_are_taken(time_limit):
    names, keys = {"bnext": 2, "bprevious": 1}, "bxutsrponive"
    book = codebook([1] * 12, names, letters=keys, mnemonic=True, time_limit=time_limit)
    assert dict(book) == {"bnext": "bn", "bprevious": "bp"}


def test_with_no_time_the_quick_choice_is_made():
    book = codebook([1] * 4, {"go-to": 2, "go-on": 1}, letters="gton", mnemonic=True, time_limit=0)
    assert dict(book) == {"go-to": "gt", "go-on": "go"}
    assert not book.task.pinning.is_best_choice


@pytest.mark.parametrize("weights", [3, [5, 1], {7: 1, 9: 2}])
def test_items_without_names_are_refused(weights):
    with pytest.raises(ProblemError, match="only names can be abbreviated; give each item a name"):
        codebook([1, 2], weights, mnemonic=True)
