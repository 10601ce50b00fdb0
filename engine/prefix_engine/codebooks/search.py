"""The best codebook for a task, by the simplest method that is exact for it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from time import monotonic
from typing import Any

from ..exact import Exact, Number
from ..limits import LimitError, ProblemError, TooFewWordsError, quote
from ..progress import report
from .abbreviations import abbreviations_among, with_abbreviations
from .across_words import SearchAcrossWords, with_room_across_words
from .book import Codebook
from .classic.simpler import SIMPLER_METHODS, complete_tree, golin_young_words, huffman_words
from .classic.splitting import split
from .clock import GRACE, Clock, ctrl_c_deferred, read_time_limit
from .counting.estimates import Estimates
from .counting.groups import Groups
from .counting.incumbent import Incumbent
from .gone_words import sparing
from .limits import FEW_ITEMS, TIME_LIMIT, check_total_letters
from .ordered.search import search_in_order
from .proof import FoundBy, Proof
from .rules.definitions import RULES
from .rules.forest import ROOT, Forest
from .rules.rules import PINNED_WORDS
from .task import Task
from .weights import Weights
from .word_costs import assign, rule_breakers, total
from .words import Packed, Words

GivenWord = str | Sequence[str]  # as a book spells it, or a list of letters

_Solution = tuple[Sequence[Packed], int, int, Proof]  # words, cost, lower bound and record

_SPELLING_SECONDS = 5e-6  # for each item: kept back from the search, to spell its words


def codebook(
    costs: Iterable[Number],
    weights: Weights,
    *,
    letters: Iterable[str] | None = None,
    pairs: Mapping[tuple[str, str], Number | None] | None = None,
    min_length: Number | None = None,
    max_length: Number | None = None,
    keep_order: bool = False,
    match: str | None = None,
    avoid: Iterable[GivenWord] | None = None,
    reserved: Iterable[GivenWord] | None = None,
    fixed: Mapping[Any, GivenWord] | None = None,
    keep: Mapping[Any, GivenWord] | None = None,
    mnemonic: bool = False,
    across_words: bool = False,
    time_limit: Number | None = TIME_LIMIT,
) -> Codebook:
    """The prefix-free words of least Σ weight × word cost that the rules allow.

    `weights` is a mapping from item to weight, a sequence (items 0, 1, …) or a number of equal
    items. After `time_limit` seconds the best code so far comes back, with `optimal` false.
    The other arguments are the rules:

        pairs         maps (letter, next letter) to an extra cost, or to None for never
        min_length    the fewest letters in a word
        max_length    the most letters in a word
        keep_order    the words rise as the items do; this allows no other rule
        match         a regular expression that every word matches in full
        avoid         runs of letters that no word holds
        reserved      words that no word starts with, or is the start of
        fixed         maps items to the words that they must have
        keep          maps items to their old words, which they keep where they can
        mnemonic      the other items get abbreviations of their names where they can
        across_words  avoided runs and forbidden pairs hold where words meet, too

    >>> book = codebook([1, 2], {"e": 9, "t": 5, "q": 1}, letters=".-")
    >>> dict(book), book.cost, book.optimal
    ({'e': '.', 't': '-.', 'q': '--'}, 28, True)
    >>> dict(codebook([1, 2], {"e": 9, "t": 5, "q": 1, "z": 1}, letters=".-", keep=book))
    {'e': '.', 't': '-.', 'q': '--.', 'z': '---'}
    """
    arguments = locals()
    start, seconds = monotonic(), read_time_limit(time_limit)
    task = Task(costs, weights, letters=letters, **{name: arguments[name] for name in RULES})
    return best(task, max(seconds - (monotonic() - start), 0))


def best(
    task: Task, time_limit: Number | None = TIME_LIMIT, enough: Callable[[], bool] = lambda: False
) -> Codebook:
    """The best code found in so many seconds (None is no limit), or until `enough` says so."""
    clock = Clock(read_time_limit(time_limit), enough)
    if "mnemonic" in task.rules:
        task = with_abbreviations(task, clock)
    try:
        words, cost, bound, proof = _solve(task, clock)
    except TooFewWordsError:
        if not task.rules.keys() >= {"keep", "across_words"}:
            raise
        task = with_room_across_words(task, clock)
        words, cost, bound, proof = _solve(task, clock)
    proof.ran_out_of_time = clock.has_run_out and bound < cost
    return Codebook(task, Words(tuple(words)), task.exact(cost), task.exact(bound), proof)


def reopened(task: Task, words: Words) -> Codebook:
    """A book of saved words, with no search and no bound. A word at fault is refused by name."""
    book = replace(Codebook.from_words(task, words), proof=Proof(FoundBy.SAVED))
    rules_alone = task.without("keep")  # to differ from an old word is no fault
    if broken := rule_breakers(rules_alone, words.packed):
        breach = rules_alone.breach(words, k := min(broken))
        assert breach
        word, item = quote(task.spell_packed(words.packed[k])), quote(task.items[k])
        raise ProblemError(f"the word {word} of item {item} {breach.reason}", "words")
    if "mnemonic" in task.rules:
        return replace(book, task=task.abbreviated(abbreviations_among(task, words.packed)))
    if "across_words" in task.rules:  # only a search can tell which words have to make room
        changed = [k for k, word in task.pinned.items() if word != words.packed[k]]
        return replace(book, task=task.giving_up(changed))
    return book


def first_bound(task: Task) -> Exact:
    """A lower bound that needs no search. It holds whichever words are pinned, and in any order."""
    task = task.without(*PINNED_WORDS, "keep_order")
    return task.exact(_start(task)[1].bound) if task.problem.n > 1 else 0


def _solve(task: Task, clock: Clock) -> _Solution:
    """The best words found, their cost, a lower bound, and how they came about."""
    if task.rules.keys() & PINNED_WORDS:
        return _solve_around_pinned(task, clock)
    if "across_words" in task.rules:
        return _search_across_words(task, clock)
    if known := _known_optimum(task):
        method, words = known
        cost = total(task, words)
        return words, cost, cost, Proof(method)
    if task.keep_order:
        return search_in_order(task, clock, lambda: _bound(task.without("keep_order"), clock))
    return _search(task, clock)


def _solve_around_pinned(task: Task, clock: Clock) -> _Solution:
    """Set the pinned words aside, and solve for the other items in what they leave."""
    pinned = task.pinned
    words = [pinned.get(k, "") for k in range(task.problem.n)]
    pinned_cost = total(task, words)
    cost, bound, proof = 0, 0, Proof(FoundBy.ALL_PINNED)
    if task.unpinned:
        part = task.unpinned_part(pinned_cost)
        found, cost, bound, proof = _solve(part, clock)
        if task.gone_words:
            found = sparing(task.gone_words, part, found, lambda x: _solve(x, clock)[0], clock)
            cost = total(part, found)
        for k, word in zip(task.unpinned, found, strict=True):
            words[k] = word
    proof.add_pinned_cost(pinned_cost)
    return words, cost + pinned_cost, bound + pinned_cost, proof


def _known_optimum(task: Task) -> tuple[FoundBy, list[Packed]] | None:
    """The words, where a classic method or a free letter settles the matter."""
    n, c = task.problem.n, task.c
    if n == 1:
        word = task.forest().cheapest_ending(ROOT, 0) if task.rules.breach("") else ""
        return FoundBy.ONE_ITEM, [word]
    if task.rules.without("keep_order"):
        return None
    if c[1] == 0:
        free = tuple(i for i in task.alphabet if c[i - 1] == 0)
        return FoundBy.FREE_LETTERS, complete_tree(n, free)
    if min(task.whole_weights) == max(task.whole_weights):
        return FoundBy.GOLIN_YOUNG, golin_young_words(task)
    if task.keep_order:
        return None
    if c[0] == c[-1]:
        return FoundBy.HUFFMAN, huffman_words(task)
    if c[0] == 0:
        check_total_letters(n * n // 2)
        words = ["\1" * (n - 1), *("\1" * k + "\2" for k in range(n - 1))]
        return FoundBy.FREE_LETTER, assign(task, words)
    return None


def _search(task: Task, clock: Clock) -> _Solution:
    """The counting search, with the first codes, which are those that need no search.

    With few items they go first. With many, they are tried only if the search ends unproved.
    """
    estimates, incumbent = _start(task)
    forest, groups = estimates.forest, estimates.groups
    # If the cost may be 0, the first codes go first, or the bound below could become negative.
    codes_first = task.problem.n <= FEW_ITEMS or not incumbent.bound
    if codes_first:
        _offer_first_codes(task, forest, incumbent, clock)
        incumbent.proof.first_cost = incumbent.cost
    if not incumbent.is_proved:
        with clock.limit(keep_back=groups.n * _SPELLING_SECONDS):
            _improve(task, estimates, incumbent)
    if not codes_first and not incumbent.is_proved:
        found_by_search = incumbent.code
        _offer_first_codes(task, forest, incumbent, clock)
        if incumbent.code is not found_by_search:
            incumbent.proof.first_cost = incumbent.cost
        # The search was cut short. A finished one might return other words of the same cost, and
        # optimal results must be repeatable, so this code is not called optimal even if it is.
        incumbent.bound = min(incumbent.bound, incumbent.cost - 1)
    return incumbent.words(task, groups), incumbent.cost, incumbent.bound, incumbent.proof


def _search_across_words(task: Task, clock: Clock) -> _Solution:
    search = SearchAcrossWords(task, clock)
    incumbent = search.incumbent
    _offer_first_codes(task, search.first_forest, incumbent, clock)
    with clock.limit(keep_back=task.problem.n * _SPELLING_SECONDS):
        search.run()
    return incumbent.words(task, search.groups), incumbent.cost, incumbent.bound, incumbent.proof


def _bound(task: Task, clock: Clock) -> int:
    """A lower bound, without the time that it takes to spell the search's words."""
    with suppress(LimitError):
        if known := _known_optimum(task):
            return total(task, known[1])
    estimates, incumbent = _start(task)
    with clock.limit():
        _improve(task, estimates, incumbent)
    return incumbent.bound


