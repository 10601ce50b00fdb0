"""Comments in delimited text: from # or // to the end of the line.

Either mark can also be a name, so each line is weighed against the rows around it.
"""

import csv
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from prefix_engine.limits import quote

from .numbers import is_number
from .table import Meaning

_OPENING = re.compile(r"[ \t]*(#+|//+)")
_MOST_MARKS = 8  # that are tried on one line


def may_hold_comment(line: str) -> bool:
    return "#" in line or "//" in line


class Comments:
    """Tells comments from data in lines like those of `sample`. Its first guess goes to `notes`."""

    def __init__(
        self, sample: list[str], separator: str, meaning: Meaning, notes: list[str]
    ) -> None:
        self._separator, self._meaning, self._notes = separator, meaning, notes
        self._noted = False
        s = re.escape(separator)
        not_bare = rf"(?! *(?:{s}(?<! )|[\r\n]|$))"
        self._later_marks = re.compile(rf"(?:(?<=[\s\d{s}])#|(?<=\s)//){not_bare}")
        self._width = 2  # the filled cells in a whole row
        plain = [self._cells(line) for line in sample if not may_hold_comment(line)]
        if widths := Counter(len(cells) for cells in reversed(plain) if self._is_data(cells)):
            self._width = widths.most_common(1)[0][0]  # in a tie the lowest row, not a title
        self._header = self._find_header(sample)
        if self._header and (separator != " " or not widths):
            self._width = max(self._width, len(self._headings(self._header[1])))
        unmarked = [self._cells(self._cut(line)) for line in sample if not _OPENING.match(line)]
        self._hash_names = meaning.hash_names or sum(map(self._is_data, unmarked)) < 2

    def strip(self, number: int, line: str) -> str:
        """The line of this number without its comment."""
        if self._header and self._header[0] == number:
            return self._header[1]
        opening = _OPENING.match(line)
        line = self._cut(line)
        if not opening or self._is_name(number, line, opening[1]):
            return line
        return "\n"

    def _is_name(self, number: int, line: str, mark: str) -> bool:
        """Whether the mark that opens a line is a name, or the start of one."""
        cells = self._cells(line)
        if not cells:
            return False
        first, is_data = cells[0], self._is_data(cells)
        if first == mark and not self._separator.isspace():
            return len(cells) > 1
        if is_data and first[len(mark) :].isdigit():
            return True  # such as #1
        if self._separator == " " and len(cells) > self._width:
            return False
        if first == mark:
            return is_data and len(cells) <= self._width
        is_tight = not first[len(mark) :].startswith((" ", "\t"))
        if is_tight and is_data and self._hash_names:
            return True
        if is_tight and self._meaning.any_text and " " not in first:
            return True
        if is_data and (is_tight or self._meaning.any_text) and not self._noted:
            self._noted = True
            self._notes.append(taken_as_comment(number, first))
        return False

    def _cut(self, line: str) -> str:
        """Drop a comment that follows a whole row."""
        for mark in islice(self._later_marks.finditer(line), _MOST_MARKS):
            row, remark = line[: mark.start()], line[mark.end() :]
            if self._ends_row(row, spaced=remark[0].isspace()):
                return row.rstrip(" \t") + "\n"
        return line

    def _ends_row(self, row: str, spaced: bool) -> bool:
        """Whether the text before a mark is a whole row. `spaced` if a space follows the mark."""
        if self._separator not in row:
            return False
        cells = self._cells(row)
        in_quotes = row.count('"') % 2 == 1 and '"' not in cells
        if in_quotes or not self._is_data(cells):
            return False
        opens_cell = row.rstrip(" ").endswith(self._separator) or self._separator == " "
        if opens_cell:
            return len(cells) >= self._width and row[-1] in f" \t{self._separator}"
        if self._meaning.is_value(cells[-1]):
            return row[-1].isspace() or not self._meaning.is_value(cells[0])
        if self._meaning.any_text:
            return False  # the row ends in a name, which may go on
        return spaced and row[-1].isspace() and len(cells) >= self._width

    def _find_header(self, sample: list[str]) -> tuple[int, str] | None:
        """The number and text of the header. A comment will do, where there is no other."""
        found = None
        for number, line in enumerate(sample, 1):
            if opening := _OPENING.match(line):
                indent, rest = line[: opening.start(1)], line[opening.end() :]
                readings = [rest.lstrip(" \t"), f'{indent}"{opening[1]}"{rest}']  # "#" as a heading
                readings.sort(key=lambda text: len(self._headings(text)) != self._width)
                if text := next(filter(self._is_header, readings), None):
                    found = number, text
            elif self._is_header(line):
                return number, line
            elif self._is_whole_row(line):
                break
        return found

    def _is_header(self, line: str) -> bool:
        cells = self._headings(line)
        name, number = self._meaning.columns(cells)
        if name is None or self._is_data(cells):
            return False
        return len(cells) == self._width or (number is not None and self._separator != " ")

    def _headings(self, line: str) -> list[str]:
        """The unit in `time (ms)` heads no column of its own."""
        cells = self._cells(line)
        return [cell for cell in cells if self._separator != " " or not cell.startswith("(")]

    def _is_whole_row(self, line: str) -> bool:
        """Rather than a title such as "3D keys"."""
        cells = self._cells(self._cut(line))
        if len(cells) < self._width or (len(cells) > self._width and self._separator == " "):
            return False
        return any(map(is_number, cells)) or self._meaning.is_value(cells[-1])

    def _is_data(self, cells: list[str]) -> bool:
        return len(cells) > 1 and any(map(self._meaning.is_value, cells))

    def _cells(self, line: str) -> list[str]:
        """The filled cells of one line, roughly: a lone quote mark is taken as text."""
        mark = None if line.count('"') % 2 else '"'
        with suppress(csv.Error):
            (cells,) = csv.reader(
                [line], delimiter=self._separator, skipinitialspace=True, quotechar=mark
            )
            return [cell.strip() for cell in cells if cell.strip()]
        return []


def taken_as_comment(line: int, text: str) -> str:
    return f"line {line}, {quote(text.strip())}, was taken as a comment; quote it to keep it"
