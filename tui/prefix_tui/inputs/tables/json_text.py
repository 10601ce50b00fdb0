"""JSON: an object of names and numbers, or rows, records or columns."""

import json
import re
from collections.abc import Iterable
from typing import Any

from prefix_engine.limits import LimitError, ProblemError, quote

from ..files import LineError
from ..limits import MAX_CELLS
from .table import Meaning, Row, Table

_SURELY_JSON = re.compile(r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*(\{|\[\s*["\d]))')
_RECORDS = re.compile(r'\s*\{\s*"[^\n]*\}\s*\n\{')

# An object is kept as a tuple of its members, so that a repeated name is seen.
_Members = tuple[tuple[str, Any], ...]


def read_json(text: str, meaning: Meaning) -> Table | None:
    """None if the text is not meant as JSON."""
    if not re.match(r"(\s*+//.*+)*+\s*[\[{]", text):
        return None
    text = re.sub(r"(?m)^[ \t]*//.*", "", text)  # as editors allow
    if _RECORDS.match(text):  # JSON Lines. The line ends stay, for a fault to name its line.
        text = "[" + re.sub(r"\}(?=\s*\n\{)", "},", text) + "]"
    if _SURELY_JSON.match(text) and text.count(",") > MAX_CELLS:
        raise LimitError(f"the limit is {MAX_CELLS:,} values")
    try:
        value = json.loads(
            text, object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str
        )
        return _table(value, meaning, "", [])
    except RecursionError:
        raise ProblemError("the JSON is nested too deeply") from None
    except json.JSONDecodeError as error:
        if _SURELY_JSON.match(text):
            raise BrokenJson(error.lineno, f"the JSON is broken: {error.msg.lower()}") from None
        return None


class BrokenJson(LineError):
    """It may still be settings, one to a line, with a comment or a last comma."""


def _table(value: Any, meaning: Meaning, title: str, notes: list[str]) -> Table:
    if isinstance(value, list):
        header, rows = _of_list(value)
    elif inner := _inner(value, meaning):
        if len(value) > 1:
            notes.append(f"only {quote(inner)} was read")
        return _table(dict(value)[inner], meaning, inner, notes)
    else:
        header, rows = _of_object(value, meaning)
    cells = (Row(k, [_cell(each) for each in row]) for k, row in enumerate(rows, 1))
    return Table(
        (row for row in cells if any(row.cells)),
        header=Row(0, header) if header else None,
        title=title,
        place="entry",
        notes=notes,
    )


def _inner(members: _Members, meaning: Meaning) -> str | None:
    """The key of the member that holds the table, as in {"costs": {...}}."""
    keys = [key for key, value in members if isinstance(value, tuple | list)]
    if _columns(members, meaning):
        return None
    chosen = meaning.choose(keys)
    if len(keys) == 1 and len(keys[0]) > 1 and len(members) == 1:
        chosen = keys
    return chosen[0] if len(chosen) == 1 else None


def _columns(members: _Members, meaning: Meaning) -> list[tuple[str, list[Any]]]:
    """The two lists of {"letters": [...], "costs": [...]}."""
    lists = [(key, value) for key, value in members if isinstance(value, list)]
    name, number = meaning.columns([key for key, _ in lists])
    if name is None or number is None:
        return []
    return [lists[name], lists[number]]


def _of_object(members: _Members, meaning: Meaning) -> tuple[list[str], Iterable[Iterable[Any]]]:
    if columns := _columns(members, meaning):
        (name, names), (number, numbers) = columns
        if len(names) != len(numbers):
            raise ProblemError(f"{quote(name)} and {quote(number)} differ in length")
        return [name, number], zip(names, numbers, strict=True)
    if members and all(isinstance(value, tuple) for _, value in members):
        return _of_list([((meaning.name, key), *value) for key, value in members])
    return [], members


def _of_list(values: list[Any]) -> tuple[list[str], Iterable[Iterable[Any]]]:
    if not values or not all(isinstance(value, tuple) for value in values):
        return [], (value if isinstance(value, list) else [value] for value in values)
    header = list(dict.fromkeys(key for record in values for key, _ in record))
    if len(header) * len(values) > MAX_CELLS:
        raise LimitError(f"the limit is {MAX_CELLS:,} values")
    records = map(dict, values)
    return header, ([record.get(key, "") for key in header] for record in records)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, tuple | list):
        return "{…}" if isinstance(value, tuple) else "[…]"
    return json.dumps(value)
