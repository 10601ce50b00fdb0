"""Cells between commas, semicolons, tabs or spaces, quoted as in CSV or not at all."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..files import LineError
from ..letters import quoted
from .comments import Comments, may_hold_comment
from .headings import has_number, simplified
from .numbers import is_number, is_unit, split_unit
from .table import Meaning, Row, Table, sample_of

_SEPARATORS = "\t;, "  # in a tie, the first
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[,;\s]*', re.IGNORECASE)
_UNSPLIT = re.compile(r".[;\t]|[;\t].|\w[,:]$|^. +-?\d+$")  # a cell cut at the wrong separator
_PADDING = " \t\xa0"


class Fit(NamedTuple):
    """How well a separator suits a text. The greater fit is the better."""

    data: int  # rows that it cuts cleanly, with a number
    header: bool  # whether it shows a header that names both columns
    numbered: int  # rows with a number, where names may hold other separators
    split: int  # rows that it cuts at all, unless it is the space between words


def declared_separator(line: str) -> str | None:
    """The separator that Excel names in a first line such as `sep=;`."""
    declared = _DECLARED.fullmatch(line)
    return declared[1] if declared else None


def best_separator(lines: list[str], meaning: Meaning) -> tuple[str, Fit]:
    sample = sample_of(lines)
    fits = {separator: _fit(sample, separator, meaning) for separator in _SEPARATORS}
    return max(fits.items(), key=lambda entry: entry[1])


def _fit(lines: list[str], separator: str, meaning: Meaning) -> Fit:
    if not any(separator in line for line in lines):
        return Fit(data=0, header=False, numbered=0, split=0)
    rows = simplified(list(_rows(lines, separator, meaning, [])), meaning)
    split = [row for row in rows if len(row.filled) > 1]
    numbered = [row for row in split if has_number(row)]
    return Fit(
        data=sum(not any(map(_UNSPLIT.search, row.cells)) for row in numbered),
        header=any(None not in meaning.columns(row.cells) for row in split),
        numbered=len(numbered) if meaning.any_text else 0,
        split=0 if separator == " " else len(split),
    )


def read_delimited(lines: list[str], separator: str, meaning: Meaning) -> Table:
    notes: list[str] = []
    rows = _rows(lines, separator, meaning, notes, check_quotes=True)
    table = Table(rows, separator=separator, notes=notes)
    if separator == " ":
        _join_units(table.top, meaning)
    return table


def is_well_quoted(lines: list[str], separator: str) -> bool:
    """Whether every quote mark can be taken as CSV's own."""
    try:
        deque(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), maxlen=0)
    except csv.Error:
        return False
    return True


def _rows(
    lines: list[str], separator: str, meaning: Meaning, notes: list[str], check_quotes: bool = False
) -> Iterator[Row]:
    # Where names may hold line ends, a lone quote mark on a line is syntax if it can be.
    strict = meaning.any_text and is_well_quoted(lines, separator)
    comments = None
    if any(map(may_hold_comment, lines)):
        comments = Comments(sample_of(lines), separator, meaning, notes)
    swallowed = re.compile(rf"[\r\n](.*{re.escape(separator)})? *[\d./]+ *[\r\n,;\t]")

    def split(some: list[str]) -> Iterator[Row]:
        for line, cells, source in _records(some, separator, comments, strict):
            if check_quotes and not strict and '"' in source and any(map(swallowed.search, cells)):
                raise LineError(line, "a quote is not closed")
            if meaning.any_text and '"' in source:
                cells = [cell if quoted(cell) in source else _trim(cell) for cell in cells]
                if any(cells):
                    yield Row(line, cells)
            elif "".join(cells).strip():
                yield Row(line, [_trim(cell) for cell in cells])

    if separator.isspace():
        return split(lines)
    data = [row for row in split(sample_of(lines)) if len(row.filled) > 1 and has_number(row)]
    if not data:
        return split(lines)
    return _mend_separators(split(lines), separator, data[-1].cells)


def _trim(cell: str) -> str:
    return cell.strip(_PADDING) or cell


def _records(
    lines: list[str], separator: str, comments: Comments | None, strict: bool
) -> Iterator[tuple[int, list[str], str]]:
    """Each record's first line, its cells and its text."""
    source: list[str] = []

    def feed() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if comments and not source and may_hold_comment(line):
                line = comments.strip(number, line)
            if not strict and line.count('"') % 2:
                line = _protect_quote(line, separator)
            if not source and separator != " " and " " in line:
                line = _protect_space(line, separator)
            source.append(line)
            yield line

    reader = csv.reader(feed(), delimiter=separator, skipinitialspace=True)
    first = 1
    try:
        for cells in reader:
            yield first, cells, "".join(source)
            first += len(source)
            source.clear()
    except csv.Error:
        raise LineError(first, "a cell is too long") from None


def _protect_quote(line: str, separator: str) -> str:
    """Quote a quote mark that is a cell by itself."""
    s = re.escape(separator)
    return re.sub(rf'(^|{s}) ?"(?= *({s}|[\r\n]|$))', r'\1""""', line, count=1)


def _protect_space(line: str, separator: str) -> str:
    """Quote a space that is the name before or after a number."""
    if line.startswith(" " + separator) and re.match(r'"?\d', line[2:]):
        return '" "' + line[1:]
    bare = line.rstrip("\r\n")
    if bare.endswith(separator + " ") and re.fullmatch(r"[\d.,/]+", bare[:-2]):
        return bare[:-1] + '" "\n'
    return line


def _mend_separators(rows: Iterable[Row], separator: str, model: list[str]) -> Iterator[Row]:
    """The separator as a bare name leaves two empty cells where a model row has one full cell."""
    for row in rows:
        if len(row.cells) == len(model) + 1 and has_number(row):
            for i, cell in enumerate(model):
                if cell and row.cells[i : i + 2] == ["", ""]:
                    row.cells[i : i + 2] = [separator]
                    break
        yield row


def _join_units(rows: list[Row], meaning: Meaning) -> None:
    """Make one cell of `60 ms`, where all data is a name, a number and the same word."""
    data = [row for row in rows if len(row.filled) == 3 and is_number(row.filled[1])]
    amounts = [" ".join(row.filled[1:]) for row in data if is_unit(row.filled[2])]
    units = {split_unit(amount)[1] for amount in amounts}
    if len(data) < 2 or len(amounts) < len(data) or len(units) > 1:
        return
    for row in rows[: rows.index(data[0])]:
        names_columns = None not in meaning.columns(row.cells)
        if len(row.filled) > 2 and (names_columns or is_number(data[0].filled[0])):
            return  # the third column is one of its own
    for row, amount in zip(data, amounts, strict=True):
        row.cells[:] = [row.filled[0], amount]
