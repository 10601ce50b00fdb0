"""Where words meet in a message, and whether a forbidden run of letters can arise there.

All that matters of the message so far is its *tail*: its longest end that starts some run. Take a
set of tails that has the empty one. If each word, read after each of those tails, completes no run
and leaves a tail of the set, then every message is safe. Every safe code has such a set.

A shorter tail forbids less, so a set may as well have each tail that ends one of its members.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Sequence

from ...progress import report
from ..words import Packed
from .automaton import Automaton, explore, numbered, reachable
from .given_words import topmost

Tails = frozenset[int]  # by their numbers: 0 is the empty tail, and shorter ones come first


def tails_after(
    runs: Sequence[Packed], letters: list[Packed]
) -> Callable[[Packed], dict[Packed, Packed]]:
    """Aho and Corasick's moves: for a tail, the tail after each letter that completes no run.

    The runs are sorted, and none starts with another. Ask for the tails breadth first.
    """
    is_run = set(runs)
    moves: dict[Packed | None, dict[Packed, Packed]] = {None: dict.fromkeys(letters, "")}
    next_longest: dict[Packed, Packed | None] = {"": None}

    def moves_from(tail: Packed) -> dict[Packed, Packed]:
        row = moves[tail] = dict(moves[next_longest[tail]])  # shorter, so it was met earlier
        for letter, shorter in list(row.items()):
            k = bisect_left(runs, longer := tail + letter)
            if longer in is_run:
                del row[letter]
            elif k < len(runs) and runs[k].startswith(longer):
                row[letter], next_longest[longer] = longer, shorter
        return row

    return moves_from


class Joins:
    """The tails that some forbidden runs give.

    >>> joins = Joins(["aa"], ["a", "b"])
    >>> joins.tails, joins.unsafe(["ab", "b"]), joins.unsafe(["ab", "ba"])
    (['', 'a'], {}, {'ab': 'a'})
    """

    def __init__(self, runs: Iterable[Packed], letters: list[Packed]) -> None:
        self.tails, moves = numbered("", tails_after(topmost(runs), letters))
        self._reader = Automaton(moves, [True] * len(moves))
        self.every_tail = frozenset(range(len(moves)))
        self._longest = len(self.tails[-1])

    def automaton(self, before: Tails, after: Tails) -> Automaton:
        """The words that may follow each tail `before`, and then leave one of those `after`."""
        moves = self._reader.moves

        def moves_from(tails: Tails) -> dict[Packed, Tails]:
            rows = [moves[tail] for tail in tails]
            letters = (x for x in moves[0] if all(x in row for row in rows))
            return {x: frozenset(row[x] for row in rows) for x in letters}

        return explore(before, moves_from, after.issuperset)

    def with_ends(self, tails: Iterable[int]) -> Tails:
        """These tails, and all that end one of them."""
        texts = [self.tails[tail] for tail in tails]
        ends = {text[start:] for text in texts for start in range(len(text) + 1)}
        return frozenset(k for k, text in enumerate(self.tails) if text in ends)

    def ending_in(self, tail: int) -> Tails:
        end = self.tails[tail]
        return frozenset(k for k, text in enumerate(self.tails) if text.endswith(end))

    def left_by(self, words: Collection[Packed], before: Iterable[int] = (0,)) -> Tails:
        """The tails at the joins of all messages of these words, starting from those `before`."""
        read, longest = self._reader.state_after, self._longest
        short = [word for word in words if len(word) < longest]
        # What a longer word leaves does not depend on what came before it.
        ends = {word[len(word) - longest :] for word in words if len(word) >= longest}

        def after(tail: int, words: Iterable[Packed] = short) -> set[int]:
            report("checking where words meet")
            return {left for word in words if (left := read(word, tail)) is not None}

        return frozenset(reachable([*before, *after(0, ends)], after))

    def unsafe(
        self, words: Collection[Packed], before: Iterable[int] = (0,)
    ) -> dict[Packed, Packed]:
        """The words that can complete a run in a message, each with a tail that it then follows."""
        starts = {word[: self._longest] for word in words}  # no run reaches further into a word
        found: dict[Packed, Packed] = {}
        for tail in sorted(self.left_by(words, before) - {0}):
            report("checking where words meet")
            illegal = [x for x in starts if self._reader.state_after(x, tail) is None]
            found |= dict.fromkeys(illegal, self.tails[tail])
            starts.difference_update(illegal)
        return {word: found[start] for word in words if (start := word[: self._longest]) in found}
