"""All that the search knows of the rules: which nodes exist, and which of them may be words.

The nodes that the rules allow form an infinite tree. Reserved words cut branches out of it, and
the nodes on the way to them can be no word, so what is left is a forest. To the search that is one
tree again, whose root has an edge of one letter or more to each root of the forest.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator
from copy import copy
from heapq import heappop, heappush
from typing import NamedTuple, Self

from ...limits import LimitError
from ...progress import report
from ..limits import MAX_TABLE, MAX_TOTAL_LETTERS
from ..pricing import START, Pricing
from ..words import Packed
from .automaton import Automaton, numbered, predecessors, reachable

ROOT = -1  # the state of the root, which is listed after the automaton's own


class Edge(NamedTuple):
    """A way down from a node."""

    cost: int  # with any pair's extra
    letters: Packed  # just one, except from the root
    state: int  # of the node that it leads to


class Forest:
    """The nodes from which n items can take their words.

    For each state, `ends` says whether a word may end there, and `to_end` is the least that it
    costs to get to where one may. `edges` lists the ways on, sorted by the cost of the cheapest
    word that they lead to.

    A limit on length would multiply the states by that length, so it is kept beside them: a node
    is a state and, where there is a `max_length`, its number of letters.
    """

    def __init__(
        self,
        automaton: Automaton,
        pricing: Pricing,
        n: int,
        max_length: int | None = None,
        taken: Collection[Packed] = (),
    ) -> None:
        """No word may start with one of `taken`, which are prefix-free, or be the start of one."""
        c = pricing.c
        self.n, self.pricing, self.second_letter = n, pricing, c[1]
        automaton, self.edges = _priced(automaton, pricing)
        self._automaton, self.ends = automaton, [*automaton.ends, False]
        self.cheapest = min((min(edges).cost for edges in self.edges if edges), default=c[0])
        # A best word passes fewer than n forks, and meets no state twice between two of them.
        self.longest_useful = n * len(self.edges)
        self.max_length = max_length
        if max_length is None and self.cheapest == 0:  # or one depth would never end
            self.max_length = self.longest_useful + max(map(len, taken), default=0)
        if self.max_length is None:
            self._room = [_room_at_any_length(automaton, n)]
        else:
            self._room = _room_by_letters_left(automaton, n, self.max_length)
        self.edges.append(self._roots(_merged(taken, len(c))) if taken else list(self.edges[0]))
        self._sort_edges()
        has_empty_word = self.ends[0] and not taken
        below = sum(self.room(edge.state, len(edge.letters)) for edge in self.edges[ROOT])
        self.total_room = min(max(below, int(has_empty_word)), n)

    @property
    def dearest_word(self) -> int:
        """No word of a best code need cost more."""
        return self.longest_useful * max(max(edges).cost for edges in self.edges if edges)

    @property
    def shortest_word(self) -> int:
        """The fewest letters in a word that is not empty. The forest must have such a word."""
        by_length = [[e._replace(cost=len(e.letters)) for e in edges] for edges in self.edges]
        return _costs_to_end(by_length, self.ends)[ROOT]

    @property
    def is_endless(self) -> bool:
        """Whether every node has room for all the words."""
        return self.max_length is None and min(self._room[-1]) == self.n

    def with_costs(self, change: Callable[[int], int]) -> Self:
        """The same forest with each cost changed. Only free letters may be free afterwards."""
        other = copy(self)
        other.edges = [
            [Edge(change(e.cost), e.letters, e.state) for e in old] for old in self.edges
        ]
        other.cheapest, other.second_letter = change(self.cheapest), change(self.second_letter)
        other._sort_edges()
        return other

    def room(self, state: int, length: int) -> int:
        """The most prefix-free words that start with a node of this state and length, up to n."""
        if self.max_length is None:
            return self._room[-1][state]
        if length > self.max_length:
            return 0
        return self._room[min(self.max_length - length, len(self._room) - 1)][state]

    def room_under(self, word: Packed) -> int:
        """The room that a word would leave if it were given up. It must break no rule."""
        state = self._automaton.state_after(word)
        assert state is not None
        return self.room(state, len(word))

    def usable_edges(self, state: int, length: int) -> list[Edge]:
        """The edges from a node that lead to some word within the limit on length."""
        edges = self.edges[state]
        if self.max_length is None:
            return edges
        return [edge for edge in edges if self.room(edge.state, length + len(edge.letters))]

    def length_that_matters(self, length: int, depth_left: int) -> int:
        """A node's length, raised as far as makes no difference within `depth_left`.

        Short nodes cannot reach the longest word before the horizon, so they can share one class.
        """
        if self.max_length is None:
            return 0
        if not self.cheapest:
            return length
        return max(length, self.max_length - depth_left // self.cheapest - len(self._room))

    def cheapest_ending(self, state: int, length: int) -> Packed:
        """The cheapest letters that make a word of a node, which must have room for one."""
        if self.ends[state]:
            return ""
        key = state, 0 if self.max_length is None else length
        if key not in self._endings:
            self._endings[key] = self._search_ending(*key)
        return self._endings[key]

    def unused(self, words: Collection[Packed], start: int = ROOT) -> Iterator[Edge]:
        """Edges from the root to the topmost nodes that no word passes through, breadth first."""
        stems, leaves = stems_of(words), set(words)
        queue = deque([(0, "", start)] if "" not in leaves else [])
        visited = 0
        while queue:
            depth, stem, state = queue.popleft()
            if (visited := visited + len(self.edges[state])) > 4096:
                report("finding the words that are left")
                visited = 0
            for cost, letters, after in self.edges[state]:
                if (child := stem + letters) in stems:
                    queue.append((depth + cost, child, after))
                elif child not in leaves and self.room(after, len(child)):
                    yield Edge(depth + cost, child, after)

    def _roots(self, taken: Collection[Packed]) -> list[Edge]:
        """Of roots that are alike but for their depth, n items can use only the n shallowest."""
        alike: defaultdict[tuple[int, int], list[Edge]] = defaultdict(list)
        for edge in self.unused(taken, start=0):
            roots = alike[edge.state, len(edge.letters) if self.max_length else 0]
            roots.append(edge)
            if len(roots) > 2 * self.n:
                roots[:] = sorted(roots)[: self.n]
        return [edge for roots in alike.values() for edge in sorted(roots)[: self.n]]

    def _sort_edges(self) -> None:
        self.to_end = to_end = _costs_to_end(self.edges, self.ends)
        for edges in self.edges:
            edges.sort(key=lambda edge: (edge.cost + to_end[edge.state], edge.letters))
        self._endings: dict[tuple[int, int], Packed] = {}

    def _search_ending(self, state: int, length: int) -> Packed:
        """A* search. A state is worth a second visit only if that leaves more letters to use."""
        heap = [(self.to_end[state], length, "", state)]
        shortest: dict[int, int] = {}
        while True:
            report("finding the cheapest word")
            estimate, length, ending, state = heappop(heap)
            if self.ends[state]:
                return ending
            if state in shortest and (self.max_length is None or shortest[state] <= length):
                continue
            shortest[state] = length
            cheapest: dict[tuple[int, int], Edge] = {}
            for edge in self.usable_edges(state, length):
                cheapest.setdefault((edge.state, len(edge.letters)), edge)
            for cost, letters, after in cheapest.values():
                detour = cost + self.to_end[after] - self.to_end[state]
                heappush(heap, (estimate + detour, length + len(letters), ending + letters, after))


def _priced(automaton: Automaton, pricing: Pricing) -> tuple[Automaton, list[list[Edge]]]:
    """The automaton with each state split by the context that prices a letter, and its edges."""

    def moves_from(at: tuple[int, Packed]) -> dict[Packed, tuple[int, Packed]]:
        state, context = at
        return {x: (to, pricing.step(context, x)[1]) for x, to in automaton.moves[state].items()}

    states, moves = numbered((0, START), moves_from)
    edges: list[list[Edge]] = []
    for (_, context), row in zip(states, moves, strict=True):
        report("reading the rules", len(edges) / len(moves))
        edges.append([Edge(pricing.step(context, x)[0], x, to) for x, to in row.items()])
    return Automaton(moves, [automaton.ends[state] for state, _ in states]), edges


def _costs_to_end(edges: list[list[Edge]], ends: list[bool]) -> list[int]:
    """Dijkstra's algorithm, backwards from the states where a word may end."""
    into: list[dict[int, int]] = [{} for _ in edges]
    for state, is_end in enumerate(ends):
        for cost, _, after in () if is_end else edges[state]:
            into[after][state] = min(cost, into[after].get(state, cost))
    found: dict[int, int] = {}
    heap = [(0, state) for state, is_end in enumerate(ends) if is_end]
    while heap:
        distance, state = heappop(heap)
        if state not in found:
            found[state] = distance
            for before, cost in into[state].items():
                heappush(heap, (distance + cost, before))
    return [found.get(state, 0) for state in range(len(edges))]


