"""Textual's driver for Unix terminals, with care for stray bytes, hang-ups and job control."""

import asyncio
import os
import select
import signal
import termios
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from textual import constants, events
from textual.drivers.linux_driver import LinuxDriver
from textual.message import Message

from ..signals import INTERRUPTED, status_after
from .keyboard import InputParser, names_of
from .terminal import TerminalApp

_OUTPUT = 2  # Textual draws on standard error
_POLL = 0.1  # seconds; this is also how a lone escape is told from a sequence
_JOB_CONTROL = signal.SIGTSTP, signal.SIGCONT
_REPORT_BASE_KEYS = "\x1b[=4;2u"  # of the kitty protocol; Textual's own reset undoes it
_NO_PIXEL_MOUSE = "\x1b[?1016l"
_RESET = (
    b"\x1b[?1000l\x1b[?1003l\x1b[?1015l\x1b[?1006l\x1b[?1016l"  # the mouse
    b"\x1b[?1004l\x1b[?2004l\x1b[?2048l\x1b[<u"  # reports of focus, pastes, size and keys
    b"\x1b[0m\x1b[?7h\x1b[?1049l\x1b[?25h"  # colours, wrapping, the main screen, the cursor
)


class PosixDriver(LinuxDriver):
    def __init__(self, app: TerminalApp, **options: Any) -> None:
        super().__init__(app, **options)
        self.app, self.loop = app, asyncio.get_running_loop()
        self.drawing = False
        app.rescue_terminal = self._rescue

    def start_application_mode(self) -> None:
        self._wait_for_foreground()
        for number in _JOB_CONTROL:
            self.loop.add_signal_handler(number, self._suspend, number)
        self.drawing = True
        super().start_application_mode()  # type: ignore[no-untyped-call]
        if not constants.DISABLE_KITTY_KEY:
            self.write(_REPORT_BASE_KEYS)

    def stop_application_mode(self) -> None:
        self.write(_NO_PIXEL_MOUSE)  # Textual turns this on, and never off
        super().stop_application_mode()

    def close(self) -> None:
        for number in _JOB_CONTROL:
            self.loop.remove_signal_handler(number)
        super().close()
        self.drawing = False

    def run_input_thread(self) -> None:
        parser = InputParser()
        while not self.exit_event.is_set():
            data = self._read()
            if data is None:
                self._hang_up()
                return
            self._pass_on(parser.parse(data))

    def _pass_on(self, messages: Iterable[Message]) -> None:
        for message in messages:
            if isinstance(message, events.Key) and "ctrl+c" in names_of(message):
                self.app.end(INTERRUPTED)  # from here it works even if the app is stuck
            else:
                self.process_message(message)

    def _read(self) -> bytes | None:
        """The bytes that arrive within a moment, or None if the terminal is gone."""
        try:
            if not select.select([self.fileno], [], [], _POLL)[0]:
                return b""
            return os.read(self.fileno, 4096) or None
        except BlockingIOError:
            return b""
        except OSError:
            return None

    def _hang_up(self) -> None:
        with open(os.devnull, "wb") as nowhere:  # a failed write would block all later ones
            os.dup2(nowhere.fileno(), _OUTPUT)
        self.app.end(status_after(signal.SIGHUP))

    def _rescue(self) -> None:
        if self.drawing:
            if self.attrs_before:
                termios.tcsetattr(self.fileno, termios.TCSANOW, self.attrs_before)
            os.write(_OUTPUT, _RESET)

    def _suspend(self, number: int) -> None:
        """Give the terminal back, stop the job if that was asked for, and take it again.

        Textual's own handler stops this process alone, which hangs a parent such as make.
        """
        if not self.app.is_running or self.app.status is not None:
            return
        self.suspend_application_mode()
        if number == signal.SIGTSTP:
            os.killpg(os.getpgrp(), signal.SIGTSTP)
        self.resume_application_mode()
        self.app.refresh(layout=True)

    def _wait_for_foreground(self) -> None:
        if self._in_background():
            time.sleep(_POLL)  # `kill` wakes a stopped job, and its signal may reach any thread
            if self.app.status is None:
                with suppress(termios.error):
                    termios.tcdrain(self.fileno)  # this stops the whole job until `fg`
        if self._in_background():  # killed, or left behind by its shell
            self.app.exit_now(self.app.status or status_after(signal.SIGHUP))

    def _in_background(self) -> bool:
        try:
            return os.tcgetpgrp(self.fileno) != os.getpgrp()
        except OSError:  # the terminal is gone, or has no job control
            return False
