"""Weighted items and rules, through the library."""

import random
import string
import subprocess
import sys
from itertools import product
from pathlib import Path

from codebooks_karp import karp_cost
from measure import at_most, clock, row

from prefix_engine import codebook

sys.path.append(str(Path(__file__).parents[1]))
from codebook_oracles import huffman_cost, measured_keys, published, steep_keyboard, zipf


def bench_codebooks():
    def against_karp(work, costs, weights, factor, repeats):
        answers = []
        karp = quickest(lambda: answers.append(karp_cost(costs, weights)), repeats)
        ours = quickest(lambda: answers.append(proved(costs, weights).cost), 5)
        assert len(set(answers)) == 1
        measured = f"{karp / ours:.3g}× faster ({ours * 1e3:,.1f} ms against {karp * 1e3:,.1f} ms)"
        row(f"{work}, against Karp's programme", measured, f"≥ {factor}×", karp / ours >= factor)

    contest = next(case for case in published() if "schmuck9" in case[0])
    against_karp("the contest's 674 items", contest[1], contest[2], 3, repeats=5)
    weights = zipf(10_000, top=25_000)
    against_karp(f"10,000 items, {len(set(weights))} weights", [1, 2], weights, 50, repeats=1)

    million, tenth = zipf(10**6), zipf(10**5)
    large = quickest(lambda: proved([1, 2], million), 3)
    at_most("10^6 items, against `heapq`", large, quickest(lambda: huffman_cost(million), 3), 3)
    at_most("10^6 items, against 10^5", large, quickest(lambda: proved([1, 2], tenth), 9), 13)
    peak = peak_megabytes("codebook([1, 2], [10**7 // k for k in range(1, 10**6 + 1)])")
    row("10^6 items, peak memory", f"{peak} MB", "< 600 MB", peak < 600)

    rng, keys = random.Random(1), string.ascii_letters[:30]
    costs = [rng.randint(10, 25) / 10 for _ in keys]
    pairs = {pair: rng.randint(0, 10) / 10 for pair in product(keys, repeat=2)}
    seconds = quickest(lambda: proved(costs, zipf(200), letters=keys, pairs=pairs), 3)
    row("30 keys with all pair costs, 200 items, proved", f"{seconds * 1e3:,.0f} ms")

    english = [int(5e7 / (k + 1.7) ** 1.05) for k in range(5000)]  # Zipf and Mandelbrot's law
    keyboards = [measured_keys(seed) for seed in range(3)]
    books = [codebook(costs, english, **options) for costs, options in keyboards]
    gap = max(book.cost / book.lower_bound - 1 for book in books)
    work = "30 keys and 900 pairs in milliseconds, 5,000 items: the worst gap of three"
    measured = f"{gap:.3%}, {sum(book.optimal for book in books)} proved"
    row(work, measured, "< 0.3%", gap < 0.003)

    for longest in None, 4:
        keyboards = map(steep_keyboard, range(3))
        books = [codebook(c, w, max_length=longest, **options) for c, options, w in keyboards]
        gap = max(book.cost / book.lower_bound - 1 for book in books)
        work = f"26 keys and 676 pairs, 6,000 items, max_length={longest}: the worst gap of three"
        row(work, f"{gap:.3%}", "< 0.1%", gap < 0.001)


def proved(costs, weights, **rules):
    book = codebook(costs, weights, time_limit=60, **rules)
    assert book.optimal
    return book


def quickest(work, repeats):
    return min(clock(work) for _ in range(repeats))


def peak_megabytes(statement):
    """A child's peak starts from its parent's, so a shell stands between."""
    peak = "resource.getrusage(resource.RUSAGE_SELF).ru_maxrss"
    script = f"import resource; from prefix_engine import codebook; {statement}; print({peak})"
    output = subprocess.check_output(["sh", "-c", '"$@"; true', "sh", sys.executable, "-c", script])
    return int(output) >> (20 if sys.platform == "darwin" else 10)
