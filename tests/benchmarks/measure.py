"""Clocks, and the rows of the table that every section prints."""

import subprocess
import sys
import time
from pathlib import Path

APP = [str(Path(sys.executable).with_name("prefix-tui"))]


def row(work, measured, target="", met=None):
    verdict = {True: "met", False: "MISSED", None: ""}[met]
    print(f"| {work} | {measured} | {target} | {verdict} |", flush=True)


def at_most(work, seconds, base, limit):
    ratio = seconds / base
    measured = f"{ratio:.3g}× ({seconds * 1e3:,.1f} ms against {base * 1e3:,.1f} ms)"
    row(work, measured, f"≤ {limit}×", ratio <= limit)


def paired(work, base, count=21):
    """Of pairs timed back to back, the one with the median ratio: the machine's speed drifts."""
    pairs = [(work(), base()) for _ in range(count)]
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[count // 2]


def clock(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*arguments):
    return clock(lambda: subprocess.run([*APP, *arguments], stdout=subprocess.DEVNULL, check=True))
