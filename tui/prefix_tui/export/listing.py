"""A stretch of a result's words, which is what each format for words is given to write."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from prefix_engine import LimitError
from prefix_engine.progress import report

from ..inputs.vocabulary import OUR_HEADINGS
from ..model.result import Result, Row, RowOrder


class Listing(NamedTuple):
    """Up to `limit` of a result's words, from position `start` of an order."""

    result: Result
    start: int = 0
    limit: int | None = None
    order: RowOrder = "cost"

    @property
    def size(self) -> int:
        rest = self.result.count - self.start
        return rest if self.limit is None else min(self.limit, rest)

    @property
    def has_item_columns(self) -> bool:
        """The plain problem has no columns for items and weights."""
        return self.result.task is not None

    @property
    def titles(self) -> list[str]:
        return OUR_HEADINGS if self.has_item_columns else OUR_HEADINGS[:3]

    def words(self) -> Iterator[str]:
        return self.result.words(self.start, self.size, self.order)

    def rows(self) -> Iterator[Row]:
        return self.result.rows(self.start, self.size, self.order)

    def in_batches(self, lines: Iterator[str], head: str = "", tail: str = "") -> Iterator[str]:
        """The words' lines, many at a time, between a head and a tail."""
        first = next(lines, "")  # a refusal should come before any output
        yield head + first
        size, batch = self.size, max(1, 4096 // (len(first) + 1))
        for done in range(1, size, batch):
            yield "".join(islice(lines, batch))
            report("writing words", done / size)
        yield tail

    def check_size(self, limit: int, holder: str) -> None:
        if self.size > limit:
            advice = "`prefix-tui words` streams any number, or saves a part with --count"
            raise LimitError(f"the limit for {holder} is {limit:,} words; {advice}")
