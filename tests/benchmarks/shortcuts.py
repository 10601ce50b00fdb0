"""Abbreviations, how soon their choice stops, and listing a saved codebook."""

import random
import signal
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

from measure import APP, at_most, clock, paired, process, row
from rules import write_items

KEYS = "--letters", "fjdkslaghrueiwovmcnxtyqpbz", "--costs", "rising"
PARTS = """buffer build close code comment commit debug delete diff file find format git go grep
help jump last line list mark move new next open paste project push quit redo rename run save
search select show sort split status switch symbol tab test toggle undo view window yank"""


def bench_shortcuts():
    with tempfile.TemporaryDirectory() as folder:
        plain = "solve", *KEYS, "--items", commands(folder, 60)
        times = paired(lambda: told(*plain, "--mnemonic")[0], lambda: process(*plain), 9)
        at_most("60 names with `--mnemonic`, against without", *times, 5)

        seconds, note = told("solve", *KEYS, "--items", commands(folder, 170), "--mnemonic")
        is_met = "cut short" not in note
        row("170 names, with the best choice", f"{seconds:.1f} s", "in 10 s", is_met)
        seconds, note = told("solve", *KEYS, "--items", commands(folder, 5000), "--mnemonic")
        row(f"5,000 names; {choice_in(note)}", f"{seconds:.1f} s", "≤ 12 s", seconds <= 12)

        book, weights = str(Path(folder, "book.json")), {k: 10**7 // k for k in range(1, 100_001)}
        items = write_items(Path(folder, "items.csv"), weights)
        process("export", "--costs", "1,2", "--items", items, "-o", book)
        listing(book, "a book of 100,000 words")
        items = write_items(Path(folder, "items.csv"), weights | {0: 5})
        told("export", "--code", book, "--items", items, "-o", book)
        listing(book, "that book after an update")


def bench_stopping():
    """Names with one first letter compete for the same words, so they make one large programme."""
    with tempfile.TemporaryDirectory() as folder:
        for count in 700, 3000, 5000:
            one_first_letter(folder, count)


def one_first_letter(folder, count):
    solve = "solve", *KEYS, "--items", commands(folder, count, "git-"), "--mnemonic"
    names = f"{count:,} names that start with `git-`"
    seconds, note = told(*solve)
    row(f"{names}; {choice_in(note)}", f"{seconds:.1f} s", "≤ 12 s", seconds <= 12)
    past = max(told(*solve, "--time-limit", str(limit))[0] - limit for limit in (0, 1, 2, 4, 6))
    row("the most time past a limit of 0, 1, 2, 4 or 6 s", f"{past:.1f} s", "≤ 2 s", past <= 2)
    delay = max(ctrl_c_delay(solve, seconds * tenths / 10) for tenths in range(2, 10))
    row("the longest wait after Ctrl+C, at 8 moments", f"{delay:.2f} s", "≤ 1 s", delay <= 1)


def choice_in(note):
    return "the choice is cut short" if "cut short" in note else "the best choice is found"


def ctrl_c_delay(arguments, moment):
    """The seconds from Ctrl+C to the end of a command, which must be clean. 0 if it ends sooner."""
    child = subprocess.Popen(
        [*APP, *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # `make &` ignores it
    )
    with child:
        with suppress(subprocess.TimeoutExpired):
            child.wait(moment)
        child.send_signal(signal.SIGINT)
        seconds = clock(child.wait)
        strange = [line for line in child.stderr if not line.startswith("prefix-tui: ")]
    assert child.returncode in (0, 130, -signal.SIGINT) and not strange, (child.returncode, strange)
    return seconds


def commands(folder, count, start=""):
    rng, weights = random.Random(count), {}
    while len(weights) < count:
        name = start + "-".join(rng.sample(PARTS.split(), rng.choice([2, 2, 3])))
        weights.setdefault(name, 10**5 // (len(weights) + 1))
    path = Path(folder, "commands.csv")
    path.write_text("".join(f"{name},{weight}\n" for name, weight in weights.items()))
    return str(path)


def listing(book, work):
    times = paired(
        lambda: process("words", "--code", book), lambda: told("encode", "--code", book)[0], 9
    )
    at_most(f"`words --code` on {work}, against `encode` with no text", *times, 2)


def told(*arguments):
    """The seconds that a command takes, and its notes."""
    ran = []
    options = {"input": "", "capture_output": True, "text": True, "check": True}
    seconds = clock(lambda: ran.append(subprocess.run([*APP, *arguments], **options)))
    return seconds, ran[0].stderr
