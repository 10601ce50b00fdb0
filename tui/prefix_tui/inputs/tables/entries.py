"""A table's column of names, with the number beside each."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from prefix_engine.exact import Exact
from prefix_engine.limits import LimitError, quote

from ..files import LineError
from .decoding import is_western
from .headings import Columns, Layout, find_columns
from .numbers import is_number, read_numbers, ungrouped
from .table import Meaning, Row, Table

_BETWEEN = {"\t": "a tab", ";": "a semicolon", ",": "a comma", " ": "spaces"}
_TOTAL = re.compile("((grand )?totals?|sum|summe|gesamt|somme|suma|totale|итого|всего|合[計计]):?")


@dataclass
class Entries:
    """Three lists in step. A name without a number has an empty cell."""

    lines: list[int] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    cells: list[str] = field(default_factory=list)

    def values(self, table: Table, meaning: Meaning, read: Callable[[str], Exact]) -> list[Exact]:
        """The value of each cell that is not empty."""
        lines = [line for line, cell in zip(self.lines, self.cells, strict=True) if cell]
        cells = list(filter(None, self.cells))
        if meaning.any_text:  # such numbers are mostly counts, which run into thousands
            cells = ungrouped(cells, table.separator, table.notes)
        return read_numbers(cells, lines, table.separator, meaning.number, read)


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(name.lower()))


def read_entries(table: Table, layout: Layout, meaning: Meaning, most: int) -> Entries:
    """Up to `most` entries. No name comes twice."""
    columns = find_columns(table, layout, meaning)
    entries = Entries()
    for row in table:
        if row.line < layout.start:
            continue
        name, cell = _pick(row, columns)
        if not (name and cell):
            _check_gap(row, table, layout, meaning, name)
        entries.lines.append(row.line)
        entries.names.append(name)
        entries.cells.append(cell)
        if len(entries.names) > most + 1:  # the last may be a total
            raise LimitError(f"the limit is {most:,} {meaning.name}s")
    if not layout.header:
        _check_commas(entries, table, meaning)
        _note_first(entries, table, meaning)
    _check_legible(entries, table, meaning)
    _check_repeats(entries, meaning)
    return entries


def _pick(row: Row, columns: Columns) -> tuple[str, str]:
    """The name and the number's cell. Either may be empty."""
    cells = row.cells if columns.fixed or all(row.cells) else row.filled
    if len(cells) > columns.end and any(cells[columns.end :]):
        advice = "name every column in a header, and quote a cell that holds the separator"
        raise LineError(row.line, f"too many cells; {advice}")
    if len(cells) == 1 and not columns.fixed:
        return cells[0], ""
    if len(cells) < columns.end:
        cells = cells + [""] * (columns.end - len(cells))
    return cells[columns.name], "" if columns.number is None else cells[columns.number]


def _check_gap(row: Row, table: Table, layout: Layout, meaning: Meaning, name: str) -> None:
    """Refuse a row that lacks its name, or a number that it needs."""
    if meaning.any_text:
        if not name or (layout.width > 1 and len(row.filled) == 1 and is_number(name)):
            raise LineError(row.line, f"a {meaning.number} has no {meaning.name}")
        return
    expected = f"a {meaning.name} and a {meaning.number}"
    if table.separator and layout.width > 1:
        expected += f" with {_BETWEEN.get(table.separator, table.separator)} between"
    elif table.separator:
        expected += " with a comma or a space between"
    raise LineError(row.line, f"expected {expected}, not {quote(' '.join(row.filled))}")


def _check_commas(entries: Entries, table: Table, meaning: Meaning) -> None:
    """Rows such as `dot 1,5` and `f=1,5` can be read in two ways."""
    if table.separator != "," or not entries.names:
        return
    line, name, header = entries.lines[0], entries.names[0], f"{meaning.name},{meaning.number}"
    if all(re.search(r" -?\d+$", name) for name in entries.names):
        raise LineError(line, f"the comma may be decimal; add the header {header}")
    if all(re.search(r".[:=]\d+$", name) for name in entries.names):
        advice = "if the comma is decimal, put a space before the number"
        table.note(line, f"{quote(name)}, was taken as the {meaning.name}; {advice}")


def _note_first(entries: Entries, table: Table, meaning: Meaning) -> None:
    """A top row such as `Table 1` could be a title."""

    def is_capitalised(name: str) -> bool:
        return len(name) > 1 and name.istitle()

    if not table.separator or entries.lines[:1] != [table.top[0].line]:
        return
    first, *others = entries.names[: len(table.top)]
    if is_capitalised(first) and not any(map(is_capitalised, others)):
        article = "an" if meaning.name[0] in "aeiou" else "a"
        guess = f"{quote(first)}, was taken as {article} {meaning.name}, not a heading"
        table.note(entries.lines[0], guess)


def _check_legible(entries: Entries, table: Table, meaning: Meaning) -> None:
    if table.legible or is_western("".join(entries.names)):
        return
    for line, name in zip(entries.lines, entries.names, strict=True):
        if not name.isascii():
            advice = "give --encoding, such as cp1252, cp1250 or cp1251, or save as UTF-8"
            raise LineError(line, f"the code page of this {meaning.name} is unclear; {advice}")


def _check_repeats(entries: Entries, meaning: Meaning) -> None:
    seen = set()
    for line, name in zip(entries.lines, entries.names, strict=True):
        if name in seen:
            raise LineError(line, f"{meaning.name} {quote(name)} is repeated")
        seen.add(name)
