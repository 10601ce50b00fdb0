"""books.pickle holds three books as they were first pickled. Never remake it."""

import pickle
from fractions import Fraction
from pathlib import Path

from prefix_engine import codebook


def test_pickled_books_still_open():
    ruled, ordered, unproved = pickle.loads(Path(__file__).with_name("books.pickle").read_bytes())

    assert dict(ruled) == {"e": "dot", ("t", 1): "gap.dot", None: "gap.dash", "q": "dash"}
    assert (ruled.cost, ruled.optimal) == (Fraction("44/3"), True)
    assert (ruled.letters, ruled.separator) == (("dash", "dot", "gap"), ".")
    assert ruled.decode(ruled.encode(["q", None, "e"])) == ["q", None, "e"]

    again = codebook([1, 1], [4, 1, 6, 2, 3], keep_order=True)
    assert (ordered, hash(ordered), ordered.cost) == (again, hash(again), 37)

    assert (unproved.cost, unproved.lower_bound, unproved.optimal) == (350, 347, False)
    assert pickle.loads(pickle.dumps([ruled, unproved])) == [ruled, unproved]
