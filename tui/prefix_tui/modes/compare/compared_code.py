"""One code for weighted items, with what the screen needs to know of it."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

from rich.cells import cell_len, set_cell_size

from prefix_engine import ProblemError
from prefix_engine.codebooks.classic.simpler import SIMPLER_METHODS, SimplerCode, SimplerMethod
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Words, pack
from prefix_engine.exact import Exact
from prefix_engine.limits import quote

from ...model.book_result import BookResult
from ...model.node_index import Node, NodeIndex, Word
from ...model.numerals import listed
from ...model.sketch import Mark, Sketch, sketch_of_words

BEST = "optimum"  # what --at calls the best code
_NAME_CELLS = (5, 8, 14)  # the lengths to which item names are cut in a tree


class ComparedCode:
    """An item is known by its index k in the task.

    There may be a million items, so nothing is worked out before a pane asks for it.
    """

    def __init__(
        self, task: Task, code: BookResult | SimplerCode, label: Callable[[int], str]
    ) -> None:
        self.task, self.code, self._label = task, code, label
        self.cost = code.cost
        self.broken = code.broken
        # The id follows --at, the name stands in tables, and the title starts a sentence.
        if isinstance(code, SimplerCode):
            self.id, self.name, self.title = code.method.id, code.method.name, code.method.title
        elif not code.gap and code.assumed:
            self.id, self.name, self.title = BEST, "best", "The best code"
        elif not code.gap:
            self.id, self.name, self.title = BEST, "optimum", "The optimum"
        elif code.is_saved:
            self.id, self.name, self.title = BEST, "saved", "The saved code"
        else:
            self.id, self.name, self.title = BEST, "best found", "The best code found"

    @property
    def method(self) -> SimplerMethod | None:
        """How a simpler code was made. The best code has no such method."""
        return self.code.method if isinstance(self.code, SimplerCode) else None

    @property
    def heading(self) -> str:
        return self.name[0].upper() + self.name[1:]

    @property
    def words(self) -> Words:
        code = self.code
        return code.words if isinstance(code, SimplerCode) else code.codebook().words

    @cached_property
    def units(self) -> Sequence[int]:
        """Each word's depth, in whole units."""
        return self.code.depths

    @cached_property
    def letters(self) -> int:
        """The length of all the words together."""
        return sum(map(len, self.words.packed))

    @cached_property
    def words_at(self) -> Counter[int]:
        """The number of words at each depth."""
        return Counter(self.units)

    @cached_property
    def weight_at(self) -> dict[int, int]:
        """The weight at each depth that has a word, both in whole units."""
        weights = dict.fromkeys(self.words_at, 0)
        for depth, weight in zip(self.units, self.task.whole_weights, strict=True):
            weights[depth] += weight
        return weights

    def depth(self, k: int) -> Exact:
        return self.units[k] * self.task.unit

    def mark(self, k: int) -> Mark:
        if k in self.broken:
            return Mark.BROKEN
        return Mark.FIXED if k in self.task.pinned else Mark.TERMINAL

    def item_of(self, node: Node) -> int | None:
        try:
            return self.words.packed.index(pack(cast(Word, node)))
        except ValueError:
            return None

    def items_under(self, start: Word) -> list[int]:
        packed = pack(start)
        return [k for k, word in enumerate(self.words.packed) if word.startswith(packed)]

    @cached_property
    def sketch(self) -> Sketch:
        task, words = self.task, list(self.words)
        sketch = sketch_of_words(NodeIndex(task.problem), words, depth=task.depth)
        sketch = sketch.marked({words[k]: self.mark(k) for k in [*task.pinned, *self.broken]})
        sketch = replace(sketch, title=self.heading)
        if isinstance(task.items, range):  # a word says more than an item's number
            return sketch
        # Short of room, the names are cut ever shorter, and at last give way to the words.
        labels = {word: self._label(k) for k, word in enumerate(words)}
        for cells in _NAME_CELLS:
            names: dict[Node, str] = {word: cut(label, cells) for word, label in labels.items()}
            skeleton = replace(sketch.skeleton, names=names)
            sketch = replace(sketch, skeleton=skeleton, tighter=_always(sketch))
        return sketch


def read_code_id(text: str) -> str:
    """The code that --at asks for. The start of its id or of its name is enough.

    >>> read_code_id("Golin and Young"), read_code_id("huff")
    ('golin-young', 'huffman')
    """
    names = {method.id: method.name.lower() for method in SIMPLER_METHODS} | {BEST: BEST}
    wanted = text.strip().lower()
    for code_id, name in names.items():
        if wanted and (code_id.startswith(wanted) or name.startswith(wanted)):
            return code_id
    choice = listed(list(names), "or")
    raise ProblemError(f"with weights or rules --at takes {choice}, not {quote(text)}")


def cut(text: str, cells: int) -> str:
    return text if cell_len(text) <= cells else set_cell_size(text, cells - 1) + "…"


def _always(sketch: Sketch) -> Callable[[], Sketch]:
    return lambda: sketch
