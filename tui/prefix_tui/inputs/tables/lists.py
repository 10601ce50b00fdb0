"""Names of any text, one to a line: bare, or with a number that only a space sets apart."""

import csv
import re
from collections.abc import Iterable, Iterator

from ..text import unquoted
from .comments import taken_as_comment
from .delimited import is_well_quoted
from .table import Meaning, Row, Table, sample_of

_COMMENT = re.compile(r"(#+|//+)\s+\S")
_NUMBER = r"(?P<number>[-+−]?\.?\d(?:[-+\d.,/eE]*\d)?(?:\s?%)?)"
_NUMBER_LAST = re.compile(rf"(?P<name>.*?\S)\s+{_NUMBER}(?:\s+#\s.*)?")
_NUMBER_FIRST = re.compile(rf"{_NUMBER}\s+(?P<name>.+)")  # as from `uniq -c`
_NO_SEPARATOR = "\0"


def read_list(lines: list[str], meaning: Meaning) -> Table:
    notes: list[str] = []
    sample = [text for _, text in _texts(sample_of(lines), [])]
    texts = _texts(lines, notes)
    for form in _NUMBER_LAST, _NUMBER_FIRST:
        if 2 * sum(form.fullmatch(text) is not None for text in sample) > len(sample):
            if form is _NUMBER_FIRST:
                notes.append(f"the first column was taken as the {meaning.number}s")
            return Table(_numbered(texts, form, meaning), separator=" ", notes=notes)
    if _all_have(sample, r".*[^,;][,;]+"):  # a spreadsheet's empty columns
        texts = ((line, text.rstrip(",;") or text) for line, text in texts)
    elif _all_have(sample, r'[^"].*[,;\t].+'):
        notes.append(f"no column holds numbers, so each whole line is one {meaning.name}")
    return Table((Row(line, [unquoted(text)]) for line, text in texts), notes=notes)


def _all_have(texts: list[str], form: str) -> bool:
    return len(texts) > 1 and all(re.fullmatch(form, text) for text in texts)


def _numbered(
    texts: Iterable[tuple[int, str]], form: re.Pattern[str], meaning: Meaning
) -> Iterator[Row]:
    in_headings = True
    for line, text in texts:
        if match := form.fullmatch(text):
            in_headings = False
            yield Row(line, [unquoted(match["name"]), match["number"]])
        elif (
            in_headings and len(text.split()) == 2 and meaning.columns(text.split())[1] is not None
        ):
            yield Row(line, [meaning.name, meaning.number])
        else:
            yield Row(line, [unquoted(text)])


def _texts(lines: list[str], notes: list[str]) -> Iterator[tuple[int, str]]:
    """The lines that are not blank or comments. Quotes may hold several lines together."""
    noted = False
    for line, text in _joined(lines):
        text = text.strip()
        if not _COMMENT.match(text):
            if unquoted(text):
                yield line, text
        elif not noted:
            noted = True
            notes.append(taken_as_comment(line, text))


def _joined(lines: list[str]) -> Iterator[tuple[int, str]]:
    if not is_well_quoted(lines, _NO_SEPARATOR):
        yield from enumerate(lines, 1)
        return
    reader = csv.reader(lines, delimiter=_NO_SEPARATOR, skipinitialspace=True)
    done = 0
    for _ in reader:
        yield done + 1, "".join(lines[done : reader.line_num])
        done = reader.line_num
