"""A code's words as plain text: a line for each word, with its item and weight after tabs."""

from collections.abc import Iterator
from functools import lru_cache

from prefix_engine.exact import write

from ..inputs.statement import Warn, unheard
from .json import json_text
from .listing import Listing


def stream_words(listing: Listing, warn: Warn = unheard) -> Iterator[str]:
    if not listing.result.has_items:
        return listing.in_batches(word + "\n" for word in listing.words())
    number = lru_cache(256)(write)  # in a long list, neighbours mostly weigh the same
    return listing.in_batches(
        f"{word}\t{item_text(item)}\t{number(weight)}\n"
        for word, _, item, weight, _ in listing.rows()
    )


def item_text(item: object) -> str:
    r"""An item as it is, or as a JSON string if that is needed to see it or to tell its ends.

    >>> print(*map(item_text, ["save as", "C:\\new", " ", "a\tb", '"x"', 7]))
    save as C:\new " " "a\tb" "\"x\"" 7
    """
    text = str(item)
    if text and text.isprintable() and text[0] not in ' "' and text[-1] != " ":
        return text
    return json_text(text)
