"""From the bytes and keys that a terminal sends to those that the person meant."""

import codecs
import re

from textual.events import Key
from textual.screen import Screen

# An old-style mouse report ends in three raw bytes, which are not text even if they look like it.
_MOUSE_BYTES = re.compile(rb"(?<=\x1b\[M).{1,3}", re.DOTALL)
_MOUSE_REPORT_SIZE = 6

# Terminals that tell the keypad from the other keys give it these names.
_KEYPAD = {
    "add": ("plus", "+"),
    "subtract": ("minus", "-"),
    "multiply": ("asterisk", "*"),
    "divide": ("slash", "/"),
    "decimal": ("full_stop", "."),
    "separator": ("comma", ","),
    "equal": ("equals_sign", "="),
}


class Decoder:
    """UTF-8 that arrives in pieces, without the bytes that are not text."""

    def __init__(self) -> None:
        self._utf8 = codecs.getincrementaldecoder("utf-8")(errors="ignore")
        self._recent = b""

    def decode(self, data: bytes) -> str:
        """No data means a pause, which ends any mouse report."""
        blanked = _MOUSE_BYTES.sub(lambda raw: bytes(len(raw[0])), self._recent + data)
        fresh = blanked[len(self._recent) :]
        self._recent = blanked[-_MOUSE_REPORT_SIZE:] if data else b""
        return self._utf8.decode(fresh)


def meant(key: Key, screen: Screen[object]) -> Key:
    """A keypad key is the key it shows. A capital with no meaning here is its small letter."""
    if key.key in _KEYPAD:
        name, character = _KEYPAD[key.key]
        return Key(name, key.character or character)
    if len(key.key) == 1 and key.key.isupper():
        typing = screen.focused and screen.focused.check_consume_key(key.key, key.character)
        if not typing and key.key not in screen.active_bindings:
            return Key(key.key.lower(), key.key.lower())
    return key
