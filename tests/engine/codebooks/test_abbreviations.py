"""Abbreviations, against their definition and a trial of every choice."""

import pickle
import random
import re
from itertools import combinations, pairwise, product

import pytest

from prefix_engine import ProblemError, codebook
from prefix_engine.codebooks.abbreviations import abbreviations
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
    best = min(score(choice) for choice in choices if is_prefix_free(choice.values()))

    rules = {"letters": list(price), "avoid": [avoided], "fixed": fixed, "mnemonic": True}
    for time_limit in None, 0:
        book = codebook(price.values(), weights, time_limit=time_limit, **rules)
        chosen = {name: book[name] for name in options if book[name] in options[name]}
        assert is_prefix_free(book.values()) and fixed.items() <= book.items()
        assert not any(avoided in word for word in book.values())
        assert (score(chosen) == best and book.optimal) or time_limit == 0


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
