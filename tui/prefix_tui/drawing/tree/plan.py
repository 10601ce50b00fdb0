"""How much detail a tree can keep in a pane, and where everything then goes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import lru_cache

from ...model.sketch import Skeleton, Sketch
from ...model.tree_layout import Slot, columns, spread
from ..canvas import Box, fit, text_width
from .folds import NARROWEST, fold
from .scale import Scale, scale_of

_WIDEST_GAP = 12
_USUAL_GUTTER = len("≤20┤")
_LEAST_FOLDED_HEIGHT = 4  # the root, one wedge, its count and a row of labels
_LONGEST_NAME = 14  # cells of an item's name
_COMPACT = 1.2  # a skeleton is compact if it has at most this many leaves for each word
_MOST_WORD_ROWS = 5  # under the tree; with more it is hard to tell whose word is whose


class Detail(Enum):
    """How much of a tree is shown, from the most to the least."""

    WORDS = auto()  # each under its mark
    STAGGERED = auto()  # the words take turns in a few rows under the tree
    MARKS = auto()  # a mark for each word, but no text
    PRUNED = auto()  # a narrow but tall tree keeps its upper words, and folds the rest
    FOLDS = auto()  # subtrees are folded into wedges


@dataclass(frozen=True, eq=False)
class TreePlan:
    detail: Detail
    scale: Scale
    slots: list[Slot]
    x: dict[int, int]  # by index, for the slots and the nodes above them
    shortest_stem: int  # the fewest rows between a node and its child
    word_boxes: dict[int, Box] = field(default_factory=dict)  # by index, the room for its word

    @property
    def has_words(self) -> bool:
        return self.detail not in (Detail.MARKS, Detail.FOLDS)


def picture_size(skeleton: Skeleton, width: int, height: int) -> tuple[int, int]:
    """The pane's size, or more if no true picture fits in that. The pane then scrolls."""
    if skeleton.nodes[1:] and not skeleton.excerpt:
        return width, max(height, _LEAST_FOLDED_HEIGHT)
    # An excerpt cannot be folded, as it does not have the nodes that a fold would count.
    rows = max(height - 1, len(skeleton.row_starts))
    gutter = scale_of(skeleton, skeleton.row_starts, rows).gutter
    return max(width, gutter + len(skeleton.leaves)), rows + 1


def choose_plan(sketch: Sketch, width: int, height: int) -> tuple[Sketch, TreePlan]:
    """Choose the most detail that fits, and return the sketch to draw with its plan.

    A sketch with many blank nodes moves least from step to step, so a tighter one is taken only if
    that shows more detail or keeps unequal depths on separate rows.
    """
    has_room = 2 * sketch.terminals() <= width
    for detail in (Detail.WORDS, Detail.STAGGERED) if has_room else ():
        if fitting := list(_fitting(sketch, detail, width, height)):
            return min(fitting, key=lambda choice: choice[1].scale.shared)
    compact = _compact(sketch)
    for detail in (Detail.MARKS, Detail.PRUNED) if has_room else (Detail.MARKS,):
        if choice := next(_fitting(compact, detail, width, height), None):
            return choice
    return compact, _folded(compact.skeleton, width, height)


def label(skeleton: Skeleton, index: int, letters: int | None = None) -> str:
    """The item's name or else the word, cut to about this many letters."""
    node = skeleton.nodes[index]
    if (name := skeleton.names.get(node)) is None:
        return skeleton.node_index.label(node, letters or skeleton.letters)
    return fit(name, min(text_width(name), letters or _LONGEST_NAME))


def _label_width(skeleton: Skeleton, index: int) -> int:
    """The columns to keep for a node's label. One with a space in it needs wider gaps beside it.

    An inner node needs them too, as it may be a word in another tree. Its label can even be longer
    than those below it, since nine a's in a row are written a⁹.
    """
    is_inner = skeleton.end[index] > index + 1
    if is_inner and skeleton.names and skeleton.nodes[index] not in skeleton.names:
        return 0  # no item has this word
    text = label(skeleton, index)
    return text_width(text) + (2 if " " in text else 0)


def _fitting(
    sketch: Sketch | None, detail: Detail, width: int, height: int
) -> Iterator[tuple[Sketch, TreePlan]]:
    """Yield the sketch and each tighter one that fits, until one shares no rows."""
    while sketch:
        if plan := _plan(sketch.skeleton, detail, width, height):
            yield sketch, plan
            if not plan.scale.shared:
                return
        sketch = sketch.tighter()


def _compact(sketch: Sketch) -> Sketch:
    """Tighten a sketch until it has few blank nodes, or can be tightened no more."""
    while len(sketch.skeleton.leaves) > sketch.terminals() * _COMPACT:
        if not (tighter := sketch.tighter()):
            break
        sketch = tighter
    return sketch


@lru_cache(32)
def _plan(skeleton: Skeleton, detail: Detail, width: int, height: int) -> TreePlan | None:
    """A plan with this much detail, if there is room for it."""
    if detail is Detail.PRUNED:
        return _pruned(skeleton, width, height)
    if len(skeleton.leaves) * (1 if detail is Detail.MARKS else 2) > width:
        return None
    if detail is Detail.STAGGERED:
        return _staggered(skeleton, width, height)
    return _unfolded(skeleton, detail, width, height - 1)


