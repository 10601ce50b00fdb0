"""A tree as a figure in no particular format, measured in points from the top left."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rich.cells import cell_len

from prefix_engine import LimitError, Tree, tree_at

from ..model.node_index import Node, NodeIndex
from ..model.numerals import counted, short, short_distinct
from ..model.result import Result
from ..model.run_sketch import sketch_of_tree
from ..model.sketch import TERMINALS, Mark, Skeleton, Sketch, sketch_of_words
from ..model.tree_layout import Slot, columns
from .json import json_text

MAX_TERMINALS = 200
MAX_CHARACTERS = 8_000  # in all the words; many more exhaust pdflatex's memory
MAX_SIDE = 14_000  # PDF and TeX cannot make a much larger page

FONT, LINE = 8, 9  # the size of all text, and the distance between its baselines
_CELL = 0.6 * FONT  # a character of a typewriter font
_MARGIN, _PADDING = 4, 3
_PAGE = 480  # the width of a page's text
_STEP = 24  # the shortest edge that keeps two nodes apart
_TALLEST = 30  # in steps: about a page, which a tree may fill to stay to scale
_LONGEST_ITEM = 20  # characters that fit a box
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

Point = tuple[float, float]


class Shape(NamedTuple):
    """A circle with a rank or a box with text. Its first line is level with its depth."""

    x: float
    y: float
    width: float
    height: float
    lines: tuple[str, ...]
    terminal: bool

    @property
    def middle(self) -> float:
        return self.y + (len(self.lines) - 1) * LINE / 2


class Label(NamedTuple):
    """A line of text that starts at x, or ends there if it is `flush_right`."""

    x: float
    y: float
    text: str
    flush_right: bool = False
    typewriter: bool = False


@dataclass(frozen=True)
class Figure:
    """Drawn in this order: guides, edges, nodes, labels. Nodes are opaque."""

    caption: str
    width: float
    height: float
    guides: list[tuple[Point, Point]]  # one for each depth on the axis
    edges: list[tuple[int, int]]  # parent and child, as indexes in `nodes`
    nodes: list[Shape]  # the non-terminals by rank, then the terminals
    labels: list[Label]  # the letters on the edges, the axis, the caption and the key

    def route(self, parent: int, child: int) -> tuple[Point, Point, Point]:
        """An edge goes across and then down. Subtrees do not overlap, so it crosses nothing."""
        top, bottom = self.nodes[parent], self.nodes[child]
        return (top.x, top.y), (bottom.x, top.y), (bottom.x, bottom.y)


def figure_of(result: Result) -> Figure:
    """Lay out any code, or raise LimitError if it is too large for a figure.

    A box holds an item or else a word, and "(!)" if the word breaks a rule.
    """
    if result.tree:
        return figure_of_tree(result.tree)
    check_terminals(result.count)
    book = result.codebook()
    task, words = book.task, list(book.words)
    names: dict[Node, str] = {}
    if result.has_items:
        names = {word: _name(str(item)) for word, item in zip(words, task.items, strict=True)}
    sketch = sketch_of_words(NodeIndex(task.problem), words, depth=task.depth, names=names)
    sketch = sketch.marked({words[k]: Mark.BROKEN for k in result.broken})
    title = f"{result.title}, breaking a rule at (!)" if result.broken else result.title
    size = counted(result.count, "item" if names else "word")
    return _figure_of_sketch(sketch, f"{title}, cost {short(result.cost, 20)}, {size}")


def figure_of_tree(tree: Tree) -> Figure:
    """Lay out any state of a run, with the ranks of its non-terminals.

    >>> from prefix_engine import Problem
    >>> figure_of_tree(tree_at(Problem([2, 2, 5], 10), 6)).caption
    'T₆, cost 59, 10 terminals'
    """
    check_terminals(min(tree.terminal_count, tree.problem.n))  # in mid-step there is one too many
    return _figure_of_sketch(sketch_of_tree(NodeIndex(tree.problem), tree), _caption(tree))


def _figure_of_sketch(sketch: Sketch, caption: str) -> Figure:
    indexes = [k for k, mark in enumerate(sketch.marks) if mark != Mark.ABSENT]
    skeleton = sketch.skeleton.only(indexes)
    shapes = _shapes(skeleton, sketch.marks.replace(Mark.ABSENT, ""))
    characters = sum(len("".join(shape.lines)) for shape in shapes.values() if shape.terminal)
    _check(characters, MAX_CHARACTERS, "characters of words", "use shorter letters or closer costs")
    drops, to_scale = _drops(skeleton)

    axis = [(_MARGIN + LINE / 2, "depth")]
    top, told = _MARGIN + 2 * LINE, short_distinct(map(skeleton.exact, sorted(set(skeleton.depth))))
    for drop, depth in sorted(set(zip(drops, skeleton.depth, strict=True))):
        if top + drop >= axis[-1][0] + LINE:
            axis.append((top + drop, told[skeleton.exact(depth)]))
    ruler = _MARGIN + text_width(text for _, text in axis)
    slots, right = [], round(ruler) + 4 * _PADDING
    # Where the boxes hold items, the words are read from the letters beside the edges.
    letter = skeleton.node_index.letter
    letters = {k: letter(i) for k, i in enumerate(skeleton.letter) if k and skeleton.names}
    for leaf in skeleton.leaves:
        path = skeleton.path(leaf)
        width = max(shapes[index].width for index in path[:2])
        width = max(width, 2 * text_width(letters.get(index, "") for index in path))
        slots.append(Slot(leaf, leaf + 1, round(width) + _PADDING, right))
        right = slots[-1].right + 1
    right += _PADDING
    x = columns(skeleton, slots)
    nodes = [shape._replace(x=x[index], y=top + drops[index]) for index, shape in shapes.items()]
    shape_at = {index: k for k, index in enumerate(shapes)}
    level = {k: top + drops[skeleton.parent[k]] + _STEP / 2 for k in letters}
    on_edges = [Label(x[k] + _PADDING / 2, level[k], letters[k], typewriter=True) for k in letters]

    caption += "" if to_scale else ", not to scale"
    bottom = max(node.middle + node.height / 2 for node in nodes)
    notes = [
        Label(_MARGIN, bottom + (k + 1.5) * 1.4 * LINE, text, typewriter=k > 0)
        for k, text in enumerate([caption, *_key(skeleton, max(right, _PAGE / 2))])
    ]
    width = max(right, _MARGIN + text_width(note.text for note in notes)) + _MARGIN
    height = notes[-1].y + LINE / 2 + _MARGIN
    _check(round(max(width, height)), MAX_SIDE, "points a side", "use shorter letters")
    return Figure(
        caption,
        width,
        height,
        guides=[((ruler + _PADDING, y), (right, y)) for y, _ in axis[1:]],
        edges=[(shape_at[skeleton.parent[index]], k) for index, k in shape_at.items() if index],
        nodes=nodes,
        labels=on_edges + [Label(ruler, y, text, flush_right=True) for y, text in axis] + notes,
    )


def check_terminals(count: int) -> None:
    _check(count, MAX_TERMINALS, "terminals", "list the codewords instead")


def text_width(lines: Iterable[str]) -> float:
    """The room that the longest line needs."""
    return max(map(cell_len, lines)) * _CELL


def number(value: float) -> str:
    """A length or a coordinate, as every format writes it."""
    return f"{round(value, 2):g}"


def _check(size: int, limit: int, what: str, advice: str) -> None:
    if size > limit:
        message = f"the limit for a figure is {limit:,} {what} and this tree has {short(size)}"
        raise LimitError(f"{message}; lower n, or {advice}")


def _name(item: str) -> str:
    """An item, cut if it is long, and in quotes if some of it could not be seen otherwise."""
    name = item if len(item) <= _LONGEST_ITEM else item[: _LONGEST_ITEM - 1] + "…"
    return name if name and name.isprintable() and name == name.strip() else json_text(name)


def _shapes(skeleton: Skeleton, marks: str) -> dict[int, Shape]:
    """The shape of each node, with no position yet: the non-terminals, then the terminals.

    Words too wide for a page run downwards.
    """
    node_index = skeleton.node_index
    order = sorted(range(len(marks)), key=lambda k: (skeleton.depth[k], skeleton.nodes[k]))
    words: list[tuple[str, ...]] = [()]
    for parent, i in zip(skeleton.parent[1:], skeleton.letter[1:], strict=True):
        words.append((*words[parent], node_index.letter(i)))

    def box(index: int, *lines: str) -> Shape:
        if (name := skeleton.names.get(skeleton.nodes[index])) is not None:
            lines = (name,)
        if marks[index] == Mark.BROKEN:
            lines = (*lines, "(!)")
        return Shape(0, 0, text_width(lines) + 2 * _PADDING, len(lines) * LINE + 4, lines, True)

    leaves = [index for index in order if marks[index] in TERMINALS]
    boxes = {
        leaf: box(leaf, node_index.problem.separator.join(words[leaf]) or "ε") for leaf in leaves
    }
    if sum(shape.width + _PADDING for shape in boxes.values()) > _PAGE:
        boxes = {leaf: box(leaf, *words[leaf]) for leaf in leaves}
    inner = [index for index in order if index not in boxes]
    size = 10 + 3 * len(str(len(inner)))
    return {k: Shape(0, 0, size, size, (str(p),), False) for p, k in enumerate(inner, 1)} | boxes


def _drops(skeleton: Skeleton) -> tuple[list[float], bool]:
    """How far below the root each node lies, and whether that is to scale.

    Unlike the terminal, a page has no grid, so a node can be drawn at its exact depth.
    """
    rows = {level: row for row, level in enumerate(sorted(set(skeleton.levels)))}
    cheapest, deepest = skeleton.shortest_edge, max(skeleton.depth)
    if not cheapest or deepest > cheapest * max(_TALLEST, len(rows)):
        return [rows[level] * _STEP for level in skeleton.levels], len(rows) == 1
    step = 1.5 * _STEP if deepest <= (20 if skeleton.names else 6) * cheapest else _STEP
    return [step * (depth / cheapest) for depth in skeleton.depth], True


def _caption(tree: Tree) -> str:
    name, n = "T" + str(tree.m).translate(_LOWERED), tree.problem.n
    settled = tree_at(tree.problem, tree.m)
    if (tree.u, tree.w) != (settled.u, settled.w):
        name = f"On the way to {name}"
    elif not tree.proper:
        name += " (improper)"
    part = f"{tree.terminal_count} of " if tree.terminal_count != n else ""
    return f"{name}, cost {short(tree.cost, 20)}, {part}{counted(n, 'terminal')}"


def _key(skeleton: Skeleton, width: float) -> Iterator[str]:
    """Lines of letters and costs. Of a large alphabet, only the letters in use are named."""
    node_index, used = skeleton.node_index, set(skeleton.letter)
    problem = node_index.problem
    shown = [i for i in node_index.alphabet if i <= 8 or i in used]
    entries = [f"{node_index.letter(i)} = {short(problem.cost(i))}" for i in shown]
    if others := problem.r - len(shown):
        entries.append(f"and {others} unused")
    line = "letter costs:"
    for entry in entries:
        if text_width([longer := f"{line}   {entry}"]) <= width:
            line = longer
        else:
            yield line
            line = entry
    yield line
