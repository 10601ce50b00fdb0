"""Any tree to draw: a T_m, a learner's own, Huffman's or a weighted optimum.

A `Skeleton` holds every node that may appear, and is what layouts are cached on. A
`Sketch` says how each of them is marked just now, so that a step moves nothing but the change.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm
from typing import NamedTuple

from prefix_engine.exact import Exact, simplest

from .node_index import Node, NodeIndex, Word, last_letter


class Mark(StrEnum):
    """What a node is. The value is the character that shows it."""

    NONTERMINAL = "●"
    SPROUTED = "◉"
    TERMINAL = "■"
    NEW = "◆"
    FIXED = "▣"  # a terminal that was given its word in advance
    BROKEN = "✗"  # a terminal that breaks a rule
    GONE = "□"
    UNUSED = "◇"
    SUBTREE = "▲"  # a non-terminal whose children are left out
    MORE = "…"  # stands for the children of its parent that are left out
    ABSENT = " "


TERMINALS = Mark.TERMINAL + Mark.NEW + Mark.FIXED + Mark.BROKEN
NONTERMINALS = Mark.NONTERMINAL + Mark.SPROUTED

DepthLevel = tuple[int, int]  # a depth, then how many free letters the word ends in


@dataclass(frozen=True, eq=False)
class Skeleton:
    """Nodes from left to right, each before its descendants. A node is known by its index.

    The top node has index 0 and parent −1.
    """

    node_index: NodeIndex
    nodes: Sequence[Node]
    parent: Sequence[int]
    depth: Sequence[int]  # in whole `unit`s
    unit: Exact
    names: Mapping[Node, str] = field(default_factory=dict)  # shown instead of these words
    excerpt: bool = False  # whether it has only a few nodes of its tree
    loose: frozenset[Node] = (
        frozenset()
    )  # under the top node only because their parents are missing
    letters: int = 16  # how much of a word a label shows

    @cached_property
    def index_of(self) -> dict[Node, int]:
        return {node: index for index, node in enumerate(self.nodes)}

    @cached_property
    def letter(self) -> list[int]:
        return [last_letter(node) for node in self.nodes]

    @cached_property
    def end(self) -> list[int]:
        """The index after each node's last descendant."""
        end = list(range(1, len(self.nodes) + 1))
        for index in range(len(end) - 1, 0, -1):
            parent = self.parent[index]
            end[parent] = max(end[parent], end[index])
        return end

    @cached_property
    def leaves(self) -> list[int]:
        return [index for index, end in enumerate(self.end) if end == index + 1]

    @cached_property
    def levels(self) -> list[DepthLevel]:
        """Each node's level. A free letter adds no depth, but still needs a row of its own."""
        levels = [(self.depth[0], 0)]
        for parent, depth in zip(self.parent[1:], self.depth[1:], strict=True):
            above, free = levels[parent]
            levels.append((depth, free + 1 if depth == above else 0))
        return levels

    @cached_property
    def row_starts(self) -> list[DepthLevel]:
        """The first level of each row, if levels share rows but no child shares its parent's."""
        levels, starts = self.levels, [self.levels[0]]
        for level, parent in sorted(zip(levels[1:], self.parent[1:], strict=True)):
            if levels[parent] >= starts[-1]:
                starts.append(level)
        return starts

    @cached_property
    def shortest_edge(self) -> int:
        edges = zip(self.parent[1:], self.depth[1:], strict=True)
        return min((depth - self.depth[parent] for parent, depth in edges), default=0)

    def leaves_before(self, index: int) -> int:
        return bisect_left(self.leaves, index)

    def leaves_in(self, start: int, stop: int) -> list[int]:
        """The leaves among the indexes from start up to stop."""
        return self.leaves[self.leaves_before(start) : self.leaves_before(stop)]

    def children(self, index: int) -> list[int]:
        return self.siblings(index + 1, self.end[index])

    def siblings(self, start: int, stop: int) -> list[int]:
        """The tops of the subtrees that fill the indexes from start up to stop."""
        tops = []
        while start < stop:
            tops.append(start)
            start = self.end[start]
        return tops

    def path(self, index: int) -> list[int]:
        """A node and its ancestors, from the bottom up."""
        path = []
        while index >= 0:
            path.append(index)
            index = self.parent[index]
        return path

    def exact(self, depth: int) -> Exact:
        """A depth in whole units as a cost."""
        return simplest(Fraction(depth * self.unit))

    def only(self, indexes: Sequence[int]) -> "Skeleton":
        """Some of the nodes, in order. All but the first must come with their parents."""
        moved = {old: new for new, old in enumerate(indexes)}
        return replace(
            self,
            nodes=[self.nodes[index] for index in indexes],
            parent=[moved.get(self.parent[index], -1) for index in indexes],
            depth=[self.depth[index] for index in indexes],
        )