def _unfolded(skeleton: Skeleton, detail: Detail, width: int, rows: int) -> TreePlan | None:
    """A plan with a slot for every leaf."""
    starts = skeleton.row_starts
    if len(starts) > rows:
        return None
    slots = [Slot(leaf, leaf + 1, 1) for leaf in skeleton.leaves]
    if detail is Detail.WORDS:
        slots = [_with_room_for_word(skeleton, slot) for slot in slots]
    return _side_by_side(skeleton, detail, scale_of(skeleton, starts, rows), slots, width)


def _pruned(skeleton: Skeleton, width: int, height: int) -> TreePlan | None:
    folded = _folded(skeleton, width, height)
    slots = [_with_room_for_word(skeleton, slot) for slot in folded.slots]
    return _side_by_side(skeleton, Detail.PRUNED, folded.scale, slots, width)


def _with_room_for_word(skeleton: Skeleton, slot: Slot) -> Slot:
    """Make room for the slot's own word, and for that of each subtree that starts with it."""
    index = slot.start
    width = max(_label_width(skeleton, index), NARROWEST + 1 if slot.folded else 1)
    while index and skeleton.parent[index] == index - 1:
        index -= 1
        width = max(width, _label_width(skeleton, index))
    return slot._replace(width=width)


def _side_by_side(
    skeleton: Skeleton, detail: Detail, scale: Scale, slots: list[Slot], width: int
) -> TreePlan | None:
    """Give each slot its width, if they all fit. Words need a column between them."""
    gaps = 0 if detail is Detail.MARKS else len(slots) - 1
    if scale.gutter + sum(slot.width for slot in slots) + gaps > width:
        return None
    plan = _finish(skeleton, detail, scale, slots, width)
    if detail not in (Detail.WORDS, Detail.PRUNED):
        return plan
    boxes, starts = {}, [slot.start for slot in slots]
    for index in plan.x:  # a word goes right under its mark, in the columns of its subtree
        left = plan.slots[bisect_left(starts, index)].left
        right = plan.slots[bisect_left(starts, skeleton.end[index]) - 1].right
        boxes[index] = Box(left, scale.rows[index] + 1, right - left, 1)
    return replace(plan, word_boxes=boxes)


def _staggered(skeleton: Skeleton, width: int, height: int) -> TreePlan | None:
    """The words go under the tree, each centred on its leaf, in as few rows as will hold them."""
    fewest = -(-sum(_label_width(skeleton, leaf) + 1 for leaf in skeleton.leaves) // width)
    for rows in range(fewest, min(_MOST_WORD_ROWS, height // 3) + 1):
        plan = _unfolded(skeleton, Detail.STAGGERED, width, height - rows)
        if plan is None:
            return None
        boxes: dict[int, Box] = {}
        first_free = [0] * rows
        for leaf, nodes in _sharing_room(skeleton, plan.x).items():
            x = plan.x[leaf]
            # The room is wide enough for each node's word, and reaches under each node.
            size = max(max(_label_width(skeleton, k), 2 * abs(plan.x[k] - x) + 1) for k in nodes)
            left = min(max(x - (size - 1) // 2, 0), width - size)
            row = next((row for row in range(rows) if first_free[row] <= left), None)
            if row is None:
                break
            boxes |= dict.fromkeys(nodes, Box(left, plan.scale.height + row, size, 1))
            first_free[row] = left + size + 1
        else:
            # The words are not worth it if depths have to share rows only because of them.
            if plan.scale.shared and len(set(skeleton.levels)) < height:
                return None
            return replace(plan, word_boxes=boxes)
    return None


def _sharing_room(skeleton: Skeleton, x: dict[int, int]) -> dict[int, list[int]]:
    """By leaf, the nodes whose words take its room: itself, and ancestors that it is nearest to."""
    sharing = {leaf: [leaf] for leaf in skeleton.leaves}
    for index in x.keys() - sharing.keys():
        leaves = skeleton.leaves_in(index, skeleton.end[index])
        _, nearest = min((abs(x[leaf] - x[index]), leaf) for leaf in leaves)
        sharing[nearest].append(index)
    return sharing


@lru_cache(8)
def _folded(skeleton: Skeleton, width: int, height: int) -> TreePlan:
    rows = height - 2  # under the tree come the counts, then the labels
    starts, gutter = skeleton.row_starts[: rows - rows // 4], _USUAL_GUTTER  # wedges need rows too
    while True:  # the axis's width depends on the folds, so it may take a second try
        slots = fold(skeleton, width - gutter, floor=starts[-1])
        deepest = max(skeleton.levels[skeleton.parent[slot.start]] for slot in slots)
        scale = scale_of(skeleton, starts[: bisect_right(starts, deepest) + 1], rows)
        if scale.gutter <= gutter:
            return _finish(skeleton, Detail.FOLDS, scale, slots, width)
        gutter = scale.gutter


def _finish(
    skeleton: Skeleton, detail: Detail, scale: Scale, slots: list[Slot], width: int
) -> TreePlan:
    slots = spread(slots, scale.gutter, width - scale.gutter, _WIDEST_GAP)
    x, rows = columns(skeleton, slots), scale.rows
    stems = (rows[index] - rows[skeleton.parent[index]] - 1 for index in x if index)
    return TreePlan(detail, scale, slots, x, min(stems, default=0))
