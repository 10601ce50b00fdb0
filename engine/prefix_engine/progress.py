"""Long loops report here, so that a caller can show progress or cancel them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watch(watcher: Watcher) -> Iterator[None]:
    """Hear this thread's reports. The watcher cancels the work by raising."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report(task: str, done: float | None = None) -> None:
    """Say what is going on and, if known, the share done. Call only where stopping is safe."""
    if watcher := _watcher.get():
        watcher(task, done)
