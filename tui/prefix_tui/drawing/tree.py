"""The tree, to scale, with what changed marked by shape as well as by colour."""

from collections.abc import Collection
from operator import itemgetter

from rich.cells import cell_len

from prefix_engine import Child

from ..control.view import View
from ..model.atlas import ROOT, Role, in_tree, role
from ..model.numerals import short
from ..model.spans import ink
from .canvas import Box, Canvas
from .nodes import WHOLE_N, plan

# A cell of a parent's bar, by whether the bar goes on to its left and to its right.
_JOINT = {(False, True): "╭", (True, True): "┬", (True, False): "╮", (False, False): "│"}


def draw_tree(view: View, lit: Collection[Child], width: int, height: int) -> Canvas:
    return _Drawing(view, lit, width, height).canvas


class _Drawing:
    def __init__(self, view: View, lit: Collection[Child], width: int, height: int) -> None:
        self.scene = scene = view.scene
        self.atlas, self.tree, self.lit = scene.atlas, scene.tree, lit
        question = view.quiz.question if view.quiz and view.quiz.open else None
        options = question.options if question else []
        self.numbers = {node: f"[{k}]" for k, o in enumerate(options, 1) for node in o.nodes}
        changed = [*scene.sprouted, *scene.arrived[:1], *scene.arrived[-1:], *scene.left[-2:]]
        # An open question or a selection is what the eye is on; otherwise the change is.
        wanted = [*self.numbers, *lit, *([] if question or view.selected else changed)]
        self.plan = plan(scene, wanted or [ROOT], not view.quiz, width - 2, height)
        self.layout, self.hang = self.plan.layout, self.plan.hang
        self.ghosts, self.arrived = set(scene.left), set(scene.arrived)
        self.path = self._path(view.selected)
        self.canvas = Canvas(self._title(), self._key())
        self._scale(width, height)
        self.boxes: dict[Child, Box] = {}
        shown = [n for n in self.layout.x if in_tree(self.tree, n) or n in self.ghosts]
        unused = [n for n in lit if role(self.tree, n) is Role.UNUSED and n not in self.ghosts]
        spots = {node: self._spot(node) for node in shown}
        self.floor = max(y for _, y in spots.values()) + 1
        for node in unused:
            self._unused(node)
        for node, children in self.layout.children.items():
            if drawn := {child: spots[child] for child in children if child in spots}:
                self._edges(node, drawn)
        for node, (x, y) in spots.items():
            self._node(node, x, y)
        for node, box in self.boxes.items():
            self.canvas.link(box, node)
        self.canvas.follow = [self.boxes[node] for node in wanted if node in self.boxes]

    def _title(self) -> str:
        title = "Tree" if self.scene.problem.n <= WHOLE_N else "Tree: around the change"
        return title if self.layout.to_scale else f"{title} (not to scale)"

    def _key(self) -> str:
        marks = ["■ terminal", *["◆ new"] * bool(self.arrived), *["□ gone"] * bool(self.ghosts)]
        return "  ".join(marks + ["▲ subtree"] * (self.scene.problem.n > WHOLE_N))

    def _path(self, node: Child | None) -> set[Child]:
        """The drawn nodes from a selected one up to the root."""
        path = set()
        while node and node != ROOT:
            path.add(node)
            node = self.atlas.node(node.parent)
            node = node if node in self.layout.x else None
        return path

    def _scale(self, width: int, height: int) -> None:
        """Stretch the layout to fill the pane, and draw the depth axis."""
        layout, canvas = self.layout, self.canvas
        stretch = (height - self.hang - 1) / max(layout.height - 1, 1)
        self.dy = min(max(int(stretch) if layout.to_scale else stretch, 1), 6)
        labels = {self._row(row): short(depth) for row, depth in layout.depths.items()}
        size = max(map(len, labels.values()))
        room = width - size - 1
        self.dx = min(max(room / layout.width, 1), 3)
        canvas.gutter = size + 1
        self.left = canvas.gutter + max(room - int(layout.width * self.dx), 0) // 2
        self.left += layout.width < room and self.dx < 2
        for y in range(max(labels) + 1):
            label = labels.get(y, "")
            canvas.put(0, y, f"{label:>{size}}{'┤' if label else '│'}", "dim")

    def _column(self, x: int) -> int:
        return self.left + int(x * self.dx)

    def _row(self, row: int) -> int:
        return int(row * self.dy)

    def _spot(self, node: Child) -> tuple[int, int]:
        return self._column(self.layout.x[node]), self._row(self.layout.row[node])

    def _edges(self, parent: Child, spots: dict[Child, tuple[int, int]]) -> None:
        put, (x, y) = self.canvas.put, self._spot(parent)
        first, last = min(x, min(spots.values())[0]), max(x, max(spots.values())[0])
        put(first, y, "─" * (last - first + 1), "dim")
        for child, (column, row) in spots.items():
            style, line = ink(child.i), "│"
            if child in self.ghosts or (parent == ROOT and child.parent != 1):
                style, line = "dim", "╎"
            if child in self.path:
                style, line = "bold accent", "┃"
                put(min(x, column), y, "━" * abs(column - x), style)
            put(column, y, _JOINT[column > first, column < last], style)
            self.canvas.put_down(column, y + 1, line * (row - y - 1), style)

    def _node(self, node: Child, x: int, y: int) -> None:
        style = ink(node.i) + " lit" * (node in self.lit or node in self.numbers)
        if role(self.tree, node) is Role.NONTERMINAL:
            rank = short(self.atlas.rank(node), self.plan.letters + 1)
            if node in self.scene.sprouted:
                rank, style = f"({rank})", f"{style} underline"
            left, size = self._centred(x, y, rank, f"bold {style}")
            self.boxes[node] = Box(left, y, size, 1)
            if node not in self.layout.children and self.tree.w[0] >= self.atlas.rank(node):
                self.canvas.put(x, y + 1, "▲", "dim", node)
            return
        glyph = "□" if node in self.ghosts else "◆" if node in self.arrived else "■"
        if node in self.ghosts:
            style = "dim strike" + " lit" * (node in self.lit)
        self._leaf(node, x, y, y + 1, self.numbers.get(node, glyph), style)

    def _unused(self, node: Child) -> None:
        """A child that is not in the tree: in its own place if it has one, else in a gap."""
        layout, parent = self.layout, self.atlas.node(node.parent)
        if parent not in layout.x:
            return
        x, y = self._spot(parent)
        if node in layout.x:
            column, row = self._spot(node)
            label_row = row + 1
        else:
            rows = [row for row, depth in layout.depths.items() if depth <= node.depth]
            exact = layout.depths[rows[-1]] == node.depth
            column = self._column(layout.gap[parent])
            row = max(self._row(rows[-1]) + (not exact), y + 1)
            label_row = max(row, self.floor) + 1
        self.canvas.put(min(x, column), y, "╌" * abs(column - x), "dim")
        self.canvas.put(column, y, _JOINT[column > x, column < x], "dim")
        self.canvas.put_down(column, y + 1, "╎" * (label_row - y - 1), "dim")
        self._leaf(node, column, row, label_row, "◇", f"{ink(node.i)} lit")

    def _leaf(self, node: Child, x: int, y: int, label_row: int, glyph: str, style: str) -> None:
        self._centred(x, y, glyph, style if node in self.numbers else style.split(" ")[0])
        rows = self.plan.labels.get(node) or [self.atlas.label(node, self.plan.letters)]
        left, size = max(
            (self._centred(x, row, text, style) for row, text in enumerate(rows, label_row)),
            key=itemgetter(1),
        )
        self.boxes[node] = Box(left, y, size, label_row + len(rows) - y)

    def _centred(self, x: int, y: int, text: str, style: str) -> tuple[int, int]:
        """Returns where the text starts, and its width."""
        x = max(x - (cell_len(text) - 1) // 2, self.canvas.gutter)
        return x, self.canvas.put(x, y, text, style) - x
