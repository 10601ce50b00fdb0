"""Where a table's data starts and which column is which, decided once from its top rows."""

import re
from collections.abc import Callable
from itertools import pairwise, zip_longest
from typing import NamedTuple

from prefix_engine.limits import LimitError, ProblemError, quote

from ..limits import MAX_COLUMNS
from ..vocabulary import COST, KEY_NAME, RANK, RANK_OR_COUNT, SHARE
from .table import TOP_ROWS, InputTable, NeedsFlag, Schema, TableRow, usual_row

_MOST_LISTED = 12  # columns in one message
_CHARACTER = (1, False)  # the `_size` of one


class Column(NamedTuple):
    position: int  # from 0
    heading: str
    values: list[str]  # one for each of the top rows
    numeric_share: float  # of the values that are not empty

    @property
    def is_numeric(self) -> bool:
        return self.numeric_share > 0.5

    def __str__(self) -> str:
        return quote(self.heading) if self.heading else str(self.position + 1)


class TableLayout(NamedTuple):
    start: int  # the first line of data
    columns: list[Column]  # those that have a heading or a value
    closes_gaps: bool  # whether empty cells only align the others, as in a<tab><tab>1
    name: int = 0
    number: int | None = None
    word: int | None = None  # the column of fixed words

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns if column.heading]

    def describe(self) -> str:
        """Each column's number, heading and first values."""
        parts, shown = [], 2 if len(self.columns) < 6 else 1
        for column in self.columns[:_MOST_LISTED]:
            heading = f" {column}" if column.heading else ""
            values = ", ".join(quote(value) for value in column.values[:shown])
            parts.append(f"{column.position + 1}{heading} ({values})")
        more = len(self.columns) - len(parts)
        return "the columns are " + ", ".join(parts) + (f" and {more} more" if more else "")


def read_column_names(text: str | None, schema: Schema, most: int) -> Schema:
    """The schema with the columns that a flag names. Quotes keep a comma in a heading."""
    if text is None:
        return schema
    names = [name.strip().strip('"') for name in re.split(r',(?=(?:[^"]*"[^"]*")*[^"]*$)', text)]
    if not names[0] or len(names) > most:
        wanted = f"the columns of {schema.name} and {schema.number}, by heading or by number"
        raise ProblemError(f"{schema.flag} takes {wanted}, such as 1,3; not {quote(text)}")
    return schema._replace(columns=tuple(names))


def find_columns(table: InputTable, schema: Schema) -> TableLayout:
    """Pass over the titles and the heading, and see what the columns hold."""
    is_value = schema.value_test(table.top)
    heading = table.heading or _find_heading(table, schema, is_value)
    start = heading.line + 1 if heading else 0
    body = [row for row in table.top if row.line >= start]
    headings = _column_headings(heading, body, table.separator, schema)
    first_used = heading.line if heading and headings else start
    if table.top[0].line < first_used:
        table.notes.append(f"what stands above {table.row_noun} {first_used} was left out")
    rows = [headings, *(row.cells for row in body)]
    is_cut_by_shape = table.separator == " " and schema.holds_items  # see spaced.py
    can_overflow = table.separator and not is_cut_by_shape
    if any(headings[1:]) and can_overflow and not "".join(schema.columns).isdigit():
        # Cells past the heading will be refused. They may be decimals, as in a,1,5.
        end = max(i for i, cell in enumerate(headings) if cell) + 1
        rows = [cells[:end] if sum(map(bool, cells)) > 2 else cells for cells in rows]
    used = {i for cells in rows for i, cell in enumerate(cells) if cell}
    if max(used, default=0) >= MAX_COLUMNS:
        raise LimitError(f"the limit is {MAX_COLUMNS:,} columns; give each {schema.name} a row")
    closes_gaps = len(used) > 2 and all(sum(map(bool, cells)) <= 2 for cells in rows)
    if closes_gaps:
        rows = [list(filter(None, cells)) for cells in rows]
    columns = []
    for position, (title, *values) in enumerate(zip_longest(*rows, fillvalue="")):
        filled = [value for value in values if value]
        if title or filled:
            share = sum(map(is_value, filled)) / max(len(filled), 1)
            columns.append(Column(position, title.strip(), values, share))
    return TableLayout(start, columns, closes_gaps or used == {0, 1})


def _column_headings(
    heading: TableRow | None, body: list[TableRow], separator: str, schema: Schema
) -> list[str]:
    """A heading for each column, or none if the row was only a title."""
    width = max((len(row.filled) for row in body), default=0)
    if not heading or len(heading.filled) < min(width, 2):
        return []
    if separator != " ":
        return heading.cells
    headings = [cell for cell in heading.cells if not cell.startswith("(")][:width]  # time (ms)
    is_numbered = schema.holds_items and all(row.cells[0].isdigit() for row in body)
    if is_numbered and len(headings) == width - 1 > 1:
        heads_numbers = RANK.search(headings[0].lower()) or schema.headed(headings[:1])[1]
        if not heads_numbers:  # pandas and R print no heading over the row numbers
            return ["", *headings]
    return headings


