"""A file to text, whatever it was saved as."""

import codecs
from collections.abc import Sequence
from contextlib import suppress
from io import BytesIO
from itertools import islice

from prefix_engine.limits import ProblemError, quote

from ..files import LineError

_SMALL = 10**6
_MARKS = {  # UTF-32 first, as its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = [f"cp{number}" for number in (*range(1250, 1258), 866, 874, 932, 949)]
_CODE_PAGES += ["koi8-r", "euc-jp", "gb18030", "big5"]
_WESTERN_ACCENTS = [
    set(f"{accents}€£§°·×•–—") for accents in ("äöüß", "áéíóúüñ", "àçéèêôù", "åäæöø")
]
_ALSO_EASTERN = set("èêùæø")  # in cp1250 these bytes are the equally common č, ę, ů, ć and ř


def decode(data: bytes, encoding: str | None, guesses: list[str]) -> tuple[str, bool]:
    """The text, and whether its encoding is certain. If not, it is read as cp1252."""
    if encoding is not None:
        try:
            "a".encode(encoding)
        except (LookupError, ValueError):
            raise ProblemError(f"encoding {quote(encoding)} is unknown") from None
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if not (known := marked or encoding or _unicode(data)):
        known = _code_page(data)
        guesses.append(f"not UTF-8, so read as {known or 'cp1252'} (--encoding names another)")
    try:
        text = data.decode(known) if known else data.decode("cp1252", "replace")
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        raise LineError(line, f"the text is not valid {known}; save it as UTF-8") from None
    if "\0" in text:
        raise ProblemError("the file is binary, not text; save it as CSV or .xlsx")
    return text.lstrip("\ufeff"), known is not None


def check_legible(lines: Sequence[int], names: list[str], noun: str) -> None:
    """Refuse names read as cp1252 on a guess, unless their accents are those of one language."""
    accents = {char for char in "".join(names).lower() if not char.isascii()}
    if accents and (accents <= _ALSO_EASTERN or not any(map(accents.issubset, _WESTERN_ACCENTS))):
        line, name = next(row for row in zip(lines, names, strict=True) if not row[1].isascii())
        data, pages = name.encode("cp1252", "replace"), ("cp1252", "cp1250", "cp1251")
        choices = ", ".join(f"{page} for {quote(data.decode(page, 'replace'))}" for page in pages)
        advice = f"save the file as UTF-8, or give --encoding, such as {choices}"
        raise LineError(line, f"the code page of this {noun} is unclear; {advice}")


def _unicode(data: bytes) -> str | None:
    """UTF-8, or UTF-16 in the byte order that has line ends."""
    for name in ("utf-16-le", "utf-16-be") if b"\0" in data else ("utf-8",):
        with suppress(UnicodeError):
            if "\n" in data.decode(name) or name == "utf-8":
                return name
    return None


def _code_page(data: bytes) -> str | None:
    """The detector's choice, if it is well ahead of every code page that reads differently."""
    import chardet  # slow to import, and seldom needed

    if len(data) > _SMALL:  # some lines that are not ASCII will do
        data = b"".join(islice((x for x in BytesIO(data) if not x.isascii()), 5000))[:_SMALL]
    readings: dict[str, tuple[str, float]] = {}
    for guess in chardet.detect_all(data, ignore_threshold=True, include_encodings=_CODE_PAGES):
        if name := guess["encoding"]:
            with suppress(UnicodeError):
                readings.setdefault(data.decode(name), (name, guess["confidence"]))
    (best, score), (_, rival), *_ = *readings.values(), (None, 0.0), (None, 0.0)
    # Its scores are low on short files, and mere noise below about 0.025.
    return best if score > max(0.025, 2.5 * rival) else None
