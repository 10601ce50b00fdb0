"""Where a table's data starts, and which of its columns hold the names and the numbers."""

import re
from collections import Counter
from typing import NamedTuple

from prefix_engine.limits import quote

from ..files import LineError
from .numbers import is_number, split_unit
from .table import Meaning, Row, Table

_KEY = re.compile(r"(space|blank|enter|return|tab|shift|gap|pause)\b", re.IGNORECASE)


class Layout(NamedTuple):
    header: Row | None
    start: int  # the line of the first row of data
    width: int  # the filled cells in a usual row


class Columns(NamedTuple):
    name: int
    number: int | None
    end: int  # the first past the table
    fixed: bool  # whether empty cells count too


class _Size(NamedTuple):
    """Orders a character, a word and a phrase."""

    words: int
    long: bool


_CHARACTER = _Size(1, False)


def has_number(row: Row) -> bool:
    return any(map(is_number, row.cells))


def simplified(rows: list[Row], meaning: Meaning) -> list[Row]:
    """The rows with plain numbers for values such as "60 ms", so that data can be told by them."""
    unnumbered = [row for row in rows if not has_number(row)]
    units = [{split_unit(cell)[1] for cell in row.cells} - {""} for row in unnumbered]
    has_units = 2 * sum(map(bool, units)) > len(rows) - len(unnumbered) + 1

    def simplify(cell: str) -> str:
        if cell.lower() in meaning.in_place_of_numbers:
            return "0"
        number, unit = split_unit(cell)
        return number if unit == usual else cell

    usual = None
    if has_units:
        ((usual, _),) = Counter(unit for some in units for unit in sorted(some)).most_common(1)
    elif not meaning.in_place_of_numbers:
        return rows
    return [Row(row.line, list(map(simplify, row.cells))) for row in rows]


def find_layout(table: Table, meaning: Meaning) -> Layout:
    """Pass over the titles and the header. A doubtful row stays, to be refused."""
    rows = simplified(table.top, meaning)
    width = _usual_width(rows, meaning)
    if table.header:
        return Layout(table.header, table.header.line + 1, width)
    is_data = [has_number(row) and len(row.filled) == width for row in rows]
    top = is_data.index(True) if any(is_data) else len(rows)
    longest = max(
        (_size(cell) for row in rows[top:] for cell in row.filled), default=_Size(1, True)
    )
    claims = [(_claim(row, longest, meaning), k) for k, row in enumerate(rows[:top])]
    claim, k = max(claims, default=(0, 0))
    if not claim:
        return Layout(None, rows[0].line, width)
    heading = table.top[k]
    if meaning.columns(heading.filled) == (None, None):
        table.note(heading.line, f"{quote(' '.join(heading.filled))}, was taken as a heading")
    return Layout(heading if len(heading.filled) > 1 else None, heading.line + 1, width)


def _usual_width(rows: list[Row], meaning: Meaning) -> int:
    if meaning.any_text:  # a name may lack its number
        rows = [row for row in rows if len(row.filled) > 1] or rows
    widths = Counter(len(row.filled) for row in reversed(rows))  # in a tie the lowest row wins
    return widths.most_common(1)[0][0]


def _size(cell: str) -> _Size:
    return _CHARACTER if is_number(cell) else _Size(len(cell.split()), len(cell) > 1)


def _claim(row: Row, longest: _Size, meaning: Meaning) -> int:
    """How surely a row is a header or a title, rather than data with a mistyped number: 0 to 3."""
    if has_number(row) or _KEY.match(row.filled[0]):
        return 0
    named = [column for column in meaning.columns(row.filled) if column is not None]
    *others, last = row.filled
    if not others:
        return 1 if _is_title(last, longest, bool(named)) else 0
    if len(named) == 2:
        return 3
    is_wordy = last[0].isalpha() and len(last.encode()) > 3 and not last[-1].isdigit()
    if is_wordy and named:
        return 2
    unlike_names = _size(" ".join(others)) > longest
    if meaning.any_text and longest != _CHARACTER:
        unlike_names = True  # there is no telling, and the guess is noted
    return 1 if is_wordy and unlike_names else 0


def _is_title(text: str, longest: _Size, names_a_column: bool) -> bool:
    """Whether a lone cell is unlike the names under it."""
    words = text.rstrip(" \t;,:=./-0123456789").split()  # "a; 1" is a row, wrongly separated
    if len(words) > longest.words:
        return True
    if longest == _CHARACTER and len(words) == 1 and len(words[0]) > 3:
        return True
    return names_a_column and not text[-1].isdigit()


def find_columns(table: Table, layout: Layout, meaning: Meaning) -> Columns:
    header = layout.header
    # Words that spaces set apart may be one heading, so there only the data shows a third column.
    if header and (layout.width > 2 or (len(header.filled) > 2 and table.separator != " ")):
        return _of_many(table, header, meaning)
    name, number = _of_two(table, layout, meaning)
    return Columns(name, number, 2, fixed=False)


def _of_many(table: Table, header: Row, meaning: Meaning) -> Columns:
    name, number = meaning.columns(header.cells)
    body = [row for row in table.top if row.line > header.line]
    all_words = not any(meaning.is_value(cell) for row in body for cell in row.cells)
    if name is None or (number is None and not (meaning.any_text and all_words)):
        advice = f"name two of them {meaning.name} and {meaning.number}"
        raise LineError(header.line, f"the columns are unclear; {advice}")
    end = max(i for i, cell in enumerate(header.cells) if cell) + 1
    return Columns(name, number, end, fixed=True)


def _of_two(table: Table, layout: Layout, meaning: Meaning) -> tuple[int, int | None]:
    header = layout.header
    name, number = meaning.columns(header.filled[:2] if header else [])
    if name is not None and number is not None and name != number:
        return name, number
    body = [row for row in table.top if row.line >= layout.start and len(row.filled) == 2]
    pairs = [row.filled for row in simplified(body, meaning)]
    left = [is_number(first) for first, _ in pairs]
    right = [is_number(second) for _, second in pairs]
    if meaning.any_text and pairs and name is not None and not any(left + right):
        return name, None  # the other column is a remark
    if not pairs or not all(left) or name == 0 or number == 1:
        return 0, 1
    if header and all(right) and number is None:
        advice = f"name them {meaning.name} and {meaning.number}"
        raise LineError(header.line, f"the columns are unclear; {advice}")
    if header:
        return 1, 0
    if 2 * sum(right) < len(right):
        table.notes.append(first_column_note(meaning))
        return 1, 0
    return 0, 1


def first_column_note(meaning: Meaning) -> str:
    return f"the first column was taken as the {meaning.number}s"
