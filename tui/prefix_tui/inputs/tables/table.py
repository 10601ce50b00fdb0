"""Rows of text cells, and what a caller expects to find in them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from prefix_engine.limits import MAX_LETTERS
from prefix_engine.progress import report

from .numbers import is_amount

_SAMPLE_LINES, _SAMPLE_CHARACTERS = 1000, 100_000
_TOP = MAX_LETTERS + 100  # the rows that decide its layout: all, in an alphabet


def sample_of(lines: list[str]) -> list[str]:
    """The first lines, which decide a text's format."""
    size = 0
    for k, line in enumerate(lines[:_SAMPLE_LINES]):
        if size > _SAMPLE_CHARACTERS:
            return lines[:k]
        size += len(line)
    return lines[:_SAMPLE_LINES]


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Meaning:
    """What a table's names and numbers are, and the words that head their columns."""

    name: str  # such as "letter"
    number: str  # such as "cost"
    name_words: re.Pattern[str]
    number_words: re.Pattern[str]
    max_bytes: int
    any_text: bool = False  # names are kept exactly as written, and need no number
    hash_names: bool = False  # "#x" is a name, not a comment
    in_place_of_numbers: frozenset[str] = frozenset()  # such as "never"

    def is_value(self, cell: str) -> bool:
        return is_amount(cell) or cell.lower() in self.in_place_of_numbers

    def columns(self, header: Sequence[str]) -> tuple[int | None, int | None]:
        """The columns of the name and the number: headed by that very word, or the only like it."""
        words = [cell.lower() for cell in header]

        def find(word: str, alike: list[int]) -> int | None:
            found = [i for i in alike if words[i] == word] or alike
            return found[0] if len(found) == 1 else None

        names = [i for i, word in enumerate(words) if self.name_words.fullmatch(word)]
        numbers = [i for i, word in enumerate(words) if self.number_words.search(word)]
        return find(self.name, names), find(self.number, numbers)

    def choose(self, titles: Sequence[str]) -> list[str]:
        """Of a file's sections or sheets, those titled for the numbers, or else for the names."""
        for_numbers = [title for title in titles if self.number_words.search(title.lower())]
        return for_numbers or [t for t in titles if self.name_words.fullmatch(t.lower())]


class Table:
    """Rows that are not blank. Those past `top` are read as they are used, and only once."""

    def __init__(
        self,
        rows: Iterable[Row],
        *,
        separator: str = "",
        header: Row | None = None,
        title: str = "",
        place: str = "line",
        notes: list[str] | None = None,
    ) -> None:
        self._rest = iter(rows)
        self.top = list(islice(self._rest, _TOP))
        self.separator = separator  # none where the format itself sets the cells apart
        self.header = header  # where the format marks one; it is not among the rows
        self.title = title  # of the section that the rows stand in
        self.place = place  # what Row.line counts
        self.notes = [] if notes is None else notes  # each guess that was made
        self.legible = True  # whether the encoding is certain

    def __iter__(self) -> Iterator[Row]:
        for k, row in enumerate(chain(self.top, self._rest), 1):
            if k % 10_000 == 0:
                report("reading the table")
            yield row

    def note(self, line: int, guess: str) -> None:
        self.notes.append(f"{self.place} {line}, {guess}")
