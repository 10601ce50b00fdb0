"""Cells between commas, semicolons, tabs, bars or spaces, with quotes and comments.

Python's `csv` does not serve here. It cannot say whether a cell was quoted, which decides whether
its outer spaces count and whether # starts a comment, and a stray quote makes it swallow rows.
"""

import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from .numbers import is_number, split_unit
from .table import TOP_ROWS, InputTable, Rows, Schema, TableRow, note_comment, top_of, usual_row

_SEPARATORS = "\t;,| "  # in a tie, the first
_PADDING = " \t\xa0"
# Cells that show a cut at the wrong separator, such as `a;1`, `a,`, `a 1` and `1 a 2`.
_MISCUT = re.compile(r".[;\t]|[;\t].|\w[,:]$|^. +-?\d+$|^\d+ .* \d+$")
_LINE_NUMBERED = re.compile(r" *\d+\t *\d\S* +\S")  # spaced columns that went through `nl`
_MARK = re.compile(r"[ \t]*(#+|//+)")
_LATER_MARK = re.compile(r"(?<=[\s\d])#(?=.)|(?<=\s)//(?=.)")  # in `5 # slow`, but not in `C#`


class Dialect(NamedTuple):
    separator: str  # a space stands for any run of spaces and tabs
    cell: re.Pattern[str]  # a quoted cell or else a bare one, and the separator if one follows
    usual: Sequence[str] = ()  # a typical row of data
    width: int = 2  # the cells in a whole row, after which a comment may start


class _Score(NamedTuple):
    """How well a separator suits the top lines. An earlier field counts for more."""

    fits_heading: bool = False  # it cuts known headings apart, and the rows under them too
    clean_rows: int = 0  # hold a number, and no cell looks wrongly cut
    is_headed: bool = False
    numbered_rows: int = 0
    cut_rows: int = 0


