"""Patterns, and a book that is kept."""

import sys
import tempfile
from pathlib import Path

from measure import at_most, clock, paired, process

from prefix_engine import codebook

sys.path.append(str(Path(__file__).parents[1]))
from codebook_oracles import zipf

KEYS = "fjdkslag", "1,1,1.2,1.2,1.5,1.5,2,2"

# The last two need weighted totals, and the last is among the slowest that we know.
PATTERNS = [
    ("01", "1,2", ".*1"),
    ("01", "1,2", "(0{2,7}1)+"),
    ("01", "1,2", "(0{1,18}1)+"),
    ("01", "1,1", "(0{1,18}1)+"),
    ("ACGT", "2,3,3,5", ".*[AC].{3}"),
    (*KEYS, "[fj].*"),
    ("01", "1,2", ".*0.{3}"),
    (*KEYS, "([fdsag][jkl])*[fdsag]?"),
]


def bench_patterns():
    weights = zipf(1000)
    with tempfile.TemporaryDirectory() as folder:
        items = write_items(Path(folder, "items.csv"), dict(enumerate(weights)))
        for letters, costs, pattern in PATTERNS:
            book = codebook(
                costs.split(","), weights, letters=letters, match=pattern, time_limit=None
            )
            assert book.optimal
            plain = "solve", "--letters", ",".join(letters), "--costs", costs, "--items", items
            seconds = paired(
                lambda plain=plain, pattern=pattern: process(*plain, "--match", pattern),
                lambda plain=plain: process(*plain),
                count=5,
            )
            states = len(book.task.rules.automaton.moves)
            work = f"`{pattern}` ({states} states), costs {costs}, 1,000 items, against no pattern"
            at_most(work, *seconds, 3)


def bench_keeping():
    weights = {f"old {k}": weight for k, weight in enumerate(zipf(10_000))}
    more = weights | {f"new {k}": 10**7 // (500 * k + 9) for k in range(10)}
    old = codebook([1, 2], weights)
    kept = codebook([1, 2], more, keep=old)
    assert kept.optimal
    assert len(kept.changes) == 1
    seconds = paired(
        lambda: clock(lambda: codebook([1, 2], more, keep=old)),
        lambda: clock(lambda: codebook([1, 2], more)),
    )
    at_most("10,000 items kept and ten added, against afresh", *seconds, 1)


def write_items(path, weights):
    path.write_text("item,weight\n" + "".join(f"w{k},{w}\n" for k, w in weights.items()))
    return str(path)