def _room_at_any_length(automaton: Automaton, n: int) -> list[int]:
    """The most prefix-free words from each state, up to n.

    A state that leads to no fork has one, however many words it accepts: `ab*` is an example.
    One that leads to a cycle from which a fork can be reached has any number, as `a*b` does.
    The rest lead to no such cycle, so their room is a sum that can be taken from the bottom up.
    """
    moves, before = automaton.moves, predecessors(automaton.moves)
    if not any(automaton.ends):
        return [0]
    forks = (state for state, row in enumerate(moves) if len(row) > 1)
    unknown = {
        state: len(set(moves[state].values())) for state in reachable(forks, before.__getitem__)
    }
    room = [n if state in unknown else 1 for state in range(len(moves))]
    known = [state for state in range(len(moves)) if state not in unknown]
    for state in known:
        for parent in filter(unknown.__contains__, before[state]):
            unknown[parent] -= 1
            if not unknown[parent]:
                room[parent] = min(sum(room[child] for child in moves[parent].values()), n)
                known.append(parent)
    return room


def _room_by_letters_left(automaton: Automaton, n: int, max_length: int) -> list[list[int]]:
    """For each number of letters still allowed, the room of each state, until nothing changes."""
    onward = [Counter(row.values()).items() for row in automaton.moves]
    table = [list(map(int, automaton.ends))]
    while len(table) <= max_length:
        report("counting the words that the rules leave")
        last = table[-1]
        sums = (sum(times * last[state] for state, times in counts) for counts in onward)
        room = [min(max(below, here), n) for below, here in zip(sums, table[0], strict=True)]
        if room == last:
            break
        table.append(room)
        if len(table) * len(room) > MAX_TABLE:
            raise LimitError(
                "the rules need such long words that their states × the letters in a word"
                f" are past the limit of {MAX_TABLE:,}"
            )
    return table


