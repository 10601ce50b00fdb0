"""Read a file as a table in whichever format fits, and tell how, unless that is certain."""

import re
from collections.abc import Callable
from io import StringIO
from itertools import takewhile
from typing import TypeVar

from prefix_engine import LimitError, ProblemError

from ..files import LineError, name_of, named, read_bytes
from ..letters import compose
from ..limits import MAX_LINE_LENGTH, MAX_LINES
from ..statement import Warn
from .decoding import decode
from .delimited import best_separator, read_delimited
from .json_text import read_json
from .markdown import read_markdown, unwrapped
from .settings import are_settings, read_settings
from .spaced import read_counted, read_spaced
from .table import InputTable, NeedsFlag, Schema

_ZIP = b"PK\x03\x04"
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[,;\s]*', re.IGNORECASE)  # Excel's first line


T = TypeVar("T")
Cut = Callable[[list[str], Schema], InputTable]  # from a text's lines to its cells


def read_table(
    path: str,
    encoding: str | None,
    schema: Schema,
    warn: Warn,
    interpret: Callable[[InputTable, Schema], T],
    data: bytes | None = None,
    cut: Cut | None = None,
) -> T:
    """What `interpret` makes of a file. A refusal names the file, and `warn` hears one line.

    `data` is the file's content, if that has been read already. `cut` is for a table that may
    have no numbers, by which the format of a text is otherwise known.
    """
    with named(path):
        content = read_bytes(path, schema.max_bytes) if data is None else data

        def attempt(schema: Schema) -> tuple[T, InputTable]:
            table = _read(content, encoding, schema, cut or _read_text)
            if not table.top:
                raise ProblemError("the file has no rows" if table.heading else "the file is empty")
            try:
                return interpret(table, schema), table
            except LineError as error:
                error.row_noun = table.row_noun
                raise

        try:
            result, table = attempt(schema)
        except NeedsFlag as error:
            cure = _cure(schema, error.schema, lambda other: attempt(other)[1])
            error.args = ("; ".join(filter(None, [str(error), cure, error.detail])),)
            raise
    told = table.notes if table.is_certain else [f"took {table.reading}", *table.notes]
    if told:
        warn(f"{name_of(path)}: {'; '.join(dict.fromkeys([*told, table.check]))}")
    return result


def _cure(given: Schema, wanted: Schema, attempt: Callable[[Schema], InputTable]) -> str:
    """The flags that turn one schema into the other, and what the table would then give."""
    flags = [f"{wanted.flag} {','.join(wanted.columns)}"] if wanted.columns != given.columns else []
    flags += ["--sum-repeats"] if wanted.sum_repeats != given.sum_repeats else []
    try:
        table = attempt(wanted)
    except NeedsFlag as error:
        return _cure(given, error.schema, attempt)
    except ProblemError as error:
        line = f"line {error.line}: " if isinstance(error, LineError) and error.line else ""
        cure = f"save it as CSV under the heading {given.name},{given.number}"
        return f"{cure}, as {' '.join(flags)} would fail too ({line}{error})"
    return f"add {' '.join(flags)} to take {table.reading}, so that {table.check}"


def _read(data: bytes, encoding: str | None, schema: Schema, cut: Cut) -> InputTable:
    if data.startswith(_ZIP):
        from .workbook import read_workbook  # slow to import, and seldom needed

        return read_workbook(data, schema)
    notes: list[str] = []
    text, legible = decode(data, encoding, notes)
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise LimitError(f"the file is past the limit of {MAX_LINES:,} lines")
    lines = StringIO(text if schema.holds_items else compose(text), newline="").readlines()
    lines = unwrapped(lines, notes)
    if schema.holds_items:
        lines = _with_heading_uncommented(lines, schema, notes)
    table = cut(lines, schema)
    table.notes[:0] = notes
    table.legible = legible
    return table


def read_declared(lines: list[str], schema: Schema) -> InputTable | None:
    """A text whose start declares its format. Any other is refused if a line is too long."""
    if lines and (declared := _DECLARED.fullmatch(lines[0])):
        return read_delimited(["\n", *lines[1:]], declared[1], schema)
    if table := read_json("".join(lines), schema):
        return table
    if len(longest := max(lines, key=len, default="")) > MAX_LINE_LENGTH:
        limit = f"the line is past the limit of {MAX_LINE_LENGTH:,} characters"
        raise LineError(lines.index(longest) + 1, limit)
    return None


def _read_text(lines: list[str], schema: Schema) -> InputTable:
    """Try the formats in turn, from the one that is easiest to recognise."""
    if table := read_declared(lines, schema):
        return table
    if table := (schema.holds_items and read_counted(lines)) or read_markdown(lines):
        return table
    separator, is_headed = best_separator(lines, schema)
    if not is_headed and are_settings(lines, schema):
        return read_settings(lines, schema)
    table = read_delimited(lines, separator, schema)
    if schema.holds_items and (separator == " " or not (is_headed or _has_columns(table, schema))):
        return read_spaced(lines, schema)
    return table


def _with_heading_uncommented(lines: list[str], schema: Schema, notes: list[str]) -> list[str]:
    """An item may start with #. But if such a line is the heading, those above it are comments."""
    marked = len(list(takewhile(lambda line: line.startswith("#"), lines)))
    if not 0 < marked < len(lines):
        return lines
    heading = lines[marked - 1].lstrip("# ")
    separator = next((sign for sign in "\t;,|" if sign in lines[marked]), None)
    titles, *rows = (line.split(separator) for line in [heading, *lines[marked : marked + 3]])
    names, numbers = schema.headed(titles)
    if not (names and numbers) or any(len(row) != len(titles) for row in rows):
        return lines
    if not all(schema.is_value(row[numbers[0]].strip()) for row in rows):
        return lines
    if marked > 1:
        notes.append(f"what stands above line {marked} was left out")
    return ["\n"] * (marked - 1) + [heading, *lines[marked:]]


def _has_columns(table: InputTable, schema: Schema) -> bool:
    """An item may hold any separator, so lines are only cut at one if that shows columns."""
    is_value, rows = schema.value_test(table.top), table.top
    if not rows or any(len(row.filled) > 1 and any(map(is_value, row.cells)) for row in rows):
        return True
    if schema.columns[1:] and set(schema.columns) - {""} <= set(map(str.lower, rows[0].cells)):
        return True
    is_named = schema.columns or schema.headed(rows[0].cells)[0]
    return bool(is_named) and all(len(row.cells) > 1 for row in rows)
