"""The one kind of result that is listed, summed up, saved or drawn, whichever solver made it."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Literal

from prefix_engine import Code, LimitError, Problem, Tree
from prefix_engine.bounds import balanced_cost, entropy_bound
from prefix_engine.code import Order
from prefix_engine.exact import Exact

from .assumed import AssumedWords

if TYPE_CHECKING:
    from prefix_engine.codebooks.book import Codebook
    from prefix_engine.codebooks.task import Task

# A word, its cost, its item, the item's weight, and whether the word breaks a rule.
Row = tuple[str, Exact, Hashable, Exact, bool]

RowOrder = Literal[Order, "item"]  # a code for equally likely words has no items to sort by

# A simpler code to measure against: its name, its cost, and how many of its words break a rule.
Baseline = tuple[str, Exact, int]

_NOT_EMPTY = "whose word is not empty"
_PAGE = 128  # rows that are spelled together for a table that scrolls


class Result(ABC):
    """A code, its cost, and what to measure that against. It need not be the best code.

    `TreeResult` wraps a lazy `Code`, which may have 10^18 words. `BookResult` wraps a `Codebook`.
    """

    title: str  # for a figure's caption, such as "Optimal code"
    problem: Problem
    count: int  # of its words; a tree that is still growing has fewer than n
    cost: Exact
    lower_bound: Exact  # no code that obeys the rules and has the `assumed` words costs less
    assumed: AssumedWords = AssumedWords()
    total_weight: Exact
    tree: Tree | None = None  # the tree of the run to draw, if the code is from one
    task: "Task | None" = None  # otherwise the items, weights and rules
    has_items: bool = False  # whether the items have names or weights that are worth showing
    broken: frozenset[int] = frozenset()  # the indexes of the items whose words break a rule
    is_saved: bool = False  # whether the words were read from a codebook, with no search
    ran_out_of_time: bool = False  # whether more time might have improved or proved the code
    notes: tuple[str, ...] = ()  # what the person should be told, such as which old words changed

    def __init__(self) -> None:
        self._page = lru_cache(4)(self._read_page)

    @abstractmethod
    def rows(
        self, start: int = 0, count: int | None = None, order: RowOrder = "cost"
    ) -> Iterator[Row]:
        """Up to `count` rows, from position `start` of an order."""

    @abstractmethod
    def words(
        self, start: int = 0, count: int | None = None, order: RowOrder = "cost"
    ) -> Iterator[str]:
        """Only the words of those rows."""

    @abstractmethod
    def codebook(self) -> "Codebook":
        """The code with all of its words spelled out."""

    @abstractmethod
    def baselines(self) -> Sequence[Baseline]:
        """The simpler codes for the same problem, of which the first is the balanced code."""

    @abstractmethod
    def solver_fields(self) -> dict[str, Exact | bool]:
        """What only this result's solver can say, by the names that `solve` prints."""

    @property
    @abstractmethod
    def entropy_bound(self) -> float:
        """No code has a lower average. It ignores any rules."""

    @property
    def gap(self) -> Exact:
        """The most that another code could save. At 0, this one is optimal, given `assumed`."""
        return self.cost - self.lower_bound

    @property
    def any_code(self) -> str:
        """What "optimal" is measured against, as in "no code costs less"."""
        has_rules = self.task and self.task.rules.without("keep", "mnemonic").forbid_words
        code = "code within the rules" if has_rules else "code"
        return f"{code} {_NOT_EMPTY}" if self._excludes_empty_word else code

    @property
    def proved_answer(self) -> str:
        """The answer to "is it optimal?" for a code with no gap."""
        if self._excludes_empty_word:
            return f"yes, among the codes {_NOT_EMPTY}"
        return self.assumed.qualify("yes")

    @property
    def _excludes_empty_word(self) -> bool:
        """A lone item's cheapest word is the empty one, but a codebook never holds that."""
        return self.is_saved and self.count == 1 and not self.assumed

    @property
    def average(self) -> Fraction:
        """The cost of one use of a word."""
        return Fraction(self.cost) / (self.total_weight or 1)

    @property
    def above_entropy(self) -> Exact:
        """How far the average is above the entropy bound.

        The bound is a float with about twelve good digits, so a smaller distance counts as none.
        """
        bound = self.entropy_bound
        return self.average - Fraction(bound) if self.average > bound * (1 + 1e-12) else 0

    def row(self, position: int, order: RowOrder) -> Row | None:
        """One row, or None if its word is too long to spell. The rows near it come quickly too."""
        return self._page(position // _PAGE, order)[position % _PAGE]

    def _read_page(self, page: int, order: RowOrder) -> list[Row | None]:
        try:
            return list(self.rows(page * _PAGE, _PAGE, order))
        except LimitError:
            if order != "cost":
                raise
        rows: list[Row | None] = [None] * _PAGE  # some of the page's words may still be short
        for k in range(_PAGE):
            with suppress(LimitError):
                rows[k] = next(self.rows(page * _PAGE + k, 1), None)
        return rows


class TreeResult(Result):
    """The equally likely words of a tree of Golin and Young's run.

    >>> from prefix_engine import solve
    >>> result = TreeResult(solve(Problem([2, 2, 5], 10)), lower_bound=59)
    >>> result.average, result.baselines(), round(result.entropy_bound, 2)
    (Fraction(59, 10), [('balanced', 62, 0)], 5.56)
    """

    def __init__(self, code: Code, lower_bound: Exact, drawn: Tree | None = None) -> None:
        """`drawn` is for a figure that is to show some operations of the next step."""
        super().__init__()
        self._code, self.tree = code, drawn or code.tree
        self.problem, self.count, self.total_weight = code.problem, code.n, code.n
        self.title, self.cost, self.lower_bound = f"T_{code.m}", code.cost, lower_bound

    def rows(
        self, start: int = 0, count: int | None = None, order: RowOrder = "cost"
    ) -> Iterator[Row]:
        assert order != "item"
        nodes = self._code.terminals(start, count, order)
        return ((node.word, node.depth, None, 1, False) for node in nodes)

    def words(
        self, start: int = 0, count: int | None = None, order: RowOrder = "cost"
    ) -> Iterator[str]:
        assert order != "item"
        return self._code.words(start, count, order)

    def codebook(self) -> "Codebook":
        from .plain_book import book_of_code  # only saving a codebook loads the codebooks

        return book_of_code(self._code)

    def baselines(self) -> Sequence[Baseline]:
        return [("balanced", balanced_cost(self.problem), 0)]

    def solver_fields(self) -> dict[str, Exact | bool]:
        return {"m": self._code.m, "m_min": self._code.m_min, "m_max": self._code.m_max}

    @cached_property
    def entropy_bound(self) -> float:
        return entropy_bound(self.problem)
