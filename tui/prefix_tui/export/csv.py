"""A code's words as CSV that is safe to open in a spreadsheet.

No cell may run as a formula. A cell that would be taken for a number or a date gets a warning.
"""

import re
import unicodedata
from collections.abc import Iterator

from prefix_engine.exact import write
from prefix_engine.limits import quote

from ..inputs.statement import Warn
from .listing import Listing

_FORMULA = {"=", "+", "-", "@"}

# A program that splits at semicolons or tabs ignores our quotes, so a cell can start after either,
# or after a line end. The group is the first character there that it would not skip.
_INNER_CELL = re.compile(r"""[;\t\r\n](?=(?:[^\S\t\r\n]|["'])*+(.))""")

_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_MONTH += "(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?"
_CONVERTED = re.compile(
    rf"""(?!(?:0|[1-9]\d{{0,10}})\Z)\ *(?:  # a short whole number is shown as it was written
        [($€£]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?[%)€]?  # 010, 1.50, 1e5, 5%, (1)
        | \d+(?:[-/:]\d+){{1,2}} | \d+\ \d+/\d+ | \d\d?\ [ap]m?  # 1-2, 1:30, 1 1/2, 3 pm
        | {_MONTH}[-/\ ]?\d+ | \d+[-/\ ]?{_MONTH}
        | true | false
    )\ *""",
    re.VERBOSE | re.IGNORECASE,
)


def stream_words(listing: Listing, warn: Warn) -> Iterator[str]:
    return listing.in_batches(_lines(listing, warn), ",".join(listing.titles) + "\n")


def _lines(listing: Listing, warn: Warn) -> Iterator[str]:
    """The lines under the heading. `warn` is told of the first cell that would be altered."""
    has_warned, with_items = False, listing.has_item_columns

    def cell(text: str) -> str:
        nonlocal has_warned
        if not has_warned and (warning := caution(text)):
            warn(warning)
            has_warned = True
        return csv_text(text)

    for index, (word, cost, item, weight, _) in enumerate(listing.rows(), listing.start):
        line = f"{index},{cell(word)},{write(cost)}"
        if with_items:
            line += f",{cell(item) if isinstance(item, str) else item},{write(weight)}"
        yield line + "\n"


def csv_text(text: str) -> str:
    """A cell of users' text: quoted, with an apostrophe wherever a formula could start.

    Text that has an apostrophe there already gets one too, so removing one always restores it.

    >>> print(*map(csv_text, ["ab", "=a", "'a", "x;=1", "x;'=1", "x;'a"]))
    "ab" "'=a" "''a" "x;'=1" "x;''=1" "x;'a"
    """
    if text.isalnum():
        return f'"{text}"'
    first = unicodedata.normalize("NFKC", text.lstrip()[:1])
    text = _INNER_CELL.sub(_guarded, text)
    if first in _FORMULA or first == "'":
        text = "'" + text
    return '"' + text.replace('"', '""') + '"'


def _guarded(separator: re.Match[str]) -> str:
    if unicodedata.normalize("NFKC", separator[1]) in _FORMULA:
        return separator[0] + "'"
    return separator[0]


def caution(text: str) -> str | None:
    """A warning, if a spreadsheet would not show this text's cell as the text is.

    Quotes do not keep it from taking a cell for a number, a date or a truth value.

    >>> [text for text in ["10", "010", "1e5", "1-2", "mar1", "ab", "1a", "x;=1"] if caution(text)]
    ['010', '1e5', '1-2', 'mar1', 'x;=1']
    """
    if text.isalpha() and len(text) > len("false"):  # this saves a second on a million words
        return None
    if _CONVERTED.fullmatch(text):
        change = f"a spreadsheet reads cells such as {quote(text)} as values, and alters them"
    elif not text.isalnum() and _INNER_CELL.sub(_guarded, text) != text:
        change = (
            f"cells such as {quote(text)} get an apostrophe inside, so that no formula starts there"
        )
    else:
        return None
    return f"{change}; an .xlsx file keeps them as they are"
