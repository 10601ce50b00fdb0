"""Letters as people type them: a row of keys, or names between separators."""

import csv
import unicodedata
from collections.abc import Sequence

from prefix_engine.problem import default_letters


def compose(text: str) -> str:
    """So that é is one character however it was typed."""
    return unicodedata.normalize("NFC", text)


def read_letters(text: str, r: int | None) -> list[str]:
    """Names between separators (quoted as in CSV), or one letter per character.

    `r`, the number of costs where it is known, settles which.

    >>> read_letters("dot , dash", 2), read_letters('x,","', 2), read_letters("nm,./", 5)
    (['dot', 'dash'], ['x', ','], ['n', 'm', ',', '.', '/'])
    >>> read_letters("qwe asd", 6), read_letters("jkl;gh", None)
    (['q', 'w', 'e', 'a', 's', 'd'], ['j', 'k', 'l', ';', 'g', 'h'])
    """
    text = compose(text)
    keys = list(text) if len(text) == r else _characters(text)
    names = _names(text)
    if names and all(len(_characters(name)) == 1 for name in names):
        return names
    if r is None:
        return names if names and not _is_row_of_keys(keys, names) else _unspaced(keys)
    if len(keys) == r:
        return keys
    if names and len(names) == r:
        return names
    return _unspaced(keys) if len(_unspaced(keys)) == r else names or keys


def _names(text: str) -> list[str] | None:
    for delimiter in ",; ":
        if delimiter not in text:
            continue
        try:
            (names,) = csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True)
        except csv.Error:
            continue
        if '"' not in text:
            names = [name.strip() for name in names]
        if len(names) > 1 and all(names):
            return names
    return None


def _characters(text: str) -> list[str]:
    """As they are seen: an accent that has no composed form stays with its letter."""
    characters: list[str] = []
    for char in text:
        is_mark = unicodedata.category(char).startswith("M") or char == "\u200d"
        if characters and (is_mark or characters[-1].endswith("\u200d")):
            characters[-1] += char
        else:
            characters.append(char)
    return characters


def _unspaced(keys: list[str]) -> list[str]:
    """Rows of keys may have white space between them."""
    if any(key.isspace() for key in keys[1:-1]):
        return [key for key in keys if not key.isspace()]
    return keys


def _is_row_of_keys(keys: list[str], names: list[str]) -> bool:
    """No key comes twice, and it is not a list of words such as up,down."""
    keys = _unspaced(keys)
    are_words = ";" not in keys and all(name.isalnum() for name in names)
    return len(set(keys)) == len(keys) and not are_words and '"' not in keys


def write_letters(letters: Sequence[str]) -> str:
    """The plainest text that `read_letters` reads back; nothing for the default letters."""
    if tuple(letters) == default_letters(len(letters)):
        return ""
    for text in "".join(letters), ",".join(letters):
        if read_letters(text, len(letters)) == list(letters):
            return text
    return ",".join(map(quoted, letters))


def quoted(name: str) -> str:
    """As in CSV."""
    return '"' + name.replace('"', '""') + '"'