def best_separator(lines: list[str], schema: Schema) -> tuple[str, bool]:
    """The separator that suits the top best, and whether it shows a heading for both columns."""
    top = top_of(lines)
    if all(map(_LINE_NUMBERED.match, top)):
        return " ", False
    scores = {separator: _score(top, separator, schema) for separator in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    return best, best != " " and scores[best].is_headed


def _score(top: list[str], separator: str, schema: Schema) -> _Score:
    if separator == " ":  # a line with a tab speaks for tabs
        top = [line for line in top if "\t" not in line.strip()]
    if not any(separator in line for line in top):
        return _Score()
    table = read_delimited(top, separator, schema)
    is_value = schema.value_test(table.top)
    cut = [row.cells for row in table.top if len(row.filled) > 1]
    numbered = [cells for cells in cut if any(map(is_value, cells))]
    if separator == "\t" and not all(cells[0].endswith(";") for cells in numbered):
        # Between tabs, a name such as `f;` is no sign of a wrong cut.
        numbered = [[cell.replace(";", "") for cell in cells] for cells in numbered]
    clean_rows = sum(not any(map(_MISCUT.search, cells)) for cells in numbered)
    # Between spaces, "Letter frequency" is as likely to be a title.
    starts_with_heading = separator != " " and bool(cut) and schema.is_heading(cut[0])
    return _Score(
        fits_heading=starts_with_heading and (clean_rows > 0 or 2 * len(cut) > len(table.top) + 1),
        clean_rows=clean_rows,
        is_headed=bool(table.heading) or any(all(schema.headed(cells)) for cells in cut),
        numbered_rows=len(numbered) if schema.holds_items or separator != " " else 0,
        cut_rows=0 if separator == " " else len(cut),
    )


def read_delimited(lines: list[str], separator: str, schema: Schema) -> InputTable:
    dialect = _dialect(lines, separator, schema)
    notes: list[str] = []
    table = InputTable(_rows(lines, dialect, schema, notes), separator, notes=notes)
    if table.top and any(map(schema.is_value, table.top[0].cells)):
        table.heading = _heading_in_comment(top_of(lines)[: table.top[0].line - 1], dialect, schema)
    if separator == " ":
        _join_units(table.top, schema)
    return table


def _dialect(lines: list[str], separator: str, schema: Schema) -> Dialect:
    """Learn what a row looks like from the top lines that cannot hold a comment."""
    dialect = Dialect(separator, _cell_pattern(lines, separator, schema))
    plain = [line for line in top_of(lines) if not re.search("#|//", line)]
    rows = [cells for _, cells in _rows(plain, dialect, schema, [])]
    usual = usual_row([cells for cells in rows if _is_data(cells, schema)])
    # A heading shows the width too, but between spaces it may be several words.
    is_headed = rows and separator != " " and schema.headed(rows[0])[0]
    return dialect._replace(usual=usual, width=max(2, len(usual), len(rows[0]) if is_headed else 0))


def _cell_pattern(lines: list[str], separator: str, schema: Schema) -> re.Pattern[str]:
    ends = " \t" if separator == " " else re.escape(separator)
    lead, pad = {" ": ("[ \t]*+", ""), "\t": ("", " *+")}.get(separator, ("", "[ \t]*+"))
    opening = '"' if _has_quoting(lines, separator, schema) else "(?!)"
    if not schema.holds_items:  # a letter cannot hold a line end, so in `",5` it is the quote mark
        opening += rf'(?! *(?:[{ends}][^"\r\n]*)?[\r\n])'
    closing = rf'"(?:{pad}(?![^{ends}\r\n])| +(?=#|//))'  # only at a cell's end or a comment
    quoted = rf'{pad}{opening}((?:[^"]++|"")*+){closing}'
    return re.compile(rf"{lead}(?:{quoted}|([^{ends}\r\n]*))([{ends}])?")


def _has_quoting(lines: list[str], separator: str, schema: Schema) -> bool:
    """Tabs and spaces seldom come with quoting. An odd quote mark in a whole row rules it out."""
    if not separator.isspace():
        return True
    marked = islice((line for line in lines if '"' in line), TOP_ROWS)
    rows = [line.strip().split(separator) for line in marked]
    odd = [cells for cells in rows if '"' not in cells and "".join(cells).count('"') % 2]
    has_stray = any(not re.search("#|//", "".join(cells)) for cells in odd)
    return not (has_stray and all(_is_data(cells, schema) for cells in rows))


def _is_data(cells: list[str], schema: Schema) -> bool:
    return sum(map(bool, cells)) > 1 and (schema.holds_words or any(map(schema.is_value, cells)))


def _rows(lines: list[str], dialect: Dialect, schema: Schema, notes: list[str]) -> Rows:
    separator, text = dialect.separator, "".join(lines)
    has_mark = _scanning_test(text, separator)
    one_too_many = len(dialect.usual) + 1
    line_end = row_end = 0
    for number, line in enumerate(lines, 1):
        start, line_end = line_end, line_end + len(line)
        if start < row_end:
            continue  # this line was inside a quoted cell
        if not has_mark or not has_mark(line):
            cells = line.rstrip("\r\n").split(separator)
        elif _MARK.match(line) and _is_comment(number, line, dialect, schema, notes):
            continue
        else:
            cells, row_end = _scan(text, start, dialect, schema)
            if row_end > line_end and not notes and re.search(r"\d\r?\n", "".join(cells)):
                notes.append(f"the quote that opens on line {number} closes on a later line")
        if len(cells) == one_too_many:
            _join_bare_separator(cells, dialect, schema)
        if any(cells):
            yield number, cells


def _scanning_test(text: str, separator: str) -> Callable[[str], object] | None:
    """A test for lines that may have quotes, a comment or padding. The rest are just split."""
    signs = ['"', "#", "//", "\xa0", "\t"]
    marks = "".join(sign[0] for sign in signs if sign in text and sign != separator)
    edge = rf"[\r\n\{separator}]"
    if separator == " " or (" " in text and re.search(rf" (?:(?<={edge} )|{edge})", f"\n{text}\n")):
        marks += " "
    return re.compile(f"[{marks}]").search if marks else None


def _scan(text: str, at: int, dialect: Dialect, schema: Schema) -> tuple[list[str], int]:
    """The cells of the row that starts at this offset, and the offset at which they end."""
    cells: list[str] = []
    spaces = []  # the cells that are one space
    while match := dialect.cell.match(text, at):
        (quoted, bare, more), at = match.groups(), match.end()
        if quoted is not None:
            quoted = quoted.replace('""', '"')
            cells.append(quoted if schema.holds_items else quoted.strip(_PADDING) or quoted)
        else:
            if cells and ("#" in bare or "//" in bare):
                kept = _before_comment(bare, cells, dialect, schema)
                bare, more = kept, more and kept == bare
            elif bare == " " and (not cells or is_number(cells[-1])):
                spaces.append(len(cells))
            cells.append(bare.strip(_PADDING) or bare.strip(" "))
        if not more:
            break
    if dialect.separator == " " and not cells[-1]:
        cells.pop()
    # In ` ,5` the space is the name. But `5, ,` has one cell too many, so its name is the comma.
    if spaces and len(cells) != len(dialect.usual) + 1:
        others = list(filter(None, cells))
        if others and all(map(schema.is_value, others)):
            cells[spaces[0]] = " "
    return cells, at


def _before_comment(cell: str, before: list[str], dialect: Dialect, schema: Schema) -> str:
    """A comment can start after a row's number, or after a whole row. Other marks are text."""
    follows_value = any(map(schema.is_value, before[-20:]))
    if _MARK.match(cell):  # a,1,# slow
        return "" if follows_value and len(before) >= dialect.width else cell
    if mark := _LATER_MARK.search(cell):
        head = cell[: mark.start()]
        if schema.is_value(head.strip()):  # a,1 # slow
            return head
        ends_row = follows_value and len(before) + 1 >= dialect.width
        if ends_row and not schema.holds_items and cell[mark.end()].isspace():  # 1,a # slow
            return head
    return cell


def _is_comment(number: int, line: str, dialect: Dialect, schema: Schema, notes: list[str]) -> bool:
    """Whether a line that starts with # or // is a comment. The mark may also be a name."""
    cells = list(filter(None, _scan(line, 0, dialect, schema)[0]))
    after_mark = cells[0].lstrip("#/")
    if not after_mark and not dialect.separator.isspace():
        return len(cells) == 1  # `####` is a comment, and `#,5` is a row
    if not after_mark and len(cells) == dialect.width > 2 and all(schema.headed(cells)):
        return False  # `# word count` heads a column of row numbers
    if not _is_data(cells, schema):  # `# a remark` is a comment, and `#tag` may be an item
        return not (schema.holds_items and after_mark and " " not in after_mark)
    if not after_mark:
        return len(cells) > dialect.width  # `# 5` is a row, and `# 5 were tried` is not
    if dialect.separator == " " and len(cells) > dialect.width:
        return True  # `#5 were tried in 2020`
    is_one_word = not after_mark[0].isspace()
    if after_mark.isdigit() or (is_one_word and (schema.hash_names or not dialect.usual)):
        return False  # `#1,5` is a row, and so is `#d,5` if names may start so or all rows do
    if (is_one_word or schema.holds_items) and any(map(schema.is_value, cells)):
        note_comment(notes, number, cells[0])
    return True


def _join_bare_separator(cells: list[str], dialect: Dialect, schema: Schema) -> None:
    """Join two empty cells: in `,,5` the name is the comma, and in `undo,,` the word may be."""
    has_word = schema.holds_words and (cells[-1] or dialect.separator in schema.word_letters)
    if not dialect.separator.isspace() and (has_word or any(map(is_number, cells))):
        for i, usual in enumerate(dialect.usual):
            if usual and cells[i : i + 2] == ["", ""]:
                cells[i : i + 2] = [dialect.separator]
                return


def _join_units(rows: list[TableRow], schema: Schema) -> None:
    """Make one cell of `60 ms`, where all rows end or start with a number and the same unit."""
    width = len(usual_row([row.cells for row in rows]))
    data = [r.cells for r in rows if len(r.cells) == width and _is_data(r.cells, schema)]
    if width < 3 or len(data) < 2:
        return
    for amount in slice(-2, None), slice(0, 2):
        units = {split_unit(" ".join(cells[amount]))[1] for cells in data}
        if len(units) == 1 and all(units) and not units & schema.in_place_of_numbers:
            for cells in data:
                cells[amount] = [" ".join(cells[amount])]
            return


def _heading_in_comment(above: list[str], dialect: Dialect, schema: Schema) -> TableRow | None:
    """The last comment that names the columns. Its # may itself head a column of row numbers."""
    for number, line in reversed(list(enumerate(above, 1))):
        cells = _headings(re.sub(r"^\s*(#+|//+)[ \t]*", "", line), dialect, schema)
        with_mark = _headings(line, dialect, schema)
        if len(with_mark) == dialect.width > max(len(cells), 2):
            cells = with_mark
        names, numbers = schema.headed(cells)
        fits = len(cells) == dialect.width or (numbers and dialect.separator != " ")
        if names and fits and not any(map(schema.is_value, cells)):
            return TableRow(number, cells)
    return None


def _headings(line: str, dialect: Dialect, schema: Schema) -> list[str]:
    """A line's cells, without a unit that spaces cut off, as in `time (ms)`."""
    return [cell for cell in _scan(line, 0, dialect, schema)[0] if not cell.startswith("(")]