def _find_heading(
    table: InputTable, schema: Schema, is_value: Callable[[str], bool]
) -> TableRow | None:
    """The heading, or else the last title. A doubtful row is left as data, to be refused."""
    rows = table.top
    if _is_odd_heading(rows, schema):
        return rows[0]
    width = len(usual_row([row.filled for row in rows if len(row.filled) > 1]))
    is_data = [len(row.filled) == width and any(map(is_value, row.cells)) for row in rows]
    first = is_data.index(True) if any(is_data) else 1
    asked = {name.lower() for name in schema.columns if name and not name.isdigit()}
    found = [row for row in rows[: first + 1] if asked & {c.strip().lower() for c in row.cells}]
    if found:
        return found[0]
    if any(is_data):
        names = [cell for row in rows[first:] for cell in row.filled if not is_value(cell)]
        longest = max(map(_size, names), default=_CHARACTER)
        found = [row for row in rows[:first] if not any(map(is_value, row.cells))]
        if not schema.columns:
            found = [row for row in found if _may_be_heading(row.filled, longest, schema)]
        return max(reversed(found), key=lambda row: _named(row.filled, schema), default=None)
    # Where there are no numbers, only a word such as "item" shows a heading.
    is_plain_list = not width and (table.row_noun == "entry" or len(rows) == 1)
    return None if is_plain_list or not schema.headed(rows[0].filled)[0] else rows[0]


def _is_odd_heading(rows: list[TableRow], schema: Schema) -> bool:
    """As in `word,2019,2020`, or with no heading for the names: pandas writes `,0` and R `,x`."""
    cells = rows[0].cells
    years = {cell for cell in cells if re.fullmatch(r"(1[89]|20)\d\d", cell)}
    if len(years) > 1 and _named(cells, schema) > 0:
        return True
    if schema.is_heading(cells) and any(map(schema.is_value, cells)):  # item,weight,2020
        return True
    has_one_title = len(cells) == 2 and not cells[0] and not schema.is_value(cells[1])
    is_over_numbers = len(rows) > 1 and list(map(schema.is_value, rows[1].cells)) == [False, True]
    return (has_one_title and is_over_numbers) or cells == ["", *map(str, range(len(cells) - 1))]


def _named(cells: list[str], schema: Schema) -> int:
    """How many of the two columns a row names. A lone cell is a title, and names none."""
    return sum(map(bool, schema.headed(cells))) if len(cells) > 1 else 0


def _size(text: str) -> tuple[int, bool]:
    """Orders a character before a word, and a word before a phrase."""
    return len(text.split()), len(text) > 1


def _may_be_heading(cells: list[str], longest: tuple[int, bool], schema: Schema) -> bool:
    """Whether a row without a number is a heading or a title, rather than mistyped data.

    `longest` is the size of the longest name in the data.
    """
    first, last = cells[0], cells[-1]
    if KEY_NAME.match(first):  # space,slow
        return False
    if len(cells) == 1:  # a title is longer than any name, or is a word such as "items"
        text = first.rstrip(" \t;,:=./-0123456789")  # "a; 1" is a row with the wrong separator
        is_longer = len(text.split()) > longest[0] or (longest == _CHARACTER and len(text) > 3)
        return is_longer or any(schema.headed(cells))
    named = _named(cells, schema)
    if named == 2 or len(cells) > 2:
        return True
    if not last[0].isalpha() or last[-1].isdigit():  # a,1O or a,l0
        return False
    if named:  # word,ipm and key,ms, but not key,l
        return schema.holds_items or len(last.encode()) > 1
    # Among items that are words there is no telling, so that guess is told.
    is_unlike_names = _size(first) > longest or (schema.holds_items and longest > _CHARACTER)
    return is_unlike_names and len(last.encode()) > 3


def assign_columns(table: InputTable, layout: TableLayout, schema: Schema) -> TableLayout:
    """Say which column is which: as the flag says, or else by headings and contents."""
    if schema.columns:
        positions = [_position(name, layout, schema) if name else None for name in schema.columns]
        if any(position is not None and positions.count(position) > 1 for position in positions):
            raise ProblemError(f"{schema.flag} names one column twice")
        positions += None, None
        return layout._replace(name=positions[0] or 0, number=positions[1], word=positions[2])
    if len(layout.columns) < 2:
        return layout._replace(name=layout.columns[0].position if layout.columns else 0)
    name, numbers = _guess(table, layout.columns, schema)
    # Numbers that are no weights, as in `1 red`, are not dropped without asking.
    drops_numbers = not numbers and any(c.is_numeric for c in layout.columns if c != name)
    all_numbers = all(column.numeric_share == 1 for column in layout.columns)
    has_unknown_headings = layout.headings and not any(schema.headed(layout.headings))
    if len(numbers) > 1 or drops_numbers or (all_numbers and has_unknown_headings):
        likely = [c for c in numbers if c.is_numeric and not _is_rank(c, layout.columns, schema)]
        likely.sort(key=lambda column: (_may_be_ids(column), -column.numeric_share))
        raise _unclear(layout, [name, *likely[:1]], schema)
    return layout._replace(name=name.position, number=numbers[0].position if numbers else None)


