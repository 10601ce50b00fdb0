"""The names and numbers in a table's rows, and whether that reading of it is certain."""

import re
from array import array
from collections.abc import MutableSequence
from typing import NamedTuple

from prefix_engine.progress import report

from ..files import LineError
from .decoding import check_legible
from .layout import TableLayout
from .numbers import is_amount, is_number
from .table import InputTable, NeedsFlag, Schema

_PRINTED = re.compile(r"b?'.*'")  # as Python prints a string
_ODD = re.compile(
    r"""^['"(\[{].      # a quote mark or a bracket, as in source code
    | ^\W\s             # a bullet
    | .[,;:=|\t] | \s\s   # a separator
    | (?<![\w#])\d. | .(?<![\w#])\d  # a number that is no part of a word, unlike the 3 of mp3""",
    re.VERBOSE,
)


class Entries(NamedTuple):
    """Lists in step, with one entry for each row. A list whose column is not named is empty."""

    lines: MutableSequence[int]
    names: list[str]
    numbers: list[str]
    words: list[str]


def read_entries(table: InputTable, layout: TableLayout, schema: Schema) -> Entries:
    name, number, word = layout.name, layout.number, layout.word
    table.check_columns([name, number, word])
    width = 1 + max(name, number or 0, word or 0, *(column.position for column in layout.columns))
    lines, names, numbers, words = array("L"), [], [], []
    for line, row in table.rows_from(layout.start):
        if len(row) != width:
            if layout.closes_gaps and len(row) > width:
                row = list(filter(None, row))
            if any(row[width:]):
                advice = "quote a cell that holds the separator, or give every column a heading"
                raise LineError(line, f"too many cells; {advice}")
            row = row + [""] * (width - len(row))
        lines.append(line)
        names.append(row[name])
        if number is not None:
            numbers.append(row[number])
        if word is not None:
            words.append(row[word])
        if not line % 16384:
            report("reading the table")
    if not table.legible:
        check_legible(lines, names, schema.name)
    top = names[: len(table.top)]
    is_bare = not (layout.headings or schema.columns)
    ends_in_numbers = top and all(re.search(r" -?\d+$", name) for name in top)
    if is_bare and table.separator == "," and ends_in_numbers:
        raise NeedsFlag(lines[0], "the comma may be decimal", schema._replace(columns=("1", "2")))
    table.reading = _reading(table, layout, schema)
    table.is_certain = _is_certain(table, layout, schema, names, numbers)
    return Entries(lines, names, numbers, words)


def _reading(table: InputTable, layout: TableLayout, schema: Schema) -> str:
    """Which column is taken for what, as in "the items from column 1 and the weights from ..."."""
    if len(layout.columns) < 2 and not layout.headings:
        return f"each whole {table.row_noun} as one {schema.name}"
    titles = {column.position: str(column) for column in layout.columns}
    reading = f"the {schema.name}s from column {titles.pop(layout.name, layout.name + 1)}"
    if layout.number is not None:
        title = titles.pop(layout.number, layout.number + 1)
        reading += f" and the {schema.number}s from column {title}"
    if titles and not schema.columns:
        others = ", ".join(titles.values()) if len(titles) < 4 else f"{len(titles)} others"
        reading += f", leaving out {others} ({schema.flag} picks others)"
    return reading


def _is_certain(
    table: InputTable, layout: TableLayout, schema: Schema, names: list[str], numbers: list[str]
) -> bool:
    """Whether a reading needs no telling. There is always another shape, so few do."""
    if schema.columns:
        return True
    if all(map(_PRINTED.fullmatch, names)):
        return False
    if layout.headings:
        headings = [column.heading for column in layout.columns]
        known = [[layout.columns[k].position for k in found] for found in schema.headed(headings)]
        return all(headings) and known == [[layout.name], [layout.number]]
    used = [layout.name] if layout.number is None else [layout.name, layout.number]
    if used != [column.position for column in layout.columns]:
        return False
    if schema.holds_items and (_are_row_numbers(numbers) or _may_be_weights(names, numbers)):
        return False
    # JSON and workbooks set their cells apart, but a line may have been cut in the wrong place.
    if table.row_noun != "line":
        return True
    # Further down, a weighted row that was cut wrongly lacks its weight, and is told for that.
    checked = names[: len(table.top)] if numbers else names
    return not (_starts_with_title(names) or any(map(_ODD.search, checked)))


def _are_row_numbers(numbers: list[str]) -> bool:
    return len(numbers) > 4 and all(number == str(k) for k, number in enumerate(numbers, 1))


def _may_be_weights(names: list[str], numbers: list[str]) -> bool:
    """Among weighted names, some may well be numbers. In a bare list, even one is odd."""
    return all(map(is_amount, names)) if numbers else any(map(is_number, names))


def _starts_with_title(names: list[str]) -> bool:
    """As in `Table 1` above `save 5`: only the first name starts with a capital."""
    capitals = (name[:1].isupper() and name[1:2].islower() for name in names)
    return next(capitals, False) and not any(capitals)
