"""From the bytes and keys that a terminal sends to those that the person meant."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from textual._xterm_parser import XTermParser  # Textual has no public way to filter its input
from textual.events import Key
from textual.keys import _character_to_key
from textual.message import Message
from textual.screen import Screen

_ESCAPE = "\x1b"

# An old-style mouse report ends in three raw bytes, which are not text even if they look like it.
_MOUSE_BYTES = re.compile(rb"(?<=\x1b\[M).{1,3}", re.DOTALL)
_MOUSE_REPORT_SIZE = 6

# The kitty keyboard protocol sends a key as ESC [ key:shifted:base ; modifiers ; text u. All but
# the modifiers are code points, and `base` is the key in the same place on a US keyboard.
_KITTY_KEY = re.compile(
    r"\x1b\[(?P<key>\d+)(?::(?P<shifted>\d*)(?::(?P<base>\d+))?)?"
    r"(?:;(?P<modifiers>\d*)(?::\d+)?(?:;(?P<text>[\d:]*))?)?u"
)
_SHIFT, _ALT, _CTRL, _CAPS_LOCK, _NUM_LOCK = 1, 2, 4, 64, 128  # bits of the modifiers, less one
_UNFINISHED = re.compile(r"\x1b(\[[\d:;]*)?\Z")

# The keys of a US keyboard, and what each gives with shift.
_US = "abcdefghijklmnopqrstuvwxyz[];/`1234567890-=\\',."
_US_SHIFTED = dict(zip(_US, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ{}:?~!@#$%^&*()_+|"<>', strict=True))

# Many terminals report no base key. For them, these are the Russian and Greek letters on those
# keys, in the order of `_US`. Ukrainian differs from Russian on two. Greek has no letter on q.
_LETTERS = "фисвуапршолдьтщзйкыегмцчняхъж", "αβψδεφγηιξκλμνοπ ρστθωςχυζ"
_LIKELY_BASE = {"і": "s", "ї": "]"} | {
    letter: base
    for letters in _LETTERS
    for letter, base in zip(letters, _US, strict=False)
    if letter != " "
}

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


class KeyWithBase(Key):
    """A key outside ASCII whose place is known. `base` names what a US keyboard has there."""

    def __init__(self, key: Key, base: str) -> None:
        super().__init__(key.key, key.character)
        self.base = base


class InputParser:
    """Turns the bytes from a terminal, which may be cut anywhere, into Textual's messages."""

    def __init__(self) -> None:
        self._utf8 = codecs.getincrementaldecoder("utf-8")(errors="ignore")
        self._textual = XTermParser()
        self._recent = b""  # enough to recognise a mouse report that was cut
        self._unfinished = ""  # an escape sequence whose end has yet to come

    def parse(self, data: bytes) -> Iterator[Message]:
        """No data means a pause, which ends any unfinished sequence."""
        text, self._unfinished = self._unfinished + self.decode(data), ""
        if data and (cut := _UNFINISHED.search(text)):
            text, self._unfinished = text[: cut.start()], cut[0]
        if text == _ESCAPE and not data:
            yield Key("escape", _ESCAPE)
            return
        done = 0
        for match in _KITTY_KEY.finditer(text):
            yield from self._feed(text[done : match.start()])
            with suppress(ValueError, OverflowError):  # a number that is no code point
                yield from self._kitty_key(match)
            done = match.end()
        yield from self._feed(text[done:])
        yield from self._textual.tick()

    def decode(self, data: bytes) -> str:
        """The text in the next bytes. Those of a mouse report become zeros."""
        blanked = _MOUSE_BYTES.sub(lambda raw: bytes(len(raw[0])), self._recent + data)
        fresh = blanked[len(self._recent) :]
        self._recent = blanked[-_MOUSE_REPORT_SIZE:] if data else b""
        return self._utf8.decode(fresh)

    def _kitty_key(self, match: re.Match[str]) -> Iterator[Message]:
        """Textual reads neither the base key, nor a long text such as an input method sends."""
        key, modifiers = int(match["key"]), match["modifiers"] or ""
        held = (int(modifiers or 1) - 1) & ~(_CAPS_LOCK | _NUM_LOCK)
        text = _typed_text(match, held)
        keys = self._keys(key, modifiers, text)
        is_alt_gr = text and held & _ALT
        if not match["base"] or len(keys) != 1 or is_alt_gr or (text or chr(key)).isascii():
            yield from keys
            return
        base = chr(int(match["base"]))
        us_text = text and (_US_SHIFTED.get(base, base) if held & _SHIFT else base)
        us_keys = self._keys(ord(base), modifiers, us_text)
        yield KeyWithBase(keys[0], us_keys[0].key) if us_keys else keys[0]

    def _keys(self, key: int, modifiers: str, text: str) -> list[Key]:
        """What Textual makes of a key's text or, if it has none, of the key and its modifiers."""
        fields = f"{key};{modifiers}".rstrip(";")
        messages = self._feed(text or f"\x1b[{fields}u")
        return [message for message in messages if isinstance(message, Key)]

    def _feed(self, text: str) -> Iterator[Message]:
        for char in text:
            try:
                yield from self._textual.feed(char)
            except (ValueError, ArithmeticError):  # a sequence with impossible numbers in it
                self._textual = XTermParser()


def _typed_text(match: re.Match[str], held: int) -> str:
    """The text that a kitty key types. A shortcut types none, though WezTerm sends c with ctrl+c.

    AltGr may be reported as alt or as ctrl+alt. It types something other than the key's own letter.
    """
    codes = (int(code) for code in (match["text"] or "").split(":") if code)
    text = "".join(chr(code) for code in codes if code >= ord(" "))
    modifiers = held & ~_SHIFT
    if not modifiers:
        return text
    own = chr(int((held & _SHIFT and match["shifted"]) or match["key"]))
    is_alt_gr = modifiers in (_ALT, _CTRL | _ALT) and text.casefold() != own.casefold()
    return text if is_alt_gr else ""


def names_of(key: Key) -> list[str]:
    """What a key may stand for, the likeliest first: itself, then the US key in its place.

    A capital may stand for its small letter. An ASCII letter, digit or sign never stands for
    another key: Dvorak has ' where a US keyboard has q.

    >>> names_of(Key("П", "П")), names_of(Key("ctrl+с", None))
    (['П', 'п', 'G', 'g'], ['ctrl+с', 'ctrl+c'])
    """
    modifiers, plus, own = key.key.rpartition("+")
    names = [key.key]
    if isinstance(key, KeyWithBase):
        names.append(key.base)
    elif base := _LIKELY_BASE.get(own.lower()):
        base = _US_SHIFTED[base] if own.isupper() else base
        names.append(modifiers + plus + _character_to_key(base))
    return list(dict.fromkeys(form for name in names for form in (name, name.lower())))


def meant(key: Key, screen: Screen[object]) -> Key:
    """The key under the first of its names that has a binding, unless a field will type it.

    So й quits as q does, and still types й.
    """
    if key.key in _KEYPAD:
        name, character = _KEYPAD[key.key]
        return Key(name, key.character or character)
    if screen.focused and screen.focused.check_consume_key(key.key, key.character):
        return Key(key.key, key.character)
    bindings = screen.active_bindings
    return Key(next((name for name in names_of(key) if name in bindings), key.key), key.character)
