"""A tree as a figure in no particular format, measured in points from the top left."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rich.cells import cell_len

from prefix_engine import Child, LimitError, Tree, tree_at

from ..model.atlas import ROOT, Atlas
from ..model.layout import Layout, lay_out
from ..model.numerals import counted, short

MAX_TERMINALS = 200
MAX_CHARACTERS = 8_000  # in all the words; many more exhaust pdflatex's memory
MAX_SIDE = 14_000  # PDF and TeX cannot make a much larger page

FONT, LINE = 8, 9  # the size of all text, and the distance between its baselines
_CELL = 0.6 * FONT  # a character of a typewriter font
_MARGIN, _PADDING = 4, 3
_PAGE = 480  # the width of a page's text
_STEP = 24  # the shortest edge that keeps two nodes apart
_TALLEST = 30  # in steps: about a page, which a tree may fill to stay to scale
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

Point = tuple[float, float]


class Shape(NamedTuple):
    """A circle with a rank or a box with a word. Its first line is level with its depth."""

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
    edges: list[tuple[int, int]]  # parent and child, as places in `nodes`
    nodes: list[Shape]  # the non-terminals by rank, then the terminals
    labels: list[Label]  # the axis, the caption and the key

    def route(self, parent: int, child: int) -> tuple[Point, Point, Point]:
        """Across, then down. A subtree has its columns to itself, so nothing is in the way."""
        top, bottom = self.nodes[parent], self.nodes[child]
        return (top.x, top.y), (bottom.x, top.y), (bottom.x, bottom.y)


def figure_of(tree: Tree) -> Figure:
    """Lay out any state of a run, or raise LimitError if it is too large for a figure.

    >>> from prefix_engine import Problem
    >>> figure_of(tree_at(Problem([2, 2, 5], 10), 6)).caption
    'T₆, cost 59, 10 terminals'
    """
    problem = tree.problem
    terminals = min(tree.terminal_count, problem.n)  # in mid-step there can be one too many
    _check(terminals, MAX_TERMINALS, "terminals", "list the codewords instead")
    atlas = Atlas(problem)
    shapes = _shapes(atlas, tree)
    characters = sum(len("".join(shape.lines)) for shape in shapes.values() if shape.terminal)
    _check(characters, MAX_CHARACTERS, "characters of words", "use shorter letters or closer costs")
    layout = lay_out(atlas, shapes, lambda node: round(shapes[node].width) + _PADDING, room=0)
    drops, to_scale = _drops(layout, tree)

    axis = [(_MARGIN + LINE / 2, "depth")]
    top = _MARGIN + 2 * LINE
    for row, drop in drops.items():
        if top + drop >= axis[-1][0] + LINE:
            axis.append((top + drop, short(layout.depths[row], unit=problem.unit)))
    ruler = _MARGIN + text_width(text for _, text in axis)
    left = ruler + 4 * _PADDING
    right = left + layout.width + _PADDING
    nodes = [
        shape._replace(x=left + layout.x[node], y=top + drops[layout.row[node]])
        for node, shape in shapes.items()
    ]

    caption = _caption(tree) + ("" if to_scale else ", not to scale")
    bottom = max(node.middle + node.height / 2 for node in nodes)
    notes = [
        Label(_MARGIN, bottom + (k + 1.5) * 1.4 * LINE, text, typewriter=k > 0)
        for k, text in enumerate([caption, *_key(atlas, tree, max(right, _PAGE / 2))])
    ]
    width = max(right, _MARGIN + text_width(note.text for note in notes)) + _MARGIN
    height = notes[-1].y + LINE / 2 + _MARGIN
    _check(round(max(width, height)), MAX_SIDE, "points a side", "use shorter letters")
    return Figure(
        caption,
        width,
        height,
        guides=[((ruler + _PADDING, y), (right, y)) for y, _ in axis[1:]],
        edges=[(node.parent - 1, k) for k, node in enumerate(shapes) if node.parent],
        nodes=nodes,
        labels=[Label(ruler, y, text, flush_right=True) for y, text in axis] + notes,
    )


def text_width(lines: Iterable[str]) -> float:
    """Room enough for the longest line."""
    return max(map(cell_len, lines)) * _CELL


def number(value: float) -> str:
    """A measure as every format writes it."""
    return f"{round(value, 2):g}"


def _check(size: int, limit: int, what: str, advice: str) -> None:
    if size > limit:
        message = f"the limit for a figure is {limit:,} {what} and this tree has {short(size)}"
        raise LimitError(f"{message}; lower n, or {advice}")


def _shapes(atlas: Atlas, tree: Tree) -> dict[Child, Shape]:
    """The nodes, not yet placed. Words too wide for a page run downwards, a letter to a line."""
    inner, leaves = (
        [Child(node.depth, node.parent, node.i) for node in nodes]
        for nodes in (tree.nonterminals(), tree.terminals())
    )
    words: dict[Child, tuple[str, ...]] = {ROOT: ()}
    for node in (inner + leaves)[1:]:
        words[node] = (*words[inner[node.parent - 1]], atlas.letter(node.i))

    def box(*lines: str) -> Shape:
        return Shape(0, 0, text_width(lines) + 2 * _PADDING, len(lines) * LINE + 4, lines, True)

    boxes = {leaf: box(tree.problem.separator.join(words[leaf]) or "ε") for leaf in leaves}
    if sum(shape.width + _PADDING for shape in boxes.values()) > _PAGE:
        boxes = {leaf: box(*words[leaf]) for leaf in leaves}
    size = 10 + 3 * len(str(tree.m))
    circles = {node: Shape(0, 0, size, size, (str(p),), False) for p, node in enumerate(inner, 1)}
    return circles | boxes


def _drops(layout: Layout, tree: Tree) -> tuple[dict[int, float], bool]:
    """How far below the root each row with a node lies, and whether that is to scale.

    Paper has no grid, so a row can go at its very depth, however many digits the costs have.
    """
    rows = sorted(set(layout.row.values()))
    cheapest, deepest = tree.problem.cost(1), layout.depths[rows[-1]]
    if not cheapest or deepest > cheapest * max(_TALLEST, len(rows)):
        return {row: k * _STEP for k, row in enumerate(rows)}, not tree.m
    step = 1.5 * _STEP if deepest <= 6 * cheapest else _STEP
    return {row: step * float(layout.depths[row] / cheapest) for row in rows}, True


def _caption(tree: Tree) -> str:
    name, n = "T" + str(tree.m).translate(_LOWERED), tree.problem.n
    settled = tree_at(tree.problem, tree.m)
    if (tree.u, tree.w) != (settled.u, settled.w):
        name = f"On the way to {name}"
    elif not tree.proper:
        name += " (improper)"
    part = f"{tree.terminal_count} of " if tree.terminal_count != n else ""
    return f"{name}, cost {short(tree.cost, 20)}, {part}{counted(n, 'terminal')}"


def _key(atlas: Atlas, tree: Tree, width: float) -> Iterator[str]:
    """Lines of letters and costs. Of a large alphabet, only the letters in use are named."""
    problem = tree.problem
    shown = [i for i in atlas.alphabet if i <= 8 or tree.w[i - 1]]
    entries = [f"{atlas.letter(i)} = {short(problem.cost(i))}" for i in shown]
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