class UnplacedChild(NamedTuple):
    """An unused child that should be shown, but is not in the skeleton."""

    node: Node
    parent: Node
    depth: Exact


@dataclass(frozen=True)
class Sketch:
    skeleton: Skeleton
    marks: str  # one Mark for each node
    title: str = "Tree"
    changed: Sequence[Node] = ()  # labelled at any size, the most important first
    tags: Mapping[Node, str] = field(default_factory=dict)  # short texts in place of marks
    unplaced: Sequence[UnplacedChild] = ()
    tighter: "Callable[[], Sketch | None]" = lambda: None  # the same, with fewer blank nodes

    def mark(self, node: Node) -> str:
        index = self.skeleton.index_of.get(node)
        return Mark.ABSENT if index is None else self.marks[index]

    def marked(self, marks: Mapping[Node, Mark]) -> "Sketch":
        """With other marks on those of these nodes that are in the skeleton."""
        changed_marks = self.marks
        for node, mark in marks.items():
            if (index := self.skeleton.index_of.get(node)) is not None:
                changed_marks = changed_marks[:index] + mark + changed_marks[index + 1 :]
        return replace(self, marks=changed_marks)

    def terminals(self, start: int = 0, stop: int | None = None) -> int:
        """How many terminals stand in a stretch of the skeleton."""
        return sum(self.marks.count(mark, start, stop) for mark in TERMINALS)

    def neighbour(self, node: Node, dx: int, dy: int) -> Node:
        """The parent, the first child or a sibling; the node itself where there is none."""
        skeleton = self.skeleton
        index = skeleton.index_of.get(node, 0)

        def children(parent: int) -> list[int]:
            return [k for k in skeleton.children(parent) if self.marks[k] != Mark.ABSENT]

        if dy > 0:
            return skeleton.nodes[next(iter(children(index)), index)]
        if dy < 0 or index == 0:
            return skeleton.nodes[max(skeleton.parent[index], 0)]
        row = children(skeleton.parent[index]) or [index]
        return skeleton.nodes[row[(bisect_left(row, index) + dx) % len(row)]]


def sketch_of_words(
    node_index: NodeIndex,
    words: Iterable[Word],
    *,
    spare: Iterable[Word] = (),
    depth: Callable[[Word], Exact] | None = None,
    names: Mapping[Node, str] | None = None,
) -> Sketch:
    """The tree of a code. It takes time in all the words' letters, so keep the result.

    The `spare` words and their prefixes are kept as blank nodes. A word's `depth` is by default
    the sum of its letters' costs.

    >>> from prefix_engine import Problem
    >>> sketch_of_words(NodeIndex(Problem([1, 2], 3)), [(1, 1), (1, 2), (2,)], spare=[(2, 1)]).marks
    '●●■■■ '
    """
    marks = dict.fromkeys(_prefixes(spare), Mark.ABSENT)
    code = list(words)
    marks |= dict.fromkeys(_prefixes(code), Mark.NONTERMINAL)
    marks |= dict.fromkeys(code, Mark.TERMINAL)

    order = node_index.problem.order
    nodes = sorted(marks, key=lambda word: [order[i - 1] for i in word])
    index_of = {word: k for k, word in enumerate(nodes)}
    parent = [index_of[word[:-1]] if word else -1 for word in nodes]
    depths = [(depth or node_index.depth)(word) for word in nodes]
    top, bottom = gcd(*(d.numerator for d in depths)), lcm(*{d.denominator for d in depths})
    unit = simplest(Fraction(top or 1, bottom))
    skeleton = Skeleton(node_index, nodes, parent, [d // unit for d in depths], unit, names or {})
    return Sketch(skeleton, "".join(marks[word] for word in nodes))


def _prefixes(words: Iterable[Word]) -> set[Word]:
    prefixes: set[Word] = {()}
    for word in words:
        while word not in prefixes:
            prefixes.add(word)
            word = word[:-1]
    return prefixes
