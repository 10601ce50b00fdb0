"""A file of letters and costs, read as people save it. What stays in doubt is refused."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from prefix_engine.exact import Exact
from prefix_engine.limits import MAX_LETTERS, LimitError, ProblemError, quote
from prefix_engine.problem import check_letter, read_cost

from .decoding import decode, is_western
from .files import LineError, read_bytes
from .limits import MAX_ALPHABET_BYTES

# Words that mark a header, a named letter among single characters, and a total.
_LETTER = re.compile(
    "(letter|symbol|char|character|key|name|sign|signal|digit|label|token|alphabet|buchstabe"
    "|zeichen|lettre|symbole|letra|símbolo|lettera|litera|znak|буква|символ|文字|記号|字母)s?"
)
_COST = re.compile(
    r"(\b|_)(cost|price|weight|length|time|duration|effort|kosten|preis|dauer|co[uû]t|prix|durée"
    r"|cost[eo]|custo|koszt|cena|стоимость|цена|コスト|費用|成本)s?(\b|_)"
)
_KEY = re.compile(r"(space|blank|enter|return|tab|shift|gap|pause)\b", re.IGNORECASE)
_TOTAL = re.compile("((grand )?totals?|sum|summe|gesamt|somme|suma|totale|итого|всего|合[計计]):?")
_NUMBER = re.compile(r"[-+−]?(\.?\d[-+\d.,/e]*|nan|inf|infinity)", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' \xa0\u202f])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_UNSPLIT = re.compile(r".[;\t]|[;\t].|\w[,:]$|^. +-?\d+$")  # a cell cut at the wrong separator
_SEPARATORS = {"\t": "a tab", ";": "a semicolon", ",": "a comma", " ": "spaces"}


@dataclass
class _Row:
    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def has_number(self) -> bool:
        return any(map(_is_number, self.cells))


def read_alphabet(
    path: str, encoding: str | None = None, warn: Callable[[str], object] = lambda _: None
) -> tuple[list[str], list[Exact]]:
    """The letters and their costs, in file order. "-" is standard input.

    `warn` hears of each likely reading that the file does not settle.
    """
    name = "standard input" if path == "-" else path
    where = name if name and name.isprintable() else quote(name)
    guesses: list[str] = []
    try:
        alphabet = _read(*decode(read_bytes(path, MAX_ALPHABET_BYTES), encoding, guesses), guesses)
    except ProblemError as error:
        line = f", line {error.line}" if isinstance(error, LineError) else ""
        error.args = (f"{where}{line}: {error}",)
        raise
    for guess in guesses:
        warn(f"{where}: {guess}")
    return alphabet


def _read(text: str, certain: bool, guesses: list[str]) -> tuple[list[str], list[Exact]]:
    separator, rows = _table(text)
    entries = list(_entries(rows, separator))
    guesses += _doubts(rows, entries)
    mark = _decimal_mark([cost for _, _, cost in entries], separator)
    credible = certain or is_western("".join(letter for _, letter, _ in entries))
    costs: dict[str, Exact] = {}
    for line, letter, cost in entries:
        try:
            if not (credible or letter.isascii()):
                advice = "give --encoding, such as cp1252, cp1250 or cp1251, or save as UTF-8"
                raise ProblemError(f"the code page of this letter is unclear; {advice}")
            if check_letter(letter) in costs:
                raise ProblemError(f"letter {quote(letter)} is repeated", "letters")
            costs[letter] = read_cost(_plain(cost, mark))
        except ProblemError as error:
            raise LineError(line, str(error)) from None
    whole = sum(costs.values())
    for line, letter, _ in entries:
        if _TOTAL.fullmatch(letter.lower()):
            is_last, adds_up = line == entries[-1][0], 2 * costs[letter] == whole
            if is_last and adds_up:
                del costs[letter]
            elif is_last or adds_up:
                raise LineError(line, f"{quote(letter)} may be a total; delete or rename it")
    if len(costs) > MAX_LETTERS:
        raise LimitError(f"the limit is {MAX_LETTERS:,} letters; drop the dearest ones")
    if len(costs) < 2:
        raise ProblemError(f"a code needs at least two letters, not {len(costs)}")
    return list(costs), list(costs.values())


def _doubts(rows: list[_Row], entries: list[tuple[int, str, str]]) -> Iterator[str]:
    """With no known header to go by, the top row could be either a heading or a letter."""
    if not entries:
        return
    (line, letter, _), *others = entries
    above = [row for row in rows if row.line < line]
    if above and _named(above[-1].filled) == (None, None):
        yield f"line {above[-1].line}, {quote(' '.join(above[-1].filled))}, was taken as a heading"
    elif (
        not above
        and letter[1:]
        and letter.istitle()
        and not any(o[1].istitle() and o[1][1:] for o in others)
    ):
        yield f"line {line}, {quote(letter)}, was taken as a letter, not a heading"


def _table(text: str) -> tuple[str, list[_Row]]:
    """The separator that Excel's sep= line names or that fits best, and the rows it gives."""
    lines = re.split(r"\r\n?|\n", text)
    separators = list(_SEPARATORS)
    if declared := re.fullmatch(r'"?sep=([^\w"])"?[,;\s]*', lines[0], re.IGNORECASE):
        separators, lines[0] = [declared[1]], ""
    separator = max(separators, key=lambda each: _fit(lines[:1000], each))
    rows = _split(lines, separator)
    if not rows:
        raise ProblemError("the file is empty")
    swallowed_row = re.compile(rf"\n(.*{re.escape(separator)})? *[\d./]+ *[\n,;\t]")
    for row in rows:
        if any(map(swallowed_row.search, row.cells)):
            raise LineError(row.line, "a quote is not closed")
    return separator, rows


