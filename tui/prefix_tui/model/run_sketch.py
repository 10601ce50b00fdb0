"""The trees of a run as sketches: whole up to WHOLE_N words, and otherwise around the change."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from prefix_engine import Child, Tree, trees
from prefix_engine.progress import report

from .node_index import ROOT, NodeIndex, Role, role
from .sketch import Mark, Skeleton, Sketch, UnplacedChild
from .timeline import Scene, Timeline

WHOLE_N = 1000  # above this only the part around the change can be drawn
# A skeleton that serves many trees keeps nodes from moving, but is wider and slower to make.
_ONE_SKELETON_N = 60  # up to this n, one skeleton can serve the whole run
_OWN_SKELETON_N = 200  # up to this n, there is time to make a skeleton for every step
_SKELETON_SHARE = 10  # at any n, a skeleton can serve n / _SKELETON_SHARE trees in a row
_EXCERPT_SIBLINGS = 4
_EXCERPT_LETTERS = 7, 4  # how much of a word to show, and how much if that is too wide


def sketch_of_tree(node_index: NodeIndex, tree: Tree) -> Sketch:
    """One tree by itself, with no room kept for other trees."""
    skeleton = _skeleton(node_index, tree.w)
    return Sketch(skeleton, _marks(skeleton, tree))


def sketch_of_scene(scene: Scene, named: Sequence[Child] = (), shows_future: bool = True) -> Sketch:
    """The tree on screen with its changes marked, and any `named` unused children.

    If `shows_future` is false, no room is kept for nodes that are still to come.
    """
    if scene.problem.n > WHOLE_N:
        wanted = [*named, *_changed(scene)] or [scene.node_index.node(scene.tree.m)]
        return _excerpt(scene, named, wanted, _EXCERPT_LETTERS)
    timeline, n = scene.timeline, scene.problem.n
    first = scene.step.m if scene.step else scene.m
    last = first + 1 if scene.step else first
    size = max(n // _SKELETON_SHARE, 1)
    start = first - (first - timeline.m_min + 1) % size  # the first screen starts a range
    ranges = [(start, start + size)]
    if n <= _OWN_SKELETON_N:
        ranges.append((first, last))
    if n <= _ONE_SKELETON_N:
        ranges.insert(0, (timeline.start, timeline.end))
    horizon = timeline.end if shows_future else last
    return _whole(scene, named, [(max(a, timeline.start), min(b, horizon)) for a, b in ranges])


def _whole(scene: Scene, named: Sequence[Child], ranges: list[tuple[int, int]]) -> Sketch:
    """A sketch with room for the first range of trees. The other ranges are tighter ones."""
    skeleton = _skeleton_of_trees(scene.timeline, *ranges[0])

    def tighter() -> Sketch | None:
        return _whole(scene, named, ranges[1:]) if ranges[1:] else None

    return _with_changes(scene, named, skeleton, _marks(skeleton, scene.tree), "Tree", tighter)


def _changed(scene: Scene) -> list[Child]:
    return list(dict.fromkeys([*scene.sprouted, *scene.added[-1:], *scene.deleted[-1:]]))


def _with_changes(
    scene: Scene,
    named: Sequence[Child],
    skeleton: Skeleton,
    marks: str,
    title: str,
    tighter: Callable[[], Sketch | None],
) -> Sketch:
    unused = [n for n in named if role(scene.tree, n) is Role.UNUSED and n not in scene.deleted]
    unplaced = [
        UnplacedChild(node, scene.node_index.node(node.parent), node.depth)
        for node in unused
        if node not in skeleton.index_of
    ]
    sketch = Sketch(skeleton, marks, title, _changed(scene), unplaced=unplaced, tighter=tighter)
    return sketch.marked(
        {
            **dict.fromkeys(unused, Mark.UNUSED),
            **dict.fromkeys(scene.added, Mark.NEW),
            **dict.fromkeys(scene.deleted, Mark.GONE),
            **dict.fromkeys(scene.sprouted, Mark.SPROUTED),
        }
    )


def _marks(skeleton: Skeleton, tree: Tree) -> str:
    """The mark of every node, read off u and w."""
    inner, word, absent = Mark.NONTERMINAL, Mark.TERMINAL, Mark.ABSENT
    u, w = tree.u, tree.w
    marks = [
        inner if p < u[i - 1] else word if p <= w[i - 1] else absent
        for _, p, i in skeleton.nodes[1:]
    ]
    return (inner if tree.m else word) + "".join(marks)


@lru_cache(6)
def _skeleton_of_trees(timeline: Timeline, first: int, last: int) -> Skeleton:
    """A skeleton of every node of T_first to T_last."""
    last_parents = [0] * min(timeline.problem.r, timeline.problem.n)  # later letters are never used
    for tree in trees(timeline.problem, first):
        last_parents = list(map(max, last_parents, tree.w))
        report("laying out the tree", (tree.m - first) / max(last - first, 1))
        if tree.m == last:
            break
    return _skeleton(timeline.node_index, last_parents)


def _skeleton(node_index: NodeIndex, last_parents: Sequence[int]) -> Skeleton:
    """The root and each child_i(p) with p ≤ last_parents[i − 1]."""
    problem = node_index.problem
    letters = [
        i for i in reversed(node_index.alphabet) if i <= len(last_parents) and last_parents[i - 1]
    ]
    # Ranks follow from sorting, which is far quicker here than asking the census for each.
    ranked = sorted(
        (node_index.census.depth(p) + problem.c[i - 1], p, i)
        for i in letters
        for p in range(1, last_parents[i - 1] + 1)
    )
    rank = {key: p for p, key in enumerate([ROOT, *ranked][: last_parents[0]], 1)}
    nodes: list[Child] = []
    parents, depths = [], []
    stack = [((0, 0, 0), -1)]  # not recursion: a free letter makes a tree n nodes deep
    while stack:
        key, parent = stack.pop()
        depth, index = key[0], len(nodes)
        nodes.append(Child(problem.exact(depth), key[1], key[2]))
        parents.append(parent)
        depths.append(depth)
        if p := rank.get(key):
            stack += [
                ((depth + problem.c[i - 1], p, i), index)
                for i in letters
                if p <= last_parents[i - 1]
            ]
    return Skeleton(node_index, nodes, parents, depths, problem.unit)


def _excerpt(
    scene: Scene, named: Sequence[Child], wanted: list[Child], letters: Sequence[int]
) -> Sketch:
    """The family of each wanted node: its parent and a few siblings, and its own children."""
    node_index, tree = scene.node_index, scene.tree
    nodes = {node for node in wanted if role(tree, node) is not Role.OUTSIDE} - {ROOT}
    parents = {node.parent for node in nodes}
    parents |= {node_index.rank(node) for node in wanted if role(tree, node) is Role.NONTERMINAL}
    nodes.update(map(node_index.node, parents))
    more: set[Child] = set()  # each stands for itself and its later siblings
    for p in parents:
        children = (node_index.child(i, p) for i, w in enumerate(tree.w, 1) if p <= w)
        nodes.update(islice(children, _EXCERPT_SIBLINGS))
        others = list(islice((child for child in children if child not in nodes), 2))
        nodes.update(others[:1])
        if others[1:]:
            more.add(others[0])
    skeleton = replace(_families(node_index, nodes - {ROOT}, parents), letters=letters[0])

    marks = list(_marks(skeleton, tree))
    for index in skeleton.leaves:
        if marks[index] == Mark.NONTERMINAL:
            marks[index] = Mark.SUBTREE
    if 1 not in parents:
        marks[0] = Mark.ABSENT

    def tighter() -> Sketch | None:
        return _excerpt(scene, named, wanted, letters[1:]) if letters[1:] else None

    sketch = _with_changes(scene, named, skeleton, "".join(marks), "Around the change", tighter)
    return sketch.marked(dict.fromkeys(more, Mark.MORE))


def _families(node_index: NodeIndex, nodes: set[Child], parents: set[int]) -> Skeleton:
    """A skeleton of a few nodes, in which only the `parents`, given by rank, have children."""
    problem = node_index.problem
    loose = frozenset(node for node in nodes if node.parent not in parents)
    below: dict[Child, list[Child]] = {node: [] for node in (ROOT, *nodes)}
    for node in sorted(nodes, key=lambda node: (node in loose, problem.order[node.i - 1], node)):
        below[ROOT if node in loose else node_index.node(node.parent)].append(node)
    ordered: list[Child] = []
    parent, stack = [], [(ROOT, -1)]
    while stack:
        node, above = stack.pop()
        stack += [(child, len(ordered)) for child in reversed(below[node])]
        ordered.append(node)
        parent.append(above)
    depths = [node_index.units(node) for node in ordered]
    if 1 not in parents:  # the root is not drawn, so the picture can start just above the rest
        depths[0] = min(depths[1:]) - problem.c[0]
    return Skeleton(node_index, ordered, parent, depths, problem.unit, excerpt=True, loose=loose)
