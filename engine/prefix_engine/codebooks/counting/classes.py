"""The infinite tree down to a horizon, with interchangeable nodes counted as one class."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from ..rules.forest import ROOT, Forest
from ..words import Packed
from .groups import Groups

_MAX_EDGES = 1_000_000


class TooLarge(Exception):
    """The tree has too many classes above this horizon."""


class NodeKind(NamedTuple):
    """The nodes of one depth and state. A child's kind sorts after its parent's."""

    depth: int
    length: int  # 0 without a longest word; raised as far as makes no difference
    state: int


class EdgeBundle(NamedTuple):
    """The edges that lead from a node to one kind of child."""

    tails: list[Packed]  # the letters of each
    child: NodeKind


class Classes:
    """The nodes at which the search has a choice: to be a word, or to branch.

    A node where no word may end has no choice, and loses nothing by branching. So it is in no
    class, and its children count as its parent's. Kinds of one depth whose children are alike form
    one class. Parents come first, and class 0 is the root, which must branch.

    `depths` lists the depths that occur. The last is a lower bound on every word past the horizon.
    For each class, `level` is the index of its depth, `children` pairs a class with how many
    children a node has in it, and `beyond` is the room in its children past the horizon.
    """

    def __init__(self, forest: Forest, horizon: int, most: int, tick: Callable[[], None]) -> None:
        """Raises TooLarge if there are more than about `most` kinds of node."""
        self.forest, self.horizon = forest, horizon
        self.next_depth = horizon + 1  # of the shallowest word past the horizon
        self.bundles: dict[NodeKind, list[EdgeBundle]] = {}
        room_beyond = self._explore(forest, most, tick)

        # From the deepest kind up, give one number to all the kinds that have the same future.
        found: dict[tuple[int, int, tuple[tuple[int, int], ...]], int] = {}
        number: dict[NodeKind, int] = {}
        counts_as: dict[NodeKind, dict[int, int]] = {}  # what a node counts as, to its parent
        links = 0
        for kind, bundles in reversed(self.bundles.items()):
            tick()
            children: Counter[int] = Counter()
            for tails, child in bundles:
                for c, times in counts_as[child].items():
                    children[c] += len(tails) * times
                if child not in number:
                    room_beyond[kind] += len(tails) * room_beyond[child]
            room_beyond[kind] = min(room_beyond[kind], forest.n)
            if forest.ends[kind.state] or kind.state == ROOT:
                future = (kind.depth, room_beyond[kind], tuple(sorted(children.items())))
                number[kind] = found.setdefault(future, len(found))
                counts_as[kind] = {number[kind]: 1}
            else:
                counts_as[kind] = {c: min(times, forest.n) for c, times in children.items()}
            if (links := links + len(children)) > _MAX_EDGES:
                raise TooLarge

        self.depths = sorted({kind.depth for kind in number})
        self.depths.append(min(self.next_depth, 4 * horizon + 1))  # keeps the model in scale
        self.gaps = [after - before for before, after in pairwise(self.depths)]
        last = len(found) - 1  # the numbers are turned round, so that parents come first
        levels = {depth: k for k, depth in enumerate(self.depths)}
        self.class_of = {kind: last - backwards for kind, backwards in number.items()}
        self.level = [levels[depth] for depth, _, _ in reversed(found)]
        self.beyond = [room for _, room, _ in reversed(found)]
        self.children = [[(last - c, times) for c, times in rest] for *_, rest in reversed(found)]

    def __len__(self) -> int:
        return len(self.level)

    def room_within_horizon(self, n: int) -> int:
        """The most prefix-free words that lie no deeper than the horizon, up to n."""
        room = [0] * len(self)
        for c in reversed(range(len(self))):
            below = sum(times * room[child] for child, times in self.children[c])
            room[c] = min(max(below, 1), n)
        return room[0]

    def grow(self, y: Sequence[int]) -> tuple[list[int], list[int]]:
        """Let up to y nodes of each class branch: how many do, and the room at each depth."""
        nodes = [1] + [0] * (len(self) - 1)
        branching, free = [0] * len(self), [0] * len(self.depths)
        for c, level in enumerate(self.level):
            if nodes[c]:
                branching[c] = parents = min(y[c], nodes[c])
                free[level] += nodes[c] - parents
                if parents:
                    free[-1] += parents * self.beyond[c]
                    for child, times in self.children[c]:
                        nodes[child] += parents * times
        return branching, free

    def cost(self, free: Sequence[int], groups: Groups) -> tuple[int, int]:
        """The cost with the heaviest items on the first free nodes, and how many are left over."""
        cost, z = 0, groups.n
        for k, gap in enumerate(self.gaps):
            z = max(z - free[k], 0)
            cost += gap * groups.lightest(z)
        return cost, z

    def _explore(self, forest: Forest, most: int, tick: Callable[[], None]) -> dict[NodeKind, int]:
        """Fill `bundles`, parents first. Returns each kind's room past the horizon.

        A node counts as past the horizon as soon as its cheapest word does.
        """

        @cache
        def alike_edges(state: int) -> list[tuple[tuple[int, int, int], list[Packed]]]:
            """The edges from a state, with those of the same cost, length and target together."""
            tails: dict[tuple[int, int, int], list[Packed]] = {}
            for cost, letters, after in forest.edges[state]:
                tails.setdefault((cost, len(letters), after), []).append(letters)
            return list(tails.items())

        @cache
        def room_from(state: int, length: int, start: int) -> int:
            rest = alike_edges(state)[start:]
            return sum(len(x) * forest.room(after, length + more) for (_, more, after), x in rest)

        root = NodeKind(0, 0, ROOT)
        waiting, shortest = [root], {root: 0}  # the fewest edges that reach each kind
        room_beyond: dict[NodeKind, int] = {}
        outside: list[int] = []
        edges, size = 0, 1.0
        while waiting:
            tick()
            depth, length, state = kind = heappop(waiting)
            self.bundles[kind], room_beyond[kind] = [], 0
            is_needless = shortest[kind] >= forest.longest_useful
            if forest.ends[state] and (is_needless or forest.room(state, length) == 1):
                continue
            if is_needless:  # no best code comes here, but branching must not reduce the room
                room_beyond[kind] = 1
                continue
            for index, ((cost, more, after), tails) in enumerate(alike_edges(state)):
                if (nearest := depth + cost + forest.to_end[after]) > self.horizon:
                    outside.append(nearest)
                    room_beyond[kind] = room_from(state, length, index)
                    break
                if not forest.room(after, length + more):
                    continue
                longer = forest.length_that_matters(length + more, self.horizon - depth - cost)
                child = NodeKind(depth + cost, longer, after)
                if child not in shortest:
                    heappush(waiting, child)
                    size += 1 if forest.ends[after] else 0.2  # the others need no class
                shortest[child] = min(shortest.get(child, shortest[kind] + 1), shortest[kind] + 1)
                self.bundles[kind].append(EdgeBundle(tails, child))
            edges += len(self.bundles[kind])
            if size > most or edges > _MAX_EDGES:
                raise TooLarge
        self.next_depth = min(outside, default=self.next_depth)
        return room_beyond


class CountedTree(NamedTuple):
    """A tree, as the number of nodes that branch in each class."""

    classes: Classes
    y: list[int]
