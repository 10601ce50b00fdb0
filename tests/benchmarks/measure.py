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


def clock(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*arguments):
    return clock(lambda: subprocess.run([*APP, *arguments], stdout=subprocess.DEVNULL, check=True))
