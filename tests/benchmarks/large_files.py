"""A CSV of a million weighted items, against the script that a person would write instead."""

import sys
import tempfile
from functools import partial
from pathlib import Path

from measure import APP, at_most, paired, row, with_peak

ITEMS = 10**6
PAIRS = 5

# It reads the file with `csv`, runs Huffman's algorithm with `heapq` and prints the words.
PLAIN_SCRIPT = r"""
import csv, heapq, sys

def main():
    with open(sys.argv[1], newline="") as file:
        rows = list(csv.reader(file))[1:]
    heap = [(int(weight), k) for k, (_, weight) in enumerate(rows)]
    heapq.heapify(heap)
    children = []
    while len(heap) > 1:
        (a, left), (b, right) = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (a + b, len(rows) + len(children)))
        children.append((left, right))
    words = [""] * (len(rows) + len(children))
    for node in reversed(range(len(rows), len(words))):
        left, right = children[node - len(rows)]
        words[left], words[right] = words[node] + "a", words[node] + "b"
    for word, (item, weight) in zip(words, rows):
        sys.stdout.write(f"{word}\t{item}\t{weight}\n")

main()
"""


def bench_large_files():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "items.csv")
        with open(path, "w") as file:
            file.write("item,weight\n")
            file.writelines(f"item{k},{10**7 // k}\n" for k in range(1, ITEMS + 1))
        flags = ["--costs", "1,2", "--items", str(path)]
        peaks = {"words": 0, "solve": 0}

        def ours(command):
            seconds, megabytes = with_peak([*APP, command, *flags])
            peaks[command] = max(peaks[command], megabytes)
            return seconds

        def plain():
            return with_peak([sys.executable, "-c", PLAIN_SCRIPT, str(path)])[0]

        for command in peaks:
            work = f"`{command}` on a CSV of 10^6 items"
            times = paired(partial(ours, command), plain, PAIRS)
            at_most(f"{work}, against a plain script", *times, 0.8)
            peak = peaks[command]
            row(f"{work}, peak memory", f"{peak:.0f} MB", "< 400 MB", peak < 400)
