"""The first table or fenced block in a Markdown text."""

import re

from .table import Row, Table

_FENCE = re.compile(r"\s*(`{3,}|~{3,})\s*([A-Za-z][\w+-]*)?\s*")
_RULE = re.compile(r"\|?( *:?-+:? *[|+])* *:?-+:? *\|?")
_DRESSED = re.compile(r"(`+) ?(.+?) ?\1|(\*\*|__)(.+)\3|<kbd>(.+)</kbd>")


def unfenced(lines: list[str], notes: list[str]) -> list[str]:
    """The lines with all outside the first fence blanked, so that the rest keep their numbers."""
    fences = [k for k, line in enumerate(lines) if "```" in line or "~~~" in line]
    fences = [k for k in fences if _FENCE.fullmatch(lines[k])]
    if len(fences) < 2 or _in_quotes(lines, fences[0]):
        return lines
    rule = _find_rule(lines)
    if rule is not None and rule < fences[0]:
        return lines
    start, end = fences[:2]
    _note_rest(lines, start, end + 1, notes)
    return ["\n"] * (start + 1) + lines[start + 1 : end]


def read_markdown(lines: list[str]) -> Table | None:
    """None if there is no table."""
    rule = _find_rule(lines)
    if rule is None:
        return None
    end = rule + 1
    while end < len(lines) and "|" in lines[end]:
        end += 1
    notes: list[str] = []
    _note_rest(lines, rule - 1, end, notes)
    header = Row(rule, _cells(lines[rule - 1]))
    rows = (Row(k + 1, _cells(lines[k])) for k in range(rule + 1, end))
    return Table(
        (row for row in rows if row.filled), header=header if header.filled else None, notes=notes
    )


def _find_rule(lines: list[str]) -> int | None:
    """The index of the line of dashes under a table's header."""
    for k, line in enumerate(lines):
        if k > 0 and "|" in line and "|" in lines[k - 1] and _RULE.fullmatch(line.strip()):
            return None if _in_quotes(lines, k - 1) else k
    return None


def _in_quotes(lines: list[str], k: int) -> bool:
    """Whether a line is inside a quoted cell of CSV, whose markup is just text."""
    return sum(line.count('"') for line in lines[:k]) % 2 == 1


def _note_rest(lines: list[str], start: int, end: int, notes: list[str]) -> None:
    if any(line.strip() and not line.startswith("#") for line in lines[:start] + lines[end:]):
        notes.append(f"only lines {start + 1} to {end} were read")


def _cells(line: str) -> list[str]:
    inner = re.sub(r"^\||(?<!\\)\|$", "", line.strip())
    return [_undressed(cell.strip()) for cell in re.split(r"(?<!\\)\|", inner)]


def _undressed(cell: str) -> str:
    """The text of a cell, without code marks, bold or escapes."""
    if dressed := _DRESSED.fullmatch(cell):
        if dressed[1]:
            return dressed[2].replace(r"\|", "|")
        cell = dressed[4] or dressed[5]
    return re.sub(r"\\([!-/:-@\[-`{-~])", r"\1", cell)
