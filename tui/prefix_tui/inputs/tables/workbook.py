"""One sheet of an .xlsx workbook."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from prefix_engine.limits import LimitError, ProblemError, quote
from prefix_engine.progress import report

from ..limits import MAX_CELLS, MAX_UNPACKED_BYTES
from .table import Meaning, Row, Table

_MAX_STYLE_BYTES = 2 * 10**6  # styles cost far more to load than cells
_MAX_SHEETS = 10  # that are searched for numbers
_COMMENT = re.compile(r"#\s+\S")


def read_workbook(data: bytes, meaning: Meaning) -> Table:
    """Of the sheets with numbers, one that is titled for what is wanted, or else the first."""
    _check_size(data)
    book = _load(data, computed=False)
    shown = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    tables = []
    for title in dict.fromkeys(meaning.choose(shown) + shown[:_MAX_SHEETS]):
        if rows := _rows(data, book[title], meaning):
            notes = [f"only the sheet {quote(title)} was read"] if len(shown) > 1 else []
            tables.append(Table(rows, title=title, place="row", notes=notes))
            if any(meaning.is_value(cell) for row in rows for cell in row.cells):
                return tables[-1]
    return tables[0] if tables else Table([])


def _damaged() -> ProblemError:
    return ProblemError("the file is binary, and no sound .xlsx workbook; save it as .xlsx or CSV")


def _check_size(data: bytes) -> None:
    """A small file may unpack to a huge one. No part is read past the size that it declares."""
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            parts = [part for part in archive.infolist() if "/media/" not in part.filename]
    except Exception:
        raise _damaged() from None
    styles = sum(part.file_size for part in parts if "styles" in part.filename)
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = f"the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
        raise LimitError(f"unpacked, the workbook is past {limit}; save the sheet as CSV")
    if styles > _MAX_STYLE_BYTES:
        raise LimitError("the workbook has too many styles; save the sheet as CSV")


def _load(data: bytes, computed: bool) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # about features that we do not read
            return openpyxl.load_workbook(
                BytesIO(data), read_only=True, data_only=computed, keep_links=False
            )
    except Exception:  # openpyxl lets through whatever its parsers raise
        raise _damaged() from None


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    """Every row, blank ones too, for as long as the work stays within the limit."""
    sheet.reset_dimensions()  # the declared ones may be wrong, or the whole grid
    rows, work = sheet.iter_rows(), 0
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):
                cells = next(rows, None)
        except Exception:
            raise _damaged() from None
        if cells is None:
            return
        work += max(len(cells), 1)
        if work > MAX_CELLS:
            raise LimitError(f"the sheet is past the limit of {MAX_CELLS:,} cells")
        if cells:
            report("reading the workbook")
        yield cells


def _rows(data: bytes, sheet: Any, meaning: Meaning) -> list[Row]:
    rows, formulas = _read(sheet)
    if formulas:
        computed = _load(data, computed=True)[sheet.title]
        rows, _ = _read(computed, formulas)
    return [row for row in rows if not _is_comment(row, meaning)]


def _read(sheet: Any, due: set[tuple[int, int]] | None = None) -> tuple[list[Row], set[Any]]:
    """The rows, and where formulas stand. The cells that are `due` must have a value."""
    rows, formulas = [], set()
    for line, cells in enumerate(_cells(sheet), 1):
        for i, cell in enumerate(cells):
            if cell.data_type == "f":
                formulas.add((line, i))
            elif due and (line, i) in due and cell.value is None and cell.data_type == "n":
                advice = "open the workbook in a spreadsheet and save it"
                raise ProblemError(f"the formula in {cell.coordinate} has no value yet; {advice}")
        if cells and any(texts := [_text(cell) for cell in cells]) and "".join(texts).strip():
            rows.append(Row(line, texts))
    return rows, formulas


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return str(unescape(value.strip(" \xa0") or value))
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return str(value)
    try:
        is_percent = cell.number_format.endswith("%")
    except LookupError:
        raise _damaged() from None
    # A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
    if is_percent and abs(value) < 10**15:
        return f"{value * 100:.15g}%"
    return str(value) if isinstance(value, int) else f"{value:.15g}"


def _is_comment(row: Row, meaning: Meaning) -> bool:
    """Where names are any text, a cell of its own is never a comment."""
    return not meaning.any_text and bool(_COMMENT.match(row.filled[0]))
