"""`encode` and `decode`: standard input to standard output, through a saved codebook."""

import sys
from io import BytesIO

from prefix_engine import ProblemError

from ..export.encode_decode import decode, encode
from ..inputs.book import read_book
from .flags import Flags
from .terminal import progress_line, standard_output, tell


def translate(flags: Flags) -> None:
    if flags["code"] == "-":
        raise ProblemError(f"{flags['command']} reads standard input itself; give --code a file")
    out = standard_output()

    def write(text: str) -> None:
        out.write(text)
        out.flush()  # the other end of a pipe may be waiting for it

    def write_bytes(text: str) -> None:
        out.buffer.write(text.encode("latin-1"))
        out.flush()

    with progress_line():
        saved = read_book(flags["code"])
        book = saved.for_messages
    text_unit = flags.get("by", saved.text_unit)
    source = sys.stdin.buffer if sys.stdin else BytesIO()
    if flags["command"] == "encode":
        encode(book, saved.forbidden_runs, text_unit, source, write, tell)
    else:
        decode(book, text_unit, source, write_bytes if text_unit == "byte" else write)
