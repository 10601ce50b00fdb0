"""When a search stops: at its time limit, or on Ctrl+C."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from math import inf
from threading import current_thread, main_thread
from time import monotonic

from ..exact import read
from ..limits import N_DIGITS, ProblemError, quote
from ..progress import Phase, Progress, report, watch

GRACE = 0.5  # seconds that the quick methods get even if the time is up


class OutOfTime(Exception):
    """Ends a block of `Clock.limit`. If it is caught sooner, the next `report` raises it again."""


class Clock:
    """The time is up after so many seconds, or as soon as `enough` says so."""

    def __init__(self, seconds: float, enough: Callable[[], bool]) -> None:
        self._start, self._seconds, self._enough = monotonic(), seconds, enough
        self._is_shortened = False
        self.has_run_out = False  # whether the caller's limit, or `enough`, has stopped any work

    def stop_within(self, seconds: float) -> None:
        """Bring the end forward, if it is further off than this."""
        sooner = monotonic() - self._start + seconds
        if sooner < self._seconds:
            self._seconds, self._is_shortened = sooner, True

    @contextmanager
    def limit(self, *, keep_back: float = 0, at_least: float = 0) -> Iterator[None]:
        """Leave the block at its first `report` after the time is up. Watchers still hear it.

        `keep_back` seconds, but at most half of those left, are saved for what follows.
        """
        outside, now = copy_context(), monotonic()
        left = self._start + self._seconds - now
        deadline = now + left - min(keep_back, left / 2)

        def watcher(progress: Progress) -> None:
            may_end = not at_least or monotonic() >= now + at_least
            phase = Phase.SEARCH if may_end else progress.phase  # an inner block may have set it
            outside.run(report, progress.doing, progress.done, phase)
            if may_end and (monotonic() >= deadline or self._enough()):
                self.has_run_out |= not self._is_shortened
                raise OutOfTime

        with suppress(OutOfTime), watch(watcher):
            yield


@contextmanager
def ctrl_c_deferred() -> Iterator[None]:
    """Hold Ctrl+C back until the block ends. Import NumPy and HiGHS inside one of these.

    An extension module that is interrupted while it loads raises ImportError in place of
    KeyboardInterrupt, and may never load again.
    """
    handler = signal.getsignal(signal.SIGINT)
    if current_thread() is not main_thread() or not callable(handler):
        yield  # no Python handler can run here
        return
    presses: list[int] = []
    signal.signal(signal.SIGINT, lambda number, frame: presses.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if presses:
            handler(signal.SIGINT, None)


def read_time_limit(value: object) -> float:
    if value is None or (isinstance(value, float) and value == inf):
        return inf
    with suppress(ValueError, OverflowError):
        if (seconds := read(value, N_DIGITS)) >= 0:
            return float(seconds) if seconds < 10**9 else inf
    message = f"the time limit must be a number of seconds from 0, not {quote(value)}"
    raise ProblemError(message, "time_limit")
