"""Which nodes the tree pane makes room for, and where."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

from prefix_engine import Child, trees
from prefix_engine.progress import report

from ..atlas import ROOT, Role, role
from ..numerals import short
from ..timeline import Scene, Timeline
from .layout import Layout, lay_out

WHOLE_N = 150  # above this only the part around the change is drawn
_LETTERS = 16


class Plan(NamedTuple):
    layout: Layout
    letters: int  # how much of a word a label shows
    upright: int = 0  # if words hang downward, a letter to a row: the rows of the longest


def plan(scene: Scene, wanted: Iterable[Child], foresee: bool, width: int, height: int) -> Plan:
    """Unless it may `foresee`, the layout keeps no room for nodes still to come."""
    if scene.problem.n <= WHOLE_N:
        return _whole(scene.timeline, scene.timeline.last if foresee else scene.m, width, height)
    return _excerpt(scene, list(wanted), width, height)


@lru_cache(1)
def _intervals(timeline: Timeline) -> list[tuple[int, ...]]:
    ends = []
    for tree in trees(timeline.problem, 1):
        ends.append(tree.w[: timeline.problem.n])  # later letters are never used
        report("laying out the tree", tree.m / max(timeline.last, 1))
    return ends


@lru_cache(4)
def _whole(timeline: Timeline, last: int, width: int, height: int) -> Plan:
    """One layout for all the trees up to T_last, so that a node keeps its column."""
    atlas = timeline.atlas
    reach = map(max, zip(*_intervals(timeline)[: last or 1], strict=True))
    nodes = [atlas.child(i, p) for i, w in enumerate(reach, 1) for p in range(1, w + 1)]
    level = lay_out(atlas, nodes, lambda node: cell_len(atlas.label(node, _LETTERS)), height - 1)
    labels = [atlas.label(node, _LETTERS) for node in nodes]
    narrow = all(cell_len(label) == len(label) for label in labels) and not atlas.problem.separator
    if level.width <= width or not narrow:
        return Plan(level, _LETTERS)
    longest = max(map(len, labels), default=1)
    return Plan(lay_out(atlas, nodes, lambda _: 1, height - longest), _LETTERS, longest)


def _excerpt(scene: Scene, wanted: list[Child], width: int, height: int) -> Plan:
    """The family of each wanted node: its parent and a few siblings, and its own children."""
    atlas, tree = scene.atlas, scene.tree
    nodes = {node for node in wanted if role(tree, node) is not Role.OUTSIDE} - {ROOT}
    parents = {node.parent for node in nodes}
    parents |= {atlas.rank(node) for node in wanted if role(tree, node) is Role.NONTERMINAL}
    for p in parents:
        nodes.add(atlas.node(p))
        nodes.update(atlas.child(i, p) for i, w in enumerate(tree.w[:4], 1) if p <= w)

    def laid(letters: int) -> Plan:
        def room(node: Child) -> int:
            inner = role(tree, node) is Role.NONTERMINAL
            rank = len(short(atlas.rank(node), letters + 1)) if inner else 0
            return max(rank, cell_len(atlas.label(node, letters)))

        return Plan(lay_out(atlas, nodes, room, height - 1), letters)

    return wide if (wide := laid(7)).layout.width <= width else laid(4)
