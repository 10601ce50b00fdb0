"""Patterns, rules across words, and a book that is kept."""

import random
import sys
import tempfile
import time
from pathlib import Path

from measure import at_most, clock, paired, process, row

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


def bench_across_words():
    rng = random.Random(1)
    sites = "GAATTC GGATCC AAGCTT GGTCTC GAGACC CTGCAG"
    fifty = " ".join("".join(rng.choices("ACGT", k=6)) for _ in range(50))
    for letters, n, runs, target in [
        ("ACGT", 256, "AA CC GG TT", "proved"),
        ("ACGT", 256, "AAA CCC GGG TTT", "proved"),
        ("ACGT", 256, "AAA CCC GGG TTT GAATTC", "proved"),
        ("01", 16, "11 101 00000000", "proved"),
        ("ACGT", 256, f"AAAA CCCC GGGG TTTT {sites}", "cost ≤ 1122"),
        ("ACGT", 256, fifty, "in 10 s"),
    ]:
        start = time.perf_counter()
        book = codebook(
            [1] * len(letters), n, letters=letters, avoid=runs.split(), across_words=True
        )
        seconds = time.perf_counter() - start
        is_met = {
            "proved": book.optimal,
            "cost ≤ 1122": book.cost <= 1122,
            "in 10 s": seconds < 10.5,
        }
        measured = f"cost {book.cost}, bound {book.lower_bound}, {seconds:.1f} s"
        row(f"{n} words without {runs[:70]}", measured, target, is_met[target])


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
