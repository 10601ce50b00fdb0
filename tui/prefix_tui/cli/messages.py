"""`encode` and `decode`: standard input to standard output, through a saved codebook."""

import sys
from io import BytesIO

from prefix_engine import ProblemError

from ..export.messages import decode, encode
from ..inputs.book import read_book
from .flags import Flags
from .output import standard_output
from .terminal import progress_line


def translate(flags: Flags) -> None:
    if flags["code"] == "-":
        raise ProblemError(f"{flags['command']} reads standard input itself; give --code a file")
    out = standard_output()

    def write(text: str) -> None:
        out.write(text)
        out.flush()  # the other end of a pipe may be waiting for it

    with progress_line():
        book, by = read_book(flags["code"])
    convert = encode if flags["command"] == "encode" else decode
    convert(book, flags.get("by", by), sys.stdin.buffer if sys.stdin else BytesIO(), write)
