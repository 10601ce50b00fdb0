"""The time a search may take."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from math import inf
from time import monotonic

from ..exact import read
from ..limits import N_DIGITS, ProblemError, quote
from ..progress import report, watch


class _OutOfTime(Exception):
    pass


@contextmanager
def until(deadline: float) -> Iterator[None]:
    """Leave the block at its first `report` after this `monotonic` time. Watchers still hear."""
    outside = copy_context()

    def watcher(task: str, done: float | None) -> None:
        outside.run(report, task, done)
        if monotonic() >= deadline:
            raise _OutOfTime

    with suppress(_OutOfTime), watch(watcher):
        yield


def read_time_limit(value: object) -> float:
    if value is None or (isinstance(value, float) and value == inf):
        return inf
    with suppress(ValueError, OverflowError):
        if (seconds := read(value, N_DIGITS)) >= 0:
            return float(seconds) if seconds < 10**9 else inf
    message = f"the time limit must be a number of seconds from 0, not {quote(value)}"
    raise ProblemError(message, "time_limit")
