"""The installed app on a pseudo-terminal."""

import statistics
import sys
from itertools import cycle

from measure import APP, at_most, paired, row
from terminal import Terminal

MINIMAL = [
    sys.executable,
    "-c",
    "from textual.app import App; from textual.widgets import Static\n"
    "class A(App):\n def compose(self): yield Static('q quit')\nA().run()",
]
RIGHT, LEFT, DOWN = "\x1b[C", "\x1b[D", "\x1b[B"
PRESSES = 200
LETTERS_26 = "1,1,1,2,2,2,2,2,3,3,3,3,3,3,4,4,4,4,4,4,5,5,5,5,6,6"


def first_frame(command):
    with Terminal(command, 120, 36) as terminal:
        return terminal.first_frame


def first_frames(command, base):
    return paired(lambda: first_frame(command), lambda: first_frame(base))


def key_to_frame(flags, keys=RIGHT, size=(120, 36), before=""):
    """The median and the 95th percentile, in seconds. Several keys take turns."""
    with Terminal([*APP, *flags.split()], *size) as terminal:
        for other in before:
            terminal.press(other)
        turns = cycle([keys] if isinstance(keys, str) else keys)
        times = [terminal.press(next(turns)) for _ in range(PRESSES)]
    return statistics.median(times), statistics.quantiles(times, n=20)[-1]


def bench_explorer():
    at_most("first frame against a minimal Textual app", *first_frames(APP, MINIMAL), 1.5)
    for n in "1,000", "10^18":
        at_most(f"first frame, n = {n} against 10", *first_frames([*APP, "-n", n], APP), 2)
    wide, to_and_fro = (200, 50), [RIGHT] * 25 + [LEFT] * 25
    for work, *how in [
        ("the example", "", [RIGHT] * 3 + [LEFT] * 3),
        ("n = 100, every pane", "-n 100", to_and_fro, wide, "w"),
        ("n = 1,000", "-n 1000"),
        ("n = 1,000, every pane", "-n 1000", RIGHT, wide, "w"),
        ("n = 1,000, every pane, by operation", "-n 1000", DOWN, wide, "w\t"),
        ("n = 1,000, 26 letters", f"-n 1000 --costs {LETTERS_26}", [RIGHT] * 100 + [LEFT] * 100),
        ("n = 10^18", "-n 1e18"),
    ]:
        median, high = key_to_frame(*how)
        measured = f"{high * 1e3:.1f} ms (median {median * 1e3:.1f})"
        row(f"key to frame, {work}", measured, "< 16 ms", high < 0.016)
    with Terminal([*APP, "-n", "1e18"], 200, 50) as terminal:
        lag = terminal.hold(RIGHT, per_second=100, seconds=3)
    row("last frame after 100 keys a second for 3 s", f"{lag * 1e3:.0f} ms", "< 50 ms", lag < 0.05)
