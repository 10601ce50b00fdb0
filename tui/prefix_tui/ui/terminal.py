"""The ways in which the app ends. Each restores the terminal and leaves no half-written file."""

import asyncio
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import NoReturn

from textual import events

from ..export.files import remove_drafts
from ..signals import ENDING, INTERRUPTED, handling, status_after
from .keyboard import names_of
from .widgets.input_order import OrderedInputApp

GRACE = 2.0  # seconds that running work is given to stop


class TerminalApp(OrderedInputApp):
    def __init__(self) -> None:
        super().__init__()
        self.status: int | None = None  # set once the app has been told to end
        self.rescue_terminal: Callable[[], None] = lambda: None  # the driver sets this
        self._ending: SimpleQueue[int] = SimpleQueue()

    async def on_event(self, event: events.Event) -> None:
        """These two keys mean the same on every screen, and wait for no earlier key."""
        names = names_of(event) if isinstance(event, events.Key) else []
        if "ctrl+c" in names:
            self._start_leaving(INTERRUPTED)
        elif "ctrl+z" in names:
            self.action_suspend_process()
        else:
            await super().on_event(event)

    def run_to_the_end(self) -> int:
        """Run on the real terminal, and give the exit status."""
        finished = threading.Event()

        async def run() -> int:
            loop = asyncio.get_running_loop()
            threading.Thread(target=self._wait_for_end, args=(loop, finished), daemon=True).start()
            await self.run_async()
            return self.end(1 if self.return_code is None else self.return_code)  # None: a panic

        try:
            with handling(ENDING, lambda number: self.end(status_after(number))):
                return asyncio.run(run())  # this waits for the jobs' threads too
        finally:
            finished.set()

    def end(self, status: int) -> int:
        """Ask the app to end, from any thread or signal handler. The first status given stands."""
        if self.status is None:
            self.status = status
            self._ending.put(status)
        return self.status

    def exit_now(self, status: int) -> NoReturn:
        """End now, without the help of the event loop or of any other thread."""
        try:
            remove_drafts()
            self.rescue_terminal()
        finally:
            os._exit(status)

    def _start_leaving(self, status: int) -> None:
        if self.is_running and self.screen_stack:
            self.run_worker(self.leave(status))
        else:
            self.exit(return_code=status)

    def _wait_for_end(self, loop: asyncio.AbstractEventLoop, finished: threading.Event) -> None:
        """Once the app is asked to end, let it try for a moment, and then end it by force."""
        status = self._ending.get()
        with suppress(RuntimeError):  # the loop may have closed already
            loop.call_soon_threadsafe(self._start_leaving, status)
        if not finished.wait(GRACE):
            self.exit_now(status)
