"""The table of items, weights and words. Only the rows in sight are drawn."""

from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

from ...drawing.canvas import Box, Canvas, fit
from ...explorer.view import PaintContext
from ...model.book_result import has_items
from ...model.node_index import NodeIndex, Word
from ...model.numerals import short
from ...model.prose import Span, letter_style
from ...model.sketch import Mark
from .comparison import Comparison

_NUMBER = 8  # cells
_LONGEST_WORD = 200  # letters spelled out


class _Widths(NamedTuple):
    item: int
    weight: int  # 0 if it is left out
    cost: int  # likewise


def draw_items(
    comparison: Comparison,
    shown: int,
    row: int | None,
    context: PaintContext,
    width: int,
    height: int,
) -> Canvas:
    code, node_index = comparison.codes[shown], comparison.node_index
    rows, columns = comparison.rows, _columns(comparison, width)
    cursor = _cursor(context, comparison, shown, row)
    canvas = Canvas("Items", f"{len(rows):,} in all")
    if comparison.task.pinned:
        canvas.note = f"{Mark.FIXED} {'given' if comparison.assumed else 'fixed'} word"

    def cells(item: str, weight: str, cost: str) -> str:
        numbers = (weight, columns.weight), (cost, columns.cost)
        shown = "".join(f"{text:>{size}} " for text, size in numbers if size)
        return f"{fit(item, columns.item)} {shown}"

    def draw_row(y: int) -> None:
        k = rows[y - 1]
        word = code.words[k]
        weight, cost = short(comparison.task.weights[k], _NUMBER), short(code.depth(k), _NUMBER)
        style = "accent lit" if y - 1 == cursor else ""
        mark = code.mark(k).replace(Mark.TERMINAL, " ")
        x = canvas.put(0, y, mark, "bold bad" if k in code.broken else "dim")
        x = canvas.put(x, y, cells(comparison.label(k), weight, cost), style)
        canvas.write(x, y, _spelled(node_index, word))
        canvas.link(Box(0, y, max(canvas.width, width), 1), word)

    canvas.put(1, 0, cells("item", "weight", "cost") + "word", "dim")
    canvas.header = 1
    canvas.defer(len(rows) + 1, draw_row)
    if cursor is not None:
        canvas.note = f"{cursor + 1:,} of {len(rows):,}"
        canvas.keep_in_sight = [Box(0, cursor + 1, 1, 1)]
    return canvas


def _cursor(
    context: PaintContext, comparison: Comparison, shown: int, row: int | None
) -> int | None:
    """The row of the word that is being inspected, or else the table's own."""
    node = context.view.selected
    if node is None:
        return row
    k = comparison.codes[shown].item_of(node)
    return None if k is None else comparison.rows.index(k)


@lru_cache(1)
def _columns(comparison: Comparison, width: int) -> _Widths:
    """The columns are the same for every code. Short of room, the costs give way to the words."""
    task, sample, codes = comparison.task, comparison.sample, comparison.codes
    item = max(len("item"), *(cell_len(comparison.label(k)) for k in sample))
    weight = max(len("weight"), *(len(short(task.weights[k], _NUMBER)) for k in sample))
    cost = max(len("cost"), *(len(short(c.depth(k), _NUMBER)) for c in codes for k in sample))
    words = (task.spell(comparison.best.words[k]) for k in sample)
    word = max(len("word"), *map(cell_len, words))
    if not has_items(task):
        return _Widths(item, 0, cost)
    gaps = 3  # the mark's cell, and one after each of two columns
    if item + weight + cost + 1 + word + gaps <= width:
        return _Widths(item, weight, cost)
    return _Widths(min(item, max(width - weight - word - gaps, width // 3)), weight, 0)


def _spelled(node_index: NodeIndex, word: Word) -> list[Span]:
    separator = node_index.problem.separator
    spans = [
        (node_index.letter(i) + separator, f"bold {letter_style(i)}") for i in word[:_LONGEST_WORD]
    ]
    if len(word) > _LONGEST_WORD:
        spans.append(("…", "dim"))
    return spans or [("ε", "dim")]
