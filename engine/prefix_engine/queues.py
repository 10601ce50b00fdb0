"""The low-queue and the high-queue."""

from collections.abc import Callable

Key = tuple[int, int, int]  # (depth in whole units, parent, i): nodes compare in this order


class Queue:
    """A binary heap with at most one entry per letter, each found and changed in O(log r).

    Invariant: no entry comes `before` its parent in `heap`, and `place[i]` is where letter i's
    entry stands. heapq cannot serve, as it has no way to reach an entry.
    """

    def __init__(self, before: Callable[[Key, Key], bool], ranked: list[Key]) -> None:
        self.before = before
        self.heap = ranked  # a list in priority order is a heap already
        self.place = {key[2]: k for k, key in enumerate(ranked)}

    def put(self, key: Key) -> None:
        """Add the entry for a letter, or replace it."""
        k = self.place.get(key[2])
        if k is None:
            self.heap.append(key)
            self._settle(len(self.heap) - 1, key)
        elif self.heap[k] != key:
            self._settle(k, key)

    def discard(self, i: int) -> None:
        if (k := self.place.pop(i, None)) is not None:
            last = self.heap.pop()
            if k < len(self.heap):
                self._settle(k, last)

    def _settle(self, k: int, key: Key) -> None:
        """Move the hole at k up or down to where `key` belongs, and fill it."""
        heap, place, before = self.heap, self.place, self.before
        while k and before(key, other := heap[up := (k - 1) >> 1]):
            heap[k], place[other[2]], k = other, k, up
        size = len(heap)
        while (down := 2 * k + 1) < size:
            if down + 1 < size and before(heap[down + 1], heap[down]):
                down += 1
            if not before(other := heap[down], key):
                break
            heap[k], place[other[2]], k = other, k, down
        heap[k], place[key[2]] = key, k
