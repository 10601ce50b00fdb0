"""Standard output."""

import sys
from collections.abc import Iterable
from typing import TextIO

from .terminal import TerminalError, progress_line


def standard_output() -> TextIO:
    if sys.stdout is None:
        raise TerminalError("standard output is closed")
    return sys.stdout


def stream(lines: Iterable[str]) -> None:
    out = standard_output()
    with progress_line(wanted=not out.isatty()):  # rows on the terminal are progress enough
        out.writelines(lines)
        out.flush()
