"""A folded run of subtrees: a faint wedge, with a band at each depth where it has terminals."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from ...model.layout import Slot
from ...model.sketch import NONTERMINALS, TERMINALS, Skeleton
from ..dots import ACROSS, DOWN, Dots
from .plan import Plan

BAND = "▬"


class Wedge(NamedTuple):
    top: int  # the row of its tip
    body: dict[tuple[int, int], str]  # by column and row
    bands: list[tuple[int, int]]  # the cells that stand for terminals


def column_in(skeleton: Skeleton, slot: Slot, place: int) -> int:
    """Where a node lies across its fold: over the middle of its own leaves."""
    first = skeleton.leaves_before(slot.start)
    count = skeleton.leaves_before(slot.stop) - first
    twice = skeleton.leaves_before(place) + skeleton.leaves_before(skeleton.end[place]) - 2 * first
    return slot.left + twice * (slot.width - 1) // (2 * count)


@lru_cache(128)
def wedge(plan: Plan, slot: Slot, marks: str) -> Wedge:
    """`marks` are the fold's own, so that a step redraws only the folds that it changes."""
    rows = plan.scale.rows[slot.start : slot.stop]
    terminals = Counter(row for row, mark in zip(rows, marks, strict=True) if mark in TERMINALS)
    inner = [row for row, mark in zip(rows, marks, strict=True) if mark in NONTERMINALS]
    top, bottom = min([*inner, *terminals] or rows), max([*inner, *terminals] or rows)
    width = slot.width - 1  # the last column parts it from its neighbour

    # The wedge reaches its full width at the row with the most terminals.
    fullest = max(terminals, key=terminals.__getitem__, default=bottom)
    slope = (min(fullest, max(inner, default=top) + 1) - top) * DOWN
    middle = slot.left * ACROSS + width
    dots = Dots()
    for y in range(top * DOWN + 1, bottom * DOWN + 2):
        reach = min(1 + (y - top * DOWN) * (width - 1) // max(slope, 1), width)
        for x in range(middle - reach, middle + reach):
            dots.add(x, y)

    bands = []
    for row, count in terminals.items():
        cells = min(-(-count * width // terminals[fullest]), count)
        left = slot.left + (width - cells) // 2
        bands += [(x, row) for x in range(left, left + cells)]
    return Wedge(top, dots.cells(), bands)
