"""The column of each node of a tree, on screen and in every figure.

Each leaf, or folded run of subtrees, has a slot of its own, so no two branches ever cross.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .sketch import Skeleton


class Slot(NamedTuple):
    """The columns given to the nodes from `start` up to `stop`: a leaf, or folded subtrees."""

    start: int
    stop: int
    width: int
    left: int = 0

    @property
    def folded(self) -> bool:
        return self.stop > self.start + 1

    @property
    def middle(self) -> int:
        return self.left + (self.width - 1) // 2

    @property
    def right(self) -> int:
        """The first column past the slot."""
        return self.left + self.width


def spread(slots: Sequence[Slot], left: int, room: int, widest_gap: int) -> list[Slot]:
    """The slots side by side with even gaps, in the middle of the room."""
    spare, gaps = max(room - sum(slot.width for slot in slots), 0), max(len(slots) - 1, 1)
    between = min(spare, widest_gap * (len(slots) - 1))
    if between > gaps:  # there is room to leave a margin at both ends too
        between = max(gaps, min(between, spare * gaps // (gaps + 1)))
    left += (spare - between) // 2
    placed = []
    for k, slot in enumerate(slots):
        placed.append(slot._replace(left=left + k * between // gaps))
        left += slot.width
    return placed


def columns(skeleton: Skeleton, slots: Sequence[Slot]) -> dict[int, int]:
    """The column of each slot and of each node above the slots, by index.

    A parent stands between its two cheapest children, which it keeps longest as the run goes on.
    It never stands right over a fold of several subtrees, where it would hide their branch.
    """
    x = {slot.start: slot.middle for slot in slots}
    several = {slot.start for slot in slots if skeleton.end[slot.start] < slot.stop}
    above: set[int] = set()
    for slot in slots:
        index = skeleton.parent[slot.start]
        while index >= 0 and index not in above:
            above.add(index)
            index = skeleton.parent[index]
    children: dict[int, list[int]] = defaultdict(list)
    for index in sorted(above | x.keys(), reverse=True):
        if index in above:
            own = [k for k in children[index] if skeleton.nodes[k] not in skeleton.loose]
            cheapest = sorted(own or children[index], key=skeleton.letter.__getitem__)[:2]
            x[index] = (x[cheapest[0]] + x[cheapest[-1]]) // 2
            if several and any(x[k] == x[index] for k in several.intersection(children[index])):
                x[index] += 1
        children[skeleton.parent[index]].append(index)
    return dict(sorted(x.items()))
