"""The entry point: run one command, and turn every way of ending into an exit status."""

import atexit
import errno
import gc
import io
import os
import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")  # as in files, on Windows too
    if argv is None:  # run as a program, not called from one
        # At Python's 700, collections add a tenth to the start, and stall one key in twenty.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)  # or a last collection goes through all that was loaded
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        import signal  # late, as few runs need it and it is slow to load

        if argv is None:  # Python takes a moment to exit, and another press would print a traceback
            signal.signal(signal.SIGINT, signal.SIG_IGN)
        from ..signals import INTERRUPTED

        return INTERRUPTED


def _run(argv: Sequence[str]) -> int:
    # These are imported here so that Ctrl+C while they load gives no traceback.
    from prefix_engine import ProblemError

    from . import commands
    from .flags import parse
    from .terminal import TerminalError, tell

    try:
        return commands.run(parse(argv))
    except ProblemError as error:
        tell(str(error))
        return 2
    except TerminalError as error:
        tell(str(error))
        return 1
    except OSError as error:
        # Python flushes stdout once more on its way out, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if _reader_left(error):
            return 0
        tell(error.strerror or str(error))
        return 1


def _reader_left(error: OSError) -> bool:
    if sys.platform == "win32" and error.errno == errno.EINVAL:  # Windows reports a closed pipe so
        return error.filename is None
    return isinstance(error, BrokenPipeError)