def _fit(lines: list[str], separator: str) -> tuple[int, bool, int]:
    """Rows of data count most, then a header, then any split but one between words."""
    split = [row for row in _split(lines, separator) if len(row.filled) > 1]
    data = sum(row.has_number and not any(map(_UNSPLIT.search, row.cells)) for row in split)
    header = any(None not in _named(row.cells) for row in split)
    return data, header, len(split) * (separator != " ")


def _split(lines: list[str], separator: str) -> list[_Row]:
    """The rows that are not blank."""
    s = re.escape(separator)

    def protect(line: str) -> str:
        """Quote the bare letters that csv would take for syntax: a quote mark and a space."""
        if line.count('"') % 2:
            line = re.sub(rf'(^|{s}) ?"(?= *({s}|$))', r'\1""""', line, count=1)
        if separator != " ":
            line = re.sub(rf'^ (?={s}"?\d)', '" "', line)
            line = re.sub(rf"^([\d.,/]+{s}) $", r'\1" "', line)
        return line + "\n"

    reader = csv.reader(map(protect, lines), delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if "".join(cells).strip():
                rows.append(_Row(line, [cell.strip(" \t\xa0") or cell for cell in cells]))
            line = reader.line_num + 1
    except csv.Error:
        raise LineError(line, "a cell is too long") from None

    # The separator as a bare letter leaves two empty cells where other rows have one full cell.
    model = next(
        (row.cells for row in reversed(rows) if len(row.filled) > 1 and row.has_number), []
    )
    for row in rows:
        if len(row.cells) == len(model) + 1 and row.has_number and not separator.isspace():
            gaps = (i for i, cell in enumerate(model) if cell and row.cells[i : i + 2] == ["", ""])
            if (i := next(gaps, None)) is not None:
                row.cells[i : i + 2] = [separator]
    return rows


def _entries(rows: list[_Row], separator: str) -> Iterator[tuple[int, str, str]]:
    """The line, letter and cost of each row of data."""
    width = Counter(len(row.filled) for row in rows[::-1]).most_common(1)[0][0]
    header, body = _behead(rows, width)
    # Words that spaces set apart may be one name, so there only the data can show a third column.
    wide = header and (width > 2 or (len(header.filled) > 2 and separator != " "))
    letter, cost, end = _columns(header) if header and wide else (*_order(header, body), 2)
    for row in body:
        cells = row.cells if wide else row.filled
        if any(cells[end:]):
            advice = "name every column in a header, and quote a cell that holds the separator"
            raise LineError(row.line, f"too many cells; {advice}")
        if len(cells) <= max(letter, cost) or not cells[cost]:
            between = _SEPARATORS.get(separator, separator) if width > 1 else "a comma or a space"
            expected = f"a letter and a cost with {between} between"
            raise LineError(row.line, f"expected {expected}, not {quote(' '.join(row.filled))}")
        yield row.line, cells[letter], cells[cost]
    numbered = [row for row in body if re.search(r" -?\d+$", row.filled[0])]  # as in: dot 1,5
    if separator == "," and not header and 0 < len(numbered) == len(body):
        raise LineError(body[0].line, "the comma may be decimal; add the header letter,cost")


def _behead(rows: list[_Row], width: int) -> tuple[_Row | None, list[_Row]]:
    """The header, if any, and the rows under the headings. A doubtful row stays, to be refused."""
    data = (i for i, row in enumerate(rows) if row.has_number and len(row.filled) == width)
    top = next(data, len(rows))
    longest = max((_size(cell) for row in rows[top:] for cell in row.filled), default=(1, True))
    claims = [(_claim(row, longest), i) for i, row in enumerate(rows[:top])]
    claim, last = max(claims, default=(0, 0))
    if not claim:
        return None, rows
    return rows[last] if len(rows[last].filled) > 1 else None, rows[last + 1 :]


def _size(cell: str) -> tuple[int, bool]:
    """Orders a character, a word and a phrase."""
    return (1, False) if _is_number(cell) else (len(cell.split()), len(cell) > 1)


def _claim(row: _Row, longest: tuple[int, bool]) -> int:
    """How surely a row is a header or title, rather than a letter with a mistyped cost."""
    *others, last = row.filled
    known = sum(column is not None for column in _named(row.filled))
    if row.has_number or _KEY.match(row.filled[0]):
        return 0
    if not others:
        words = last.rstrip(" \t;,:=./-0123456789").split()  # "a; 1" is a row, wrongly separated
        named = len(words) == 1 and len(words[0]) > 3 and longest == (1, False)
        return int(named or len(words) > longest[0] or (known > 0 and not last[-1].isdigit()))
    wordy = last[0].isalpha() and len(last.encode()) > 3 and not last[-1].isdigit()
    unlike_data = known or _size(" ".join(others)) > longest
    return 1 + known if known == 2 or (wordy and unlike_data) else 0


def _named(cells: list[str]) -> tuple[int | None, int | None]:
    """The columns named for the letter and the cost: by that very word, or the only like it."""
    names = [cell.lower() for cell in cells]

    def find(word: str, alike: list[int]) -> int | None:
        found = [i for i in alike if names[i] == word] or alike
        return found[0] if len(found) == 1 else None

    return (
        find("letter", [i for i, name in enumerate(names) if _LETTER.fullmatch(name)]),
        find("cost", [i for i, name in enumerate(names) if _COST.search(name)]),
    )


def _columns(header: _Row) -> tuple[int, int, int]:
    """Of many columns, that of the letter, that of the cost, and the first past the header."""
    letter, cost = _named(header.cells)
    if letter is None or cost is None:
        raise LineError(header.line, "the columns are unclear; name two of them letter and cost")
    return letter, cost, max(i for i, name in enumerate(header.cells) if name) + 1


def _order(header: _Row | None, body: list[_Row]) -> tuple[int, int]:
    """Of two columns, that of the letter and that of the cost."""
    if not header:
        return 0, 1
    letter, cost = _named(header.filled[:2])
    if letter is None or cost is None:
        pairs = [row.filled for row in body if len(row.filled) == 2]
        first, second = (all(_is_number(pair[i]) for pair in pairs) for i in (0, 1))
        if not first or letter == 0 or cost == 1:
            return 0, 1
        if second:
            raise LineError(header.line, "the columns are unclear; name them letter and cost")
        return 1, 0
    return letter, cost


def _is_number(cell: str) -> bool:
    """Loosely: a faulty cost counts too, so that its row is refused rather than skipped."""
    return bool(_NUMBER.fullmatch(cell) or _GROUPED.fullmatch(cell))


def _decimal_mark(costs: list[str], separator: str) -> str | None:
    """The one mark that the costs show to be decimal. Files with semicolons often have commas."""
    clear = (cost for cost in costs if not re.fullmatch(r"[1-9]\d{0,2}([.,]\d{3})+", cost))
    marks = {mark for cost in clear for mark in re.findall("[.,]", cost)[-1:]}
    if not marks and separator != ";":
        return "."
    return marks.pop() if len(marks) == 1 else None


def _plain(cost: str, mark: str | None) -> str:
    """A cost with a decimal point and no grouping.

    >>> _plain("1.234,5", None), _plain("1,234", ","), _plain("1,234,567", None)
    ('1234.5', '1.234', '1234567')
    """
    if grouped := _GROUPED.fullmatch(cost):
        group = grouped[1]
        if grouped[2] or grouped[3] or group not in ".,":
            cost = cost.replace(group, "")
        elif group != mark:
            choices = f"{cost.replace(group, '')} or {cost}0"
            raise ProblemError(f"cost {quote(cost)} is ambiguous; write {choices}")
    return cost.replace(",", ".") if _NUMBER.fullmatch(cost) else cost
