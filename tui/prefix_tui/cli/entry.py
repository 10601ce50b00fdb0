"""The entry point: run one command, and turn every way of ending into an exit status."""

import io
import os
import sys
from collections.abc import Sequence

from prefix_engine import ProblemError

from . import commands
from .flags import parse
from .terminal import TerminalError, tell


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        return commands.run(parse(sys.argv[1:] if argv is None else argv))
    except ProblemError as error:
        return _fail(str(error), 2)
    except TerminalError as error:
        return _fail(str(error), 1)
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # Python flushes stdout once more on its way out, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 0 if isinstance(error, BrokenPipeError) else _fail(error.strerror or str(error), 1)


def _fail(message: str, status: int) -> int:
    tell(message)
    return status
