"""A file to a Table, in whichever format fits."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from prefix_engine import LimitError, ProblemError

from ..files import LineError, name_of, named, read_bytes
from ..letters import compose
from ..limits import MAX_LINES
from ..statement import Warn
from .decoding import decode
from .delimited import Fit, best_separator, declared_separator, read_delimited
from .json_text import BrokenJson, read_json
from .lists import read_list, read_tally
from .markdown import read_markdown, unfenced
from .settings import are_settings, read_settings
from .table import Meaning, Table

_ZIP = b"PK\x03\x04"
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_LONGEST_LINE = 200_000


@contextmanager
def open_table(path: str, encoding: str | None, meaning: Meaning, warn: Warn) -> Iterator[Table]:
    """A refusal inside the block names the file. If there is none, `warn` hears of each guess."""
    with named(path):
        table = _read(read_bytes(path, meaning.max_bytes), encoding, meaning)
        if not table.top:
            raise ProblemError("the file has no rows" if table.header else "the file is empty")
        try:
            yield table
        except LineError as error:
            error.place = table.place
            raise
    for note in dict.fromkeys(table.notes):
        warn(f"{name_of(path)}: {note}")


def _read(data: bytes, encoding: str | None, meaning: Meaning) -> Table:
    if data.startswith(_ZIP):
        from .workbook import read_workbook  # slow to import, and seldom needed

        return read_workbook(data, meaning)
    notes: list[str] = []
    text, legible = decode(data, encoding, notes)
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise LimitError(f"the file is past the limit of {MAX_LINES:,} lines")
    lines = _LINE.findall(text if meaning.any_text else compose(text))
    table = _parse(unfenced(lines, notes), meaning)
    table.notes[:0] = notes
    table.legible = legible
    return table


def _parse(lines: list[str], meaning: Meaning) -> Table:
    if lines and (separator := declared_separator(lines[0])):
        return read_delimited(["\n", *lines[1:]], separator, meaning)
    try:
        if table := read_json("".join(lines), meaning):
            return table
    except BrokenJson:
        if not ("".join(lines[-9:]).rstrip().endswith("}") and are_settings(lines, meaning)):
            raise
    for line, text in enumerate(lines, 1):
        if len(text) > _LONGEST_LINE:
            raise LineError(line, f"the line is past the limit of {_LONGEST_LINE:,} characters")
    if meaning.any_text and (table := read_tally(lines, meaning)):
        return table
    if table := read_markdown(lines):
        return table
    separator, fit = best_separator(lines, meaning)
    has_header = fit.header and separator != " "
    if not has_header and are_settings(lines, meaning):
        return read_settings(lines, meaning)
    table = read_delimited(lines, separator, meaning)
    if meaning.any_text and not _has_columns(table, fit, meaning):
        return read_list(lines, meaning)
    return table


def _has_columns(table: Table, fit: Fit, meaning: Meaning) -> bool:
    """Whether the separator sets cells apart, rather than standing inside names."""
    if table.separator == " ":
        widths = {len(row.filled) for row in table.top}
        return fit.header and len(widths) == 1 and widths != {2}
    if fit.numbered or fit.header:
        return True
    if not table.top or any(len(row.cells) < 2 for row in table.top):
        return False
    return meaning.columns(table.top[0].cells)[0] is not None
