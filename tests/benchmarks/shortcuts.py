"""Abbreviations, and listing a saved codebook."""

import random
import subprocess
import tempfile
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
        is_met = seconds < 11 and "cut short" in note
        row("5,000 names, cut short", f"{seconds:.1f} s", "10 s and start-up", is_met)

        book, weights = str(Path(folder, "book.json")), {k: 10**7 // k for k in range(1, 100_001)}
        items = write_items(Path(folder, "items.csv"), weights)
        process("export", "--costs", "1,2", "--items", items, "-o", book)
        listing(book, "a book of 100,000 words")
        items = write_items(Path(folder, "items.csv"), weights | {0: 5})
        told("export", "--code", book, "--items", items, "-o", book)
        listing(book, "that book after an update")


def commands(folder, count):
    rng, weights = random.Random(count), {}
    while len(weights) < count:
        weights.setdefault(
            "-".join(rng.sample(PARTS.split(), rng.choice([2, 2, 3]))), 10**5 // (len(weights) + 1)
        )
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
