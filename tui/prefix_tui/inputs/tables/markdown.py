"""The first table or fenced block in a Markdown text. Database shells draw such tables too."""

import re

from .table import InputTable, TableRow, top_of

_FENCE = re.compile(r"\s*(`{3,}|~{3,})\s*([A-Za-z][\w+-]*)?\s*")
_RULE = re.compile(r"[|+]?( *:?-+:? *[|+])* *:?-+:? *[|+]?")
_BOX_AS_ASCII = str.maketrans("│─┌┬┐├┼┤└┴┘", "|-+++++++++")
_DRESSED = re.compile(r"(`+) ?(.+?) ?\1|(\*\*|__)(.+)\3|<kbd>(.+)</kbd>")


def unwrapped(lines: list[str], notes: list[str]) -> list[str]:
    """The lines without a fence, a preamble or a drawn frame. Blanks keep the lines' numbers."""
    top = [line.rstrip() for line in top_of(lines)]
    if top and re.fullmatch("┌[─┬]+┐", top[0]):
        return [line.translate(_BOX_AS_ASCII) for line in lines]
    if top[1:] and re.fullmatch("-{2,}( +-+)+", top[1]):  # dashes under each heading
        return [lines[0], "\n", *lines[2:]]
    if "---" in top and "..." in top:  # a YAML preamble, as in an input method's dictionary
        size = top.index("...") + 1
        if any("\t" in line for line in top[size:]) and not _in_quotes(lines, size - 1):
            notes.append(f"the preamble, to line {size}, was left out")
            return ["\n"] * size + lines[size:]
    start = next((k for k, line in enumerate(top) if _FENCE.fullmatch(line)), None)
    if start is None or _in_quotes(lines, start) or _find_rule(lines[:start]):
        return lines
    end = next((k for k in range(start + 1, len(lines)) if _FENCE.fullmatch(lines[k])), None)
    if end is None:
        return lines
    _note_rest(lines, start, end + 1, notes)
    return ["\n"] * (start + 1) + lines[start + 1 : end]


def read_markdown(lines: list[str]) -> InputTable | None:
    """None if there is no table."""
    rule = _find_rule(lines)
    if rule is None:
        return None
    end = rule + 1
    while end < len(lines) and "|" in lines[end]:
        end += 1
    notes: list[str] = []
    _note_rest(lines, rule - 1, end, notes)
    heading = TableRow(rule, _cells(lines[rule - 1]))
    rows = (TableRow(k + 1, _cells(lines[k])) for k in range(rule + 1, end))
    return InputTable(
        (row for row in rows if row.filled),
        heading=heading if heading.filled else None,
        notes=notes,
    )


def _find_rule(lines: list[str]) -> int | None:
    """The index of the line of dashes under a table's heading."""
    for k, line in enumerate(top_of(lines)):
        if k and "|" in lines[k - 1] and re.search("[|+]", line) and _RULE.fullmatch(line.strip()):
            may_open_a_cell = re.search(r'(^|[,;\t])"', lines[k - 1])
            return None if _in_quotes(lines, k if may_open_a_cell else k - 1) else k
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
