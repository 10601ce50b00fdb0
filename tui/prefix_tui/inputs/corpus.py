"""A text as a stream of items: its characters, words or lines.

Characters are taken as they come, with line ends and any byte-order mark, so that a text can be
put together again byte for byte. For the same reason no encoding is guessed.
"""

import codecs
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import BinaryIO

from prefix_engine.codebooks.limits import MAX_ITEMS
from prefix_engine.limits import LimitError, ProblemError
from prefix_engine.progress import report

from .files import named, opened
from .limits import MAX_ITEM_LENGTH, MAX_TEXT_BYTES, past_the_limit

_CHUNK = 1 << 16


def count_items(path: str, by: str) -> Counter[str]:
    """How often each item occurs in a file, in order of first appearance."""
    counts: Counter[str] = Counter()
    with named(path, "weights"), opened(path) as file:
        for items in split_items(file, by, MAX_TEXT_BYTES):
            report("counting the text")
            counts.update(items)
            if len(counts) > MAX_ITEMS:
                raise LimitError(f"the text has over {MAX_ITEMS:,} different {by}s, the limit")
        if not counts:
            raise ProblemError(f"the text has no {'character' if by == 'char' else by}s")
    return counts


def split_items(file: BinaryIO, by: str, limit: int | None = None) -> Iterator[Sequence[str]]:
    r"""The items in order, some at a time. `by` is "char", "word" or "line".

    >>> from io import BytesIO
    >>> [line for some in split_items(BytesIO(b"a b\r\n\nc"), "line") for line in some]
    ['a b', '', 'c']
    """
    if by == "char":
        yield from _decoded(file, limit)
        return
    unfinished = ""
    for k, chunk in enumerate(_decoded(file, limit)):
        text = unfinished + chunk
        if k == 0:
            text = text.removeprefix("\ufeff")
        items, unfinished = _words(text) if by == "word" else _lines(text)
        if len(unfinished) > MAX_ITEM_LENGTH:
            raise LimitError(f"a {by} is past the limit of {MAX_ITEM_LENGTH:,} characters")
        yield items
    if unfinished:
        yield [unfinished]


def _words(text: str) -> tuple[list[str], str]:
    """The whole words, and the start of the next."""
    words = text.split()
    if words and not text[-1].isspace():
        return words[:-1], words[-1]
    return words, ""


def _lines(text: str) -> tuple[list[str], str]:
    """The whole lines, and the start of the next."""
    *lines, rest = text.replace("\r\n", "\n").split("\n")
    return lines, rest


def _decoded(file: BinaryIO, limit: int | None) -> Iterator[str]:
    """The text in pieces, none of them empty."""
    read = getattr(file, "read1", file.read)  # a pipe's bytes are wanted as soon as they come
    done, rest = 0, b""
    while True:
        more = read(_CHUNK)
        data = rest + more
        try:
            text, used = codecs.utf_8_decode(data, "strict", not more)
        except UnicodeDecodeError as error:
            place = done + error.start + 1
            raise ProblemError(f"byte {place:,} is not UTF-8; save the text as UTF-8") from None
        done, rest = done + used, data[used:]
        if limit is not None and done > limit:
            raise past_the_limit(limit)
        if text:
            yield text
        if not more:
            return
