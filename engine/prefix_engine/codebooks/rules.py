"""The rules as a machine: which letters may follow a node, and how many words it can lead to."""

from collections import Counter
from typing import NamedTuple

from ..limits import LimitError, ProblemError
from ..progress import report
from .task import Task, count_of

_MAX_TABLE = 2_000_000  # entries in the table of steps, and in that of room


class Step(NamedTuple):
    """Letter i, its cost with the pair's extra, and the row that says what may follow it."""

    cost: int
    i: int
    row: int


class Rules:
    """`steps[row]` lists the letters that may come next, cheapest first. The root has row 0.

    Letters after which the same pairs apply share a row, so without pairs there is only one.
    """

    def __init__(self, task: Task) -> None:
        self.n = len(task.w)
        self.steps = _steps(task)
        self.max_length = task.max_length
        self._room = self._count_room()

    def room(self, row: int, length: int) -> int:
        """The most prefix-free words that start with a node of this row and length, up to n."""
        if self.max_length is None:
            return self._room[-1][row]
        return self._room[min(self.max_length - length, len(self._room) - 1)][row]

    def check(self) -> None:
        """Refuse rules that leave fewer words than there are items."""
        if (room := self.room(0, 0)) < self.n:
            counts = f"only {count_of(room, 'word')} for {self.n:,} items"
            field = "pairs" if self.max_length is None else "max_length"
            raise ProblemError(f"the rules leave {counts}", field)

    def _count_room(self) -> list[list[int]]:
        """For each number of letters still allowed, the room of each row, until nothing changes."""
        rows = len(self.steps)
        onward = [Counter(step.row for step in steps).items() for steps in self.steps]
        table = [[1] * rows]
        while self.max_length is None or len(table) <= self.max_length:
            report("counting the words that the rules leave")
            last = table[-1]
            sums = (sum(times * last[row] for row, times in counts) for counts in onward)
            room = [min(max(words, 1), self.n) for words in sums]
            if room == last:
                break
            table.append(room)
            if self.max_length is None and len(table) > 2 * rows + 2:
                # What still grows now goes round a cycle that has a way out, so it never stops.
                grown = zip(table[rows + 1], room, strict=True)
                return [[self.n if after > before else after for before, after in grown]]
            if len(table) * rows > _MAX_TABLE:
                raise LimitError("these pairs need words that are too long to hold", "pairs")
        return table


def _steps(task: Task) -> list[list[Step]]:
    after: dict[int, dict[int, int | None]] = {i: {} for i in task.alphabet}
    for (i, j), extra in task.extras.items():
        after[i][j] = extra
    rows: dict[frozenset[tuple[int, int | None]], int] = {frozenset(): 0}
    row_of = {i: rows.setdefault(frozenset(after[i].items()), len(rows)) for i in sorted(after)}
    if len(rows) * len(task.c) > _MAX_TABLE:
        message = f"letters × letters with pairs of their own is past the limit of {_MAX_TABLE:,}"
        raise LimitError(message, "pairs")
    table: list[list[Step]] = []
    for extras in map(dict, rows):
        report("reading the pairs", len(table) / len(rows))
        steps = [
            Step(c + extra, i, row_of[i])
            for i, c in enumerate(task.c, 1)
            if (extra := extras.get(i, 0)) is not None
        ]
        table.append(sorted(steps))
    return table
