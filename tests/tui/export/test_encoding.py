"""The warning about forbidden runs where two words meet."""

import random
from io import BytesIO

import pytest

from prefix_engine import codebook
from prefix_tui.export import encode_decode as messages
from sweeps import sweep


@pytest.mark.parametrize("letters", ["a.]", ["a", "aa", "ba"]], ids=["short", "long"])
@pytest.mark.parametrize("seed", range(sweep(25, 400)))
def test_the_first_forbidden_run_is_reported_once_wherever_pieces_end(monkeypatch, letters, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(messages, "_PIECE", rng.choice([1, 10, 1000]))
    book = codebook([1, 1, 1], dict.fromkeys("uvwxy", 1), letters=letters)
    length = rng.randint(2, 4)
    runs = [tuple(rng.choices(letters, k=length)) for _ in range(rng.randint(1, 3))]
    words = {x: book[x].split(book.separator) if book.separator else list(book[x]) for x in book}

    def run_in(word):
        windows = (tuple(word[k : k + length]) for k in range(len(word)))
        return next((window for window in windows if window in runs), None)

    runs = [run for run in runs if all(run != tuple(word) for word in words.values())]
    text = "".join(rng.choices("uvwxy", k=12))
    expected, so_far = [], []
    for column, item in enumerate(text, 1):
        so_far += words[item]
        if run := run_in(so_far):
            expected = [f"line 1, column {column}: the message has {book.separator.join(run)!r}"]
            break

    pieces, notes = [], []
    messages.encode(book, runs, "char", BytesIO(text.encode()), pieces.append, notes.append)
    assert "".join(pieces) == book.encode(text) + "\n"
    assert [note.partition(" where")[0] for note in notes] == expected
