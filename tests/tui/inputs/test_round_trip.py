"""What `words` writes gives back the same weights to --items, and the same words to --keep."""

import random
from fractions import Fraction
from pathlib import Path

import pytest

from prefix_tui.cli import main
from prefix_tui.inputs.statement_reader import read_statement
from sweeps import sweep

PIECES = [
    *"aA15 ,;:=+-@'\"#|\\\t\n\r{[%\xa0\x1b\uff1d",
    *["\r\n", "e\u0301", "// ", "\n```\n", "\n---\n...\n", "\n|-|\n", "_x0041_", "😀"],
]
NAMES = [
    *["", " ", " a", "a ", "007", "1e5", "1,5", "12%", "total", "all", "item", "word", "weight"],
    *["null", "TRUE", "79 C, 25 m, 39 q, No 40", "a;5;b", "a\t5\tb", "# a", "k: 5", "sep=;"],
]
ALPHABETS = ["ab", "01", "123", ".-", "=+", "#/", "\"'", ",;", " x", "[{", "|-", ["dot", "dash"]]


def awkward_weights(rng):
    n = rng.choice([2, 3, 5, 6, 9])
    names = {}
    while len(names) < n:
        made_up = "".join(rng.choices(PIECES, k=rng.randint(1, 5)))
        names[rng.choice([made_up, rng.choice(NAMES), str(len(names))])] = None
    odd = [0, 1, 10, 2020, 10**20 + 1, Fraction(1, 3), Fraction(617, 500), Fraction(1, 10**9)]
    weights = rng.choice([range(1, n + 1), range(n, 0, -1), [1, *rng.choices(odd, k=n - 1)]])
    return dict(zip(names, weights, strict=True))


def quoted(text):
    return '"' + text.replace('"', '""') + '"'


@pytest.mark.parametrize("seed", range(sweep(40, 600)))
def test_items_weights_and_words_come_back(saved, seed):
    rng = random.Random(seed)
    weights, letters = awkward_weights(rng), rng.choice(ALPHABETS)
    alphabet = {"costs": "equal", "letters": ",".join(map(quoted, letters))}
    flags = alphabet | {"weights": ",".join(f"{quoted(x)}={w}" for x, w in weights.items())}
    words = dict(read_statement(flags).solve().codebook())
    assert list(words) == list(weights)

    for path in "k.csv", "k.json", "k.xlsx", "k.txt":
        assert (
            main(["words", *(f"--{flag}={text}" for flag, text in flags.items()), "-o", path]) == 0
        )
        kept = read_statement(flags | {"keep": path})
        assert kept.task.rules["keep"] == words, Path(path).read_bytes()
        if path != "k.txt":
            again = read_statement(alphabet | {"items": path})
            assert dict(zip(again.task.items, again.task.weights, strict=True)) == weights
            assert "took" not in str(again.notes + kept.notes)
