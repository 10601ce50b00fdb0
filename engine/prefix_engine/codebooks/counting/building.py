"""From counts of nodes to words."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, islice, product, starmap
from operator import add

from ...progress import report
from ..limits import check_total_letters
from ..rules.forest import Forest
from ..words import Packed
from .classes import CountedTree, NodeKind

_BATCH = 1024  # nodes that are spelled between two checks of the limit


def build(tree: CountedTree, wanted: int) -> list[Packed]:
    """Spell the tree's cheapest `wanted` words, in order, and then any words for the others.

    Those items weigh nothing, or lie past the horizon, so the tree does not say where they go.
    """
    classes, to_branch = tree.classes, list(tree.y)
    needed = _most_needed(tree, wanted)
    # A kind's nodes are spelled only as they are needed: with many letters, most never are.
    sources: defaultdict[NodeKind, list[Iterable[Packed]]] = defaultdict(list)
    sources[next(iter(classes.bundles))] = [[""]]
    words: list[Packed] = []
    letters = 0
    for kind, bundles in classes.bundles.items():
        nodes = chain.from_iterable(sources.pop(kind, []))
        if kind in classes.class_of:
            parents = _take(nodes, to_branch[classes.class_of[kind]])
            to_branch[classes.class_of[kind]] -= len(parents)
            free = _take(nodes, wanted - len(words))
            words += free
            letters += sum(map(len, free))
            check_total_letters(letters)
        else:
            parents = _take(nodes, needed[kind])
        if len(words) == wanted:
            break
        if parents:
            report("spelling the words", len(words) / wanted)
            for tails, child in bundles:
                sources[child].append(_children(parents, tails))
    return words + _more_words(words, classes.forest)


def _take(nodes: Iterator[Packed], count: int) -> list[Packed]:
    """Spell up to so many nodes. If they have too many letters, refuse before memory runs out."""
    taken: list[Packed] = []
    letters = 0
    while batch := list(islice(nodes, min(count - len(taken), _BATCH))):
        taken += batch
        letters += sum(map(len, batch))
        check_total_letters(letters)
    return taken


def _children(parents: list[Packed], tails: list[Packed]) -> Iterator[Packed]:
    return starmap(add, product(parents, tails))


def _most_needed(tree: CountedTree, wanted: int) -> dict[NodeKind, int]:
    """For each kind, a number of nodes that is enough for all that will be asked of it.

    Nodes where no word may end all branch, but there can be far too many to spell them all.
    """
    classes = tree.classes
    y, free = classes.grow(tree.y)
    words_down_to = [min(words, wanted) for words in accumulate(free, initial=0)]
    needed: dict[NodeKind, int] = {}
    for kind, bundles in reversed(classes.bundles.items()):
        if (c := classes.class_of.get(kind)) is None:
            parents = (-(-needed[child] // len(tails)) for tails, child in bundles)
            needed[kind] = max(parents, default=0)
        else:
            level = classes.level[c]
            needed[kind] = y[c] + words_down_to[level + 1] - words_down_to[level]
    return needed


def _more_words(words: Sequence[Packed], forest: Forest) -> list[Packed]:
    """Short words that bring these up to n, from the nodes that they leave unused."""
    wanted = forest.n - len(words)
    if not wanted:
        return []
    growing = deque((node, state) for _, node, state in islice(forest.unused(words), wanted))
    finished: list[tuple[Packed, int]] = []
    letters = 0
    while len(finished) + len(growing) < wanted:
        report("finding words for the lightest items")
        node, state = growing.popleft()
        if forest.room(state, len(node)) == 1:
            finished.append((node, state))
        else:
            edges = forest.usable_edges(state, len(node))
            growing += ((node + edge.letters, edge.state) for edge in edges)
            letters += len(node)
            check_total_letters(letters)
    more = []
    for node, state in islice(chain(finished, growing), wanted):
        more.append(node + (ending := forest.cheapest_ending(state, len(node))))
        letters += len(ending)
        check_total_letters(letters)
    return more
