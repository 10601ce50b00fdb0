"""Lines such as `f: 1` and `f = 1`, as in YAML, TOML and INI files, in sections or not."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from prefix_engine.limits import quote

from .table import InputTable, Schema, TableRow, note_comment, top_of

_QUOTED = r""""(?:[^"\\]|\\.)*"|'(?:[^']|'')*'"""
_END = r"[,;]?(?:\s*#.*|\s+(?://|;).*)?"
_SETTING = re.compile(
    rf"(?:[-*]\s+(?=\S+.*[:=]))?({_QUOTED}|\S.*?)\s*[:=]\s*([^\s:=#][^:=#]*?){_END}"
)
_ONE_OF_SEVERAL = re.compile(rf"\s*({_QUOTED}|[^\s,:=]+)\s*[:=]\s*([^\s,:=]+)(?:\s*,|\s|$)")
_BRACED = re.compile(r"^(?:\w+\s*[:=]\s*)?\{(.+)\};?$")
_SECTION = re.compile(rf"(?:\[+ *([^\[\]]+?) *\]+|(\S\S.*?)\s*(?::|[:=]\s*\{{)){_END}")
_COMMENT = re.compile(r"(?:#+(?!\d)|//+|;(?!.*;\W*\d|[\s,]*\d\S*$))(?!\s*[:=]\s*\S)")
_LONGEST = 1000  # characters in a line that is tried against the patterns


def are_settings(lines: list[str], schema: Schema) -> bool:
    """Whether more lines are settings than hold a number in some other way."""
    top = top_of(lines)
    rows = [row for _, row in _rows(top, schema, [])] if re.search("[:=]", "".join(top)) else []
    settings = {row.line for row in rows if row.cells[1:] and schema.is_value(row.cells[1])}
    if all(re.search(r"[:=]\d+,\d", top[line - 1]) for line in settings):
        return False  # 12:30,5 is a name and a number
    others = [row.cells[-1] for row in rows if row.line not in settings]
    if not schema.holds_items:
        others = [text for text in others if re.search(r'(^|[\s,;])"?[\d.]*\d', text)]
    return len(rows) > 2 * len(others) if schema.holds_items else len(settings) > len(others)


def read_settings(lines: list[str], schema: Schema) -> InputTable:
    """The sections that are titled for what is wanted, or else all of them."""
    notes: list[str] = []
    sections: dict[str, list[TableRow]] = {}
    for title, row in _rows(lines, schema, notes):
        sections.setdefault(title, []).append(row)
    titles = schema.choose(list(sections)) or list(sections)
    if len(titles) < len(sections):
        notes.append(f"only the section {' and '.join(map(quote, titles))} was read")
    rows = [row for title in titles for row in sections[title]]
    if (
        schema.holds_items
        and not schema.holds_words
        and re.search(r"\S:\d", lines[rows[-1].line - 1])
    ):
        notes.append(f"what follows each colon was taken as a {schema.number}")
    return InputTable(rows, title=" ".join(titles), notes=notes)


def _rows(lines: list[str], schema: Schema, notes: list[str]) -> Iterator[tuple[str, TableRow]]:
    """Each row, after the title of its section. A line that is no setting is one cell."""
    title = ""
    for number, (line, below) in enumerate(pairwise([*lines, ""]), 1):
        if re.fullmatch(r"|---|\.\.\.|[{}][,;]?", text := line.strip()):
            continue
        setting, section = (
            len(text) < _LONGEST and p.fullmatch(text) for p in (_SETTING, _SECTION)
        )
        # `dot:` opens a section only if something is indented under it.
        is_parent = _indent(below) > _indent(line) or below.startswith(("- ", "\n", "\r"))
        if _COMMENT.match(text) and not (setting and schema.hash_names and text[1] != " "):
            if setting and schema.holds_items:
                note_comment(notes, number, text)
        elif section and (section[1] or is_parent or "{" in text):
            title = _unquoted(section[1] or section[2])
        else:
            for cells in _several(text, schema) or [setting.groups() if setting else [text]]:
                yield title, TableRow(number, list(map(_unquoted, cells)))


def _several(text: str, schema: Schema) -> list[Sequence[str]]:
    """The settings on a line such as `f=1, j=2` or `{f: 1, j: 2}`, if it is one."""
    text = _BRACED.sub(r"\1", text)
    settings: list[Sequence[str]] = []
    at = 0
    while (setting := _ONE_OF_SEVERAL.match(text, at)) and schema.is_value(setting[2]):
        settings.append(setting.groups())
        at = setting.end()
    return settings if len(settings) > 1 and text[at:].lstrip()[:1] in ("", "#") else []


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" \t"))


def _unquoted(text: str) -> str:
    if len(text) < 2 or text[0] != text[-1] or text[0] not in "'\"":
        return text
    with suppress(ValueError):
        return str(json.loads(text))
    return text[1:-1].replace("''", "'")
