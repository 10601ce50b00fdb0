"""The prices behind a small problem's bound, rounded so that a person can check them.

The check is the one in the lesson's chapter on weights. It knows no rules on words.
"""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from prefix_engine.codebooks.counting.classes import Classes
from prefix_engine.codebooks.counting.groups import Groups
from prefix_engine.codebooks.counting.prices import FRACTION_BITS, CountRanges
from prefix_engine.codebooks.limits import MAX_CLASSES
from prefix_engine.codebooks.task import Task
from prefix_engine.exact import Exact, simplest, write

_MOST_ITEMS, _MOST_ROWS, _LONGEST_NUMBER = 6, 13, 6
_MOST_DECIMALS = 2


class PriceRow(NamedTuple):
    depth: Exact
    price: Exact  # of a node at that depth
    below: Exact  # the prices of its children together; never more than its own
    payments: list[Exact]  # weight × depth + price, heaviest item first; none at the root


class PriceTable(NamedTuple):
    rows: list[PriceRow]  # from the root down to the first depth from which all prices are 0

    @property
    def least_payments(self) -> list[Exact]:
        return list(map(min, zip(*(row.payments for row in self.rows[1:]), strict=True)))

    @property
    def bound(self) -> Exact:
        return sum(self.least_payments) - self.rows[0].price


def price_table(task: Task, bound: Exact) -> PriceTable | None:
    """Prices that prove this bound, or None if they would take more than a few short lines."""
    if task.rules or task.problem.n > _MOST_ITEMS:
        return None
    depths = _first_depths(task.c)
    prices = _solver_prices(task, horizon=depths[-2])  # the last row's price must be 0
    step = task.exact(1)  # every total is a multiple of it
    for decimals in range(_MOST_DECIMALS + 1):
        rounded = {depth: round(price, decimals) for depth, price in prices.items()}
        table = _table(task, depths, rounded)
        if ceil(Fraction(table.bound) / step) * step == bound:
            return table if _is_short(table) else None
    return None


def _solver_prices(task: Task, horizon: int) -> dict[int, Fraction]:
    """The search keeps no prices, so this solves its problem with fractions again."""
    from prefix_engine.codebooks.counting.relaxation import Relaxation  # loads HiGHS

    classes = Classes(task.forest(), horizon, MAX_CLASSES, tick=lambda: None)
    relaxation = Relaxation(classes, Groups(task.whole_weights), tick=lambda: None)
    others = len(classes) - 1
    relaxation.restrict(CountRanges([1] + [0] * others, [1] + [task.problem.n] * others, {}))
    _, prices = relaxation.solve()
    scale = Fraction(task.exact(1), 1 << FRACTION_BITS)
    return {depth: q * scale for depth, q in zip(classes.depths[:-1], prices.q, strict=False)}


def _table(task: Task, depths: list[int], proposed: dict[int, Fraction]) -> PriceTable:
    """Raise each price to those of its children if need be. Then any prices give a true bound."""
    weights = sorted(task.weights, reverse=True)
    prices: dict[int, Exact] = {}
    rows = []
    for units in reversed(depths):
        depth, below = units * task.unit, sum(prices.get(units + c, 0) for c in task.c)
        prices[units] = price = simplest(Fraction(max(proposed.get(units, 0), below)))
        payments = [weight * depth + price for weight in weights if units]
        rows.append(PriceRow(depth, price, below, payments))
    rows.reverse()
    while len(rows) > 2 and not rows[-2].price:
        rows.pop()
    return PriceTable(rows)


def _first_depths(costs: tuple[int, ...]) -> list[int]:
    """The depths that a node can have, as many as a table has rows for.

    >>> _first_depths((2, 5))[:6]
    [0, 2, 4, 5, 6, 7]
    """
    depths, waiting = [0], set(costs)
    while len(depths) < _MOST_ROWS:
        depths.append(depth := min(waiting))
        waiting = (waiting | {depth + cost for cost in costs}) - {depth}
    return depths


def _is_short(table: PriceTable) -> bool:
    numbers = (x for row in table.rows for x in (row.depth, row.price, row.below, *row.payments))
    return all(len(write(x)) <= _LONGEST_NUMBER for x in numbers)
