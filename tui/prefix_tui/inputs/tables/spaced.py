"""Lines in which only spaces set the cells apart, though a name may hold spaces of its own.

A line's shape says which of its words are numbers: `open file 5` has the shape "tn", a text and
then a number, and `1 the 60` has "ntn". The usual shape becomes the pattern that cuts every line.
"""

import re
from collections import Counter

from ..text import unquoted
from ..vocabulary import RANK
from .table import InputTable, Rows, Schema, note_comment, top_of, usual_row

_NUMBER = r"[-+−]?\.?\d(?:[-+\d.,/eE]*\d)?(?:\s?%)?"
_CELLS = {
    "n": f'("{_NUMBER}"|{_NUMBER})',  # a number
    "t": r"(\S(?:.*?\S)??)",  # a text of any length
    "w": r'("(?:[^"]|"")*+"|\S+)',  # one word
}
_COMMENT = re.compile(rf"(#+|//+)\s+(?!{_NUMBER}(\s|$))(?=\S)")
_REMARK = re.compile(r"(?<=\d)\s++#\s++\D.*")  # as in `the 60 # common`
_LINE_OR_QUOTE = re.compile(r' *"(?:[^"]|"")*+"(?:\r\n?|\n|\Z)|[^\r\n]*(?:\r\n?|\n|\Z)')

# Programs put exactly one space between a count and its name, so the name's own spaces are kept.
_COUNTED = [
    rf"(?=[ \d]{{6}}\d |\d{{7,}} ) *(?P<number>\d+) (?! +{_NUMBER}$)(.*)",  # GNU's uniq -c
    rf"(?=[ \d]{{3}}\d |\d{{4,}} ) *(?P<number>\d+) (?! +{_NUMBER}$)(.*)",  # BSD's
    rf"(?P<number>{_NUMBER}) (.)",  # counted characters
    rf"(.) (?P<number>{_NUMBER})",
]


def read_counted(lines: list[str]) -> InputTable | None:
    """Counts as a program writes them, if a space at a line's start or end must be kept."""
    top = [line.rstrip("\r\n") for line in top_of(lines) if line.strip()]
    if not any(line.startswith(" ") or line.endswith("  ") for line in top):
        return None
    for form in map(re.compile, _COUNTED):
        if all(map(form.fullmatch, top)):
            texts = ((k, line.rstrip("\r\n")) for k, line in enumerate(lines, 1) if line.strip())
            rows = ((k, list(m.groups()) if (m := form.fullmatch(t)) else [t]) for k, t in texts)
            return InputTable(rows, number_first=form.groupindex["number"] == 1)
    return None


def read_spaced(lines: list[str], schema: Schema) -> InputTable:
    notes: list[str] = []
    top = [text for _, (text,) in _texts(top_of(lines), [])]
    rows = _texts(lines, notes)
    if shape := _usual_shape(top, schema):
        return InputTable(_cut(rows, shape, schema), " ", notes=notes)
    # A sheet's empty columns leave separators at the end of every line.
    padding = ",;" if len(top) > 1 and all(text[-1] in ",;" for text in top) else ""
    return InputTable(((k, [unquoted(t.rstrip(padding) or t)]) for k, (t,) in rows), notes=notes)


def _usual_shape(top: list[str], schema: Schema) -> str | None:
    """The shape by which to cut the lines, or None if each whole line is a name."""
    lines = [_words(_REMARK.sub("", text)) for text in top]
    width = len(usual_row(lines))
    if width > (1 if schema.holds_words else 2) and _has_word_columns(lines, width, schema):
        return "w" * (width - 1) + "t"
    shapes = [shape for shape in map(_shape, lines) if "n" in shape]
    # First words that come again, as in `Tab 1 50` and `Tab 2 30`, are no column of their own.
    is_varied = 2 * len({words[0] for words in lines}) > len(top)
    for shape, count in Counter(shapes).most_common(1):  # several numbers, as in `1 the 60`
        is_usual = 10 * count >= 9 * len(shapes) and count > max(1, len(top) / 2)
        if len(shape) > 2 and re.fullmatch("n*t?n*t?", shape) and is_usual and is_varied:
            return shape
    if schema.columns[1:] and "tnt" in shapes:  # a tag follows some of the numbers
        return "tnt"
    for shape in ["tn", "nt", "tnt"] if is_varied and len(top) > 2 else ["tn", "nt"]:
        cells = [match.groups() for match in map(_pattern(shape).fullmatch, top) if match]
        if 2 * len(cells) > len(top):
            return None if shape == "tn" and _has_series(cells) else shape
    return None


def _has_word_columns(lines: list[list[str]], width: int, schema: Schema) -> bool:
    """Whether each word is a cell: the flag asks for more than two, or each has a heading."""
    if not set(schema.columns) <= {"1", "2"}:
        return True
    is_even = 10 * sum(len(words) == width for words in lines) >= 9 * len(lines)
    return is_even and len(lines[0]) == width and all(schema.headed(lines[0]))


def _shape(words: list[str]) -> str:
    return re.sub("t+", "t", "".join("n" if re.fullmatch(_NUMBER, w) else "t" for w in words))


def _words(text: str) -> list[str]:
    return list(map(unquoted, re.findall(_CELLS["w"], text)))


def _pattern(shape: str) -> re.Pattern[str]:
    """A comment may follow a last number, and a last text may be missing if it is a third cell."""
    *cells, last = (_CELLS[kind] for kind in shape)
    end = r"(?:\s+(?:#|//)\s.*)?" if shape[-1] == "n" else "?" if len(shape) > 2 else ""
    return re.compile(r"\s++".join(cells) + rf"(?:\s++{last}){end}")


def _has_series(rows: list[tuple[str, ...]]) -> bool:
    """As in Tab 1, Tab 2, Tab 3. Any other name that comes again is more likely a slip."""
    numbered = {(name, int(k)) for name, k in rows if re.fullmatch("[0-9]{1,9}", k)}
    return any({(name, k + 1), (name, k + 2)} <= numbered for name, k in numbered)


def _cut(rows: Rows, shape: str, schema: Schema) -> Rows:
    """A line of another shape is a heading, or a name without a number."""
    pattern, above_data = _pattern(shape), True
    for line, (text,) in rows:
        if match := pattern.fullmatch(text):
            cells, above_data = list(match.groups("")), False
        else:
            cells = _words(text)
            names_a_column = schema.headed(cells)[1] or RANK.search(cells[0].lower())
            is_heading = above_data and (len(shape) > 2 or (names_a_column and len(cells) == 2))
            if not is_heading:  # the whole line goes in the column of names
                cells = [""] * shape.replace("w", "t").find("t") + [text]
        yield line, list(map(unquoted, cells)) if '"' in text else cells


def _texts(lines: list[str], notes: list[str]) -> Rows:
    """The lines that are not blank or comments, uncut. Quotes may hold several lines together."""
    line = 1
    for match in _LINE_OR_QUOTE.finditer("".join(lines)):
        text = match[0].strip()
        if _COMMENT.match(text):
            note_comment(notes, line, text)
        elif unquoted(text):
            yield line, [text]
        line += 1 + text.count("\n")
