"""A folded run of subtrees: a faint shape, with a dot wherever it has terminals."""

from functools import lru_cache
from typing import NamedTuple

from ...model.layout import Slot
from ...model.sketch import NONTERMINALS, TERMINALS, Skeleton
from ..dots import ACROSS, DOWN, Dots
from .plan import Plan


class Wedge(NamedTuple):
    top: int  # the row of its tip
    cells: list[tuple[int, int, str, str]]  # column, row, character and style


def dot_column(skeleton: Skeleton, slot: Slot, place: int) -> int:
    """Where a node lies across its fold: over the middle of its own leaves."""
    first = skeleton.leaves_before(slot.start)
    count = skeleton.leaves_before(slot.stop) - first
    twice = skeleton.leaves_before(place) + skeleton.leaves_before(skeleton.end[place]) - 2 * first
    return slot.left * ACROSS + twice * (slot.width - 1) * ACROSS // (2 * count)


@lru_cache(128)
def wedge(skeleton: Skeleton, plan: Plan, slot: Slot, marks: str) -> Wedge:
    """`marks` are the fold's own, so that a step redraws only the folds that it changes."""
    dots = plan.scale.dots
    places = list(enumerate(marks, slot.start))
    terminals = [place for place, mark in places if mark in TERMINALS]
    inner = [dots[place] for place, mark in places if mark in NONTERMINALS]
    tip = min(inner or [dots[place] for place in terminals] or [dots[slot.start]])

    shape, fruit = Dots(), Dots()
    left, right = slot.left * ACROSS, (slot.right - 1) * ACROSS - 1
    middle = slot.middle * ACROSS
    if inner:
        bottom = max(inner + [dots[place] for place in terminals])
        shoulder = min(max(inner) + 1, bottom)
        for side, start in (left, middle), (right, middle + 1):
            shape.line(start, tip, side, shoulder)
            shape.line(side, shoulder, side, bottom)
    for place in terminals:
        fruit.add(dot_column(skeleton, slot, place), dots[place])
    cells = [(x, y, char, "dim") for (x, y), char in shape.cells().items()]
    cells += [(x, y, char, "bold") for (x, y), char in fruit.cells().items()]
    return Wedge(tip // DOWN, cells)
