"""Folding a tree that is too large: its top stays open, and each subtree below becomes a wedge."""

from collections import Counter
from functools import lru_cache
from heapq import heappop, heappush
from typing import NamedTuple

from ...model.sketch import NONTERMINALS, TERMINALS, DepthLevel, Mark, Skeleton
from ...model.tree_layout import Slot
from ..pixels import ACROSS, DOWN, Dots
from .scale import Scale

NARROWEST = 3  # columns in which a fold still has a shape
_FOLDS = 15  # in a wide pane folds get wider, rather than many more than this
WORD_BAR = "▬"


def fold(skeleton: Skeleton, room: int, floor: DepthLevel) -> list[Slot]:
    """Start with the whole tree folded, and open the largest fold for as long as it fits.

    Only nodes above the `floor` are opened. A fold's width includes the blank column after it.
    """
    narrowest = max(NARROWEST, room // _FOLDS - 1)

    def leaves(slot: Slot) -> int:
        return len(skeleton.leaves_in(slot.start, slot.stop))

    def slot(start: int, stop: int) -> Slot:
        bare = Slot(start, stop, 1)
        if not bare.folded:
            return bare
        return bare._replace(width=max(narrowest, len(str(leaves(bare)))) + 1)

    def openings(whole: Slot) -> list[list[Slot]]:
        """Two ways to open a fold: into all its subtrees or, if they are many, two halves."""
        tops = skeleton.siblings(whole.start, whole.stop)
        if len(tops) == 1:
            tops = skeleton.children(whole.start)
        separate = [slot(top, skeleton.end[top]) for top in tops]
        if len(tops) <= 2:
            return [separate]
        half = skeleton.leaves_before(whole.start) + leaves(whole) / 2
        middle = min(tops[1:], key=lambda top: abs(skeleton.leaves_before(top) - half))
        return [separate, [slot(tops[0], middle), slot(middle, whole.stop)]]

    first = slot(1, len(skeleton.nodes))
    waiting, slots, spare = [(-leaves(first), first)], [], room - first.width
    stuck = False
    while waiting:
        _, largest = heappop(waiting)
        single = skeleton.end[largest.start] == largest.stop
        if not largest.folded or (single and skeleton.levels[largest.start] >= floor):
            slots.append(largest)
            continue
        for parts in openings(largest):
            extra = sum(part.width for part in parts) - largest.width
            # Once a fold is too wide to open, smaller ones stay shut, or they would look larger.
            if extra <= (0 if stuck else spare):
                spare -= extra
                for part in parts:
                    heappush(waiting, (-leaves(part), part))
                break
        else:
            stuck = True
            slots.append(largest)
    slots.sort()
    return _widened(slots, [leaves(slot) for slot in slots], spare)


def _widened(slots: list[Slot], sizes: list[int], spare: int) -> list[Slot]:
    """Hand out the spare columns, each to the fold with the most leaves per column."""
    folds = [k for k, slot in enumerate(slots) if slot.folded]
    for _ in range(spare if folds else 0):
        k = max(folds, key=lambda k: sizes[k] / slots[k].width)
        if slots[k].width > sizes[k]:
            break
        slots[k] = slots[k]._replace(width=slots[k].width + 1)
    return slots


class Wedge(NamedTuple):
    """The picture of a fold: a faint shape, with a bar at each depth where it has words."""

    top: int  # the row of its tip
    strokes: list[tuple[int, int, str, str]]  # x, y, characters and style


def column_in(skeleton: Skeleton, slot: Slot, index: int) -> int:
    """The column of a node inside a fold: over the middle of its own leaves."""
    first = skeleton.leaves_before(slot.start)
    count = skeleton.leaves_before(slot.stop) - first
    twice = skeleton.leaves_before(index) + skeleton.leaves_before(skeleton.end[index]) - 2 * first
    return slot.left + twice * (slot.width - 1) // (2 * count)


@lru_cache(128)
def wedge(scale: Scale, slot: Slot, marks: str) -> Wedge:
    """A fold's picture. It takes only the fold's own marks, so unchanged folds stay cached."""
    rows = scale.rows[slot.start : slot.stop]
    terminals = Counter(row for row, mark in zip(rows, marks, strict=True) if mark in TERMINALS)
    broken = Counter(row for row, mark in zip(rows, marks, strict=True) if mark == Mark.BROKEN)
    inner = [row for row, mark in zip(rows, marks, strict=True) if mark in NONTERMINALS]
    top, bottom = min([*inner, *terminals] or rows), max([*inner, *terminals] or rows)
    width = slot.width - 1  # the last column parts it from its neighbour

    # The wedge reaches its full width at the row with the most terminals.
    fullest = max(terminals, key=terminals.__getitem__, default=bottom)
    slope = min(fullest, max(inner, default=top) + 1) - top
    shape = _wedge_rows(width, bottom - top, slope)
    strokes = [(slot.left, y, chars, "faint") for y, chars in enumerate(shape, top)]
    for row, count in terminals.items():
        cells = min(-(-count * width // terminals[fullest]), count)
        left = slot.left + (width - cells) // 2
        strokes.append((left, row, WORD_BAR * cells, "bold"))
        strokes.append((left, row, Mark.BROKEN * -(-broken[row] * cells // count), "bad"))
    return Wedge(top, strokes)


@lru_cache(256)
def _wedge_rows(width: int, drop: int, slope: int) -> tuple[str, ...]:
    """A shape that widens over `slope` rows, and ends `drop` rows below its tip."""
    dots, middle = Dots(), width * ACROSS // 2
    for y in range(1, drop * DOWN + 2):
        reach = min(1 + y * (middle - 1) // max(slope * DOWN, 1), middle)
        for x in range(middle - reach, middle + reach):
            dots.add(x, y)
    cells = dots.cells()
    return tuple("".join(cells.get((x, y), " ") for x in range(width)) for y in range(drop + 1))
