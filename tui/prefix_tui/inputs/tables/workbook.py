"""One sheet of an .xlsx workbook."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.escape import unescape
from openpyxl.xml.constants import SHARED_STRINGS
from openpyxl.xml.functions import iterparse

from prefix_engine.limits import LimitError, ProblemError, quote
from prefix_engine.progress import report

from ..limits import MAX_CELLS, MAX_STYLE_BYTES, MAX_UNPACKED_BYTES
from ..vocabulary import OUR_HEADINGS
from .table import InputTable, Schema, TableRow

_MAX_SHEETS = 10  # that are searched for numbers
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')  # in a number format, a sign that is only shown


def read_workbook(data: bytes, schema: Schema) -> InputTable:
    """Of the sheets with numbers, one that is titled for what is wanted, or else the first."""
    with _guarded():
        book = _Reader(data, computed=False).wb
    shown = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    tables = []
    for title in dict.fromkeys(schema.choose(shown) + shown[:_MAX_SHEETS]):
        rows, faults = _read(data, book[title])
        if rows := _tidied(rows, schema):
            notes = [f"only the sheet {quote(title)} was read"] if len(shown) > 1 else []
            tables.append(InputTable(rows, title=title, row_noun="row", notes=notes, faults=faults))
            if any(schema.is_value(cell) for row in rows for cell in row.cells):
                return tables[-1]
    return tables[0] if tables else InputTable([])


@contextmanager
def _guarded() -> Iterator[None]:
    """openpyxl lets through whatever its parsers raise, and warns of features we do not read."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except LimitError:
        raise
    except Exception:
        fault = "the file is binary, and cannot be read as an .xlsx workbook"
        raise ProblemError(f"{fault}; save it as .xlsx or CSV") from None


class _Reader(ExcelReader):
    """Loads a workbook, with either its formulas or the values that were computed for them."""

    def __init__(self, data: bytes, computed: bool) -> None:
        super().__init__(BytesIO(data), read_only=True, data_only=computed, keep_links=False)
        # A small file may unpack to a huge one. No part is read past the size that it declares.
        parts = [part for part in self.archive.infolist() if "/media/" not in part.filename]
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            limit = f"the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
            raise LimitError(f"unpacked, the workbook is past {limit}; save the sheet as CSV")
        if sum(part.file_size for part in parts if "styles" in part.filename) > MAX_STYLE_BYTES:
            raise LimitError("the workbook has too many styles; save the sheet as CSV")
        self.read()
        # A program that cannot compute formulas saves 0 for each, and asks for this.
        settings = self.archive.read(self.parser.workbook_part_name)
        self.no_value = (None, 0) if re.search(rb'fullCalcOnLoad="[1t]', settings) else (None,)

    def read_strings(self) -> None:
        """openpyxl's own undoes one kind of escape, after which the others cannot be told."""
        for part in (p for p in self.package.Override if p.ContentType == SHARED_STRINGS):
            for _, node in iterparse(BytesIO(self.archive.read(part.PartName[1:]))):
                if node.tag.endswith("}si") and (text := Text.from_tree(node)):
                    self.shared_strings.append(text.content)
                    node.clear()


def _cells(sheet: Any) -> Iterator[tuple[int, int, Any, str]]:
    """Each cell, after its row and column and before its text."""
    sheet.reset_dimensions()  # the declared ones may be wrong, or the whole grid
    rows, work = enumerate(sheet.iter_rows(), 1), 0
    while work <= MAX_CELLS:
        with _guarded():
            line, row = next(rows, (0, ()))
            cells = [(line, i, cell, _text(cell)) for i, cell in enumerate(row)]
        if not line:
            return
        work += max(len(cells), 1)
        report("reading the workbook")
        yield from cells
    raise LimitError(f"the sheet is past the limit of {MAX_CELLS:,} cells")


def _read(data: bytes, sheet: Any) -> tuple[list[TableRow], dict[int, str]]:
    """The rows, and a refusal for each column that holds a formula without a value."""
    rows: dict[int, list[str]] = {}
    formulas, faults = set(), dict[int, str]()
    for line, i, cell, text in _cells(sheet):
        rows.setdefault(line, []).append(text)
        if cell.data_type == "f":
            formulas.add((line, i))
    if formulas:
        with _guarded():
            reader = _Reader(data, computed=True)
        for line, i, cell, text in _cells(reader.wb[sheet.title]):
            rows[line][i] = text
            if (line, i) in formulas and cell.data_type == "n" and cell.value in reader.no_value:
                rows[line][i] = "0"
                fault = f"the formula in {cell.coordinate} has no value yet"
                faults.setdefault(i, f"{fault}; open the workbook in a spreadsheet and save it")
    return [TableRow(*row) for row in rows.items() if "".join(row[1]).strip()], faults


def _tidied(rows: list[TableRow], schema: Schema) -> list[TableRow]:
    """Drop comments and outer spaces. A cell cannot be quoted, so a column of items keeps its
    spaces if dropping them would empty an item or make two alike."""
    if schema.holds_items and rows and rows[0].cells == OUR_HEADINGS:  # every space in it is meant
        return rows
    kept = set()
    seen: dict[tuple[int, str], str] = {}
    for i, cell in (entry for row in rows for entry in enumerate(row.cells) if schema.holds_items):
        if cell and (cell.isspace() or seen.setdefault((i, cell.strip()), cell) != cell):
            kept.add(i)
    for row in rows:
        for i, cell in enumerate(row.cells):
            if (bare := cell.strip(" \xa0")) and (i not in kept or schema.is_value(bare)):
                row.cells[i] = bare
    return [row for row in rows if schema.holds_items or not re.match(r"#\s+\S", row.filled[0])]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        # An escape is one UTF-16 unit, so an emoji is two, which must be joined.
        units = str(unescape(value or "")).encode("utf-16", "surrogatepass")
        return units.decode("utf-16", "surrogatepass")
    if type(value) not in (int, float):
        return str(value).upper() if isinstance(value, bool) else str(value)
    # A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
    if "%" in _LITERAL.sub("", cell.number_format) and abs(value) < 10**15:
        return f"{value * 100:.15g}%"
    return str(value) if isinstance(value, int) else f"{value:.15g}"
