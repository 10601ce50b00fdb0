"""Which nodes the tree pane makes room for, and where."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

from prefix_engine import Child, trees
from prefix_engine.limits import MAX_NAME
from prefix_engine.progress import report

from ..model.atlas import ROOT, Atlas, Role, role
from ..model.layout import Layout, lay_out
from ..model.numerals import short
from ..model.timeline import Scene, Timeline

WHOLE_N = 150  # above this only the part around the change is drawn
_LETTERS = 16


class Plan(NamedTuple):
    layout: Layout
    labels: dict[Child, list[str]]  # the rows of text under each node
    letters: int  # how much of a word a label shows

    @property
    def hang(self) -> int:
        return max(map(len, self.labels.values()))


def plan(scene: Scene, wanted: Iterable[Child], foresee: bool, width: int, height: int) -> Plan:
    """Unless it may `foresee`, the layout keeps no room for nodes still to come."""
    timeline, step = scene.timeline, scene.step
    if scene.problem.n > WHOLE_N:
        return _excerpt(scene, list(wanted), width, height)
    # One layout for the whole run lets a node keep its column, unless the gaps cost too much.
    run = _trees(timeline, 1, timeline.last if foresee else scene.m, width, height)
    if run.layout.width <= width + 2:
        return run
    first = step.m if step else scene.m
    return _trees(timeline, first, first + bool(step), width, height)


@lru_cache(1)
def _intervals(timeline: Timeline) -> list[tuple[int, ...]]:
    ends = []
    for tree in trees(timeline.problem, 1):
        ends.append(tree.w[: timeline.problem.n])  # later letters are never used
        report("laying out the tree", tree.m / max(timeline.last, 1))
    return ends


@lru_cache(8)
def _trees(timeline: Timeline, first: int, last: int, width: int, height: int) -> Plan:
    """Room for every node of T_first to T_last. Words hang downward if they must."""
    atlas = timeline.atlas
    reach = map(max, zip(*_intervals(timeline)[max(first - 1, 0) : last or 1], strict=True))
    nodes = [ROOT, *(atlas.child(i, p) for i, w in enumerate(reach, 1) for p in range(1, w + 1))]
    labels = {node: [atlas.label(node, _LETTERS)] for node in nodes}
    parents = {atlas.node(node.parent) for node in nodes[1:]}
    leaves = [node for node in nodes if node not in parents]
    if sum(cell_len(labels[leaf][0]) + 1 for leaf in leaves) > width:
        size = max(width // len(leaves) - 1, _shortest_names(atlas))
        for node in nodes:
            parts = atlas.parts(node, _LETTERS)
            labels[node] = [text for name, power in parts for text in (name[:size], *power)]
    room = height - max(map(len, labels.values()))
    layout = lay_out(atlas, nodes, lambda node: max(map(cell_len, labels[node])), room)
    return Plan(layout, labels, _LETTERS)


def _shortest_names(atlas: Atlas) -> int:
    """How many characters it takes to tell apart the letters that can be in a tree."""
    names = [atlas.letter(i) for i in range(1, min(atlas.problem.r, atlas.problem.n) + 1)]
    return next(
        (k for k in range(1, MAX_NAME) if len({n[:k] for n in names}) == len(names)), MAX_NAME
    )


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

        labels = {node: [atlas.label(node, letters)] for node in (ROOT, *nodes)}
        return Plan(lay_out(atlas, nodes, room, height - 1), labels, letters)

    return wide if (wide := laid(7)).layout.width <= width else laid(4)
