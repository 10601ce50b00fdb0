"""Rows of text cells, and what a caller expects to find in them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from prefix_engine.limits import ProblemError, quote

from ..files import LineError
from .numbers import is_amount, is_number

TOP_ROWS = 1000  # how many rows decide a file's layout
_TOP_CHARACTERS = 100_000

Rows = Iterable[tuple[int, list[str]]]  # each row's line and cells, without the blank rows


def top_of(lines: list[str]) -> list[str]:
    """The first lines, which decide a text's format."""
    size = 0
    for k, line in enumerate(lines[:TOP_ROWS]):
        if size > _TOP_CHARACTERS:
            return lines[:k]
        size += len(line)
    return lines[:TOP_ROWS]


def usual_row(rows: Sequence[list[str]]) -> list[str]:
    """A row of the commonest width, if any. In a tie the last wins, as the first may be a title."""
    counts = Counter(map(len, rows))
    return max(reversed(rows), key=lambda cells: counts[len(cells)], default=[])


class TableRow(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Schema(NamedTuple):
    """What a table's names and numbers are, and how to know their columns."""

    name: str  # such as "letter"
    number: str  # such as "cost"
    name_words: re.Pattern[str]  # headings for the names
    number_words: re.Pattern[str]
    max_bytes: int
    flag: str = ""  # the flag with which a person names the columns
    columns: tuple[str, ...] = ()  # those that they named
    sum_repeats: bool = False  # whether the rows of a repeated name are added up
    holds_items: bool = False  # unlike letters, items may be any text and need no number
    word_letters: frozenset[str] = frozenset()  # if its rows give words, and need no number
    hash_names: bool = False  # "#x" is a name, not a comment
    in_place_of_numbers: frozenset[str] = frozenset()  # such as "never"

    @property
    def holds_words(self) -> bool:
        return bool(self.word_letters)

    def is_value(self, cell: str) -> bool:
        return is_amount(cell) or cell.lower() in self.in_place_of_numbers

    def value_test(self, rows: Sequence[TableRow]) -> Callable[[str], bool]:
        """How to know a value in these rows. Where most have a bare number, 3D is a name."""

        def is_bare(cell: str) -> bool:
            return is_number(cell.strip("%$€£ \xa0")) or cell.lower() in self.in_place_of_numbers

        others = [row.cells for row in rows if not any(map(is_bare, row.cells))]
        with_units = sum(any(map(is_amount, cells)) for cells in others)
        return self.is_value if 2 * with_units > len(rows) - len(others) + 1 else is_bare

    def headed(self, headings: Sequence[str]) -> tuple[list[int], list[int]]:
        """The columns headed as names, and those headed as numbers. Our own word beats the rest."""
        words = [heading.strip().lower() for heading in headings]

        def find(own: str, is_alike: Callable[[str], object]) -> list[int]:
            alike = [i for i, word in enumerate(words) if is_alike(word)]
            return [i for i in alike if words[i] == own] or alike

        names = find(self.name, self.name_words.fullmatch)
        return names, find(self.number, self.number_words.search)

    def is_heading(self, cells: Sequence[str]) -> bool:
        """Whether a row has known headings for both columns. `word,n,60` is data: a noun."""
        has_own = {self.name, self.number} <= {cell.lower() for cell in cells}
        return has_own or (all(self.headed(cells)) and not any(map(self.is_value, cells)))

    def choose(self, titles: Sequence[str]) -> list[str]:
        """Of a file's sections or sheets, those titled for the numbers, or else for the names."""
        for_numbers = [title for title in titles if self.number_words.search(title.lower())]
        return for_numbers or [t for t in titles if self.name_words.fullmatch(t.lower())]


class NeedsFlag(LineError):
    """A refusal that a flag may cure. `schema` is the one that the flag would give.

    `reading` tries that schema, and suggests the flag together with what it would read.
    """

    def __init__(self, line: int, fault: str, schema: Schema, detail: str = "") -> None:
        super().__init__(line, fault)
        self.schema, self.detail = schema, detail


@dataclass
class InputTable:
    """What every format gives. The rows past `top` are read as they are used, and only once."""

    rows: Rows
    separator: str = ""  # empty where the format itself sets the cells apart
    heading: TableRow | None = None  # if the format marks one; no cells if it cannot have one
    number_first: bool = False  # if the format says that the numbers come before the names
    title: str = ""  # of the section or sheet
    row_noun: str = "line"  # what a row's number counts
    reading: str = ""  # which column was taken for what; it completes "took ..."
    is_certain: bool = True  # if not, the reading is told
    notes: list[str] = field(default_factory=list)  # each thing left out, and any other guess
    check: str = ""  # told last, so that a person can see a wrong guess
    legible: bool = True  # whether the encoding is certain
    faults: dict[int, str] = field(default_factory=dict)  # why a column must not be used

    def __post_init__(self) -> None:
        self.rows = iter(self.rows)
        self.top = [TableRow(*row) for row in islice(self.rows, TOP_ROWS) if any(row[1])]

    def rows_from(self, line: int) -> Iterator[tuple[int, list[str]]]:
        return chain([row for row in self.top if row.line >= line], self.rows)

    def check_columns(self, used: Iterable[int | None]) -> None:
        for column in used:
            if column in self.faults:
                raise ProblemError(self.faults[column])

    def note(self, line: int, text: str, guess: str) -> None:
        self.notes.append(f"{self.row_noun} {line}, {quote(text)}, {guess}")


def note_comment(notes: list[str], line: int, text: str) -> None:
    """Tell of a comment that could have been a row. One note for a file is enough."""
    if not notes:
        guess = "was taken as a comment (quote it to keep it)"
        notes.append(f"line {line}, {quote(text.strip())}, {guess}")
