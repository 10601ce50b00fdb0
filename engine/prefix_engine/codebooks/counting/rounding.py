"""Fine costs make many depths and so a large model. A small one with rounded costs can stand in.

It gives two things. Its tree is a good code at the true costs too. And its prices for the depths
are nearly those of the true model, so they give nearly the true model's bound, without solving it.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ..limits import MAX_CLASSES
from ..rules.forest import Forest
from .classes import Classes, TooLarge
from .groups import Groups
from .prices import bound_from_depth_prices, lighter_groups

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


def bound_from_rounded_prices(
    forest: Forest,
    groups: Groups,
    depths: Sequence[int],
    q: Sequence[int],
    scale: Fraction,
    tick: Callable[[], None],
) -> int:
    """A lower bound for the true forest, from the prices q of a rounded model's depths.

    `scale` is about what a rounded unit is in true ones. Any prices give a true bound, so a poor
    guess can only make it weak.
    """
    first_free = next((depth for depth, price in zip(depths, q, strict=True) if not price), None)
    horizon = ceil(scale * (depths[-1] if first_free is None else first_free))
    grid, coarsest = 1, min(ceil(scale), *_positive_costs(forest))
    while grid <= coarsest:
        # No code costs more when each cost is rounded down to the grid, so the bound still holds.
        lower = forest.with_costs(lambda cost: cost // grid)  # noqa: B023
        try:
            classes = Classes(lower, horizon // grid, MAX_CLASSES, tick)
        except TooLarge:
            grid = max(2 * grid, horizon // _GRID_DEPTHS)
            continue
        grid_scale = scale / grid
        prices = [int(grid_scale * _interpolate(depths, q, d / grid_scale)) for d in classes.depths]
        return grid * bound_from_depth_prices(classes, groups, prices)
    return 0


def depth_of_most_weight(classes: Classes, groups: Groups, q: Sequence[int]) -> int:
    """The first depth that has under a thousandth of the weight past it, at these prices."""
    past = zip(classes.depths, lighter_groups(classes, groups, q), strict=False)
    return next(
        (d for d, j in past if 1000 * groups.weight_before[j] < groups.total), classes.horizon
    )


def _positive_costs(forest: Forest) -> set[int]:
    return {edge.cost for edges in forest.edges for edge in edges} - {0}


def _interpolate(xs: Sequence[int], ys: Sequence[int], x: Fraction) -> Fraction | int:
    """The height at x of the line through these points, which is level after the last."""
    k = bisect_right(xs, x)
    if k == len(xs):
        return ys[-1]
    return ys[k - 1] + (ys[k] - ys[k - 1]) * (x - xs[k - 1]) / (xs[k] - xs[k - 1])
