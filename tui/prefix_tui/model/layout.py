"""Where each node of a tree goes, on screen and in every exported figure."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from prefix_engine import Child
from prefix_engine.exact import Exact

from .atlas import ROOT, Atlas


@dataclass(frozen=True)
class Layout:
    """Columns and rows, counted in character cells from the top left."""

    x: dict[Child, int]  # parents before their children
    row: dict[Child, int]
    children: dict[Child, list[Child]]  # left to right; no entry for a leaf
    gap: dict[Child, int]  # the empty column to the right of each node's subtree
    depths: dict[int, Exact]  # the depth of each row, to label an axis
    to_scale: bool

    @property
    def width(self) -> int:
        return self.gap[ROOT] + 1

    @property
    def height(self) -> int:
        return max(self.depths) + 1


def lay_out(
    atlas: Atlas, nodes: Iterable[Child], width: Callable[[Child], int], room: int
) -> Layout:
    """Give each leaf `width` columns of its own, and centre parents on their cheapest children.

    Rows are proportional to depth if that fits in `room` rows or leaves few of them empty;
    otherwise each depth that occurs gets a row. A node whose parent is missing hangs from the
    root, which lets an excerpt skip the top of a huge tree.
    """
    present = {ROOT, *nodes}
    children = defaultdict(list)
    for node in sorted(present - {ROOT}, key=lambda n: (atlas.problem.order[n.i - 1], n)):
        parent = atlas.node(node.parent)
        children[parent if parent in present else ROOT].append(node)

    # Walk with a stack: a free letter makes a tree as deep as it has terminals.
    x: dict[Child, int] = {}
    gap: dict[Child, int] = {}
    level = {ROOT: (0, 0)}  # depth, then the free letters that a word ends in
    column, stack = 0, [(ROOT, False)]
    while stack:
        node, leaving = stack.pop()
        below = children.get(node, [])
        if leaving:
            column = max(column, x[node] + width(node) + 1)
            cheapest = [x[child] for child in sorted(below)[:2]] or [x[node], column - 2]
            x[node], gap[node] = (min(cheapest) + max(cheapest)) // 2, column - 1
            continue
        x[node] = column  # its left edge, until it is centred on the way out
        for child in below:
            level[child] = (
                atlas.units(child),
                level[node][1] + 1 if child.depth == node.depth else 0,
            )
        stack += [(node, True), *((child, False) for child in reversed(below))]

    whole = all(child.parent == 1 for child in children.get(ROOT, []))
    rows, to_scale = _rows(set(level.values()), whole, room)
    depths = {row: atlas.problem.exact(depth) for (depth, _), row in rows.items()}
    return Layout(x, {node: rows[level[node]] for node in x}, dict(children), gap, depths, to_scale)


def _rows(
    levels: set[tuple[int, int]], whole: bool, room: int
) -> tuple[dict[tuple[int, int], int], bool]:
    root, *rest = sorted(levels)
    first = 1 if whole else 2  # an excerpt leaves a row for the break below the root
    top, bottom = (1 if whole else rest[0][0]), max(levels)[0]
    to_scale = not any(free for _, free in levels) and bottom - top < max(room, 2 * len(levels))
    if to_scale:
        rest = [(depth, 0) for depth in range(top, bottom + 1)]
    return {root: 0} | {level: row for row, level in enumerate(rest, first)}, to_scale
