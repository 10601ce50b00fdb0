"""Words that abbreviate their items' names, such as gs for git-status.

An abbreviation has one to three letters: the name's first letter or digit, and then later
characters of the name, in order. A part of a name starts after anything but a letter or digit, or
at a capital after a small letter. A letter of the abbreviation that starts no part is inner.

We choose prefix-free abbreviations for as many items as we can, then with the fewest inner letters,
and then at the least cost. They are then pinned, as old words are, before the search starts.
If they leave the other items too little room, some are lengthened or given up, and another choice
might then abbreviate more items.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from math import inf
from operator import mul
from typing import TYPE_CHECKING, NamedTuple

from ..progress import report
from .clock import GRACE, Clock, ctrl_c_deferred
from .rules.given_words import clash, topmost
from .task import Task
from .words import Packed, packed_letters

if TYPE_CHECKING:
    from .counting.programme import Programme

_LONGEST = 3
_SEARCH_SECONDS = 2  # kept back from the choice, to find words for the other items
_INNER_LETTER = 10_000  # its price in the programme, where all costs together stay below this
_TOLERANCE = 1e-6  # a value this near 0 or 1 is taken for it
_BATCH = 10_000  # columns that are built between two reports
_DOING = "choosing the abbreviations"


class _Price(NamedTuple):
    """Of one abbreviation for one item. An earlier field counts for more."""

    inner_letters: int
    cost: int  # weight × depth
    place: int  # among the item's abbreviations, so that bn beats bx for bnext; gone words are last


_Options = dict[int, dict[Packed, _Price]]  # the usable abbreviations, by their item's index


def abbreviations(name: str, letters: Mapping[str, Packed]) -> dict[Packed, int]:
    """Each abbreviation of a name, with its number of inner letters.

    If the name holds an abbreviation in several ways, the one with the fewest inner letters counts.
    Abbreviations that end earlier in the name come first.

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
    """The task with abbreviations pinned: the best ones, or the best found in the time."""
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
    has_every_item, is_best = not clock.has_run_out, False
    with clock.limit(keep_back=_SEARCH_SECONDS):
        report(_DOING)  # a chance to stop before the slow imports
        smallest_first = sorted(groups.values(), key=len)
        is_best = all(_improve(group, chosen) for group in smallest_first) and has_every_item

    result = task.abbreviated(chosen, is_best)
    if len(result.pinning.abbreviated) == len(chosen):
        return result
    # The words left too little room, so some were given up. Longer ones may save them.
    with clock.limit(keep_back=_SEARCH_SECONDS):
        for k, word in _longer_words(task, groups, chosen):
            other = task.abbreviated(chosen | {k: word}, is_best)
            if len(other.pinning.abbreviated) > len(result.pinning.abbreviated):
                result, chosen[k] = other, word
                if len(result.pinning.abbreviated) == len(chosen):
                    break
        return result
    return task.abbreviated(chosen, is_best_choice=False)


def _longer_words(
    task: Task, groups: Mapping[Packed, _Options], chosen: Mapping[int, Packed]
) -> Iterator[tuple[int, Packed]]:
    """Lightest first, each item with each longer abbreviation that it could take instead.

    The caller may change `chosen` as this goes on.
    """
    for k in filter(chosen.__contains__, reversed(task.heaviest_first)):
        report(_DOING)
        options = groups[chosen[k][0]][k]
        others = sorted(word for j, word in chosen.items() if j != k)
        for word in sorted(options, key=options.__getitem__):
            if len(word) > len(chosen[k]) and clash(word, others) is None:
                yield k, word


def _usable(task: Task) -> Iterator[tuple[int, dict[Packed, _Price]]]:
    """Heaviest first, the items with abbreviations that no rule or pinned word stands against."""
    pinned, letters = sorted(task.pinned.values()), packed_letters(task.problem)
    gone = topmost(task.gone_words)

    @cache
    def depth_if_allowed(word: Packed) -> int | None:
        is_allowed = clash(word, pinned) is None and not task.rules.breach(word)
        return task.pricing.depth(word) if is_allowed else None

    for k in task.heaviest_first:
        report(_DOING)
        found = {} if k in task.pinned else abbreviations(str(task.items[k]), letters)
        in_order = sorted(found, key=lambda word: clash(word, gone) is not None) if gone else found
        options = {
            word: _Price(found[word], task.whole_weights[k] * depth, place)
            for place, word in enumerate(in_order)
            if (depth := depth_if_allowed(word)) is not None
        }
        if options:
            yield k, options


