"""Words that abbreviate their items' names, such as gs for git-status.

An abbreviation has one to three letters: the name's first letter or digit, and then later
characters of the name, in order. A part of a name starts after anything but a letter or digit, or
at a capital after a small letter. A letter of the abbreviation that starts no part is inner.

We choose prefix-free abbreviations for as many items as we can, then with the fewest inner letters,
and then at the least cost. They are then pinned, as old words are, before the search starts.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from ..progress import report
from .clock import GRACE, Clock, ctrl_c_deferred
from .rules.given_words import clash
from .task import Task
from .words import Packed, packed_letters

_LONGEST = 3
_SEARCH_SECONDS = 2  # kept back from the choice, to find words for the other items
_INNER_LETTER = 10_000  # its price in the programme, where all costs together stay below this
_DOING = "choosing the abbreviations"


class _Price(NamedTuple):
    """Of one abbreviation for one item. An earlier field counts for more."""

    inner_letters: int
    cost: int  # weight × depth
    place: int  # among the item's abbreviations, so that bn beats bx for bnext


_Options = dict[int, dict[Packed, _Price]]  # the usable abbreviations, by their item's index


def abbreviations(name: str, letters: Mapping[str, Packed]) -> dict[Packed, int]:
    """Each abbreviation of a name, with its number of inner letters on the kindest reading.

    Those that end earlier in the name come first.

    >>> abbreviations("git-add", {letter: letter for letter in "gat"})
    {'g': 0, 'gt': 1, 'ga': 0, 'gta': 1}
    """
    found: dict[Packed, int] = {}
    short: dict[Packed, int] = {}  # those that can take another letter
    for before, char in zip(" " + name, name, strict=False):
        letter = letters.get(char) or letters.get(char.lower())
        if not found and char.isalnum():
            if not letter:
                break
            found[letter] = short[letter] = 0
        elif letter:
            report(_DOING)
            is_inner = before.isalnum() and not (before.islower() and char.isupper())
            for stem, inner in list(short.items()):
                word = stem + letter
                found[word] = min(inner + is_inner, found.get(word, _LONGEST))
                if len(word) < _LONGEST:
                    short[word] = found[word]
    return found


def abbreviations_among(task: Task, words: Sequence[Packed]) -> dict[int, Packed]:
    """Of a code's words that are not pinned, those that abbreviate their items."""
    letters = packed_letters(task.problem)
    short = ((k, word) for k, word in enumerate(words) if len(word) <= _LONGEST)
    free = ((k, word) for k, word in short if k not in task.pinned)
    return {k: word for k, word in free if word in abbreviations(str(task.items[k]), letters)}


def with_abbreviations(task: Task, clock: Clock) -> Task:
    """The task with abbreviations pinned: the best ones, or if time runs out, quick ones."""
    groups: defaultdict[Packed, _Options] = defaultdict(dict)  # by first letter; no two can clash
    chosen: dict[int, Packed] = {}
    taken: list[Packed] = []  # the chosen words, sorted

    def take_first_free(k: int, words: list[Packed]) -> None:
        report(_DOING)
        if k in chosen:
            del taken[bisect_left(taken, chosen[k])]
        if word := next((word for word in words if clash(word, taken) is None), None):
            chosen[k] = word
            insort(taken, word)

    with clock.limit(keep_back=_SEARCH_SECONDS, at_least=GRACE):
        # The quick choice: first the longest words, which leave the most room, then better ones.
        for k, options in _usable(task):
            groups[next(iter(options))[0]][k] = options
            take_first_free(k, sorted(options, key=lambda word: (-len(word), options[word])))
        for group in groups.values():
            for k, options in group.items():
                take_first_free(k, sorted(options, key=options.__getitem__))
    is_best = False
    with clock.limit(keep_back=_SEARCH_SECONDS):
        report(_DOING)  # a chance to stop before the slow imports
        for group in sorted(groups.values(), key=len):
            if (best := _best_choice(group)) is None:
                break
            chosen = {k: word for k, word in chosen.items() if k not in group} | best
        else:
            is_best = not clock.has_run_out
    return task.abbreviated(chosen, is_best)


def _usable(task: Task) -> Iterator[tuple[int, dict[Packed, _Price]]]:
    """Heaviest first, the items with abbreviations that no rule or pinned word stands against."""
    pinned, letters = sorted(task.pinned.values()), packed_letters(task.problem)

    @cache
    def depth_if_allowed(word: Packed) -> int | None:
        is_allowed = clash(word, pinned) is None and not task.rules.breach(word)
        return task.pricing.depth(word) if is_allowed else None

    for k in task.heaviest_first:
        report(_DOING)
        found = {} if k in task.pinned else abbreviations(str(task.items[k]), letters)
        options = {
            word: _Price(inner, task.whole_weights[k] * depth, place)
            for place, (word, inner) in enumerate(found.items())
            if (depth := depth_if_allowed(word)) is not None
        }
        if options:
            yield k, options


def _best_choice(group: _Options) -> dict[int, Packed] | None:
    """An integer programme, in floats, as the choice is never called proved. None if that fails.

    There is a column for each item and word, and one for each node that may branch. An item's row
    gives it at most one word. A node's row lets it be a word or branch only if its parent branches.
    """
    with ctrl_c_deferred():
        from .counting.programme import IntegerProgramme, Outcome

    pairs = [(k, word) for k, options in group.items() for word in options]
    nodes = sorted({word[:end] for _, word in pairs for end in range(1, len(word) + 1)})
    row = {name: number for number, name in enumerate([*group, *nodes])}
    branches: defaultdict[Packed, list[tuple[int, int]]] = defaultdict(list)
    for node in nodes[1:]:
        branches[node[:-1]].append((row[node], -1))
    columns = [[(row[k], 1), (row[word], 1)] for k, word in pairs]
    columns += [[(row[node], 1), *children] for node, children in branches.items()]

    dearest = 1 + sum(max(price.cost for price in options.values()) for options in group.values())
    reward = _LONGEST * len(group)  # for one more item: more than all inner letters together
    prices = [group[k][word] for k, word in pairs]
    places = 1 + len(group) * max(price.place for price in prices)
    costs = [
        _INNER_LETTER * (inner - reward + (cost * places + place) / (dearest * places))
        for inner, cost, place in prices
    ]
    limits = [1] * (len(group) + 1) + [0] * (len(nodes) - 1)  # the first node is the first letter

    programme = IntegerProgramme(limits, partial(report, _DOING))
    programme.add_columns(columns, costs + [0] * len(branches), [1] * len(columns))
    outcome, values, _ = programme.solve()
    if outcome is not Outcome.SOLVED:
        return None
    return dict(pair for pair, value in zip(pairs, values, strict=False) if value > 0.5)
