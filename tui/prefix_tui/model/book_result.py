"""The result for weighted items or rules on words. The plain problem never loads this module."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from itertools import chain
from math import fsum, log, log1p
from operator import mul
from typing import Any

from prefix_engine.bounds import capacity
from prefix_engine.codebooks import search
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.classic.simpler import SimplerCode, simpler_codes
from prefix_engine.codebooks.proof import FoundBy
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.word_costs import depths
from prefix_engine.exact import Exact

from .assumed import AssumedWords
from .result import Baseline, Result, Row, RowOrder

_BATCH = 256  # words that are spelled together


def best_result(
    task: Task, time_limit: float, enough: Callable[[], bool] = lambda: False
) -> "BookResult":
    """The best code found within the time limit, or by the time that `enough` is true."""
    result = BookResult(search.best(task, time_limit, enough))
    if result.gap:  # a search that was cut short may not have got to the simpler codes
        for code in result.simpler_codes:
            if not code.broken and code.cost < result.cost:
                book = result.codebook()
                proof = book.proof and replace(book.proof, first_cost=code.cost // task.exact(1))
                better = BookResult(replace(book, words=code.words, cost=code.cost, proof=proof))
                better.simpler_codes = result.simpler_codes
                result = better
    return result


class BookResult(Result):
    """A word for each item of a task.

    >>> result = best_result(Task([1, 1], {"x": 1, "y": 2, "z": 1}), time_limit=1)
    >>> result.average, round(result.entropy_bound, 9), result.gap
    (Fraction(3, 2), 1.5, 0)
    >>> next(result.rows())
    ('b', 1, 'y', 2, False)
    """

    task: Task

    def __init__(
        self, book: Codebook, title: str = "", broken: frozenset[int] = frozenset()
    ) -> None:
        """With no `title`, the book is taken to be the answer: a search's, or a saved one."""
        super().__init__()
        self._book, self.task, self.broken = book, book.task, broken
        self.assumed = AssumedWords.of(book.task)
        self.is_saved = bool(book.proof and book.proof.method is FoundBy.SAVED)
        self.title = title or self._own_title()
        self.problem, self.count = book.task.problem, len(book)
        self.cost, self.lower_bound = book.cost, book.lower_bound
        self.total_weight = sum(book.task.whole_weights) * book.task.weight_unit
        self.ran_out_of_time = bool(book.proof and book.proof.ran_out_of_time)
        self.has_items = has_items(book.task)
        self._cost_of = lru_cache(_BATCH)(partial(mul, book.task.unit))  # fractions are slow
        self._indexes = lru_cache(1)(self._sort)

    def _own_title(self) -> str:
        if self._book.optimal:
            return f"Optimal code given {self.assumed}" if self.assumed else "Optimal code"
        if self.is_saved:
            return "Saved code, not proved optimal"
        given = f" given {self.assumed}" if self.assumed else ""
        return f"Best code found{given}, not proved optimal"

    @cached_property
    def depths(self) -> Sequence[int]:
        """Of the words in item order, in whole units."""
        return depths(self.task, self._book.words.packed)

    @cached_property
    def simpler_codes(self) -> Sequence[SimplerCode]:
        return simpler_codes(self.task)

    def rows(
        self, start: int = 0, count: int | None = None, order: RowOrder = "cost"
    ) -> Iterator[Row]:
        return chain.from_iterable(map(self._rows_at, self._batches(start, count, order)))

    def words(
        self, start: int = 0, count: int | None = None, order: RowOrder = "cost"
    ) -> Iterator[str]:
        return chain.from_iterable(map(self._words_at, self._batches(start, count, order)))

    def codebook(self) -> Codebook:
        return self._book

    def baselines(self) -> Sequence[Baseline]:
        return [(code.name, code.cost, len(code.broken)) for code in self.simpler_codes]

    def solver_fields(self) -> dict[str, Exact | bool]:
        return {
            "lower_bound": self.lower_bound,
            "optimal": not self.gap,
            "assumed_words": self.assumed.count,
        }

    @cached_property
    def entropy_bound(self) -> float:
        return _entropy(self.task.whole_weights) / capacity(self.problem.c) * self.problem.unit

    def _batches(self, start: int, count: int | None, order: RowOrder) -> Iterator[list[int]]:
        """The indexes of the items whose rows are asked for, a few at a time."""
        indexes = self._indexes(order)
        stop = len(indexes) if count is None else min(start + count, len(indexes))
        return (indexes[k : min(k + _BATCH, stop)] for k in range(start, stop, _BATCH))

    def _words_at(self, indexes: list[int]) -> list[str]:
        return self.task.spell_many(map(self._book.words.packed.__getitem__, indexes))

    def _rows_at(self, indexes: list[int]) -> Iterator[Row]:
        """The rows are built column by column, which keeps the loops out of Python."""
        return zip(
            self._words_at(indexes),
            map(self._cost_of, map(self.depths.__getitem__, indexes)),
            map(self.task.items.__getitem__, indexes),
            map(self.task.weights.__getitem__, indexes),
            map(self.broken.__contains__, indexes),
            strict=True,
        )

    def _sort(self, order: RowOrder) -> list[int]:
        """The items' indexes in an order. At equal cost, the heavier item comes first."""
        if order == "cost":
            return sorted(self.task.heaviest_first, key=self.depths.__getitem__)
        if order == "item":
            items: Sequence[Any] = self.task.items  # all names, or all numbers
            return sorted(range(self.count), key=items.__getitem__)
        words = self._book.words.packed
        return sorted(range(len(words)), key=lambda k: self.task.sort_key(words[k]))


def has_items(task: Task) -> bool:
    """False for rules on plain -n, where the items have no names or weights worth showing."""
    return not isinstance(task.items, range) or task.weights.count(1) < len(task.weights)


def _entropy(weights: Sequence[int]) -> float:
    """In nats."""
    total, terms = sum(weights), []
    for weight, items in Counter(filter(None, weights)).items():
        p = weight / total
        if p > 0.5:  # log1p keeps the digits of a share that is very close to 1
            terms.append(-p * log1p((weight - total) / total))
        else:
            terms.append(items * p * (log(total) - log(weight)))
    return abs(fsum(terms))
