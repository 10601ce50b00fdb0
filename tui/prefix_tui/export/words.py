"""A code's words as streamed text, CSV or JSON, or saved in a file."""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from os.path import splitext
from typing import TYPE_CHECKING

from prefix_engine import Code, LimitError, ProblemError
from prefix_engine.code import Order
from prefix_engine.exact import write
from prefix_engine.progress import report

from .records import json_text, to_json
from .rows import Listing, Row, has_items
from .spreadsheet import caution, csv_text

if TYPE_CHECKING:
    from prefix_engine.codebooks.book import Codebook

FORMS = {".txt": "text", ".csv": "csv", ".json": "json", ".xlsx": "xlsx"}
MAX_SAVED = 10**7  # words in one file, so that a slip in n cannot fill the disk

Warn = Callable[[str], object]


def form_of(name: str) -> str:
    if not (form := FORMS.get(splitext(name)[1].lower())):
        raise ProblemError("a file of words must end in .txt, .csv, .json or .xlsx")
    return form


def save_words(
    name: str,
    code: "Code | Codebook",
    start: int = 0,
    count: int | None = None,
    order: Order = "cost",
    warn: Warn | None = None,
) -> None:
    """Write the words whole or not at all, in the form that the name's ending asks for."""
    from .files import drafted, write_file

    form, listing = form_of(name), Listing(code, start, count, order)
    if form != "xlsx":
        _check_size(listing, MAX_SAVED, "a file")
        write_file(name, word_lines(code, form, start, count, order, warn))
        return
    from .xlsx import MAX_ROWS, write_workbook

    _check_size(listing, MAX_ROWS - 1, "an Excel sheet")
    with drafted(name) as file:
        write_workbook(file, chain([listing.titles], _reported_rows(listing)))


def word_lines(
    code: "Code | Codebook",
    form: str,
    start: int = 0,
    count: int | None = None,
    order: Order = "cost",
    warn: Warn | None = None,
) -> Iterator[str]:
    """The listing in batches. `warn` hears of the first cell that a spreadsheet would alter."""
    listing = Listing(code, start, count, order)
    if form == "text":
        head, lines, tail = "", _text_lines(listing), ""
    elif form == "csv":
        head, lines, tail = ",".join(listing.titles) + "\n", _csv_lines(listing, warn), ""
    else:
        head, lines, tail = "[", _json_lines(listing), "\n]\n"
    first = next(lines, "")  # a refusal should come before any output
    yield head + first
    size, batch = listing.size, max(1, 4096 // (len(first) + 1))
    for done in range(1, size, batch):
        yield "".join(islice(lines, batch))
        report("writing words", done / size)
    yield tail


def item_text(item: object) -> str:
    r"""An item as it is, or as a JSON string if that is needed to see it or to tell its ends.

    >>> print(*map(item_text, ["save as", "C:\\new", " ", "a\tb", '"x"', 7]))
    save as C:\new " " "a\tb" "\"x\"" 7
    """
    text = str(item)
    if text and text.isprintable() and text == text.strip() and not text.startswith('"'):
        return text
    return json_text(text)


def _check_size(listing: Listing, limit: int, holder: str) -> None:
    if listing.size > limit:
        advice = "`prefix-tui words` streams any number, or saves a part with --count"
        raise LimitError(f"the limit for {holder} is {limit:,} words; {advice}")


def _reported_rows(listing: Listing) -> Iterator[Row]:
    for done, row in enumerate(listing.rows()):
        if not done % 256:
            report("writing words", done / listing.size)
        yield row


def _text_lines(listing: Listing) -> Iterator[str]:
    code = listing.code
    if isinstance(code, Code):
        return (word + "\n" for word in code.words(listing.start, listing.limit, listing.order))
    if not has_items(code.task):
        return (row[1] + "\n" for row in listing.rows())
    rows = (row for row in listing.rows() if len(row) == 5)
    return (f"{word}\t{item_text(item)}\t{write(weight)}\n" for _, word, _, item, weight in rows)


def _csv_lines(listing: Listing, warn: Warn | None) -> Iterator[str]:
    def cell(text: str) -> str:
        nonlocal warn
        if warn and (warning := caution(text)):
            warn(warning)
            warn = None
        return csv_text(text)

    for row in listing.rows():
        line = f"{row[0]},{cell(row[1])},{write(row[2])}"
        if len(row) == 5:
            item, weight = row[3:]
            line += f",{cell(item) if isinstance(item, str) else item},{write(weight)}"
        yield line + "\n"


def _json_lines(listing: Listing) -> Iterator[str]:
    comma = ""
    for row in listing.rows():
        fields = f'"index": {row[0]}, "word": {to_json(row[1])}, "cost": {to_json(row[2])}'
        if len(row) == 5:
            item, weight = row[3:]
            fields += f', "item": {json_text(item) if isinstance(item, str) else item}'
            fields += f', "weight": {to_json(weight)}'
        yield f"{comma}\n{{{fields}}}"
        comma = ","
