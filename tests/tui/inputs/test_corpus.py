import random
import re
from io import BytesIO

import pytest

from prefix_engine import LimitError, ProblemError
from prefix_tui.inputs import corpus


def split(data, by):
    return [item for some in corpus.split_items(BytesIO(data), by) for item in some]


@pytest.mark.parametrize("seed", range(50))
def test_where_the_chunks_end_does_not_matter(monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(corpus, "_CHUNK", rng.randint(1, 5))
    body = "".join(rng.choices(["a", "e\u0301", "😀", " ", "\n", "\r\n", "\r", "\0"], k=30)) + "z"
    text = rng.choice(["", "\ufeff"]) + body
    assert split(text.encode(), "char") == list(text)
    assert split(text.encode(), "word") == body.split()
    assert split(text.encode(), "line") == re.split(r"\r?\n", body)


@pytest.mark.parametrize(("data", "byte"), [(b"ab\xe9c", 3), (b"abcde\xe2\x82", 6)])
def test_a_bad_byte_is_placed(monkeypatch, data, byte):
    monkeypatch.setattr(corpus, "_CHUNK", 2)
    with pytest.raises(ProblemError, match=f"byte {byte} is not UTF-8"):
        split(data, "char")


@pytest.mark.parametrize("limit", ["MAX_ITEMS", "MAX_TEXT_BYTES", "MAX_ITEM_LENGTH"])
def test_limits(saved, monkeypatch, limit):
    name = saved("a b a c longer")
    assert corpus.count_items(name, "word") == {"a": 2, "b": 1, "c": 1, "longer": 1}
    monkeypatch.setattr(corpus, limit, 3)
    with pytest.raises(LimitError, match="limit"):
        corpus.count_items(name, "word")
