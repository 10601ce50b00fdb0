"""One immutable state of the algorithm."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from .exact import Exact
from .problem import Problem
from .queues import Key
from .words import Speller


class Child(NamedTuple):
    """The node child_i(parent). Children compare in the paper's node order."""

    depth: Exact
    parent: int
    i: int

    @classmethod
    def from_key(cls, problem: Problem, key: Key) -> Self:
        return cls(problem.exact(key[0]), key[1], key[2])


class Node(NamedTuple):
    """A node with its word. The root has parent 0 and i 0."""

    word: str
    depth: Exact
    parent: int
    i: int


@dataclass(frozen=True, slots=True)
class Tree:
    """T_m, or a moment between two trees. It takes O(r) space, whatever n is.

    >>> from prefix_engine import Problem, tree_at
    >>> tree = tree_at(Problem([2, 2, 5], 10), 6)
    >>> tree.cost, tree.u, tree.w, tree.low_queue[0]
    (59, (4, 3, 1), (6, 6, 3), Child(depth=4, parent=3, i=2))
    """

    problem: Problem = field(repr=False)
    m: int
    cost: Exact
    u: tuple[int, ...]
    w: tuple[int, ...]
    low_queue: tuple[Child, ...]
    high_queue: tuple[Child, ...]

    @property
    def degree(self) -> int:
        """The children of node m, which has the fewest: the paper's mDeg."""
        return self.w.count(self.m) if self.m else 0

    @property
    def proper(self) -> bool:
        """Whether every non-terminal has at least two children."""
        return self.w[1] == self.m

    @property
    def terminal_count(self) -> int:
        """n, except before T_mmin and between two trees."""
        return sum(self.w) + 1 - self.m

    def nonterminals(self) -> Iterator[Node]:
        """Nodes 1..m in order, lazily."""
        if self.m:
            yield _ROOT
            yield from self._children([1] * len(self.u), [u - 1 for u in self.u])

    def terminals(self) -> Iterator[Node]:
        """The terminals, least first, lazily."""
        return self._children(self.u, self.w) if self.m else iter([_ROOT])

    def _children(self, first: Iterable[int], last: Iterable[int]) -> Iterator[Node]:
        for depth, parent, i, word in Speller(self.problem).children(first, last):
            yield Node(word, self.problem.exact(depth), parent, i)


_ROOT = Node("", 0, 0, 0)
