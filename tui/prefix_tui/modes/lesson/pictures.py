"""The kinds of picture that pages use. Words are strings of the letters a, b, c and d."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from prefix_engine import Problem, Tree, tree_at

from ...drawing.canvas import Canvas, width_of
from ...drawing.queue import draw_queue
from ...drawing.tree import draw_tree
from ...model.degrees import degrees
from ...model.node_index import Node
from ...model.sketch import Mark, sketch_of_words
from ...model.timeline import Scene, Timeline
from .page import Picture, styled, word

_WIDEST_GAP = 6  # between a table's columns

V = TypeVar("V")


class Example:
    """A problem that pages are written for, and pictures of it."""

    def __init__(self, costs: Sequence[int], n: int) -> None:
        self.problem = Problem(costs, n)
        self.timeline = Timeline(self.problem)
        self.cost = self.timeline.cost

    def depth(self, letters: str) -> int:
        return int(self.timeline.node_index.depth(word(letters)))

    def inner(self, m: int) -> list[str]:
        """Nodes 1 to m."""
        return [node.word for node in self._full_tree(m).nonterminals()]

    def places(self, m: int) -> list[str]:
        """The other children of nodes 1 to m, shallowest first."""
        return [node.word for node in self._full_tree(m).terminals()]

    def _full_tree(self, m: int) -> Tree:
        """T_m for the n that uses every place."""
        return tree_at(Problem(self.problem.costs, m * (self.problem.r - 1) + 1), m)

    def scene(self, m: int, operations: int = 0) -> Scene:
        """T_m, or the state some operations after it."""
        return Scene(self.timeline, m, operations, fresh=not operations)

    def code(
        self,
        title: str,
        words: Iterable[str],
        marks: Mapping[str, Mark] | None = None,
        *,
        look_at: Collection[str] = (),
        tags: Mapping[str, str] | None = None,
        names: Mapping[str, str] | None = None,
        room_for: Iterable[str] = (),
    ) -> Picture:
        """The tree of these words. Pictures with `room_for` the same words have the same layout.

        A tag stands in place of a node's mark, and a name in place of its word.
        """
        marks = marks or {}
        sketch = sketch_of_words(
            self.timeline.node_index,
            map(word, words),
            spare=map(word, [*marks, *room_for]),
            names=_by_node(names or {}),
        )
        sketch = replace(sketch.marked(_by_node(marks)), title=title, tags=_by_node(tags or {}))
        return lambda width, height: draw_tree(sketch, width, height, [*map(word, look_at)])

    def tree(
        self,
        m: int,
        marks: Mapping[str, Mark] | None = None,
        *,
        unused: bool = False,
        look_at: Collection[str] = (),
        room_for: Iterable[str] = (),
    ) -> Picture:
        """T_m by its definition, with its inner nodes numbered."""
        inner, places, n = self.inner(m), self.places(m), self.problem.n
        shown = dict.fromkeys(inner, Mark.NONTERMINAL)
        if unused:
            shown |= dict.fromkeys(places[n:], Mark.UNUSED)
        return self.code(
            f"T_{m} costs {sum(map(self.depth, places[:n]))}",
            places[:n],
            {**shown, **(marks or {})},
            look_at=look_at,
            tags=numbered(inner),
            room_for=room_for,
        )

    def nodes_down_to(
        self, depth: int, numbers: bool = False, room_for: Iterable[str] = ()
    ) -> Picture:
        """The top of the infinite tree. Its nodes are numbered, or else the deepest are named."""
        nodes = self.inner(self.timeline.node_index.census.N(depth))
        deepest = [node for node in nodes if self.depth(node) == depth]
        return self.code(
            f"All nodes down to depth {depth}",
            [],
            dict.fromkeys(nodes, Mark.NONTERMINAL),
            tags=numbered(nodes) if numbers else {node: node for node in deepest},
            names={node: "" if numbers or node not in deepest else node for node in nodes},
            room_for=room_for,
        )

    def heap(self, name: str, scene: Scene, when: str = "", new: Collection[str] = ()) -> Picture:
        """The explorer's min-heap ("low") or max-heap ("high"), with `new` words highlighted."""
        entries = [node for node in scene.queues[name] if scene.node_index.label(node) in new]

        def draw(width: int, height: int) -> Canvas:
            canvas = draw_queue(scene, name, width, height, entries)
            if when:
                canvas.title = f"{'Min' if name == 'low' else 'Max'}-heap {when}"
            return canvas

        return draw

    def rows(self, title: str, scene: Scene, before: Scene | None = None) -> Picture:
        """A row of children for each letter, with arrows where u or w has moved since `before`."""
        tree, old = scene.tree, (before or scene).tree
        rows = []
        for i, letter in enumerate(self.problem.letters):
            row = [f"`{letter}`"]
            for rank, parent in enumerate(self.inner(tree.m), 1):
                if not tree.u[i] <= rank <= tree.w[i]:
                    row.append("~inner~\n" if rank < tree.u[i] else "~unused~\n")
                    continue
                ends = [_end("u", rank, old.u[i])] if rank == tree.u[i] else []
                ends += [_end("w", rank, old.w[i])] if rank == tree.w[i] else []
                row.append(f"`{parent}{letter}` {self.depth(parent + letter)}\n{' '.join(ends)}")
            rows.append(row)
        heads = ["", *(f"parent\n{rank}" for rank in range(1, tree.m + 1))]
        return table(title, heads, rows, "each word with its depth", align="^")

    def swaps(self, doublings: bool = False) -> Picture:
        """A bar of swaps for each step, up to the first that does not pay.

        `doublings` adds the rest of the paper's loop, the bound, and a line where m doubles.
        """
        last = self.timeline.m_max if doublings else self.timeline.optimum + 1
        steps = list(degrees(self.problem).items())[1:]
        swaps = {m: children - 1 for m, children in steps if m <= last}
        return partial(_draw_swaps, self.problem, swaps, doublings)


