"""Names of any text, one to a line: bare, or with a number that only a space sets apart."""

import csv
import re
from collections.abc import Iterable, Iterator

from ..text import unquoted
from .comments import taken_as_comment
from .delimited import is_well_quoted
from .headings import first_column_note
from .table import Meaning, Row, Table, sample_of

_COMMENT = re.compile(r"(#+|//+)\s+\S")
_NUMBER = r"(?P<number>[-+−]?\.?\d(?:[-+\d.,/eE]*\d)?(?:\s?%)?)"
_NUMBER_LAST = re.compile(rf"(?P<name>.*?\S)\s+{_NUMBER}(?:\s+#\s.*)?")
_NUMBER_FIRST = re.compile(rf"{_NUMBER}\s+(?P<name>.+)")
_TALLIED = re.compile(r" *(\d+) ([^\r\n]*)")
_PADDED_NUMBER = re.compile(rf" +{_NUMBER}")  # a second column that is set flush right
_SERIAL = re.compile(r"[0-9]{1,9}")
_TALLY_WIDTHS = (7, 4)  # of the counts from GNU's `uniq -c`, and from BSD's
_NO_SEPARATOR = "\0"


def read_tally(lines: list[str], meaning: Meaning) -> Table | None:
    """What `uniq -c` writes. Its padding tells the counts from any numbers in the names."""
    sample = [line for line in sample_of(lines) if line.strip()]
    if not any(line.startswith(" ") for line in sample):
        return None
    if not any(all(_is_tallied(line, width) for line in sample) for width in _TALLY_WIDTHS):
        return None

    def rows() -> Iterator[Row]:
        for line, text in enumerate(lines, 1):
            if match := _TALLIED.match(text):
                yield Row(line, [match[2], match[1]])
            elif text.strip():
                yield Row(line, [text.strip()])

    header = Row(0, [meaning.name, meaning.number])
    return Table(rows(), header=header, notes=[first_column_note(meaning)])


def _is_tallied(line: str, width: int) -> bool:
    match = _TALLIED.match(line)
    if not match or _PADDED_NUMBER.fullmatch(match[2]):
        return False
    return match.end(1) == max(width, len(match[1]))


def read_list(lines: list[str], meaning: Meaning) -> Table:
    notes: list[str] = []
    sample = [text for _, text in _texts(sample_of(lines), [])]
    texts = _texts(lines, notes)
    for form in _NUMBER_LAST, _NUMBER_FIRST:
        matches = [match for text in sample if (match := form.fullmatch(text))]
        if 2 * len(matches) <= len(sample):
            continue
        if form is _NUMBER_FIRST:
            notes.append(first_column_note(meaning))
        elif _has_series(matches):
            notes.append(f"lines differ only in a number, so each whole line is one {meaning.name}")
            break
        return Table(_numbered(texts, form, meaning), separator=" ", notes=notes)
    if _all_have(sample, r".*[^,;][,;]+"):  # a spreadsheet's empty columns
        texts = ((line, text.rstrip(",;") or text) for line, text in texts)
    elif _all_have(sample, r'[^"].*[,;\t].+'):
        notes.append(f"no column holds numbers, so each whole line is one {meaning.name}")
    return Table((Row(line, [unquoted(text)]) for line, text in texts), notes=notes)


def _has_series(matches: list[re.Match[str]]) -> bool:
    """As in Tab 1, Tab 2, Tab 3. Any other name that comes again is more likely a slip."""
    numbered = {
        (match["name"], int(match["number"]))
        for match in matches
        if _SERIAL.fullmatch(match["number"])
    }
    return any({(name, k + 1), (name, k + 2)} <= numbered for name, k in numbered)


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
