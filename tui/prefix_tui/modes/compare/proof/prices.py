"""The prices behind a small problem's bound, rounded so that a person can check them.

The check is the one in the lesson's chapter on weights. It knows no rules on words.
"""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from prefix_engine.codebooks.counting.classes import Classes, TooLarge
from prefix_engine.codebooks.counting.groups import Groups
from prefix_engine.codebooks.counting.prices import FRACTION_BITS, CountRanges
from prefix_engine.codebooks.task import Task
from prefix_engine.exact import Exact, simplest, write

_MOST_ITEMS, _MOST_ROWS, _LONGEST_NUMBER = 6, 12, 6
_MOST_DEPTHS_SOLVED = 100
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


def price_table(task: Task, bound: Exact, deepest_word: int) -> PriceTable | None:
    """Prices that prove this bound, or None if they would take more than a few short lines."""
    if task.rules or task.problem.n > _MOST_ITEMS:
        return None
    try:
        prices = _solver_prices(task, horizon=deepest_word + 2 * task.c[1])
    except TooLarge:
        return None
    step = task.exact(1)  # every total is a multiple of it
    for decimals in range(_MOST_DECIMALS + 1):
        table = _table(task, {depth: round(price, decimals) for depth, price in prices.items()})
        if ceil(Fraction(table.bound) / step) * step == bound:
            return table if _is_short(table) else None
    return None


def _solver_prices(task: Task, horizon: int) -> dict[int, Fraction]:
    """The search keeps no prices, so this solves its problem with fractions again."""
    from prefix_engine.codebooks.counting.relaxation import Relaxation  # loads HiGHS

    classes = Classes(task.forest(), horizon, _MOST_DEPTHS_SOLVED, tick=lambda: None)
    relaxation = Relaxation(classes, Groups(task.whole_weights), tick=lambda: None)
    others = len(classes) - 1
    relaxation.restrict(CountRanges([1] + [0] * others, [1] + [task.problem.n] * others, {}))
    _, prices = relaxation.solve()
    scale = Fraction(task.exact(1), 1 << FRACTION_BITS)
    return {depth: q * scale for depth, q in zip(classes.depths[:-1], prices.q, strict=False)}


def _table(task: Task, proposed: dict[int, Fraction]) -> PriceTable:
    """Raise each price to those of its children if need be. Then any prices give a true bound."""
    weights = sorted(task.weights, reverse=True)
    prices: dict[int, Exact] = {}
    rows = []
    for units in sorted({*proposed, max(proposed) + 1}, reverse=True):
        depth, below = units * task.unit, sum(prices.get(units + c, 0) for c in task.c)
        prices[units] = price = simplest(Fraction(max(proposed.get(units, 0), below)))
        payments = [weight * depth + price for weight in weights if units]
        rows.append(PriceRow(depth, price, below, payments))
    rows.reverse()
    while len(rows) > 2 and not rows[-2].price:
        rows.pop()
    return PriceTable(rows)


def _is_short(table: PriceTable) -> bool:
    numbers = (x for row in table.rows for x in (row.depth, row.price, row.below, *row.payments))
    return len(table.rows) <= _MOST_ROWS and all(len(write(x)) <= _LONGEST_NUMBER for x in numbers)