def numbered(nodes: Iterable[str]) -> dict[str, str]:
    return {node: str(rank) for rank, node in enumerate(nodes, 1)}


def _by_node(by_letters: Mapping[str, V]) -> dict[Node, V]:
    return {word(letters): value for letters, value in by_letters.items()}


def _end(name: str, now: int, before: int) -> str:
    """The label of a row's u or w, with an arrow if it has just moved."""
    if now == before:
        return f"{name}={now}"
    return f"*→ {name}={now}*" if now > before else f"*{name}={now} ←*"


def table(
    title: str,
    heads: Sequence[object],
    rows: Iterable[Sequence[object]],
    note: str = "",
    align: str = ">",
) -> Picture:
    """Cells are markup, and may have several lines. `align` has one of < ^ > for each column.

    Its last sign serves for the remaining columns.
    """
    headings = [
        "\n".join(f"~{line}~" if line else "" for line in str(h).split("\n")) for h in heads
    ]
    cells = [
        [[styled(line).spans for line in str(cell).split("\n")] for cell in row]
        for row in (headings, *rows)
    ]
    columns = zip(*cells, strict=True)
    widths = [max(width_of(line) for cell in column for line in cell) for column in columns]
    heights = [max(map(len, row)) for row in cells]

    def draw(width: int, height: int) -> Canvas:
        canvas = Canvas(title, note)
        gap = min(max((width - 2 - sum(widths)) // (len(widths) - 1), 1), _WIDEST_GAP)
        spacing = int(sum(heights) + len(heights) - 1 <= height)
        y = max(height - sum(heights) - spacing * (len(heights) - 1), 0) // 2
        for row, row_height in zip(cells, heights, strict=True):
            x = max(width - sum(widths) - gap * (len(widths) - 1), 0) // 2
            for cell, room, side in zip(row, widths, align.ljust(len(row), align[-1]), strict=True):
                for k, line in enumerate(cell):
                    canvas.write(x + (room - width_of(line)) * "<^>".index(side) // 2, y + k, line)
                x += room + gap
            y += row_height + spacing
        return canvas

    return draw


def _draw_swaps(
    problem: Problem, swaps: Mapping[int, int], doublings: bool, width: int, height: int
) -> Canvas:
    canvas = Canvas(f"Swaps in each step, with {problem.r} letters and {problem.n} words")
    floor, tallest = height - 1, problem.n // min(swaps)
    rows_each, pitch = max(floor // tallest, 1), max((width - 4) // len(swaps), 1)
    left = max(width - 4 - pitch * len(swaps), 0) // 2
    canvas.put(left + 1, floor, "m", "dim")
    for count in range(1, tallest + 1):
        canvas.put(left + 1, floor - count * rows_each, f"{count}┤", "dim")
    for k, (m, made) in enumerate(swaps.items()):
        x = left + 4 + k * pitch
        if pitch > 2 or k % 4 == 0:
            canvas.put(x, floor, str(m).center(pitch - 1), "dim")
        for row in range((problem.n // m if doublings else made) * rows_each):
            sign, style = ("█", "accent") if row < made * rows_each else ("░", "dim")
            canvas.put(x, floor - 1 - row, sign * max(pitch - 1, 1), style)
        if doublings and m == 2 * min(swaps):
            for y in range(floor):
                canvas.put(x - 1, y, "┊", "dim")
            canvas.put(x + 1, 0, "m has doubled", "dim")
            canvas.write(x + 1, 2, [("█", "accent"), (" swaps made  ░ their bound, n/m", "dim")])
    return canvas
