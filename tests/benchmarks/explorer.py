"""The installed app on a pseudo-terminal."""

import statistics
import sys

from measure import APP, at_most, row
from terminal import Terminal

MINIMAL = [
    sys.executable,
    "-c",
    "from textual.app import App; from textual.widgets import Static\n"
    "class A(App):\n def compose(self): yield Static('q quit')\nA().run()",
]
RIGHT, DOWN = "\x1b[C", "\x1b[B"


def first_frames(*commands):
    def first_frame(command):
        with Terminal(command, 120, 36) as terminal:
            return terminal.first_frame

    return map(min, zip(*([first_frame(c) for c in commands] for _ in range(7)), strict=True))


def key_to_frame(flags, key, size=(120, 36), before=""):
    with Terminal([*APP, *flags], *size) as terminal:
        for other in before:
            terminal.press(other)
        return statistics.median(terminal.press(key) for _ in range(40))


def bench_explorer():
    minimal, ten, huge = first_frames(MINIMAL, APP, [*APP, "-n", "1e18"])
    at_most("first frame against a minimal Textual app", ten, minimal, 1.5)
    at_most("first frame, n = 10^18 against 10", huge, ten, 2)
    for work, seconds in [
        ("n = 1,000, next tree", key_to_frame(["-n", "1000"], RIGHT)),
        ("n = 1,000, tree view", key_to_frame(["-n", "1000"], RIGHT, before="v")),
        ("n = 1,000, every pane, 200×50", key_to_frame(["-n", "1000"], RIGHT, (200, 50), "vw")),
        ("n = 100, whole tree, every pane", key_to_frame(["-n", "100"], RIGHT, (200, 50), "gw")),
        (
            "n = 1,000, every pane, by operation",
            key_to_frame(["-n", "1000"], DOWN, (200, 50), "vw"),
        ),
    ]:
        row(f"key to frame, {work}", f"{seconds * 1e3:.1f} ms", "< 16 ms", seconds < 0.016)
    with Terminal(APP, 120, 36) as terminal:
        ten = statistics.median(terminal.press(key) for key in "lllhhh" * 7)
    at_most("key to frame, n = 10^18 against 10", key_to_frame(["-n", "1e18"], RIGHT), ten, 2)
    with Terminal([*APP, "-n", "1e18"], 200, 50) as terminal:
        lag = terminal.hold(RIGHT, per_second=100, seconds=3)
    row("last frame after 100 keys a second for 3 s", f"{lag * 1e3:.0f} ms", "< 50 ms", lag < 0.05)