def _start(task: Task) -> tuple[Estimates, Incumbent]:
    """What is known before any search."""
    forest = task.forest()
    if not all(forest.ends[:ROOT]):  # the rules may allow only long words
        check_total_letters(forest.n * forest.shortest_word)
    groups = Groups(task.whole_weights)
    estimates = Estimates(forest, groups)
    return estimates, Incumbent(forest.dearest_word * groups.total + 1, estimates.lower_bound())


def _offer_first_codes(task: Task, forest: Forest, incumbent: Incumbent, clock: Clock) -> None:
    """Make sure of a code within the rules, and try those of the simpler codes that keep them."""
    if forest.n == 1:
        incumbent.offer_words(task, [forest.cheapest_ending(ROOT, 0)])
    elif incumbent.code is None:
        incumbent.offer_unassigned(
            task, split(forest, [task.whole_weights[k] for k in task.heaviest_first])
        )
    with clock.limit(at_least=GRACE):
        for method in SIMPLER_METHODS:
            with suppress(LimitError):
                if not rule_breakers(task, words := method.words(task)):
                    incumbent.offer_words(task, words)


def _improve(task: Task, estimates: Estimates, incumbent: Incumbent) -> None:
    report(incumbent.describe(task))  # a chance to stop before the slow imports
    with ctrl_c_deferred():
        from .counting.search import CountingSearch

    CountingSearch(task, estimates, incumbent).run()
