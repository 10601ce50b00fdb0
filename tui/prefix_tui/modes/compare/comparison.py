"""The simpler codes and the best one, side by side for the same items."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache, cached_property
from operator import mul, sub

from prefix_engine.codebooks.word_costs import assign, rule_breakers
from prefix_engine.exact import Exact

from ...model.book_result import BookResult
from ...model.node_index import NodeIndex
from .compared_code import ComparedCode, cut

# Past either of these, sketching a tree would hold up a key.
_MOST_ITEMS_DRAWN = 2_000
_MOST_LETTERS_DRAWN = 60_000

_MOST_ITEMS_MEASURED = 20_000
_SAMPLE = 200
_LONGEST_LABEL = 30  # cells


class Comparison:
    """`codes` ends with the best. `item_text` makes any item safe to show."""

    def __init__(self, result: BookResult, item_text: Callable[[str], str]) -> None:
        self.result, self._item_text = result, item_text
        self.task = task = result.task
        self.node_index = NodeIndex(task.problem)
        book, simpler = result.codebook(), result.simpler_codes
        self.book, self.bound, self.assumed = book, book.lower_bound, result.assumed
        self.best = ComparedCode(task, result, self.label)
        self.codes = [*(ComparedCode(task, c, self.label) for c in simpler), self.best]
        self.total_weight: Exact = result.total_weight
        self.weighs_alike = min(task.whole_weights) == max(task.whole_weights)
        self.rows: Sequence[int] = (
            range(len(task.whole_weights)) if task.keep_order else task.heaviest_first
        )
        self.worst_item, self.dealt_again = cache(self._worst_item), cache(self._dealt_again)

    @cached_property
    def sample(self) -> Sequence[int]:
        """The items whose texts decide the width of a column: those at both ends of the table."""
        rows = self.rows
        return rows if len(rows) <= 2 * _SAMPLE else [*rows[:_SAMPLE], *rows[-_SAMPLE:]]

    @cached_property
    def changes(self) -> dict[Hashable, str]:
        """For each item that could not keep its old word, what follows "its old word"."""
        return {change.item: change.reason for change in self.book.changes}

    @cached_property
    def is_drawable(self) -> bool:
        """Whether every code's tree can be sketched."""
        return len(self.rows) <= _MOST_ITEMS_DRAWN and all(
            code.letters <= _MOST_LETTERS_DRAWN for code in self.codes
        )

    def sharing_scales(self, code: ComparedCode) -> tuple[ComparedCode, ...]:
        """The codes that a picture of this one leaves room for, so that nothing jumps between them.

        With very many items it would take too long to measure them all.
        """
        return tuple(self.codes) if len(self.rows) <= _MOST_ITEMS_MEASURED else (code,)

    def label(self, k: int) -> str:
        """An item as text, cut if it is long."""
        return cut(self._item_text(str(self.task.items[k])), _LONGEST_LABEL)

    def is_optimal(self, code: ComparedCode) -> bool:
        """Whether that is proved, given the `assumed` words."""
        return not code.broken and code.cost == self.bound

    def find(self, text: str) -> int | None:
        """The row of the item with this name, or else of the first whose name holds it."""
        names = [str(self.task.items[k]) for k in self.rows]
        if text in names:
            return names.index(text)
        wanted = text.casefold()
        shown = (self._item_text(name).casefold() for name in names)
        return next((row for row, name in enumerate(shown) if wanted in name), None)

    def _worst_item(self, code: ComparedCode) -> int:
        """The first item to break a rule, or else the one on which the code loses most."""
        if code.broken:
            return next(k for k in self.rows if k in code.broken)
        losses = list(map(mul, self.task.whole_weights, map(sub, code.units, self.best.units)))
        return losses.index(max(losses))

    def _dealt_again(self, code: ComparedCode) -> Exact | None:
        """A code's cost with its cheaper words given to the heavier items, if the rules allow."""
        task = self.task
        if task.rules.forbid_words:
            order = sorted(range(len(task.whole_weights)), key=code.units.__getitem__)
            if rule_breakers(task, assign(task, [code.words.packed[k] for k in order])):
                return None
        return task.exact(
            sum(map(mul, sorted(task.whole_weights, reverse=True), sorted(code.units)))
        )
