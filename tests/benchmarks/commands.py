"""Whole commands, as a shell runs them."""

import random
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

from measure import APP, at_most, clock, paired, process, row

BARE = [sys.executable, "-c", "import argparse, dataclasses, fractions, json, typing"]
KEYS = "qwertyuiopasdfghjkl;zxcvbnm,./"


def bench_commands():
    solve, bare = paired(
        lambda: process("solve"), lambda: clock(lambda: subprocess.run(BARE, check=True)), 61
    )
    at_most("`solve` process against a Python that imports five standard modules", solve, bare, 1.5)
    with tempfile.TemporaryDirectory() as folder:
        pair_table(Path(folder))


def pair_table(folder):
    """A keyboard: keys cost more away from home, and pairs more the farther the hand moves."""
    places = {key: divmod(k, 10) for k, key in enumerate(KEYS)}
    keys = [
        (key, 10 + 4 * abs(y - 1) + 2 * min(abs(x - 3), abs(x - 6)))
        for key, (y, x) in places.items()
    ]
    rng = random.Random(1)
    pairs = [
        (a, b, abs(places[a][0] - places[b][0]) + rng.randint(1, 5)) for a, b in product(KEYS, KEYS)
    ]
    items = [(f"command{k}", 10**4 // k) for k in range(1, 201)]
    flags = ["solve", "--format", "json"]
    for name, rows in ("alphabet", keys), ("pairs-file", pairs), ("items", items):
        path = folder / f"{name}.tsv"
        path.write_text("".join("\t".join(map(str, cells)) + "\n" for cells in rows))
        flags += [f"--{name}", str(path)]
    work = "30 keys, 900 pair costs, 200 weighted items"
    proved = b'"optimal": true' in subprocess.check_output([*APP, *flags])
    row(work, "proved optimal" if proved else "not proved optimal", "proved optimal", proved)
    times = paired(lambda: process(*flags), lambda: process("solve"), 9)
    at_most(f"{work}: process against a plain `solve`", *times, 15)
