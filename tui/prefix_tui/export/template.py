"""A code's words as lines in a person's own form, such as `map {word} :{item}`.

Python's parser only splits the template. Nothing in it is evaluated.
"""

from collections.abc import Callable, Iterator
from string import Formatter
from typing import Any

from prefix_engine import ProblemError
from prefix_engine.exact import write
from prefix_engine.limits import quote

from ..model.numerals import listed
from .json import json_text
from .listing import Listing
from .txt import item_text

# How each field is written. Before any colon stands the title of its column.
_FIELDS: dict[str, Callable[[Any], str]] = {
    "word": str,
    "item": item_text,
    "weight": write,
    "cost": write,
    "index": str,
    "word:json": json_text,
    "item:json": lambda item: json_text(str(item)),
}


class Template:
    """The constructor refuses a template that cannot be used, so that no search is wasted on it."""

    def __init__(self, text: str, has_items: bool) -> None:
        try:
            text.encode()
            parsed = list(Formatter().parse(text))
        except UnicodeEncodeError:
            raise ProblemError("--template is not valid UTF-8") from None
        except ValueError:
            raise ProblemError("--template has a stray brace; write {{ or }} for one") from None
        self._parts: list[tuple[str, str | None]] = []  # each text, and the field after it
        for literal, name, form, conversion in parsed:
            field = None
            if name is not None:
                field = (
                    name + (f"!{conversion}" if conversion else "") + (f":{form}" if form else "")
                )
                _check(field, has_items)
            self._parts.append((literal, field))
        if not any(field for _, field in self._parts):
            raise ProblemError("--template has no field; write it like '{word} {item}'")

    def stream(self, listing: Listing) -> Iterator[str]:
        return listing.in_batches(self._lines(listing))

    def _lines(self, listing: Listing) -> Iterator[str]:
        for index, row in enumerate(listing.rows(), listing.start):
            cells, line = dict(zip(listing.titles, (index, *row), strict=False)), ""
            for literal, field in self._parts:
                line += literal + (_FIELDS[field](cells[field.partition(":")[0]]) if field else "")
            yield line + "\n"


def _check(field: str, has_items: bool) -> None:
    if field not in _FIELDS:
        known = listed([f"{{{name}}}" for name in _FIELDS], "or")
        cure = f"use {known}, and write {{{{ or }}}} for a brace"
        raise ProblemError(f"--template has no field {quote(field)}; {cure}")
    if field.startswith(("item", "weight")) and not has_items:
        raise ProblemError(f"--template: {{{field}}} needs items; give --items or --weights")