def _position(name: str, layout: TableLayout, schema: Schema) -> int:
    found = (
        [column for column in layout.columns if name == str(column.position + 1)]
        or [column for column in layout.columns if name == column.heading]
        or [column for column in layout.columns if name.lower() == column.heading.lower()]
    )
    is_long = any(len(column.values) > TOP_ROWS / 2 for column in layout.columns)
    if not found and is_long and not layout.headings and re.fullmatch("[1-9]", name):
        return int(name) - 1  # only rows below the top may have this column
    if len(found) != 1:
        fault = "several columns are headed" if found else "there is no column"
        raise ProblemError(f"{fault} {quote(name)} for {schema.flag}; {layout.describe()}")
    return found[0].position


def _guess(table: InputTable, columns: list[Column], schema: Schema) -> tuple[Column, list[Column]]:
    """The column of names, and those that may hold the numbers. Headings count before contents."""
    headed = schema.headed([column.heading for column in columns])
    names, numbers = ([columns[i] for i in found] for found in headed)
    choices = names or [column for column in columns if column not in numbers] or columns
    # Text is likelier than numbers, and under a heading even a little text counts.
    name = min(choices, key=lambda c: (c.is_numeric, bool(c.heading) and c.numeric_share == 1))
    name = columns[1] if table.number_first else name
    others = [column for column in columns if column != name]
    if not schema.holds_items:  # a wrong cost is hard to notice, so only a heading settles it
        return name, [column for column in others if column in numbers] or others
    if own := [column for column in others if column.heading.lower() == schema.number]:
        return name, own
    others = [column for column in others if not _is_rank(column, columns, schema)]
    numbers = [column for column in others if column in numbers]
    with_digits = [c for c in others if c.is_numeric or any(v[:1].isdigit() for v in c.values)]
    if len(columns) == 2:  # beside a column that is headed as items, words are only a remark
        return name, numbers or (with_digits if names else others)
    others = [column for column in with_digits if not COST.fullmatch(column.heading.lower())]
    numbers = (
        [column for column in with_digits if column in numbers]
        or [column for column in others if column.is_numeric]
        or [column for column in others if all(map(schema.is_value, column.values))]  # 9 ms
    )
    # A count and its share give the same code, and the count is exact.
    counts = [c for c in numbers if not SHARE.search(f"{c.heading} {c.values[0]}".lower())]
    return name, counts or numbers


def _may_be_ids(column: Column) -> bool:
    """Whether a column comes first and only rises, though it may skip numbers."""
    ids = [int(value) for value in column.values if re.fullmatch("[0-9]{1,18}", value)]
    is_whole = len(ids) == len(column.values)
    return column.position == 0 and is_whole and all(a < b for a, b in pairwise(ids))


def _is_rank(column: Column, columns: list[Column], schema: Schema) -> bool:
    """Whether a column numbers the rows or keeps a running total. A known heading settles it."""
    heading = column.heading.lower()
    if RANK.search(heading):
        return True
    if schema.number_words.search(heading) and not RANK_OR_COUNT.fullmatch(heading):
        return False
    values = column.values
    start = 0 if values[:1] == ["0"] else 1
    ranks = [str(start + k) for k in range(len(values))]
    has_other_numbers = len(columns) > 2 and sum(other.is_numeric for other in columns) > 1
    if has_other_numbers and len(values) > 4 and set(values) == set(ranks):
        return True  # the table is sorted by something else
    mostly_in_step = 4 * sum(map(str.__eq__, values, ranks)) > 3 * len(values)  # ties share a rank
    return column.position == 0 and mostly_in_step and (len(values) > 2 or has_other_numbers)


def _unclear(layout: TableLayout, likely: list[Column], schema: Schema) -> NeedsFlag:
    """The refusal that lists the columns, with a flag that would read the likely ones."""
    names = [c.heading for c in likely if layout.headings.count(c.heading) == 1]
    if len(names) < len(likely) or not all(map(str.isidentifier, names)):
        names = [str(column.position + 1) for column in likely]
    doubt = f"it is unclear which columns hold the {schema.name}s and their {schema.number}s"
    return NeedsFlag(0, doubt, schema._replace(columns=tuple(names)), layout.describe())
