"""An exact lower bound from any prices at all, so that nothing rests on floating point.

Give each class a price p for a node, and each depth a price q for a word's place. A code pays for
the nodes it uses and is paid for those it makes, which leaves its cost as it was. Each choice can
then be made alone, and the sum of the best choices is a bound. Good prices make it tight.
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from .classes import Classes
from .groups import Groups

POINT = 64  # prices are whole numbers of 2^−POINT units


class Prices(NamedTuple):
    p: list[int]  # for each class; at least the q of its depth
    q: list[int]  # for each depth; at least 0


class Box(NamedTuple):
    """The least and the most nodes of each class that may branch."""

    low: list[int]
    high: list[int]


def branching_costs(classes: Classes, prices: Prices) -> list[int]:
    """For each class, the price of a node less that of its children."""
    p, past = prices.p, prices.q[-1]
    costs = [price - room * past for price, room in zip(p, classes.beyond, strict=True)]
    for c, children in enumerate(classes.children):
        for child, times in children:
            costs[c] -= times * p[child]
    return costs


def lighter_groups(classes: Classes, groups: Groups, q: Sequence[int]) -> list[int]:
    """For each depth, how many groups would sooner go on to the next than pay its price."""
    gaps = enumerate(classes.gaps)
    return [bisect_left(groups.weight, -((q[k + 1] - q[k]) // (gap << POINT))) for k, gap in gaps]


def lower_bound(classes: Classes, groups: Groups, box: Box, prices: Prices) -> int:
    """No code within the box costs less."""
    p, q = prices
    bound = groups.n * q[0] - p[0]
    for cost, low, high in zip(branching_costs(classes, prices), *box, strict=True):
        bound += cost * (low if cost > 0 else high)
    for k, j in enumerate(lighter_groups(classes, groups, q)):
        bound += (classes.gaps[k] * groups.mass[j] << POINT) - (q[k] - q[k + 1]) * groups.count[j]
    return -(-bound >> POINT)
