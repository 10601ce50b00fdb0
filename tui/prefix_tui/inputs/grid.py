"""A bare grid of costs, laid out like the keys that --letters names."""

import re
from itertools import dropwhile

from prefix_engine import ProblemError
from prefix_engine.exact import Exact
from prefix_engine.limits import quote
from prefix_engine.problem import read_cost

from .files import LineError
from .letters import read_letters
from .tables.numbers import is_amount, is_number, read_numbers
from .tables.table import InputTable, Rows, TableRow


def read_grid(table: InputTable, keys: str) -> tuple[list[str], list[Exact]]:
    """The keys, and the numbers in reading order."""
    table.check_columns(table.faults)
    rows = _body(table.rows_from(0), table.separator)
    if not rows or not all(map(_is_all_numbers, rows)):
        stray = next((row for row in rows if not _is_all_numbers(row)), None)
        if stray and _is_all_numbers(rows[0]):
            cell = next(cell for cell in stray.cells if not is_amount(cell))
            raise LineError(stray.line, f"cost {quote(cell)} is not a number")
        raise ProblemError("the file names its letters, or is no grid of numbers; drop --letters")
    cells = [cell for row in rows for cell in row.cells]
    lines = [row.line for row in rows for _ in row.cells]
    costs = read_numbers(cells, lines, table.separator, "cost", read_cost)
    letters = read_letters(keys, len(costs))
    if len(letters) != len(costs):
        raise ProblemError(f"the grid has {len(costs)} costs, but --letters names {len(letters)}")
    return letters, costs


def check_not_a_grid(table: InputTable) -> None:
    """Numbers under a heading, or in two columns, may be digit letters and their costs."""
    rows = _body(table.top, table.separator)
    if not rows or not all(is_number(cell) for row in rows for cell in row.cells):
        return
    above = [row for row in table.top if row.line < rows[0].line]
    width = len(rows[0].cells)
    if (table.heading and table.heading.cells) or any(
        len(row.cells) >= width and len(row.filled) > 1 for row in above
    ):
        return
    if any(map(_is_letter_and_cost, table.top)):
        return
    firsts = [row.cells[0] for row in rows]
    in_two_columns = len(rows) > 1 and all(len(row.cells) == 2 for row in rows)
    if not in_two_columns or len(set(firsts)) < len(firsts):
        raise ProblemError("this is a grid of numbers; name its keys, row by row, with --letters")


def _is_letter_and_cost(row: TableRow) -> bool:
    """A letter such as ; is not one of a grid's gaps."""
    has_letter = any(not re.search(r"\d", cell) for cell in row.filled)
    return len(row.filled) == 2 and has_letter and any(map(is_number, row.filled))


def _body(rows: Rows, separator: str) -> list[TableRow]:
    """The rows under any titles, cut into their numbers."""
    cut = (
        TableRow(line, _numbers(TableRow(line, cells), separator))
        for line, cells in rows
        if any(cells)
    )
    return list(dropwhile(lambda row: not is_amount(row.cells[0]), cut))


def _numbers(row: TableRow, separator: str) -> list[str]:
    """A grid may mix its gaps, with a bar or a tab between the hands."""
    if _is_all_numbers(TableRow(row.line, row.filled)):
        return row.filled
    text = (separator or " ").join(row.filled)
    return [part for part in re.split(r",?[\s;|]+|,$", text) if part] or row.filled


def _is_all_numbers(row: TableRow) -> bool:
    return all(map(is_amount, row.cells))
