"""The text on a tree: marks, ranks, words, and the count under each fold."""

import re
from collections.abc import Collection, Sequence

from prefix_engine import Child

from ...model.node_index import Node, last_letter
from ...model.numerals import short
from ...model.prose import letter_style
from ...model.sketch import NONTERMINALS, TERMINALS, Mark, Sketch, UnplacedChild
from ...model.tree_layout import Slot
from ..canvas import Box, text_width
from .folds import WORD_BAR, column_in
from .grid import BAR, DASHED, Grid
from .plan import Detail, TreePlan, label

_SHOWN_IN_FOLDS = Mark.SPROUTED + Mark.NEW + Mark.GONE + Mark.UNUSED
_STYLES: dict[str, str] = {Mark.GONE: "dim", Mark.BROKEN: "bad", Mark.MORE: "dim"}
_WORD_LENGTHS = 10, 7, 5, 4  # how much of each word to show, until all the labels fit
_GAP = 2


class Labels:
    """Writes the text on a grid, and records where each node went."""

    def __init__(
        self,
        grid: Grid,
        sketch: Sketch,
        plan: TreePlan,
        folds: dict[int, Slot],
        highlighted: Collection[Node],
    ) -> None:
        self.grid, self.sketch, self.plan, self.folds = grid, sketch, plan, folds
        self.skeleton, self.highlighted = sketch.skeleton, set(highlighted)
        self.positions: dict[Node, tuple[int, int]] = {}
        self.boxes: list[tuple[Box, Node]] = []

    def draw(self, named: Collection[Node]) -> None:
        """Write the words first, as all must be seen. Inner nodes take the room that is left."""
        marks, index_of = self.sketch.marks, self.skeleton.index_of
        shown = [k for k in self.plan.x if marks[k] != Mark.ABSENT and k not in self.folds]
        wanted = [index_of[node] for node in named if node in index_of]
        for index in shown:
            if marks[index] not in NONTERMINALS:
                self._mark(index, self.plan.x[index])
                if self.plan.has_words and marks[index] != Mark.MORE:
                    self._word(index)
        self._in_folds(wanted)
        for child in self.sketch.unplaced:
            self._unplaced_child(child)
        for index in sorted(shown, key=lambda index: index != 0 and index not in wanted):
            if marks[index] in NONTERMINALS:
                self._nonterminal(index, important=index == 0 or index in wanted)

    def symbol(self, node: Node) -> str:
        """What stands for a node: its tag if it has one, else its rank or its mark."""
        if node not in self.skeleton.index_of:
            return Mark.UNUSED
        mark = self.sketch.mark(node)
        if isinstance(node, Child) and mark in NONTERMINALS:
            rank = short(self.skeleton.node_index.rank(node))
            if rank.isdigit():  # a rounded rank would tell nothing
                mark = f"({rank})" if mark == Mark.SPROUTED else rank
        return self.sketch.tags.get(node, mark)

    def style(self, node: Node) -> str:
        return _STYLES.get(self.sketch.mark(node)) or letter_style(last_letter(node))

    def label_style(self, node: Node) -> str:
        """An item's name gets no letter's colour, which would make it look like a word."""
        style = "" if node in self.skeleton.names else self.style(node)
        if node in self.highlighted:
            return f"{style} lit"
        return "dim strike" if self.sketch.mark(node) == Mark.GONE else style

    def _put(self, node: Node, x: int, y: int, text: str, style: str) -> bool:
        """Write what stands for a node, with its middle at x, and say whether the grid took it."""
        is_mark = len(text) == 1 and not text.isalnum()
        if box := self.grid.write(x - (len(text) - 1) // 2, y, text, style, is_mark):
            self.positions[node] = x, y
            self.boxes.append((box, node))
        return box is not None

    def _mark(self, index: int, x: int) -> None:
        """Write a node's tag if its neighbours leave room, and otherwise its mark."""
        node, y = self.skeleton.nodes[index], self.plan.scale.rows[index]
        text, style = self.sketch.marks[index], self.style(node)
        tag = self.sketch.tags.get(node, "")
        has_room = tag and self.grid.is_free_around(x, y, x - (len(tag) - 1) // 2, len(tag))
        if has_room and self._put(node, x, y, tag, f"{style} lit"):
            return
        if node in self.highlighted and text in NONTERMINALS:
            style += " lit"
        elif node in self.highlighted and not self.plan.has_words and index in self.plan.x:
            style = "bold"  # in reverse a square is hard to make out, so it loses its colour
        self._put(node, x, y, text, style)

    def _nonterminal(self, index: int, important: bool) -> None:
        """Write its rank or its mark where that touches no other text, or else leave the lines."""
        node, x, y = self.skeleton.nodes[index], self.plan.x[index], self.plan.scale.rows[index]
        bar, mark = self.grid.bar(x, y), self.sketch.marks[index]
        style, spelled = self.label_style(node), important or self.plan.has_words
        has_rank = spelled or self.plan.detail is Detail.MARKS
        if has_rank and self._fits(text := self.symbol(node), x, y, bar, covers_corners=spelled):
            self._put(node, x, y, text, f"bold {style}")
        # With one child straight below there is no bar, and only the mark shows the node.
        elif len(bar) == 1 or (spelled and self._fits(mark, x, y, bar, covers_corners=True)):
            self._put(node, x, y, mark, style)
        elif important:
            self._put(node, x, y, self.grid.char(x, y), f"{style} lit")
        else:
            self.boxes.append((Box(x, y, 1, 1), node))

    def _fits(self, text: str, x: int, y: int, bar: range, covers_corners: bool) -> bool:
        """Whether a text at x would cover only its own bar and blanks, and touch no other text."""
        left = x - (len(text) - 1) // 2
        own = BAR + "╭╮┴┬├┤┼╰╯" if covers_corners else BAR
        return not self.grid.has_text(left - 1, y, len(text) + 2) and all(
            column == x or self.grid.is_free(column, y, over=own if column in bar else " ")
            for column in range(left, left + len(text))
        )

    def _in_folds(self, wanted: list[int]) -> None:
        """Write the count under each fold, and mark the wanted and changed nodes inside it."""
        marks, rows = self.sketch.marks, self.plan.scale.rows
        changed = [found.start() for found in re.finditer(f"[{_SHOWN_IN_FOLDS}]", marks)]
        indexes = sorted(dict.fromkeys(wanted + changed), key=lambda k: marks[k] in NONTERMINALS)
        for slot in self.folds.values():
            count = str(self.sketch.terminals(slot.start, slot.stop))
            self.grid.write(slot.middle - len(count) // 2, self.plan.scale.height, count, "")
            for index in indexes:
                if not slot.start <= index < slot.stop:
                    continue
                # A wedge may have a parent and its child on one row, so only the child is marked.
                if marks[index] not in NONTERMINALS:
                    self._mark_in_fold(index, slot, margin=0)
                elif all(rows[child] > rows[index] for child in self.skeleton.children(index)):
                    self._mark_in_fold(index, slot, margin=1)

    def _mark_in_fold(self, index: int, slot: Slot, margin: int) -> None:
        """Put a mark as near to its own column as it can be, with a margin free of text."""
        x, y = column_in(self.skeleton, slot, index), self.plan.scale.rows[index]
        columns = list(range(slot.left, slot.right - 1))
        bar = [column for column in columns if self.grid.char(column, y) == WORD_BAR]
        if len(bar) == 1 and self.sketch.marks[index] not in TERMINALS:
            columns.remove(bar[0])  # or the fold would seem to have no words at this depth
        for column in sorted(columns, key=lambda column: abs(column - x)):
            if not self.grid.has_text(column - margin, y, 1 + 2 * margin):
                self._mark(index, column)
                return

    def _word(self, index: int) -> None:
        """Write a word in the room that the plan kept for it, as near under its mark as can be."""
        node, x = self.skeleton.nodes[index], self.plan.x[index]
        text, room = label(self.skeleton, index), self.plan.word_boxes[index]
        size = text_width(text)
        left = max(min(x - (size - 1) // 2, room.x + room.width - size), room.x)
        self.grid.dotted(x, self.plan.scale.rows[index] + 1, room.y)
        if box := self.grid.write(left, room.y, text, self.label_style(node)):
            self.boxes.append((box, node))

    def _unplaced_child(self, child: UnplacedChild) -> None:
        """Draw it in the gap after its siblings with earlier letters, if there is room."""
        skeleton, grid, scale = self.skeleton, self.grid, self.plan.scale
        parent = skeleton.index_of.get(child.parent)
        row = scale.row_of_depth.get(child.depth // skeleton.unit)
        if parent is None or row is None or self.folds:
            return
        order, top = skeleton.node_index.problem.order, scale.rows[parent]
        own = order[last_letter(child.node) - 1]
        later = (k for k in skeleton.children(parent) if order[skeleton.letter[k] - 1] > own)
        split = next(later, skeleton.end[parent])
        slots = [slot for slot in self.plan.slots if parent <= slot.start < skeleton.end[parent]]
        x = max((slot.right for slot in slots if slot.start < split), default=slots[0].left - 1)
        bar = grid.bar(self.plan.x[parent], top)
        left, right = sorted((x, min(max(x, bar[0]), bar[-1])))  # what the bar lacks to reach x
        cells = [(column, top) for column in range(left, right + 1) if column not in bar]
        cells += [(x, y) for y in range(top + 1, row + 1)]
        if row > top and all(grid.is_free(*cell) for cell in cells):
            grid.across(left, right, top, "dim", DASHED)
            grid.down(x, top, row, "dim", DASHED)
            self._put(child.node, x, row, Mark.UNUSED, self.style(child.node))


def label_in_last_row(labels: Labels, needed: Sequence[Node], optional: Sequence[Node]) -> None:
    """Spell out, along the bottom, a few of the words that the tree has no room for.

    The `needed` nodes come first. The `optional` ones are added if there is still room.
    """
    grid = labels.grid
    y = labels.plan.scale.height + bool(labels.folds or labels.plan.has_words)
    texts = _texts(labels, needed, optional)

    def column(node: Node) -> int:
        return labels.positions[node][0] if node in labels.positions else grid.width

    nodes = sorted(texts, key=column)
    still_to_come = _width(texts)
    left = 0
    for node in nodes:
        size = text_width(texts[node])
        left = max(left, min(column(node), grid.width - still_to_come))
        symbol, _, word = texts[node].partition(" ")
        grid.write(left, y, symbol, labels.style(node))
        grid.write(left + len(symbol) + 1, y, word, labels.label_style(node))
        labels.boxes.append((Box(left, y, size, 1), node))
        if left <= column(node) < left + size:
            grid.dotted(column(node), labels.positions[node][1] + 1, y)
        left += size + _GAP
        still_to_come -= size + _GAP


def label_unplaced(labels: Labels, node: Node) -> None:
    """Spell out a child that has no slot, in the first free cells under it."""
    grid, text = labels.grid, _text(labels, node, _WORD_LENGTHS[0])
    x, top = labels.positions.get(node, (grid.width, grid.height - 2))
    word = labels.skeleton.node_index.label(node)
    left = x - (text_width(word) - 1) // 2
    choices = [(left, y, word) for y in range(top + 1, grid.height)]
    nearest = sorted(range(grid.width), key=lambda column: abs(column - x))
    choices += [(column, y, text) for y in (grid.height - 1, 0) for column in nearest]
    for left, y, words in choices:
        if grid.is_free(left - 1, y, text_width(words) + 2):
            grid.write(left, y, words, labels.label_style(node))
            return


def _texts(labels: Labels, needed: Sequence[Node], optional: Sequence[Node]) -> dict[Node, str]:
    """The labels for the last row, with words shortened until they all fit."""

    def fits(texts: dict[Node, str]) -> bool:
        return _width(texts) <= labels.grid.width

    for letters in _WORD_LENGTHS:
        texts = {node: _text(labels, node, letters) for node in needed}
        if fits(texts):
            break
    while not fits(texts):
        texts.popitem()
    for node in optional:
        if fits(more := texts | {node: _text(labels, node, letters)}):
            texts = more
    return texts


def _width(texts: dict[Node, str]) -> int:
    return sum(text_width(text) + _GAP for text in texts.values()) - _GAP


def _text(labels: Labels, node: Node, letters: int) -> str:
    skeleton = labels.skeleton
    if node in skeleton.index_of:
        return f"{labels.symbol(node)} {label(skeleton, skeleton.index_of[node], letters)}"
    return f"{labels.symbol(node)} {skeleton.node_index.label(node, letters)}"
