"""A program on a real pseudo-terminal, which is its controlling terminal as under a shell."""

import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import sys
import termios
from contextlib import suppress
from time import monotonic

PROGRAM = [sys.executable, "-m", "prefix_tui"]
PATIENCE = 30  # seconds; only a failing test waits this long
SEAM = re.compile(rb"\x1b\[([0-9;]*m|\d+;(?!1H)\d+H)")  # a change of style, or a move within a row


class Console:
    def __init__(self, command, folder, ignoring=(), **variables):
        self.fd, other = os.openpty()
        fcntl.ioctl(other, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
        self.settings = termios.tcgetattr(other)
        self.output, self._seen = b"", 0

        def prepare():
            fcntl.ioctl(0, termios.TIOCSCTTY)
            for name in "SIGINT", "SIGHUP", "SIGQUIT", "SIGTSTP", "SIGTTIN", "SIGTTOU":
                handler = signal.SIG_IGN if name in ignoring else signal.SIG_DFL
                signal.signal(signal.Signals[name], handler)

        env = {"PATH": os.environ["PATH"], "TERM": "xterm-256color", "PYTHONUTF8": "1", **variables}
        env["PYTHONPATH"] = os.environ.get("PYTHONPATH", "")  # run the same sources as the tests
        streams = {"stdin": other, "stdout": other, "stderr": other}
        self.child = subprocess.Popen(
            command, cwd=folder, env=env, start_new_session=True, preexec_fn=prepare, **streams
        )
        os.close(other)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.hang_up()
        self.child.kill()
        self.child.wait()

    def send(self, keys, expect=None):
        self._seen = len(self.output)
        os.write(self.fd, keys)
        if expect:
            self.expect(expect)

    def expect(self, text):
        """Wait for text that comes after the last keys sent, even if it is written in pieces."""
        self.until(lambda: text.encode() in SEAM.sub(b"", self.output[self._seen :]))

    def until(self, condition):
        deadline = monotonic() + PATIENCE
        while not condition():
            assert monotonic() < deadline, self.output[-2000:]
            self._read(0.01)

    def status(self):
        self.until(lambda: self.child.poll() is not None)
        while self._read(0):
            pass
        return self.child.returncode

    def hang_up(self):
        if self.fd is not None:
            os.close(self.fd)
            self.fd = None

    @property
    def modes(self):
        """The terminal's modes that were switched and not switched back."""
        last = dict(re.findall(rb"\x1b\[\?(\d+)([hl])", self.output))
        on_by_default = (b"7", b"25")  # wrapping, and the cursor
        return {int(n) for n, state in last.items() if (state == b"h") != (n in on_by_default)}

    @property
    def restored(self):
        keyboard_restored = self.output.count(b"\x1b[>") <= self.output.count(b"\x1b[<u")
        return not self.modes and keyboard_restored and termios.tcgetattr(self.fd) == self.settings

    def _read(self, wait):
        more = b""
        if select.select([] if self.fd is None else [self.fd], [], [], wait)[0]:
            with suppress(OSError):  # Linux's way of saying that the program has gone
                more = os.read(self.fd, 1 << 16)
        self.output += more
        return more
