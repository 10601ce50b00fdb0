"""A program on a pseudo-terminal, timed by the bytes that a real terminal would receive."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
from time import perf_counter

QUIET = 0.08  # this long without output means that a frame is complete


class Terminal:
    def __init__(self, command, width, height):
        self.fd, other = pty.openpty()
        fcntl.ioctl(other, termios.TIOCSWINSZ, struct.pack("HHHH", height, width, 0, 0))
        env = {
            name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")
        }
        env |= {"TERM": "xterm-256color", "COLORTERM": "truecolor", "PYTHONUTF8": "1"}
        start, seen = perf_counter(), b""
        self.child = subprocess.Popen(command, stdin=other, stdout=other, stderr=other, env=env)
        os.close(other)
        while b"quit" not in seen:  # the last thing on the first screen
            seen += os.read(self.fd, 1 << 16)
        self.first_frame = perf_counter() - start
        self._drain(QUIET)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.child.kill()
        self.child.wait()
        os.close(self.fd)

    def press(self, key):
        """Seconds from a key to the last byte that it causes."""
        start = perf_counter()
        os.write(self.fd, key.encode())
        assert select.select([self.fd], [], [], 5)[0], "the key drew nothing"
        return self._drain(QUIET) - start

    def hold(self, key, per_second, seconds):
        """Seconds from the release of a held key to the last byte."""
        start = perf_counter()
        for k in range(per_second * seconds):
            while (wait := start + k / per_second - perf_counter()) > 0:
                if select.select([self.fd], [], [], wait)[0]:
                    os.read(self.fd, 1 << 16)
            os.write(self.fd, key.encode())
        return self.press(key)

    def _drain(self, quiet):
        last = perf_counter()
        while select.select([self.fd], [], [], quiet)[0]:
            os.read(self.fd, 1 << 16)
            last = perf_counter()
        return last
