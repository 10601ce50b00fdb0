"""Fine costs make many depths and so a large model. A small one with rounded costs can stand in.

It gives two things. Its tree is a good code at the true costs too. And its prices for the depths
are nearly those of the true model, so they give nearly the true model's bound, without solving it.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ..limits import MAX_CLASSES
from ..rules.forest import Forest
from .classes import Classes, TooLarge
from .groups import Groups
from .prices import bound_from_depth_prices

_GRID_DEPTHS = 4000  # on the grid that is used if the true classes are too many even to list


class Rounding(NamedTuple):
    forest: Forest  # with the rounded costs
    least_scale: Fraction  # every true cost is at least this many times its rounded one


def round_costs(forest: Forest, fineness: int) -> Rounding | None:
    """Round the costs so that the second letter's is about `fineness`. None if they are as coarse.

    Of the scales from `fineness` to twice that, it takes the one that distorts the costs least.
    """
    costs = _positive_costs(forest)
    second = max(forest.second_letter, min(costs))
    if second <= 2 * fineness:
        return None

    def rounding(parts: int) -> Callable[[int], int]:
        return lambda cost: max((2 * cost * parts + second) // (2 * second), min(cost, 1))

    def distortion(parts: int) -> float:
        ratios = [cost / rounding(parts)(cost) for cost in cheapest]
        return max(ratios) / min(ratios)

    cheapest = sorted(costs)[:100]
    rounded = rounding(min(range(2 * fineness, fineness, -1)[:100], key=distortion))
    least_scale = min(Fraction(cost, rounded(cost)) for cost in costs)
    return Rounding(forest.with_costs(rounded), least_scale)


class TrueClasses:
    """The classes at the true costs. They are too many to solve, but can be priced in one pass.

    Listing them takes longer than that, so one listing serves all roundings if it is deep enough.
    """

    def __init__(self, forest: Forest, groups: Groups, tick: Callable[[], None]) -> None:
        self._forest, self._groups, self._tick = forest, groups, tick
        self._classes: Classes | None = None
        self._grid = 1  # the unit of the listing's depths

    def __len__(self) -> int:
        """How many have been listed. A true model that goes as deep has no fewer."""
        return len(self._classes) if self._classes else 0

    def bound(self, depths: Sequence[int], q: Sequence[int], scale: Fraction) -> int:
        """A lower bound for the true forest, from the prices q of a rounded model's depths.

        `scale` is about what a rounded unit is in true ones. Any prices give a true bound, so a
        poor guess can only make it weak.
        """
        horizon = ceil(scale * first_free_depth(depths, q))
        if not (classes := self._down_to(horizon, ceil(scale))):
            return 0
        scale /= self._grid
        prices = [int(scale * _interpolate(depths, q, depth / scale)) for depth in classes.depths]
        return self._grid * bound_from_depth_prices(classes, self._groups, prices)

    def _down_to(self, horizon: int, coarsest: int) -> Classes | None:
        if self._classes and self._classes.horizon >= horizon // self._grid:
            return self._classes
        grid, coarsest = 1, min(coarsest, *_positive_costs(self._forest))
        while grid <= coarsest:
            # No code costs more when each cost is rounded down to the grid, so the bound holds.
            lower = self._forest.with_costs(lambda cost: cost // grid)  # noqa: B023
            with suppress(TooLarge):
                self._classes = Classes(lower, horizon // grid, MAX_CLASSES, self._tick)
                self._grid = grid
                return self._classes
            grid = max(2 * grid, horizon // _GRID_DEPTHS)
        return None


def first_free_depth(depths: Sequence[int], q: Sequence[int]) -> int:
    """The first depth whose price is 0, which shows that no item needs to go deeper."""
    return next((depth for depth, price in zip(depths, q, strict=True) if not price), depths[-1])


def _positive_costs(forest: Forest) -> set[int]:
    return {edge.cost for edges in forest.edges for edge in edges} - {0}


def _interpolate(xs: Sequence[int], ys: Sequence[int], x: Fraction) -> Fraction | int:
    """The height at x of the line through these points, which is level after the last."""
    k = bisect_right(xs, x)
    if k == len(xs):
        return ys[-1]
    return ys[k - 1] + (ys[k] - ys[k - 1]) * (x - xs[k - 1]) / (xs[k] - xs[k - 1])
