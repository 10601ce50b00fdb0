"""Finding and naming the nodes of one problem's infinite tree."""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from prefix_engine import Child, LimitError, Problem, Tree
from prefix_engine.census import ENDLESS
from prefix_engine.direct import child_counter
from prefix_engine.exact import Exact
from prefix_engine.progress import Progress, watch
from prefix_engine.ranks import Ranks

from .numerals import short

Word = tuple[int, ...]  # the letters i of a word
Node = Child | Word  # the run names a node by its parent's rank; any other tree, by its word

ROOT = Child(0, 0, 0)
_RAISED = str.maketrans("0123456789e.+−≈", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵉ˙⁺⁻˜")


class Role(Enum):
    NONTERMINAL = "non-terminal"
    TERMINAL = "terminal"
    UNUSED = "unused child"
    OUTSIDE = "outside the tree"


def last_letter(node: Node) -> int:
    """The i of a node's last letter, or 0 for the root."""
    if isinstance(node, Child):
        return node.i
    return node[-1] if node else 0


def role(tree: Tree, node: Child) -> Role:
    """What a node is in a tree, read off that tree's u and w."""
    if node.parent == 0:
        return Role.NONTERMINAL if tree.m else Role.TERMINAL
    if node.parent < tree.u[node.i - 1]:
        return Role.NONTERMINAL
    if node.parent <= tree.w[node.i - 1]:
        return Role.TERMINAL
    return Role.UNUSED if node.parent <= tree.m else Role.OUTSIDE


class NodeIndex:
    """Converts between a node's rank, its parent and letter, and its word.

    A rank is a node's position in the order by depth. Only ranks of inner nodes are cheap to find.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.ranks = Ranks(problem)
        self.census, self.alphabet = self.ranks.census, self.ranks.alphabet
        self.node = lru_cache(1024)(self._node)
        self._origin = lru_cache(4096)(self.ranks.origin)  # nearby words share their ancestors
        # Typed, because a Child equals the Word of the same three numbers.
        self.label = lru_cache(2048, typed=True)(self._label)

    def units(self, node: Child) -> int:
        """A node's depth in the engine's whole units."""
        return node.depth // self.problem.unit

    def depth(self, node: Node) -> Exact:
        if isinstance(node, Child):
            return node.depth
        return self.problem.exact(sum([self.problem.c[i - 1] for i in node]))

    def word(self, node: Child) -> Word:
        return tuple(i for i, times in self.runs(node) for _ in range(times))[::-1]

    def child(self, i: int, p: int) -> Child:
        return Child(self.problem.exact(self.census.depth(p) + self.problem.c[i - 1]), p, i)

    def children(self, tree: Tree, p: int) -> list[Child]:
        """The children that node p has in a tree, from left to right."""
        return [self.child(i, p) for i in self.alphabet if p <= tree.w[i - 1]]

    def counter(self, caps: Sequence[int]) -> Callable[[int], list[int]]:
        """A function that counts, by letter cost, the child_i(p) within a depth.

        Only parents p ≤ caps[i − 1] are counted.
        """
        return child_counter(self.census, caps)

    def rank(self, node: Child) -> int:
        if node.parent == 0:
            return 1
        return self.ranks.child(node.i, node.parent, self.census.depth(node.parent))

    def rank_if_near(self, node: Child) -> int | None:
        """A node's rank, or None if it is infinite or would take far more work than the run."""

        def give_up(progress: Progress) -> None:
            if progress.done and progress.done > 0.01:
                raise LimitError(progress.doing)

        try:
            with watch(give_up):
                rank = self.rank(node)
        except LimitError:
            return None
        return rank if rank < ENDLESS else None

    def runs(self, node: Node) -> Iterator[tuple[int, int]]:
        """A node's word, last letter first, as (i, times)."""
        for i, same in groupby(self._pieces(node), key=itemgetter(0)):
            yield i, sum(times for _, times in same)

    def letter(self, i: int) -> str:
        """Letter i, made visible if it is a space."""
        letter = self.problem.letter(i)
        return "␣" * len(letter) if letter.isspace() else letter

    def _pieces(self, node: Node) -> Iterator[tuple[int, int]]:
        if not isinstance(node, Child):
            yield from ((i, 1) for i in reversed(node))
        elif node.parent:
            yield node.i, 1
            depth, offset = self.ranks.locate(node.parent)
            while depth or offset:
                depth, offset, _, letters, times = self._origin(depth, offset)
                yield letters[0], times

    def _node(self, p: int) -> Child:
        parent, i = self.ranks.parent(p)
        return self.child(i, parent) if parent else ROOT

    def parts(self, node: Node, letters: int) -> list[tuple[str, str]]:
        """A word's last letters as (name, exponent). Nine or more in a row become one, as a⁹."""
        parts: list[tuple[str, str]] = []
        for i, times in self.runs(node):
            name = self.letter(i)
            parts += (
                [(name, "")] * times if times < 9 else [(name, short(times, 7).translate(_RAISED))]
            )
            if len(parts) > letters:
                return [("…", ""), *reversed(parts[: letters - 1])]
        return parts[::-1] or [("ε", "")]

    def _label(self, node: Node, letters: int = 10) -> str:
        """A node's word, or the end of it."""
        separator = self.problem.separator
        text = separator.join(name + power for name, power in self.parts(node, letters))
        return "…" + text[2:] if separator and text.startswith("…" + separator) else text
