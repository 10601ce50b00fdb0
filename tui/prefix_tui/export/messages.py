"""A text to its message and back, a piece at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import BinaryIO

from prefix_engine import ProblemError
from prefix_engine.codebooks.book import Codebook
from prefix_engine.limits import quote

from ..inputs.corpus import split_items

Write = Callable[[str], object]

_PIECE = 1 << 20  # about the most characters that are written at once


def encode(book: Codebook, by: str, text: BinaryIO, write: Write) -> None:
    """Write the words of a text's items, and a line end after the last."""
    words = {item: book[item] for item in book}
    batch = _batch_size(list(words.values()))
    place, joint, ending = _Place(by), "", ""
    for items in split_items(text, by):
        for start in range(0, len(items), batch):
            some = items[start : start + batch]
            try:
                write(joint + book.separator.join([words[item] for item in some]))
            except KeyError as error:
                (unknown,) = error.args
                place.advance(some[: some.index(unknown)])
                message = f"{place}: {quote(unknown)} is not an item of the codebook"
                raise ProblemError(message + _advice(unknown, by, words)) from None
            place.advance(some)
            joint, ending = book.separator, "\n"
    write(ending)


def decode(book: Codebook, by: str, message: BinaryIO, write: Write) -> None:
    """Write a message's items: characters as they are, words between spaces, or lines."""
    before = " " if by == "word" else ""
    after = "\n" if by == "line" else ""
    texts = [f"{before}{item}{after}" for item in book]
    batch = _batch_size(texts)
    ready: list[str] = []
    started = False

    def flush() -> None:
        nonlocal started
        if ready:
            text = "".join(ready)
            ready.clear()
            write(text if started else text.removeprefix(before))
            started = True

    def pieces() -> Iterator[str]:
        for piece in split_items(message, "char"):
            # No letter has these, so a message may be wrapped or saved by any editor.
            yield str(piece).replace("\n", "").replace("\r", "").replace("\ufeff", "")
            flush()  # before waiting for more

    try:
        for k in book.decoder.decode(pieces()):
            ready.append(texts[k])
            if len(ready) == batch:
                flush()
    except ProblemError as error:
        flush()
        raise ProblemError(f"the message is broken: {error}") from None
    flush()
    if started and by == "word":
        write("\n")


class _Place:
    """Where the next item stands in a text."""

    def __init__(self, by: str) -> None:
        self.by = by
        self.line = 1
        self.number = 1  # of the word, of the line, or of the character in its line

    def advance(self, items: Sequence[str]) -> None:
        if isinstance(items, str) and "\n" in items:
            self.line += items.count("\n")
            self.number = len(items) - items.rindex("\n")
        else:
            self.number += len(items)

    def __str__(self) -> str:
        if self.by == "char":
            return f"line {self.line:,}, column {self.number:,}"
        return f"{self.by} {self.number:,}"


def _batch_size(texts: Sequence[str]) -> int:
    return 1 + _PIECE // (1 + max(map(len, texts)))


def _advice(unknown: str, by: str, words: Mapping[str, str]) -> str:
    if unknown == "\n":
        return "; `echo` adds a line end, and `printf` does not"
    if by == "line" and " " in unknown and unknown.split() and set(unknown.split()) <= words.keys():
        return ", but its words are; give --by word to encode and to decode"
    if by != "char" and unknown and set(unknown) <= words.keys():
        return ", but its characters are; give --by char to encode and to decode"
    return ""