def _merged(words: Iterable[Packed], r: int) -> list[Packed]:
    """The same prefix-free words, with each node that has all r children taken in their place.

    They cut the same branches out of the tree, and a kept book shrinks to a few words.

    >>> _merged(["\\1\\1\\1", "\\1\\1\\2", "\\1\\2", "\\2\\2"], 2) == ["\\1", "\\2\\2"]
    True
    """
    last, merged = chr(r), ["\0"] * r  # padding, so that we can always look r − 1 words back
    for word in sorted(words):
        while word[-1:] == last and merged[1 - r] == word[:-1] + "\1":
            if r > 2 and any(len(sibling) != len(word) for sibling in merged[1 - r :]):
                break
            del merged[1 - r :]
            word = word[:-1]
        merged.append(word)
    return merged[r:]


def stems_of(words: Collection[Packed]) -> set[Packed]:
    """Every start of a word that is shorter than the word."""
    stems: set[Packed] = set()
    letters = 0
    while words := {word[:-1] for word in words if word} - stems:
        report("finding the words that are left")
        stems |= words
        letters += sum(map(len, words))
        if letters > MAX_TOTAL_LETTERS:
            limit = f"the limit of {MAX_TOTAL_LETTERS:,} letters"
            raise LimitError(f"the words are so long that all their starts together pass {limit}")
    return stems
