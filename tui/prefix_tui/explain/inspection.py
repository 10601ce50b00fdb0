"""What there is to know about one node, and the ways to its neighbours."""

from collections import Counter
from functools import partial

from prefix_engine import Child
from prefix_engine.limits import MAX_WORK

from ..model.atlas import ROOT, Role, notation, role
from ..model.numerals import short
from ..model.timeline import Scene
from .prose import Prose, plain, say


def describe(scene: Scene, node: Child) -> Prose:
    atlas, tree = scene.atlas, scene.tree
    tell = partial(say, atlas, node=node)
    rank = atlas.rank_if_near(node)
    queues = scene.queues
    about = [
        role(tree, node).value,
        f"rank {short(rank)}" if rank else "rank beyond counting",
        *(f"{name}-queue entry {q.index(node) + 1}" for name, q in queues.items() if node in q),
    ]
    prose = plain(atlas.label(node, 60), "bold lit") + plain(f" is {notation(node, 12)}: ")
    prose += plain(", ".join(about) + ".\n")
    if node == ROOT:
        return prose + plain("Depth 0. It has no parent.")
    template = "Depth {terms} = {node.depth:cost}. Its parent is node {node.parent}, {word}."
    return prose + tell(
        template, terms=_terms(scene, node), word=atlas.label(atlas.node(node.parent))
    )


def _terms(scene: Scene, node: Child) -> str:
    """A depth as a sum of letter costs: letter by letter if the word is short."""
    if scene.atlas.census.word_work > MAX_WORK:
        return "…"
    runs, cost = list(scene.atlas.runs(node))[::-1], scene.problem.cost
    if sum(times for _, times in runs) <= 8:
        return " + ".join(short(cost(i)) for i, times in runs for _ in range(times))
    totals: Counter[int] = Counter()
    for i, times in runs:
        totals[i] += times
    terms = [f"{short(times)}×{short(cost(i))}" for i, times in sorted(totals.items())]
    return " + ".join(terms[:8] + ["…"] * (len(terms) > 8))


def neighbour(scene: Scene, node: Child, dx: int, dy: int) -> Child:
    """The parent, the first child or a sibling; the node itself where there is none."""
    atlas, tree = scene.atlas, scene.tree
    if dy > 0:
        inner = role(tree, node) is Role.NONTERMINAL
        return next(iter(atlas.children(tree, atlas.rank(node))), node) if inner else node
    if node == ROOT:
        return node
    if dy < 0:
        return atlas.node(node.parent)
    siblings = atlas.children(tree, node.parent) or [node]
    at = siblings.index(node) if node in siblings else 0
    return siblings[(at + dx) % len(siblings)]
