"""Deterministic finite automata over the letters. Every rule on a single word is one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from ...limits import LimitError
from ...progress import report
from ..limits import MAX_STATES, MAX_TABLE
from ..words import Packed

State = TypeVar("State", bound=Hashable)


@dataclass(frozen=True)
class Automaton:
    """States are numbered from 0, which is the start. A letter with no move is forbidden.

    From every state some word can be finished. The one exception is the automaton that accepts
    nothing, which is a start state with no moves.
    """

    moves: list[dict[Packed, int]]  # for each state, the state after each letter
    ends: list[bool]  # whether a word may end in each state

    def state_after(self, word: Packed, state: int = 0) -> int | None:
        moves = self.moves
        try:
            for letter in word:
                state = moves[state][letter]
        except KeyError:
            return None
        return state

    def accepts(self, word: Packed) -> bool:
        state = self.state_after(word)
        return state is not None and self.ends[state]

    def __and__(self, other: "Automaton") -> "Automaton":
        """The product, which accepts the words that both accept."""

        def moves(pair: tuple[int, int]) -> dict[Packed, tuple[int, int]]:
            ours, theirs = self.moves[pair[0]], other.moves[pair[1]]
            return {letter: (to, theirs[letter]) for letter, to in ours.items() if letter in theirs}

        return explore((0, 0), moves, lambda pair: self.ends[pair[0]] and other.ends[pair[1]])


def explore(
    start: State,
    moves_from: Callable[[State], Mapping[Packed, State]],
    is_end: Callable[[State], bool] = lambda state: True,
) -> Automaton:
    """The smallest automaton for the states that the start leads to. A state is any value.

    This one counts the a's up to four, though it only matters whether their number is even:

    >>> even = explore(0, lambda k: {"a": (k + 1) % 4, "b": k}, lambda k: k % 2 == 0)
    >>> even.moves, even.accepts("aba")
    ([{'a': 1, 'b': 0}, {'a': 0, 'b': 1}], True)
    """
    states, moves = numbered(start, moves_from)
    ends = list(map(is_end, states))
    return _minimised(_trimmed(moves, ends), ends)


def numbered(
    start: State, moves_from: Callable[[State], Mapping[Packed, State]]
) -> tuple[list[State], list[dict[Packed, int]]]:
    """The states that the start leads to, breadth first, and the moves between their numbers."""
    states, numbers = [start], {start: 0}
    moves: list[dict[Packed, int]] = []
    size = 0
    for state in states:
        report("reading the rules")
        row = moves_from(state)
        for target in row.values():
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
        moves.append({letter: numbers[target] for letter, target in row.items()})
        size += len(row)
        if len(states) > MAX_STATES:
            raise past_the_limit(f"{MAX_STATES:,} states")
        if size > MAX_TABLE:
            raise past_the_limit(f"{MAX_TABLE:,} moves (states × letters)")
    return states, moves


def past_the_limit(limit: str, cure: str = "simplify them") -> LimitError:
    return LimitError(f"the rules' automaton is past the limit of {limit}; {cure}")


def reachable(starts: Iterable[int], neighbours: Callable[[int], Iterable[int]]) -> list[int]:
    """The starts and all that they lead to, breadth first."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for state in found:
        for other in neighbours(state):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def predecessors(moves: list[dict[Packed, int]]) -> list[list[int]]:
    """For each state, the states that have a move to it."""
    before: list[list[int]] = [[] for _ in moves]
    for state, row in enumerate(moves):
        for target in set(row.values()):
            before[target].append(state)
    return before


def _trimmed(moves: list[dict[Packed, int]], ends: list[bool]) -> list[dict[Packed, int]]:
    """The moves after which a word can still be finished."""
    finals = (state for state, is_end in enumerate(ends) if is_end)
    alive = set(reachable(finals, predecessors(moves).__getitem__))
    if len(alive) == len(moves):
        return moves
    return [{letter: to for letter, to in row.items() if to in alive} for row in moves]


def _minimised(moves: list[dict[Packed, int]], ends: list[bool]) -> Automaton:
    block = _equivalent_states(moves, ends)
    member = {number: state for state, number in enumerate(block)}
    order = reachable([block[0]], lambda b: (block[to] for to in moves[member[b]].values()))
    numbers = {b: number for number, b in enumerate(order)}
    kept = [member[b] for b in order]
    return Automaton(
        [{letter: numbers[block[to]] for letter, to in moves[state].items()} for state in kept],
        [ends[state] for state in kept],
    )


def _equivalent_states(moves: list[dict[Packed, int]], ends: list[bool]) -> list[int]:
    """A block number for each state, which is the same for states with the same future.

    Blocks are split until their states agree on the block that each letter leads to. Only the
    states that lead to one that has just changed its block are looked at again.
    """
    numbers: dict[Hashable, int] = {}
    block = [
        numbers.setdefault((is_end, "".join(row)), len(numbers))
        for is_end, row in zip(ends, moves, strict=True)
    ]
    sizes, before = Counter(block), predecessors(moves)
    doubtful = set(range(len(moves)))
    while doubtful:
        report("reading the rules")
        splits: dict[int, dict[tuple[int, ...], list[int]]] = defaultdict(lambda: defaultdict(list))
        for state in doubtful:
            splits[block[state]][tuple(map(block.__getitem__, moves[state].values()))].append(state)
        doubtful = set()
        for old, by_future in splits.items():
            parts = sorted(by_future.values(), key=len)
            if sum(map(len, parts)) == sizes[old]:
                parts.pop()  # the largest part keeps the old number
            for part in parts:
                new = len(sizes)
                sizes[old], sizes[new] = sizes[old] - len(part), len(part)
                for state in part:
                    block[state] = new
                    doubtful.update(before[state])
    return block
