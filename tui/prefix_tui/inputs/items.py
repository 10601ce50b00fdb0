"""Items and their weights, typed or from a table."""

import csv

from prefix_engine import ProblemError
from prefix_engine.limits import quote

from .decoding import decode
from .files import named, read_bytes
from .limits import MAX_TABLE_BYTES
from .statement import Warn
from .text import NAME, QUOTED, VALUE, read_list, read_named, unquoted

_ENTRY = rf"\s*({QUOTED}|{NAME}){VALUE}"


def read_weights(text: str) -> list[str] | dict[str, str]:
    """Weights as typed, with their items if they are named.

    >>> read_weights("5,3,1"), read_weights('e=12.7 " "=18')
    (['5', '3', '1'], {'e': '12.7', ' ': '18'})
    """
    if "=" not in text:
        return read_list(text, "weight")
    weights = {}
    for name, weight in read_named(text, _ENTRY, "item=weight", "weights"):
        if (item := unquoted(name)) in weights:
            raise ProblemError(f"item {quote(item)} is repeated", "weights")
        weights[item] = weight
    return weights


def read_items(path: str, encoding: str | None, warn: Warn) -> dict[str, str]:
    with named(path, "weights"):
        text, _ = decode(read_bytes(path, MAX_TABLE_BYTES), encoding, [])
        rows = [row for row in csv.reader(text.splitlines(keepends=True)) if row]
        if rows and rows[0][1:] and rows[0][1].isalpha():
            del rows[0]
        return {row[0]: row[1] if row[1:] else "1" for row in rows}
