"""What a word costs. `Pricing.step` prices one letter, and every other cost is a sum of those.

A letter's cost may depend on what came before it, which we call its context. Today that is the last
letter, as pairs can cost extra. Another cost model would change only this file: the search follows
whichever contexts `step` returns.
"""

from collections.abc import Hashable, Mapping, Sequence
from itertools import repeat
from operator import add, mul

from ..exact import Exact
from ..problem import Problem, common_unit
from .words import Packed

START: Packed = ""  # the context of a word's first letter


class Pricing:
    """Costs are whole numbers of `unit`, and `c` has those of the letters alone, from c_1 to c_r.

    >>> pricing = Pricing(Problem([1, 3], 2), {"\\1\\1": 5})
    >>> pricing.depths(["\\1\\2", "\\1\\1\\2"])
    [4, 10]
    """

    def __init__(self, problem: Problem, extras: Mapping[Packed, Exact]) -> None:
        """`extras` has the pairs that cost extra, each as a word of two letters."""
        self.unit = unit = common_unit([*problem.costs, *extras.values()], "pairs")
        self.c = tuple(problem.cost(i) // unit for i in range(1, problem.r + 1))
        self.has_extras = bool(extras)
        self._costs = {chr(i): cost for i, cost in enumerate(self.c, 1)}
        self._extras: dict[Packed, dict[Packed, int]] = {x: {} for x in [START, *self._costs]}
        for pair, extra in extras.items():
            self._extras[pair[0]][pair[1]] = extra // unit
        # Letters with the same extras after them share a context, which keeps the search small.
        first: dict[Hashable, Packed] = {}
        self._context_after = {
            letter: first.setdefault(frozenset(row.items()), letter)
            for letter, row in self._extras.items()
        }

    def step(self, context: Packed, letter: Packed) -> tuple[int, Packed]:
        """What a letter costs in this context, and the context of the next letter."""
        cost = self._costs[letter] + self._extras[context].get(letter, 0)
        return cost, self._context_after[letter]

    def depth(self, word: Packed) -> int:
        depth, context = 0, START
        for letter in word:
            cost, context = self.step(context, letter)
            depth += cost
        return depth

    def depths(self, words: Sequence[Packed]) -> list[int]:
        """The depth of each. Where no context matters, this saves seconds on a million words."""
        if self.has_extras:
            return list(map(self.depth, words))
        if 3 * len(self.c) > len(words[0]):
            return [sum(map(self._costs.__getitem__, word)) for word in words]
        # With few letters and long words it is quicker to count: every letter costs at least the
        # cheapest, and each dearer one adds the difference.
        least = self.c[0]
        sums = map(mul, map(len, words), repeat(least))
        for letter, cost in self._costs.items():
            if cost > least:
                counts = map(str.count, words, repeat(letter))
                sums = map(add, sums, map(mul, counts, repeat(cost - least)))
        return list(sums)
