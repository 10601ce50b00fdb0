"""A good code at once: from the root down, share the items among a node's letters by weight."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from math import exp

from ..bounds import capacity
from ..progress import report
from .limits import check_total_letters
from .rules import Rules, Step
from .words import Packed

_ONE = 1 << 40  # shares are fractions of this, since weights can be too large for a float
_LETTERS = 10_000_000  # about the most in all words together


def split(
    rules: Rules, weights: Sequence[int], alphabet: Sequence[int] | None = None
) -> list[Packed]:
    """A word for each weight, within the rules. Each letter takes a run of the items.

    With an `alphabet` the words rise in its order. Without one the weights must fall.
    """
    # An item of weight 0 counts a little, so that a run of them is halved like any other.
    before = list(accumulate((w * len(weights) + 1 for w in weights), initial=0))
    places = {i: place for place, i in enumerate(alphabet or ())}

    @cache
    def branches(row: int, length: int) -> list[tuple[Packed, int, int, int, int]]:
        """For each letter: itself, its row, its share of what is left, its room, the room after."""
        steps = rules.steps[row]
        if alphabet:
            steps = sorted(steps, key=lambda step: places[step.i])
        rooms = [rules.room(step.row, length + 1) for step in steps]
        whole = sum(rooms)
        later = [whole - through for through in accumulate(rooms)]
        letters, rows = [chr(step.i) for step in steps], [step.row for step in steps]
        return list(zip(letters, rows, _shares(steps, rules.n), rooms, later, strict=True))

    words = [""] * len(weights)
    stack = [("", 0, 0, len(weights))] if len(weights) > 1 else []
    nodes = letters = 0
    while stack:
        stem, row, start, stop = stack.pop()
        nodes += 1
        letters += stop - start
        if not nodes % 1024:
            report("sharing the items among the letters")
            check_total_letters(letters)
        most = stop - start - 1  # a letter takes all only if no other can take any
        choices = branches(row, len(stem) if rules.max_length else 0)
        last_but_one = choices[-2:][0][0]
        for letter, next_row, share, room, later in choices:
            goal = before[start] + (before[stop] - before[start]) * share // _ONE
            cut = bisect_left(before, goal, start, stop)
            if cut > start and goal - before[cut - 1] < before[cut] - goal:
                cut -= 1
            size = cut - start
            if not alphabet or (letter == last_but_one and stop - start > most):
                size = max(size, 1)
            size = max(min(size, room, most), stop - start - later)
            if size == 1:
                words[start] = stem + letter
            elif size > 1:
                stack.append((stem + letter, next_row, start, start + size))
            start += size
            if start == stop:
                break
    return words


def _shares(steps: Sequence[Step], n: int) -> list[int]:
    """What each letter takes of the weight left by those before it: exp(−λ c_i) of the whole."""
    costs = [step.cost for step in steps]
    if len(costs) == 1:
        return [_ONE]
    # Words are about c_2 / c_1 letters long, so a letter that is nearly free counts for more.
    longest = max(8, min(n, _LETTERS // n))
    floor = max(sorted(costs)[1], 1)
    costs = [max(longest * cost, floor) for cost in costs]
    rate = capacity(tuple(sorted(costs)))
    parts = [max(exp(-rate * cost), 1e-12) for cost in costs]
    left = reversed(list(accumulate(reversed(parts))))
    return [int(_ONE * (part / rest)) for part, rest in zip(parts, left, strict=True)]
