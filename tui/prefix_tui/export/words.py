"""A code's words as streamed text, CSV or JSON."""

from collections.abc import Iterator
from itertools import islice

from prefix_engine import Code
from prefix_engine.code import Order
from prefix_engine.exact import write
from prefix_engine.progress import report

from .records import csv_text, to_json


def word_lines(
    code: Code, form: str, start: int = 0, count: int | None = None, order: Order = "cost"
) -> Iterator[str]:
    total = code.n - start if count is None else min(count, code.n - start)
    if form == "text":
        head, tail = "", ""
        lines = (word + "\n" for word in code.words(start, count, order))
    else:
        rows = zip(range(start, code.n), code.terminals(start, count, order), strict=False)
        if form == "csv":
            head, tail = "index,word,cost\n", ""
            lines = (f"{k},{csv_text(node.word)},{write(node.depth)}\n" for k, node in rows)
        else:
            head, tail = "[", "\n]\n"
            lines = (
                f'{"," * (k > start)}\n{{"index": {k}, "word": {to_json(node.word)},'
                f' "cost": {to_json(node.depth)}}}'
                for k, node in rows
            )
    first = next(lines, "")  # a refusal should come before any output
    yield head + first
    batch = max(1, 4096 // (len(first) + 1))
    for done in range(1, total, batch):
        yield "".join(islice(lines, batch))
        report("writing words", done / total)
    yield tail
