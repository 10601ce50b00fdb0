"""JSON, or what Python prints: an object of names and numbers, or rows, records or columns."""

import ast
import json
import re
import warnings
from collections.abc import Iterable
from typing import Any

from prefix_engine.limits import LimitError, ProblemError, quote

from ..files import LineError
from ..limits import MAX_CELLS
from .settings import are_settings
from .table import InputTable, Schema, TableRow

_SURELY_JSON = re.compile(r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*(\{|\[\s*["\d]))')
_RECORDS = re.compile(r'\s*\{\s*"[^\n]*\}\s*\n\{')
_TUPLES = re.compile(r"""(?:\(['"].*, [\d.]+\)\r?(?:\n|\Z))++""")  # ('red', 60) on each line
_PYTHON = re.compile(r"""\s*(?:\w+\s*=\s*)?(?:\w+\()?(\{\s*['"].*\}|\[\s*\(?'.*\])\)?\s*""", re.S)
_PYTHON_TOKEN = re.compile(
    r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|\\.|#.*|[()]|,(?=\s*[]}])"""
)

# An object is kept as a tuple of its members, so that a repeated name is seen.
_Members = tuple[tuple[str, Any], ...]


class Null(str):
    """The cell for JSON's null, where the text "null" would be a word."""


def read_json(text: str, schema: Schema) -> InputTable | None:
    """None if the text is not meant as JSON."""
    if _TUPLES.fullmatch(text):
        text = "[" + text.strip().replace("\n", ",\n") + "]"
    if "'" in text and not _SURELY_JSON.match(text) and (printed := _PYTHON.fullmatch(text)):
        text = _PYTHON_TOKEN.sub(_as_json, printed[1])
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
        return _table(value, schema, "", [])
    except RecursionError:
        raise ProblemError("the JSON is nested too deeply") from None
    except json.JSONDecodeError as error:
        # With a comment or a last comma, an object may still be read as settings, one to a line.
        lines = text.splitlines(keepends=True)
        if _SURELY_JSON.match(text) and not (
            text.rstrip()[-1] == "}" and are_settings(lines, schema)
        ):
            raise LineError(error.lineno, f"the JSON is broken: {error.msg.lower()}") from None
        return None


def _as_json(token: re.Match[str]) -> str:
    """Turn a Python string or bracket into JSON. Comments and trailing commas are dropped."""
    if token[0][0] not in "'\"":
        return {"(": "[", ")": "]"}.get(token[0], "")
    try:
        with warnings.catch_warnings(action="ignore"):  # about an unknown escape
            return json.dumps(ast.literal_eval(token[0]))
    except (SyntaxError, ValueError):
        raise ProblemError(f"the string {quote(token[0])} has a broken escape") from None


def _table(value: Any, schema: Schema, title: str, notes: list[str]) -> InputTable:
    heading: list[str] | None = []  # an object of names and numbers cannot have one
    if isinstance(value, list):
        heading, rows = _of_list(value)
    elif columns := _lists(value, schema) or _aligned_objects(value, schema):
        heading, rows = list(columns), zip(*columns.values(), strict=True)
    elif inner := _inner(value, schema):
        if len(value) > 1:
            notes.append(f"only {quote(inner)} was read")
        return _table(dict(value)[inner], schema, inner, notes)
    elif value and all(isinstance(record, tuple) for _, record in value):
        is_indexed = schema.holds_items and all(key == str(k) for k, (key, _) in enumerate(value))
        label = "index" if is_indexed else schema.name
        heading, rows = _of_list([((label, key), *record) for key, record in value])
    elif schema.holds_items:
        rows = ([key, *each] if isinstance(each, list) else [key, each] for key, each in value)
    else:
        rows = value
    cells = ((k, list(map(_cell, row))) for k, row in enumerate(rows, 1))
    head = None if heading is None else TableRow(0, heading)
    filled = (row for row in cells if any(row[1]))
    return InputTable(filled, heading=head, title=title, row_noun="entry", notes=notes)


def _inner(members: _Members, schema: Schema) -> str | None:
    """The key of the member that holds the table, as in {"costs": {...}}."""
    keys = [key for key, value in members if isinstance(value, tuple | list)]
    chosen = keys if len(members) == 1 and keys and len(keys[0]) > 1 else schema.choose(keys)
    if len(chosen) == 1:
        return chosen[0]
    # Failing a title, the first list of rows or records, such as the "data" that pandas writes.
    lists = ((key, value) for key, value in members if isinstance(value, list) and value)
    return next((key for key, rows in lists if isinstance(rows[0], tuple | list)), None)


def _lists(members: _Members, schema: Schema) -> dict[str, list[Any]]:
    """The columns in {"word": [...], "count": [...]}. Lists of numbers alone are rows."""
    lists = {key: value for key, value in members if isinstance(value, list) and value}
    names, numbers = ([list(lists)[i] for i in found] for found in schema.headed(list(lists)))
    if names and numbers:
        if (size := len(lists[names[0]])) != len(lists[numbers[0]]):
            raise ProblemError(f"{quote(names[0])} and {quote(numbers[0])} differ in length")
        return {key: value for key, value in lists.items() if len(value) == size}
    are_aligned = len(lists) > 1 and len(set(map(len, lists.values()))) == 1
    has_names = any(isinstance(v[0], str) and not schema.is_value(v[0]) for v in lists.values())
    return lists if schema.flag and are_aligned and has_names else {}


def _aligned_objects(members: _Members, schema: Schema) -> dict[str, list[Any]]:
    """The columns in {"word": {"0": ...}, "count": {"0": ...}} or {"en": {"a": 8}, "de": ...}."""
    if len(members) < 2 or not all(isinstance(value, tuple) for _, value in members):
        return {}
    index, *others = ([key for key, _ in value] for _, value in members)
    columns = {key: [cell for _, cell in value] for key, value in members}
    if any(other != index for other in others) or columns.keys() & index:
        return {}
    if "".join(index).isdigit() and any(schema.headed(list(columns))):
        return columns  # pandas numbers the rows
    are_fields = len(index) <= len(columns) or any(index[i][1:] for i in schema.headed(index)[1])
    are_items = schema.holds_items and not are_fields and not _inner(members, schema)
    return {schema.name: index} | columns if are_items else {}


def _of_list(values: list[Any]) -> tuple[list[str] | None, Iterable[Iterable[Any]]]:
    """The heading, if the list holds records, and the rows."""
    if not values or not all(isinstance(value, tuple) for value in values):
        return None, (value if isinstance(value, list) else [value] for value in values)
    heading = list(dict.fromkeys(key for record in values for key, _ in record))
    if len(heading) * len(values) > MAX_CELLS:
        raise LimitError(f"the limit is {MAX_CELLS:,} values")
    records = map(dict, values)
    return heading, ([record.get(key, "") for key in heading] for record in records)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, tuple | list):
        return "{…}" if isinstance(value, tuple) else "[…]"
    return Null("null") if value is None else json.dumps(value)
