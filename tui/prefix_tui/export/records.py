"""Exact JSON, and CSV that no spreadsheet runs."""

import json
import unicodedata
from fractions import Fraction

from prefix_engine.exact import write

_json_string = json.JSONEncoder(ensure_ascii=False).encode


def to_json(value: object) -> str:
    """One line of JSON. The json module would round fractions through floats.

    >>> to_json({"costs": [Fraction(1, 8), Fraction(1, 3)], "word": '"'})
    '{"costs": [0.125, "1/3"], "word": "\\\\""}'
    """
    if type(value) is int:
        return str(value)
    if isinstance(value, Fraction):
        text = write(value)
        return f'"{text}"' if "/" in text else text
    if isinstance(value, dict):
        return "{" + ", ".join([f'"{key}": {to_json(item)}' for key, item in value.items()]) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(to_json, value)) + "]"
    return _json_string(value)


def csv_text(text: str) -> str:
    """A cell of users' text: quoted, with an apostrophe first if it could start a formula.

    Text that starts with an apostrophe gets one too, so removing one always restores it.

    >>> print(csv_text("ab"), csv_text("=a"), csv_text("'a"))
    "ab" "'=a" "''a"
    """
    risky = unicodedata.normalize("NFKC", text.lstrip()[:1]) in {"=", "+", "-", "@", "'"}
    return '"' + "'" * risky + text.replace('"', '""') + '"'
