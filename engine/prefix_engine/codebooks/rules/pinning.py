"""Which items have words before the search starts: those that are fixed, kept or abbreviated.

An old word is given up if it breaks a rule, if it clashes with a fixed word or with a heavier
item's old word, or if the other items need its room. A full tree has no room for even one new item,
so then one old item gives up its word and shares the branch.
"""

from bisect import insort
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import groupby
from typing import NamedTuple

from ...limits import quote
from ...progress import report
from ..pricing import Pricing
from ..words import Packed
from .definitions import Fixed, Keep
from .forest import Forest
from .given_words import clash, relation, topmost
from .rules import Breach, Rules

_MOST_TAKEN_BACK = 256  # each try looks at all the words


class Pinning(NamedTuple):
    """The outcome. Items go by their index in the task."""

    words: dict[int, Packed]  # the fixed words, the old ones that are kept, and the abbreviations
    given_up: dict[int, Breach | None]  # what its old word broke, or None if it had to make room
    abbreviated: Set[int] = frozenset()
    is_best_choice: bool = True  # false if the choice of abbreviations was cut short


def pin_words(
    rules: Rules,
    items: Sequence[Hashable],
    weights: Sequence[int],
    forest_around: Callable[[Sequence[Packed]], Forest],
) -> Pinning:
    """Decide which items have fixed or kept words.

    `forest_around` gives the forest that is left once some more words are reserved.
    """
    fixed, keep = rules.find(Fixed), rules.find(Keep)
    pinning = Pinning({}, {})
    if not (fixed or keep):
        return pinning
    if fixed:
        pinning.words.update((k, fixed.words[x]) for k, x in enumerate(items) if x in fixed.words)
    old = _allowed_old_words(keep, rules, items, pinning) if keep else {}
    _settle_clashes(old, weights, items, pinning)
    _settle_joins(old, rules, weights, pinning)
    kept = leaving_room(old, pinning.words, weights, forest_around)
    pinning.given_up.update(dict.fromkeys(old.keys() - kept.keys()))
    pinning.words.update(kept)
    return pinning


def leaving_room(
    wanted: Mapping[int, Packed],
    pinned: Mapping[int, Packed],
    weights: Sequence[int],
    forest_around: Callable[[Sequence[Packed]], Forest],
) -> dict[int, Packed]:
    """The wanted words that can join the pinned ones, and leave room for all other items."""
    words, forest = dict(wanted), forest_around([*pinned.values(), *wanted.values()])
    if (lacking := len(weights) - len(pinned) - len(wanted) - forest.total_room) > 0:
        order = lightest_first(wanted, weights, forest.pricing)
        gains = ((k, forest.room_under(wanted[k]) - 1) for k in order)
        for k in _fewest_to_make_room(lacking, gains):
            del words[k]
    return words


def _allowed_old_words(
    keep: Keep, rules: Rules, items: Sequence[Hashable], pinning: Pinning
) -> dict[int, Packed]:
    """The old words that break no rule. The others are added to `pinning.given_up`."""
    fixed, old = pinning.words, keep.words
    owners = {word: items[k] for k, word in fixed.items()}
    taken, has_other_rules = sorted(owners), len(rules) > 1

    def breach(k: int, word: Packed) -> Breach | None:
        if not k % 1024:
            report("checking the old words", k / len(items))
        if k in fixed:
            return None if word == fixed[k] else Breach(Fixed.name, "is not its fixed word")
        if (other := clash(word, taken)) is not None:
            reason = f"{relation(word, other)} the fixed word of {quote(owners[other])}"
            return Breach(Fixed.name, reason)
        return rules.breach(word)

    allowed = {}
    for k, item in enumerate(items):
        if item not in old:
            continue
        if (word := old[item]) is None:
            letter = quote(keep.unknown_letter(item))
            pinning.given_up[k] = Breach("letters", f"has {letter}, which is not a letter")
        elif has_other_rules and (broken := breach(k, word)):
            pinning.given_up[k] = broken
        elif k not in fixed:
            allowed[k] = word
    return allowed


def _settle_clashes(
    old: dict[int, Packed], weights: Sequence[int], items: Sequence[Hashable], pinning: Pinning
) -> None:
    """Old words need not come from one code. Of two that clash, the heavier item keeps its word."""
    if len(topmost(old.values())) == len(old):
        return
    kept: list[Packed] = []
    owners: dict[Packed, Hashable] = {}
    for k in sorted(old, key=weights.__getitem__, reverse=True):
        report("checking the old words")
        if (other := clash(old[k], kept)) is None:
            insort(kept, old[k])
            owners[old[k]] = items[k]
        else:
            reason = f"{relation(old.pop(k), other)} the old word of {quote(owners[other])}"
            pinning.given_up[k] = Breach(Keep.name, reason)


def _settle_joins(
    old: dict[int, Packed], rules: Rules, weights: Sequence[int], pinning: Pinning
) -> None:
    """Give up the old words that break a rule where words meet.

    Some are safe once the rest have gone, so we then take back those that are, heaviest first.
    """
    fixed = list(pinning.words.values())
    if not old or not (breaches := rules.breaches_at_joins([*fixed, *old.values()])):
        return
    any_may_be_at_fault = not breaches.keys().isdisjoint(fixed)
    unsafe = {k: old.pop(k) for k in list(old) if any_may_be_at_fault or old[k] in breaches}
    otherwise = Breach("across_words", "is not safe beside the other words")
    for k, word in unsafe.items():
        pinning.given_up[k] = breaches.get(word, otherwise)
    for k in sorted(unsafe, key=weights.__getitem__, reverse=True)[:_MOST_TAKEN_BACK]:
        if not rules.breaches_at_joins([*fixed, *old.values(), unsafe[k]]):
            old[k] = unsafe[k]
            del pinning.given_up[k]


def lightest_first(
    old: Mapping[int, Packed], weights: Sequence[int], pricing: Pricing
) -> Iterator[int]:
    """Of equal weights the cheapest word comes first, since the new words will lie below it."""
    for _, alike in groupby(sorted(old, key=weights.__getitem__), key=weights.__getitem__):
        report("making room for the new items")
        yield from sorted(alike, key=lambda k: (pricing.depth(old[k]), -k))


def _fewest_to_make_room(lacking: int, gains: Iterable[tuple[int, int]]) -> list[int]:
    """The items that give up their words, from each item's index and gain, lightest first.

    A word that is given up frees the room below it, of which its own item takes one word. These
    gains simply add up. We go up from the lightest item until they are enough, and of the items
    passed we take as few as will do. If even all are too few, the search will refuse the task.

    >>> _fewest_to_make_room(4, enumerate([0, 1, 1, 3, 7]))
    [3, 1]
    """
    passed: dict[int, int] = {}
    enough = 0
    for k, gain in gains:
        passed[k] = gain
        if (enough := enough + gain) >= lacking:
            break
    chosen: list[int] = []
    for k in sorted(passed, key=passed.__getitem__, reverse=True):
        if passed[k] >= lacking:  # one more will do, and it need not be the one that gains most
            return [*chosen, next(j for j, gain in passed.items() if gain >= lacking)]
        chosen.append(k)
        lacking -= passed.pop(k)
    return chosen