def _improve(group: _Options, chosen: dict[int, Packed]) -> bool:
    """Put each better choice for this group into `chosen`, as soon as it is found.

    This is branch and bound on which nodes branch. Once that is settled, what is left is to match
    items with words, and there the best answer has no fractions. It is all in floats, as the choice
    is never called proved. Returns False if HiGHS fails.
    """
    pairs = [(k, word) for k, options in group.items() for word in options]
    programme, costs = _programme(group, pairs)
    nodes = range(len(pairs), len(costs))  # their columns
    least = inf
    cases: list[dict[int, int]] = [{}]  # in each, 1 for a node that must branch and 0 for must not
    while cases:
        case = cases.pop()
        programme.set_bounds(
            nodes, [case.get(c, 0) for c in nodes], [case.get(c, 1) for c in nodes]
        )
        _, values, _ = programme.solve()
        if not values:
            return False
        if (cost := sum(map(mul, values, costs))) >= least:
            continue
        if undecided := [c for c in nodes if _TOLERANCE < values[c] < 1 - _TOLERANCE]:
            c = min(undecided, key=lambda c: abs(values[c] - 0.5))
            likelier = round(values[c])
            cases += [case | {c: 1 - likelier}, case | {c: likelier}]
            continue
        least = cost
        found = dict(pair for pair, value in zip(pairs, values, strict=False) if value > 0.5)
        if _rank(group, found) <= _rank(group, chosen):
            for k in group:
                chosen.pop(k, None)
            chosen.update(found)
    return True


def _rank(group: _Options, chosen: Mapping[int, Packed]) -> list[int]:
    """Of two choices for a group, the better has the lower rank."""
    prices = [options[chosen[k]] for k, options in group.items() if k in chosen]
    return [-len(prices), *map(sum, zip(*prices, strict=True))]


def _programme(group: _Options, pairs: list[tuple[int, Packed]]) -> tuple["Programme", list[float]]:
    """The choice as a linear programme, and the costs of its columns.

    There is a column for each pair of item and word, and then one for each node that may branch.
    An item's row gives it at most one word. A node's row lets it be a word or branch only if its
    parent branches.
    """
    with ctrl_c_deferred():
        from .counting.programme import Programme

    words = {word for _, word in pairs}
    nodes = sorted({word[:end] for word in words for end in range(1, len(word) + 1)})
    row = {name: number for number, name in enumerate([*group, *nodes])}
    limits = [1] * (len(group) + 1) + [0] * (len(nodes) - 1)  # the first node is the first letter
    programme = Programme(limits, partial(report, _DOING), at_most=True)

    dearest = 1 + sum(max(price.cost for price in options.values()) for options in group.values())
    reward = _LONGEST * len(group)  # for one more item: more than all inner letters together
    places = 1 + len(group) * max(p.place for options in group.values() for p in options.values())
    costs: list[float] = []
    for start in range(0, len(pairs), _BATCH):
        report(_DOING)
        batch = pairs[start : start + _BATCH]
        costs += [
            _INNER_LETTER * (inner - reward + (cost * places + place) / (dearest * places))
            for inner, cost, place in (group[k][word] for k, word in batch)
        ]
        columns = [[(row[k], 1), (row[word], 1)] for k, word in batch]
        programme.add_columns(columns, costs[start:], [1] * len(batch))

    children: defaultdict[Packed, list[tuple[int, int]]] = defaultdict(list)
    for node in nodes[1:]:
        children[node[:-1]].append((row[node], -1))
    columns = [[(row[node], 1), *below] for node, below in children.items()]
    programme.add_columns(columns, [0] * len(columns), [1] * len(columns))
    return programme, costs + [0] * len(columns)
