"""A text to its message and back, a piece at a time.

With `text_unit` "byte" the text is any file, and byte k is handled as the character chr(k).
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import BinaryIO

from prefix_engine import ProblemError
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.decoding import Decoder
from prefix_engine.limits import quote

from ..inputs.corpus import NotTextError, split_items

Run = tuple[str, ...]  # of letters
Write = Callable[[str], object]

_PIECE = 1 << 20  # about the most characters that are written at once
_BYTES = {str(k): chr(k) for k in range(256)}


def encode(
    book: Codebook,
    forbidden: Sequence[Run],
    text_unit: str,
    text: BinaryIO,
    write: Write,
    warn: Write,
) -> None:
    """Write the words of a text's items, and a line end after the last.

    `warn` hears of the first place where words meet in one of the `forbidden` runs.
    """
    separator = book.separator
    words = dict(
        zip(_texts(book, text_unit), map(book.task.spell_packed, book.words.packed), strict=True)
    )
    runs = _runs_across_words(book, forbidden)
    finder = _RunFinder(runs, separator) if runs else None
    position, joint = _Position(text_unit), None
    for items in _batches(text, text_unit, _batch_size(list(words.values()))):
        try:
            spelled = list(map(words.__getitem__, items))
        except KeyError as error:
            (unknown,) = error.args
            position.advance(items[: items.index(unknown)])
            raise ProblemError(f"{position}: {_not_an_item(unknown, text_unit, words)}") from None
        piece = separator.join(spelled)
        if finder and (found := finder.search(piece)):
            run, end = found
            ends = list(accumulate(len(word) + len(separator) for word in spelled))
            before = bisect_right(ends, end - 1)  # the items before the one that completes the run
            position.advance(items[:before])
            warn(
                f"{position}: the message has {quote(run)} where two words meet, as the rules "
                "hold only within a word; export a fresh codebook with --across-words"
            )
            finder, items = None, items[before:]
        write((joint or "") + piece)
        joint = separator
        position.advance(items)
    if joint is not None:
        write("\n")


def decode(book: Codebook, text_unit: str, message: BinaryIO, write: Write) -> None:
    """Write a message's items: characters or bytes as they are, words between spaces, or lines."""
    before = " " if text_unit == "word" else ""
    after = "\n" if text_unit == "line" else ""
    texts = [f"{before}{text}{after}" for text in _texts(book, text_unit)]
    decoder = Decoder(book.task.problem, book.words, texts)
    batch, started = _batch_size(texts), False
    # No letter has these characters, so a message may be wrapped or saved by any editor.
    pieces = (
        str(piece).replace("\n", "").replace("\r", "").replace("\ufeff", "")
        for piece in split_items(message, "char")
    )
    try:
        for items in decoder.decode(pieces):
            for start in range(0, len(items), batch):
                text = "".join(items[start : start + batch])
                write(text if started else text.removeprefix(before))
                started = True
    except ProblemError as error:
        raise ProblemError(f"the message is broken: {error}") from None
    if started and text_unit == "word":
        write("\n")


def _texts(book: Codebook, text_unit: str) -> list[str]:
    """What each item of the book looks like in a text."""
    if text_unit != "byte":
        return list(book)
    try:
        return [_BYTES[item] for item in book]
    except KeyError as error:
        raise ProblemError(
            f"the codebook's item {quote(error.args[0])} is not a byte's number, from 0 to 255; "
            "for bytes, export a codebook with --text FILE --by byte, or with -n 256"
        ) from None


def _batches(text: BinaryIO, text_unit: str, size: int) -> Iterator[Sequence[str]]:
    try:
        for items in split_items(text, text_unit):
            for start in range(0, len(items), size):
                yield items[start : start + size]
    except NotTextError as error:
        cure = "save the text as UTF-8, or use a codebook of bytes with --by byte"
        raise ProblemError(f"{error}; {cure}") from None


def _batch_size(texts: Sequence[str]) -> int:
    return 1 + _PIECE // (1 + max(map(len, texts)))


def _not_an_item(unknown: str, text_unit: str, words: Mapping[str, str]) -> str:
    if text_unit == "byte":
        cure = "export one from this file, or with -n 256 for every byte"
        return f"the codebook has no word for the value {ord(unknown)}; {cure}"
    cause = f"{quote(unknown)} is not an item of the codebook"
    if unknown == "\n":
        return f"{cause}; `echo` adds a line end, and `printf` does not"
    if words.keys() == _BYTES.keys():
        return f"{cause}, whose items are 0 to 255; give --by byte to encode and to decode"
    if (
        text_unit == "line"
        and " " in unknown
        and unknown.split()
        and set(unknown.split()) <= words.keys()
    ):
        return f"{cause}, but its words are; give --by word to encode and to decode"
    if text_unit != "char" and unknown and set(unknown) <= words.keys():
        return f"{cause}, but its characters are; give --by char to encode and to decode"
    return cause


class _Position:
    """Where the next item stands in a text."""

    def __init__(self, text_unit: str) -> None:
        self.text_unit = text_unit
        self.line = 1
        self.number = 1  # of the byte, word or line, or of the character in its line

    def advance(self, items: Sequence[str]) -> None:
        if self.text_unit == "char" and isinstance(items, str) and "\n" in items:
            self.line += items.count("\n")
            self.number = len(items) - items.rindex("\n")
        else:
            self.number += len(items)

    def __str__(self) -> str:
        if self.text_unit == "char":
            return f"line {self.line:,}, column {self.number:,}"
        return f"{self.text_unit} {self.number:,}"


def _runs_across_words(book: Codebook, forbidden: Sequence[Run]) -> list[Run]:
    """The forbidden runs in which a letter that ends some word comes before one that starts one.

    No other run can arise where words meet, so a well-made code is encoded with no search at all.
    """
    if not forbidden:
        return []
    letter, words = book.task.problem.letter, book.words.packed
    firsts = {letter(ord(code)) for code in {word[0] for word in words}}
    lasts = {letter(ord(code)) for code in {word[-1] for word in words}}
    return [
        run
        for run in forbidden
        if any(last in lasts and first in firsts for last, first in pairwise(run))
    ]


class _RunFinder:
    """Finds runs of letters in a message that comes in pieces, each of whole words.

    Runs and pieces are searched with a separator at each end, so only whole letters match.

    >>> finder = _RunFinder([("dot", "dot")], ".")
    >>> finder.search("longdot.dot"), finder.search("dot.dash")
    (None, ('dot.dot', 3))
    """

    def __init__(self, runs: Sequence[Run], separator: str) -> None:
        texts = [separator.join(run) + separator for run in runs]
        # `re` tries alternatives one by one, so group them by their first character.
        rests = defaultdict(list)
        for text in sorted(texts, key=len):
            rests[text[0]].append(re.escape(text[1:]))
        groups = (f"{re.escape(first)}(?:{'|'.join(rest)})" for first, rest in rests.items())
        self._pattern = re.compile(f"{re.escape(separator)}({'|'.join(groups)})")
        self._separator = separator
        self._longest = max(map(len, texts))
        self._tail = separator  # the end of the message so far

    def search(self, piece: str) -> tuple[str, int] | None:
        """The first run that this piece completes, and where in the piece it ends."""
        text = self._tail + piece + self._separator
        if match := self._pattern.search(text):
            run = match[1].removesuffix(self._separator)
            return run, match.start(1) + len(run) - len(self._tail)
        self._tail = text[-self._longest :]
        return None
